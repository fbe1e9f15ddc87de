"""Keeps QGIS's snapping from slowing down changes to many features at once.

For every value that changes in an indexed layer, snapping prepares the layer's whole style again,
and each time takes longer than the last. Writing results, or undoing Lay out, would take minutes.
"""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsProject, QgsSnappingUtils, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer, pyqtSlot

from .base import Workaround, is_ours

_MANY_CHANGES = 5  # in one layer, before control goes back to QGIS


class SnapIndexDropper(Workaround):
    """QGIS builds a dropped index again at the next snap."""

    def __init__(self, project: QgsProject, snapping: QgsSnappingUtils) -> None:
        super().__init__(project)
        self._snapping = snapping
        self._changes: Counter[str] = Counter()  # by layer id
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._changes.clear)

    def watch(self, layer: QgsVectorLayer) -> None:
        layer.attributeValueChanged.connect(self._count)
        layer.geometryChanged.connect(self._count)
        layer.featureAdded.connect(self._count)

    @pyqtSlot()
    def _count(self) -> None:
        layer = self.sender()
        self._changes[layer.id()] += 1
        self._timer.start(0)
        if self._changes[layer.id()] == _MANY_CHANGES and is_ours(layer):
            self._snapping.locatorForLayer(layer).setExtent(None)  # which drops the index
