"""Chooses one wind direction and water level to be shown on the map."""

from __future__ import annotations

from html import escape

import numpy as np
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QScrollArea, QVBoxLayout, QWidget

from ...engine.doors.basics import tr
from ...engine.doors.plans import Rose, norm
from ...engine.doors.results import CaseView, Forces, Results, case_view, nearest_case
from ..dialogs.base import text_label
from . import marks
from .compass import Dial
from .detail_text import swatch
from .mooring_marks import TAUT, mooring_marks


class CasePage(QScrollArea):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._results: Results | None = None
        self.dial, self.levels = Dial(), QComboBox()
        self.levels.setAccessibleName(tr("Water level"))
        self.wind = text_label()
        self.wind.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.forces = QCheckBox(tr("Force arrows"))
        self.sheltered = QCheckBox(tr("Sheltered boats"))
        self.displaced = QCheckBox(tr("Displaced pontoons"))
        self.moored = QCheckBox(tr("Boats on their lines"))
        self.legend = text_label(rich=True)
        self._painters = {  # in the order of drawing
            self.sheltered: marks.shelter_marks,
            self.displaced: marks.displacement_marks,
            self.moored: mooring_marks,
            self.forces: marks.force_marks,
        }
        self.setWidgetResizable(True)
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        for part in (self.dial, self.wind, self.levels, *self._painters, self.legend):
            column.addWidget(part)
        column.addStretch()
        for box in self._painters:
            box.setChecked(True)
            box.toggled.connect(self.changed)
        self.dial.turned.connect(self.changed)
        self.levels.currentIndexChanged.connect(self.changed)

    def show_results(self, results: Results | None, rose: Rose | None) -> None:
        """It keeps its direction and level. The first are the strongest wind, at high water."""
        is_first, self._results = self._results is None, results
        self.dial.rose = rose
        if results is None:
            return
        cases = results.analysis.situation.cases
        strongest = cases.directions[cases.speeds.argmax()]
        wanted = (self.dial.direction, self.levels.currentData())
        self.dial.directions = cases.wind.directions
        with QSignalBlocker(self):
            self.levels.clear()
            for level in np.unique(cases.levels)[::-1].tolist():
                self.levels.addItem(_level_name(level), level)
            self.choose(*((strongest, cases.levels.max()) if is_first else wanted))

    def choose(self, direction: float, level: float) -> None:
        if self._results is not None:
            cases = self._results.analysis.situation.cases
            case = nearest_case(self._results, direction, level)
            self.levels.setCurrentIndex(self.levels.findData(float(cases.levels[case])))
            self.dial.turn_to(cases.directions[case])

    def present(self) -> list[marks.Mark]:
        """Describe the chosen case, and return what the map is to show of it."""
        if self._results is None:
            return []
        direction = self.dial.direction
        case = nearest_case(self._results, direction, self.levels.currentData())
        view = case_view(self._results, case)
        self.wind.setText(
            tr("Wind of {speed:.1f} m/s from {direction:g}°", speed=view.speed, direction=direction)
        )
        self.legend.setText(_legend(view))
        ticked = (paint for box, paint in self._painters.items() if box.isChecked())
        return [mark for paint in ticked for mark in paint(view)]


def _level_name(level: float) -> str:
    if level > 0:
        return tr("High water, {level:+.2f} m", level=level)
    return tr("Low water, {level:+.2f} m", level=level) if level else tr("Water at the datum")


def _legend(view: CaseView) -> str:
    lines = {
        marks.SHELTER: tr(
            "Sheltered boats: {count}. The darker get less wind.", count=len(view.sheltered)
        ),
        marks.DISPLACED: tr(
            "Pontoons move up to {move:.2f} m, drawn to scale.", move=view.movement
        ),
        marks.BOAT_FORCE: tr("Force on a boat, up to {force:.1f} kN.", force=_most(view.boats)),
        marks.BLOCK_PULL: tr("Pull on an anchor, up to {force:.1f} kN.", force=_most(view.blocks)),
    }
    if len(view.hulls):
        lines[TAUT] = tr("Taut ropes, and ground chains, where they settle. Slack ropes are faint.")
    legend = [f"{swatch(colour)} {escape(line)}" for colour, line in lines.items()]
    return "<br>".join([*legend, escape(tr("What could not be computed is not drawn."))])


def _most(forces: Forces) -> float:
    return float(norm(forces.force).max(initial=0.0)) / 1e3
