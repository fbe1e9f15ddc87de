"""The built-in catalogs, against the figures that they were taken from."""

from __future__ import annotations

from functools import cache

import numpy as np

from ...engine.plan.catalog import Catalog, built_in_table, typical_boat, typical_line
from .figure import Figure, Table, published

# By family: diameter [mm], mass [kg/m] and breaking load [kN]. A dash is not published.
CHAINS = {
    "din764": "10 2.1 -, 13 3.5 -, 16 5.3 -, 18 6.7 -, 20 8.3 -, 22 - 196, 23 11.0 -, "
    "26 14.0 270, 30 18.5 -, 32 - 378, 33 22.5 -, 36 27.0 -",
    "din766": "8 1.4 32, 10 2.3 50, 13 3.9 80, 14 4.4 100, 16 5.8 125",
    "din763": "8 1.1 25, 10 1.75 32, 13 2.95 63, 16 4.45 100",
    "genovese": "20 7.8 133.6, 25 - 213, 28 15 270",
    "anzio": "10 - 94, 14 - 118, 16 - 153, 20 - 249, 26 - 397, 30 - 524",
}
# Length, beam, draught and windage height [m].
MOTOR_BOATS = (
    "6 2.5 0.5 0.75, 8.5 2.6 0.5 1.5, 11 3.6 0.7 2, 13 4.1 1 2.5, 16 4.5 1.5 3, "
    "20 5 1.7 3.5, 23 5.7 2 4"
)
SAILING_DRAUGHTS = "8 1.5, 10 1.8, 12 2.4, 15 2.8, 20 3.5"
ROPE_BY_LENGTH = "7 16, 8 16, 10 18, 12 20, 14 20, 16 22, 18 22"
# Our name [t], then the published mass [t], length, width and height [m]. A block with sizes
# weighs what they give at our own density, so its published mass is left out.
BLOCKS = (
    "2.16 - 1.5 1.5 0.4, 3 3 - - -, 3.84 - 2 2 0.4, 5 5 - - -, 6.72 - 2 2 0.7, 10.5 - 2.5 2.5 0.7"
)


@cache
def catalog() -> Catalog:
    return Catalog(*map(built_in_table, ("chains", "ropes", "blocks")))


def tables() -> list[Table]:
    return [
        Table("Chains", "Suppliers' sheets, and the designs above.", _chains()),
        Table("Chains by formula", "The published formulas, worked by hand.", _formulas()),
        Table("Ropes", "From the Anzio design, whose tonne is 10 kN.", _ropes()),
        Table("Boats", "Pallanza, Brindisi and Anzio. Sailing draughts are second-hand.", _boats()),
        Table("Blocks", "From the designs above.", _blocks()),
    ]


def _rows(text: str) -> list[list[str]]:
    return [row.split() for row in text.split(",")]


def _chains() -> list[Figure]:
    figures = []
    for family, sizes in CHAINS.items():
        for diameter, mass, breaking in _rows(sizes):
            case, product = f"{family}, {diameter} mm", catalog().chain(family, float(diameter))
            figures.append(Figure(case, "mass, kg/m", mass, product.mass_kg_m))
            figures.append(Figure(case, "breaking load, kN", breaking, product.mbl_kn))
    return [figure for figure in figures if figure.printed != "-"]


def _formulas() -> list[Figure]:
    u2, u3, estimated = (catalog().chain(f, 30) for f in ("studlink_u2", "studlink_u3", "din764"))
    return [
        Figure("studlink U2, 30 mm", "mass, kg/m", "19.71", u2.mass_kg_m),
        Figure("studlink U2, 30 mm", "breaking load, kN", "512.9", u2.mbl_kn),
        Figure("studlink U2, 30 mm", "EA, kN", "90900", u2.ea_kn),
        Figure("studlink U3, 30 mm", "mass, kg/m", "19.71", u3.mass_kg_m),
        Figure("studlink U3, 30 mm", "breaking load, kN", "733.8", u3.mbl_kn),
        Figure("studlink U3, 30 mm", "EA, kN", "90900", u3.ea_kn),
        Figure("din764, 30 mm (an estimate)", "breaking load, kN", "324", estimated.mbl_kn),
    ]


def _ropes() -> list[Figure]:
    figures, masses = [], catalog().ropes.set_index("diam_mm")["mass_kg_m"]
    for row in published("anzio_ropes"):
        case, diameter = f"{row['diam_mm']} mm", row.number("diam_mm")
        breaking = catalog().rope_breaking_load(np.array(diameter))
        figures.append(Figure(case, "mass, g/m", row["mass_g_m"], masses[diameter] * 1e3))
        figures.append(Figure(case, "breaking load, t", row["breaking_t"], breaking / 10))
    return figures


def _boats() -> list[Figure]:
    motor = [
        Figure(f"motor, {loa} m", f"{size}, m", printed, typical_boat(size, np.array(float(loa))))
        for loa, *sizes in _rows(MOTOR_BOATS)
        for size, printed in zip(("beam", "draught", "height"), sizes)
    ]
    sail = [
        Figure(
            f"sail, {loa} m",
            "draught, m",
            printed,
            typical_boat("draught", np.array(float(loa)), "sail"),
        )
        for loa, printed in _rows(SAILING_DRAUGHTS)
    ]
    ropes = [
        Figure(f"any, {loa} m", "rope, mm", printed, typical_line("rope_mm", np.array(float(loa))))
        for loa, printed in _rows(ROPE_BY_LENGTH)
    ]
    return [*motor, *sail, *ropes]


def _blocks() -> list[Figure]:
    listed = catalog().blocks.set_index("name")
    return [
        Figure(f"{row[0]} t", column, printed, listed.loc[f"{row[0]} t", column])
        for row in _rows(BLOCKS)
        for column, printed in zip(("mass_t", "length_m", "width_m", "height_m"), row[1:])
        if printed != "-"
    ]
