"""The results that the map now shows. Use it on the main thread only."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..engine.doors.basics import Note

if TYPE_CHECKING:
    from ..engine.doors.results import Results
    from .reading.watcher import Watcher


class LatestResults(QObject):
    changed = pyqtSignal()  # new results, none, or ones that have just gone stale
    rearranged = pyqtSignal()  # the roles, the settings or a whole table have changed

    def __init__(self) -> None:
        super().__init__()
        self.results: Results | None = None
        self.layer_ids: Mapping[str, str] = {}  # by role: the layer that was read
        self.notes: Sequence[Note] = ()  # the engine's, and those from writing the layers
        self.stale = False
        self._watcher: Watcher | None = None

    def set(
        self,
        results: Results,
        layer_ids: Mapping[str, str],
        notes: Sequence[Note],
        watcher: Watcher,
    ) -> None:
        self._forget()
        self.results, self.layer_ids, self.notes = results, layer_ids, notes
        self._watcher = watcher
        watcher.edited.connect(self.note_edit)
        self.changed.emit()

    def renew(self, results: Results, notes: Sequence[Note]) -> None:
        """Newer results of the same layers."""
        self.results, self.notes, self.stale = results, notes, False
        self.changed.emit()

    def clear(self) -> None:
        self._forget()
        self.changed.emit()

    def mark_stale(self) -> None:
        """Say that the plan, its roles or its settings have changed, other than by an edit."""
        self.note_edit()
        self.rearranged.emit()

    def note_edit(self) -> None:
        if self.results is not None and not self.stale:
            self.stale = True
            self.changed.emit()

    def _forget(self) -> None:
        if self._watcher is not None:
            self._watcher.edited.disconnect(self.note_edit)
        self.results, self.layer_ids, self.notes = None, {}, ()
        self.stale, self._watcher = False, None


LATEST = LatestResults()
