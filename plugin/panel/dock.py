"""The panel: it follows the latest results, and joins its pages to the map."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProject
from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, QUrl, pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QSplitter, QTabWidget, QTextBrowser, QVBoxLayout, QWidget

from ...engine.doors.basics import PROBLEM, Note, tr
from ...engine.doors.design import Storm
from ...engine.doors.plans import Rose
from ...engine.doors.results import Results, wind_rose
from ..dialogs.notes import notes_html
from ..latest import LATEST
from ..live.checker import LiveChecker
from .banner import Banner
from .case_page import CasePage
from .details import Details
from .feature_list import FeatureList
from .looks import WATER
from .map_link import MapLink
from .marks import Mark, load_path_marks
from .outcome_page import Outcome, OutcomePage
from .overlay import Overlay
from .storm_page import StormPage

_SETTLE_MS = 60  # the map gets a head start on the pages, and a quick live run spares a redraw


class Panel(QgsDockWidget):
    verify_wanted = pyqtSignal()
    mend_wanted = pyqtSignal(str, "qlonglong")  # role and feature id

    def __init__(self, iface: QgisInterface, project: QgsProject, live: LiveChecker) -> None:
        super().__init__("MoorCheck", iface.mainWindow())
        self.setObjectName("MoorCheckPanel")
        self._iface, self._live = iface, live
        self._results: Results | None = None  # those that the pages show
        self._rose: Rose | None = None
        self._notes: Sequence[Note] = ()
        self._chosen: tuple[str, int] | None = None  # role and feature id
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self.overlay = Overlay(iface.mapCanvas())
        self._map = MapLink(iface, project, self)
        self._build()
        self._connect()
        self._on_latest()

    @property
    def is_up_to_date(self) -> bool:
        return not self._timer.isActive()

    def explain(self, role: str, feature_id: int) -> None:
        self.tabs.setCurrentWidget(self._split)
        self._choose(role, feature_id)

    def show_outcome(self, outcome: Outcome) -> None:
        self.outcome.show_outcome(outcome)
        self.drop_outcome()
        self.tabs.setCurrentIndex(self.tabs.addTab(self.outcome, outcome.title))

    def show_storm(self, storm: Storm) -> None:
        self.drop_outcome()
        self.storm.start(storm)
        if self.tabs.indexOf(self.storm) < 0:
            self.tabs.addTab(self.storm, tr("What if"))
        self.tabs.setCurrentWidget(self.storm)

    def forget_project(self) -> None:
        self.drop_outcome()
        self.tabs.removeTab(self.tabs.indexOf(self.storm))

    def drop_outcome(self) -> None:
        if self.tabs.currentWidget() is self.outcome:
            self.tabs.setCurrentWidget(self._split)
        self.tabs.removeTab(self.tabs.indexOf(self.outcome))

    @pyqtSlot(bool)
    def set_busy(self, busy: bool) -> None:
        """While a task of ours works on the plan."""
        for button in (self.details.apply, self.outcome.undo_button):
            button.setEnabled(not busy)

    def remove(self) -> None:
        self._timer.stop()
        for signal in self._news:
            signal.disconnect(self._on_latest)
        LATEST.changed.disconnect(self._drop_stale_outcome)
        self._iface.removeDockWidget(self)
        self.blockSignals(True)
        self._map.blockSignals(True)
        self.overlay.remove()
        self.storm.close_down()
        self.storm.deleteLater()
        self.outcome.deleteLater()
        self.deleteLater()

    def _build(self) -> None:
        self.banner = Banner(self._live)
        self.features, self.details, self.case = FeatureList(), Details(), CasePage()
        self.outcome, self.storm = OutcomePage(), StormPage()
        self.problems = QTextBrowser()
        self.problems.setOpenLinks(False)
        self.problems.document().setDefaultStyleSheet(f"a {{ color: {WATER} }}")
        self.problems.document().setIndentWidth(14)
        self._split = QSplitter(Qt.Orientation.Vertical)
        self._split.addWidget(self.features)
        self._split.addWidget(self.details)
        self._split.setSizes([2000, 3500])
        self.tabs = QTabWidget()
        self.tabs.addTab(self._split, tr("Features"))
        self.tabs.addTab(self.case, tr("One case"))
        self.tabs.addTab(self.problems, "")
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(2, 2, 2, 2)
        column.addWidget(self.banner)
        column.addWidget(self.tabs, 1)

    def _connect(self) -> None:
        self._news = (LATEST.changed, self._live.switched, self._live.refused)
        for signal in self._news:
            signal.connect(self._on_latest)
        LATEST.changed.connect(self._drop_stale_outcome)
        self._timer.timeout.connect(self._refresh)
        self.visibilityChanged.connect(self._on_latest)
        self.banner.verify.clicked.connect(self.verify_wanted)
        self.details.apply.clicked.connect(self._mend)
        self.outcome.feature_wanted.connect(self._go_to_id)
        self.features.picked.connect(self._go_to)
        self.details.feature_wanted.connect(self._go_to)
        self.details.case_wanted.connect(self._show_case)
        self.problems.anchorClicked.connect(self._go_to_note)
        self.storm.outcome.feature_wanted.connect(self._go_to_id)
        self.storm.changed.connect(self._draw)
        self.case.changed.connect(self._draw)
        self.tabs.currentChanged.connect(self._draw)
        self._map.selected.connect(self._choose)

    @property
    def _stale(self) -> bool:
        return LATEST.stale or self._results is not LATEST.results

    @pyqtSlot()
    def _drop_stale_outcome(self) -> None:
        """Its verdict is on the plan as the tool left it."""
        if LATEST.stale or LATEST.results is None:
            self.drop_outcome()

    @pyqtSlot()
    def _on_latest(self) -> None:
        self.banner.refresh()
        self._map.follow_layers()
        if self._stale or not self.isUserVisible():
            self.overlay.draw()
        self._timer.start(_SETTLE_MS if self._live.is_on else 0)

    def _refresh(self) -> None:
        if not self.isUserVisible():
            return
        results = LATEST.results
        if results is not self._results:
            self._results, self._rose = results, wind_rose(results) if results else None
            self.features.show_results(results)
            self.case.show_results(results, self._rose)
        self.features.set_stale(self._stale)
        self.case.setEnabled(results is not None and not self._stale)
        self._show_notes()
        self._show_chosen()

    def _show_notes(self) -> None:
        if LATEST.notes != self._notes:
            self._notes = LATEST.notes
            self.problems.setHtml(notes_html(self._notes))
        count = sum(note.kind == PROBLEM for note in self._notes)
        title = tr("Problems ({count})", count=count)
        self.tabs.setTabText(self.tabs.indexOf(self.problems), title)

    def _chosen_row(self) -> tuple[str, int] | None:
        if self._results is None or self._chosen is None:
            return None
        role, feature_id = self._chosen
        table = self._results.features.get(role)
        if table is None or feature_id not in table.index:
            return None
        return role, int(table.index.get_loc(feature_id))

    def _show_chosen(self, reveal: bool = False) -> None:
        chosen = self._chosen_row()
        self.features.mark_chosen(chosen, reveal and chosen is not None)
        if self._results is None or chosen is None:
            self.details.clear()
        else:
            self.details.show_feature(self._results, *chosen, self._rose, self._stale)
        self._draw()

    def _choose(self, role: str, feature_id: int) -> None:
        self._chosen = role, feature_id
        if self.isUserVisible():
            self._show_chosen(reveal=True)

    def _go_to(self, role: str, row: int) -> None:
        if self._results is not None:
            self._go_to_id(role, int(self._results.plan.layers[role].attributes.index[row]))

    def _go_to_id(self, role: str, feature_id: int) -> None:
        self._map.go_to(role, feature_id)
        self._choose(role, feature_id)

    def _mend(self) -> None:
        if self._chosen is not None:
            self.mend_wanted.emit(*self._chosen)

    def _go_to_note(self, link: QUrl) -> None:
        note = self._notes[int(link.fragment())]
        if note.role is not None and note.row is not None:
            self._go_to(note.role, note.row)

    def _show_case(self, direction: float, level: float) -> None:
        self.case.choose(direction, level)
        self.tabs.setCurrentWidget(self.case)

    @pyqtSlot()
    def _draw(self) -> None:
        results, chosen = self._results, self._chosen_row()
        in_storm = self.tabs.currentWidget() is self.storm and self.isUserVisible()
        self.storm.follow(results if in_storm and not self._stale else None, self._rose)
        if results is None or self._stale or not self.isUserVisible():
            self.overlay.draw()
            return
        marks: list[Mark] = []
        if self.tabs.currentWidget() is self.case:
            marks = self.case.present()
        elif in_storm:
            marks = self.storm.marks()
        elif chosen is not None:
            marks = load_path_marks(results, *chosen)
        self.overlay.draw(marks, results.plan.frame)
