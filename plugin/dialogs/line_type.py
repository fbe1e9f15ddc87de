"""Edits one line type, and draws it as it hangs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...engine.doors.basics import MoorCheckError, format_number, tr
from ...engine.doors.figures import line_type_figure
from ...engine.doors.plans import (
    LINE_TYPES,
    PART_FIELDS,
    Catalog,
    LineType,
    Row,
    Settings,
    line_type,
)
from ..labels import with_labels
from ..libraries import missing_library_named
from .base import FormDialog, SteadyComboBox, text_label
from .figure import FigureView

_WORD_WRAP = 0x1000  # Qt's TextWordWrap flag, which a header takes as an alignment
_KIND = LINE_TYPES.field("part")
_FIGURES = [field for field in LINE_TYPES.fields if field.name not in ("name", "seq", "part")]


class LineTypeDialog(FormDialog):
    """`types` gives each name's parts, or what is wrong. `store` takes a name and rows."""

    def __init__(
        self,
        types: Mapping[str, Sequence[Row] | str],
        catalog: Catalog,
        settings: Settings,
        store: Callable[[str, list[Row]], None],
        parent: QWidget | None,
    ) -> None:
        body = QVBoxLayout()
        super().__init__(tr("Line types"), body, parent)
        self._types, self._catalog, self._settings, self._store = types, catalog, settings, store
        self.name, self.picture = QComboBox(), FigureView()
        self.name.setEditable(True)
        self.name.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.name.addItems(list(types))
        self.table = _parts_table()
        self.add, self.remove = QPushButton(tr("Add a part")), QPushButton(tr("Remove the part"))
        self.depth, self.total, self.pull = _spin(6, " m"), _spin(16, " m"), _spin(2, " kN")
        body.addLayout(_row(QLabel(tr("Name")), self.name, self.add, self.remove))
        body.addWidget(
            text_label(
                tr(
                    "The parts run from the anchor up. Leave one length empty, to take the rest of "
                    "the line. Type a new name to keep a copy, and give it to a chain "
                    "as its line type."
                )
            )
        )
        body.addWidget(self.table, 1)
        depth, length, pull = map(
            QLabel, (tr("Drawn in a depth of"), tr("Length"), tr("Horizontal pull"))
        )
        body.addLayout(_row(depth, self.depth, length, self.total, pull, self.pull))
        body.addWidget(self.picture, 1)
        self.resize(1000, 700)
        self.name.activated.connect(lambda _: self.load(self.name.currentText()))
        self.add.clicked.connect(self._add_part)
        self.remove.clicked.connect(self._remove_part)
        self.table.itemChanged.connect(self._draw)
        for box in (self.depth, self.total, self.pull):
            box.valueChanged.connect(self._draw)
        self.load(self.name.currentText())

    def load(self, name: str) -> None:
        rows = self._types[name]
        self.table.setRowCount(0)
        for row in [] if isinstance(rows, str) else rows:
            self._insert(self.table.rowCount(), row)
        self._draw()
        if isinstance(rows, str):
            self.picture.show_text(with_labels(rows, LINE_TYPES.name))

    def apply(self) -> None:
        name = self.name.currentText().strip()
        if not name:
            raise MoorCheckError(tr("Give the line type a name."))
        self._line_type()
        self._store(
            name, [{"name": name, "seq": seq, **row} for seq, row in enumerate(self._rows(), 1)]
        )

    def _rows(self) -> list[Row]:
        rows: list[Row] = []
        for index in range(self.table.rowCount()):
            kind = self.table.cellWidget(index, 0).currentData()
            cells = {"part": kind}
            for column, field in enumerate(_FIGURES, start=1):
                text = self.table.item(index, column).text()
                try:
                    cells[field.name] = (
                        field.parse(text) if field.name in PART_FIELDS[kind] else None
                    )
                except MoorCheckError as cause:
                    text = tr("Part {number}: {cause}", number=index + 1, cause=str(cause))
                    raise MoorCheckError(text) from None
            rows.append(cells)
        return rows

    def _line_type(self) -> LineType:
        return line_type(self.name.currentText(), self._rows(), self._catalog, self._settings)

    def _insert(self, index: int, row: Row) -> None:
        self.table.blockSignals(True)
        self.table.insertRow(index)
        kinds = SteadyComboBox()
        for kind, title in _KIND.choices.items():
            kinds.addItem(tr(title), kind)
        kinds.setCurrentIndex(max(kinds.findData(row.get("part")), 0))
        kinds.currentIndexChanged.connect(self._draw)
        self.table.setCellWidget(index, 0, kinds)
        for column, field in enumerate(_FIGURES, start=1):
            value = row.get(field.name)
            text = format_number(value, ".10g") if isinstance(value, float) else value or ""
            self.table.setItem(index, column, QTableWidgetItem(text))
        self.table.blockSignals(False)

    def _add_part(self) -> None:
        """Above the chosen one, or else at the top of the line."""
        index = self.table.currentRow() + 1 or self.table.rowCount()
        self._insert(index, {})
        self.table.setCurrentCell(index, 1)
        self._draw()

    def _remove_part(self) -> None:
        self.table.removeRow((self.table.currentRow() + 1 or self.table.rowCount()) - 1)
        self._draw()

    def _draw(self, *_: object) -> None:
        self._grey_out_unused_cells()
        sizes = self.depth.value(), self.total.value(), self.pull.value() * 1e3
        try:
            with missing_library_named():
                figure = line_type_figure(
                    self._line_type(), *sizes, self._settings["water.density"]
                )
            self.picture.show_figure(figure)
        except MoorCheckError as refusal:
            self.picture.show_text(with_labels(str(refusal), LINE_TYPES.name))

    def _grey_out_unused_cells(self) -> None:
        editable = (
            Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsEditable | Qt.ItemFlag.ItemIsSelectable
        )
        self.table.blockSignals(True)
        for index in range(self.table.rowCount()):
            used = PART_FIELDS[self.table.cellWidget(index, 0).currentData()]
            for column, field in enumerate(_FIGURES, start=1):
                cell, palette = self.table.item(index, column), self.palette()
                cell.setFlags(editable if field.name in used else Qt.ItemFlag.NoItemFlags)
                cell.setBackground(palette.base() if field.name in used else palette.window())
        self.table.blockSignals(False)


def _parts_table() -> QTableWidget:
    table = QTableWidget(0, 1 + len(_FIGURES))
    for column, field in enumerate((_KIND, *_FIGURES)):
        heading = QTableWidgetItem(
            f"{tr(field.alias)} [{field.unit}]" if field.unit else tr(field.alias)
        )
        heading.setToolTip(tr(field.help) if field.help else "")
        table.setHorizontalHeaderItem(column, heading)
    header = table.horizontalHeader()
    header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter | Qt.AlignmentFlag(_WORD_WRAP))
    header.setFixedHeight(round(4.4 * table.fontMetrics().height()))
    return table


def _spin(value: float, suffix: str) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setRange(0.1, 5000)
    box.setDecimals(1)
    box.setSuffix(suffix)
    box.setValue(value)
    box.setKeyboardTracking(False)
    return box


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, int(isinstance(widget, (QComboBox, QDoubleSpinBox))))
    return row
