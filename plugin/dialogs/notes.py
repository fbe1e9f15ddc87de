"""The notes of a run, worst first."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from ...engine.doors.basics import NOTE_TITLES, Note, tr
from ..labels import with_labels


def notes_html(notes: Sequence[Note]) -> str:
    """A list for each kind. A note on one feature links to its own position in `notes`."""
    parts = []
    for kind, heading in NOTE_TITLES.items():
        items = [_item(number, note) for number, note in enumerate(notes) if note.kind == kind]
        if items:
            parts.append(f"<h3>{tr(heading)}</h3><ul>{''.join(items)}</ul>")
    return "".join(parts)


def _item(number: int, note: Note) -> str:
    link = "" if note.row is None else f' <a href="#{number}">{tr("Show")}</a>'
    return f'<li style="margin-bottom: 4px">{escape(with_labels(note.text, note.role))}{link}</li>'


class NotesDialog(QDialog):
    """It is accepted, with `chosen` set, when the user asks to see a note's feature."""

    def __init__(self, notes: Sequence[Note], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("MoorCheck notes"))
        self.chosen: Note | None = None
        self._notes = notes
        self.text = QTextBrowser()
        self.text.setOpenLinks(False)
        self.text.setHtml(notes_html(notes) or tr("There is nothing to note."))
        self.text.anchorClicked.connect(self._choose)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.button(QDialogButtonBox.StandardButton.Close).setText(tr("Close"))
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        layout.addWidget(buttons)
        self.resize(720, 520)

    def _choose(self, link: QUrl) -> None:
        self.chosen = self._notes[int(link.fragment())]
        self.accept()
