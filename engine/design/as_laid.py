"""Put the anchors where they were laid, lock them, and cut their lines to suit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ..analysis import build_marina
from ..arrays import Array, Mask, norm
from ..checks.hardware import chains_on_block
from ..errors import MoorCheckError
from ..language import tr
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..mechanics.tying_up import span_runs
from ..notes import WARNING, Note
from ..plan.plan import Plan
from ..plan.schema.results import FAIL
from ..plan.settings import Settings
from ..progress import Progress, no_progress, part_of
from ..results.results import Results
from ..results.summary import totals
from ..verify import verify, verify_after
from .editing.board import Board, Feature
from .edits import Edits
from .factors import is_whole_feature
from .motion import Motion, Shift, Steps
from .proposal import Proposal, listed
from .sizing import SIZED_ROLES, choose_sizes, locked_rows
from .sizing.lengths import cut_to_slack, slacks
from .sizing.shortfalls import shortfall_notes

_FURTHEST = 10.0  # m from the plan; beyond it, the name or the grid is more likely wrong


def size_as_laid(
    plan: Plan,
    settings: Settings,
    progress: Progress = no_progress,
    *,
    positions: Mapping[str, Array],
) -> Proposal:
    """`positions` are by the anchors' names, in the local frame. No anchor changes its size.

    Each chain keeps its slack. Where something then fails, the chains round it are sized again.
    """
    rows = _rows_named(plan, list(positions))
    before = verify(plan, settings, part_of(progress, 0.0, 0.2))
    board = Board(plan, settings, before.analysis.situation.marina)
    steps = {
        Feature("anchors", row): position - board.centre(Feature("anchors", row))
        for row, position in zip(rows, positions.values())
    }
    _refuse_far_steps(board, steps)
    edits = _moves(board, steps)
    _recut(board, edits)
    laid = edits.applied_to(plan)
    results = verify(laid, settings, part_of(progress, 0.2, 0.4))

    locked = {role: np.ones(len(plan.layer(role)), dtype=bool) for role in SIZED_ROLES}
    locked["chains"] = locked_rows(plan, "chains") | ~_chains_near_failures(results)
    if not locked["chains"].all():
        sizes, solved = choose_sizes(laid, settings, locked, part_of(progress, 0.4, 0.85))
        mended = verify_after(
            solved, sizes.applied_to(laid), settings, part_of(progress, 0.85, 1.0)
        )
        if totals(mended)[FAIL] < totals(results)[FAIL]:
            results = mended
            for row, cells in sizes.changed["chains"].items():
                edits.change("chains", row, **cells)
    edits = edits.without_repeats(plan)
    summary = tr(
        "{anchors} anchors are moved, by up to {step:.2f} m, and locked. {chains} chains change.",
        anchors=len(steps),
        step=float(norm(np.array([*steps.values()])).max()),
        chains=len(edits.changed["chains"]),
    )
    is_locked = {role: locked_rows(results.plan, role) for role in SIZED_ROLES}
    notes = [*_left_out_notes(plan, rows), *shortfall_notes(results, is_locked, was_sized=False)]
    progress(1.0)
    return Proposal(edits, results.plan, results, summary, tuple(notes), before)


def _rows_named(plan: Plan, names: list[str]) -> list[int]:
    known = defaultdict(list)
    for row, name in enumerate(plan.layer("anchors").names):
        known[name.strip().casefold()].append(row)
    found = [known[name.casefold()] for name in names]
    doubtful = [n for n, own in zip(names, found) if len(own) != 1 or found.count(own) > 1]
    if doubtful:
        raise MoorCheckError(
            tr(
                "{names}: each surveyed position must have the name of just one anchor. "
                "Correct the names, or delete these rows.",
                names=listed(doubtful),
            )
        )
    return [own[0] for own in found]


def _refuse_far_steps(board: Board, steps: Mapping[Feature, Array]) -> None:
    far = [board.name(anchor) for anchor, step in steps.items() if not norm(step) <= _FURTHEST]
    if far:
        raise MoorCheckError(
            tr(
                "{names}: surveyed more than {limit:g} m from the plan's position. Check the "
                "names, and that east and north are on the grid of the setting-out table.",
                names=listed(far),
                limit=_FURTHEST,
            )
        )


def _moves(board: Board, steps: Mapping[Feature, Array]) -> Edits:
    edits = Edits()
    for anchor, step in steps.items():
        edits.moved["anchors"][anchor.row] = Shift(Motion(step))
        edits.change(*anchor, locked=True)
    for line in {line for anchor in steps for line in board.lines_of(anchor)}:
        fixings = [fixing for fixing in board.fixings(line) if fixing.holder in steps]
        points = np.array([fixing.point for fixing in fixings])
        own = np.array([steps[fixing.holder] for fixing in fixings if fixing.holder])
        edits.moved[line.role][line.row] = Shift(Steps(own, points=points), points)
    return edits


def _recut(board: Board, edits: Edits) -> None:
    """A leg keeps its slack, and a ground chain its sag. A length that is not typed stays so."""
    plan, settings, old = board.plan, board.settings, board.marina
    new = build_marina(edits.applied_to(plan), old.depths, settings)
    rows = old.chains.items.row
    free = np.isin(rows, list(edits.moved["chains"])) & is_whole_feature(old.chains.items)
    free &= ~locked_rows(plan, "chains")[rows]
    slack = np.full(len(rows), np.nan)
    slack[old.legs.chain] = slacks(old, settings)
    cut_to_slack(new, settings, slack[new.legs.chain], free[new.legs.chain], edits)
    with np.errstate(divide="ignore", invalid="ignore"):
        length = old.chains.given_length * _runs(new) / _runs(old)
    for chain in np.flatnonzero(free & np.isfinite(length) & (length > 0)):
        edits.change("chains", rows[chain], length_m=round(float(length[chain]), 2))


def _runs(marina: Marina) -> Array:
    """[m] by chain, from ring to ring; 0 for any but a ground chain."""
    return np.bincount(marina.spans.chain, span_runs(marina), len(marina.chains.items))


def _chains_near_failures(results: Results) -> Mask:
    """By row: those that fail, or pull on an anchor that fails, and the others of their bodies."""
    situation = results.analysis.situation
    marina, failing = situation.marina, results.checks[results.checks["status"] == FAIL]

    def failing_items(role: str) -> np.ndarray:
        rows = failing["row"][failing["layer"] == role]
        return np.flatnonzero(np.isin(marina.items(role).row, rows))

    chains = failing_items("chains").tolist()
    for block in failing_items("anchors"):
        chains += chains_on_block(situation, block)
    legs = marina.legs
    bodies = [
        *legs.body[np.isin(legs.chain, chains)],
        *marina.pontoons.body[failing_items("pontoons")],
    ]
    chains += legs.chain[np.isin(legs.body, bodies) & (legs.body != NONE)].tolist()
    return np.isin(np.arange(len(results.plan.layer("chains"))), marina.chains.items.row[chains])


def _left_out_notes(plan: Plan, surveyed: list[int]) -> list[Note]:
    left_out = np.delete(np.array(plan.layer("anchors").names, dtype=object), surveyed)
    if not len(left_out):
        return []
    text = tr("{names}: not in the survey, and so left as drawn.", names=listed(left_out))
    return [Note(WARNING, text, "anchors")]
