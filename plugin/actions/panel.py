"""Results panel."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt

from ..panel.dock import Panel
from ..session import Session


def run(session: Session) -> None:
    if session.panel is None:
        session.panel = Panel(session)
        session.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, session.panel)
    session.panel.setUserVisible(True)
