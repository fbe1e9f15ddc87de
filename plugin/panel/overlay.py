"""Draws marks over the map. It adds no layer, so it leaves nothing in the project."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QPainter, QPainterPath, QPen, QPolygonF

from ...engine.doors.plans import Array, Frame
from ..reading.projector import crs_text
from .looks import faded
from .marks import Mark

_RING = 9.0  # pixels of radius


class Overlay(QgsMapCanvasItem):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.marks: Sequence[Mark] = ()
        self.outlines: list[QPainterPath] = []  # by mark, in pixels
        self._canvas = canvas
        self._frame: Frame | None = None
        self._area = QRectF()

    def draw(self, marks: Sequence[Mark] = (), frame: Frame | None = None) -> None:
        self.marks, self._frame = [mark for mark in marks if len(mark.paths)], frame
        self.updatePosition()

    def remove(self) -> None:
        self._canvas.scene().removeItem(self)

    def boundingRect(self) -> QRectF:
        return self._area

    def updatePosition(self) -> None:
        """The canvas calls it when its extent, size, rotation or CRS has changed."""
        self.prepareGeometryChange()
        self._area = QRectF(self._canvas.rect())
        self.outlines = [self._outline(mark) for mark in self.marks]
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for mark, outline in zip(self.marks, self.outlines):
            if mark.fill:
                painter.fillPath(outline, faded(mark.colour, mark.fill))
            if mark.width:
                pen = QPen(faded(mark.colour, mark.opacity), mark.width)
                pen.setCapStyle(Qt.PenCapStyle.RoundCap)
                painter.strokePath(outline, pen)

    def _outline(self, mark: Mark) -> QPainterPath:
        pixels = self._to_pixels(np.concatenate(mark.paths))
        outline = QPainterPath()
        for path in np.split(pixels, np.cumsum([len(path) for path in mark.paths])[:-1]):
            if not np.isfinite(path).all():
                continue
            points = [QPointF(x, y) for x, y in path.tolist()]
            if len(points) == 1:
                outline.addEllipse(points[0], _RING, _RING)
            else:
                outline.addPolygon(QPolygonF(points))
        return outline

    def _to_pixels(self, points: Array) -> Array:
        settings = self._canvas.mapSettings()
        if self._frame is None or not settings.destinationCrs().isValid():
            return np.full_like(points, np.nan)
        on_map = self._frame.from_local(crs_text(settings.destinationCrs()), points)
        centre, step = settings.visibleExtent().center(), settings.mapUnitsPerPixel()
        origin, east, north = (
            self.toCanvasCoordinates(QgsPointXY(centre.x() + x, centre.y() + y))
            for x, y in ((0, 0), (step, 0), (0, step))
        )
        axes = np.array([(axis.x(), axis.y()) for axis in (east - origin, north - origin)])
        return (on_map - (centre.x(), centre.y())) / step @ axes + (origin.x(), origin.y())
