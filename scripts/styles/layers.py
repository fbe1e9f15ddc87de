"""The style of each role."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Callable
from xml.etree.ElementTree import Element

from ...engine.checks.titles import CHECK_TITLES
from ...engine.language import translatable
from ...engine.plan.schema import OUTPUT_ROLES, ROLES
from ...engine.plan.schema.results import FACTOR_CAP
from . import qml, symbols
from .qml import Label, Rule, symbol
from .reserve import RESERVE_LOOKS, reserve_labels
from .symbols import FAILING, LOOKS, NEAR, NOT_CHECKED, NOT_VERIFIED, PASSING, Look, value

_NAME = value("name")
_DEPTH = value("depth_m")
_CHART_BLUE = "#5b8db0"
_TROUBLE = f"({FAILING.condition}) OR ({NEAR.condition}) OR ({NOT_CHECKED.condition})"

# The panel's figure, rounded up as there, so that a failing 1.001 never reads as 1.00.
_USED = (
    f"if({value('r_util')} >= {FACTOR_CAP:g}, '> {FACTOR_CAP:g}', "
    f"format_number(ceil(max({value('r_util')}, 0) * 100 - 0.000001) / 100, 2))"
)


def all_styles() -> dict[str, str]:
    """QML by file name: <role>.qml, and <role>_line or _polygon for one that is drawn so."""
    styles = {
        **_point_styles("anchors", symbols.anchor, _anchor_labels()),
        **_point_styles(
            "anchors", symbols.block, reserve_labels(_anchor_labels()), RESERVE_LOOKS, "reserve"
        ),
        **_point_styles("buoys", symbols.buoy, _name_labels(1500)),
        **_point_styles("piles", symbols.pile, _anchor_labels()),
        **_point_styles("fittings", symbols.fitting, _name_labels(300)),
        "pontoons": _style("pontoons", _pontoon_rules(), [_pontoon_label(qml.FREE)]),
        "pontoons_line": _style(
            "pontoons", _pontoon_rules(symbols.about_centre_line), [_pontoon_label(qml.ALONG_LINE)]
        ),
        "berths": _style("berths", _rules(symbols.berth), [_berth_label()]),
        "berths_line": _style("berths", _rules(symbols.mooring), []),
        "chains": _style("chains", _chain_rules(), _chain_labels()),
        "ropes": _style("ropes", _rules(symbols.line), _name_labels(200)),
        "moorings": _style("moorings", _rules(symbols.mooring), []),
        "swing_circles": _style("swing_circles", _rules(symbols.swing_circle), []),
        **_site_styles(),
    }
    return {f"{name}.qml": text for name, text in styles.items()}


def _style(role: str, rules: list[Rule], labels: list[Label]) -> str:
    # With an ELSE, QGIS asks for every feature. When it filters them, 3.22 cannot see
    # the result fields that were added to a layer while it is being edited.
    rules = [replace(r, condition="ELSE") if r.label == NOT_VERIFIED.label else r for r in rules]
    return qml.document(rules[0].symbol.attrib["type"], rules, labels, _map_tip(role))


def _rules(draw: Callable[[Look], Element], looks: Sequence[Look] = LOOKS) -> list[Rule]:
    return [Rule(look.label, look.condition, draw(look)) for look in looks]


def _point_styles(
    role: str,
    draw: Callable[[Look], Element],
    labels: list[Label],
    looks: Sequence[Look] = LOOKS,
    name: str = "",
) -> dict[str, str]:
    """CAD drawings show blocks, buoys and bollards as small outlines. They get the same marks."""

    def at_centre(kind: str) -> list[Rule]:
        return _rules(
            lambda look: symbol(
                kind,
                symbols.stroke(look.ink, 0.15),
                symbols.derived("centroid($geometry)", draw(look)),
            ),
            looks,
        )

    name = name or role
    kinds = _anchor_kind_rules() if name == "anchors" else []
    return {
        name: _style(role, [*kinds, *_rules(draw, looks)], labels),
        f"{name}_line": _style(role, at_centre("line"), labels),
        f"{name}_polygon": _style(role, at_centre("fill"), labels),
    }


def _anchor_kind_rules() -> list[Rule]:
    """Until they are verified, so that the legend names each frame."""
    titles = ROLES["anchors"].field("kind").choices
    return [
        Rule(
            titles[kind],
            f"{symbols.is_kind('anchors', kind)} AND {NOT_VERIFIED.condition}",
            symbol("marker", symbols.anchor_frame(shape)),
        )
        for kind, shape in symbols.ANCHOR_FRAMES.items()
    ]


def _chain_rules() -> list[Rule]:
    """A kind has a rule of its own until it is verified, so that the legend names its mark."""
    kinds = (
        (translatable("Tie"), f"{symbols.IS_TIE} AND NOT ({symbols.HAS_PARTS})", symbols.fixings),
        (translatable("Line of several parts"), symbols.HAS_PARTS, symbols.shackle),
    )
    unverified = [
        Rule(
            label,
            f"{condition} AND {NOT_VERIFIED.condition}",
            symbol("line", *symbols.line(NOT_VERIFIED), marks()),
        )
        for label, condition, marks in kinds
    ]
    return [*unverified, *_rules(symbols.chain)]


def _pontoon_rules(
    draw: Callable[[Element, Look], Element] = lambda deck, _look: deck,
) -> list[Rule]:
    fixed = symbols.is_kind("pontoons", "fixed")
    quay = Rule(
        translatable("Fixed pier or quay"),
        f"{fixed} AND NOT ({_TROUBLE})",
        draw(symbols.quay(), NOT_VERIFIED),
    )
    # Until they are verified, fingers and gangways show what Lay out reads them as.
    joined = {"finger": "#f3d9a4", "gangway": "#b9a3d4"}
    kinds = ROLES["pontoons"].field("kind").choices
    unverified = [
        Rule(
            kinds[kind],
            f"{symbols.is_kind('pontoons', kind)} AND {NOT_VERIFIED.condition}",
            draw(
                symbol("fill", symbols.wash(colour), symbols.stroke("#46586a", 0.15)), NOT_VERIFIED
            ),
        )
        for kind, colour in joined.items()
    ]
    is_named = " OR ".join(symbols.is_kind("pontoons", kind) for kind in ("fixed", *joined))
    hinged = Rule(
        ROLES["pontoons"].field("joint").choices["hinge"],
        f"{symbols.IS_HINGED} AND NOT ({is_named}) AND {NOT_VERIFIED.condition}",
        draw(symbols.pontoon(NOT_VERIFIED, hinged=""), NOT_VERIFIED),
    )
    return [
        quay,
        hinged,
        *unverified,
        *(
            Rule(
                look.label,
                f"{look.condition} AND NOT ({fixed})"
                if look in (PASSING, NOT_VERIFIED)
                else look.condition,
                draw(symbols.pontoon(look), look),
            )
            for look in LOOKS
        ),
    ]


def _anchor_labels() -> list[Label]:
    return [
        Label(
            _USED,
            FAILING.condition,
            "#b3121a",
            9,
            True,
            distance=2.6,
            priority=10,
            is_obstacle=True,
        ),
        Label(_USED, NEAR.condition, NEAR.ink, distance=1.6, priority=8, within_scale=4000),
        Label(_USED, PASSING.condition, PASSING.ink, 7, distance=1.2, within_scale=900),
        Label(_NAME, size=6.5, distance=2.2, priority=3, within_scale=450),
    ]


def _chain_labels() -> list[Label]:
    along = qml.ALONG_LINE
    return [
        Label(_USED, FAILING.condition, "#b3121a", placement=along, within_scale=1500),
        Label(_USED, NEAR.condition, NEAR.ink, 7, placement=along, within_scale=900),
        Label(_USED, PASSING.condition, PASSING.ink, 6.5, placement=along, within_scale=300),
    ]


def _name_labels(within_scale: int) -> list[Label]:
    return [Label(_NAME, size=7, distance=2.2, priority=4, within_scale=within_scale)]


def _pontoon_label(placement: str) -> Label:
    """A dock has too many fingers to name."""
    not_a_finger = f"NOT ({symbols.is_kind('pontoons', 'finger')})"
    return Label(
        _NAME, not_a_finger, size=8.5, bold=True, placement=placement, priority=7, within_scale=5000
    )


def _berth_label() -> Label:
    return Label(_NAME, size=6.5, placement=qml.FREE, priority=2, within_scale=450)


def _site_styles() -> dict[str, str]:
    depth = f"coalesce(try(format_number({_DEPTH}, 1)), {_DEPTH})"
    dot = symbol("marker", symbols.marker("circle", 0.35, _CHART_BLUE, _CHART_BLUE, 0))
    contour = symbol("line", symbols.stroke("#a9c8dd", 0.18))
    bed = symbol("fill", symbols.wash("#ffffff", 50), symbols.stroke("#b09c62", 0.25, "dot"))
    waves = symbol("fill", symbols.wash("#7fb2d9", 18), symbols.stroke("#8fb4d3", 0.2, "dash"))
    land = symbol("fill", symbols.wash("#efe6cf"), symbols.stroke("#8a7b55", 0.3))
    depths = symbol("fill", symbols.wash("#dcecf7", 90), symbols.stroke("#bcd6e8", 0.12))
    depth_range = f"concat({_DEPTH}, ' – ' || {value('depth_max')})"

    def plain(role: str, drawn: Element, label: Label, within_scale: int = 0) -> str:
        return _style(role, [Rule(ROLES[role].alias, "", drawn, within_scale)], [label])

    def faint(text: str, placement: str, within_scale: int) -> Label:
        return Label(
            text, "", _CHART_BLUE, 6.5, placement=placement, priority=1, within_scale=within_scale
        )

    return {
        "soundings": plain("soundings", dot, faint(depth, qml.AROUND_POINT, 400), 1000),
        "contours": plain("contours", contour, faint(depth, qml.CURVED, 5000)),
        "land": plain("land", land, Label(_NAME, "", "#8a7b55", 7, placement=qml.FREE, priority=1)),
        "depth_areas": plain("depth_areas", depths, faint(depth_range, qml.FREE, 2500)),
        "seabed": plain("seabed", bed, faint(value("soil"), qml.OVER_POINT, 1500)),
        "waves": plain("waves", waves, faint(_NAME, qml.OVER_POINT, 1500)),
    }


def _map_tip(role_name: str) -> str:
    """A table of the fields that have a value. Users' text is escaped, so it stays text."""
    role = ROLES.get(role_name) or OUTPUT_ROLES[role_name]
    rows = []
    for field in role.computed or [field for field in role.fields if field.name != "name"]:
        cell = value(field.name)
        if field.kind is float:
            cell = f"coalesce(try(round({cell}, 3)), {cell})"
        shown = _titled(cell, CHECK_TITLES if field.name == "r_check" else field.choices)
        unit = f" {field.unit}" if field.unit else ""
        row = f"'<tr><td>{escape(field.alias)}</td><td>' || {shown} || '{unit}</td></tr>'"
        rows.append(f"[% {row} %]")
    return "\n".join([f"<b>[% {_escaped(_NAME)} %]</b>", "<table>", *rows, "</table>"])


def _titled(expression: str, titles: Mapping[str, str]) -> str:
    """A stored word by its title, in a span, which is how `read_style` finds it to translate."""
    if not titles:
        return _escaped(expression)
    pairs = ", ".join(f"'{word}', '<span>{escape(title)}</span>'" for word, title in titles.items())
    return f"coalesce(map_get(map({pairs}), {expression}), {_escaped(expression)})"


def _escaped(expression: str) -> str:
    return f"replace(to_string({expression}), array('&', '<', '>'), array('&amp;', '&lt;', '&gt;'))"
