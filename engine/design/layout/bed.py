"""The depths on a grid, for the many small questions that placing a chain asks."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...site.depths import DepthModel

_TILE = 48  # m, at one reading each metre
_CORNERS = np.indices((2, 2))[:, None]  # steps east and north, to the four corners of a cell


class Bed:
    """Each tile is read once, when it is first needed."""

    def __init__(self, depths: DepthModel) -> None:
        self._depths = depths
        self._tiles: dict[tuple[int, int], Array] = {}

    def range_at(self, points: Array) -> Array:
        """(n, 2): the least and the greatest depth [m] at (n, 2) points; NaN where unknown."""
        tiles, within = np.divmod(points, _TILE)
        cells = within.astype(int).clip(max=_TILE - 1)
        columns, rows = cells.T[..., None, None] + _CORNERS
        corners = np.empty((len(points), 2, 2, 2))
        for x, y in set(map(tuple, tiles.tolist())):
            mine = (tiles[:, 0] == x) & (tiles[:, 1] == y)
            corners[mine] = self._tile((int(x), int(y)))[columns[mine], rows[mine]]
        east, north = (within - cells).T[..., None]
        along = corners[:, 0] + (corners[:, 1] - corners[:, 0]) * east[..., None]
        return along[:, 0] + (along[:, 1] - along[:, 0]) * north

    def _tile(self, key: tuple[int, int]) -> Array:
        if key not in self._tiles:
            axes = (corner * _TILE + np.arange(_TILE + 1.0) for corner in key)
            nodes = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
            self._tiles[key] = self._depths.range_at(nodes)
        return self._tiles[key]
