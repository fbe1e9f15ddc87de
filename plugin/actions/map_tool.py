"""Any of the map tools."""

from __future__ import annotations

from typing import Any

from ..session import Session
from ..tools.adding import BerthRowTool, MooringTool
from ..tools.explain import ExplainTool
from ..tools.move import MoveTool, TurnTool

_TOOLS = {
    "explain": ExplainTool,
    "move": MoveTool,
    "turn": TurnTool,
    "add_mooring": MooringTool,
    "add_berths": BerthRowTool,
}


def run(session: Session, name: str, button: Any) -> None:
    canvas = session.iface.mapCanvas()
    button.setChecked(canvas.mapTool() is not None and canvas.mapTool().action() is button)
    session.bench.read()  # which refuses a project that has no plan
    if name not in session.tools:
        session.tools[name] = _TOOLS[name](session)
        session.tools[name].setAction(button)
    canvas.setMapTool(session.tools[name])
    canvas.setFocus()
