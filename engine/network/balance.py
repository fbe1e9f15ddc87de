"""The network in a trial pose: where its members lie, and the forces and stiffness on its parts."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from .elimination import LOAD, Elimination, Terms
from .members import Members
from .model import Loads, Parts
from .points import FIXED, in_cases
from .sums import Sums

_LEAST_DISTANCE = 1e-6  # m; it gives a direction to a member whose ends meet
_KEPT_PATTERNS = 32  # scenarios, Size and live checking solve the same few again and again

# The ten figures of a member's stiffness, by the coordinates of its two ends. T is the third.
_XX, _XY, _YY, _XT_FIRST, _XT_SECOND, _YT_FIRST, _YT_SECOND, _TT_FIRST, _TT_SECOND, _TT = range(10)
_FIGURES = 10
_STIFFNESS = np.array(
    [
        [_XX, _XY, _XT_FIRST, _XX, _XY, _XT_SECOND],
        [_XY, _YY, _YT_FIRST, _XY, _YY, _YT_SECOND],
        [_XT_FIRST, _YT_FIRST, _TT_FIRST, _XT_FIRST, _YT_FIRST, _TT],
        [_XX, _XY, _XT_FIRST, _XX, _XY, _XT_SECOND],
        [_XY, _YY, _YT_FIRST, _XY, _YY, _YT_SECOND],
        [_XT_SECOND, _YT_SECOND, _TT, _XT_SECOND, _YT_SECOND, _TT_SECOND],
    ]
)


class Drawn(NamedTuple):
    """The members before anything moves. The last two axes are (member, case)."""

    arm: Array  # (axis, end): in plan, from the centre of its body; 0 on a node or a fixed point
    between: Array  # (3,): from the first end to the second, were both arms 0

    def in_cases(self, cases: Indices | Mask | slice) -> Drawn:
        return Drawn(*(in_cases(values, cases) for values in self))


class Lie(NamedTuple):
    """The last two axes are (member, case)."""

    reach: Array  # (3,): from the first end to the second
    distance: Array
    arm: Array  # (axis, end), turned with its body
    # (4,): how far the member's ends move along it for a unit of x, of y, of the first part's
    # third coordinate and of the second's
    lead: Array
    turn: Array  # (2, part, case): the cosine and sine of a body's yaw

    def rounded(self, precision: type) -> Lie:
        """Without the reach, which the stiffness does not need."""
        return Lie(self.reach, *(values.astype(precision, copy=False) for values in self[1:]))


class Frame:
    """What stays the same from step to step, and from case to case: which parts are joined."""

    def __init__(self, is_node: Mask, ends: Indices) -> None:
        """`ends` are the parts, by (end, member)."""
        self._ends, self._is_body = ends, ~is_node[:, None]
        self._on_node = np.append(is_node, False)[ends]
        self._node_ends = np.nonzero(self._on_node)
        self._between_nodes = np.flatnonzero(self._on_node.all(axis=0))
        count, size = len(is_node), ends.shape[1]
        member, sign = np.arange(size), np.array([[1.0], [-1.0]])
        self.on_both = Sums.of(ends, np.array([member, member]), 1.0, (count, size))

        # By (axis, end, member): the coordinate, and the row of `lead` that goes with it.
        coordinate = np.where(ends == FIXED, -1, ends + count * np.arange(3)[:, None, None])
        lead = member + size * np.array([[0, 0], [1, 1], [2, 3]])[..., None]
        self._on_parts = Sums.of(coordinate, lead, sign, (3 * count, 4 * size))
        self._on_members = Sums(-self._on_parts.matrix.T)
        coordinate[2][~self._on_node] = -1
        axis = np.broadcast_to(member + size * np.arange(3)[:, None, None], coordinate.shape)
        self._shifts = Sums(-Sums.of(coordinate, axis, sign, (3 * count, 3 * size)).matrix.T)
        self._elimination = Elimination(count, _terms(count, ends), _FIGURES * size + 6 * count)

    @classmethod
    def of(cls, parts: Parts, members: Members) -> Frame:
        ends = np.array([members.first.part, members.second.part], dtype=int)
        return _kept_frame(parts.is_node.tobytes(), ends.tobytes())

    def drawn(self, parts: Parts, members: Members) -> Drawn:
        on_body = ((self._ends != FIXED) & ~self._on_node)[..., None]
        by_axis = zip(members.first[1:], members.second[1:])
        x, y, z = (np.array(np.broadcast_arrays(*both)) for both in by_axis)
        arm_x = np.where(on_body, x - np.append(parts.x, 0.0)[self._ends, None], 0.0)
        arm_y = np.where(on_body, y - np.append(parts.y, 0.0)[self._ends, None], 0.0)
        between = (second - first for first, second in (x - arm_x, y - arm_y, z))
        arm = np.array(np.broadcast_arrays(arm_x, arm_y))
        return Drawn(arm, np.array(np.broadcast_arrays(*between)))

    def lie(self, drawn: Drawn, pose: Array) -> Lie:
        _, count, cases = pose.shape
        yaw, turn = pose[2] * self._is_body, np.zeros((2, count + 1, cases))
        turn[0, :count], turn[1, :count] = np.cos(yaw), np.sin(yaw)
        cos, sin = turn.take(self._ends, axis=1)
        arm = drawn.arm * cos
        arm[0] -= drawn.arm[1] * sin
        arm[1] += drawn.arm[0] * sin

        reach = self._shifts(pose).reshape(3, -1, cases)
        reach += drawn.between
        reach[:2] += arm[:, 1]
        reach[:2] -= arm[:, 0]
        distance = np.sqrt(np.einsum("imc,imc->mc", reach, reach) + _LEAST_DISTANCE**2)
        lead = np.empty((4, *distance.shape))
        along, lever = np.divide(reach[:2], distance, out=lead[:2]), lead[2:]
        np.multiply(arm[0], along[1], out=lever)
        lever -= arm[1] * along[0]
        to_node = self._node_ends[1]
        lever[self._node_ends] = reach[2, to_node] / distance[to_node]
        return Lie(reach, distance, arm, lead, turn[:, :count])

    def pulls(self, lie: Lie, tension: Array) -> Array:
        """(3, part, case): what the members' tensions do to the parts."""
        return self._on_parts(lie.lead * tension).reshape(3, -1, tension.shape[1])

    def net_forces(self, lie: Lie, tension: Array, loads: Loads) -> Array:
        """(3, part, case): what is left of the loads after the members' pulls."""
        net, (cos, sin) = self.pulls(lie, tension), lie.turn
        net[0] += loads.x
        net[1] += loads.y
        net[2] += loads.moment * cos - loads.stretch * sin
        return net

    def lengthening(self, lie: Lie, move: Array) -> Array:
        """How far each member's ends go apart in a small move of the parts."""
        return np.einsum("imc,imc->mc", lie.lead, self._on_members(move).reshape(lie.lead.shape))

    def load_stiffness(self, lie: Lie, loads: Loads) -> Array:
        """By (part, case): how the loads resist a body's yaw, as their points turn with it."""
        cos, sin = lie.turn
        return (loads.moment * sin + loads.stretch * cos) * self._is_body

    def solve(self, lie: Lie, tension: Array, axial: Array, by_part: Array) -> tuple[Array, Mask]:
        """The move of the parts, and where they are unstable, as `Elimination.solve` gives them.

        `by_part` holds four (3, part, case) arrays: the parts' own stiffness, the forces on them,
        the least pivot and the nudge.
        """
        size, cases = tension.shape
        pool = np.empty((self._elimination.pool_size, cases), dtype=tension.dtype)
        first, given = _FIGURES * size, by_part[:2].reshape(-1, cases)
        self._stiffness(lie, tension, axial, pool[:first].reshape(_FIGURES, size, cases))
        pool[first : first + len(given)] = given
        return self._elimination.solve(pool, *by_part[2:])

    def _stiffness(self, lie: Lie, tension: Array, axial: Array, figures: Array) -> None:
        """Fill in the figures. A member is `axial` stiff along itself, and T/l across."""
        along, lever, arm = lie.lead[:2], lie.lead[2:], lie.arm
        across = tension / lie.distance
        by_lead, by_arm = (axial - across) * lie.lead, across * arm
        np.multiply(by_lead[0], along, out=figures[_XX : _XY + 1])
        np.multiply(by_lead[1], along[1], out=figures[_YY])
        figures[_XX] += across
        figures[_YY] += across
        np.subtract(by_lead[0] * lever, by_arm[1], out=figures[_XT_FIRST : _XT_SECOND + 1])
        np.add(by_lead[1] * lever, by_arm[0], out=figures[_YT_FIRST : _YT_SECOND + 1])

        turning = figures[_TT_FIRST : _TT_SECOND + 1]
        np.einsum("iemc,iemc->emc", by_arm, arm, out=turning)
        turning += by_lead[2:] * lever
        turning[self._node_ends] += across[self._node_ends[1]]
        straightening = tension * np.einsum("iemc,imc->emc", arm, along)
        turning[0] += straightening[0]
        turning[1] -= straightening[1]
        np.einsum("imc,imc->mc", by_arm[:, 0], arm[:, 1], out=figures[_TT])
        figures[_TT] += by_lead[2] * lever[1]
        figures[_TT, self._between_nodes] += across[self._between_nodes]


@lru_cache(_KEPT_PATTERNS)
def _kept_frame(is_node: bytes, ends: bytes) -> Frame:
    return Frame(np.frombuffer(is_node, dtype=bool), np.frombuffer(ends, dtype=int).reshape(2, -1))


def _terms(count: int, ends: Indices) -> Terms:
    """The pool holds the members' figures, then the parts' own stiffness, then their forces."""
    size = ends.shape[1]
    member = np.flatnonzero(ends[0] != ends[1])
    row, column = (indices[:, None] for indices in np.triu_indices(6))
    of_members = Terms.of(
        ends[row // 3, member],
        row % 3,
        ends[column // 3, member],
        column % 3,
        _STIFFNESS[row, column] * size + member,
        np.where(row // 3 == column // 3, 1.0, -1.0),
    )
    part, axis = np.arange(count), np.arange(3)[:, None]
    source = _FIGURES * size + axis * count + part
    own = Terms.of(part, axis, part, axis, source, 1.0)
    return Terms.joined([of_members, own, Terms.of(part, axis, LOAD, 0, source + 3 * count, 1.0)])
