"""The network in a trial pose: where its members lie, and the forces and stiffness on its parts."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .elimination import Adder, Elimination
from .members import Members
from .model import Loads, Parts
from .points import Points

_LEAST_DISTANCE = 1e-6  # m; it gives a direction to a member whose ends meet


class End(NamedTuple):
    """One end of every member, by (member, case)."""

    arm_x: Array  # from the centre of its body; 0 on a node or a fixed point
    arm_y: Array
    lever: Array  # how far it moves along the member for a unit of its part's third coordinate


class Lie(NamedTuple):
    """By (member, case)."""

    reach: tuple[Array, Array, Array]
    distance: Array
    along_x: Array  # of the unit vector from the first end to the second
    along_y: Array
    first: End
    second: End
    cos: Array  # by (part, case), of a body's yaw
    sin: Array


class Frame:
    """What stays the same from step to step. Each member's first end is eliminated first."""

    def __init__(self, parts: Parts, members: Members) -> None:
        self.parts, count = parts, len(parts.x)
        self.elimination = Elimination(count, members.first.part, members.second.part)
        rank = _with_fixed(self.elimination.rank + 1)
        self.reversed = rank[members.first.part] > rank[members.second.part]
        self.members = members = _reversed(members, self.reversed)
        ends = (members.first.part, members.second.part)
        self._on_node = [_with_fixed(parts.is_node)[part, None] * 1.0 for part in ends]
        self._on_body = [_with_fixed(~parts.is_node)[part, None] * 1.0 for part in ends]
        self.on_first, self.on_second = (Adder.by(part, count) for part in ends)
        self.on_both = Adder(self.on_first.matrix + self.on_second.matrix)
        self._opposed = Adder(self.on_first.matrix - self.on_second.matrix)
        links = self.elimination.blocks_of(*ends) - count
        self._on_links = Adder.by(links, self.elimination.block_count - count, -1.0)
        self._is_body = ~parts.is_node[:, None] * 1.0

    def drawn_arms(self, members: Members) -> list[tuple[Array, Array]]:
        centre_x, centre_y = _with_fixed(self.parts.x), _with_fixed(self.parts.y)
        return [
            (
                (end.x - centre_x[end.part, None]) * on_body,
                (end.y - centre_y[end.part, None]) * on_body,
            )
            for end, on_body in zip(members[:2], self._on_body)
        ]

    def lie(self, members: Members, pose: Array) -> Lie:
        yaw = pose[2] * self._is_body
        cos, sin = np.cos(yaw), np.sin(yaw)
        motion = _with_fixed(np.array([pose[0], pose[1], pose[2] - yaw, cos, sin]), axis=1)
        arms, places = [], []
        for end, (arm_x, arm_y) in zip(members[:2], self.drawn_arms(members)):
            x, y, z, own_cos, own_sin = motion.take(end.part, axis=1)
            turned_x, turned_y = (
                own_cos * arm_x - own_sin * arm_y,
                own_sin * arm_x + own_cos * arm_y,
            )
            arms.append((turned_x, turned_y))
            places.append(
                (x + turned_x + (end.x - arm_x), y + turned_y + (end.y - arm_y), z + end.z)
            )
        x, y, z = (second - first for first, second in zip(*places))
        distance = np.sqrt(x * x + y * y + z * z + _LEAST_DISTANCE**2)
        along_x, along_y, along_z = x / distance, y / distance, z / distance
        first, second = (
            End(arm_x, arm_y, arm_x * along_y - arm_y * along_x + on_node * along_z)
            for (arm_x, arm_y), on_node in zip(arms, self._on_node)
        )
        return Lie((x, y, z), distance, along_x, along_y, first, second, cos, sin)

    def net_forces(self, lie: Lie, tension: Array, loads: Loads) -> Array:
        """(3, part, case): what is left of the loads after the members' pulls."""
        pull_x, pull_y = tension * lie.along_x, tension * lie.along_y
        turning = self.on_first(tension * lie.first.lever) - self.on_second(
            tension * lie.second.lever
        )
        return np.array(
            [
                loads.x + self._opposed(pull_x),
                loads.y + self._opposed(pull_y),
                loads.moment * lie.cos - loads.stretch * lie.sin + turning,
            ]
        )

    def lengthening(self, lie: Lie, move: Array) -> Array:
        """How far each member's ends go apart in a small move of the parts."""
        move = _with_fixed(move, axis=1)
        first, second = (move.take(end.part, axis=1) for end in self.members[:2])
        shift = lie.along_x * (second[0] - first[0]) + lie.along_y * (second[1] - first[1])
        return shift + lie.second.lever * second[2] - lie.first.lever * first[2]

    def stiffness(self, lie: Lie, tension: Array, axial: Array, loads: Loads) -> Array:
        """The blocks of the matrix. A member is `axial` stiff along itself, and T/l across."""
        across = tension / lie.distance
        excess = axial - across
        excess_x, excess_y = excess * lie.along_x, excess * lie.along_y
        xx, xy, yy = (
            excess_x * lie.along_x + across,
            excess_x * lie.along_y,
            excess_y * lie.along_y + across,
        )
        count = len(self.parts.x)
        blocks = np.zeros((3, 3, self.elimination.block_count, tension.shape[1]))
        own, links = blocks[:, :, :count], blocks[:, :, count:]
        for (row, column), values in (((0, 0), xx), ((0, 1), xy), ((1, 1), yy)):
            own[row, column] = self.on_both(values)
            links[row, column] = self._on_links(values)
        links[1, 0] = links[0, 1]
        own[2, 2] = (loads.moment * lie.sin + loads.stretch * lie.cos) * self._is_body

        columns = []
        ends = zip((lie.first, lie.second), self._on_node, (self.on_first, self.on_second), (1, -1))
        for end, on_node, add, sign in ends:
            by_x = excess_x * end.lever - across * end.arm_y
            by_y = excess_y * end.lever + across * end.arm_x
            straightening = tension * (end.arm_x * lie.along_x + end.arm_y * lie.along_y)
            own[0, 2] += add(by_x)
            own[1, 2] += add(by_y)
            own[2, 2] += add(
                excess * end.lever**2 + across * (end.arm_x**2 + end.arm_y**2 + on_node)
            )
            own[2, 2] += sign * add(straightening)
            columns.append(self._on_links(np.array([by_x, by_y])))
        links[2, :2], links[:2, 2] = columns
        first, second = lie.first, lie.second
        shared = (
            first.arm_x * second.arm_x + first.arm_y * second.arm_y + np.multiply(*self._on_node)
        )
        links[2, 2] = self._on_links(excess * first.lever * second.lever + across * shared)
        return blocks


def _with_fixed(by_part: Array, axis: int = 0) -> Array:
    """The values with zeros after them, which are what the index FIXED finds."""
    shape = list(by_part.shape)
    shape[axis] = 1
    return np.concatenate([by_part, np.zeros(shape, by_part.dtype)], axis=axis)


def _reversed(members: Members, chosen: Array) -> Members:
    def end(usual: Points, other: Points) -> Points:
        places = (np.where(chosen[:, None], b, a) for a, b in zip(usual[1:], other[1:]))
        return Points(np.where(chosen, other.part, usual.part), *places)

    first, second = members.first, members.second
    return members._replace(first=end(first, second), second=end(second, first))
