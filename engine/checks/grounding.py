"""What the grounding checks of pontoons and of boats share."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices
from ..language import tr
from ..marina.marina import Marina
from .check import Check, Term


def grounding_check(role: str, item: Indices, depth: Array, draught: Array, low: float) -> Check:
    return Check(
        "grounding",
        role,
        item,
        demand=draught,
        capacity=depth + low,
        unit="m",
        formula="sf = (D + z) / T",
        terms=lambda: (
            Term("D", tr("Least depth"), "m", depth),
            Term("z", tr("Low water"), "m", low),
            Term("T", tr("Draught"), "m", draught),
        ),
        level=low,
        advice=lambda _: drifts_aground_advice(),
    )


def drifts_aground_advice() -> str:
    return tr("It drifts aground at low water. Hold it more closely, move it, or dredge.")


def depths_off_quays(marina: Marina, points: Array, draught: Array | float, low: float) -> Array:
    """[m] at each point. NaN where it is too shallow at a quay, which a hull would meet first."""
    depth = marina.depths.least_at(points)
    shallow = np.flatnonzero(depth + low < draught)
    met = marina.pontoons.near(points[shallow], marina.land.snap)
    depth[shallow[met.seeker[marina.pontoons.kind[met.owner] == "fixed"]]] = np.nan
    return depth
