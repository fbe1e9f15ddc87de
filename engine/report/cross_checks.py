"""What the verdict rests on, and how the plan fares beyond it."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..checks.standard_factor import split_boats
from ..checks.titles import check_title
from ..checks.wave_loads import snatching_names
from ..construction.tables import number
from ..design.reserve.broken_chain import worst_losses
from ..errors import MoorCheckError
from ..language import tr, tr_count
from ..notes import first_names
from ..plan.labels import in_words
from ..plan.schema.results import BROKEN, BUILT, DRAWN, EMPTY, FAIL, SCENARIOS, UNCHECKED, WAVES
from ..progress import Progress, part_of
from ..results.results import Results
from ..results.summary import leaning, short_record, totals, wind_account
from ..verify import reverify
from .wording import lenient_basis, scenarios_tried, without_pointers

_SMALL_PLAN = 150  # features, up to which the code's wind is always tried in every case
_QUICK_STEP = 15.0  # degrees between the code's winds, in a first try on a larger plan
_CODES = ("ntc2018", "ntc2008", "cnr")
_MAIN_CHECKS = ("sliding", "holding", "pile_soil", "pile_bending", "tension", "rope")


@dataclass(frozen=True)
class Finding:
    topic: str
    text: str
    is_reservation: bool = False  # whoever signs a pass must weigh it


def findings(results: Results, progress: Progress) -> list[Finding]:
    boats = leaning(results)
    return [
        _wind(results),
        _waves(results),
        _method(results),
        _scenarios(results),
        *([Finding(tr("Boats"), boats, True)] if boats else []),
        _under_the_code(results, part_of(progress, 0.0, 0.4)),
        _with_a_line_broken(results, part_of(progress, 0.4, 1.0)),
    ]


def _wind(results: Results) -> Finding:
    wind, warning = results.analysis.situation.cases.wind, short_record(results)
    sentences = without_pointers(wind.description), wind_account(results), warning
    return Finding(tr("Design wind"), " ".join(filter(None, sentences)), bool(warning))


def _waves(results: Results) -> Finding:
    topic, situation = tr("Waves"), results.analysis.situation
    marina = situation.marina
    if WAVES in results.settings.scenarios and marina.seas.in_use.any():
        text = tr("Wave loads are a screening estimate, which omits snatch and resonance.")
        names = first_names(snatching_names(situation))
        if not names:
            return Finding(topic, text)
        warning = tr("These lines will snatch, and need a dynamic study: {names}.", names=names)
        return Finding(topic, f"{text} {warning}", True)
    if (marina.chains.wave_load > 0).any():
        return Finding(topic, tr("Waves act only through the loads that are given for the chains."))
    is_omission = bool(len(marina.waves.items) or marina.pontoons.breakwater.any())
    return Finding(topic, tr("No wave load is counted."), is_omission and marina.has_moorings)


def _scenarios(results: Results) -> Finding:
    settings = results.settings
    tried = scenarios_tried(results)
    names = [tr(SCENARIOS[name]).lower() for name in tried]
    text = tr("The marina is checked in these states: {names}.", names="; ".join(names))
    if BUILT in tried:
        tolerance = settings["build.tolerance"]
        text += " " + tr("Lengths may be wrong by {tolerance:.2f} m.", tolerance=tolerance)
    left_out = [
        tr(SCENARIOS[name]).lower() for name in (EMPTY, BUILT) if name not in settings.scenarios
    ]
    if not (left_out and results.analysis.situation.marina.has_moorings):
        return Finding(tr("Scenarios"), text)
    warning = tr("These are left out, and can be worse: {names}.", names="; ".join(left_out))
    return Finding(tr("Scenarios"), f"{text} {warning}", True)


def _method(results: Results) -> Finding:
    settings, blocks = results.settings, results.features.get("anchors")
    marina = results.analysis.situation.marina
    text = tr(
        'The basis is "{basis}", with the water from {low:+.2f} to {high:+.2f} m.',
        basis=settings["basis"],
        low=settings["water.low"],
        high=settings["water.high"],
    )
    if factors := _required_factors(results):
        text += " " + tr("The required factors are: {factors}.", factors="; ".join(factors))
    partial = {"load": settings["block.load_factor"], "hold": settings["block.resistance_factor"]}
    if blocks is not None and set(partial.values()) != {1}:
        text += " " + tr("On the blocks, γF = {load:g} and γR = {hold:g}.", **partial)
    standard = math.nan if blocks is None else blocks["r_sf_std"].min()
    omissions = [lenient_basis(standard)] if math.isfinite(standard) else []
    is_shared_equally = settings["sharing"] == "tributary" and len(marina.legs.chain) > 0
    if is_shared_equally or split_boats(results.analysis.situation).any():
        omissions.insert(
            0, tr("The loads are shared out by hand rules, which can understate them.")
        )
    if not settings["block.wave_load"] and (marina.chains.wave_load > 0).any():
        omissions.append(tr("The chains' wave loads do not reach the blocks."))
    return Finding(tr("Method"), " ".join([text, *omissions]), bool(omissions))


def _required_factors(results: Results) -> list[str]:
    """Of the main checks that this plan has, as drawn."""
    made = set(results.checks["check"])
    return [
        f"{check_title(name).lower()} {number(results.analysis.check(name).required)}"
        for name in _MAIN_CHECKS
        if name in made
    ]


def _under_the_code(results: Results, progress: Progress) -> Finding:
    topic = tr("Under the code's wind")
    if results.settings["wind.source"] in _CODES:
        return Finding(topic, tr("The design wind is that of a code."))
    try:
        code, is_quick = _in_the_code_s_wind(results, progress)
    except MoorCheckError as refusal:
        return Finding(topic, tr("Not computed. {cause}", cause=in_words(str(refusal))), True)
    count = totals(code)
    text = tr(
        "With the wind of NTC 2018, in gusts of {speed} m/s, and all else unchanged: {failing} of "
        "{count} features fail, and {unchecked} are unchecked.",
        speed=number(code.analysis.situation.cases.wind.speeds.max(), 1),
        failing=count[FAIL],
        unchecked=count[UNCHECKED],
        count=sum(count.values()),
    )
    if results.settings["wind.zone"] is None:
        text += " " + tr("The plan gives no wind zone, so the windiest is taken.")
    if is_quick:
        text += " " + tr(
            "That is for the marina as drawn, with a wind every {step:g}°. A full verification "
            "can only add to it.",
            step=code.settings["wind.step"],
        )
    return Finding(topic, text, not code.all_pass)


def _in_the_code_s_wind(results: Results, progress: Progress) -> tuple[Results, bool]:
    """And whether a few cases were enough. They can show a failure, but never a pass."""
    settings = results.settings.updated({"wind.source": "ntc2018"})
    if sum(totals(results).values()) > _SMALL_PLAN:
        few = {"scenarios": DRAWN, "wind.step": max(_QUICK_STEP, settings["wind.step"])}
        quick = reverify(results, results.plan, settings.updated(few), part_of(progress, 0.0, 0.5))
        if totals(quick)[FAIL]:
            return quick, True
        progress = part_of(progress, 0.5, 1.0)
    return reverify(results, results.plan, settings, progress), False


def _with_a_line_broken(results: Results, progress: Progress) -> Finding:
    topic, situation = tr("With a line broken"), results.analysis.situation
    if BROKEN in results.settings.scenarios:
        return Finding(topic, tr("The verdict covers the loss of any one line of a float."))
    pontoons, losses = situation.marina.pontoons, worst_losses(situation, progress)
    afloat = [item for item in range(len(pontoons.items)) if pontoons.floating[item]]
    if not afloat:
        return Finding(topic, tr("Not examined, as the plan has no floating pontoon."))
    lost = [
        pontoons.items.name(item)
        for item in afloat
        if (loss := losses.get(pontoons.body[item])) is None or loss.gives_way or loss.is_unknown
    ]
    if not lost:
        text = tr(
            "Built exactly as drawn, every floating pontoon holds with any one of its lines gone, "
            "with a factor of at least 1."
        )
        return Finding(topic, text)
    text = tr_count(
        "With its worst line gone, {count} floating pontoon of {total} is not shown to hold: "
        "{names}.",
        "With its worst line gone, {count} floating pontoons of {total} are not shown to hold: "
        "{names}.",
        len(lost),
        total=len(afloat),
        names=first_names(lost),
    )
    return Finding(topic, text, True)
