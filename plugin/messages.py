"""Our one item in QGIS's message bar. Each message replaces the last, so none outlives its run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Callable

from qgis.core import Qgis, QgsFeedback
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtWidgets import QProgressBar, QPushButton

from ..engine.language import tr
from ..engine.notes import ASSUMPTION, Note

Buttons = Mapping[str, Callable[[], object]]  # by label
_TITLE = "MoorCheck"
_LEVEL = Qgis.MessageLevel
_BRIEF_SECONDS = 8


class _ProgressBar(QProgressBar):
    @pyqtSlot(float)
    def follow(self, percent: float) -> None:
        self.setValue(round(percent))


class Messages:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar

    def inform(self, text: str) -> None:
        self._push(self._item(text, {}), _LEVEL.Info, _BRIEF_SECONDS)

    def succeed(self, text: str, buttons: Buttons | None = None) -> None:
        self._push(self._item(text, buttons or {}), _LEVEL.Success)

    def warn(self, text: str, buttons: Buttons | None = None) -> None:
        self._push(self._item(text, buttons or {}), _LEVEL.Warning)

    def refuse(self, text: str, buttons: Buttons | None = None) -> None:
        self._push(self._item(text, buttons or {}), _LEVEL.Critical)

    def tell(self, done: str, notes: Sequence[Note], buttons: Buttons | None = None) -> None:
        """Say what was done, as a warning if a note is more than an assumption."""
        show = self.succeed if all(note.kind == ASSUMPTION for note in notes) else self.warn
        show(" ".join([done, *(note.text for note in notes)]), buttons)

    def show_progress(self, text: str, feedback: QgsFeedback, cancel: Callable[[], None]) -> None:
        item = self._item(text, {tr("Cancel"): cancel})
        bar = _ProgressBar()
        bar.setMaximumWidth(240)
        item.layout().insertWidget(item.layout().count() - 1, bar)
        feedback.progressChanged.connect(bar.follow)
        self._push(item, _LEVEL.Info)

    def clear(self) -> None:
        for item in self._bar.items():
            if item.title() == _TITLE:
                self._bar.popWidget(item)

    def _item(self, text: str, buttons: Buttons) -> QgsMessageBarItem:
        item = self._bar.createMessage(_TITLE, escape(text, quote=False))  # the bar shows HTML
        for label, action in buttons.items():
            button = QPushButton(label)
            button.clicked.connect(lambda _checked, action=action: action())
            item.layout().addWidget(button)
        return item

    def _push(self, item: QgsMessageBarItem, level: Qgis.MessageLevel, seconds: int = 0) -> None:
        self.clear()
        self._bar.pushWidget(item, level, seconds)
