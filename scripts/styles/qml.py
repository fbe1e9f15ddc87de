"""QGIS's style format, as far as our styles need it.

QGIS's own writer gives random keys and a different text in each release. This gives one
short text, which 3.22 and later all read.
"""

from __future__ import annotations

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

GEOMETRY_CODES = {"marker": "0", "line": "1", "fill": "2"}

_EXPRESSION_BASED = "3"  # QgsProperty.Type

# QgsPalLayerSettings.Placement
AROUND_POINT, OVER_POINT, ALONG_LINE, CURVED, FREE = "0", "1", "2", "3", "5"


@dataclass(frozen=True)
class Rule:
    """A legend entry. Later ones are drawn on top."""

    label: str
    condition: str
    symbol: Element
    within_scale: int = 0  # hidden when zoomed out beyond 1:this


@dataclass(frozen=True)
class Label:
    text: str  # an expression
    condition: str = ""
    colour: str = "#33424f"
    size: float = 7.5
    bold: bool = False
    placement: str = AROUND_POINT
    distance: float = 0.0  # mm
    priority: int = 5
    is_obstacle: bool = False  # other labels keep off its feature's symbol
    within_scale: int = 0


def symbol(kind: str, *parts: Element) -> Element:
    element = Element("symbol", type=kind, alpha="1", clip_to_extent="1")
    element.extend(parts)
    return element


def part(kind: str, child: Element | None = None, **properties: object) -> Element:
    """A symbol layer. Sizes are in millimetres."""
    element = Element("layer", {"class": kind, "enabled": "1", "locked": "0", "pass": "0"})
    _add_options(element, properties)
    if child is not None:
        element.append(child)
    return element


def varying(element: Element, **expressions: str) -> Element:
    """The symbol layer, with some properties worked out for each feature."""
    collection = SubElement(SubElement(element, "data_defined_properties"), "Option", type="Map")
    SubElement(collection, "Option", name="type", type="QString", value="collection")
    properties = SubElement(collection, "Option", name="properties", type="Map")
    for name, expression in expressions.items():
        option = SubElement(properties, "Option", name=name, type="Map")
        SubElement(option, "Option", name="active", type="bool", value="true")
        SubElement(option, "Option", name="expression", type="QString", value=expression)
        SubElement(option, "Option", name="type", type="int", value=_EXPRESSION_BASED)
    return element


def rgba(colour: str, alpha: int = 255) -> str:
    return ",".join(str(value) for value in (*bytes.fromhex(colour[1:]), alpha))


def document(kind: str, rules: Sequence[Rule], labels: Sequence[Label], map_tip: str) -> str:
    root = Element(
        "qgis",
        version="3.22.0",
        styleCategories="Symbology|Labeling|MapTips|CustomProperties",
        labelsEnabled="1" if labels else "0",
    )
    _add_renderer(root, rules)
    if labels:
        _add_labeling(root, labels)
    # The mark outlives the user's changes to the style, and tells the plugin to keep them.
    _add_options(SubElement(root, "customproperties"), {"moorcheck/styled": "true"})
    SubElement(root, "mapTip", enabled="1").text = map_tip
    SubElement(root, "layerGeometryType").text = GEOMETRY_CODES[kind]
    ElementTree.indent(root, " ")
    return "<!DOCTYPE qgis>\n" + ElementTree.tostring(root, encoding="unicode") + "\n"


def _add_options(parent: Element, properties: dict[str, object]) -> None:
    options = SubElement(parent, "Option", type="Map")
    for name, value in properties.items():
        SubElement(options, "Option", name=name, type="QString", value=str(value))


def _key(text: str) -> str:
    return f"{{{uuid.uuid5(uuid.NAMESPACE_OID, text)}}}"


def _add_rule(parent: Element, name: str, condition: str, within_scale: int) -> Element:
    rule = SubElement(parent, "rule", key=_key(name))
    if condition:
        rule.set("filter", condition)
    if within_scale:
        rule.set("scalemaxdenom", str(within_scale))
    return rule


def _add_renderer(root: Element, rules: Sequence[Rule]) -> None:
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer", symbollevels="0")
    listed = SubElement(renderer, "rules", key=_key("rules"))
    symbols = SubElement(renderer, "symbols")
    # The legend reads from the top down, so the worst comes first.
    for level, rule in reversed(list(enumerate(rules))):
        element = _add_rule(listed, rule.label, rule.condition, rule.within_scale)
        element.attrib.update(label=rule.label, symbol=str(level))
        _name_symbol(rule.symbol, str(level))
        for layer in rule.symbol:
            layer.set("pass", str(level))
        symbols.append(rule.symbol)


def _name_symbol(element: Element, name: str) -> None:
    element.set("name", name)
    for position, layer in enumerate(element):
        for child in layer.findall("symbol"):
            _name_symbol(child, f"@{name}@{position}")


def _add_labeling(root: Element, labels: Sequence[Label]) -> None:
    listed = SubElement(SubElement(root, "labeling", type="rule-based"), "rules", key=_key("all"))
    for position, label in enumerate(labels):
        rule = _add_rule(listed, f"label {position}", label.condition, label.within_scale)
        settings = SubElement(rule, "settings")
        style = SubElement(
            settings,
            "text-style",
            fieldName=label.text,
            isExpression="1",
            fontSize=str(label.size),
            fontSizeUnit="Point",
            fontWeight="75" if label.bold else "50",
            textColor=rgba(label.colour),
            textOpacity="1",
            multilineHeight="1",
        )
        SubElement(
            style,
            "text-buffer",
            bufferDraw="1",
            bufferSize="0.7",
            bufferSizeUnits="MM",
            bufferColor=rgba("#ffffff"),
            bufferOpacity="0.85",
            bufferJoinStyle="128",
        )
        SubElement(settings, "text-format", multilineAlign="1")
        SubElement(
            settings,
            "placement",
            placement=label.placement,
            placementFlags="9",  # on the line, upright on the map
            quadOffset="4",
            dist=str(label.distance),
            distUnits="MM",
            priority=str(label.priority),
            maxCurvedCharAngleIn="25",
            maxCurvedCharAngleOut="-25",
        )
        SubElement(settings, "rendering", drawLabels="1", obstacle=str(int(label.is_obstacle)))
