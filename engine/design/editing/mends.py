"""What can be done at one press for a feature that fails."""

from __future__ import annotations

import math
from collections.abc import Callable

from ...plan.schema.results import FAIL
from ...plan.values import read_values
from ...results.results import Results
from ..edits import Cells

_SIZES = ("length_m", "width_m", "height_m")
# Those of a berth that its own rope or chain decides. The others are matters of the drawing.
_OWN_LINES = ("rope", "boat_chain")


def can_be_sized(results: Results, role: str, row: int) -> bool:
    """Whether it fails, and other products or lengths could mend that."""
    verdict, cells = results.features[role].iloc[row], read_values(results.plan.layer(role)).cells
    if verdict["r_status"] != FAIL or "locked" in cells and cells["locked"][row]:
        return False
    if verdict["r_check"] == "land":
        return False
    return role in ("anchors", "chains") or role == "berths" and verdict["r_check"] in _OWN_LINES


def heavier_block(results: Results, row: int) -> Cells | None:
    """Its new cells, or None if it is locked, does not fail, or no mass would mend it.

    One with sizes gets a wider base and the mass of that. A taller one would tip sooner.
    """
    verdict, blocks = (
        results.features["anchors"].iloc[row],
        results.analysis.situation.marina.blocks,
    )
    cells, own = read_values(results.plan.layer("anchors")).cells, blocks.items.row == row
    needed = float(verdict["r_need_t"] or math.nan)
    if verdict["r_status"] != FAIL or cells["locked"][row]:
        return None
    if not needed * 1e3 > blocks.mass[own].min():
        return None
    mass = _tenths(needed, math.ceil)
    length, width, height = (cells[field][row] for field in _SIZES)
    if None in (length, width, height):
        return {"mass_t": mass, "mass_kg": None}
    tonnes_per_m2 = height * float(blocks.density[own].min()) / 1e3
    growth = max(math.sqrt(mass / (tonnes_per_m2 * length * width)), 1.0)
    length, width = (_tenths(side * growth, math.ceil) for side in (length, width))
    mass = _tenths(tonnes_per_m2 * length * width, math.floor)
    return {"mass_t": mass, "mass_kg": None, "length_m": length, "width_m": width}


def _tenths(value: float, rounding: Callable[[float], int]) -> float:
    return rounding(round(value * 10, 6)) / 10
