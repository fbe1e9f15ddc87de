"""Import wind: what was read and how, before it goes into the plan."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path

from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFormLayout,
    QGroupBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...engine.doors.basics import MoorCheckError, tr, translatable
from ...engine.doors.importing import Choice, WindChoiceError, WindImport, read_wind
from ..background import read_in_background
from ..libraries import missing_library_named
from ..reading.wind import describe_wind, wind_options
from .base import FormDialog
from .figure import FigureView
from .notes import notes_html

_OPTIONS = {
    "speed": translatable("Speed column"),
    "unit": translatable("Unit"),
    "direction": translatable("Direction column"),
    "angles": translatable("Directions are in"),
    "time": translatable("Time column"),
    "date_order": translatable("Date order"),
    "station": translatable("Station"),
    "height": translatable("Instrument height [m]"),
    "sheet": translatable("Sheet"),
    "header": translatable("Line of the headings"),
    "separator": translatable("Separator"),
    "decimal": translatable("Decimal mark"),
    "encoding": translatable("Encoding"),
    "missing": translatable("Missing-value marks"),
    "drop_above": translatable("Drop speeds above [m/s]"),
    "sectors": translatable("Sectors"),
    "years": translatable("Length, in years"),
}
_WHEN = Qt.ItemDataRole.UserRole


class WindDialog(FormDialog):
    def __init__(self, files: Sequence[Path], parent: QWidget | None = None) -> None:
        body = QHBoxLayout()
        super().__init__(tr("Import wind from {file}", file=files[0].name), body, parent)
        self._files = files
        self.wind: WindImport | None = None
        self.boxes = {option: self._option_box() for option in _OPTIONS}
        self.peaks = QListWidget()
        self.peaks.setMaximumHeight(96)
        # The list is rebuilt by the reading, which must not happen inside its own signal.
        self.peaks.itemChanged.connect(lambda: QTimer.singleShot(0, self.refresh))
        self._peak_group = QGroupBox(tr("These peaks look false. Tick those to drop."))
        QVBoxLayout(self._peak_group).addWidget(self.peaks)
        self.rose, self.extremes, self.account = FigureView(), FigureView(), QTextBrowser()
        body.addWidget(self._option_group())
        body.addLayout(self._preview(), 1)
        self.ok_button.setText(tr("Import"))
        self.ok_button.setAutoDefault(False)
        self.resize(1080, 720)
        self._read_with: tuple[dict[str, str], tuple[str, ...]] | None = None
        self.refresh()

    def refresh(self) -> None:
        """Read the files again, if an option has changed."""
        typed = {option: box.currentText() for option, box in self.boxes.items()}
        last = self._read_with
        # Other options give other suspects, so the ticks start again.
        dropped = self._ticked() if last is not None and last[0] == typed else ()
        if (typed, dropped) == last:
            return
        self._read_with, self.wind = (typed, dropped), None
        with self.refusals_shown():
            read = partial(read_wind, self._files, replace(wind_options(typed), drop_peaks=dropped))
            try:
                self.wind = read_in_background(read, self._files[0].name, self)
            except WindChoiceError as refusal:
                self._show_choices(refusal.choices)
                raise
        self.ok_button.setEnabled(self.wind is not None)
        self._show(self.wind)

    def accept(self) -> None:
        shown = self.wind
        self.refresh()
        if self.wind is not None and self.wind is shown:  # only what has been seen is imported
            super().accept()

    def _option_box(self) -> QComboBox:
        box = QComboBox()
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(16)
        box.activated.connect(self.refresh)
        box.lineEdit().editingFinished.connect(self.refresh)
        return box

    def _option_group(self) -> QGroupBox:
        group = QGroupBox(tr("What was chosen (type or pick to override)"))
        form = QFormLayout(group)
        for option, label in _OPTIONS.items():
            form.addRow(tr(label), self.boxes[option])
        return group

    def _preview(self) -> QVBoxLayout:
        tabs = QTabWidget()
        tabs.addTab(self.rose, tr("Wind rose"))
        tabs.addTab(self.extremes, tr("Return period"))
        column = QVBoxLayout()
        column.addWidget(tabs, 3)
        column.addWidget(self._peak_group)
        column.addWidget(self.account, 2)
        return column

    def _ticked(self) -> tuple[str, ...]:
        items = (self.peaks.item(row) for row in range(self.peaks.count()))
        return tuple(
            item.data(_WHEN) for item in items if item.checkState() == Qt.CheckState.Checked
        )

    def _show(self, wind: WindImport | None) -> None:
        self._show_peaks(wind)
        if wind is None:
            self.rose.show_text("")
            self.extremes.show_text("")
            self.account.clear()
            return
        self._show_choices(wind.choices)
        lines = "<br>".join(escape(line) for line in describe_wind(wind))
        self.account.setHtml(f"<p>{lines}</p>{notes_html(wind.notes)}")
        self._draw(wind)

    def _draw(self, wind: WindImport) -> None:
        """Without matplotlib the wind can still be imported."""
        try:
            with missing_library_named():
                from ...engine.doors.figures import return_period_figure, rose_figure
        except MoorCheckError as reason:
            self.rose.show_text(str(reason))
            self.extremes.show_text(str(reason))
            return
        self.rose.show_figure(rose_figure(wind.rose))
        try:
            self.extremes.show_figure(return_period_figure(wind.station.fit()))
        except MoorCheckError as reason:
            self.extremes.show_text(str(reason))

    def _show_choices(self, choices: Mapping[str, Choice]) -> None:
        for option, box in self.boxes.items():
            choice, typed = choices.get(option, Choice({}, ())), box.currentText()
            taken = dict.fromkeys(str(each) for each in choice.by_file.values() if each is not None)
            box.clear()
            box.addItems(["", *map(str, choice.candidates)])
            box.setEditText(typed)
            box.lineEdit().setPlaceholderText(", ".join(taken))

    def _show_peaks(self, wind: WindImport | None) -> None:
        self.peaks.clear()
        for peak in () if wind is None else wind.suspects:
            item = QListWidgetItem(tr("{when}: {speed:.1f} m/s", when=peak.when, speed=peak.speed))
            item.setData(_WHEN, peak.when)
            item.setCheckState(Qt.CheckState.Checked if peak.dropped else Qt.CheckState.Unchecked)
            self.peaks.addItem(item)
        self._peak_group.setVisible(self.peaks.count() > 0)
