"""A network as it is put together, kind by kind, and its results as they are read back."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..arrays import Array, Indices
from ..network import Curves, Loads, Members, Network, Parts, knot_pulls


class Assembly:
    """Each kind of member has a name, and the marina's own number for each of its members."""

    def __init__(self, parts: Parts, case_count: int) -> None:
        self.parts = parts
        self.loads = Loads(*np.zeros((4, len(parts.x), case_count)))
        self.curves = Curves(np.zeros((0, len(knot_pulls()))))
        self._members: list[Members] = []
        self._kinds: dict[str, tuple[Indices, slice]] = {}

    def add(self, kind: str, items: Indices, members: Members) -> None:
        start = sum(earlier.size for earlier in self._members)
        self._members.append(members)
        self._kinds[kind] = (items, slice(start, start + members.size))

    def network(self) -> Network:
        return Network(self.parts, Members.joined(self._members), self.curves, self.loads)

    def read(self, kind: str, values: Array, count: int, absent: float = 0.0) -> Array:
        """The solver's (member, case) or (axis, member, case) values, as (case, item[, axis])."""
        items, rows = self._kinds[kind]
        by_item = np.full((*values.shape[:-2], count, values.shape[-1]), absent)
        by_item[..., items, :] = values[..., rows, :]
        return np.ascontiguousarray(by_item.T)

    def by_member(self, by_kind: Mapping[str, Array]) -> Array:
        """The reverse of `read`, for (case, item) values. A kind that is not given gets NaN."""
        values = np.full((sum(m.size for m in self._members), self.loads.x.shape[1]), np.nan)
        for kind, by_item in by_kind.items():
            items, rows = self._kinds[kind]
            values[rows] = by_item[:, items].T
        return values
