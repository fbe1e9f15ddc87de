"""Land from a coastline and from the outlines of inland water."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from shapely.geometry import LineString, MultiLineString, Point
from shapely.geometry.base import BaseGeometry
from shapely.ops import linemerge, nearest_points, polygonize, unary_union

from ...arrays import left_of, norm, unit
from ...geometry import contains
from ...site.land import polygons_of
from .place import parts_of

_ASIDE = 0.05  # m from the coastline, where its two sides are told apart
_OVERSHOOT = 1.0  # m past the window's edge, so that the two are sure to cross


def land_within(
    window: BaseGeometry, coastlines: Sequence[BaseGeometry], waters: Sequence[BaseGeometry]
) -> BaseGeometry:
    """What lies to the left of the coastlines, less the waters. With no coast, all but them."""
    lines = [line for coast in coastlines for line in parts_of(coast) if line.intersects(window)]
    water = unary_union([polygons_of(shape) for shape in waters])
    if not lines:
        return polygons_of(window.difference(water) if water.intersects(window) else None)
    edges = unary_union([window.exterior, *lines, *loose_ends(window, lines)])
    faces = [face for face in polygonize(edges) if window.contains(face.representative_point())]
    land = unary_union([face for face in faces if _is_on_the_left(face, lines)])
    return polygons_of(land.difference(water))


def loose_ends(window: BaseGeometry, lines: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """Where an extract stops short, lines that carry its coast on to the window's edge."""
    if not lines:
        return []
    beyond = window.buffer(_OVERSHOOT).exterior
    coasts = [line for line in parts_of(linemerge(MultiLineString(lines))) if not line.is_closed]
    ends = (Point(line.coords[end]) for line in coasts for end in (0, -1))
    return [LineString(nearest_points(end, beyond)) for end in ends if window.contains(end)]


def _is_on_the_left(face: BaseGeometry, lines: Sequence[BaseGeometry]) -> bool:
    left = right = 0.0  # m of coast that has the face on that side
    for line in lines:
        path = np.array(line.coords)[:, :2]
        middles, runs = (path[1:] + path[:-1]) / 2, np.diff(path, axis=0)
        # A long stretch may have its middle outside the window, so add the place nearest the face.
        near = np.array(nearest_points(line, face.representative_point())[0].coords[0])[:2]
        station = line.project(Point(near))
        chord = [line.interpolate(max(station + step, 0)).coords[0][:2] for step in (-0.1, 0.1)]
        middles = np.vstack([middles, np.mean(chord, axis=0)])
        runs = np.vstack([runs, np.diff(chord, axis=0)])
        aside = left_of(unit(runs)) * _ASIDE
        left += norm(runs)[contains(face, middles + aside)].sum()
        right += norm(runs)[contains(face, middles - aside)].sum()
    return bool(left > right)
