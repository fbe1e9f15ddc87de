"""Which features of a plan have changed since its results were shown."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from qgis.core import QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ..reading.watcher import FieldWatcher


class Changes(QObject):
    """A change to a result counts too, as by Undo, since it must be written again."""

    noticed = pyqtSignal()

    def __init__(self, layers: Mapping[str, QgsMapLayer]) -> None:
        super().__init__()
        self.layers = layers  # by role
        self.features: dict[str, set[int]] = defaultdict(set)  # ids, by role
        self.whole_layers: set[str] = set()  # roles of which any feature may be new or gone
        self.everything = False
        self.muted = False
        self._fields = FieldWatcher()
        self._fields.changed.connect(self._on_upheaval)
        self._roles = {layer.id(): role for role, layer in layers.items()}
        for layer in layers.values():
            self._watch(layer)

    @property
    def roles(self) -> set[str]:
        return {*self.features, *self.whole_layers}

    def forget(self) -> None:
        self.features.clear()
        self.whole_layers.clear()

    def _watch(self, layer: QgsMapLayer) -> None:
        upheavals = [layer.crsChanged, layer.dataSourceChanged, layer.nameChanged]
        if layer.project() is not None:
            upheavals.append(layer.willBeDeleted)
        if isinstance(layer, QgsVectorLayer):
            upheavals += [layer.subsetStringChanged, layer.attributeAdded, layer.attributeDeleted]
            self._fields.watch(layer)
            for signal in (layer.geometryChanged, layer.attributeValueChanged):
                signal.connect(self._on_feature)
            for signal in (
                layer.featureAdded,
                layer.featureDeleted,
                layer.afterRollBack,
                layer.dataChanged,
            ):
                signal.connect(self._on_layer)
        for signal in upheavals:
            signal.connect(self._on_upheaval)

    @pyqtSlot("QgsFeatureId")
    def _on_feature(self, feature_id: int) -> None:
        if not self.muted:
            self.features[self._roles[self.sender().id()]].add(feature_id)
            self.noticed.emit()

    @pyqtSlot()
    def _on_layer(self) -> None:
        if not self.muted:
            self.whole_layers.add(self._roles[self.sender().id()])
            self.noticed.emit()

    @pyqtSlot()
    def _on_upheaval(self) -> None:
        if not self.muted:
            self.everything = True
            self.noticed.emit()
