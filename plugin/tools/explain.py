"""Why is it red? A click selects a feature of any layer, and the panel explains it."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.gui import QgsMapMouseEvent
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QApplication
from shapely.geometry import Polygon

from ...engine.doors.basics import translatable
from ...engine.doors.design import Feature
from ...engine.doors.plans import CHECKED_ROLES
from ..latest import LATEST
from .base import Tool, has_shift


class ExplainTool(Tool):
    HINT = translatable(
        "Click a feature to see why it passes or fails. Drag a box, or hold Shift, to select more."
    )
    _start: QPoint | None = None

    def reset(self) -> None:
        self._start = None
        super().reset()

    def press(self, event: QgsMapMouseEvent) -> None:
        self._start = event.originalPixelPoint()

    def hover(self, event: QgsMapMouseEvent) -> None:
        box = self._box(event)
        if box is None:
            self.show_features(self._under(event))
        else:
            self.show_shapes([box])

    def release(self, event: QgsMapMouseEvent) -> None:
        if self._start is None:
            return
        box = self._box(event)
        features = self._under(event) if box is None else self._within(box)
        self.reset()
        self._select(features, has_shift(event))
        if box is None and features:
            self._explain(features[0])

    def _under(self, event: QgsMapMouseEvent) -> list[Feature]:
        found = self.board.seen_at(self.pointed(event), self.reach)
        return [] if found is None else [found]

    def _box(self, event: QgsMapMouseEvent) -> Polygon | None:
        start, end = self._start, event.originalPixelPoint()
        if start is None or (end - start).manhattanLength() < QApplication.startDragDistance():
            return None
        corners = (start, QPoint(start.x(), end.y()), end, QPoint(end.x(), start.y()))
        return Polygon(self.local(*map(self.toMapCoordinates, corners)))

    def _within(self, box: Polygon) -> list[Feature]:
        """A pontoon stands for all its moorings in Size, so the box must hold the whole of it."""
        met = self.board.near(box, 0.0, CHECKED_ROLES)
        return [f for f in met if f.role != "pontoons" or box.covers(self.board.outline(f))]

    def _select(self, features: Sequence[Feature], adding: bool) -> None:
        for role in CHECKED_ROLES:
            layer = self.bench.layer(role)
            if layer is not None:
                ids = [self.bench.feature_id(each) for each in features if each.role == role]
                kept = layer.selectedFeatureIds() if adding else []
                if ids or layer.selectedFeatureCount():
                    layer.selectByIds(sorted({*kept} ^ {*ids}))

    def _explain(self, feature: Feature) -> None:
        self.session.iface.setActiveLayer(self.bench.layer(feature.role))  # for QGIS's own form
        self.session.show_panel().explain(feature.role, self.bench.feature_id(feature))
        if LATEST.results is None and not self.session.live.is_on:
            self.session.trigger("verify")
