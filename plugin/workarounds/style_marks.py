"""Keeps results out of date through a change of style.

QGIS keeps a layer's variables with each of its styles, so another style has an older mark.
"""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSlot

from ..reading.sources import has_results
from .base import Workaround


class MarkKeeper(Workaround):
    def watch(self, layer: QgsVectorLayer) -> None:
        layer.styleManager().currentStyleChanged.connect(self._restore)
        if has_results(layer):
            from ..writing.styling import is_outdated, set_outdated

            set_outdated(layer, is_outdated(layer))  # the mark that was saved with the project

    @pyqtSlot()
    def _restore(self) -> None:
        from ..writing.styling import restore_mark

        restore_mark(self.sender().layer())
