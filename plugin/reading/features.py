"""The features of a QGIS layer as plain data, unsaved edits included."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import pandas as pd
from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...engine.doors.basics import MoorCheckError, Progress, no_progress, tr
from ...engine.doors.plans import ROLES, Layer, to_geometry
from .projector import crs_text

_PROGRESS_EVERY = 10_000  # features


@dataclass(frozen=True)
class Heading:
    """What is known of a layer without reading it."""

    role: str
    title: str
    crs: str
    spatial: bool
    columns: Mapping[str, int]  # name: position in QGIS
    numeric: frozenset[str]
    field_map: Mapping[str, str]


@dataclass(frozen=True)
class Rows:
    """A layer's content. Two are equal if a run would read the same from them."""

    heading: Heading
    ids: list[int]
    cells: list[list[object]]
    shapes: list[bytes]  # WKB; empty for a feature that has no geometry

    def layer(self, with_geometries: bool = True) -> Layer:
        heading = self.heading
        table = pd.DataFrame(self.cells, index=self.ids, columns=list(heading.columns))
        for name in heading.numeric:
            if table[name].isna().all():
                table[name] = table[name].astype(float)
        geometries = [to_geometry(shape) for shape in self.shapes] if with_geometries else []
        return Layer(heading.role, heading.title, table, geometries, heading.crs, heading.field_map)


class FeatureReader:
    """Made on the main thread. It then reads the layer as it was, in any thread."""

    def __init__(self, role: str, layer: QgsVectorLayer, field_map: Mapping[str, str]) -> None:
        columns = input_columns(role, layer)
        numeric = frozenset(name for name, at in columns.items() if layer.fields()[at].isNumeric())
        self.heading = Heading(
            role,
            layer.name(),
            crs_text(layer.crs()),
            layer.isSpatial(),
            columns,
            numeric,
            field_map,
        )
        self._count = layer.featureCount()
        self._source = QgsVectorLayerFeatureSource(layer)

    def read(self, progress: Progress = no_progress, ids: Iterable[int] | None = None) -> Rows:
        request = QgsFeatureRequest()
        if ids is not None:
            request.setFilterFids(list(ids))
        rows = Rows(self.heading, [], [], [])
        positions = list(self.heading.columns.values())
        for number, feature in enumerate(self._source.getFeatures(request)):
            if number % _PROGRESS_EVERY == 0:
                progress(number / max(self._count, number + 1))
            attributes = feature.attributes()
            rows.ids.append(feature.id())
            rows.cells.append([plain_value(attributes[position]) for position in positions])
            if self.heading.spatial:
                rows.shapes.append(_simple_wkb(feature.geometry()))
        if self._count > 0 and not rows.ids and ids is None:
            raise MoorCheckError(
                tr(
                    'Layer "{layer}" could not be read. Check its source, and reload it.',
                    layer=self.heading.title,
                )
            )
        return rows


def input_columns(role: str, layer: QgsVectorLayer) -> dict[str, int]:
    """Positions by name, without our results and without a GeoPackage's own feature id."""
    results = {field.name for field in ROLES[role].computed}
    keys = layer.primaryKeyAttributes() if layer.storageType() == "GPKG" else []
    return {
        name: position
        for position, name in enumerate(layer.fields().names())
        if position not in keys and name.lower() not in results
    }


def plain_value(value: object) -> object:
    """None for anything empty: on Qt 5 that is a null QVariant, which is falsy like 0."""
    if isinstance(value, float):
        return None if math.isnan(value) else value
    if isinstance(value, (str, int)):
        return value
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate) or None
    return str(value) if isinstance(value, (list, dict)) else None


def _simple_wkb(geometry: QgsGeometry) -> bytes:
    """Without curves and M, which shapely cannot read."""
    if geometry.isNull():
        return b""
    kind = geometry.wkbType()
    if QgsWkbTypes.isCurvedType(kind) or QgsWkbTypes.hasM(kind) or geometry.isMultipart():
        straight = geometry.constGet().segmentize()
        straight.dropMValue()
        return bytes(straight.asWkb())
    return bytes(geometry.asWkb())
