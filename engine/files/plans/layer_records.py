"""A layer made ready for GDAL: typed columns, legal names and one geometry type."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import Any

import pandas as pd
from shapely import geometry as shapes
from shapely.geometry.base import BaseGeometry

from ...plan.fields import as_text
from ...plan.layer import Layer
from ..gdal_io.records import Column, Records

_INFERRED_KINDS: dict[str, type] = {
    "integer": int,
    "floating": float,
    "mixed-integer-float": float,
    "decimal": float,
    "boolean": bool,
    "date": datetime.date,
    "datetime": datetime.datetime,
    "datetime64": datetime.datetime,
}
_ROW_NUMBER = "fid"


def layer_records(layer: Layer, name_bytes: int = 255) -> tuple[Records, dict[str, str]]:
    """The records, and the field map that holds once names are cut to `name_bytes`."""
    table = layer.attributes
    if _ROW_NUMBER in table and table[_ROW_NUMBER].tolist() == table.index.tolist():
        table = table.drop(columns=_ROW_NUMBER)  # QGIS shows a GeoPackage's ids as a field
    schema = layer.schema
    declared = {layer.column_name(f.name): f for f in (*schema.fields, *schema.computed)}
    names: dict[str, str] = {}
    for name in sorted(table.columns, key=lambda name: name not in declared):
        names[name] = free_name(str(name), list(names.values()), name_bytes)
    columns = [
        typed_column(names[name], table[name], declared[name].kind if name in declared else None)
        for name in table.columns
    ]
    field_map = {field: "" for field, column in layer.field_map.items() if not column}
    for name, field in declared.items():
        if name in names and names[name].lower() != field.name:
            field_map[field.name] = names[name]
    ids = _feature_ids(table.index)
    if layer.schema.geometry is None:
        return Records(ids, columns), field_map
    geometries, kind = _of_one_type(layer.geometries, layer.schema.geometry)
    wkb = [None if shape is None else shape.wkb for shape in geometries]
    return Records(ids, columns, wkb, layer.crs, kind), field_map


def free_name(wanted: str, taken: Sequence[str], most_bytes: int = 255) -> str:
    """`wanted`, cut short and numbered until it differs from the others in more than case."""
    lowered = {name.lower() for name in taken}
    number, ending = 0, ""
    while True:
        stem = (wanted or "field").encode()[: most_bytes - len(ending)].decode(errors="ignore")
        if (stem + ending).lower() not in lowered:
            return stem + ending
        number += 1
        ending = f"_{number}"


def single_type(shape: BaseGeometry) -> str:
    """Point, LineString, Polygon or GeometryCollection."""
    return shape.geom_type.removeprefix("Multi").replace("LinearRing", "LineString")


def typed_column(name: str, cells: pd.Series, declared: type | None = None) -> Column:
    given = cells.dropna()
    if len(given):
        kind = _INFERRED_KINDS.get(pd.api.types.infer_dtype(given), str)
    else:
        kind = declared or _INFERRED_KINDS.get(pd.api.types.infer_dtype(cells, skipna=True), str)
    values = [
        None if empty else _typed(cell, kind) for cell, empty in zip(cells.tolist(), cells.isna())
    ]
    return Column(name, kind, values)


def _typed(cell: Any, kind: type) -> Any:
    if kind is str:
        return cell if isinstance(cell, str) else as_text(cell)
    return kind(cell) if kind in (int, float, bool) else cell


def _feature_ids(index: pd.Index) -> Sequence[int]:
    """The layer's own, unless a file cannot hold them, as with QGIS's unsaved features."""
    if pd.api.types.is_integer_dtype(index) and index.is_unique and (index >= 0).all():
        return index.tolist()
    return range(1, len(index) + 1)


def _of_one_type(
    geometries: Sequence[BaseGeometry | None], default: str
) -> tuple[list[BaseGeometry | None], str]:
    kept = [shape if shape else None for shape in geometries]
    drawn = [shape for shape in kept if shape is not None]
    types = {single_type(shape) for shape in drawn} or {default}
    if len(types) > 1 or "GeometryCollection" in types:
        return kept, "Unknown"
    kind = types.pop()
    if any(hasattr(shape, "geoms") for shape in drawn):
        kind = f"Multi{kind}"
        multi = getattr(shapes, kind)
        kept = [s if s is None or hasattr(s, "geoms") else multi([s]) for s in kept]
    return kept, f"{kind} Z" if any(shape.has_z for shape in drawn) else kind
