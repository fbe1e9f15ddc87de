"""Anzio, north basin: the anchor calculation. Its tonne is 10 kN."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import GRAVITY, norm
from ...engine.checks.block_resistance import submerged_weight
from ...engine.files.wind import WindOptions, read_wind
from ...engine.mechanics.ground_chains import span_tension
from ...engine.mechanics.tributary import straight_line_tension
from ...engine.mechanics.windage import nichol_force
from ...engine.plan.settings import Settings
from ...engine.site.design_wind import design_wind
from ...sample_data.anzio import WIND_TABLE
from .catalogs import catalog
from .figure import Figure, Row, Table, published
from .forces import factor, level_bed

TONNE = 10e3  # N
ROUNDED = "The force was rounded first."


def tables() -> list[Table]:
    return [
        Table("Wind table", "Read from the station's table, on the `anzio` basis.", _station()),
        Table("Force on a boat", "The `nichol` model.", _boats()),
        Table(
            "Blocks",
            "H = boats·share·force; V = H·rise/span; sf = 0.6·(block − V)/H.",
            [*_blocks(), *_blocks_afloat()],
        ),
        Table(
            "Chains",
            "Tension = boats·force/cos(angle), or /sin(angle) for a ground chain.",
            _chains(),
        ),
    ]


def _station() -> list[Figure]:
    layers = {layer.role: layer for layer in read_wind([WIND_TABLE], WindOptions()).layers}
    observations = layers["wind_rose"].attributes["count"].sum()
    wind = design_wind(layers, Settings({"basis": "anzio", "wind.top_speed": 20}))
    speeds = dict(zip(wind.directions.tolist(), wind.speeds.tolist()))
    return [
        Figure("station", "observations", "21758", observations),
        Figure("station", "from the east, m/s", "20", speeds[90]),
        Figure("station", "from the west, m/s", "14", speeds[270]),
        Figure("station", "from the north-west, m/s", "11", speeds[315]),
    ]


def _force(boat_case: str) -> float:
    """[N] on one boat."""
    boat = next(row for row in published("anzio_boat_wind") if row["case"] == boat_case)
    speed, beam, height, direction_factor = (
        np.array(boat.number(name))
        for name in ("speed_ms", "beam_m", "height_m", "direction_factor")
    )
    force = nichol_force(speed, beam * height, direction_factor, np.array([1.0, 0.0]))
    return float(norm(force)) * boat.number("shield")


def _boats() -> list[Figure]:
    return [
        Figure(row["case"], "force, kN", row["printed_force_kn"], _force(row["case"]) / 1e3)
        for row in published("anzio_boat_wind")
    ]


def _pull(row: Row) -> float:
    return row.number("boats") * row.number("share") * _force(row["boat_case"])


def _sliding(row: Row, weight: float) -> float:
    uplift = _pull(row) * row.number("rise_m") / row.number("span_m")
    normal, tangent = level_bed(_pull(row), uplift, weight)
    return factor(row.number("friction") * normal, tangent)


def _blocks() -> list[Figure]:
    figures = []
    for row in published("anzio_blocks"):
        case, span = row["case"], row.number("span_m")
        # A straight line is to its span as its tension is to its horizontal pull.
        length = straight_line_tension(np.array(span), row.number("rise_m") / span)
        pull, sf = ("0.88", "3.27") if case == "boats B-D" else ("", "")
        sliding = _sliding(row, row.number("block_t") * TONNE)
        figures += [
            Figure(case, "line, m", row["printed_length_m"], length),
            Figure(case, "H, t", row["printed_h_t"], _pull(row) / TONNE, pull, ROUNDED),
            Figure(case, "sf", row["printed_sf"], sliding, sf, ROUNDED),
        ]
    return figures


def _blocks_afloat() -> list[Figure]:
    rows = list(published("anzio_blocks"))
    masses = [row.number("block_t") * TONNE / GRAVITY for row in rows]
    weights = [float(submerged_weight(mass, 2400, 1025)) for mass in masses]
    factors = np.array([_sliding(row, weight) for row, weight in zip(rows, weights)])
    why = "When the stated weight is that of concrete in air, and buoyancy is deducted."
    return [
        Figure("all 11, with buoyancy", "least sf", "3", factors.min(), "1.65", why),
        Figure("all 11, with buoyancy", "under 3", "0", (factors < 3).sum(), "7", why),
    ]


def _chains() -> list[Figure]:
    figures = []
    for row in published("anzio_chains"):
        load = np.array(row.number("boats") * _force(row["boat_case"]))
        angle = row.number("angle_deg")
        if row["kind"] == "ground":
            tension = span_tension(load, angle, whole_load=True)
        else:
            tension = straight_line_tension(load, np.tan(np.radians(angle)))
        breaking = catalog().chain("anzio", row.number("diam_mm")).mbl_kn * 1e3
        figures += [
            Figure(row["case"], "breaking load, t", row["breaking_t"], breaking / TONNE),
            Figure(row["case"], "sf", row["printed_sf"], factor(breaking, tension)),
        ]
    return figures
