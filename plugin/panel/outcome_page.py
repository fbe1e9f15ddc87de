"""What a design tool found and changed. It is a page of the panel, so the map stays in sight."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Callable, NamedTuple

from qgis.PyQt.QtCore import QUrl, pyqtSignal
from qgis.PyQt.QtGui import QTextOption
from qgis.PyQt.QtWidgets import QPushButton, QTextBrowser, QVBoxLayout, QWidget

from ...engine.doors.basics import Note, tr
from ...engine.doors.design import Table
from ..dialogs.notes import notes_html
from .looks import WATER


class Listed(NamedTuple):
    role: str
    feature_id: int
    title: str
    text: str


@dataclass(frozen=True)
class Outcome:
    title: str
    paragraphs: Sequence[str]  # the first is the headline
    tables: Mapping[str, Table]  # by heading
    notes: Sequence[Note]
    lists: Mapping[str, Sequence[Listed]] = field(default_factory=dict)  # by heading
    undo: Callable[[], object] | None = None


class OutcomePage(QWidget):
    feature_wanted = pyqtSignal(str, "qlonglong")  # role and feature id

    def __init__(self) -> None:
        super().__init__()
        self._undo: Callable[[], object] | None = None
        self.text, self.undo_button = QTextBrowser(), QPushButton(tr("Undo"))
        self.text.setOpenLinks(False)
        self.text.setWordWrapMode(QTextOption.WrapMode.WordWrap)  # never inside a word
        self.text.document().setDefaultStyleSheet(f"a {{ color: {WATER} }}")
        self.text.document().setIndentWidth(14)
        self.text.anchorClicked.connect(self._follow)
        self.undo_button.clicked.connect(lambda: self._undo and self._undo())
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.text)
        column.addWidget(self.undo_button)

    def show_outcome(self, outcome: Outcome) -> None:
        first, *others = map(escape, filter(None, outcome.paragraphs))
        parts = [f"<p><b>{first}</b></p>", *(f"<p>{text}</p>" for text in others)]
        parts += [_table_html(title, table) for title, table in outcome.tables.items() if table]
        parts.append(notes_html([replace(note, row=None) for note in outcome.notes]))
        parts += [_list_html(title, listed) for title, listed in outcome.lists.items() if listed]
        self.text.setHtml("".join(parts))
        self._undo = outcome.undo
        self.undo_button.setVisible(outcome.undo is not None)

    def _follow(self, link: QUrl) -> None:
        role, feature_id = link.fragment().split(":")
        self.feature_wanted.emit(role, int(feature_id))


def _table_html(heading: str, table: Table) -> str:
    def row(cells: list[str], tag: str) -> str:
        sides = ["left", *["right"] * len(cells)]
        inner = (f'<{tag} align="{side}">{escape(c)}</{tag}>' for side, c in zip(sides, cells))
        return f"<tr>{''.join(inner)}</tr>"

    rows = row(table[0], "th") + "".join(row(cells, "td") for cells in table[1:])
    return f'<h3>{escape(heading)}</h3><table cellpadding="2" width="100%">{rows}</table>'


def _list_html(heading: str, listed: Sequence[Listed]) -> str:
    rows = (
        f'<tr><td style="white-space: nowrap"><a href="#{each.role}:{each.feature_id}">'
        f"{escape(each.title)}</a></td><td>{escape(each.text)}</td></tr>"
        for each in listed
    )
    return f'<h3>{escape(heading)}</h3><table cellpadding="2">{"".join(rows)}</table>'
