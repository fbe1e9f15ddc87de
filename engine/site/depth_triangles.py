"""A Delaunay triangulation of scattered points."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from ..arrays import Array, Indices, cross, norm

# The squares of a regular grid have two equally good diagonals, and rounding would choose.
# A slight shear makes every machine choose the same one, and changes no interpolated value.
_SHEAR = np.array([[1.0, 0.0], [1e-3, 1.0003]])
_STRIP = 10.0  # m
_ON_EDGE = 1e-7  # of a triangle's size
_MANY_TRIANGLES = 20_000  # scipy's search first inverts each one, which then takes too long
_MOST_STEPS = 200  # of a walk, which rounding could lead in a circle among flat triangles


class Triangles:
    """Raises scipy's QhullError if the points enclose no area."""

    def __init__(self, points: Array) -> None:
        self.points = points
        self._delaunay = Delaunay(points @ _SHEAR)
        self.corners: Indices = self._delaunay.simplices
        self.neighbours: Indices = self._delaunay.neighbors  # opposite each corner; -1 for none

    def centres(self) -> Array:
        return self.points[self.corners].mean(axis=1)

    def longest_sides(self) -> Array:
        corners = self.points[self.corners]
        return norm(corners - np.roll(corners, 1, axis=1)).max(axis=1)

    def range_around(self, values: Array) -> tuple[Array, Array]:
        """The least and the greatest value among each point's neighbours; NaN if it has none."""
        starts, neighbours = self._delaunay.vertex_neighbor_vertices
        joined = np.diff(starts) > 0
        low, high = np.full((2, len(values)), np.nan)
        low[joined] = np.minimum.reduceat(values[neighbours], starts[:-1][joined])
        high[joined] = np.maximum.reduceat(values[neighbours], starts[:-1][joined])
        return low, high

    def containing(self, points: Array) -> Indices:
        """The triangle around each point, or -1."""
        return self._walk(points) if len(self.corners) > _MANY_TRIANGLES else self._search(points)

    def weights(self, triangles: Indices, points: Array) -> Array:
        """The share (n, 3) of each corner in the linear interpolation at a point."""
        areas = self._areas(triangles, points)
        return areas / areas.sum(axis=1, keepdims=True)

    def _search(self, points: Array) -> Indices:
        # scipy walks from each point to the next, so it is quickest to go up and down strips.
        strips = np.floor(points[:, 0] / _STRIP)
        order = np.lexsort((points[:, 1] * (1 - 2 * (strips % 2)), strips))
        found = np.empty(len(points), dtype=int)
        found[order] = self._delaunay.find_simplex(points[order] @ _SHEAR, tol=_ON_EDGE)
        return found

    def _walk(self, points: Array) -> Indices:
        """From the nearest corner, each point crosses the side that it lies furthest beyond."""
        tree, triangle_at_corner = self._starts
        found = np.full(len(points), -1)
        walking = np.flatnonzero(np.isfinite(points).all(axis=1))
        found[walking] = triangle_at_corner[tree.query(points[walking])[1]]
        for _ in range(_MOST_STEPS):
            areas = self._areas(found[walking], points[walking])
            size = areas.sum(axis=1)
            goes_on = (areas.min(axis=1) < -_ON_EDGE * size) | (size <= 0)
            walking, sides = walking[goes_on], areas[goes_on].argmin(axis=1)
            found[walking] = self.neighbours[found[walking], sides]
            walking = walking[found[walking] >= 0]
            if not len(walking):
                return found
        found[walking] = self._search(points[walking])
        return found

    @cached_property
    def _starts(self) -> tuple[cKDTree, Indices]:
        triangle_at_corner = np.zeros(len(self.points), dtype=int)
        triangle_at_corner[self.corners] = np.arange(len(self.corners))[:, None]
        return cKDTree(self.points, balanced_tree=False, compact_nodes=False), triangle_at_corner

    def _areas(self, triangles: Indices, points: Array) -> Array:
        """Twice the area between a point and each side; negative if it lies beyond that side."""
        arms = self.points[self.corners[triangles]] - points[:, None]
        return cross(np.roll(arms, -1, axis=1), np.roll(arms, -2, axis=1))
