"""Keeps the results of a plan whose new features are saved, which gives them other ids."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSlot

from ..latest import LATEST
from ..workarounds.base import Workaround
from .checker import LiveChecker


class SaveWatcher(Workaround):
    def __init__(self, project: QgsProject, live: LiveChecker) -> None:
        super().__init__(project)
        self._live = live

    def watch(self, layer: QgsVectorLayer) -> None:
        layer.beforeCommitChanges.connect(self._before_saving)

    @pyqtSlot()
    def _before_saving(self) -> None:
        layer = self.sender()
        is_verified = layer.id() in LATEST.layer_ids.values() and not LATEST.stale
        if is_verified and layer.editBuffer().addedFeatures():
            self._live.run_once()
