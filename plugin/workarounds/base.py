"""What the workarounds share."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ..reading.sources import has_results


class Workaround(QObject):
    """Watches each vector layer of a project, now and later, until it is itself dropped."""

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        project.layerWasAdded.connect(self._on_layer)
        for layer in project.mapLayers().values():
            self._on_layer(layer)

    def watch(self, layer: QgsVectorLayer) -> None:
        raise NotImplementedError

    @pyqtSlot("QgsMapLayer*")
    def _on_layer(self, layer: QgsMapLayer) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isSpatial():
            self.watch(layer)


def is_ours(layer: QgsVectorLayer) -> bool:
    from ..writing.styling import has_been_styled

    return has_been_styled(layer) or has_results(layer)
