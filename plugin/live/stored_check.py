"""Finds out whether results that came with a project or a file still hold.

Another program may have changed the plan, or its edits may have been saved only in part.
"""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from threading import Event
from typing import TYPE_CHECKING

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal, pyqtSlot

from ...engine.doors.basics import MoorCheckError
from ..latest import LATEST
from ..libraries import missing_library_named
from ..reading.sources import file_of, has_results, is_empty_layer
from .checker import stop_if_set

if TYPE_CHECKING:
    from .runs import Baseline


class StoredCheck(QObject):
    """Verifies the plan in a thread of its own, writes to no file, and then watches for edits."""

    refuted = pyqtSignal()
    _computed = pyqtSignal(object)

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project = project
        self._is_loading = False  # QGIS handles events while only some layers are there
        self._outcome: Future[Baseline] | None = None
        self._watcher: QObject | None = None
        self._overtaken = Event()
        self._worker = ThreadPoolExecutor(1, "MoorCheck")
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start)
        self._computed.connect(self._finish, Qt.ConnectionType.QueuedConnection)
        self._links = (
            (project.layerLoaded, self._on_loading),
            (project.readProject, self._on_loaded),
            (project.cleared, self._on_loaded),
            (project.layersAdded, self._schedule),
            (LATEST.changed, self._schedule),
        )
        for signal, slot in self._links:
            signal.connect(slot)
        self._schedule()

    @property
    def busy(self) -> bool:
        return self._timer.isActive() or self._outcome is not None

    def close(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._schedule()
        self._timer.stop()
        self._worker.shutdown()

    @pyqtSlot()
    def _on_loading(self) -> None:
        self._is_loading = True

    @pyqtSlot()
    def _on_loaded(self) -> None:
        self._is_loading = False
        self._schedule()

    @pyqtSlot()
    def _schedule(self) -> None:
        self._overtaken.set()
        self._outcome = self._watcher = None
        self._timer.start(0)

    def _start(self) -> None:
        coloured = [] if self._is_loading else coloured_by_stored_results(self._project)
        if all(map(is_empty_layer, coloured)):
            return
        with self._failure_refutes():
            from ..reading.plan_layers import project_layers
            from ..reading.watcher import Watcher
            from ..writing.styling import set_outdated
            from .runs import WholeRun

            source = project_layers(self._project)
            files = set(map(file_of, source.layers.values()))
            for layer in coloured:
                if file_of(layer) not in files:  # it is of another plan
                    set_outdated(layer, True)
            if any(layer in coloured for layer in source.layers.values()):
                self._watcher = Watcher(source.layers.values())
                self._watcher.edited.connect(self.refuted)
                run, self._overtaken = WholeRun(self._project, source), Event()
                progress = partial(stop_if_set, self._overtaken)
                self._outcome = self._worker.submit(run.compute, progress)
                self._outcome.add_done_callback(self._computed.emit)

    @pyqtSlot(object)
    def _finish(self, outcome: Future[Baseline]) -> None:
        if outcome is not self._outcome:
            return
        self._outcome = None
        with self._failure_refutes():
            from ..reading.plan_layers import project_layers
            from ..writing.attributes import holds_verdicts
            from ..writing.publish import refill_temporary_outputs

            tables = outcome.result().results.features
            layers = project_layers(self._project).layers
            stored = [role for role in tables if role in layers and has_results(layers[role])]
            if not all(holds_verdicts(layers[role], tables[role]) for role in stored):
                self.refuted.emit()
            else:
                refill_temporary_outputs(outcome.result().results, self._project)

    @contextmanager
    def _failure_refutes(self) -> Iterator[None]:
        """Verify will say why."""
        try:
            with missing_library_named():
                yield
        except Exception as error:
            self.refuted.emit()
            if not isinstance(error, MoorCheckError):
                raise


def coloured_by_stored_results(project: QgsProject) -> list[QgsVectorLayer]:
    layers = list(filter(has_results, project.mapLayers().values()))
    if not layers or LATEST.results is not None:
        return []
    from ..writing.styling import is_outdated

    return [layer for layer in layers if not is_outdated(layer)]
