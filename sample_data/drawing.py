"""A plan drawn in metres from a point on the Earth, with y to true north."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from ..engine.arrays import Array
from ..engine.files.projector import PyprojProjector, parse_crs
from ..engine.plan.fields import Field
from ..engine.plan.frame import Frame, transform_geometries
from ..engine.plan.layer import Layer
from ..engine.plan.plan import Plan, assemble_plan
from ..engine.plan.schema import ROLES
from ..engine.plan.settings import Settings
from ..engine.plan.survey import Survey

Feature = tuple["BaseGeometry | None", dict[str, Any]]
_COLUMN_TYPES = {float: "float64", int: "Int64", bool: "boolean", str: "object"}


class Drawing:
    """`turn` swings the whole drawing clockwise about its origin [degrees]."""

    def __init__(self, longitude: float, latitude: float, crs: str, turn: float = 0.0) -> None:
        self.frame = Frame(longitude, latitude, PyprojProjector())
        self.crs = parse_crs(crs).to_wkt()
        self.turn = turn
        self.features: dict[str, list[Feature]] = defaultdict(list)
        self.soundings: Array = np.empty((0, 3))
        self.values: dict[str, object] = {}  # the settings

    def add(self, role: str, shape: BaseGeometry | None = None, **attributes: Any) -> None:
        self.features[role].append((shape, attributes))

    def sound(self, points: Array, depth: Callable[[Array, Array], Array]) -> None:
        """Survey the bed at (n, 2) points; `depth` takes x and y."""
        self.soundings = np.column_stack([points, depth(points[:, 0], points[:, 1])])

    def settings(self, changes: Mapping[str, object] | None = None) -> Settings:
        return Settings({**self.values, **(changes or {})})

    def plan(self) -> Plan:
        plan = assemble_plan(map(self._layer, self.features), self.frame.projector)
        if not len(self.soundings):
            return plan
        cosine, sine = np.cos(np.radians(self.turn)), np.sin(np.radians(self.turn))
        turned = self.soundings[:, :2] @ np.array([[cosine, -sine], [sine, cosine]])
        local = plan.frame.to_local(self.frame.crs, turned)
        soundings = np.column_stack([local, self.soundings[:, 2]])
        return replace(plan, survey=Survey("soundings", soundings=soundings))

    def _layer(self, role: str) -> Layer:
        shapes, rows = zip(*self.features[role])
        given = pd.DataFrame(list(rows))
        declared = {field.name: _column(given, field) for field in ROLES[role].fields}
        others = {name: given[name].array for name in given.columns.difference(list(declared))}
        table = pd.DataFrame({**declared, **others}, index=range(1, len(rows) + 1))
        if ROLES[role].geometry is None:
            return Layer(role, role, table)
        turned = [shape and affinity.rotate(shape, -self.turn, origin=(0, 0)) for shape in shapes]
        placed = transform_geometries(turned, self.frame.crs, self.crs, self.frame.projector)
        return Layer(role, role, table, placed, self.crs)


def _column(given: pd.DataFrame, field: Field) -> Any:
    if field.name not in given:
        return pd.array([None] * len(given), _COLUMN_TYPES[field.kind])
    column = given[field.name]
    is_whole = field.kind is float and pd.api.types.is_integer_dtype(column)
    return (column.astype(float) if is_whole else column).array
