"""The layers that the latest run did not read: duplicates, and those of another plan."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSlot

from ..latest import LATEST
from ..reading.sources import file_of, has_results, table_name


class OtherLayers(QObject):
    """A duplicate is coloured while its original is. Another plan is not, as nothing watches it."""

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project = project
        self._timer = QTimer(self)  # the new layers may be about to become the plan
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._on_new_layers)
        LATEST.changed.connect(self._mark)
        project.layerWasAdded.connect(self._watch)
        for layer in project.mapLayers().values():
            self._watch(layer)

    @pyqtSlot("QgsMapLayer*")
    def _watch(self, layer: QgsMapLayer) -> None:
        if isinstance(layer, QgsVectorLayer):
            layer.layerModified.connect(self._on_edit)
            layer.afterCommitChanges.connect(self._on_edit)
        self._timer.start(0)

    @pyqtSlot()
    def _on_new_layers(self) -> None:
        """One that takes a role makes it another plan."""
        if LATEST.results is not None and not LATEST.stale:
            from ..reading.plan_layers import project_layers

            source = project_layers(self._project)
            loaded = {layer.id() for layer in source.layers.values() if layer.project() is not None}
            if source.rivals or not loaded <= set(LATEST.layer_ids.values()):
                LATEST.mark_stale()
        self._mark()

    @pyqtSlot()
    def _on_edit(self) -> None:
        """A table of the plan can be edited through a layer other than the one that was read."""
        layer = self.sender()
        if LATEST.results is None or layer.id() in LATEST.layer_ids.values():
            return
        read = map(self._project.mapLayer, LATEST.layer_ids.values())
        if file_of(layer) and _table(layer) in {_table(each) for each in read if each is not None}:
            LATEST.mark_stale()

    @pyqtSlot()
    def _mark(self) -> None:
        if LATEST.results is None:
            return
        from ..writing.styling import set_outdated
        from .result_layers import result_layers

        shown = result_layers(self._project).values()
        for layer in filter(has_results, self._project.mapLayers().values()):
            if layer not in shown:
                set_outdated(layer, LATEST.stale or not any(_mirrors(layer, x) for x in shown))


def _mirrors(layer: QgsVectorLayer, original: QgsVectorLayer) -> bool:
    """Unsaved edits, and their results, show in one layer only."""
    is_duplicate = file_of(layer) is not None and _table(layer) == _table(original)
    return is_duplicate and not layer.isModified() and not original.isModified()


def _table(layer: QgsMapLayer) -> tuple[object, str]:
    return file_of(layer), table_name(layer)
