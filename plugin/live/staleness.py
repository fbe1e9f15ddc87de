"""Takes the colours off the map when an edit has outdated them."""

from __future__ import annotations

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ..latest import LATEST
from .checker import LiveChecker
from .other_layers import OtherLayers
from .saves import SaveWatcher
from .stored_check import StoredCheck, coloured_by_stored_results

# A live run that ends within this replaces the colours without a blank map in between.
_PATIENCE_MS = 150


class StaleMarker(QObject):
    """It also marks results that were not computed here, but came with a project or a file."""

    left_stale = pyqtSignal()  # and no live run will renew them
    renewing = pyqtSignal()

    def __init__(self, project: QgsProject, live: LiveChecker) -> None:
        super().__init__()
        self._project, self._live = project, live
        self._has_marked = False
        self.stored_check = StoredCheck(project)
        self._others: OtherLayers | None = OtherLayers(project)
        self._saves: SaveWatcher | None = SaveWatcher(project, live)
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._mark)
        self._links = (
            (LATEST.changed, self._follow),
            (LATEST.rearranged, self._mark_stored),
            (self.stored_check.refuted, self._mark_stored),
            (live.switched, self._follow),
            (live.refused, self._mark),
        )
        for signal, slot in self._links:
            signal.connect(slot)

    def close(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._others = self._saves = None
        self.stored_check.close()
        self._mark()

    @pyqtSlot()
    def _follow(self) -> None:
        if not LATEST.stale:
            self._timer.stop()
            if self._has_marked and LATEST.results is not None:
                self._set_outdated(False)
        elif self._live.is_active:
            if not self._timer.isActive():
                self._timer.start(_PATIENCE_MS)
            self.renewing.emit()
        else:
            self._mark()
            self.left_stale.emit()

    @pyqtSlot()
    def _mark(self) -> None:
        self._timer.stop()
        if LATEST.stale:
            self._set_outdated(True)

    def _set_outdated(self, outdated: bool) -> None:
        from ..writing.styling import set_outdated
        from .result_layers import result_layers

        self._has_marked = outdated
        for layer in result_layers(self._project).values():
            set_outdated(layer, outdated)

    @pyqtSlot()
    def _mark_stored(self) -> None:
        from ..writing.styling import set_outdated

        coloured = coloured_by_stored_results(self._project)
        for layer in coloured:
            set_outdated(layer, True)
            self._has_marked = True
        if coloured and not self._live.is_on:
            self.left_stale.emit()
