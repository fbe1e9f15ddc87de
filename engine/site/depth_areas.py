"""Areas of one depth, or of a chart's range of depths."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import Array
from ..language import tr
from ..memo import remembered
from ..notes import PROBLEM, Note
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.values import read_values
from .land import Region, Window, areas_within, surroundings

_EDGE = 0.001  # m; a point on the line between two areas is in both


@dataclass(frozen=True, eq=False)
class DepthAreas:
    title: str
    regions: tuple[Region, ...]
    least: Array  # m by area; NaN for one with bad input
    greatest: Array
    notes: tuple[Note, ...]

    def __bool__(self) -> bool:
        return bool(self.regions)

    def range_at(self, points: Array) -> tuple[Array, Array]:
        """The least and the greatest depth [m] of the areas over (n, 2) points; NaN in none."""
        least, greatest = np.full(len(points), np.inf), np.full(len(points), -np.inf)
        for area, region in enumerate(self.regions):
            inside = region.contains(points)
            least[inside] = np.minimum(least[inside], self.least[area])
            greatest[inside] = np.maximum(greatest[inside], self.greatest[area])
        known = np.isfinite(least)
        return np.where(known, least, np.nan), np.where(known, greatest, np.nan)


def read_depth_areas(plan: Plan) -> DepthAreas:
    shapes = plan.shapes.get("depth_areas", ())
    window = surroundings(plan) if len(shapes) else (0.0, 0.0, 0.0, 0.0)
    return _read_depth_areas(plan.layer("depth_areas"), shapes, window)


@remembered
def _read_depth_areas(
    layer: Layer, shapes: Sequence[BaseGeometry | None], window: Window
) -> DepthAreas:
    areas, faults = areas_within(layer, shapes, window)
    values = read_values(layer)
    least = values.numbers("depth_m")
    greatest = np.where(np.isnan(values.numbers("depth_max")), least, values.numbers("depth_max"))
    near = [row for row, area in enumerate(areas) if not area.is_empty]
    for row in near:
        if row in values.faults:
            faults[row] = " ".join(values.faults[row].values())
        elif not least[row] <= greatest[row]:
            faults[row] = tr(
                "{feature} gives no depth. Fill in depth_m, and make depth_max no less than it.",
                feature=layer.describe(row),
            )
    least[list(faults)] = greatest[list(faults)] = np.nan
    return DepthAreas(
        layer.title,
        tuple(Region(areas[row].buffer(_EDGE, 1)) for row in near),
        least[near],
        greatest[near],
        tuple(Note(PROBLEM, text, "depth_areas", row) for row, text in faults.items()),
    )
