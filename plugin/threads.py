"""The way from a task back to the main thread.

Layers may only be touched there, and pyproj crashes QGIS when a task uses it. Processing's own
hooks do not serve: inside a model they can run in the worker, and their errors go unreported.
"""

from __future__ import annotations

from concurrent.futures import Future, wait
from contextvars import copy_context
from functools import partial
from typing import Callable, TypeVar

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import QCoreApplication, QObject, QThread, pyqtSignal, pyqtSlot

from ..engine.doors.basics import Cancelled

T = TypeVar("T")
_POLL_SECONDS = 0.05


class _Courier(QObject):
    posted = pyqtSignal(object, object)

    @pyqtSlot(object, object)
    def deliver(self, function: Callable[[], object], outcome: Future) -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                outcome.set_result(function())
            except Exception as error:  # raised again in the thread that waits for it
                outcome.set_exception(error)


def on_main_thread(function: Callable[[], T], feedback: QgsFeedback) -> T:
    """Call `function` there and wait for it. Once cancelled, it is not started."""
    if feedback.isCanceled():
        raise Cancelled
    main_thread = QCoreApplication.instance().thread()
    if QThread.currentThread() == main_thread:
        return function()
    courier = _Courier()
    courier.moveToThread(main_thread)
    courier.posted.connect(courier.deliver)
    outcome: Future[T] = Future()
    courier.posted.emit(partial(copy_context().run, function), outcome)  # in the task's language
    # The main thread may itself be waiting for this task to stop, as when QGIS closes.
    while not wait([outcome], _POLL_SECONDS).done:
        if feedback.isCanceled() and outcome.cancel():
            raise Cancelled
    return outcome.result()
