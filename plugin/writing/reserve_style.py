"""The "what goes first" map, as a further style of the blocks' layer."""

from __future__ import annotations

from qgis.core import QgsProject

from ...engine.language import tr
from ...engine.plan.schema import ROLES
from ..live.result_layers import result_layers
from ..reading.plan_layers import project_layers
from .styling import apply_style, set_outdated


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
    set_outdated(layer, False)  # each style keeps a mark of its own
