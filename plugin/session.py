"""What a toolbar action has to work with."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from qgis.core import QgsMapLayer, QgsProject, QgsRectangle
from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QDialog

from ..engine.errors import MoorCheckError
from .libraries import missing_library_named
from .messages import Messages
from .runner import Runner

_ZOOM_MARGIN = 1.08


class Session:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.window = iface.mainWindow()
        self.project = QgsProject.instance()
        self.messages = Messages(iface.messageBar())
        self.runner = Runner(self.messages)

    @contextmanager
    def refusals_shown(self) -> Iterator[None]:
        try:
            with missing_library_named():
                yield
        except MoorCheckError as refusal:
            self.messages.refuse(str(refusal))

    def zoom_to(self, layers: Iterable[QgsMapLayer]) -> None:
        canvas, extent = self.iface.mapCanvas(), QgsRectangle()
        for layer in layers:
            if not layer.extent().isNull():
                extent.combineExtentWith(
                    canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
                )
        extent.scale(_ZOOM_MARGIN)
        canvas.setExtent(extent)
        canvas.refresh()

    def ask(self, dialog: QDialog) -> bool:
        """Show a dialog until it is closed. It can be read until control goes back to QGIS."""
        accepted = bool(dialog.exec())
        dialog.deleteLater()
        return accepted
