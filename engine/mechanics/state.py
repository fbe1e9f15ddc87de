"""The marina as it has settled: where each part lies, and what each member carries."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, greater

_EVERY = slice(None)


class State(NamedTuple):
    """By (case, item, axis), in newtons, metres and radians. NaN is unknown.

    A pose is a shift east and north, then an anticlockwise yaw, or a node's rise. A pull is
    east, north and up, and acts on the member's holder. What is absent carries nothing.
    """

    body_pose: Array
    boat_pose: Array  # by berth; 0 for a boat that does not lie on its own lines
    node_pose: Array  # by point of the ground chains
    hanging_pull: Array  # horizontal, at the top
    hanging_reach: Array  # from the foot to the top, in plan
    rope_pull: Array
    link_pull: Array  # on the link's first point, by which it is known
    pile_pull: Array  # horizontal, by the pontoon that it guides
    hinge_pull: Array  # horizontal
    fender_push: Array  # on the hull, by contact
    fender_gap: Array  # (case, contact)

    def worse(self, other: State) -> State:
        """Item by item, the greater force or movement, and the smaller gap."""
        vectors = map(greater, self[:-1], other[:-1])
        return State._make([*vectors, np.minimum(self.fender_gap, other.fender_gap)])

    def or_else(self, other: State) -> State:
        """With the other's values where these are unknown."""
        return State._make(np.where(np.isnan(own), theirs, own) for own, theirs in zip(self, other))


class Settlement(NamedTuple):
    together: State
    alone: State  # each boat with no shelter, its holders staying where they settled together

    def in_cases(self, cases: Indices) -> Settlement:
        together = State._make(values[cases] for values in self.together)
        if self.alone is self.together:
            return Settlement(together, together)
        return Settlement(together, State._make(values[cases] for values in self.alone))

    def put(self, cases: Indices, found: Settlement) -> None:
        for state, new in zip(self, found):
            for values, new_values in zip(state, new):
                values[cases] = new_values

    @classmethod
    def joined(cls, runs: Sequence[Settlement], cases: Indices | slice = _EVERY) -> Settlement:
        """Some of the cases of several runs, end to end."""

        def of(states: Sequence[State]) -> State:
            return State._make(np.concatenate(arrays)[cases] for arrays in zip(*states))

        together = of([run.together for run in runs])
        if all(run.alone is run.together for run in runs):
            return cls(together, together)
        return cls(together, of([run.alone for run in runs]))
