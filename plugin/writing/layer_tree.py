"""Adds a plan's layers to the project, in an order in which they draw well."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsLayerTreeGroup, QgsMapLayer, QgsProject, QgsVectorLayer

from ...engine.doors.basics import tr
from ...engine.doors.plans import OUTPUT_ROLES, ROLES
from ..reading.plan_layers import RASTER_ROLE
from .edits import keep_in_transaction_group
from .forms import set_up_form
from .styling import apply_style

_ROLE_PROPERTY = "moorcheck/role"  # of a node in the layer tree
_TOP_DOWN = (
    *("anchors", "piles", "buoys", "fittings", "ropes", "pontoons", "chains", "berths"),
    *("moorings", "swing_circles"),
    *("land", "soundings", "contours", "waves", "seabed", "depth_areas", RASTER_ROLE),
)


def dress(layer: QgsMapLayer, role_name: str, field_map: Mapping[str, str] | None = None) -> None:
    """Give a layer that the plugin made or opened its title, its form and its style."""
    if isinstance(layer, QgsVectorLayer):
        role = ROLES.get(role_name) or OUTPUT_ROLES[role_name]
        layer.setName(tr(role.alias))
        apply_style(layer, role, field_map)
        set_up_form(layer, role)


def group_of(project: QgsProject, layers: Mapping[str, QgsMapLayer]) -> QgsLayerTreeGroup:
    """The group that holds a plan's layers."""
    root = project.layerTreeRoot()
    nodes = (root.findLayer(layer.id()) for layer in layers.values())
    return next((node.parent() for node in nodes if node is not None), root)


def add_to_plan(
    project: QgsProject,
    plan: Mapping[str, QgsMapLayer],
    layer: QgsMapLayer,
    role: str,
    field_map: Mapping[str, str] | None = None,
) -> None:
    """Dress a layer, and add it to the group of the plan's layers."""
    dress(layer, role, field_map)
    add_layer(project, group_of(project, plan), layer, role)


def add_layer(project: QgsProject, group: QgsLayerTreeGroup, layer: QgsMapLayer, role: str) -> None:
    """Under the layers that belong above it. Among layers that are not ours, points go on top."""
    ranks = [_rank(node.customProperty(_ROLE_PROPERTY)) for node in group.children()]
    above = [at for at, rank in enumerate(ranks) if rank < _rank(role)]
    on_top = role in _TOP_DOWN[: _TOP_DOWN.index("berths") + 1]
    position = max(above) + 1 if above else 0 if on_top else len(ranks)
    project.addMapLayer(layer, False)
    keep_in_transaction_group(layer)
    node = group.insertLayer(position, layer)
    node.setCustomProperty(_ROLE_PROPERTY, role)
    node.setExpanded(role == "anchors")


def _rank(role: str | None) -> int:
    order = list(dict.fromkeys((*_TOP_DOWN, *OUTPUT_ROLES, *ROLES)))
    return order.index(role) if role in order else len(order)
