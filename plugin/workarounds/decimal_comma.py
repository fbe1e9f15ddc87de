"""Where QGIS writes numbers with a point, it drops a typed comma: 5,5 t is stored as 55 t.

That is so even with its menus in Italian, if the system uses a point, as it often does for CAD.
"""

from __future__ import annotations

from contextlib import suppress

from qgis.gui import QgsEditorWidgetWrapper
from qgis.PyQt.QtCore import QLocale, QObject, Qt, pyqtSlot
from qgis.PyQt.QtWidgets import QApplication, QLineEdit, QWidget

from .base import is_ours


class CommaKeeper(QObject):
    """In a form or a table, the comma turns into a point before the user's eyes."""

    def __init__(self) -> None:
        super().__init__()
        QApplication.instance().focusChanged.connect(self._on_focus)

    @pyqtSlot("QWidget*", "QWidget*")
    def _on_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if isinstance(new, QLineEdit) and QLocale().decimalPoint() == "." and _holds_a_figure(new):
            with suppress(TypeError):  # it has had the keyboard before
                new.textEdited.connect(self._mend, Qt.ConnectionType.UniqueConnection)

    @pyqtSlot(str)
    def _mend(self, text: str) -> None:
        if "," in text:
            box = self.sender()
            cursor = box.cursorPosition()
            box.setText(text.replace(",", "."))
            box.setCursorPosition(cursor)


def _holds_a_figure(box: QLineEdit) -> bool:
    editor = QgsEditorWidgetWrapper.fromWidget(box)
    if editor is None or not editor.field().isNumeric():
        return False
    from ..writing.forms import has_our_form

    return has_our_form(editor.layer()) or is_ours(editor.layer())
