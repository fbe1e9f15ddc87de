"""Draw a layout and size it. A small one whose blocks fail is drawn again, with more of them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...analysis import build_marina
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...memo import Memo
from ...notes import Note
from ...plan.catalog import read_catalog
from ...plan.plan import Plan
from ...plan.schema.results import FAIL
from ...plan.settings import Settings
from ...progress import Progress, part_of
from ...results.results import Results
from ...results.summary import totals
from ...site.depths import plan_depths
from ...verify import verify, verify_after
from ..edits import Edits
from ..sizing import SIZED_ROLES, choose_sizes
from ..sizing.products import block_types
from ..sizing.shortfalls import drift_notes, sensitivity_notes, shortfall_notes
from .bed import Bed
from .draft import draw
from .features import draft_edits
from .notes import draft_notes, unheld_dock_notes
from .piles import first_sizes
from .spacing import Weather

_MOST_PASSES = 5
_MOST_ATTEMPTS = 3
_MOST_ANCHORS = 120  # that are sized in all the attempts together, which is what takes the time
_CLOSER = (1.3, 2.0)  # least and greatest factor on the number of anchors, for the next attempt


@dataclass(frozen=True, eq=False)
class Attempt:
    edits: Edits  # additions, and the sizes of piles that had none
    plan: Plan  # with the edits made
    notes: list[Note]
    results: Results | None = None


def linked(plan: Plan, settings: Settings) -> Marina:
    return build_marina(plan, plan_depths(plan, settings), settings)


def extend(edits: Edits, more: Edits) -> None:
    """`more` may change only features that were drawn."""
    for role in more.roles:
        edits.added[role] += more.added[role]
        for row, cells in more.changed[role].items():
            edits.change(role, row, **cells)


def best_attempt(plan: Plan, settings: Settings, speed: float, progress: Progress) -> Attempt:
    """Sized and verified: the one with fewest failures. `speed` [m/s] is the strongest wind's."""
    weather, tried, anchors = Weather(speed), [], 0
    for done in range(_MOST_ATTEMPTS):
        share = part_of(progress, 1 - 0.2**done, 1 - 0.2 ** (done + 1))
        attempt = unsized_attempt(plan, settings, weather, part_of(share, 0.0, 0.3))
        attempt, results = _sized(attempt, plan, settings, part_of(share, 0.3, 1.0))
        tried.append((totals(results)[FAIL], attempt))
        count = len(attempt.edits.added["anchors"])
        anchors += count
        overloads = _overloads(results, len(plan.layer("anchors")))
        if not overloads or anchors + count * _CLOSER[0] > _MOST_ANCHORS:
            break
        closer = {body: weather.closer.get(body, 1.0) * more for body, more in overloads.items()}
        weather = Weather(speed, {**weather.closer, **closer})
    return min(tried, key=lambda pair: pair[0])[1]


def unsized_attempt(
    plan: Plan, settings: Settings, weather: Weather, progress: Progress
) -> Attempt:
    """Go on until nothing more fits, so that a second Lay out adds nothing."""
    edits, so_far = Edits(), plan
    notes: list[Note] = []
    depths, memo = plan_depths(plan, settings), Memo()
    bed = Bed(depths)
    for done in range(_MOST_PASSES if len(plan.layer("pontoons")) else 0):
        share = part_of(progress, 1 - 0.2**done, 1 - 0.2 ** (done + 1))
        memo = Memo(memo)
        with memo.in_use():  # not for the drawing, whose many small questions would clog it
            marina = build_marina(so_far, depths, settings)
        draft = draw(so_far, marina, settings, weather, bed, share)
        if not done:  # later passes would tell of the same gaps again
            notes = draft_notes(draft, marina)
        addition = draft_edits(draft, so_far, marina, settings)
        if not addition.roles:
            break
        extend(edits, addition)
        so_far = addition.applied_to(so_far)
    return Attempt(edits, so_far, notes)


def _sized(
    attempt: Attempt, drawn: Plan, settings: Settings, progress: Progress
) -> tuple[Attempt, Results]:
    edits = attempt.edits
    if not edits.roles:
        results = verify(drawn, settings, progress)
        return replace(attempt, results=results), results
    counts = {role: len(drawn.layer(role)) for role in SIZED_ROLES}
    locked = {role: np.arange(len(attempt.plan.layer(role))) < counts[role] for role in SIZED_ROLES}
    for row, cells in edits.changed["piles"].items():  # those that had no figure at all are sized
        locked["piles"][row] = cells.keys() != first_sizes(0.0).keys()
    sizes, solved = choose_sizes(attempt.plan, settings, locked, part_of(progress, 0.0, 0.9))
    for role, rows in sizes.changed.items():
        for row, cells in rows.items():
            if row < counts[role]:
                edits.change(role, row, **cells)
            else:
                edits.added[role][row - counts[role]].cells.update(cells)
    # Size passes over a block whose load is unknown. With no mass, that cause would be hidden.
    heaviest = block_types(read_catalog(drawn))[-1].cells()
    for anchor in edits.added["anchors"]:
        if "mass_t" not in anchor.cells and "kind" not in anchor.cells:
            anchor.cells.update(heaviest)
    plan = edits.applied_to(drawn)
    results = verify_after(solved, plan, settings, part_of(progress, 0.9, 0.98))
    checks = results.checks
    new = checks[checks["row"] >= checks["layer"].map(counts).fillna(0)]
    notes = [
        *shortfall_notes(replace(results, checks=new), locked),
        *drift_notes(results),
        *sensitivity_notes(results),
    ]
    first = unheld_dock_notes(results, counts["anchors"])
    return Attempt(edits, plan, [*first, *attempt.notes, *notes], results), results


def _overloads(results: Results, drawn: int) -> dict[int, float]:
    """By body, or NONE for the ground chains: how many times more anchors it should have."""
    if "anchors" not in results.features:
        return {}
    marina, found = results.analysis.situation.marina, results.features["anchors"]
    body = np.full(len(found), NONE)
    body[marina.blocks.items.row[marina.legs.block]] = marina.legs.body
    failing = (found["r_status"] == FAIL).to_numpy() & (np.arange(len(found)) >= drawn)
    used = found["r_util"].to_numpy(dtype=float)
    return {
        number: float(np.clip(used[failing & (body == number)].max(), *_CLOSER))
        for number in np.unique(body[failing]).tolist()
    }
