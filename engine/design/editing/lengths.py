"""The length that leaves a line as slack as another, in a new place."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from ...arrays import Array
from .board import Board, Feature, Fixing


class Reach(NamedTuple):
    span: float  # m, in plan
    rise: float  # m, from one end to the other, with the water at the datum


def reach_of(board: Board, line: Feature) -> Reach:
    return Reach(board.outline(line).length, rise_of(board, line, lambda fixing: fixing.point))


def rise_of(board: Board, line: Feature, place: Callable[[Fixing], Array]) -> float:
    """[m] between a line's ends, were each at `place`."""
    ends = [fixing for fixing in board.fixings(line) if fixing.is_end]
    first, last = (board.depth(end.holder, place(end)) for end in (ends[0], ends[-1]))
    return abs(first - last)


def equally_slack(length: float, old: Reach, new: Reach) -> float:
    """[m] at which the top can move as far as before until the line is straight.

    A line that did not reach before stays as much too short.
    """
    if length <= math.hypot(*old):
        return round(max(length + math.hypot(*new) - math.hypot(*old), 0.1), 2)
    slack = math.sqrt(length**2 - old.rise**2) - old.span
    return round(math.hypot(new.span + slack, new.rise), 2)
