"""A feature's geometry, read as the points, paths or outlines that its role needs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely import geometry as shapes
from shapely.geometry.base import BaseGeometry
from shapely.ops import linemerge

from ..arrays import Array, norm
from ..language import translatable
from ..plan.frame import coordinate_paths

_CLOSING_GAP = 0.05  # m; a polyline whose ends are nearer is closed
_LEAST_AREA = 1e-4  # m²
_LARGEST_SYMBOL = 20.0  # m; a bigger outline is no drawing of a block, buoy or fitting
_FLAT_CAP, _MITRE_JOIN = 2, 2

NO_GEOMETRY = translatable("{feature} has no geometry. Draw it, or delete it.")
_NOT_A_POINT = translatable(
    "{feature} is neither a point nor a small closed outline. Redraw it, or move it to its layer."
)
_NOT_A_LINE = translatable("{feature} is not a line. Redraw it, or move it to its layer.")
_NOT_AN_AREA = translatable(
    "{feature} is not a polygon or a closed line. Redraw it, or move it to its layer."
)
_INVALID = translatable(
    "{feature} is an invalid polygon: it crosses itself or has no area. Redraw it."
)


@dataclass(frozen=True)
class Part:
    """A faulty part keeps its rough place, so that what it would have loaded can be found."""

    vertices: Array  # (n, 2); an outline is closed
    polygon: BaseGeometry | None = None  # of an outline
    fault: str = ""  # a translatable message with {feature} in it
    from_centre_line: bool = False


def point_parts(geometry: BaseGeometry, *_: object) -> list[Part]:
    """Points, or the outlines of things drawn to scale."""
    parts = []
    for piece in _pieces(geometry):
        vertices = coordinate_paths(piece)[0]
        usable = len(vertices) == 1 or _is_small_outline(vertices)
        parts.append(Part(vertices, fault="" if usable else _NOT_A_POINT))
    return parts


def _is_small_outline(vertices: Array) -> bool:
    return _is_closed(vertices) and np.ptp(vertices, axis=0).max() <= _LARGEST_SYMBOL


def path_parts(geometry: BaseGeometry, *_: object) -> list[Part]:
    parts = []
    for piece in _pieces(geometry):
        vertices = coordinate_paths(piece)[0]
        if isinstance(piece, shapes.LineString):
            parts.append(Part(vertices))
        else:
            parts.append(Part(np.concatenate([vertices, vertices[-1:]]), fault=_NOT_A_LINE))
    return parts


def area_parts(geometry: BaseGeometry, *_: object) -> list[Part]:
    return outline_parts(geometry)


def outline_parts(geometry: BaseGeometry, line_width: float | None = None) -> list[Part]:
    """Polygons and closed lines. Given a width, open lines are centre lines."""
    parts, centre_lines = [], []
    for piece in _pieces(geometry):
        vertices = coordinate_paths(piece)[0]
        if isinstance(piece, shapes.Polygon):
            parts.append(_outline(piece, vertices))
        elif _is_closed(vertices):
            closed = np.concatenate([vertices[:-1], vertices[:1]])
            parts.append(_outline(shapes.Polygon(closed), closed))
        elif line_width is not None and piece.length > 0:
            centre_lines.append(piece)
        else:
            parts.append(_rough_outline(piece, _NOT_AN_AREA))
    if centre_lines and line_width is not None:
        deck = shapes.MultiLineString(centre_lines).buffer(
            line_width / 2, cap_style=_FLAT_CAP, join_style=_MITRE_JOIN
        )
        parts += [Part(coordinate_paths(p)[0], p, from_centre_line=True) for p in _pieces(deck)]
    return parts


def _pieces(geometry: BaseGeometry) -> list[BaseGeometry]:
    """Single shapes. Lines of one feature that join end to end are one."""
    if isinstance(geometry, shapes.MultiLineString) and len(geometry.geoms) > 1:
        merged = linemerge(geometry)
        geometry = geometry if merged.is_empty else merged
    if not hasattr(geometry, "geoms"):
        return [] if geometry.is_empty else [geometry]
    nested = isinstance(geometry, shapes.GeometryCollection)
    return [piece for part in geometry.geoms for piece in (_pieces(part) if nested else [part])]


def _is_closed(vertices: Array) -> bool:
    return len(vertices) >= 4 and bool(norm(vertices[0] - vertices[-1]) <= _CLOSING_GAP)


def _outline(polygon: BaseGeometry, vertices: Array) -> Part:
    if polygon.is_valid and polygon.area >= _LEAST_AREA:
        return Part(vertices, polygon)
    return _rough_outline(polygon, _INVALID)


def _rough_outline(piece: BaseGeometry, fault: str) -> Part:
    hull = piece.convex_hull.buffer(_CLOSING_GAP, 1)
    return Part(coordinate_paths(hull)[0], hull, fault)
