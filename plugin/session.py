"""What a toolbar action has to work with."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsMapLayer, QgsProject, QgsRectangle
from qgis.gui import QgisInterface
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QDialog

from ..engine.errors import MoorCheckError
from .libraries import missing_library_named
from .live.checker import LiveChecker
from .messages import Messages
from .reading.sources import is_empty_layer
from .runner import Runner

if TYPE_CHECKING:
    from .panel.dock import Panel

WATER = QColor("#e3f0f8")
_ZOOM_MARGIN = 1.08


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

    @contextmanager
    def refusals_shown(self) -> Iterator[None]:
        try:
            with missing_library_named():
                yield
        except MoorCheckError as refusal:
            self.messages.refuse(str(refusal))

    def show_plan(self, path: Path, title: str) -> dict[str, QgsMapLayer]:
        """Open a plan GeoPackage and go to it. An empty project takes its CRS."""
        from ..engine.plan.schema import CHECKED_ROLES
        from .writing.plan_store import open_plan

        is_first = not self.project.mapLayers()
        layers = open_plan(self.project, path, title)
        drawn = [layers[role] for role in CHECKED_ROLES if role in layers]
        if is_first:
            self.project.setCrs(drawn[0].crs())
            self.project.setBackgroundColor(WATER)
        self.zoom_to(drawn)
        return layers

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

    def ask(self, dialog: QDialog) -> bool:
        """Show a dialog until it is closed. It can be read until control goes back to QGIS."""
        accepted = bool(dialog.exec())
        dialog.deleteLater()
        return accepted
