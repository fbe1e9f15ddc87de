"""The land around a plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry import LineString, MultiPolygon, Polygon, box
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize, unary_union
from shapely.prepared import prep

from ..arrays import Array, Mask, norm, unit
from ..geometry import Paths, contains
from ..language import tr
from ..memo import remembered
from ..notes import PROBLEM, Note
from ..plan.frame import coordinate_paths
from ..plan.layer import Layer
from ..plan.plan import Plan

Window = tuple[float, float, float, float]

_WINDOW_STEP = 500.0  # m; so that most edits leave the window, and all that rests on it, alone
_CLOSING_GAP = 0.05  # m; a line whose ends are nearer is closed
_GRAZE = 0.05  # m; a line that cuts less deeply into the land runs along its edge
_LEAST_AREA = 0.01  # m²


class Region:
    """An area, made ready for many questions about points."""

    def __init__(self, shape: BaseGeometry) -> None:
        self._shape, self._prepared = shape, prep(shape)  # shapely 2 prepares it in place
        self._low, self._high = np.reshape(shape.bounds if shape else [np.nan] * 4, (2, 2))

    def contains(self, points: Array) -> Mask:
        inside = ((points >= self._low) & (points <= self._high)).all(axis=1)
        if inside.any():
            ready = self._shape if hasattr(shapely, "contains_xy") else self._prepared
            inside[inside] = contains(ready, points[inside])
        return inside


@dataclass(frozen=True, eq=False)
class Land:
    shapes: tuple[BaseGeometry, ...]  # by row of the layer, cut to the plan's surroundings
    snap: float  # m by which a drawing may stray over the edge
    notes: tuple[Note, ...]  # one for each feature that could not be read

    def __bool__(self) -> bool:
        return not self.area.is_empty

    @cached_property
    def area(self) -> BaseGeometry:
        return polygons_of(unary_union(self.shapes))

    @cached_property
    def inland(self) -> BaseGeometry:
        """What is land beyond doubt: all but a strip along the edge."""
        return self.area.buffer(-self.snap, 2)

    def is_inland(self, points: Array) -> Mask:
        return self._inland.contains(points)

    def is_met_by(self, starts: Array, ends: Array) -> Mask:
        """Which straight lines cross the shore at all."""
        met = self._shore.crossings(starts, unit(ends - starts), norm(ends - starts))
        return np.isin(np.arange(len(starts)), met.seeker)

    def lies_between(self, starts: Array, ends: Array) -> Mask:
        """Which straight lines run into the land and out of it again."""
        met = self._shore.crossings(starts, unit(ends - starts), norm(ends - starts))
        last = np.full(len(starts), -np.inf)
        np.maximum.at(last, met.seeker, met.distance)
        return last - met.distances(len(starts)) > _GRAZE

    @cached_property
    def _inland(self) -> Region:
        return Region(self.inland)

    @cached_property
    def _shore(self) -> Paths:
        return Paths(coordinate_paths(self.area.buffer(-_GRAZE, 1)))


def read_land(plan: Plan, snap: float) -> Land:
    shapes = plan.shapes.get("land", ())
    window = surroundings(plan) if len(shapes) else (0.0, 0.0, 0.0, 0.0)
    return _read_land(plan.layer("land"), shapes, window, snap)


def surroundings(plan: Plan) -> Window:
    """The plan's survey window, rounded outward."""
    window = np.array(plan.survey_window()) / _WINDOW_STEP
    west, south = np.floor(window[:2]) * _WINDOW_STEP
    east, north = np.ceil(window[2:]) * _WINDOW_STEP
    return float(west), float(south), float(east), float(north)


def areas_within(
    layer: Layer, shapes: Sequence[BaseGeometry | None], window: Window
) -> tuple[list[BaseGeometry], dict[int, str]]:
    """Each feature's area in the window and, by row, why some have none.

    A coast may run far beyond the plan, and often crosses itself somewhere, so it is mended.
    """
    areas, faults = [], {}
    for row, (drawn, shape) in enumerate(zip(layer.geometries, shapes)):
        area = polygons_of(shape)
        if drawn and area.is_empty:
            faults[row] = tr(
                "{feature} is not a polygon or a closed line, or is too large for the plan's map. "
                "Redraw it, or clip it to the harbour.",
                feature=layer.describe(row),
            )
        areas.append(polygons_of(area.intersection(box(*window))))
    return areas, faults


def polygons_of(shape: BaseGeometry | None) -> BaseGeometry:
    """The valid area of any shape. A closed line counts as a polygon."""
    found = [part for part in _polygons(shape) if part.area > 0]
    whole = MultiPolygon(found)
    return whole if whole.is_valid else polygons_of(unary_union(found))


def _polygons(shape: BaseGeometry | None) -> list[BaseGeometry]:
    if not shape:
        return []
    if hasattr(shape, "geoms"):
        return [polygon for part in shape.geoms for polygon in _polygons(part)]
    if shape.geom_type != "Polygon":
        path = coordinate_paths(shape)[0]
        if len(path) < 4 or norm(path[0] - path[-1]) > _CLOSING_GAP:
            return []
        shape = Polygon(path)
    if shape.is_valid:
        return [shape]
    outer, *holes = (
        unary_union(list(polygonize(unary_union(LineString(ring)))))
        for ring in coordinate_paths(shape)
    )
    return [part for part in _polygons(outer.difference(unary_union(holes))) if part.is_valid]


@remembered
def _read_land(
    layer: Layer, shapes: Sequence[BaseGeometry | None], window: Window, snap: float
) -> Land:
    areas, faults = areas_within(layer, shapes, window)
    kept = (MultiPolygon([p for p in _polygons(area) if p.area >= _LEAST_AREA]) for area in areas)
    notes = (Note(PROBLEM, text, "land", row) for row, text in faults.items())
    return Land(tuple(kept), snap, tuple(notes))
