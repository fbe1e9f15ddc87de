"""How the vertices of a feature are moved, in the local frame."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from shapely.geometry import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, left_of, norm
from ..plan.frame import map_vertices

SAME_POINT = 1e-3  # m


@dataclass(frozen=True, eq=False)
class Motion:
    """A turn about `pivot`, and then a step."""

    step: Array  # m
    turn: float = 0.0  # radians, anticlockwise
    pivot: Array | tuple[float, float] = (0.0, 0.0)

    def of(self, points: Array) -> Array:
        arms = points - self.pivot
        turned = arms * np.cos(self.turn) + left_of(arms) * np.sin(self.turn)
        return turned + self.pivot + self.step


@dataclass(frozen=True, eq=False)
class Shift:
    """A motion of a whole feature, or of some points of a line."""

    motion: Motion
    only: Array | None = None  # (n, 2); one that lies between two vertices becomes a vertex

    def takes(self, points: Array) -> np.ndarray:
        if self.only is None:
            return np.ones(len(points), dtype=bool)
        return (norm(points[:, None] - self.only) < SAME_POINT).any(axis=1)

    def of(self, points: Array) -> Array:
        return np.where(self.takes(points)[:, None], self.motion.of(points), points)

    def new_vertices(self, vertices: Array) -> Array:
        """Those of its points that a line with these vertices lacks."""
        if self.only is None:
            return np.zeros((0, 2))
        return self.only[(norm(self.only[:, None] - vertices) >= SAME_POINT).all(axis=1)]

    def of_shape(self, shape: BaseGeometry) -> BaseGeometry:
        if self.only is not None:
            lines = [self._with_vertices(line) for line in getattr(shape, "geoms", [shape])]
            shape = MultiLineString(lines) if hasattr(shape, "geoms") else lines[0]
        return map_vertices(shape, self.of)

    def _with_vertices(self, line: BaseGeometry) -> BaseGeometry:
        vertices = np.array(line.coords)
        for point in self.new_vertices(vertices):
            start, end = vertices[:-1], vertices[1:]
            detour: Array = norm(point - start) + norm(end - point) - norm(end - start)
            if detour.min() < SAME_POINT:
                vertices = np.insert(vertices, detour.argmin() + 1, point, axis=0)
        return LineString(vertices)


@dataclass(frozen=True, eq=False)
class Steps(Motion):
    """A step of its own for each of some `points`. Any other point follows the nearest."""

    points: Array = field(default_factory=lambda: np.zeros((1, 2)))

    def of(self, points: Array) -> Array:
        return points + self.step[norm(points[:, None] - self.points).argmin(axis=1)]
