"""Acquamorta, Monte di Procida: the mooring design. It takes a kilogram's weight as 1 daN."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import GRAVITY
from ...engine.checks.block_resistance import submerged_weight
from ...engine.checks.chains import working_load
from ...engine.geometry import Rectangles
from ...engine.mechanics.boat_ends import end_load
from ...engine.mechanics.shielding import shielding_factors
from ...engine.plan.settings import Settings
from ...engine.site import code_wind
from ...engine.site.waves import basin_wave_height
from .catalogs import catalog
from .figure import Figure, Row, Table, published
from .forces import factor, level_bed, square_on


def tables() -> list[Table]:
    return [
        Table("Wind pressure", "Zone 3, category I, at 2 m.", _pressures()),
        Table("Shielding", "From the map, for a row of boats in a beam wind.", _shielding()),
        Table(
            "Blocks and chains",
            "Load = p·area·effective boats/2; resistance = 1.5·(W′ + a span of chain).",
            [figure for row in published("acquamorta_blocks") for figure in _block(row)],
        ),
        Table("Waves", "Hs = kd·incident.", _waves()),
    ]


def _pressures() -> list[Figure]:
    settings = Settings({"wind.zone": 3, "wind.category": "i", "wind.height": 2})
    ntc, exposure = code_wind.ntc_wind(2008, settings), code_wind.exposure_coefficient("i", 2)
    return [
        Figure("NTC 2008", "qb, Pa", "455.62", code_wind.kinetic_pressure(ntc.mean_speed)),
        Figure("NTC 2008", "ce", "1.883", exposure),
        Figure("NTC 2008", "p, Pa", "857.94", ntc.pressure),
        Figure("NTC at 21 m/s", "p, Pa", "519.0", code_wind.kinetic_pressure(21.0) * exposure),
        Figure("CNR-UNI 10012", "p, daN/m²", "75", code_wind.cnr_wind(settings).pressure / 10),
        Figure(
            "Tomasicchio at 27 m/s", "p, daN/m²", "44.72", code_wind.tomasicchio_pressure(27.0) / 10
        ),
    ]


def _shielding() -> list[Figure]:
    settings, ones = Settings(), np.ones(4)
    centres = np.outer(3.5 * np.arange(4), [1, 0])
    hulls = Rectangles(centres, np.outer(ones, [0, 1]), 10 * ones, 3.2 * ones)
    rule = (settings["shield.one"], settings["shield.many"], settings["shield.reach"])
    shares = shielding_factors(hulls, 2.5 * ones, ones > 0, np.array([[1.0, 0.0]]), *rule)[0]
    return [
        Figure(
            f"{boats} boats", "effective boats", printed, shares @ (boats - np.arange(4)).clip(0, 1)
        )
        for boats, printed in ((2.85, "1.755"), (3.5, "1.95"))
    ]


def _block(row: Row) -> list[Figure]:
    area = row.number("side_area_m2") * row.number("effective_boats")
    beam_wind = np.array([square_on(row.number("pressure_dan_m2"), area), 0.0])
    load = end_load(beam_wind, np.array([0.0, 1.0]))[0]
    block = submerged_weight(row.number("block_volume_m3") * 2450, 2450, 1025) / GRAVITY
    weight = block + row.number("chain_dan_m") * row.number("spacing_m")
    normal, tangent = level_bed(load, 0.0, weight)
    settings, diameter = Settings({"basis": "acquamorta"}), row.number("chain_diam_mm")
    resistance = settings["block.friction"] * normal
    working = working_load(diameter, settings["chain.working_stress"]) / 10
    breaking = catalog().chain("genovese", diameter).mbl_kn * 100
    computed = {
        ("load, daN", "printed_load_dan"): load,
        ("resistance, daN", "printed_resistance_dan"): resistance,
        ("sf", "printed_sf"): factor(resistance, tangent),
        ("chain, working sf", "printed_chain_working_sf"): factor(working, load),
        ("chain, breaking sf", "printed_chain_breaking_sf"): factor(breaking, load),
        ("breaking load, daN", "chain_breaking_dan"): breaking,
    }
    return [
        Figure(row["case"], quantity, row[column], value)
        for (quantity, column), value in computed.items()
    ]


def _waves() -> list[Figure]:
    return [
        Figure("5 years", "Hs, m", "0.25", basin_wave_height(3.69, 0.07), "0.26", "Rounding."),
        Figure("50 years", "Hs, m", "0.36", basin_wave_height(4.0, 0.09)),
    ]
