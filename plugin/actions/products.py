"""Own products."""

from __future__ import annotations

from ...engine.doors.basics import tr
from ...engine.doors.plans import empty_layer
from ..dialogs.destination import plan_geopackage
from ..reading.plan_layers import project_layers
from ..session import Session
from ..writing import layer_tree
from ..writing.plan_store import store_table
from . import line_types


def run(session: Session, role: str = "block_catalog") -> None:
    """Open the plan's table of that role to add rows to, once it has been made if need be."""
    if role == "line_types":
        line_types.run(session)
        return
    project = session.project
    if role not in project_layers(project).layers:
        path = plan_geopackage(project, role, session.window)
        if path is None:
            return
        store_table(project, empty_layer(role), path)
    source = project_layers(project)
    table = source.layers[role]
    if project.mapLayer(table.id()) is None:
        layer_tree.add_to_plan(project, source.layers, table, role)
    table.startEditing()
    session.iface.setActiveLayer(table)
    session.iface.showAttributeTable(table)
    session.messages.inform(tr("Add a row for each product. Size can then choose it."))
