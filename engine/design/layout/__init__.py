"""Lay out: berths, pontoon chains and ground chains for the pontoons that lack them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...analysis import build_marina
from ...errors import MoorCheckError
from ...language import tr
from ...marina.marina import Marina
from ...notes import PROBLEM, Note
from ...plan.catalog import read_catalog
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...progress import Progress, no_progress, part_of
from ...results.results import Results
from ...site.depths import plan_depths
from ...site.design_wind import design_wind
from ...verify import verify
from ..edits import Edits
from ..proposal import Proposal
from ..sizing import SIZED_ROLES, choose_sizes
from ..sizing.products import block_types
from ..sizing.shortfalls import sensitivity_notes, shortfall_notes
from .draft import draw
from .features import draft_edits
from .notes import draft_notes
from .reading import reading_edits, reading_summary
from .register import register_edits

_STAND_IN_DEPTH = 4.0  # m, to draw by where the plan has no depths at all
_STAND_IN_SPEED = 25.0  # m/s, likewise where it has no wind
_MOST_PASSES = 5


def read_pontoons(plan: Plan, settings: Settings) -> Proposal:
    """Only fill in what each loose piece is and which dock it joins, for the user to correct."""
    working = _with_some_depth(plan, settings)
    edits = reading_edits(plan, _linked(plan, working))
    read = edits.applied_to(plan)
    return Proposal(edits, read, None, reading_summary(_linked(read, working)), ())


def lay_out(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Proposal:
    """Add what is missing, size it, and verify the result in full. No filled cell is changed."""
    speed, no_wind = _strongest_wind(plan, settings)
    working = _with_some_depth(plan, settings)
    marina = _linked(plan, working)
    edits, notes = register_edits(plan, marina, working, speed)
    has_pontoons = len(plan.layer("pontoons")) > 0
    if not has_pontoons and np.isnan(marina.blocks.items.numbers("loa")).all():
        raise MoorCheckError(
            tr(
                "The plan has no pontoons to lay out. Draw some, as lines or polygons. For a "
                "register of swing moorings, give each anchor its boat's length in loa."
            )
        )
    edits.changed.update(reading_edits(plan, marina).changed)
    drawn, additions = edits.applied_to(plan), Edits()
    if has_pontoons:
        additions, said = _additions(drawn, working, speed, part_of(progress, 0.05, 0.4))
        notes += said
    no_depth = _why_no_depth(plan, settings) if has_pontoons else ""
    is_sized = bool(additions.roles) and not (no_wind or no_depth)
    if is_sized:
        _size_additions(additions, drawn, settings, part_of(progress, 0.4, 0.85))
    for role, features in additions.added.items():
        edits.added[role] += features
    laid_out = additions.applied_to(drawn)
    results = None if no_wind else verify(laid_out, settings, part_of(progress, 0.85, 0.97))
    if results is not None and is_sized:
        notes += _sizing_notes(results, drawn)
    lacking = [Note(PROBLEM, text) for text in (no_wind, no_depth) if text]
    progress(1.0)
    summary = _summary(edits)
    if edits.changed["pontoons"]:
        summary = f"{reading_summary(_linked(drawn, working))} {summary}"
    return Proposal(edits, laid_out, results, summary, (*lacking, *notes))


def _linked(plan: Plan, settings: Settings) -> Marina:
    return build_marina(plan, plan_depths(plan, settings), settings)


def _additions(
    plan: Plan, settings: Settings, speed: float, progress: Progress
) -> tuple[Edits, list[Note]]:
    """Go on until nothing more fits, so that a second Lay out adds nothing."""
    edits = Edits()
    notes: list[Note] = []
    for done in range(_MOST_PASSES):
        share = part_of(progress, 1 - 0.1**done, 1 - 0.1 ** (done + 1))
        so_far = edits.applied_to(plan)
        marina = _linked(so_far, settings)
        draft = draw(so_far, marina, settings, speed, share)
        if not done:  # later passes would tell of the same gaps again
            notes = draft_notes(draft, marina)
        addition = draft_edits(draft, so_far, marina, settings)
        if not addition.roles:
            break
        for role, features in addition.added.items():
            edits.added[role] += features
    return edits, notes


def _sizing_notes(results: Results, drawn: Plan) -> list[Note]:
    checks, counts = results.checks, {role: len(drawn.layer(role)) for role in SIZED_ROLES}
    new = checks[checks["row"] >= checks["layer"].map(counts).fillna(0)]
    shortfalls = shortfall_notes(replace(results, checks=new), _drawn_rows(drawn, results.plan))
    return [*shortfalls, *sensitivity_notes(results)]


def _size_additions(edits: Edits, plan: Plan, settings: Settings, progress: Progress) -> None:
    unsized = edits.applied_to(plan)
    sizes = choose_sizes(unsized, settings, _drawn_rows(plan, unsized), progress)
    for role, rows in sizes.changed.items():
        for row, cells in rows.items():
            edits.added[role][row - len(plan.layer(role))].cells.update(cells)
    # Size passes over a block whose load is unknown. With no mass, that cause would be hidden.
    heaviest = block_types(read_catalog(plan))[-1].cells()
    for anchor in edits.added["anchors"]:
        if "mass_t" not in anchor.cells and "kind" not in anchor.cells:
            anchor.cells.update(heaviest)


def _drawn_rows(plan: Plan, laid_out: Plan) -> dict[str, np.ndarray]:
    return {
        role: np.arange(len(laid_out.layer(role))) < len(plan.layer(role)) for role in SIZED_ROLES
    }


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


def _summary(edits: Edits) -> str:
    if not any(edits.added.values()):
        return tr("Lay out found nothing to add.")
    return tr(
        "Lay out adds {berths} berths, {chains} chains and {anchors} blocks.",
        **{role: len(edits.added[role]) for role in SIZED_ROLES},
    )
