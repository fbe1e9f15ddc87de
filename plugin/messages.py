"""Our one item in QGIS's message bar. Each message replaces the last, so none outlives its run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from html import escape
from typing import Callable

from qgis.core import Qgis, QgsFeedback
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt.QtCore import Qt, pyqtSlot
from qgis.PyQt.QtWidgets import QMessageBox, QProgressBar, QPushButton

from ..engine.doors.basics import ASSUMPTION, Note, tr
from .labels import with_labels

Buttons = Mapping[str, Callable[[], object]]  # by label
_TITLE = "MoorCheck"
_LEVEL = Qgis.MessageLevel
_BRIEF_SECONDS = 8
_LINE_LENGTH = 90  # characters; the bar shows one line, and hides the rest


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
        show(" ".join([done, *(with_labels(note.text, note.role) for note in notes)]), buttons)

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

    def drop_task_notice(self, description: str) -> None:
        """QGIS announces the end of a long task, over what we said of it."""
        item = self._bar.currentItem()
        if item is not None and item.text() == description:
            self._bar.popWidget()  # given the item, QGIS would let its countdown close the next

    def _item(self, text: str, buttons: Buttons) -> QgsMessageBarItem:
        text = with_labels(text)
        if len(text) > _LINE_LENGTH or "\n" in text:
            buttons = {tr("Read all"): partial(self._show_whole, text), **buttons}
        item = self._bar.createMessage(_TITLE, escape(text, quote=False))  # the bar shows HTML
        for label, action in buttons.items():
            button = QPushButton(label)
            button.clicked.connect(lambda _checked, action=action: action())
            item.layout().addWidget(button)
        return item

    def _show_whole(self, text: str) -> None:
        box = QMessageBox(self._bar.window())
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.setWindowTitle(_TITLE)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(text)
        box.open()

    def _push(self, item: QgsMessageBarItem, level: Qgis.MessageLevel, seconds: int = 0) -> None:
        self.clear()
        self._bar.pushWidget(item, level, seconds)
