"""Keeps QGIS's snapping from slowing down changes to many features at once.

For every value that changes in an indexed layer, snapping prepares the layer's whole style again,
and each time takes longer than the last. Writing results, or undoing Lay out, would take minutes.
"""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsMapLayer, QgsProject, QgsSnappingUtils, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSlot

_MANY_CHANGES = 5  # in one layer, before control goes back to QGIS


class SnapIndexDropper(QObject):
    """QGIS builds a dropped index again at the next snap. It stops when it is itself dropped."""

    def __init__(self, project: QgsProject, snapping: QgsSnappingUtils) -> None:
        super().__init__()
        self._snapping = snapping
        self._changes: Counter[str] = Counter()  # by layer id
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._changes.clear)
        project.layerWasAdded.connect(self._watch)
        for layer in project.mapLayers().values():
            self._watch(layer)

    @pyqtSlot("QgsMapLayer*")
    def _watch(self, layer: QgsMapLayer) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isSpatial():
            layer.attributeValueChanged.connect(self._count)
            layer.featureAdded.connect(self._count)

    @pyqtSlot()
    def _count(self) -> None:
        layer = self.sender()
        self._changes[layer.id()] += 1
        self._timer.start(0)
        if self._changes[layer.id()] == _MANY_CHANGES:
            self._drop_index(layer)

    def _drop_index(self, layer: QgsVectorLayer) -> None:
        from .writing.styling import has_been_styled

        if has_been_styled(layer) or layer.fields().lookupField("r_status") >= 0:
            self._snapping.locatorForLayer(layer).setExtent(None)
