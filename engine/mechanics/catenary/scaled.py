"""Lines in the solver's own units, where a force is the length of chain that weighs as much."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Indices, Mask

_LEAST_CLEARANCE = 1e-12  # m; stands in for zero, where the hanging part has no shape
_MISFIT = 1e-9  # share of its length by which a solved line may miss its attachment


class Line(NamedTuple):
    """Flat arrays, one entry a line."""

    span: Array
    rise: Array
    length: Array
    give: Array  # weight / ea: the strain under one metre of the chain's own weight [1/m]
    slope: Array

    def take(self, indices: Indices) -> Line:
        return Line(*(values[indices] for values in self))


class Solution(NamedTuple):
    """The fields of `LineForces` in the same order, with forces over the weight [m]."""

    horizontal: Array
    top_vertical: Array
    anchor_horizontal: Array
    anchor_vertical: Array
    grounded: Array
    stiffness: Array
    converged: Mask


def flatten(*arguments: Array | float) -> tuple[tuple[int, ...], list[Array]]:
    """The shape that the arguments broadcast to, and each of them as a flat array."""
    arrays = np.broadcast_arrays(*(np.asarray(values, dtype=float) for values in arguments))
    return arrays[0].shape, [values.ravel() for values in arrays]


def is_possible(span: Array, rise: Array, weight: Array, ea: Array, slope: Array) -> Mask:
    """Whether the values are finite, the chain sinks and its top is not under the bed."""
    finite = np.isfinite(span + rise + weight + ea + slope)
    return finite & (span >= 0) & (weight > 0) & (ea > 0) & (rise >= slope * span)


def clearance_of(span: Array, rise: Array, slope: Array) -> Array:
    """Height [m] of the attachment above the bed beneath it."""
    return np.maximum(rise - slope * span, _LEAST_CLEARANCE)


def fits(misfit: Array) -> Mask:
    """Whether a line that misses its attachment by this share of its length is solved."""
    return np.abs(misfit) < _MISFIT
