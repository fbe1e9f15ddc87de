"""What a toolbar action has to work with."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import QgsMapLayer, QgsProject, QgsRectangle
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QDialog

from ..engine.doors.basics import MoorCheckError, tr
from .libraries import missing_library_named
from .live.checker import LiveChecker
from .messages import Messages
from .reading.sources import has_results, is_empty_layer
from .runner import Runner

if TYPE_CHECKING:
    from .panel.dock import Panel
    from .tools.bench import Bench

WATER = QColor("#e3f0f8")
_ZOOM_MARGIN = 1.08
_PANEL_WIDTH = 31  # characters, beside the words that set the widths of the list's columns


class Session:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.window = iface.mainWindow()
        self.project = QgsProject.instance()
        self.messages = Messages(iface.messageBar())
        self.runner = Runner(self.messages)
        self.live = LiveChecker(self.project)
        self.runner.busy_changed.connect(self.live.pause)
        self.panel: Panel | None = None  # made when it is first asked for
        self.tools: dict[str, Any] = {}  # the map tools that have been used, by name
        self.dialog: QDialog | None = None  # the one that is open beside the map

    @cached_property
    def bench(self) -> Bench:
        from .tools.bench import Bench

        return Bench(self.project)

    def trigger(self, action: str, *arguments: object) -> None:
        """Call `run` of a module in actions/, which is imported at its first use."""
        with self.refusals_shown():
            import_module(f".actions.{action}", __package__).run(self, *arguments)

    def switch_live(self, on: bool) -> None:
        """Live checking cannot add result fields to a layer that is being edited. Verify can."""
        if on and self._lacks_result_fields():
            self.trigger("verify")
        self.live.switch(on)

    def _lacks_result_fields(self) -> bool:
        from ..engine.doors.plans import CHECKED_ROLES
        from .reading.plan_layers import project_layers

        layers = project_layers(self.project).layers
        checked = (layers[role] for role in CHECKED_ROLES if role in layers)
        return any(layer.isEditable() and not has_results(layer) for layer in checked)

    def offer_verify(self) -> None:
        text = tr("The plan has changed, so the results on the map are out of date.")
        self.messages.warn(text, {tr("Verify"): partial(self.trigger, "verify")})

    def show_panel(self) -> Panel:
        if self.panel is None:
            from .panel.dock import Panel

            self.panel = Panel(self.iface, self.project, self.live)
            self.panel.verify_wanted.connect(partial(self.trigger, "verify"))
            self.panel.mend_wanted.connect(partial(self.trigger, "mend"))
            self.runner.busy_changed.connect(self.panel.set_busy)
            self.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
            words = tr("Unchecked") + tr("Block") + tr("Utilisation")
            width = self.panel.fontMetrics().horizontalAdvance(words + "n" * _PANEL_WIDTH)
            self.window.resizeDocks([self.panel], [width], Qt.Orientation.Horizontal)
        self.panel.setUserVisible(True)
        return self.panel

    def drop_tools(self) -> None:
        """With the plan that they hold."""
        while self.tools:
            self.tools.popitem()[1].remove()
        vars(self).pop("bench", None)

    @contextmanager
    def refusals_shown(self, tidy_up: Callable[[], None] = lambda: None) -> Iterator[None]:
        try:
            with missing_library_named():
                yield
        except MoorCheckError as refusal:
            tidy_up()
            self.messages.refuse(str(refusal))

    def show_plan(self, path: Path, title: str) -> dict[str, QgsMapLayer]:
        """Open a plan GeoPackage and go to it. An empty project takes its CRS."""
        from ..engine.doors.plans import CHECKED_ROLES
        from .writing.plan_store import open_plan

        is_first = not self.project.mapLayers()
        layers = open_plan(self.project, path, title)
        drawn = [layers[role] for role in CHECKED_ROLES if role in layers]
        if is_first:
            self.project.setCrs(drawn[0].crs())
            self.project.setBackgroundColor(WATER)
        self.zoom_to(drawn)
        self._snap_to_all_layers()
        return layers

    def _snap_to_all_layers(self) -> None:
        """Links come from geometry, so a chain should snap to its block. A user's set-up stays."""
        snapping = self.project.snappingConfig()
        if not snapping.enabled():
            snapping.setEnabled(True)
            snapping.setMode(type(snapping.mode()).AllLayers)
            self.project.setSnappingConfig(snapping)

    def zoom_to(self, layers: Iterable[QgsMapLayer]) -> None:
        canvas, extent = self.iface.mapCanvas(), QgsRectangle()
        for layer in layers:
            if not is_empty_layer(layer) and not layer.extent().isNull():
                extent.combineExtentWith(
                    canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
                )
        if not extent.isNull():
            extent.scale(_ZOOM_MARGIN)
            canvas.setExtent(extent)
            canvas.refresh()

    def ask_beside(self, dialog: QDialog, accepted: Callable[[], None]) -> None:
        """Show a dialog that leaves QGIS and its map usable."""

        def finish(answer: int) -> None:
            self.dialog = None
            dialog.deleteLater()
            if answer:
                with self.refusals_shown():
                    accepted()

        self.close_dialog()
        self.dialog = dialog
        dialog.finished.connect(finish)
        dialog.show()

    def close_dialog(self) -> None:
        if self.dialog is not None:
            self.dialog.reject()

    def ask(self, dialog: QDialog) -> bool:
        """Show a dialog until it is closed. It can be read until control goes back to QGIS."""
        accepted = bool(dialog.exec())
        dialog.deleteLater()
        return accepted
