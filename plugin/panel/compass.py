"""Round plots over the wind rose: utilisation by direction, and the dial."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QLabel

from ...engine.doors.basics import tr
from ...engine.doors.plans import Array, Rose
from ...engine.doors.results import UtilisationByWind
from .looks import FAILING, WATER, faded

_GREATEST_SHOWN = 3.0  # utilisation; more would shrink the limit's circle to a dot
_KEY_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Down: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: 1}


class _Compass(QLabel):
    """North is up. Distances from the centre are shares of the radius.

    It is a label because QGIS's dark themes give a bare widget an ink too dim to read.
    """

    def __init__(self, lines_high: int) -> None:
        super().__init__()
        self.rose: Rose | None = None
        side = lines_high * self.fontMetrics().height()
        self.setMinimumWidth(side)
        self.setFixedHeight(side)

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        ink = self.palette().windowText().color()
        self._paint_rose(painter)
        self._paint_frame(painter, ink)
        self._paint_content(painter, ink)
        painter.end()

    def _paint_content(self, painter: QPainter, ink: QColor) -> None:
        raise NotImplementedError

    @property
    def _radius(self) -> float:
        return min(self.width(), self.height()) / 2 - self.fontMetrics().height()

    def _at(self, bearing: float, share: float) -> QPointF:
        angle, reach = math.radians(bearing), share * self._radius
        centre = QRectF(self.rect()).center()
        return centre + QPointF(reach * math.sin(angle), -reach * math.cos(angle))

    def _circle(self, painter: QPainter, share: float) -> None:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(self._at(0, 0), share * self._radius, share * self._radius)

    def _paint_rose(self, painter: QPainter) -> None:
        if self.rose is None or not self.rose.counts.any():
            return
        density = self.rose.counts.sum(axis=1) / self.rose.widths
        painter.setPen(QPen(faded(WATER, 0.5), 0.5))
        painter.setBrush(faded(WATER, 0.3))
        for start, width, share in zip(self.rose.starts, self.rose.widths, density / density.max()):
            arc = [self._at(bearing, share) for bearing in np.linspace(start, start + width, 9)]
            painter.drawPolygon(QPolygonF([self._at(0, 0), *arc]))

    def _paint_frame(self, painter: QPainter, ink: QColor) -> None:
        painter.setPen(faded(ink, 0.3))
        self._circle(painter, 1)
        for bearing in (0, 90):
            painter.drawLine(self._at(bearing, 1), self._at(bearing + 180, 1))
        painter.setPen(ink)
        line = self.fontMetrics().height()
        for quarter, letter in enumerate((tr("N"), tr("E"), tr("S"), tr("W"))):
            box = QRectF(0, 0, 2 * line, line)
            box.moveCenter(self._at(90 * quarter, 1 + 0.55 * line / self._radius))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, letter)


class UtilisationPlot(_Compass):
    def __init__(self) -> None:
        super().__init__(12)
        self.curve: UtilisationByWind | None = None

    def _paint_content(self, painter: QPainter, ink: QColor) -> None:
        if self.curve is None:
            return
        used = np.minimum(self.curve.utilisation, _GREATEST_SHOWN)
        full = 1.1 * max(1.0, np.nan_to_num(used).max())
        painter.setPen(QPen(QColor(FAILING.colour), 1.2, Qt.PenStyle.DashLine))
        self._circle(painter, 1 / full)
        points = [
            None if np.isnan(value) else self._at(bearing, value / full)
            for bearing, value in zip(self.curve.directions, used)
        ]
        painter.setPen(QPen(ink, 1.8, cap=Qt.PenCapStyle.RoundCap))
        for start, end in zip(points, [*points[1:], points[0]]):
            if start is not None and end is not None:
                painter.drawLine(start, end)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(FAILING.colour))
        for failing in np.flatnonzero(used > 1):
            painter.drawEllipse(points[failing], 2.6, 2.6)


class Dial(_Compass):
    """It stops only at the directions that were verified."""

    turned = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(12)
        self.directions: Array = np.zeros(1)
        self.direction = 0.0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName(tr("Wind direction"))
        self.setToolTip(tr("Drag it, or use the arrow keys."))

    def turn_to(self, bearing: float) -> None:
        nearest = float(self.directions[self._index_of(bearing)])
        if nearest != self.direction:
            self.direction = nearest
            self.update()
            self.turned.emit()

    def mousePressEvent(self, event: Any) -> None:
        offset = QPointF(event.pos()) - self._at(0, 0)
        self.turn_to(math.degrees(math.atan2(offset.x(), -offset.y())))

    def mouseMoveEvent(self, event: Any) -> None:
        self.mousePressEvent(event)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() not in _KEY_STEPS:
            super().keyPressEvent(event)
            return
        index = self._index_of(self.direction) + _KEY_STEPS[event.key()]
        self.turn_to(self.directions[index % len(self.directions)])

    def _index_of(self, bearing: float) -> int:
        return int(np.abs((self.directions - bearing + 180) % 360 - 180).argmin())

    def _paint_content(self, painter: QPainter, ink: QColor) -> None:
        """An arrow that flies with the wind, from a knob on the rim."""
        tail, downwind = self._at(self.direction, 1), self.direction + 180
        painter.setPen(QPen(ink, 2.5))
        painter.setBrush(ink)
        painter.drawLine(tail, self._at(downwind, 0.4))
        barbs = [self._at(downwind + side, 0.4) for side in (-12, 12)]
        painter.drawPolygon(QPolygonF([self._at(downwind, 0.6), *barbs]))
        painter.setBrush(QColor(WATER))
        painter.drawEllipse(tail, 5.5, 5.5)
