"""Changes to a plan, held apart from it so that QGIS can make them as edits that can be undone."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from shapely.geometry import LineString
from shapely.geometry.base import BaseGeometry

from ..errors import MoorCheckError
from ..language import tr
from ..plan.frame import transform_geometries
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.values import read_values
from .motion import Shift

Cells = dict[str, Any]  # by field; None empties the cell
_SYMBOL_HALF_SIDE = 0.5  # m, of a new block in a layer that draws blocks as outlines
_SQUARE_CAP = 3


class NewFeature(NamedTuple):
    shape: BaseGeometry  # in the local frame
    cells: Cells


@dataclass(frozen=True)
class Edits:
    """By role. A changed feature is known by its row: its position in its layer."""

    changed: dict[str, dict[int, Cells]] = field(default_factory=lambda: defaultdict(dict))
    added: dict[str, list[NewFeature]] = field(default_factory=lambda: defaultdict(list))
    moved: dict[str, dict[int, Shift]] = field(default_factory=lambda: defaultdict(dict))

    @property
    def roles(self) -> list[str]:
        """The roles that are edited."""
        kinds = (self.changed, self.added, self.moved)
        return list(dict.fromkeys(role for kind in kinds for role in kind if kind[role]))

    def change(self, role: str, row: int, **cells: Any) -> None:
        self.changed[role].setdefault(int(row), {}).update(cells)

    def add(self, role: str, shape: BaseGeometry, **cells: Any) -> None:
        self.added[role].append(NewFeature(shape, cells))

    def fields(self, role: str) -> list[str]:
        """The fields that are given a value, and so need a column."""
        every = [*self.changed[role].values(), *(new.cells for new in self.added[role])]
        given = (name for cells in every for name, value in cells.items() if value is not None)
        return list(dict.fromkeys(given))

    def without_repeats(self, plan: Plan) -> Edits:
        """These edits, but for the cells that hold their value already."""
        kept = Edits(added=self.added, moved=self.moved)
        for role, rows in self.changed.items():
            now = read_values(plan.layer(role)).cells
            for row, cells in rows.items():
                differing = {name: new for name, new in cells.items() if now[name][row] != new}
                if differing:
                    kept.change(role, row, **differing)
        return kept

    def applied_to(self, plan: Plan) -> Plan:
        """The plan with these edits. New features come last in their layers."""
        for role in self.roles:
            layer = _with_columns(plan.layer(role), self.fields(role))
            count, added = len(layer), self.added[role]
            if self.moved[role]:
                layer = _with_moves(layer, self.moved[role], plan)
            if added:
                layer = _with_shapes(layer, [new.shape for new in added], plan)
            new_rows = {count + index: new.cells for index, new in enumerate(added)}
            layer = _with_cells(layer, {**self.changed[role], **new_rows})
            if added or self.moved[role]:
                plan = plan.with_layer(layer)
            else:
                plan = replace(plan, layers={**plan.layers, role: layer})
        return plan


def _with_columns(layer: Layer, names: list[str]) -> Layer:
    missing = [name for name in names if layer.column_name(name) is None]
    for name in missing:
        if name in layer.field_map:
            raise MoorCheckError(
                tr(
                    'Layer "{layer}" has no column for {field}, so its new values have nowhere '
                    "to go. Map that field to a column.",
                    layer=layer.title,
                    field=name,
                )
            )
    return replace(layer, attributes=layer.attributes.assign(**dict.fromkeys(missing)))


def _with_moves(layer: Layer, shifts: dict[int, Shift], plan: Plan) -> Layer:
    local = [shift.of_shape(plan.shapes[layer.role][row]) for row, shift in shifts.items()]
    placed = transform_geometries(local, plan.frame.crs, layer.crs, plan.frame.projector)
    moved = dict(zip(shifts, placed))
    return replace(layer, geometries=[moved.get(*old) for old in enumerate(layer.geometries)])


def _with_shapes(layer: Layer, shapes: list[BaseGeometry], plan: Plan) -> Layer:
    """The layer with an empty row for each shape."""
    table, crs = layer.attributes, layer.crs or plan.crs
    first = max([0, *table.index]) + 1
    ids = [*table.index, *range(first, first + len(shapes))]
    # Or the empty cells would turn whole numbers into floating-point ones.
    nullable = {"i": "Int64", "u": "Int64", "b": "boolean"}
    kinds = {name: nullable[kind.kind] for name, kind in table.dtypes.items() if kind.kind in "iub"}
    drawn = next((shape for shape in layer.geometries if shape), None)
    alike = [shape if drawn is None else _drawn_like(shape, drawn) for shape in shapes]
    placed = transform_geometries(alike, plan.frame.crs, crs, plan.frame.projector)
    return replace(
        layer,
        attributes=table.astype(kinds).reindex(ids),
        geometries=[*layer.geometries, *placed],
        crs=crs,
    )


def _drawn_like(shape: BaseGeometry, model: BaseGeometry) -> BaseGeometry:
    """A CAD drawing has its blocks as outlines, and its outlines as closed lines."""
    if shape.geom_type == "Point" and not model.geom_type.endswith("Point"):
        shape = shape.buffer(_SYMBOL_HALF_SIDE, cap_style=_SQUARE_CAP)
    if shape.geom_type == "Polygon" and model.geom_type.endswith("LineString"):
        return LineString(shape.exterior.coords)
    return shape


def _with_cells(layer: Layer, rows: dict[int, Cells]) -> Layer:
    table = layer.attributes.copy()
    for name in {name for cells in rows.values() for name in cells}:
        column = layer.column_name(name)
        if column is None:
            continue
        values = np.array(table[column].tolist(), dtype=object)
        for row, cells in rows.items():
            values[row] = cells.get(name, values[row])
        table[column] = pd.Series(values, table.index, dtype=object)
    return replace(layer, attributes=table)
