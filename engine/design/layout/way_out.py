"""Which berths have a way to open water, wide and deep enough for their boats."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import ndimage
from shapely.geometry import box
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union

from ...arrays import Array, Mask
from ...geometry import contains
from .berths import Berth
from .water import Water, strip_grid

_CELL = 1.0  # m
_DEPTH_CELLS = 3  # cells each way that share one reading of the depth
_OPEN = 100.0  # m beyond the outermost berth, where a boat is out of the marina; our own judgement
_MOST_CELLS = 6_000_000  # a larger basin gets larger cells


def has_way_out(berths: Sequence[Berth], water: Water) -> Mask:
    """The berths are in the water already. Water of unknown depth is taken as passable."""
    found = np.zeros(len(berths), dtype=bool)
    around = [box(*berth.outline.bounds).buffer(_OPEN, 1).envelope for berth in berths]
    basins = unary_union(around)
    origins = np.array([berth.origin for berth in berths])
    for basin in getattr(basins, "geoms", [basins]) if berths else []:
        mine = np.flatnonzero(contains(basin, origins))
        found[mine] = _Basin(basin.bounds, water).lets_out([berths[index] for index in mine])
    return found


class _Basin:
    """A grid of cells, each with its depth and its distance from all that is in the way."""

    def __init__(self, bounds: Sequence[float], water: Water) -> None:
        self._water, self._corner = water, np.array(bounds[:2])
        size = np.array(bounds[2:]) - self._corner
        self._cell = max(_CELL, float(np.sqrt(size.prod() / _MOST_CELLS)))
        counts = np.ceil(size / self._cell / _DEPTH_CELLS).astype(int) * _DEPTH_CELLS
        axes = (low + (np.arange(n) + 0.5) * self._cell for low, n in zip(self._corner, counts))
        self._centres = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
        free = np.ones(counts, dtype=bool)
        for shapes in (water.decks, water.berths):
            for shape, _ in shapes.around(box(*bounds), 0):
                self._block(free, shape)
        self._clearance = ndimage.distance_transform_edt(free) * self._cell
        sounded = self._centres[1::_DEPTH_CELLS, 1::_DEPTH_CELLS]
        self._depth = np.kron(
            water.depths.least_at(sounded) + water.low, np.ones((_DEPTH_CELLS, _DEPTH_CELLS))
        )

    def lets_out(self, berths: Sequence[Berth]) -> Mask:
        open_to: dict[tuple[float, float], Mask] = {}
        found = []
        for berth in berths:
            needed = self._water.needed_depth(berth.draught)
            boat = float(np.ceil(berth.width)), float(np.ceil(needed * 10 - 1e-6) / 10)
            if boat not in open_to:
                open_to[boat] = self._open_water(*boat)
            ahead = strip_grid(*berth.way_out(self._water.settings["berth.fairway"]))
            found.append(open_to[boat][tuple(self._cells(ahead).T)].any())
        return np.array(found, dtype=bool)

    def _open_water(self, width: float, depth: float) -> Mask:
        """All that joins the grid's edge or, in a closed lake, the largest stretch of water."""
        labels, count = ndimage.label((self._clearance >= width / 2) & ~(self._depth < depth))
        is_open = np.zeros(count + 1, dtype=bool)
        is_open[np.concatenate([labels[0], labels[-1], labels[:, 0], labels[:, -1]])] = True
        if count and not is_open[1:].any():
            is_open[np.bincount(labels.ravel())[1:].argmax() + 1] = True
        is_open[0] = False
        return is_open[labels]

    def _block(self, free: Mask, shape: BaseGeometry) -> None:
        """Grown by half a cell, so that a thin finger leaves no holes."""
        grown = shape.buffer(self._cell / 2, 1)
        (west, south), (east, north) = self._cells(np.reshape(grown.bounds, (2, 2)))
        window = np.s_[west : east + 1, south : north + 1]
        inside = contains(grown, self._centres[window].reshape(-1, 2))
        free[window] &= ~inside.reshape(free[window].shape)

    def _cells(self, points: Array) -> np.ndarray:
        last = np.array(self._centres.shape[:2]) - 1
        return ((points - self._corner) // self._cell).clip(0, last).astype(int)
