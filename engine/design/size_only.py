"""Size for some features alone. All the others stay as they are."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ..arrays import Mask
from ..errors import MoorCheckError
from ..language import tr
from ..notes import PROBLEM, Note
from ..plan.plan import Plan
from ..plan.schema import CHECKED_ROLES, ROLES
from ..plan.schema.results import FAIL, PASS
from ..plan.settings import Settings
from ..plan.values import read_values
from ..progress import Progress, no_progress, part_of
from ..results.load_sources import holders
from ..results.results import Results
from ..verify import verify, verify_after
from .edits import Edits
from .proposal import Proposal, listed, sizing_summary
from .sizing import SIZED_ROLES, choose_sizes

FAILING = "failing"
Rows = dict[str, set[int]]  # by role
_MOST_ROUNDS = 3


def size_only(
    plan: Plan, settings: Settings, progress: Progress = no_progress, *, names: Sequence[str]
) -> Proposal:
    """Size the named features, and verify the whole plan with just those edits.

    A name may be `layer:name` or `layer:#id`. `failing` alone stands for all that fails, and for
    what the new sizes make fail, as a heavier chain can a block.
    """
    what_fails = [name.strip().casefold() for name in names] == [FAILING]
    rows = None if what_fails else _rows_named(plan, names)
    before = results = verify(plan, settings, part_of(progress, 0.0, 0.1))
    chosen = _with_moorings(before, _failing(before) if rows is None else rows)
    edits, sized = Edits(), plan
    for done in range(_MOST_ROUNDS if any(chosen.values()) else 0):
        share = part_of(progress, 1 - 0.9 * 0.3**done, 1 - 0.9 * 0.3 ** (done + 1))
        locked = {role: _held_fixed(plan, role, chosen[role]) for role in SIZED_ROLES}
        edits, solved = choose_sizes(plan, settings, locked, part_of(share, 0.0, 0.85))
        sized = edits.applied_to(plan)
        results = verify_after(solved, sized, settings, part_of(share, 0.85, 1.0))
        further = _with_moorings(results, _failing(results))
        if not what_fails or all(further[role] <= chosen[role] for role in SIZED_ROLES):
            break
        chosen = {role: chosen[role] | further[role] for role in chosen}
    progress(1.0)
    summary = sizing_summary(edits)
    return Proposal(edits, sized, results, summary, tuple(_notes(before, results, chosen)), before)


def _rows_named(plan: Plan, names: Sequence[str]) -> Rows:
    known = defaultdict(list)
    for role in CHECKED_ROLES:
        layer = plan.layer(role)
        for row, (name, feature_id) in enumerate(zip(layer.names, layer.attributes.index)):
            for spelling in (name, f"{role}:{name}", f"{role}:#{feature_id}"):
                known[spelling.casefold()].append((role, row))
    unknown = [name for name in names if name.strip().casefold() not in known]
    if unknown:
        raise MoorCheckError(
            tr(
                'The plan has nothing named {names}. Give the names of features, or "failing".',
                names=listed(unknown),
            )
        )
    rows: Rows = defaultdict(set)
    for name in names:
        for role, row in known[name.strip().casefold()]:
            rows[role].add(row)
    return rows


def _failing(results: Results) -> Rows:
    return {role: _rows_that_are(results, role, FAIL) for role in results.features}


def _rows_that_are(results: Results, role: str, status: str) -> set[int]:
    return set(np.flatnonzero(results.features[role]["r_status"] == status).tolist())


def _with_moorings(results: Results, rows: Rows) -> Rows:
    """A pontoon or a buoy has no size of its own, so it stands for what holds it."""
    chosen = {role: set(rows.get(role, ())) for role in CHECKED_ROLES}
    for afloat in ("pontoons", "buoys"):
        for row in rows.get(afloat, ()):
            for role, holding in holders(results, afloat, row).items():
                chosen[role] |= set(holding)
    return chosen


def _held_fixed(plan: Plan, role: str, chosen: set[int]) -> Mask:
    """A cell that cannot be read may have been meant to lock its feature."""
    values = read_values(plan.layer(role))
    free = [row for row in chosen if "locked" not in values.faults.get(row, ())]
    return ~np.isin(np.arange(len(plan.layer(role))), free) | (values.numbers("locked") == 1)


def _notes(before: Results, after: Results, chosen: Rows) -> Iterable[Note]:
    for role, table in after.features.items():
        layer, passes = after.plan.layer(role), _rows_that_are(after, role, PASS)
        for row in sorted(chosen[role] - passes):
            text = tr(
                "{feature} still does not pass. {advice}",
                feature=layer.describe(row),
                advice=table["r_note"].iat[row] or "",
            )
            yield Note(PROBLEM, text.strip(), role, row)
        spoilt = _rows_that_are(before, role, PASS) - passes - chosen[role]
        if spoilt:
            text = tr(
                "{layer} {names}: passed before these changes, and no longer. Size what fails.",
                layer=tr(ROLES[role].alias),
                names=listed(layer.names[row] for row in sorted(spoilt)),
            )
            yield Note(PROBLEM, text, role)
