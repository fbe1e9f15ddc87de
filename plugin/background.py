"""Slow work that the main thread must wait for, during which QGIS goes on drawing."""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import Callable, TypeVar

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QLabel, QProgressDialog, QWidget

from ..engine.doors.basics import MoorCheckError, tr

T = TypeVar("T")
_UNNOTICED_SECONDS = 0.25
_POLL_MS = 30
# Python's own threads, which last. pyproj crashes QGIS in those of a task, which do not.
_WORKERS = ThreadPoolExecutor(2, "MoorCheck files")


def read_in_background(read: Callable[[], T], file_name: str, parent: QWidget | None) -> T:
    """`read` must touch no layer or widget, and write nothing: once cancelled, it is ignored."""
    outcome = _start(read)
    if not outcome.done():
        _wait_in_dialog(outcome, tr("Reading {file}…", file=file_name), parent, can_cancel=True)
    if not outcome.done():
        outcome.cancel()
        raise MoorCheckError(tr("The reading of {file} was cancelled.", file=file_name))
    return outcome.result()


def finish_in_background(work: Callable[[], T], text: str) -> T:
    """`work` must touch no layer of the project. It cannot be cancelled."""
    if QgsApplication.platform() != "desktop":  # as in qgis_process, which has no windows
        return work()
    outcome = _start(work)
    while not outcome.done():
        _wait_in_dialog(outcome, text, QgsApplication.activeWindow(), can_cancel=False)
    return outcome.result()


def _start(work: Callable[[], T]) -> Future[T]:
    """Quick work is done by the time that this returns, and so needs no dialog."""
    outcome = _WORKERS.submit(copy_context().run, work)
    wait([outcome], _UNNOTICED_SECONDS)
    return outcome


def _wait_in_dialog(outcome: Future, text: str, parent: QWidget | None, can_cancel: bool) -> None:
    dialog, label = QProgressDialog("", tr("Cancel"), 0, 0, parent), QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    dialog.setLabel(label)
    dialog.setWindowTitle("MoorCheck")
    if not can_cancel:
        dialog.setCancelButton(None)
    dialog.canceled.connect(dialog.reject)
    timer = QTimer(dialog)
    timer.timeout.connect(lambda: dialog.accept() if outcome.done() else None)
    timer.start(_POLL_MS)
    dialog.exec()
    timer.stop()
    dialog.deleteLater()
