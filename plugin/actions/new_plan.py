"""New plan."""

from __future__ import annotations

from qgis.core import QgsProject

from ...engine.language import tr
from ..dialogs.new_plan import NewPlanDialog
from ..session import Session


def run(session: Session) -> None:
    project = session.project
    dialog = NewPlanDialog(project, session.window)
    if not session.ask(dialog):
        return
    path = dialog.destination.path
    layers = session.show_plan(path, path.stem)
    _snap_to_all_layers(project)
    session.iface.setActiveLayer(layers["pontoons"])
    session.messages.succeed(
        tr("Import depths, which takes the map to your site. Then draw the pontoons.")
    )


def _snap_to_all_layers(project: QgsProject) -> None:
    """Links come from geometry, so a chain should snap to its block. The user's set-up stays."""
    snapping = project.snappingConfig()
    if not snapping.enabled():
        snapping.setEnabled(True)
        snapping.setMode(type(snapping.mode()).AllLayers)
        project.setSnappingConfig(snapping)
