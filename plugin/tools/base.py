"""What the map tools share: points in the plan's frame, snapping, a preview and a hint."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import QgsPointLocator, QgsPointXY, QgsVectorLayer
from qgis.gui import QgsMapMouseEvent, QgsMapTool, QgsSnapIndicator
from qgis.PyQt.QtCore import Qt
from shapely.geometry.base import BaseGeometry

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.design import Board, Feature
from ...engine.doors.plans import OUTPUT_ROLES, Array, coordinate_paths, norm
from ..canvas_note import CanvasNote
from ..panel.marks import Mark
from ..panel.overlay import Overlay
from ..reading.projector import crs_text
from ..reading.sources import OUTPUT_PROPERTY, table_name
from ..session import Session

_PREVIEW = "#e8650a"
_REACH = 8  # pixels within which a click meets a feature
_NOT_SNAPPED_TO = {*OUTPUT_ROLES, "soundings", "contours"}


class _Targets(QgsPointLocator.MatchFilter):
    """What the user drew, but for the features that are being moved."""

    def __init__(self, moving: Collection[tuple[str, int]]) -> None:
        super().__init__()
        self._moving = moving

    def acceptMatch(self, match: QgsPointLocator.Match) -> bool:
        layer = match.layer()
        return layer is None or not (
            layer.customProperty(OUTPUT_PROPERTY)
            or table_name(layer) in _NOT_SNAPPED_TO
            or (layer.id(), match.featureId()) in self._moving
        )


class Tool(QgsMapTool):
    """A subclass has a HINT, and answers `press`, `hover` and `release` of the left button."""

    HINT: str  # translatable

    def __init__(self, session: Session) -> None:
        super().__init__(session.iface.mapCanvas())
        self.session, self.bench = session, session.bench
        self.preview = Overlay(self.canvas())
        self.hint = CanvasNote(self.canvas())
        self._indicator = QgsSnapIndicator(self.canvas())
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.canvas().keyPressed.connect(self._on_key)  # a tool is sent no keys during a drag

    @property
    def board(self) -> Board:
        return self.bench.read_once()

    def press(self, event: QgsMapMouseEvent) -> None:
        """The board has just been read."""

    def hover(self, event: QgsMapMouseEvent) -> None:
        pass

    def release(self, event: QgsMapMouseEvent) -> None:
        pass

    def reset(self) -> None:
        """Drop what was begun."""
        self.preview.draw()
        self._indicator.setMatch(QgsPointLocator.Match())
        self.hint.say(tr(self.HINT))

    def activate(self) -> None:
        super().activate()
        self.reset()

    def deactivate(self) -> None:
        self.reset()
        self.hint.hide()
        super().deactivate()

    def remove(self) -> None:
        self.canvas().unsetMapTool(self)
        self.canvas().keyPressed.disconnect(self._on_key)
        self.preview.remove()
        self.hint.deleteLater()
        self.deleteLater()

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self.session.runner.busy:
            self.reset()
            return
        with self.session.refusals_shown(self.reset):
            self.bench.read()
            self.press(event)

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self.bench.board is not None:
            with suppress(MoorCheckError):  # a click there will say why
                self.hover(event)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.bench.board is not None:
            with self.session.refusals_shown(self.reset):
                self.release(event)

    def keyPressEvent(self, event: Any) -> None:
        self._on_key(event)
        event.ignore()

    def _on_key(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape and self.isActive():
            self.reset()

    def local(self, *points: QgsPointXY) -> Array:
        """(n, 2) in the plan's frame, from the map's."""
        crs = self.canvas().mapSettings().destinationCrs()
        on_map = np.array([(point.x(), point.y()) for point in points])
        found = self.board.plan.frame.to_local(crs_text(crs) or self.board.plan.crs, on_map)
        if not np.isfinite(found).all():
            raise MoorCheckError(tr("That place is too far from the plan."))
        return found

    def pointed(self, event: QgsMapMouseEvent) -> Array:
        return self.local(self.toMapCoordinates(event.originalPixelPoint()))[0]

    def snapped(self, point: QgsPointXY, moving: Collection[tuple[str, int]] = ()) -> QgsPointXY:
        """By the project's snapping. `moving` has pairs of a layer id and a feature id."""
        snapping = self.canvas().snappingUtils()
        # QGIS's own tools index a layer in a task. Waiting for that can freeze QGIS for good.
        is_indexing = any(
            snapping.locatorForLayer(layer).isIndexing()
            for layer in self.canvas().layers()
            if isinstance(layer, QgsVectorLayer)
        )
        match = snapping.snapToMap(point, _Targets(moving), relaxed=is_indexing)
        self._indicator.setMatch(match)
        return match.point() if match.isValid() else point

    @property
    def reach(self) -> float:
        """[m] within which a click meets a feature, at the map's present scale."""
        centre, step = self.canvas().center(), _REACH * self.canvas().mapUnitsPerPixel()
        here, there = self.local(centre, QgsPointXY(centre.x() + step, centre.y()))
        return float(norm(there - here))

    def show_paths(self, paths: Sequence[Array]) -> None:
        self.preview.draw([Mark(paths, _PREVIEW, 1.8)], self.board.plan.frame)

    def show_shapes(self, shapes: Iterable[BaseGeometry]) -> None:
        self.show_paths([path for shape in shapes for path in coordinate_paths(shape)])

    def show_features(self, features: Iterable[Feature]) -> None:
        self.show_shapes(map(self.board.outline, features))


def has_shift(event: QgsMapMouseEvent) -> bool:
    return bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
