"""Draw a layout, check it, and draw it again until it passes what geometry can make it pass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...geometry import overlapping_pairs
from ...language import tr, translatable
from ...marina.marina import Marina
from ...notes import PROBLEM, WARNING, Note
from ...plan.plan import Plan
from ...plan.schema.results import PASS
from ...plan.settings import Settings
from ...progress import Progress, part_of
from ...results.results import Results
from ...verify import verify
from ..edits import Edits
from ..proposal import listed
from ..sizing.products import usual_chain
from .draft import Draft, Lessons, draw_moorings, draw_rows
from .faces import is_usable, pontoon_faces
from .features import draft_edits

CALM = {"wind.source": "uniform", "wind.speed": 0, "wind.step": 90}
_SPACE_CHECKS = ("depth", "fit_length", "fit_width", "overlap", "fairway")
_FAILS_A_CHECK = translatable("They would not pass the checks of depth, with waves, or of room.")
_LEFT_BY_A_STEP = 0.7


@dataclass(frozen=True, eq=False)
class Addition:
    edits: Edits
    notes: list[Note]


def add_what_fits(drawn: Results, loaded: bool, progress: Progress) -> Addition:
    """If `loaded`, blocks are set closer wherever the heaviest in the catalog would slide."""
    plan, settings, marina = drawn.plan, drawn.settings, drawn.analysis.situation.marina
    faces, lessons = pontoon_faces(plan, marina, settings), Lessons()
    diameter, steps = usual_chain(marina.catalog, settings).diam_mm, _steps(progress)
    rows, checked = None, None
    # Each attempt that is turned down bars some more water or uses up a trial, so this ends.
    while True:
        rows = rows or draw_rows(drawn.analysis, faces, lessons, next(steps))
        draft = draw_moorings(rows, marina, faces, lessons, next(steps)) if rows else None
        if draft is None:
            rows = None
            continue
        edits, owners = draft_edits(draft, marina, diameter)
        trial = edits.applied_to(plan)
        if rows is not checked and _bar_failing_berths(trial, settings, edits, lessons):
            rows = None
        elif loaded and owners and lessons.spacing.revise(trial, settings, owners):
            checked = rows
        else:
            return Addition(edits, _notes(draft, lessons, marina, settings))


def _steps(progress: Progress) -> Iterator[Progress]:
    """Ever smaller parts of the bar, as the number of attempts is not known beforehand."""
    for done in count():
        yield part_of(progress, 1 - _LEFT_BY_A_STEP**done, 1 - _LEFT_BY_A_STEP ** (done + 1))


def _bar_failing_berths(trial: Plan, settings: Settings, edits: Edits, lessons: Lessons) -> bool:
    """Verify has the last word on room and depth."""
    new = edits.added["berths"]
    if not new:
        return False
    checks = verify(trial, settings.updated(CALM)).checks
    first = len(trial.layer("berths")) - len(new)
    mine = (checks["layer"] == "berths") & (checks["row"] >= first)
    failing = checks[mine & checks["check"].isin(_SPACE_CHECKS) & (checks["status"] != PASS)]
    for row in failing["row"].unique():
        lessons.barred.add(new[row - first].shape, _FAILS_A_CHECK)
    return len(failing) > 0


def _notes(draft: Draft, lessons: Lessons, marina: Marina, settings: Settings) -> list[Note]:
    pontoons = marina.pontoons
    names = [pontoons.items.name(item) for item in range(len(pontoons.items))]
    adrift = np.flatnonzero(np.isin(pontoons.body, list(lessons.adrift))).tolist()
    outlines = {item: pontoons.items.parts[item].vertices for item in adrift}
    unsurveyed = [item for item in adrift if np.isnan(marina.depths.at(outlines[item])).any()]
    sentences = {
        translatable(
            "Pontoons {names} get no chains and no berths, as they lie outside the survey. "
            "Extend it, or leave it out and set depth.constant."
        ): [names[item] for item in unsurveyed],
        translatable(
            "Pontoons {names} get no chains and no berths, as on some side their blocks would be "
            "on land, in shallows, on a steep bed, off the survey or in the way. Draw their "
            "chains by hand, make them fixed, or give them a neighbour's body value."
        ): [names[item] for item in adrift if item not in unsurveyed],
        translatable("No ground chain could be laid ahead of berths {names}. Draw one by hand."): [
            marina.berths.items.name(berth) for berth in draft.rows.unheld
        ],
        translatable("Pontoons {names} have bad input, and were left out. Verify says what."): [
            names[item] for item in np.flatnonzero(~is_usable(pontoons))
        ],
    }
    notes = [Note(PROBLEM, tr(text, names=listed(of))) for text, of in sentences.items() if of]
    touching = [names[item] for item in _touching(marina, draft, settings["snap"])]
    if touching:
        text = tr(
            "Pontoons {names} touch others, but were each chained by themselves. If they are "
            "joined, give them one body value and lay out afresh.",
            names=listed(touching),
        )
        notes.append(Note(WARNING, text, "pontoons"))
    return [*notes, *draft.rows.omissions.notes(names)]


def _touching(marina: Marina, draft: Draft, snap: float) -> list[int]:
    pontoons, body = marina.pontoons, marina.pontoons.body
    decks = [part.polygon for part in pontoons.items.parts]
    return [
        one
        for one, other in zip(*overlapping_pairs(pontoons.boxes(snap), pontoons.boxes()))
        if body[one] in draft.legs and pontoons.floating[other] and body[one] != body[other]
        if decks[one] and decks[other] and decks[one].distance(decks[other]) <= snap
    ]
