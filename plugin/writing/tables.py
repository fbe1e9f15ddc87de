"""The engine's layers as QGIS layers: in memory, or in a GeoPackage."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import pandas as pd
from qgis.core import (
    Qgis,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt import QtCore

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.plans import Layer, write_failure
from ..reading.projector import parse_crs
from ..reading.sources import open_table
from . import edits

_TYPE_NAMES = {float: "Double", int: "LongLong", bool: "Bool", str: "String"}


def new_field(name: str, kind: type) -> QgsField:
    type_name = _TYPE_NAMES[kind]
    if Qgis.QGIS_VERSION_INT < 33800:  # QMetaType can be imported there, but QgsField refuses it
        return QgsField(name, getattr(QtCore.QVariant, type_name))
    return QgsField(name, getattr(QtCore.QMetaType.Type, type_name.replace("String", "QString")))


def records(table: pd.DataFrame) -> list[dict[str, object]]:
    """Rows of Python's own types, which are all that QGIS takes, with None for empty."""
    names = list(table)
    columns = [_plain_cells(table[name]) for name in names]
    return [dict(zip(names, row)) for row in zip(*columns)]


def _plain_cells(column: pd.Series) -> list[object]:
    return [
        None if missing or isinstance(cell, str) and not cell.strip() else cell
        for cell, missing in zip(column.tolist(), column.isna().tolist())
    ]


def memory_layer(content: Layer, geometry: str | None = None) -> QgsVectorLayer:
    """`geometry` is a type such as MultiPolygon, where it is not the role's own."""
    layer = QgsVectorLayer(geometry or content.schema.geometry or "None", content.title, "memory")
    if layer.isSpatial():
        layer.setCrs(parse_crs(content.crs))
    fill(layer, content)
    return layer


def fill(layer: QgsVectorLayer, content: Layer, field_map: Mapping[str, str] | None = None) -> None:
    """Replace a layer's features by `content`, which must be in the layer's CRS."""
    if layer.subsetString():
        raise MoorCheckError(
            tr('Layer "{layer}" has a filter. Clear it, and try again.', layer=layer.name())
        )
    columns = {name: (field_map or {}).get(name) or name for name in content.attributes}
    missing = [name for name in columns if layer.fields().lookupField(columns[name]) < 0]
    with edits.one_step(layer, "MoorCheck"):
        edits.add_fields(layer, [new_field(columns[n], _kind(content, n)) for n in missing])
        edits.replace_features(layer, _features(layer, content, columns))


def swap_rows(layer: QgsVectorLayer, gone: list[int], content: Layer, rows: list[int]) -> list[int]:
    """Put some rows of `content` in place of the features `gone`. Returns their ids."""
    shapes = [content.geometries[row] for row in rows] if layer.isSpatial() else []
    part = replace(content, attributes=content.attributes.iloc[rows], geometries=shapes)
    features = _features(layer, part, {name: name for name in part.attributes})
    with edits.one_step(layer, "MoorCheck"):
        return edits.swap_features(layer, gone, features)


def add_to_geopackage(layer: QgsVectorLayer, path: Path, name: str) -> QgsVectorLayer:
    """Save `layer` as a new table, making the file if need be, and open that."""
    write_table(layer, path, name)
    return open_table(path, name)


def write_table(layer: QgsVectorLayer, path: Path, name: str) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", name
    if path.exists():
        options.actionOnExistingFile = (
            QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
        )
    error, cause, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(path), QgsCoordinateTransformContext(), options
    )
    if error != QgsVectorFileWriter.WriterError.NoError:
        raise write_failure(path, OSError(cause))


def _kind(content: Layer, column: str) -> type:
    """By the schema. The user's own columns, and numbers that they typed as text, by content."""
    cells = content.attributes[column]
    declared = {f.name: f.kind for f in (*content.schema.fields, *content.schema.computed)}
    if cells.isna().all():
        return declared.get(column, str)
    kinds = {"boolean": bool, "integer": int, "floating": float, "mixed-integer-float": float}
    found = kinds.get(pd.api.types.infer_dtype(cells.dropna()), str)
    return float if found is int and declared.get(column) is float else found


def _features(
    layer: QgsVectorLayer, content: Layer, columns: Mapping[str, str]
) -> list[QgsFeature]:
    fields, is_spatial = layer.fields(), layer.isSpatial()
    by_position = {fields.lookupField(column): name for name, column in columns.items()}
    names = [by_position.get(position, "") for position in range(len(fields))]
    features = []
    for row, record in enumerate(records(content.attributes)):
        feature = QgsFeature(fields)
        feature.setAttributes([record.get(name) for name in names])
        shape = content.geometries[row] if is_spatial else None
        if shape is not None:
            geometry = QgsGeometry()
            geometry.fromWkb(shape.wkb)
            feature.setGeometry(geometry)
        features.append(feature)
    return features
