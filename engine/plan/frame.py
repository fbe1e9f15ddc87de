"""The engine's local frame: metres, scale 1, y to true north, centred on the plan."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from shapely import geometry as shapes
from shapely.geometry.base import BaseGeometry

from ..arrays import Array

WGS84 = "EPSG:4326"


class Projector(Protocol):
    """Coordinate operations, by pyproj on the command line and by QGIS in the plugin.

    A CRS is WKT, an authority code or a PROJ string. Points are (n, 2), east or
    longitude first.
    """

    def transform(self, source: str, target: str, points: Array) -> Array:
        """The points in `target`; NaN or infinite for those that cannot be transformed."""

    def is_ballpark(self, source: str, target: str, longitude: float, latitude: float) -> bool:
        """Whether the shift between the two datums is unknown at that place."""


@dataclass(frozen=True)
class Frame:
    longitude: float
    latitude: float
    projector: Projector

    @property
    def crs(self) -> str:
        return (
            f"+proj=tmerc +lat_0={self.latitude:.6f} +lon_0={self.longitude:.6f} +k=1 "
            "+x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs"
        )

    def to_local(self, crs: str, points: Array) -> Array:
        return self.projector.transform(crs, self.crs, points)

    def from_local(self, crs: str, points: Array) -> Array:
        return self.projector.transform(self.crs, crs, points)


def transform_geometries(
    geometries: Sequence[BaseGeometry | None], source: str, target: str, projector: Projector
) -> list[BaseGeometry | None]:
    """The geometries in `target`, without Z. One that is empty or out of reach becomes None.

    All vertices go through the projector in one call, which is where the time would go.
    """
    paths = [coordinate_paths(geometry) for geometry in geometries]
    flat = [path for feature in paths for path in feature]
    if not flat:
        return [None] * len(geometries)
    moved = projector.transform(source, target, np.concatenate(flat))
    pieces = iter(np.split(moved, np.cumsum([len(path) for path in flat])[:-1]))
    transformed: list[BaseGeometry | None] = []
    for geometry, feature in zip(geometries, paths):
        new_paths = [next(pieces) for _ in feature]
        usable = bool(new_paths) and all(np.isfinite(path).all() for path in new_paths)
        transformed.append(_rebuild(geometry, new_paths) if usable else None)
    return transformed


def map_vertices(geometry: BaseGeometry, move: Callable[[Array], Array]) -> BaseGeometry:
    """The geometry with `move` applied to the (n, 2) vertices of each of its paths."""
    return _rebuild(geometry, [move(path) for path in coordinate_paths(geometry)])


def coordinate_paths(geometry: BaseGeometry | None) -> list[Array]:
    """The (n, 2) vertices of each point, line and ring in a geometry."""
    if geometry is None or geometry.is_empty:
        return []
    if hasattr(geometry, "geoms"):
        return [path for part in geometry.geoms for path in coordinate_paths(part)]
    if isinstance(geometry, shapes.Polygon):
        return [np.array(ring.coords)[:, :2] for ring in (geometry.exterior, *geometry.interiors)]
    return [np.array(geometry.coords)[:, :2]]


def _rebuild(template: BaseGeometry, paths: list[Array]) -> BaseGeometry:
    """A geometry like `template`, taking its vertices off the front of `paths`."""
    if hasattr(template, "geoms"):
        parts = [_rebuild(part, paths) for part in template.geoms if not part.is_empty]
        return type(template)(parts)
    if isinstance(template, shapes.Polygon):
        shell = paths.pop(0)
        return shapes.Polygon(shell, [paths.pop(0) for _ in template.interiors])
    if isinstance(template, shapes.Point):
        return shapes.Point(paths.pop(0)[0])
    return shapes.LineString(paths.pop(0))
