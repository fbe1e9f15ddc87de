"""The kinds of member. To the solver they are all alike, and differ only in their figures.

A member's ends lie `length + give·T + curve(T)` apart at a tension T. Where they lie nearer,
it is slack, unless it pushes too.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from .points import Points, by_case, in_cases

STRAIGHT = -1  # the curve of a member that has none
# m. A member this long keeps its direction as its end moves, to half a millimetre in 10 m.
_FAR = 1e5
_WINCH_GIVE = 1e3  # m/N


class Members(NamedTuple):
    first: Points
    second: Points
    length: Array  # (member, case)
    give: Array  # (member, case) m/N
    curve: Indices  # (member, case), or STRAIGHT
    pushes: Mask  # (member,)

    @property
    def size(self) -> int:
        return len(self.pushes)

    def take(self, chosen: Indices | Mask) -> Members:
        first, second = (Points(*(v[chosen] for v in end)) for end in (self.first, self.second))
        return Members(first, second, *(values[chosen] for values in self[2:]))

    def in_cases(self, cases: Indices | Mask | slice) -> Members:
        first, second = (
            Points(end.part, *(in_cases(values, cases) for values in end[1:]))
            for end in (self.first, self.second)
        )
        figures = (in_cases(values, cases) for values in (self.length, self.give, self.curve))
        length, give, curve = figures
        return Members(first, second, length, give, curve, self.pushes)

    def without(self, gone: Mask) -> Members:
        """These members, some of which carry nothing in some cases. `gone` is (member, case)."""
        give = self.give + _FAR**2 * gone * self.pushes[:, None] if self.pushes.any() else self.give
        return self._replace(length=self.length + _FAR * gone, give=give)

    @classmethod
    def joined(cls, lists: Sequence[Members]) -> Members:
        first = Points(*_stacked([one.first for one in lists]))
        second = Points(*_stacked([one.second for one in lists]))
        return cls(first, second, *_stacked([one[2:] for one in lists]))


def ropes(first: Points, second: Points, length: Array, ea: Array) -> Members:
    """Straight and weightless: T = EA·(distance/length − 1), and never below 0."""
    length, ea = by_case(length, len(first.part)), by_case(ea, len(first.part))
    return _members(first, second, length, length / ea)


def struts(first: Points, second: Points, length: Array, ea: Array) -> Members:
    """Like ropes, but they push too."""
    return ropes(first, second, length, ea)._replace(pushes=np.ones(len(first.part), dtype=bool))


def winches(first: Points, second: Points, pull: float) -> Members:
    """Straight lines that pull alike [N] at any length, being very soft and far stretched."""
    return _members(first, second, -pull * _WINCH_GIVE, _WINCH_GIVE)


def hanging_lines(first: Points, second: Points, curve: Indices) -> Members:
    """Lines whose curve gives their span from their horizontal pull, their tension here."""
    level = np.zeros((len(first.part), 1))
    return _members(first._replace(z=level), second._replace(z=level), 0.0, 0.0, curve)


def stops(
    point: Points, face: Indices | int, normal: Array, gap: Array, stiffness: Array | float
) -> Members:
    """Each point meets a flat face on another part, `gap` away, which pushes along its normal.

    Such a face holds the point back just as a rope from far in front of it would.
    """
    count = len(point.part)
    level = np.zeros((count, 1))
    far = Points.at(face, normal * _FAR)
    far = far._replace(x=far.x + point.x, y=far.y + point.y)
    length = _FAR + by_case(gap, count)
    return _members(far, point._replace(z=level), length, 1 / by_case(stiffness, count))


def springs(point: Points, base: Indices | int, stiffness: Array | float) -> Members:
    """Each point is held where it is drawn on another part, alike in every direction in plan.

    There are two members for each: all those along x come first, then all those along y.
    """
    count = len(point.part)
    along = [
        stops(point, base, np.tile(axis, (count, 1)), np.zeros(count), stiffness)
        for axis in np.eye(2)
    ]
    return Members.joined(along)._replace(pushes=np.ones(2 * count, dtype=bool))


def _members(
    first: Points,
    second: Points,
    length: Array | float,
    give: Array | float,
    curve: Indices | int = STRAIGHT,
) -> Members:
    count = len(first.part)
    length, give, curve = (by_case(values, count) for values in (length, give, curve))
    return Members(first, second, length, give, curve, np.zeros(count, dtype=bool))


def _stacked(records: Sequence[Sequence[Array]]) -> list[Array]:
    """Field by field. An array with one column is widened to the cases of its fellows."""
    stacked = []
    for arrays in zip(*records):
        cases = np.broadcast_shapes(*(values.shape[1:] for values in arrays))
        stacked.append(np.concatenate([np.broadcast_to(v, (len(v), *cases)) for v in arrays]))
    return stacked
