"""Runs our algorithms as tasks, for the toolbar."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..engine.doors.basics import tr
from .messages import Messages

OnSuccess = Callable[[dict[str, Any]], None]


class _Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.errors: list[str] = []

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error)


class Runner(QObject):
    """One task at a time, with its progress and a Cancel button in the message bar."""

    busy_changed = pyqtSignal(bool)

    def __init__(self, messages: Messages) -> None:
        super().__init__()
        self._messages = messages
        self._task: QgsProcessingAlgRunnerTask | None = None

    @property
    def busy(self) -> bool:
        return self._task is not None

    def run(self, name: str, parameters: dict[str, Any], on_success: OnSuccess) -> None:
        """Start `moorcheck:<name>`. A refusal goes to the message bar."""
        if self.busy:
            return
        algorithm = QgsApplication.processingRegistry().algorithmById(f"moorcheck:{name}")
        # The task owns neither of these, and QGIS crashes if they go before it ends.
        self._context, self._feedback = QgsProcessingContext(), _Feedback()
        self._context.setProject(QgsProject.instance())
        self._on_success = on_success
        self._task = QgsProcessingAlgRunnerTask(
            algorithm, parameters, self._context, self._feedback
        )
        self._description = self._task.description()
        self._task.executed.connect(self._finish)
        self._messages.show_progress(algorithm.displayName(), self._feedback, self.cancel)
        self.busy_changed.emit(True)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def stop(self) -> None:
        """Cancel the task and wait for it, before the plugin goes."""
        if self._task is not None:
            task, self._task = self._task, None
            task.executed.disconnect(self._finish)
            task.cancel()
            task.waitForFinished(0)

    def _finish(self, succeeded: bool, outputs: dict[str, Any]) -> None:
        self._task = None
        self._messages.clear()
        self.busy_changed.emit(False)
        if self._feedback.isCanceled():
            self._messages.inform(tr("Cancelled."))
        elif succeeded:
            self._on_success(outputs)
        else:
            self._messages.refuse("\n".join(self._feedback.errors))
        QTimer.singleShot(0, partial(self._messages.drop_task_notice, self._description))
