"""What the solver is given, and what it returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from .curves import Curves
from .members import Members


class Parts(NamedTuple):
    """By part."""

    is_node: Mask  # a node is drawn on its floor
    x: Array  # of a node, or of the point that a body turns about
    y: Array
    radius: Array  # how far a body reaches from that point


class Loads(NamedTuple):
    """By (part, case). Loads keep their size and direction, while their points move with a body.

    For forces F at arms r, the moment at an anticlockwise yaw ψ is moment·cos ψ − stretch·sin ψ.
    """

    x: Array
    y: Array
    moment: Array  # Σ r × F on a body; on a node, the upward force
    stretch: Array  # Σ r · F on a body


@dataclass(frozen=True, eq=False)
class Network:
    parts: Parts
    members: Members
    curves: Curves
    loads: Loads

    @property
    def case_count(self) -> int:
        return self.loads.x.shape[1]


class Start(NamedTuple):
    """Where the solver sets out from. A value that is NaN is taken as drawn."""

    pose: Array  # (3, part, case)
    tension: Array  # (member, case)


class Settled(NamedTuple):
    """NaN marks all that is joined to a part which found no balance, in that case."""

    pose: Array  # (3, part, case): shifts in x and y, then a body's yaw or a node's rise
    tension: Array  # (member, case)
    slack: Array  # (member, case): how much further its ends could go apart with no tension
    reach: Array  # (3, member, case): from each member's first point to its second
    at_fault: Mask  # (part, case): the parts that were furthest from their balance

    @property
    def pull(self) -> Array:
        """(3, member, case): the force on each member's first point."""
        distance = np.sqrt((self.reach**2).sum(axis=0))
        return self.reach * self.tension / np.where(distance > 0, distance, 1.0)

    def put(self, parts: Indices, members: Indices, found: Settled) -> None:
        rows = (parts, members, members, members, parts)
        for values, own, new in zip(self, rows, found):
            values[..., own, :] = new
