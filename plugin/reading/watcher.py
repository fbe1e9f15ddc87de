"""Notices changes to a plan's layers, other than to their results."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ...engine.doors.plans import ROLES

_RESULT_NAMES = {field.name for role in ROLES.values() for field in role.computed}


class FieldWatcher(QObject):
    """A field that is renamed, joined or virtual changes the input with no value being edited."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._names: dict[str, set[str]] = {}  # by layer id

    def watch(self, layer: QgsVectorLayer) -> None:
        self._names[layer.id()] = _input_names(layer)
        layer.updatedFields.connect(self._compare)

    @pyqtSlot()
    def _compare(self) -> None:
        layer = self.sender()
        if _input_names(layer) != self._names[layer.id()]:
            self._names[layer.id()] = _input_names(layer)
            self.changed.emit()


def _input_names(layer: QgsVectorLayer) -> set[str]:
    return {name.lower() for name in layer.fields().names()} - _RESULT_NAMES


class Watcher(QObject):
    """It stops watching when it is dropped."""

    edited = pyqtSignal()

    def __init__(self, layers: Iterable[QgsMapLayer]) -> None:
        super().__init__()
        self.saw_edit = False
        self._fields = FieldWatcher()
        self._fields.changed.connect(self._on_edit)
        for layer in layers:
            signals = [layer.crsChanged, layer.dataSourceChanged]
            if layer.project() is not None:  # a table that was opened only to be read goes at once
                signals.append(layer.willBeDeleted)
            if isinstance(layer, QgsVectorLayer):
                signals += [layer.featureAdded, layer.featureDeleted, layer.geometryChanged]
                signals += [layer.subsetStringChanged, layer.attributeDeleted]
                layer.attributeValueChanged.connect(self._on_value)
                layer.beforeRollBack.connect(self._on_rollback)
                self._fields.watch(layer)
            for signal in signals:
                signal.connect(self._on_edit)

    @pyqtSlot()
    def _on_edit(self) -> None:
        self.saw_edit = True
        self.edited.emit()

    @pyqtSlot("QgsFeatureId", int)
    def _on_value(self, feature_id: int, column: int) -> None:
        """A result that changes outside any command has been undone, and is an older one."""
        layer = self.sender()
        is_result = layer.fields().at(column).name().lower() in _RESULT_NAMES
        if not is_result or not layer.isEditCommandActive():
            self._on_edit()

    @pyqtSlot()
    def _on_rollback(self) -> None:
        """Live checking's results are in the edit buffer, and go with it unannounced."""
        if self.sender().editBuffer().changedAttributeValues():
            self._on_edit()
