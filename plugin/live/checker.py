"""Verifies the project's plan again after each edit, in a thread of its own."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from threading import Event
from typing import TYPE_CHECKING

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal, pyqtSlot

from ...engine.doors.basics import Cancelled, MoorCheckError
from ..latest import LATEST
from ..libraries import missing_library_named
from .errors import NeedsWholeRun

if TYPE_CHECKING:
    from ...engine.doors.results import EarlyFailures
    from .changes import Changes
    from .runs import Baseline, PartialRun, WholeRun


class LiveChecker(QObject):
    """A run that a later edit overtakes is dropped, so no result is shown but the newest plan's."""

    switched = pyqtSignal(bool)
    refused = pyqtSignal(str)
    early_changed = pyqtSignal()
    _computed = pyqtSignal(object)
    _found_early = pyqtSignal(object, object)

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self.is_on = False
        self._once = False  # it is off, but for one run
        self.refusal = ""  # why the last run gave no results
        self.early: EarlyFailures | None = None  # of the run that is under way
        self._project = project
        self._baseline: Baseline | None = None
        self._changes: Changes | None = None
        self._run: WholeRun | PartialRun | None = None
        self._overtaken = Event()
        self._due = self._paused = self._writing = False
        self._worker = ThreadPoolExecutor(1, "MoorCheck")
        self._timer = QTimer(self)  # lets every signal of one edit arrive first
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start)
        self._computed.connect(self._finish, Qt.ConnectionType.QueuedConnection)
        self._found_early.connect(self._on_early, Qt.ConnectionType.QueuedConnection)
        LATEST.changed.connect(self._on_results)
        LATEST.rearranged.connect(self._start_afresh)
        project.layersAdded.connect(self._on_new_layers)

    @property
    def is_active(self) -> bool:
        return self.is_on or self._once

    @property
    def busy(self) -> bool:
        return self.is_active and (self._due or self._run is not None)

    def switch(self, on: bool) -> None:
        self.is_on, self._once, self.refusal = on, False, ""
        self._start_afresh()
        self.switched.emit(on)

    def run_once(self) -> None:
        """Renew the results after what is about to happen, even if live checking is off."""
        if not self.is_on:
            self._once, self.refusal = True, ""
            self._start_afresh()

    @pyqtSlot(bool)
    def pause(self, paused: bool) -> None:
        """Wait while a task of ours works on the plan."""
        self._paused = paused
        if self.busy:
            self._schedule()

    def close(self) -> None:
        LATEST.changed.disconnect(self._on_results)
        LATEST.rearranged.disconnect(self._start_afresh)
        self._project.layersAdded.disconnect(self._on_new_layers)
        self.switch(False)
        self._worker.shutdown()

    @pyqtSlot()
    def _on_results(self) -> None:
        """Another run may have read what we have not, such as a file that changed unannounced."""
        if not LATEST.stale:
            self._start_afresh()

    @pyqtSlot()
    def _on_new_layers(self) -> None:
        if self.is_on and not self._writing:
            LATEST.mark_stale()  # one of them may take a role

    @pyqtSlot()
    def _start_afresh(self) -> None:
        if not self._writing:
            self._baseline = self._changes = None
            self._schedule()

    @pyqtSlot()
    def _on_change(self) -> None:
        LATEST.note_edit()
        self._schedule()

    @pyqtSlot(object, object)
    def _on_early(self, overtaken: Event, found: EarlyFailures) -> None:
        if not overtaken.is_set() and (LATEST.results is None or LATEST.stale):
            self._set_early(found)

    def _set_early(self, found: EarlyFailures | None) -> None:
        if found is not self.early:
            self.early = found
            self.early_changed.emit()

    def _schedule(self) -> None:
        self._set_early(None)
        self._overtaken.set()
        self._due = self.is_active
        self._timer.start(0)

    def _start(self) -> None:
        if not self._due or self._paused or self._run is not None:
            return
        self._due, self._overtaken = False, Event()
        with self._failures_handled():
            self._run = self._next_run()
            progress = partial(stop_if_set, self._overtaken)
            early = partial(self._found_early.emit, self._overtaken)
            outcome = self._worker.submit(self._run.compute, progress, early)
            outcome.add_done_callback(self._computed.emit)

    def _next_run(self) -> WholeRun | PartialRun:
        from ..reading.plan_layers import project_layers
        from .changes import Changes
        from .runs import PartialRun, WholeRun

        if self._baseline is not None and self._changes is not None:
            try:
                return PartialRun(self._project, self._baseline, self._changes)
            except NeedsWholeRun:
                self._baseline = None
        source = project_layers(self._project)
        self._changes = Changes(source.layers)
        self._changes.noticed.connect(self._on_change)
        return WholeRun(self._project, source)

    @pyqtSlot(object)
    def _finish(self, outcome: Future[Baseline]) -> None:
        run, self._run = self._run, None
        self._set_early(None)
        if run is None or self._overtaken.is_set():
            self._start()
            return
        with self._failures_handled():
            self._show(run, outcome.result())

    @contextmanager
    def _failures_handled(self) -> Iterator[None]:
        try:
            with missing_library_named():
                yield
        except NeedsWholeRun:
            self._start_afresh()
        except MoorCheckError as refusal:
            self._refuse(str(refusal))
        except Exception as error:
            self._refuse(repr(error))
            raise

    def _show(self, run: WholeRun | PartialRun, baseline: Baseline) -> None:
        """Results that are current stay: the run then only readies the next edit's."""
        changes, self.refusal = self._changes, ""
        if changes is not None and (LATEST.results is None or LATEST.stale):
            self._writing = changes.muted = True
            try:
                run.show(baseline)
            finally:
                self._writing = changes.muted = False
            changes.forget()
        self._baseline = baseline
        if self._once:
            self._once, self._baseline, self._changes = False, None, None

    def _refuse(self, reason: str) -> None:
        self._baseline, self._once, self.refusal = None, False, reason
        self.refused.emit(reason)


def stop_if_set(overtaken: Event, share: float) -> None:
    if overtaken.is_set():
        raise Cancelled
