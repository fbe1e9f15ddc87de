"""QGIS leaves a new field out of a form that has tabs."""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSlot

from .base import Workaround, is_ours


class FormKeeper(Workaround):
    def watch(self, layer: QgsVectorLayer) -> None:
        layer.attributeAdded.connect(self._place)
        layer.editingStarted.connect(self._place)  # for a field that was added at the source

    @pyqtSlot()
    def _place(self) -> None:
        if is_ours(self.sender()):
            from ..writing.form_tabs import place_new_fields

            place_new_fields(self.sender())
