"""The engine's array functions, called for one hull or one block."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Array
from ...engine.checks.block_resistance import PullOnBed
from ...engine.checks.check import safety_factor
from ...engine.mechanics.windage import resolved_force


def square_on(pressure: Array | float, area: float) -> float:
    """[N] of a pressure [Pa] square on an area [m²], its coefficient included."""
    return float(resolved_force(pressure, np.array([area, 0.0]), np.array([1.0, 0.0]))[0])


def factor(capacity: Array | float, demand: Array | float) -> float:
    return float(safety_factor(np.asarray(capacity), np.asarray(demand)))


def level_bed(horizontal: float, uplift: float, weight: Array | float) -> tuple[float, float]:
    """The forces on a block, normal to a level bed and along it."""
    on_bed = PullOnBed.resolve(np.array([horizontal, 0.0, uplift]), np.zeros(2))
    return float(on_bed.normal(np.asarray(weight))), float(on_bed.tangent(np.asarray(weight)))
