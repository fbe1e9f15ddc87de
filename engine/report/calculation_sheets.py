"""The sheets from which a checker redoes a feature's sum with a calculator."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import zip_longest

from ..construction.tables import Cell, Column, Table, Verdict, number
from ..language import tr
from ..plan.labels import in_words
from ..plan.schema.results import DRAWN, FACTOR_CAP, FAIL, PASS, UNCHECKED
from ..progress import Progress
from ..results.explain import Sheet, sheets, tide_profiles, utilisation_by_wind
from ..results.plain_text import feature_name
from ..results.profiles import Profile
from ..results.results import Results
from ..results.rounding import rounded_down, rounded_up
from ..results.scenario_text import scenario_title
from .document import FORMULA, SMALL, Banner, Block, Heading, Paragraph
from .figures import feature_picture
from .load_tables import load_tables
from .selection import Choice, Feature
from .wording import case_columns, lenient_basis, local_formula

MOST_DRAWN = 10  # in a chapter; a plan that fails throughout would take minutes, to no purpose


def calculation_sheets(
    results: Results, chosen: dict[Feature, Choice], first: int, progress: Progress
) -> Iterator[Block]:
    """`first` is the number of the first sheet."""
    if not chosen:
        yield Paragraph(tr("No feature could be checked, so there is no sheet."))
        return
    yield Paragraph(
        tr(
            "There is a sheet for each failing feature, for the one that governs each pontoon and "
            "each row of blocks, and for the worst in each kind of check. Every check is shown in "
            "its own worst case. Factors are rounded down, and utilisations up."
        )
        + " "
        + tr("The principal sheets are in the body of the report, and any others in an annex.")
    )
    yield Paragraph(
        tr(
            "Some checks, such as the room in a berth or the length of a chain, are conditions "
            "to be met. They set a feature's utilisation only if they fail."
        )
    )
    drawn = list(chosen)[:MOST_DRAWN]
    if len(drawn) < len(chosen):
        text = tr("To keep the report short, {count} sheets have figures.", count=len(drawn))
        yield Paragraph(text, SMALL)
    yield _index(results, chosen, first)
    for done, (feature, choice) in enumerate(chosen.items()):
        progress(done / len(chosen))
        name = feature_name(results, *feature)
        title = tr("Sheet {number}: {feature}", number=first + done, feature=name)
        yield Heading(title, opens_sheet=True)
        yield from _feature_sheet(results, feature, choice, feature in drawn)


def _index(results: Results, chosen: dict[Feature, Choice], first: int) -> Table:
    columns = (
        Column(tr("Sheet"), decimals=0),
        Column(tr("Feature")),
        Column(tr("Reason")),
        Column(tr("Utilisation"), is_ratio=True),
        Column(tr("Result")),
    )
    rows = []
    for sheet, ((role, row), choice) in enumerate(chosen.items(), first):
        found, name = results.features[role].iloc[row], feature_name(results, role, row)
        verdict = rounded_up(found.r_util), Verdict(found.r_status)
        rows.append((sheet, name, choice.text, *verdict))
    return Table(columns, rows)


def _feature_sheet(
    results: Results, feature: Feature, choice: Choice, drawn: bool
) -> Iterator[Block]:
    every = sheets(results, *feature)
    yield Paragraph(choice.text, leads_on=True)
    yield _summary(every)
    loads_shown = set()
    for index, sheet in enumerate(every):
        wanted = index == 0 or sheet.status == FAIL or sheet.check in choice.checks
        if sheet.status == UNCHECKED:
            yield Banner(f"{sheet.title}: {in_words(sheet.note, feature[0])}", UNCHECKED)
        elif wanted:
            yield Heading(_case_heading(sheet), 3)
            if sheet.case >= 0 and (sheet.situation, sheet.case) not in loads_shown:
                loads_shown.add((sheet.situation, sheet.case))
                yield from _scenario(sheet)
                yield from load_tables(results, sheet, drawn and len(loads_shown) == 1)
            yield _values(sheet)
            yield Paragraph(local_formula(sheet.formula), FORMULA, leads_on=True)
            yield Banner(_conclusion(sheet), sheet.status)
    yield from _standard_factor(results, feature)
    profiles, by_wind = tide_profiles(results, *feature), utilisation_by_wind(results, *feature)
    if drawn and by_wind is not None:
        yield feature_picture(by_wind, profiles)
    if profiles and not profiles[0].line_type:  # one parabola cannot stand for several parts
        yield _profile_table(profiles, results.settings["sharing"] == "tributary")


def _scenario(sheet: Sheet) -> list[Block]:
    return [Paragraph(in_words(sheet.scenario_text), leads_on=True)] if sheet.scenario_text else []


def _summary(every: list[Sheet]) -> Table:
    columns = (
        Column(tr("Check")),
        Column(tr("Scenario")),
        *case_columns(),
        Column(tr("Demand"), decimals=2),
        Column(tr("Capacity"), decimals=2),
        Column(tr("Unit")),
        Column(tr("Factor"), is_ratio=True),
        Column(tr("Required"), decimals=2),
        Column(tr("Utilisation"), is_ratio=True),
        Column(tr("Result")),
    )
    rows = [
        (
            *(
                s.title,
                scenario_title(s.scenario),
                s.wind_dir,
                s.level,
                s.demand,
                s.capacity,
                s.unit,
            ),
            *(rounded_down(s.factor), s.required, rounded_up(s.utilisation), Verdict(s.status)),
        )
        for s in every
    ]
    table = Table(columns, rows)
    return table.without(tr("Scenario")) if {s.scenario for s in every} == {DRAWN} else table


def _case_heading(sheet: Sheet) -> str:
    facts = [] if sheet.scenario == DRAWN else [scenario_title(sheet.scenario).lower()]
    if math.isfinite(sheet.wind_dir):
        speed, direction = number(sheet.wind_speed), number(sheet.wind_dir)
        facts.append(tr("wind of {speed} m/s from {direction}°", speed=speed, direction=direction))
    if math.isfinite(sheet.level):
        facts.append(tr("water at {level:+.2f} m", level=float(sheet.level)))
    return ", ".join([sheet.title, *facts])


def _values(sheet: Sheet) -> Table:
    """In two halves, side by side."""
    half = (Column(tr("Symbol")), Column(tr("Quantity")), Column(tr("Value")), Column(tr("Unit")))
    cells: list[tuple[Cell, ...]] = [(v.symbol, v.label, v.value, v.unit) for v in sheet.values]
    split = (len(cells) + 1) // 2
    pairs = zip_longest(cells[:split], cells[split:], fillvalue=(None,) * len(half))
    return Table((*half, *half), [(*left, *right) for left, right in pairs])


def _conclusion(sheet: Sheet) -> str:
    if sheet.check == "sliding" and any(v.symbol == "N" and v.value <= 0 for v in sheet.values):
        factor = tr("The block lifts off, so sf = 0")
    elif sheet.capacity <= 0:
        factor = tr("There is no capacity, so sf = 0")
    elif sheet.factor >= FACTOR_CAP:
        factor = f"sf > {number(FACTOR_CAP)}"
    else:
        ratio = f"{number(sheet.capacity)} / {number(sheet.demand)}"
        factor = f"sf = {ratio} = {number(rounded_down(sheet.factor, 3), 3)}"
    values = {"factor": factor, "required": number(sheet.required)}
    if sheet.status == PASS:
        return tr("{factor}, against {required} required. The check is met.", **values)
    failure = tr("{factor}, against {required} required. The check is NOT met.", **values)
    return f"{failure} {in_words(sheet.note)}".rstrip()


def _standard_factor(results: Results, feature: Feature) -> Iterator[Block]:
    role, row = feature
    factor = results.features[role]["r_sf_std"].iat[row] if role == "anchors" else math.nan
    if math.isfinite(factor):
        yield Paragraph(lenient_basis(factor))


def _profile_table(profiles: list[Profile], shared_by_hand: bool) -> Table:
    columns = (
        Column(tr("Water level"), "m", 2),
        Column(tr("Length"), "m", 2),
        Column(tr("On the bed"), "m", 2),
        Column("w", "N/m", 1),
        Column("H", "kN", 3),
        Column("V", "kN", 3),
        Column("l", "m", 2),
        Column("h", "m", 2),
        Column(tr("Hanging, catenary"), "m", 2),
        Column(tr("Hanging, parabola"), "m", 2),
    )
    rows = []
    for line in profiles:
        forces, curve = (line.weight, line.horizontal / 1e3, line.vertical / 1e3), line.parabola
        span, rise, arc = (curve.span, curve.rise, curve.length) if curve else (None, None, None)
        rows.append((line.level, line.length, line.grounded, *forces, span, rise, line.arc, arc))
    caption = tr("Chain {name}, with the parabola as a cross-check", name=profiles[0].chain)
    if shared_by_hand:
        caption += f" ({tr('in equilibrium; the checks take the tributary pulls')})"
    return Table(columns, rows, caption)
