"""What if: a storm over the latest results, solved again whenever its dial is turned."""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor
from html import escape

import numpy as np
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QFormLayout, QHBoxLayout, QVBoxLayout, QWidget

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.design import (
    STORM_VALUES,
    Reserve,
    Storm,
    design_verdict,
    reserve_headline,
    storm_over,
)
from ...engine.doors.plans import OUTCOMES, Field, Rose
from ...engine.doors.results import (
    Results,
    check_title,
    feature_name,
    ratio_text,
    rounded_down,
    view_of,
)
from ..dialogs.base import text_label
from .compass import Dial
from .detail_text import swatch
from .marks import Mark
from .outcome_page import Listed, Outcome, OutcomePage
from .storm_marks import COLOURS, storm_marks, troubled_rows

_DIAL_STEP = 5.0  # degrees


class StormPage(QWidget):
    changed = pyqtSignal()
    _solved = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.found: Reserve | None = None  # of the storm that the boxes now state
        self._design: Results | None = None
        self._solving: tuple[Results, Storm] | None = None
        self._worker = ThreadPoolExecutor(1, "MoorCheck")
        self.dial, self.outcome = Dial(), OutcomePage()
        self.dial.directions = np.arange(0, 360, _DIAL_STEP)
        self.boxes = {field.name: _box(field) for field in STORM_VALUES}
        self._build()
        self.dial.turned.connect(lambda: self.boxes["direction"].setValue(self.dial.direction))
        for box in self.boxes.values():
            box.valueChanged.connect(self._renew)
        self._solved.connect(self._finish, Qt.ConnectionType.QueuedConnection)

    @property
    def storm(self) -> Storm:
        return Storm(**{name: box.value() for name, box in self.boxes.items()})

    def start(self, storm: Storm) -> None:
        for name, box in self.boxes.items():
            with QSignalBlocker(box):
                box.setValue(getattr(storm, name))
        self._renew()

    def follow(self, design: Results | None, rose: Rose | None) -> None:
        """`design` is None while the results are out of date."""
        if design is not self._design:
            self._design, self.dial.rose = design, rose
            self._renew()

    def marks(self) -> list[Mark]:
        found = self.found
        if found is None or found.situation is None:
            return []
        return storm_marks(found, view_of(found.situation, 0))

    def close_down(self) -> None:
        self._design = None
        self._worker.shutdown()

    def _build(self) -> None:
        form = QFormLayout()
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        for field in STORM_VALUES:
            form.addRow(tr(field.alias), self.boxes[field.name])
        top = QHBoxLayout()
        top.addWidget(self.dial, 1)
        top.addLayout(form)
        key = (f"{swatch(colour)} {escape(tr(OUTCOMES[name]))}" for name, colour in COLOURS.items())
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(text_label(" &nbsp; ".join(reversed(list(key))), rich=True))
        column.addWidget(self.outcome, 1)

    @pyqtSlot()
    def _renew(self) -> None:
        """The last storm stays on the map until the next is solved, with its figures taken away."""
        self.dial.direction = self.storm.direction
        self.dial.update()
        if self._design is None:
            self.found = None
            self._say(tr("The plan has changed, so these results are out of date."))
            self.changed.emit()
            return
        self._say(tr("Checking…"))
        if self._solving is None:
            self._solving = self._design, self.storm
            self._worker.submit(storm_over, *self._solving).add_done_callback(self._solved.emit)

    @pyqtSlot(object)
    def _finish(self, solved: Future[Reserve]) -> None:
        asked, self._solving = self._solving, None
        if asked != (self._design, self.storm):
            self._renew()
            return
        try:
            self.found = found = solved.result()
        except MoorCheckError as refusal:
            self.found = None
            self._say(str(refusal))
        else:
            paragraphs = [reserve_headline(found), design_verdict(found)]
            listed = {tr("In this storm, worst first"): _listed(found)}
            self.outcome.show_outcome(Outcome("", paragraphs, {}, found.notes, listed))
        self.changed.emit()

    def _say(self, text: str) -> None:
        self.outcome.show_outcome(Outcome("", [text], {}, ()))


def _box(field: Field) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setRange(*field.limits)
    box.setSuffix(field.unit if field.unit == "°" else f" {field.unit}")
    box.setSingleStep({"direction": _DIAL_STEP, "level": 0.1}.get(field.name, 1.0))
    box.setWrapping(field.name == "direction")
    box.setKeyboardTracking(False)
    return box


def _listed(found: Reserve) -> list[Listed]:
    entries = []
    for role, row, outcome in troubled_rows(found):
        table = found.results.features[role]
        factor = float(table["r_storm_sf"].iat[row])
        text = tr(OUTCOMES[outcome])
        if np.isfinite(factor):
            check, figure = check_title(table["r_storm_by"].iat[row]), rounded_down(factor)
            text += ". " + tr("{check}, factor {factor}", check=check, factor=ratio_text(figure))
        entry = Listed(role, int(table.index[row]), feature_name(found.results, role, row), text)
        entries.append((list(OUTCOMES).index(outcome), np.nan_to_num(factor), entry))
    return [entry for *_, entry in sorted(entries)]
