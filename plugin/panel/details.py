"""Why the chosen feature passes or fails."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ...engine.doors.basics import tr
from ...engine.doors.design import can_be_sized, heavier_block
from ...engine.doors.plans import Rose
from ...engine.doors.results import (
    Results,
    Sheet,
    holders,
    load_sources,
    remedies,
    sheets,
    tide_profiles,
    utilisation_by_wind,
)
from ..dialogs.base import text_label
from ..labels import with_labels
from . import detail_text as text
from .compass import UtilisationPlot
from .marks import HOLDS, LOADS
from .profile_plot import ProfilePlot


class Details(QScrollArea):
    feature_wanted = pyqtSignal(str, int)  # role and row
    case_wanted = pyqtSignal(float, float)  # wind direction and water level

    def __init__(self) -> None:
        super().__init__()
        self._worst: Sheet | None = None
        self.setWidgetResizable(True)
        self.setWidget(QWidget())
        self._column = QVBoxLayout(self.widget())
        self.heading, self.remedies = self._add_label(), text_label(rich=True)
        self.apply = QPushButton()
        beside = QHBoxLayout()
        beside.addWidget(self.remedies, 1)
        beside.addWidget(self.apply, 0, Qt.AlignmentFlag.AlignBottom)
        self._column.addLayout(beside)
        self.checks, self.worst_case = self._add_label(), self._add_label()
        self.plot_title, self.plot = self._add_label(), UtilisationPlot()
        self._column.addWidget(self.plot)
        self.profile_title, self.profile = self._add_label(), ProfilePlot()
        self._column.addWidget(self.profile)
        self.sources, self.holders = self._add_label(), self._add_label()
        self._column.addStretch()
        self.clear()

    def clear(self) -> None:
        for part in self.widget().children():
            if isinstance(part, QWidget):
                part.hide()
        _show(self.heading, tr("Choose a feature in the list, or select one on the map."))

    def show_feature(
        self, results: Results, role: str, row: int, rose: Rose | None, stale: bool
    ) -> None:
        found = sheets(results, role, row)
        self._worst = next((sheet for sheet in found if sheet.case >= 0), None)
        _show(self.heading, text.heading_html(results, role, row, stale))
        advice = [with_labels(sentence, role) for sentence in remedies(results, role, row)]
        _show(self.remedies, text.remedies_html(advice))
        mend = "" if stale else _mend_label(results, role, row)
        self.apply.setText(mend)
        self.apply.setVisible(bool(mend))
        _show(self.checks, text.checks_html(found, stale) + text.figures_html(results, role, row))
        _show(self.worst_case, text.worst_case_html(self._worst) if self._worst else "")
        self._show_plots(results, role, row, rose)
        sources, next_down = load_sources(results, role, row), holders(results, role, row)
        _show(self.sources, text.features_html(results, tr("Loaded by"), LOADS, sources))
        _show(self.holders, text.features_html(results, tr("Held by"), HOLDS, next_down))

    def _show_plots(self, results: Results, role: str, row: int, rose: Rose | None) -> None:
        curve = utilisation_by_wind(results, role, row)
        profiles = tide_profiles(results, role, row)
        self.plot.rose, self.plot.curve, self.profile.profiles = rose, curve, profiles
        _show(self.plot_title, text.utilisation_html(rose is not None) if curve else "")
        _show(self.profile_title, text.profile_html(profiles) if profiles else "")
        for plot, content in ((self.plot, curve), (self.profile, profiles)):
            plot.setVisible(bool(content))
            plot.update()

    def _add_label(self) -> QLabel:
        label = text_label(rich=True)
        label.linkActivated.connect(self._follow)
        self._column.addWidget(label)
        return label

    def _follow(self, link: str) -> None:
        if link == text.CASE_LINK and self._worst is not None:
            self.case_wanted.emit(self._worst.wind_dir, self._worst.level)
        else:
            role, row = link.split(":")
            self.feature_wanted.emit(role, int(row))


def _mend_label(results: Results, role: str, row: int) -> str:
    block = heavier_block(results, row) if role == "anchors" else None
    if block is not None:
        return tr("Apply {mass:g} t", mass=block["mass_t"])
    return tr("Apply a size") if can_be_sized(results, role, row) else ""


def _show(label: QLabel, html: str) -> None:
    label.setText(html)
    label.setVisible(bool(html))
