"""The plugin as QGIS sees it. The engine's libraries load at the first press of a button."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.gui import QgisInterface

from ..engine.language import set_default_language
from .algorithms.provider import Provider
from .latest import LATEST


class MoorCheckPlugin:
    def __init__(self, iface: QgisInterface | None) -> None:
        set_default_language(QgsApplication.locale()[:2])
        self._iface = iface
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        """All that qgis_process calls."""
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from .toolbar import Toolbar

        self.initProcessing()
        self.toolbar = Toolbar(self._iface)

    def unload(self) -> None:
        if hasattr(self, "toolbar"):
            self.toolbar.remove()
            del self.toolbar
        LATEST.clear()
        QgsApplication.processingRegistry().removeProvider("moorcheck")
        self._provider = None
