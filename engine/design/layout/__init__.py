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
from ..edits import Edits
from ..proposal import Proposal
from ..sizing import SIZED_ROLES, choose_sizes
from ..sizing.shortfalls import sensitivity_notes, shortfall_notes
from .attempts import CALM, add_what_fits

_STAND_IN_DEPTH = 4.0  # m, to draw by where the plan has no depths at all
_MOST_PASSES = 5


def lay_out(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Proposal:
    """Add what is missing, size it, and verify the result in full. What is drawn stays as it is."""
    if not len(plan.layer("pontoons")):
        raise MoorCheckError(
            tr("The plan has no pontoons to lay out. Draw some, as lines or polygons.")
        )
    no_wind, no_depth = _why_no_wind(plan, settings), _why_no_depth(plan, settings)
    working = settings.updated(CALM if no_wind else {})
    working = working.updated({"depth.constant": _STAND_IN_DEPTH} if no_depth else {})
    loaded = not (no_wind or no_depth)
    edits, notes = _additions(plan, working, not no_wind, part_of(progress, 0.0, 0.5))
    drawn = {role: len(plan.layer(role)) for role in SIZED_ROLES}
    if loaded and edits.roles:
        _size_additions(edits, plan, settings, part_of(progress, 0.5, 0.9))
    laid_out = edits.applied_to(plan)
    results = None if no_wind else verify(laid_out, settings, part_of(progress, 0.9, 0.97))
    if results is not None and loaded and edits.roles:
        checks = results.checks
        new = checks[checks["row"] >= checks["layer"].map(drawn).fillna(0)]
        notes += shortfall_notes(replace(results, checks=new), _drawn_rows(plan, laid_out))
        notes += sensitivity_notes(results)
    lacking = [Note(PROBLEM, text) for text in (no_wind, no_depth) if text]
    progress(1.0)
    return Proposal(edits, laid_out, results, _summary(edits), (*lacking, *notes))


def _additions(
    plan: Plan, settings: Settings, loaded: bool, progress: Progress
) -> tuple[Edits, list[Note]]:
    """Go on until nothing more fits, so that a second Lay out adds nothing."""
    edits = Edits()
    notes: list[Note] = []
    for done in range(_MOST_PASSES):
        share = part_of(progress, 1 - 0.1**done, 1 - 0.1 ** (done + 1))
        addition = add_what_fits(verify(edits.applied_to(plan), settings), loaded, share)
        if not done:  # later passes would tell of the same gaps again
            notes = addition.notes
        if not addition.edits.roles:
            break
        for role, features in addition.edits.added.items():
            edits.added[role] += features
    return edits, notes


def _size_additions(edits: Edits, plan: Plan, settings: Settings, progress: Progress) -> None:
    unsized = edits.applied_to(plan)
    sizes = choose_sizes(unsized, settings, _drawn_rows(plan, unsized), progress)
    for role, rows in sizes.changed.items():
        for row, cells in rows.items():
            edits.added[role][row - len(plan.layer(role))].cells.update(cells)


def _drawn_rows(plan: Plan, laid_out: Plan) -> dict[str, np.ndarray]:
    return {
        role: np.arange(len(laid_out.layer(role))) < len(plan.layer(role)) for role in SIZED_ROLES
    }


def _why_no_wind(plan: Plan, settings: Settings) -> str:
    try:
        design_wind(plan.layers, settings)
    except MoorCheckError as cause:
        return tr("Nothing is sized or verified yet. {cause} Then run Size.", cause=str(cause))
    return ""


def _why_no_depth(plan: Plan, settings: Settings) -> str:
    if plan.survey is not None or settings["depth.constant"] is not None:
        return ""
    return tr(
        "The plan has no depths, so it is drawn as for {depth:g} m of water, and nothing is sized. "
        "Add a survey or set depth.constant, then run Size, or better lay out afresh.",
        depth=_STAND_IN_DEPTH,
    )


def _summary(edits: Edits) -> str:
    if not edits.roles:
        return tr("Lay out found nothing to add.")
    return tr(
        "Lay out adds {berths} berths, {chains} chains and {anchors} blocks.",
        **{role: len(edits.added[role]) for role in SIZED_ROLES},
    )
