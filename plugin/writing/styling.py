"""Puts the styles of styles/ on layers, and keeps those that the user chose."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape

from qgis.core import (
    QgsExpression,
    QgsExpressionContextUtils,
    QgsMapLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtXml import QDomDocument

from ...engine.doors.basics import WARNING, Note, tr
from ...engine.doors.plans import STYLES, Role, read_style

STYLE_NAME = "MoorCheck"
_STYLED_PROPERTY = "moorcheck/styled"  # our style files set it too
_OUTDATED_VARIABLE = "moorcheck_outdated"  # our styles then draw every feature as not verified
_CATEGORY = QgsMapLayer.StyleCategory
_GEOMETRY = QgsWkbTypes.GeometryType
_VARIANTS = {_GEOMETRY.LineGeometry: "_line", _GEOMETRY.PolygonGeometry: "_polygon"}


def has_been_styled(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(_STYLED_PROPERTY))


def apply_style(
    layer: QgsVectorLayer, role: Role, field_map: Mapping[str, str] | None = None, name: str = ""
) -> None:
    """Replace the symbols, labels and map tip, in the current language."""
    name = name or role.name
    variant = STYLES / f"{name}{_VARIANTS.get(layer.geometryType(), '')}.qml"
    path = variant if variant.exists() else STYLES / f"{name}.qml"
    if not layer.isSpatial() or not path.exists():
        return
    text = read_style(path)
    for field, column in (field_map or {}).items():
        quoted = escape(QgsExpression.quotedString(column))
        text = text.replace(f"attribute('{field}')", f"attribute({quoted})")
    document = QDomDocument()
    document.setContent(text)
    categories = _CATEGORY.Symbology | _CATEGORY.Labeling | _CATEGORY.MapTips
    if layer.importNamedStyle(document, categories)[0]:  # not onto a geometry that it cannot draw
        layer.setCustomProperty(_STYLED_PROPERTY, "true")
        layer.emitStyleChanged()
        layer.triggerRepaint()


def offer_style(layer: QgsVectorLayer, role: Role, field_map: Mapping[str, str]) -> list[Note]:
    """Add our style to a user's layer, once, beside the one that it has.

    It becomes the current style only in place of a single symbol, which QGIS gives any layer.
    """
    styles = layer.styleManager()
    if has_been_styled(layer) or STYLE_NAME in styles.styles() or layer.renderer() is None:
        return []
    theirs, is_plain = styles.currentStyle(), layer.renderer().type() == "singleSymbol"
    styles.addStyleFromLayer(STYLE_NAME)
    styles.setCurrentStyle(STYLE_NAME)
    apply_style(layer, role, field_map)
    if is_plain:
        return []
    styles.setCurrentStyle(theirs)
    text = tr(
        'Layer "{layer}" keeps your style. To colour it by result, right-click it and choose '
        "Styles, MoorCheck.",
        layer=layer.name(),
    )
    return [Note(WARNING, text)]


def is_outdated(layer: QgsMapLayer) -> bool:
    return QgsExpressionContextUtils.layerScope(layer).variable(_OUTDATED_VARIABLE) == "1"


def set_outdated(layer: QgsMapLayer, outdated: bool) -> None:
    """Stop or start showing a layer's results, which works where they cannot be cleared too."""
    layer.setProperty(_OUTDATED_VARIABLE, outdated)  # Qt's own, which no style replaces
    if outdated != is_outdated(layer):
        # setLayerVariable would add a namesake each time, and the project would keep them all.
        scope = QgsExpressionContextUtils.layerScope(layer)
        own = [name for name in scope.variableNames() if not scope.isReadOnly(name)]
        variables = {name: scope.variable(name) for name in own}
        variables[_OUTDATED_VARIABLE] = "1" if outdated else "0"
        QgsExpressionContextUtils.setLayerVariables(layer, variables)
    layer.triggerRepaint()


def restore_mark(layer: QgsMapLayer) -> None:
    """After a change of style, put back what `set_outdated` last said."""
    outdated = layer.property(_OUTDATED_VARIABLE)
    if outdated is not None:
        set_outdated(layer, outdated)
