"""A dialog that stays open, and says why, when what was entered is refused."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QShowEvent, QWheelEvent
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QLayout,
    QVBoxLayout,
    QWidget,
)

from ...engine.doors.basics import MoorCheckError, tr
from ..labels import with_labels
from ..libraries import missing_library_named

_BUTTON = QDialogButtonBox.StandardButton


def text_label(text: str = "", rich: bool = False) -> QLabel:
    """A wrapping label. Left to itself, it would take a name such as <b> for markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.RichText if rich else Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    return label


@contextmanager
def wait_cursor() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


class SteadyComboBox(QComboBox):
    """Scrolling a page past it does not change it."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class FormDialog(QDialog):
    def __init__(self, title: str, body: QLayout, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.refusal = text_label()
        self.refusal.setStyleSheet("background: #fad0cd; color: #5c080c; padding: 6px")
        self.refusal.hide()
        self._buttons = buttons = QDialogButtonBox(_BUTTON.Ok | _BUTTON.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok_button = buttons.button(_BUTTON.Ok)
        buttons.button(_BUTTON.Cancel).setText(tr("Cancel"))  # Qt's own Italian may be missing
        layout = QVBoxLayout(self)
        layout.addLayout(body, 1)
        layout.addWidget(self.refusal)
        layout.addWidget(buttons)

    def showEvent(self, event: QShowEvent) -> None:
        """The buttons were made first, so Qt would start the keyboard on them."""
        super().showEvent(event)
        widget = self.nextInFocusChain()
        while self.focusWidget() is None and widget is not self:
            takes_keys = widget.focusPolicy() != Qt.FocusPolicy.NoFocus and widget.isEnabled()
            if takes_keys and widget.isVisibleTo(self) and not self._buttons.isAncestorOf(widget):
                widget.setFocus()
            widget = widget.nextInFocusChain()

    def apply(self) -> None:
        """Act on what was entered. MoorCheckError keeps the dialog open."""

    def accept(self) -> None:
        with self.refusals_shown():
            self.apply()
            super().accept()

    @contextmanager
    def refusals_shown(self) -> Iterator[None]:
        self.refusal.hide()
        try:
            with wait_cursor(), missing_library_named():
                yield
        except MoorCheckError as refusal:
            self.refusal.setText(with_labels(str(refusal)))
            self.refusal.show()
