"""What all our algorithms share."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Callable, TypeVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtGui import QIcon

from ...engine.doors.basics import ASSUMPTION, Cancelled, MoorCheckError, Note, tr
from ..icons import icon
from ..libraries import missing_library_named
from ..threads import on_main_thread

T = TypeVar("T")


@dataclass
class Job:
    """One run of an algorithm, which may be in a task."""

    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback

    def progress(self, share: float) -> None:
        """The engine's `Progress`."""
        if self.feedback.isCanceled():
            raise Cancelled
        self.feedback.setProgress(100 * share)

    def log(self, notes: Iterable[Note]) -> None:
        for note in notes:
            push = self.feedback.pushInfo if note.kind == ASSUMPTION else self.feedback.pushWarning
            push(note.text)

    def on_main(self, function: Callable[[], T]) -> T:
        """For whatever touches a layer, the project or pyproj, as engine/files' writers do."""
        return on_main_thread(function, self.feedback)


class Algorithm(QgsProcessingAlgorithm):
    """A subclass sets the four texts, declares its parameters and implements `work`."""

    NAME: str
    TITLE: str  # translatable
    HELP: str  # translatable
    ICON: str

    def work(self, job: Job) -> dict[str, Any]:
        """Return the outputs. MoorCheckError refuses the input."""
        raise NotImplementedError

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        try:
            with missing_library_named():
                return self.work(Job(parameters, context, feedback or QgsProcessingFeedback()))
        except Cancelled:
            return {}
        except MoorCheckError as error:
            refusal = str(error)
        # Not within `except`: QGIS keeps the exception, and its context would keep layers open.
        raise QgsProcessingException(refusal)

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return tr(self.TITLE)

    def shortHelpString(self) -> str:
        return tr(self.HELP)

    def icon(self) -> QIcon:
        return icon(self.ICON)

    def createInstance(self) -> Algorithm:
        return type(self)()
