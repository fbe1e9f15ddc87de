"""The grid, in metres, in which a plan is drawn and set out."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, norm
from ..errors import MoorCheckError
from ..language import tr
from ..plan.frame import WGS84, transform_geometries
from ..plan.plan import Plan

_BASE = 100.0  # m over which a grid's scale is measured
_SCALE_TOLERANCE = 0.01  # passes any survey grid; stops degrees, feet and Web Mercator
_WKT_NAME = re.compile(r'\s*\w+\[(?:\s*\w+\[)*"([^"]*)"')
_WKT_CODE = re.compile(r'(?:ID|AUTHORITY)\["(\w+)",\s*"?(\w+)"?\]\]\s*$')


@dataclass(frozen=True)
class MapGrid:
    """Positions pass through the plan's own CRS, so every export takes the same datum shift."""

    plan: Plan
    crs: str

    @property
    def name(self) -> str:
        name, code = _WKT_NAME.match(self.crs), _WKT_CODE.search(self.crs)
        if name is None:
            return self.crs
        return f"{name[1]} ({code[1]}:{code[2]})" if code else name[1]

    def points(self, local: Array) -> Array:
        frame, drawn = self.plan.frame, self.plan.crs
        return frame.projector.transform(drawn, self.crs, frame.from_local(drawn, local))

    def geometries(self, local: Sequence[BaseGeometry]) -> list[BaseGeometry | None]:
        frame, drawn = self.plan.frame, self.plan.crs
        as_drawn = transform_geometries(local, frame.crs, drawn, frame.projector)
        return transform_geometries(as_drawn, drawn, self.crs, frame.projector)

    def is_in_metres(self) -> bool:
        origin, *others = self.points(np.array([[0, 0], [_BASE, 0], [0, _BASE]]))
        return bool((abs(norm(np.array(others) - origin) / _BASE - 1) < _SCALE_TOLERANCE).all())


def map_grid(plan: Plan, crs: str | None = None) -> MapGrid:
    """The chosen CRS; else the plan's own if that is in true metres, else its UTM zone."""
    if not crs:
        own = MapGrid(plan, plan.crs)
        return own if own.is_in_metres() else MapGrid(plan, _utm_zone(plan))
    refuse_unfit_crs(plan, crs)
    grid = MapGrid(plan, crs)
    if not grid.is_in_metres():
        raise MoorCheckError(
            tr(
                "Drawings and setting-out tables need a grid in true metres, which {crs} is not "
                "at this place. Choose another CRS, such as {zone}.",
                crs=grid.name,
                zone=_utm_zone(plan),
            )
        )
    return grid


def longitudes_and_latitudes(plan: Plan, local: Array) -> Array:
    """On WGS 84; NaN where the shift from the plan's datum is unknown."""
    frame = plan.frame
    if frame.projector.is_ballpark(plan.crs, WGS84, frame.longitude, frame.latitude):
        return np.full(local.shape, np.nan)
    return frame.from_local(WGS84, local)


def refuse_unfit_crs(plan: Plan, crs: str) -> None:
    if not np.isfinite(plan.frame.from_local(crs, np.zeros((1, 2)))).all():
        raise MoorCheckError(tr("The plan lies outside the chosen CRS. Choose another."))
    if plan.frame.projector.is_ballpark(plan.crs, crs, plan.frame.longitude, plan.frame.latitude):
        raise MoorCheckError(
            tr(
                "No datum shift is known from the plan's CRS to the chosen one at this place, so "
                "positions could be tens of metres off. Choose another CRS."
            )
        )


def _utm_zone(plan: Plan) -> str:
    zone = int((plan.frame.longitude + 180) % 360 // 6) + 1
    return f"EPSG:{(32600 if plan.frame.latitude >= 0 else 32700) + zone}"
