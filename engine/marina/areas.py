"""Layers of polygons that give values to whatever lies in them: the seabed and the waves."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry
from shapely.prepared import prep

from ..arrays import Array, Mask
from ..geometry import Paths, contains
from ..language import tr
from ..plan.frame import coordinate_paths
from ..plan.plan import Plan
from ..site.waves import basin_wave_height
from .findings import Findings
from .items import Items
from .parts import area_parts

_EDGE = 0.001  # m; a point on the line between two areas is in both


class Areas:
    def __init__(self, plan: Plan, role: str, findings: Findings) -> None:
        self.items = Items(plan, role, area_parts, findings)
        self._polygons = [
            None if part.polygon is None else part.polygon.buffer(_EDGE, 1)
            for part in self.items.parts
        ]

    def covering(self, points: Array) -> Mask:
        """(area, point): which areas each point lies in."""
        inside = np.zeros((len(self.items), len(points)), dtype=bool)
        for area, polygon in enumerate(self._polygons):
            if polygon is not None:
                inside[area] = contains(polygon, points)
        return inside

    def reaching(self, shapes: Sequence[BaseGeometry | None]) -> Mask:
        """(area, shape): which areas each shape reaches into."""
        meets = [
            polygon is not None and shape is not None and polygon.intersects(shape)
            for polygon in (None if own is None else prep(own) for own in self._polygons)
            for shape in shapes
        ]
        return np.array(meets, dtype=bool).reshape(len(self.items), len(shapes))

    def within(self, points: Array, radius: Array) -> Mask:
        """(area, point): which areas reach into the circle round each point."""
        inside = self.covering(points)
        for area, polygon in enumerate(self._polygons):
            if polygon is not None:
                inside[area, Paths(coordinate_paths(polygon)).near(points, radius).seeker] = True
        return inside

    def faults_over(self, covering: Mask) -> dict[int, str]:
        """By point, the fault of an area that it lies in.

        A faulty area with no place could be meant for any point that is in no other.
        """
        uncovered = ~covering.any(axis=0)
        return {
            point: message
            for area, message in self.items.findings.faults[self.items.role].items()
            for point in np.flatnonzero(
                uncovered if self._polygons[area] is None else covering[area]
            ).tolist()
        }


def read_waves(plan: Plan, findings: Findings) -> Areas:
    waves = Areas(plan, "waves", findings)
    numbers = waves.items.numbers
    for years in (5, 50):
        only_incident = np.isnan(numbers(f"hs_{years}")) & np.isfinite(numbers(f"hi_{years}"))
        waves.items.fault_each(
            only_incident & np.isnan(numbers("kd")),
            lambda area, _: tr(
                "{feature} has an incident wave height but no kd. Fill it in.", feature=area
            ),
        )
    return waves


def area_wave_heights(waves: Areas, years: int) -> Array:
    """Hs [m] by area: as given, or else from the incident height. NaN where it has neither."""
    numbers = waves.items.numbers
    given = numbers(f"hs_{years}")
    derived = basin_wave_height(numbers(f"hi_{years}"), numbers("kd"))
    return np.where(np.isnan(given), derived, given)


def least(covering: Mask, values: Array) -> Array:
    """For each point, the least value among the areas over it; NaN if none has one."""
    candidates = np.where(covering, values[:, None], np.nan)
    return np.fmin.reduce(candidates, axis=0, initial=np.nan)


def greatest(covering: Mask, values: Array) -> Array:
    return -least(covering, -values)
