"""A hanging chain or a tie, from the side and to scale."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform
from qgis.PyQt.QtWidgets import QLabel

from ...engine.doors.basics import format_number
from ...engine.doors.results import Profile
from .looks import WATER, faded

_SAND = "#b89f62"
_QUAY = "#8d9399"
_MARGIN = 14  # pixels


class ProfilePlot(QLabel):  # for a label's ink, as in compass.py
    """The last profile, which is that of high water, is solid. Any other is dashed."""

    def __init__(self) -> None:
        super().__init__()
        self.profiles: Sequence[Profile] = ()
        self.setFixedHeight(8 * self.fontMetrics().height())

    def paintEvent(self, event: Any) -> None:
        if not self.profiles:
            return
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        ink, view, high = self.palette().windowText().color(), self._view(), self.profiles[-1]
        if high.is_tie:
            self._paint_decks(painter, view, high)
        else:
            self._paint_site(painter, view, high)
        for profile in self.profiles:
            style = Qt.PenStyle.SolidLine if profile is high else Qt.PenStyle.DashLine
            surface = view.map(QPointF(0, profile.level)).y()
            painter.setPen(QPen(QColor(WATER), 1, style))
            painter.drawLine(QPointF(0, surface), QPointF(self.width(), surface))
            painter.setPen(QPen(ink, 1.8 if profile is high else 1.2, style))
            painter.drawPolyline(view.map(QPolygonF(list(map(QPointF, profile.x, profile.z)))))
        self._paint_ends(painter, view, high, ink)
        painter.end()

    def _view(self) -> QTransform:
        """From metres to pixels."""
        x = np.concatenate([profile.x for profile in self.profiles])
        z = np.concatenate([[*profile.z, profile.level] for profile in self.profiles])
        room_x = self.width() - 2 * _MARGIN
        room_z = self.height() - 2 * _MARGIN - self.fontMetrics().height()
        scale = min(room_x / max(np.ptp(x), 1.0), room_z / max(np.ptp(z), 1.0))
        left = (self.width() - scale * (x.min() + x.max())) / 2
        return QTransform(scale, 0, 0, -scale, left, _MARGIN + scale * z.max())

    def _paint_site(self, painter: QPainter, view: QTransform, profile: Profile) -> None:
        """The bed is known between the chain's ends only, and is drawn level beyond them."""
        ends = np.array([0.0, profile.x[-1]])
        first, last = (view.map(QPointF(*point)) for point in zip(ends, profile.bed(ends)))
        bed = [QPointF(0, first.y()), first, last, QPointF(self.width(), last.y())]
        painter.setPen(Qt.PenStyle.NoPen)
        surface = view.map(QPointF(0, profile.level)).y()
        for edge, colour in ((surface, faded(WATER, 0.18)), (self.height(), faded(_SAND, 0.4))):
            painter.setBrush(colour)
            painter.drawPolygon(QPolygonF([*bed, QPointF(self.width(), edge), QPointF(0, edge)]))

    def _paint_decks(self, painter: QPainter, view: QTransform, profile: Profile) -> None:
        """What a tie is made fast to. A quay stands on the bed, and a pontoon floats."""
        first, last = (view.map(QPointF(profile.x[end], profile.z[end])) for end in (0, -1))
        surface = view.map(QPointF(0, profile.level)).y()
        painter.fillRect(QRectF(0, surface, self.width(), self.height()), faded(WATER, 0.18))
        keel = surface + _MARGIN / 2
        base = keel if profile.foot_floats else self.height()
        painter.fillRect(QRectF(QPointF(0, first.y()), QPointF(first.x(), base)), QColor(_QUAY))
        painter.fillRect(QRectF(last, QPointF(self.width(), keel)), QColor(_QUAY))

    def _paint_ends(
        self, painter: QPainter, view: QTransform, profile: Profile, ink: QColor
    ) -> None:
        for point, kind in profile.joints[1:]:
            size = 4.5 if kind in ("sinker", "float") else 2.0
            painter.setPen(ink)
            painter.setBrush(QColor(WATER) if kind == "float" else ink)
            painter.drawEllipse(view.map(QPointF(profile.x[point], profile.z[point])), size, size)
        block, top = (view.map(QPointF(profile.x[end], profile.z[end])) for end in (0, -1))
        painter.setPen(ink)
        if not profile.is_tie:
            painter.fillRect(QRectF(block.x() - 7, block.y() - 6, 14, 8), ink)
            painter.setBrush(QColor(WATER))
            painter.drawRect(QRectF(top.x() - 9, top.y() - 6, 18, 7))
        span = format_number(profile.x[-1], ".1f")
        rise = format_number(abs(profile.z[-1] - profile.z[0]), ".1f")
        corner = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignHCenter
        painter.drawText(
            QRectF(self.rect()).adjusted(0, 0, 0, -2), corner, f"↔ {span} m    ↕ {rise} m"
        )
