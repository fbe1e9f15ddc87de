"""New plan."""

from __future__ import annotations

from ...engine.doors.basics import tr
from ..dialogs.new_plan import NewPlanDialog
from ..session import Session


def run(session: Session) -> None:
    project = session.project
    dialog = NewPlanDialog(project, session.window)
    if not session.ask(dialog):
        return
    path = dialog.destination.path
    layers = session.show_plan(path, path.stem)
    session.iface.setActiveLayer(layers["pontoons"])
    session.messages.succeed(
        tr("Import depths, which takes the map to your site. Then draw the pontoons.")
    )
