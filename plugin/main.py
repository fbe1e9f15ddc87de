"""The plugin as QGIS sees it. The engine's libraries load at the first press of a button."""

from __future__ import annotations

import sys

from qgis.core import QgsApplication
from qgis.gui import QgisInterface

from ..engine.doors.basics import set_default_language
from .algorithms.provider import Provider
from .latest import LATEST


class MoorCheckPlugin:
    def __init__(self, iface: QgisInterface | None) -> None:
        # locale() misses `qgis --lang`, and translation() is empty outside the desktop.
        locale = QgsApplication.instance().translation() or QgsApplication.locale()
        set_default_language(locale[:2])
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
        _declare_modules()


def _declare_modules() -> None:
    """Have QGIS drop all our modules. It misses some, and a reload would mix old code with new."""
    package = __name__.partition(".")[0]
    to_drop = getattr(sys.modules.get("qgis.utils"), "_plugin_modules", {}).get(package)
    if to_drop is not None:
        to_drop.update(name for name in sys.modules if name.partition(".")[0] == package)
