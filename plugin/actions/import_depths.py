"""Import depths."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProject

from ...engine.doors.basics import tr, tr_count
from ...engine.doors.plans import CHECKED_ROLES
from ..background import finish_in_background
from ..dialogs.depths import DepthsDialog
from ..dialogs.destination import plan_geopackage
from ..reading.plan_layers import RASTER_ROLE, project_layers
from ..reading.sources import is_empty_layer
from ..session import Session
from ..writing import layer_tree
from ..writing.plan_store import assign_role, store_table


def run(session: Session) -> None:
    dialog = DepthsDialog(session.project, session.window)
    session.ask_beside(dialog, lambda: _store(session, dialog))


def _store(session: Session, dialog: DepthsDialog) -> None:
    project = session.project
    if dialog.soundings is not None:
        path = plan_geopackage(project, "soundings", session.window)
        if path is None:
            return
        write = partial(finish_in_background, text=tr("Writing {file}…", file=path.name))
        session.live.pause(True)  # it would write its results into the same file
        try:
            store_table(project, dialog.soundings, path, write)
        finally:
            session.live.pause(session.runner.busy)
        done = tr_count(
            "{count} sounding is now in {file}.",
            "{count} soundings are now in {file}.",
            count=len(dialog.soundings),
            file=path.name,
        )
    else:
        _add_layers(project, dialog)
        done = tr("The depths now come from {file}.", file=dialog.file.filePath())
    layers = project_layers(project).layers
    if RASTER_ROLE in layers and RASTER_ROLE not in dialog.layers:
        assign_role(project, RASTER_ROLE, None)  # a raster would be used in their place
    if all(is_empty_layer(layers[role]) for role in CHECKED_ROLES if role in layers):
        session.zoom_to(list(dialog.layers.values()) or [layers["soundings"]])
    session.messages.tell(done, dialog.notes)


def _add_layers(project: QgsProject, dialog: DepthsDialog) -> None:
    group = layer_tree.group_of(project, project_layers(project).layers)
    for role, layer in dialog.layers.items():
        layer_tree.dress(layer, role)
        layer_tree.add_layer(project, group, layer, role)
        assign_role(project, role, layer)
