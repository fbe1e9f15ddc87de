"""The "what goes first" map, as a further style of the blocks' layer."""

from __future__ import annotations

from qgis.core import QgsProject

from ...engine.language import tr
from ...engine.plan.schema import ROLES
from ..live.result_layers import result_layers
from ..reading.plan_layers import project_layers
from .styling import apply_style, restore_mark


def show_what_goes_first(project: QgsProject) -> None:
    """The style that the layer had stays in its Styles menu."""
    layer, source = result_layers(project).get("anchors"), project_layers(project)
    if layer is None:
        return
    styles, name = layer.styleManager(), tr("What goes first")
    is_new = styles.addStyleFromLayer(name)
    styles.setCurrentStyle(name)
    if is_new:
        apply_style(layer, ROLES["anchors"], source.field_map("anchors"), "reserve")
    restore_mark(layer)  # also where there is no toolbar to do it
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is not None:
        node.setExpanded(True)  # a change of style folds the legend away
