"""Lay out: berths, pontoon chains and ground chains for the pontoons that lack them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ...notes import PROBLEM, Note
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...progress import Progress, no_progress, part_of
from ...site.design_wind import design_wind
from ...verify import verify
from ..proposal import Proposal, layout_summary
from .attempts import best_attempt, extend, linked, unsized_attempt
from .reading import reading_edits, reading_summary
from .register import register_edits
from .spacing import Weather

_STAND_IN_DEPTH = 4.0  # m, to draw by where the plan has no depths at all
_STAND_IN_SPEED = 25.0  # m/s, likewise where it has no wind


def read_pontoons(plan: Plan, settings: Settings) -> Proposal:
    """Only fill in what each loose piece is and which dock it joins, for the user to correct."""
    working = _with_some_depth(plan, settings)
    edits = reading_edits(plan, linked(plan, working), settings["snap"])
    read = edits.applied_to(plan)
    advice = tr("Check it on the map, correct it where it is wrong, and lay out again.")
    return Proposal(edits, read, None, f"{reading_summary(linked(read, working))} {advice}", ())


def lay_out(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Proposal:
    """Add what is missing, size it, and verify the result in full. No filled cell is changed."""
    speed, no_wind = _strongest_wind(plan, settings)
    working = _with_some_depth(plan, settings)
    marina = linked(plan, working)
    edits, notes = register_edits(plan, marina, working, speed)
    has_pontoons = len(plan.layer("pontoons")) > 0
    if not has_pontoons and np.isnan(marina.blocks.items.numbers("loa")).all():
        raise MoorCheckError(
            tr(
                "The plan has no pontoons to lay out. Draw some, as lines or polygons. For a "
                "register of swing moorings, give each anchor its boat's length in loa."
            )
        )
    edits.changed.update(reading_edits(plan, marina, settings["snap"]).changed)
    drawn = edits.applied_to(plan)
    no_depth = _why_no_depth(plan, settings) if has_pontoons else ""
    if has_pontoons and not (no_wind or no_depth):
        best = best_attempt(drawn, settings, speed, part_of(progress, 0.03, 1.0))
    else:
        best = unsized_attempt(drawn, working, Weather(speed), part_of(progress, 0.03, 0.3))
        if not no_wind:
            best = replace(best, results=verify(best.plan, settings, part_of(progress, 0.3, 0.97)))
    extend(edits, best.edits)
    lacking = [Note(PROBLEM, text) for text in (no_wind, no_depth) if text]
    progress(1.0)
    summary = layout_summary(edits)
    if edits.changed["pontoons"]:
        summary = f"{reading_summary(linked(drawn, working))} {summary}"
    return Proposal(edits, best.plan, best.results, summary, (*lacking, *notes, *best.notes))


def _strongest_wind(plan: Plan, settings: Settings) -> tuple[float, str]:
    """[m/s], and why there is none."""
    try:
        return float(design_wind(plan.layers, settings).speeds.max()), ""
    except MoorCheckError as cause:
        text = tr("Nothing is sized or verified yet. {cause} Then run Size.", cause=str(cause))
        return _STAND_IN_SPEED, text


def _with_some_depth(plan: Plan, settings: Settings) -> Settings:
    stand_in = {"depth.constant": _STAND_IN_DEPTH} if _why_no_depth(plan, settings) else {}
    return settings.updated(stand_in)


def _why_no_depth(plan: Plan, settings: Settings) -> str:
    is_surveyed = plan.survey is not None or len(plan.layer("depth_areas")) > 0
    if is_surveyed or settings["depth.constant"] is not None:
        return ""
    return tr(
        "The plan has no depths, so it is drawn as for {depth:g} m of water, and nothing is sized. "
        "Add a survey or set depth.constant, then run Size, or better lay out afresh.",
        depth=_STAND_IN_DEPTH,
    )
