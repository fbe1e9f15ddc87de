"""Linear interpolation between soundings and contours, on triangles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Array, Indices, Mask
from .depth_contours import resample, slope_terraces
from .depth_triangles import Triangles
from .land import Land

SAME_PLACE = 0.01  # m; readings within one such cell are repeats
_NO_WEIGHT = 1e-6
_MOST_SOUNDINGS = 200_000  # more are averaged in cells, to keep the triangulation to seconds
_FINEST_CELL = 0.25  # m
# An estimate of what a harbour's bed does not do. It only raises a question.
_LEAST_SPIKE = 1.5  # m beyond all the neighbouring readings
_SPIKE_RATIO = 2.0  # times the range of those readings


class Shore:
    """Where land parts a point from the corners of its triangle."""

    def __init__(self, triangles: Triangles, land: Land) -> None:
        self._triangles, self._land = triangles, land
        # Few triangles reach the shore, and each is looked at once, when first used.
        self._is_seen, self._is_ashore = np.zeros((2, len(triangles.corners)), dtype=bool)

    def hides(self, found: Indices, points: Array) -> Mask:
        """(point, corner), for points in the triangles `found`."""
        new = np.unique(found[~self._is_seen[found]])
        if len(new):
            corners = self._corners(new)
            sides = corners.reshape(-1, 2), np.roll(corners, 1, axis=1).reshape(-1, 2)
            self._is_ashore[new] = self._land.is_met_by(*sides).reshape(-1, 3).any(axis=1)
            self._is_seen[new] = True
        hidden, near = np.zeros((len(points), 3), dtype=bool), self._is_ashore[found]
        if near.any():
            rays = points[near].repeat(3, axis=0), self._corners(found[near]).reshape(-1, 2)
            hidden[near] = self._land.lies_between(*rays).reshape(-1, 3)
        return hidden

    def _corners(self, found: Indices) -> Array:
        return self._triangles.points[self._triangles.corners[found]]


@dataclass(frozen=True, eq=False)
class CellMeans:
    """The soundings, averaged where they repeat or are too many to triangulate."""

    points: Array
    cell: float  # m
    scatter: float  # m, the greatest difference within a cell


@dataclass(frozen=True, eq=False)
class Mesh:
    triangles: Triangles | None  # None if the points enclose no area
    values: Array  # at each point
    spans: Array  # m, the gap that each triangle bridges; infinite where it would extrapolate
    spacing: float  # m, the median gap
    cell: float  # m, the side of the cells in which soundings were averaged
    scatter: float  # m, the greatest difference between readings that were averaged

    def at(self, points: Array, max_gap: float, shore: Shore | None = None) -> Array:
        """Values at (n, 2) points; NaN outside the triangles and in those over `max_gap` [m].

        Also NaN where land lies between a point and a reading that its value would come from.
        """
        result = np.full(len(points), np.nan)
        if self.triangles is not None:
            found = self.triangles.containing(points)
            known = (found >= 0) & (self.spans[found] <= max_gap)
            weights = self.triangles.weights(found[known], points[known])
            corners = self.triangles.corners[found[known]]
            values = weights * self.values[corners]
            if shore is not None:
                beyond = shore.hides(found[known], points[known])
                values[beyond & (weights > _NO_WEIGHT)] = np.nan
            result[known] = values.sum(axis=1)
        return result

    def spikes(self) -> Indices:
        """Points that stand far above or below all their neighbours, the worst first."""
        if self.triangles is None:
            return np.empty(0, dtype=int)
        low, high = self.triangles.range_around(self.values)
        excess = np.maximum(low - self.values, self.values - high)
        found = np.flatnonzero(excess > np.maximum(_LEAST_SPIKE, _SPIKE_RATIO * (high - low)))
        return found[np.argsort(-excess[found])]


def build_mesh(means: CellMeans, contours: Sequence[Array]) -> Mesh:
    """Triangulate local (x, y, value) soundings and contour lines together."""
    soundings, cell = means.points, means.cell
    vertices, step = resample(contours)
    points, merged, scatter = _average_in_cells(np.concatenate([vertices, soundings]), SAME_PLACE)
    scatter = max(scatter, means.scatter)
    try:
        triangles = Triangles(points[:, :2])
    except (RuntimeError, ValueError):  # the first is the base of scipy's QhullError
        return Mesh(None, points[:, 2], np.empty(0), 0.0, cell, scatter)
    spans = triangles.longest_sides()
    if not contours:
        return Mesh(triangles, points[:, 2], spans, float(np.median(spans)), cell, scatter)

    on_contour = np.isin(np.arange(len(points)), merged[: len(vertices)])
    added, to_next_level = slope_terraces(triangles, points[:, 2], on_contour, step)
    sloping = np.ptp(points[triangles.corners, 2], axis=1) > 0
    spacing = float(np.median(spans[sloping])) if sloping.any() else 0.0
    spans = np.maximum(spans, to_next_level)
    if len(added):
        points = np.concatenate([points, added])
        coarse, triangles = triangles, Triangles(points[:, :2])
        spans = spans[coarse.containing(triangles.centres())]  # added points close no gap
    return Mesh(triangles, points[:, 2], spans, spacing, cell, scatter)


def cell_means(soundings: Array) -> CellMeans:
    cell = _cell_size(soundings)
    points, _, scatter = _average_in_cells(soundings, cell)
    return CellMeans(points, cell, scatter)


def _cell_size(soundings: Array) -> float:
    if len(soundings) <= _MOST_SOUNDINGS:
        return SAME_PLACE
    # Start from cells that would be few enough even if the soundings filled their whole extent.
    extent, cells = np.ptp(soundings[:, :2], axis=0), [_FINEST_CELL]
    while np.prod(extent / cells[-1] + 2) > _MOST_SOUNDINGS:
        cells.append(cells[-1] * 2**0.5)
    while len(cells) > 1 and len(pd.unique(_cell_keys(soundings, cells[-2]))) <= _MOST_SOUNDINGS:
        cells.pop()
    return cells[-1]


def _cell_keys(points: Array, cell: float) -> Indices:
    column, row = np.round(points[:, :2] / cell).astype(np.int64).T
    return column * 2**32 + row


def _average_in_cells(points: Array, cell: float) -> tuple[Array, Indices, float]:
    """Each cell's mean point, which keeps a plane exact; each point's cell; the widest scatter."""
    cells, _ = pd.factorize(_cell_keys(points, cell), sort=True)
    by_cell = pd.DataFrame(points).groupby(cells)
    first, values = by_cell.first().to_numpy(), by_cell[2]
    offsets = points - first[cells]  # so that equal values stay exactly equal
    sums = np.column_stack([np.bincount(cells, column, len(first)) for column in offsets.T])
    scatter = float((values.max() - values.min()).to_numpy().max(initial=0.0))
    return first + sums / np.bincount(cells)[:, None], cells, scatter
