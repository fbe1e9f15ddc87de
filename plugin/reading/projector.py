"""Coordinate operations by QGIS, which unlike pyproj is safe in a task."""

from __future__ import annotations

import struct
import time
from functools import partial

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDatumTransform,
    QgsGeometry,
    QgsPointXY,
)

from ...engine.doors.basics import Cancelled
from ...engine.doors.plans import Array
from ..threads import on_main_thread

_LINE_HEADER = struct.Struct("<BII")  # WKB: little-endian, a line, its number of points
_PATIENCE_SECONDS = 5.0
_PARSED: dict[str, QgsCoordinateReferenceSystem] = {}


class QgisProjector:
    """The project's choice of datum shifts is left out, so that the command line agrees."""

    def transform(self, source: str, target: str, points: Array) -> Array:
        points = np.asarray(points, dtype=float).reshape(-1, 2)
        moved = np.full(points.shape, np.nan)
        transform = QgsCoordinateTransform(
            parse_crs(source), parse_crs(target), QgsCoordinateTransformContext()
        )
        transform.disableFallbackOperationHandler(True)
        finite = np.isfinite(points).all(axis=1)
        if transform.isValid() and finite.any():
            moved[finite] = _transform_line(transform, points[finite])
        return moved

    def is_ballpark(self, source: str, target: str, longitude: float, latitude: float) -> bool:
        """True unless PROJ can run a real operation whose area of use holds the place."""
        place = QgsPointXY(longitude, latitude)
        first, second = (parse_crs(crs) for crs in (source, target))
        return first != second and not any(
            operation.isAvailable
            and "ballpark" not in operation.name.lower()
            and (_is_conversion(operation) or _covers(operation, place))
            for operation in QgsDatumTransform.operations(first, second)
        )


def parse_crs(text: str) -> QgsCoordinateReferenceSystem:
    """On the main thread, since QGIS caches a CRS and empties it when its thread ends.

    Whoever else had used it would then get no coordinates, and QGIS 3.22 could crash.
    """
    if text not in _PARSED:
        try:
            _PARSED[text] = on_main_thread(partial(_parse, text), _Deadline())
        except Cancelled:  # the main thread is waiting for this one
            return _parse(text)
    return QgsCoordinateReferenceSystem(_PARSED[text])


class _Deadline:
    def __init__(self) -> None:
        self._end = time.monotonic() + _PATIENCE_SECONDS

    def isCanceled(self) -> bool:
        return time.monotonic() > self._end


def _parse(text: str) -> QgsCoordinateReferenceSystem:
    if text.startswith("+"):
        return QgsCoordinateReferenceSystem.fromProj(text)
    return QgsCoordinateReferenceSystem(text)


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """A CRS as the engine takes it. A code such as USER:100000 would mean nothing to pyproj."""
    if crs.authid().startswith("EPSG:"):
        return crs.authid()
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if crs.isValid() else ""


def _is_conversion(operation: QgsDatumTransform.TransformDetails) -> bool:
    """Within one datum the operation is exact, even outside the zone of its grid."""
    return operation.accuracy == 0


def _covers(operation: QgsDatumTransform.TransformDetails, place: QgsPointXY) -> bool:
    area = operation.bounds
    if area.isNull():
        return True
    # An area across the antimeridian ends west of where it starts.
    span = (area.xMaximum() - area.xMinimum()) % 360 or 360
    within_longitudes = (place.x() - area.xMinimum()) % 360 <= span
    return within_longitudes and area.yMinimum() <= place.y() <= area.yMaximum()


def _transform_line(transform: QgsCoordinateTransform, points: Array) -> Array:
    """All points in one call, as the vertices of a line."""
    line = QgsGeometry()
    line.fromWkb(_LINE_HEADER.pack(1, 2, len(points)) + points.astype("<f8").tobytes())
    try:
        line.transform(transform)
    except QgsCsException:
        if len(points) == 1:
            return np.full((1, 2), np.nan)
        halves = np.array_split(points, 2)  # one point out of reach fails them all
        return np.concatenate([_transform_line(transform, half) for half in halves])
    return np.frombuffer(bytes(line.asWkb()), "<f8", offset=_LINE_HEADER.size).reshape(-1, 2)
