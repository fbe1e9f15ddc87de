"""Every checked feature, worst first, with filters."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QTreeView, QVBoxLayout, QWidget

from ...engine.doors.basics import tr, translatable
from ...engine.doors.plans import CHECKED_ROLES, ROLES, STATUSES
from ...engine.doors.results import CHECK_TITLES, SEVERITY, Results, utilisation_text
from .looks import OUTDATED, look_of, mark

_ROLE = Qt.ItemDataRole
_HEADINGS = (
    translatable("Result"),
    translatable("Feature"),
    translatable("Utilisation"),
    translatable("Check"),
)
RESULT, FEATURE, UTILISATION, CHECK = range(len(_HEADINGS))


class Entry(NamedTuple):
    role: str
    row: int
    title: str
    status: str
    utilisation: float
    check: str


def _entries(results: Results) -> list[Entry]:
    checks = {name: tr(title) for name, title in CHECK_TITLES.items()}
    entries = []
    for role, table in results.features.items():
        layer = results.plan.layers[role]
        columns = (table[name].tolist() for name in ("r_status", "r_util", "r_check"))
        entries += [
            Entry(role, row, layer.full_name(row), status, used, checks.get(check, ""))
            for row, (status, used, check) in enumerate(zip(*columns))
        ]
    return entries


def _utilisation(entry: Entry) -> float:
    return -1.0 if math.isnan(entry.utilisation) else entry.utilisation


def _worst_first(entry: Entry) -> tuple[int, float]:
    return SEVERITY[entry.status], -_utilisation(entry)


def _by_title(entry: Entry) -> str:
    """A-2 comes before A-10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), entry.title.casefold())


_SORT_KEYS = (_worst_first, _by_title, _utilisation, lambda entry: entry.check)


class _Model(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.entries: list[Entry] = []
        self.stale = False

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.entries)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(_HEADINGS)

    def headerData(self, section: int, orientation: Any, role: Any = _ROLE.DisplayRole) -> Any:
        return tr(_HEADINGS[section]) if role == _ROLE.DisplayRole else None

    def data(self, index: QModelIndex, role: Any = _ROLE.DisplayRole) -> Any:
        if role not in (_ROLE.DisplayRole, _ROLE.DecorationRole):
            return None
        entry = self.entries[index.row()]
        look = OUTDATED if self.stale else look_of(entry.status, entry.utilisation)
        if role == _ROLE.DecorationRole:
            return mark(look) if index.column() == RESULT else None
        used = utilisation_text(entry.utilisation)
        if self.stale and used:
            used = f"({used})"
        return (tr(look.label), entry.title, used, entry.check)[index.column()]


class FeatureList(QWidget):
    picked = pyqtSignal(str, int)  # the role and the row, when the user chooses one

    def __init__(self) -> None:
        super().__init__()
        self._entries: list[Entry] = []
        self._chosen: tuple[str, int] | None = None
        self._is_marking = False
        self.search = QgsFilterLineEdit()
        self.search.setShowSearchIcon(True)
        self.search.setPlaceholderText(tr("Name or check"))
        self.roles = _choice(tr("All layers"), {role: ROLES[role].alias for role in CHECKED_ROLES})
        self.statuses = _choice(tr("All results"), STATUSES)
        self.model = _Model(self)
        self.view = self._make_view()
        filters = QHBoxLayout()
        for widget, stretch in ((self.search, 1), (self.roles, 0), (self.statuses, 0)):
            filters.addWidget(widget, stretch)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(filters)
        column.addWidget(self.view)
        for signal in (
            self.search.textChanged,
            self.roles.currentIndexChanged,
            self.statuses.currentIndexChanged,
            self.view.header().sortIndicatorChanged,
        ):
            signal.connect(self._arrange)

    def show_results(self, results: Results | None) -> None:
        self._entries = sorted(_entries(results), key=_worst_first) if results else []
        place = self.view.verticalScrollBar().value()
        self._arrange()
        self.view.verticalScrollBar().setValue(place)

    def set_stale(self, stale: bool) -> None:
        self.model.stale = stale
        self.view.viewport().update()

    def mark_chosen(self, chosen: tuple[str, int] | None, reveal: bool = False) -> None:
        """`reveal` lifts the filters that hide it, and scrolls to it."""
        self._chosen = chosen
        if reveal and self._position() is None:
            self.search.clear()
            self.roles.setCurrentIndex(0)
            self.statuses.setCurrentIndex(0)
        position = self._position()
        index = QModelIndex() if position is None else self.model.index(position, 0)
        self._is_marking = True
        self.view.setAutoScroll(reveal)
        self.view.setCurrentIndex(index)
        self.view.setAutoScroll(True)
        self._is_marking = False
        if reveal:
            self.view.scrollTo(index)

    def _make_view(self) -> QTreeView:
        view = QTreeView()
        view.setModel(self.model)
        view.setRootIsDecorated(False)
        view.setUniformRowHeights(True)
        view.setAllColumnsShowFocus(True)
        view.header().setSectionsClickable(True)
        view.header().setSortIndicatorShown(True)
        view.header().setSortIndicator(RESULT, Qt.SortOrder.AscendingOrder)
        # Each is as wide as a usual text and some letters. The last also takes what is left.
        widths = ((tr("Unchecked"), 4), (tr("Block"), 7), (tr("Utilisation"), 1), ("", 4))
        for column, (text, letters) in enumerate(widths):
            view.setColumnWidth(column, view.fontMetrics().horizontalAdvance(text + "n" * letters))
        view.selectionModel().selectionChanged.connect(self._pick)
        view.activated.connect(self._pick)
        return view

    def _position(self) -> int | None:
        listed = enumerate(self.model.entries)
        return next((at for at, entry in listed if entry[:2] == self._chosen), None)

    def _arrange(self, *_: object) -> None:
        text, header = self.search.text().strip().casefold(), self.view.header()
        role, status = self.roles.currentData(), self.statuses.currentData()
        kept = (
            entry
            for entry in self._entries
            if role in ("", entry.role)
            and status in ("", entry.status)
            and (text in entry.title.casefold() or text in entry.check.casefold())
        )
        self.model.beginResetModel()
        self.model.entries = sorted(
            kept,
            key=_SORT_KEYS[header.sortIndicatorSection()],
            reverse=header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder,
        )
        self.model.endResetModel()
        self.mark_chosen(self._chosen)

    def _pick(self, *_: object) -> None:
        rows = self.view.selectionModel().selectedRows()
        if rows and not self._is_marking:
            self.picked.emit(*self.model.entries[rows[0].row()][:2])


def _choice(everything: str, labels: dict[str, str]) -> QComboBox:
    box = QComboBox()
    box.addItem(everything, "")
    for key, label in labels.items():
        box.addItem(tr(label), key)
    return box
