"""Saves the values of fields that were added after an unsaved feature was drawn.

QGIS 3.22 shows such values, but saves them as NULL. They are results, or sizes chosen by Size.
"""

from __future__ import annotations

from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSlot

from .base import Workaround, is_ours


class LateFieldKeeper(Workaround):
    """As the user saves, it replaces the new features by copies that know every field."""

    def watch(self, layer: QgsVectorLayer) -> None:
        layer.beforeCommitChanges.connect(self._renew_new_features)

    @pyqtSlot()
    def _renew_new_features(self) -> None:
        layer = self.sender()
        if not _would_lose_values(layer) or not is_ours(layer):
            return
        as_drawn = sorted(layer.editBuffer().addedFeatures(), reverse=True)  # their ids fall
        layer.beginEditCommand("MoorCheck")
        if all(_renew(layer, feature_id) for feature_id in as_drawn):
            layer.endEditCommand()
        else:
            layer.destroyEditCommand()


def _would_lose_values(layer: QgsVectorLayer) -> bool:
    buffer = layer.editBuffer()
    if buffer is None or layer.dataProvider().transaction() is not None:
        return False
    names = [field.name() for field in buffer.addedAttributes()]
    features = buffer.addedFeatures().values()
    return any(feature.fields().lookupField(name) < 0 for name in names for feature in features)


def _renew(layer: QgsVectorLayer, feature_id: int) -> bool:
    old, new = layer.getFeature(feature_id), QgsFeature(layer.fields())
    new.setGeometry(old.geometry())
    new.setAttributes(old.attributes())
    return bool(layer.addFeature(new) and layer.editBuffer().deleteFeature(feature_id))
