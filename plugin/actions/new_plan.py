"""New plan."""

from __future__ import annotations

from qgis.core import QgsProject

from ...engine.language import tr
from ..dialogs.new_plan import NewPlanDialog
from ..session import Session
from ..writing.plan_store import open_plan


def run(session: Session) -> None:
    project = session.project
    dialog = NewPlanDialog(project, session.window)
    if not session.ask(dialog):
        return
    if not project.mapLayers():
        project.setCrs(dialog.crs.crs())
    layers = open_plan(project, dialog.path, dialog.path.stem)
    _snap_to_all_layers(project)
    session.iface.setActiveLayer(layers["pontoons"])
    session.messages.succeed(
        tr("Draw the pontoons, berths, blocks and chains. What touches is linked.")
    )


def _snap_to_all_layers(project: QgsProject) -> None:
    """Links come from geometry, so a chain should snap to its block. The user's set-up stays."""
    snapping = project.snappingConfig()
    if not snapping.enabled():
        snapping.setEnabled(True)
        snapping.setMode(type(snapping.mode()).AllLayers)
        project.setSnappingConfig(snapping)
