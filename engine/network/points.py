"""The ends of members, and the (row, case) arrays that every figure of a network is held in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask

FIXED = -1  # the part of a point that does not move


class Points(NamedTuple):
    """One end of each member, as drawn. Coordinates are (member, case)."""

    part: Indices
    x: Array
    y: Array
    z: Array

    @classmethod
    def at(cls, part: Indices | int, plan: Array, z: Array | float = 0.0) -> Points:
        """From (point, 2) or (point, case, 2) positions, and (point,) or (point, case) heights."""
        count = len(plan)
        x, y, z = (by_case(values, count) for values in (plan[..., 0], plan[..., 1], z))
        return cls(np.broadcast_to(part, count), x, y, z)


def by_case(values: Array | float, count: int) -> Array:
    """One value, or one for each row, or one for each row in each case, as (row, case)."""
    values = np.asarray(values)
    return values if values.ndim == 2 else np.broadcast_to(values, count)[:, None]


def in_cases(values: Array, cases: Indices | Mask | slice) -> Array:
    """Some cases of an array whose last axis is the case, or has length 1."""
    return values if values.shape[-1] == 1 else np.ascontiguousarray(values[..., cases])
