"""Hanging lines in the drawn position, restated for programs that know only a level bed."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..arrays import Array, unit
from .hanging import HangingLines

_LEAST_PULL, _GREATEST_PULL = 1e-6, 1e9  # N
_HALVINGS = 45


def drawn_pulls(lines: HangingLines, level: float) -> Array:
    """[N] horizontally, with both ends where they are drawn. It is 0 for a line in a heap."""

    def too_far(log_pull: Array) -> Array:
        return ~(lines.hang(np.exp(log_pull), level, lines.length).span < lines.span)

    least = np.full(len(lines.chain), np.log(_LEAST_PULL))
    pull = np.exp(_bisect(too_far, least, least + np.log(_GREATEST_PULL / _LEAST_PULL)))
    return np.where(too_far(least), 0.0, pull)


def on_level_beds(lines: HangingLines, pull: Array, level: float) -> HangingLines:
    """Each foot is moved, with its bed, so that the line keeps its length and its top its forces.

    The bed comes to about where the line leaves the slope. On a level bed nothing moves.
    """
    flat = replace(lines, slope=np.zeros_like(lines.slope))
    wanted = lines.hang(pull, level, lines.length).top_vertical

    def too_deep(foot_depth: Array) -> Array:
        found = replace(flat, foot_depth=foot_depth).hang(pull, level, lines.length)
        return ~(found.top_vertical < wanted)

    margin = np.abs(lines.slope) * lines.length
    awash = -lines.top_height - level - lines.ring
    depth = _bisect(
        too_deep, np.maximum(lines.foot_depth - margin, awash), lines.foot_depth + margin
    )
    flat = replace(flat, foot_depth=depth)
    span = flat.hang(pull, level, lines.length).span
    span = np.where(pull > 0, span, np.minimum(span, lines.span))
    return replace(flat, foot=lines.top + unit(lines.foot - lines.top) * span[:, None])


def _bisect(is_above: Callable[[Array], Array], low: Array, high: Array) -> Array:
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        above = is_above(middle)
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2
