"""What a design tool found, with its tables and its notes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape

from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from ...engine.design.texts import Table
from ...engine.language import tr
from ...engine.notes import Note
from .notes import notes_html

_ROLE = QDialogButtonBox.ButtonRole


class OutcomeDialog(QDialog):
    def __init__(
        self,
        title: str,
        paragraphs: Sequence[str],
        tables: Mapping[str, Table],
        notes: Sequence[Note],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.wants_undo = False
        first, *others = map(escape, filter(None, paragraphs))
        parts = [f"<p><b>{first}</b></p>", *(f"<p>{text}</p>" for text in others)]
        parts += [_table_html(heading, table) for heading, table in tables.items() if table]
        self.text = QTextBrowser()
        self.text.setHtml("".join(parts) + notes_html([replace(n, row=None) for n in notes]))
        self._buttons = QDialogButtonBox()
        self._close = self._buttons.addButton(tr("Close"), _ROLE.AcceptRole)
        self._close.setDefault(True)
        self._buttons.accepted.connect(self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        layout.addWidget(self._buttons)
        self.resize(720, 560)

    def offer_undo(self) -> None:
        self._close.setText(tr("Keep"))
        self.undo_button = self._buttons.addButton(tr("Undo"), _ROLE.DestructiveRole)
        self.undo_button.clicked.connect(self._choose_undo)

    def _choose_undo(self) -> None:
        self.wants_undo = True
        self.reject()


def _table_html(heading: str, table: Table) -> str:
    def row(cells: list[str], tag: str) -> str:
        sides = ["left", *["right"] * len(cells)]
        inner = (f'<{tag} align="{side}">{escape(c)}</{tag}>' for side, c in zip(sides, cells))
        return f"<tr>{''.join(inner)}</tr>"

    rows = row(table[0], "th") + "".join(row(cells, "td") for cells in table[1:])
    return f'<h3>{escape(heading)}</h3><table cellpadding="2" width="100%">{rows}</table>'
