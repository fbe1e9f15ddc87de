"""The "what goes first" map, as a further style of the blocks' layer."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer

from ...engine.doors.basics import tr
from ...engine.doors.plans import ROLES
from ..live.result_layers import result_layers
from ..reading.plan_layers import project_layers
from .styling import apply_style, restore_mark

_EARLIER_STYLE = "moorcheck_earlier_style"


def show_what_goes_first(project: QgsProject) -> None:
    """The style that the layer had stays in its Styles menu."""
    layer, source = result_layers(project).get("anchors"), project_layers(project)
    if layer is None:
        return
    styles, name = layer.styleManager(), tr("What goes first")
    if styles.currentStyle() != name:
        layer.setProperty(_EARLIER_STYLE, styles.currentStyle())
    is_new = styles.addStyleFromLayer(name)
    styles.setCurrentStyle(name)
    if is_new:
        apply_style(layer, ROLES["anchors"], source.field_map("anchors"), "reserve")
    _after_change(project, layer)


def leave_what_goes_first(project: QgsProject, layer: QgsVectorLayer) -> None:
    """For a layer whose reserve has been cleared, and whose legend would now mislead."""
    styles, name = layer.styleManager(), tr("What goes first")
    others = [style for style in styles.styles() if style != name]
    if styles.currentStyle() == name and others:
        earlier = layer.property(_EARLIER_STYLE)
        styles.setCurrentStyle(earlier if earlier in others else others[0])
        _after_change(project, layer)


def _after_change(project: QgsProject, layer: QgsVectorLayer) -> None:
    restore_mark(layer)  # also where there is no toolbar to do it
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is not None:
        node.setExpanded(True)  # a change of style folds the legend away
