"""How the panel shows a result. Its marks have the shapes and colours of the map's."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPainter, QPixmap, QPolygonF

from ...engine.doors.basics import translatable
from ...engine.doors.plans import FAIL, NEAR_LIMIT, PASS, STATUSES, UNCHECKED

_ICON_SIZE = 32
_CROSS = ((6, 1), (10, 1), (10, 6), (15, 6), (15, 10), (10, 10), (10, 15), (6, 15), (6, 10))


@dataclass(frozen=True)
class Look:
    label: str  # translatable
    colour: str  # a mid tone, which reads on the light and the dark theme
    outline: tuple[tuple[int, int], ...]  # on a grid of 16


FAILING = Look(STATUSES[FAIL], "#e5383b", ((8, 1), (15, 14), (1, 14)))
NOT_CHECKED = Look(STATUSES[UNCHECKED], "#8c8c8c", (*_CROSS, (1, 10), (1, 6), (6, 6)))
NEAR = Look(STATUSES[PASS], "#f2a516", ((8, 1), (15, 8), (8, 15), (1, 8)))
PASSING = Look(STATUSES[PASS], "#3a958d", ((4, 4), (12, 4), (12, 12), (4, 12)))
OUTDATED = Look(translatable("Out of date"), "#8c8c8c", ((3, 7), (13, 7), (13, 9), (3, 9)))
WATER = "#2f93b8"


def look_of(status: str, utilisation: float) -> Look:
    if status == PASS:
        return NEAR if utilisation > NEAR_LIMIT else PASSING
    return FAILING if status == FAIL else NOT_CHECKED


@cache
def mark(look: Look) -> QIcon:
    picture = QPixmap(_ICON_SIZE, _ICON_SIZE)
    picture.fill(Qt.GlobalColor.transparent)
    painter = QPainter(picture)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(_ICON_SIZE / 16, _ICON_SIZE / 16)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(look.colour))
    painter.drawPolygon(QPolygonF([QPointF(*point) for point in look.outline]))
    painter.end()
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)
    return icon


def faded(colour: QColor | str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result
