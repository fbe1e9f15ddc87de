"""Results panel."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt

from ..panel.dock import Panel
from ..session import Session

_WIDTH = 52  # characters


def run(session: Session) -> None:
    if session.panel is None:
        session.panel = Panel(session)
        session.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, session.panel)
        width = session.panel.fontMetrics().horizontalAdvance("n" * _WIDTH)
        session.window.resizeDocks([session.panel], [width], Qt.Orientation.Horizontal)
    session.panel.setUserVisible(True)
