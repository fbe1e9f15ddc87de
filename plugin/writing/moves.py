"""Moves features vertex by vertex, which keeps their type, their curves and their Z."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer

from ...engine.doors.design import Shift
from ...engine.doors.plans import Array, Frame, Layer
from .edits import WriteError


def move_features(
    layer: QgsVectorLayer, shifts: Mapping[int, Shift], content: Layer, frame: Frame
) -> None:
    """`shifts` is by the row of `content`, which is the layer as it was read."""
    for row, shift in shifts.items():
        feature_id = int(content.attributes.index[row])
        geometry = layer.getFeature(feature_id).geometry()
        lacking = shift.new_vertices(frame.to_local(content.crs, _vertices(geometry)))
        for point in frame.from_local(content.crs, lacking).tolist():
            _insert_vertex(geometry, *point)
        local = frame.to_local(content.crs, _vertices(geometry))
        moved = frame.from_local(content.crs, shift.of(local))
        for number in np.flatnonzero(shift.takes(local)).tolist():
            geometry.moveVertex(*moved[number].tolist(), number)
        if not np.isfinite(moved).all() or not layer.changeGeometry(feature_id, geometry):
            raise WriteError(layer)


def _vertices(geometry: QgsGeometry) -> Array:
    return np.array([(vertex.x(), vertex.y()) for vertex in geometry.vertices()])


def _insert_vertex(geometry: QgsGeometry, x: float, y: float) -> None:
    following = geometry.closestSegmentWithContext(QgsPointXY(x, y))[2]
    vertex = geometry.vertexAt(following)
    vertex.setX(x)
    vertex.setY(y)
    geometry.insertVertex(vertex, following)
