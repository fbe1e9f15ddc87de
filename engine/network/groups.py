"""Values by system, from and to (row, case) arrays whose rows each belong to a system."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, Mask


class Groups:
    def __init__(self, system: Indices, count: int) -> None:
        self._system, self._count = system, count
        # Systems of one size are taken together, as a (place, system) table of rows.
        order, sizes = np.argsort(system, kind="stable"), np.bincount(system, minlength=count)
        firsts = np.cumsum(sizes) - sizes
        alike = {size: np.flatnonzero(sizes == size) for size in np.unique(sizes[sizes > 0])}
        self._tables = [
            (own, order[firsts[own] + np.arange(size)[:, None]]) for size, own in alike.items()
        ]

    def spread(self, by_system: Array) -> Array:
        return by_system.take(self._system, axis=0)

    def greatest(self, values: Array) -> Array:
        """Or 0, for a system with no rows. NaN spreads."""
        greatest = np.zeros((self._count, values.shape[1]), dtype=values.dtype)
        for systems, rows in self._tables:
            greatest[systems] = values.take(rows, axis=0).max(axis=0)
        return greatest

    def any(self, chosen: Mask) -> Mask:
        return (
            self.greatest(chosen)
            if chosen.any()
            else np.zeros((self._count, chosen.shape[1]), bool)
        )
