"""The sheets of the construction set, painted on the pages of a PDF."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QBrush, QColor, QFont, QPainter, QPen, QPolygonF

from ...engine.doors.exports import PAPERS, Mark, Place, Sheet, Stroke, Text
from .strips import DOTS_PER_MM

_CAPITAL_HEIGHT = 0.72  # of a font's size
_DOT_RADIUS = 0.4  # mm


def paint_sheet(painter: QPainter, sheet: Sheet, frame: Sequence[Mark]) -> None:
    """On a page of the sheet's paper, at DOTS_PER_MM."""
    low, high = sheet.window
    painter.save()
    painter.translate(0, PAPERS[sheet.paper][1] * DOTS_PER_MM)
    painter.setClipRect(QRectF(_point(low), _point(high)).normalized())
    _paint(painter, sheet.content_on_paper())
    painter.setClipping(False)
    _paint(painter, frame)
    painter.restore()


def _paint(painter: QPainter, marks: Sequence[Mark]) -> None:
    """The texts come last, so that no fill hides one."""
    for mark in marks:
        if isinstance(mark, Stroke):
            _stroke(painter, mark)
    for mark in marks:
        if isinstance(mark, Text):
            _text(painter, mark)


def _point(place: Place) -> QPointF:
    return QPointF(place[0] * DOTS_PER_MM, -place[1] * DOTS_PER_MM)


def _stroke(painter: QPainter, stroke: Stroke) -> None:
    styles, pen = Qt.PenStyle, stroke.pen
    style = styles.DashLine if pen.is_dashed else styles.SolidLine if pen.width else styles.NoPen
    painter.setPen(QPen(QColor(pen.colour), pen.width * DOTS_PER_MM, style))
    painter.setBrush(QBrush(QColor(stroke.fill)) if stroke.fill else QBrush())
    points = [_point(place) for place in stroke.points.tolist()]
    if len(points) == 1:
        painter.drawEllipse(points[0], _DOT_RADIUS * DOTS_PER_MM, _DOT_RADIUS * DOTS_PER_MM)
    elif stroke.is_closed:
        painter.drawPolygon(QPolygonF(points))
    else:
        painter.drawPolyline(QPolygonF(points))


def _text(painter: QPainter, text: Text) -> None:
    font = QFont("Arial")
    font.setPixelSize(max(1, round(text.size / _CAPITAL_HEIGHT * DOTS_PER_MM)))
    font.setBold(text.is_bold)
    painter.save()
    painter.setFont(font)
    painter.setPen(QColor(text.pen.colour))
    painter.translate(_point(text.points[0]))
    painter.rotate(-text.angle)
    width = painter.fontMetrics().horizontalAdvance(text.text) if text.is_centred else 0
    painter.drawText(QPointF(-width / 2, 0), text.text)
    painter.restore()
