"""The depths on a grid, for the many small questions that placing a chain asks."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...site.depths import DepthModel

_TILE = 48  # m, at one reading each metre


class Bed:
    """Each tile is read once, when it is first needed."""

    def __init__(self, depths: DepthModel) -> None:
        self._depths = depths
        self._tiles: dict[tuple[int, int], Array] = {}

    def range_at(self, points: Array) -> Array:
        """(n, 2): the least and the greatest depth [m] at (n, 2) points; NaN where unknown."""
        tiles, within = np.divmod(points, _TILE)
        keys = [(int(x), int(y)) for x, y in tiles.tolist()]
        cells = within.astype(int).clip(max=_TILE - 1)
        corners = np.array(
            [self._tile(key)[i : i + 2, j : j + 2] for key, (i, j) in zip(keys, cells.tolist())]
        )
        east, north = (within - cells).T[..., None]
        along = corners[:, 0] + (corners[:, 1] - corners[:, 0]) * east[..., None]
        return along[:, 0] + (along[:, 1] - along[:, 0]) * north

    def _tile(self, key: tuple[int, int]) -> Array:
        if key not in self._tiles:
            axes = (corner * _TILE + np.arange(_TILE + 1.0) for corner in key)
            nodes = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
            least = self._depths.least_at(nodes)
            greatest = self._depths.at(nodes) if self._depths.areas else least
            self._tiles[key] = np.stack([least, greatest], axis=-1)
        return self._tiles[key]
