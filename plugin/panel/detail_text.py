"""The words about one feature, as HTML. Every text in it is escaped."""

from __future__ import annotations

import math
from collections.abc import Sequence
from html import escape

from ...engine.doors.basics import format_number, tr, translatable
from ...engine.doors.plans import DRAWN, FAIL, ROLES, UNCHECKED, is_empty
from ...engine.doors.results import (
    Features,
    Profile,
    Results,
    Sheet,
    rounded_down,
    scenario_title,
    utilisation_text,
)
from .looks import OUTDATED, WATER, Look, faded, look_of

CASE_LINK = "case"
_MOST_NAMES = 12
_TO_DESIGN_FOR = ("r_part", "r_fix_kn", "r_joint_kn", "r_travel_m")
_LOADS = ("r_h_kn", "r_v_kn", "r_m_knm", "r_t_kn")
_IN_THE_AIR = translatable("A tie, {length:.2f} m long, in the wind from {direction:g}°.")
_OVER_THE_BED = translatable(
    "{length:.1f} m long, with {grounded:.1f} m on the bed, in the wind from {direction:g}°."
)


def heading_html(results: Results, role: str, row: int, stale: bool) -> str:
    verdict = results.features[role].iloc[row]
    look = OUTDATED if stale else look_of(verdict["r_status"], verdict["r_util"])
    name = results.plan.layers[role].full_name(row)
    return f"<big><b>{escape(name)}</b></big> &nbsp;{_badge(look, tr(look.label))}"


def figures_html(results: Results, role: str, row: int) -> str:
    """The results that no row of a check shows, such as the load on what is unchecked."""
    found = results.features[role].iloc[row]
    wanted = {*_TO_DESIGN_FOR, *(_LOADS if found["r_status"] == UNCHECKED else ())}
    lines = [
        f"{tr(field.alias)}: {value if field.kind is str else _number(value)} {field.unit}"
        for field in ROLES[role].results
        if field.name in wanted and not is_empty(value := found[field.name])
    ]
    return "<br>".join(map(escape, lines))


def remedies_html(sentences: Sequence[str]) -> str:
    return _section(tr("What would make it pass"), escape(" ".join(sentences))) if sentences else ""


def worst_case_html(sheet: Sheet) -> str:
    text = tr(
        "Worst in {speed:.1f} m/s from {direction:g}°, with the water at {level:+.2f} m.",
        speed=sheet.wind_speed,
        direction=sheet.wind_dir,
        level=sheet.level,
    )
    if sheet.scenario != DRAWN:
        text = f"{text} {scenario_title(sheet.scenario)}: {sheet.scenario_text}"
    link = tr("Show this case") if sheet.scenario == DRAWN else tr("Show this wind, as drawn")
    return f"{escape(text)} {_link(CASE_LINK, link)}"


def checks_html(sheets: Sequence[Sheet], stale: bool) -> str:
    if not sheets:
        return ""
    headings = (tr("Check"), tr("Demand"), tr("Capacity"), tr("Factor"), tr("Utilisation"))
    rows = [[f"<small>{escape(heading)}</small>" for heading in headings]]
    for sheet in sheets:
        look = OUTDATED if stale else look_of(sheet.status, sheet.utilisation)
        unit = f" [{sheet.unit}]" if sheet.unit else ""
        rows.append(
            [
                escape(sheet.title + unit) + _scenario(sheet),
                _number(sheet.demand),
                _number(sheet.capacity),
                escape(_factor(sheet)),
                _badge(look, utilisation_text(sheet.utilisation) or tr(look.label)),
            ]
        )
    lines = (
        f"<tr><td>{first}</td>"
        + "".join(f'<td align="right" style="padding-left: 6px">{c}</td>' for c in cells)
        + "</tr>"
        for first, *cells in rows
    )
    return f'<table width="100%" cellspacing="0" cellpadding="2">{"".join(lines)}</table>'


def utilisation_html(has_rose: bool) -> str:
    text = tr("Beyond the dashed circle it fails.")
    if has_rose:
        text += " " + tr("The blue rose shows how often each wind blows.")
    return _section(tr("Utilisation by wind direction"), escape(text))


def profile_html(profiles: Sequence[Profile]) -> str:
    high = profiles[-1]
    text = tr(
        _IN_THE_AIR if high.is_tie else _OVER_THE_BED,
        length=high.length,
        grounded=high.grounded,
        direction=high.wind_dir,
    )
    if len(profiles) > 1:
        text += " " + tr("That is at high water; low water is dashed.")
    return _section(escape(tr("Chain {name}", name=high.chain)), escape(text))


def features_html(results: Results, title: str, colour: str, features: Features) -> str:
    """Each name links to `role:row`."""
    lines = []
    for role, rows in features.items():
        names = results.plan.layers[role].names
        links = ", ".join(_link(f"{role}:{row}", names[row]) for row in rows[:_MOST_NAMES])
        if len(rows) > _MOST_NAMES:
            links = tr("{names} and {count} more", names=links, count=len(rows) - _MOST_NAMES)
        lines.append(f"{escape(tr(ROLES[role].alias))}: {links}")
    return _section(f"{swatch(colour)} {title}", "<br>".join(lines)) if lines else ""


def swatch(colour: str) -> str:
    return f'<span style="color: {colour}">■</span>'


def _scenario(sheet: Sheet) -> str:
    title = escape(scenario_title(sheet.scenario))
    return "" if sheet.scenario == DRAWN else f"<br><small>{title}</small>"


def _section(title: str, body: str) -> str:
    return f"<b>{title}</b><br>{body}"


def _link(target: str, text: str) -> str:
    return f'<a href="{target}" style="color: {WATER}">{escape(text)}</a>'


def _badge(look: Look, text: str) -> str:
    """A wash under the palette's own ink, which reads in any theme."""
    red, green, blue, alpha = faded(look.colour, 0.4).getRgb()
    wash = f"background-color: rgba({red}, {green}, {blue}, {alpha})"
    return f'<span style="{wash}">&nbsp;{escape(text)}&nbsp;</span>'


def _factor(sheet: Sheet) -> str:
    """Beside the required one. It is cut and not rounded, as on the map."""
    if math.isnan(sheet.factor):
        return ""
    factor = _number(rounded_down(sheet.factor))
    relation = "<" if sheet.status == FAIL else "≥"
    return "\N{NO-BREAK SPACE}".join([factor, relation, format_number(sheet.required)])


def _number(value: float) -> str:
    return (
        format_number(value, ".2f" if abs(value) < 100 else ".0f") if math.isfinite(value) else "–"
    )
