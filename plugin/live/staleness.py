"""Takes the colours off the map when an edit has outdated them."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ..latest import LATEST
from ..reading.sources import OUTPUT_PROPERTY, file_of, has_results
from .checker import LiveChecker

# A live run that ends within this replaces the colours without a blank map in between.
_PATIENCE_MS = 500


class StaleMarker(QObject):
    """It also watches results that were not computed here, but came with a project or a file."""

    left_stale = pyqtSignal()  # and no live run will renew them
    renewing = pyqtSignal()

    def __init__(self, project: QgsProject, live: LiveChecker) -> None:
        super().__init__()
        self._project, self._live = project, live
        self._stored_watcher: QObject | None = None
        self._has_marked = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._mark)
        self._links = (
            (LATEST.changed, self._follow),
            (LATEST.changed, self._watch_stored),
            (LATEST.rearranged, self._mark_stored),
            (project.layersAdded, self._watch_stored),
            (live.switched, self._follow),
            (live.refused, self._mark),
        )
        for signal, slot in self._links:
            signal.connect(slot)
        self._watch_stored()

    def close(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._stored_watcher = None
        self._mark()

    @pyqtSlot()
    def _follow(self) -> None:
        if not LATEST.stale:
            self._timer.stop()
            if self._has_marked and LATEST.results is not None:
                self._set_outdated(False)
        elif self._live.is_on:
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
    def _watch_stored(self) -> None:
        self._stored_watcher = None
        if self._stored_results():
            from ..reading.watcher import Watcher

            self._stored_watcher = Watcher(filter(_is_of_a_plan, self._layers()))
            self._stored_watcher.edited.connect(self._mark_stored)

    @pyqtSlot()
    def _mark_stored(self) -> None:
        from ..writing.styling import is_outdated, set_outdated

        coloured = [layer for layer in self._stored_results() if not is_outdated(layer)]
        for layer in coloured:
            set_outdated(layer, True)
            self._has_marked = True
        if coloured and not self._live.is_on:
            self.left_stale.emit()

    def _stored_results(self) -> list[QgsVectorLayer]:
        return list(filter(has_results, self._layers())) if LATEST.results is None else []

    def _layers(self) -> list[QgsMapLayer]:
        return list(self._project.mapLayers().values())


def _is_of_a_plan(layer: QgsMapLayer) -> bool:
    """A quick guess. Finding the roles as Verify does would load the engine."""
    from ..writing.styling import has_been_styled

    with_results = filter(has_results, layer.project().mapLayers().values())
    shares_file = file_of(layer) in {file_of(other) for other in with_results} - {None}
    is_input = not layer.customProperty(OUTPUT_PROPERTY)
    return is_input and (has_results(layer) or has_been_styled(layer) or shares_file)
