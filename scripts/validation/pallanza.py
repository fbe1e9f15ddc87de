"""Pallanza, Lake Maggiore: floating breakwaters and pontoons, in fresh water."""

from __future__ import annotations

import numpy as np

from ...engine.checks.block_resistance import coulomb_passive, passive_force, submerged_weight
from ...engine.mechanics.tributary import tributary_pulls
from ...engine.mechanics.windage import current_pressure, drag_pressure
from ...engine.plan.settings import Settings
from .figure import Figure, Row, Table, published
from .forces import factor, level_bed, square_on

WIND, CURRENT, FRESH_WATER = 25.0, 0.5, 1000.0
PHI = np.radians(29)


def tables() -> list[Table]:
    return [
        Table("Wind and current", "25 m/s and 0.5 m/s. x is across the structure.", _elements()),
        Table("Load on each line", "Tributary sharing.", _lines()),
        Table(
            "Chains", "Breaking load over the line's load. Service loads are as printed.", _chains()
        ),
        Table("Blocks", "Fully sunk. Ratio = (W′·tan φ + passive)/(1.3·pull).", _blocks()),
    ]


def _loads(element: Row) -> tuple[float, float, float]:
    """[kN] of wind across, wind along, and current."""
    air, water = drag_pressure(WIND), current_pressure(CURRENT, FRESH_WATER)

    def force(pressure: np.ndarray | float, area: str, coefficient: str) -> float:
        one = square_on(pressure, element.number(area) * element.number(coefficient))
        return element.number("count") * one / 1e3

    across, along = force(air, "area_x_m2", "cd_x"), force(air, "area_y_m2", "cd_y")
    return across, along, force(water, "wet_area_m2", "cc")


def _elements() -> list[Figure]:
    columns = {
        "wind x, kN": "printed_wind_x_kn",
        "wind y, kN": "printed_wind_y_kn",
        "current, kN": "printed_current_kn",
    }
    return [
        Figure(f"{row['structure']}, {row['element']}", quantity, row[column], load)
        for row in published("pallanza_elements")
        for (quantity, column), load in zip(columns.items(), _loads(row))
    ]


def _per_line(name: str) -> tuple[float, float]:
    """[kN] across and along the structure."""
    structure = next(row for row in published("pallanza_structures") if row["structure"] == name)
    elements = [row for row in published("pallanza_elements") if row["structure"] == name]
    across, along, current = np.sum([_loads(row) for row in elements], axis=0)
    lines = int(structure["lines"])
    loads = np.array([[[across + current, 0.0]], [[0.0, along]]])
    diagonal = np.full((lines, 2), np.sqrt(0.5))
    pulls = tributary_pulls(np.zeros(lines, dtype=int), diagonal, loads)
    return pulls[0, 0], pulls[1, 0]


def _lines() -> list[Figure]:
    return [
        Figure(row["structure"], f"{axis}, kN", row[f"printed_{axis}_per_line_kn"], load)
        for row in published("pallanza_structures")
        for axis, load in zip("xy", _per_line(row["structure"]))
    ]


def _chains() -> list[Figure]:
    south, pontoon = _per_line("south breakwater")[0], _per_line("pontoon C")
    on_d = _per_line("pontoon D")[0]
    why = "Its own sheet has the greater load along the pontoon."
    return [
        Figure("32 mm", "sf with waves", "1.53", factor(385, 240.6 + south)),
        Figure("32 mm", "sf in service", "14.07", factor(385, 27.35)),
        Figure("26 mm", "sf with waves", "1.54", factor(275, 167.8 + south)),
        Figure("26 mm", "sf in service", "26.85", factor(275, 10.24)),
        Figure("22 mm, pontoon C", "sf, wind and current", "15.28", factor(196.2, pontoon[0])),
        Figure("26 mm, pontoon D", "sf, wind and current", "14.70", factor(275, on_d)),
        Figure("22 mm, pontoon C", "greatest load, kN", "12.84", max(pontoon), "26.32", why),
    ]


def _block(side: float, pull: float) -> tuple[float, float, float, float]:
    """W′, friction and passive force [kN], and the ratio, under a pull [kN]."""
    weight = float(submerged_weight(side**2 * 0.7 * 2500, 2500, FRESH_WATER)) / 1e3
    design_pull = Settings({"basis": "pallanza"})["block.load_factor"] * pull
    normal, tangent = level_bed(design_pull, 0.0, weight)
    passive = float(passive_force(*np.array([9, 0.7, 5.761, side])))  # γ′, z, Kp and B
    friction = normal * np.tan(PHI)
    return weight, friction, passive, factor(friction + passive, tangent)


def _blocks() -> list[Figure]:
    large, small = _block(2.5, 25.71), _block(2.0, 8.03)
    kp = coulomb_passive(PHI, np.radians(20))
    whole = "5.76 is Coulomb's whole coefficient at δ = 20°; 5.41 is its horizontal part."
    return [
        Figure("2.5 m block", "W′, kN", "64.37", large[0]),
        Figure("2.5 m block", "friction, kN", "35.68", large[1]),
        Figure("2.5 m block", "passive, kN", "31.25", large[2], "31.76", "Arithmetic."),
        Figure("2.5 m block", "ratio", "2.00", large[3]),
        Figure("2 m block", "W′, kN", "41.20", small[0]),
        Figure("2 m block", "friction, kN", "22.83", small[1]),
        Figure("2 m block", "passive, kN", "25.40", small[2]),
        Figure("2 m block", "ratio", "4.62", small[3]),
        Figure("soil", "horizontal Kp", "5.761", kp, "5.41", whole),
    ]
