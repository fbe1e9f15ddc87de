"""The forces at both ends of many chains, each solved in its own regime."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Indices, Mask
from .grounded import is_slack, solve_grounded, solve_slack
from .lifted import solve_lifted
from .scaled import Line, Solution, flatten, is_possible

_CHUNK = 8192  # lines solved together: few enough to stay in the processor's cache


@dataclass(frozen=True)
class LineForces:
    """Forces [N] of solved chains. All are NaN where `converged` is false."""

    horizontal: Array  # at the top
    top_vertical: Array  # downward pull on the float
    anchor_horizontal: Array  # pull on the block, towards the attachment
    anchor_vertical: Array  # pull on the block, up positive
    grounded: Array  # unstretched length on the bed [m]
    stiffness: Array  # of `horizontal` against the span, at a fixed rise and slope [N/m]
    converged: Mask

    @property
    def tension(self) -> Array:
        """The greatest tension [N] along the chain, which is at its higher end."""
        return np.maximum(
            np.hypot(self.horizontal, self.top_vertical),
            np.hypot(self.anchor_horizontal, self.anchor_vertical),
        )


def solve_catenary(
    span: Array | float,
    rise: Array | float,
    length: Array | float,
    weight: Array | float,
    ea: Array | float,
    slope: Array | float,
) -> LineForces:
    """Forces of elastic chains on a straight, frictionless bed.

    A missing or impossible value, such as an attachment under the bed, leaves that
    chain not converged.
    """
    shape, arguments = flatten(span, rise, length, weight, ea, slope)
    size = arguments[0].size
    solution = Solution._make([*np.full((6, size), np.nan), np.zeros(size, dtype=bool)])
    with np.errstate(all="ignore"):
        for first in range(0, size, _CHUNK):
            chunk = slice(first, first + _CHUNK)
            part = Solution._make(values[chunk] for values in solution)
            _solve_into(part, *(values[chunk] for values in arguments))
    return LineForces(*Solution._make(values.reshape(shape) for values in solution))


def _solve_into(
    solution: Solution,
    span: Array,
    rise: Array,
    length: Array,
    weight: Array,
    ea: Array,
    slope: Array,
) -> None:
    line = Line(span, rise, length, weight / ea, slope)
    possible = is_possible(span, rise, weight, ea, slope) & (length > 0) & np.isfinite(length)
    slack = is_slack(line)

    heaped = np.flatnonzero(possible & slack)
    if heaped.size:
        _store(solution, heaped, solve_slack(line.take(heaped)))

    pulling = np.flatnonzero(possible & ~slack)
    free = solve_lifted(line.take(pulling))
    _store(solution, pulling, free)

    # A catenary is convex, so it meets the bed only if it leaves the block heading into it.
    touching = pulling[free.anchor_vertical < free.horizontal * slope[pulling]]
    if touching.size:
        _store(solution, touching, solve_grounded(line.take(touching)))

    _restore_units(solution, weight)


def _store(solution: Solution, indices: Indices, part: Solution) -> None:
    for values, solved in zip(solution, part):
        values[indices] = solved


def _restore_units(solution: Solution, weight: Array) -> None:
    """Turn scaled forces into newtons in place, and blank the lines that failed."""
    scale = np.where(solution.converged, weight, np.nan)
    for values in (
        solution.horizontal,
        solution.top_vertical,
        solution.anchor_horizontal,
        solution.anchor_vertical,
        solution.stiffness,
    ):
        values *= scale
    solution.grounded[~solution.converged] = np.nan
