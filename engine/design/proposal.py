"""What Lay out and Size return."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..language import tr, tr_count
from ..notes import Note, first_names
from ..plan.plan import Plan
from ..results.results import Results
from .edits import Edits


@dataclass(frozen=True, eq=False)
class Proposal:
    edits: Edits  # to the plan as it was given
    plan: Plan  # with the edits made
    results: Results | None  # of that plan, verified in full; None if it has no wind yet
    summary: str  # what the edits do, in a sentence
    notes: tuple[Note, ...]  # what could not be done, and why
    before: Results | None = None  # of the plan as it was given


def sizing_summary(edits: Edits) -> str:
    counts = _counted({role: len(rows) for role, rows in edits.changed.items()})
    summary = tr("Size changes {anchors}, {chains} and the lines of {berths}.", **counts)
    return f"{summary} {tr('It changes {piles}.', **counts)}" if edits.changed["piles"] else summary


def layout_summary(edits: Edits) -> str:
    if not any(edits.added.values()):
        return tr("Lay out found nothing to add.")
    counts = _counted({role: len(new) for role, new in edits.added.items()})
    summary = tr("Lay out adds {berths}, {chains} and {anchors}.", **counts)
    return f"{summary} {tr('It adds {piles}.', **counts)}" if edits.added["piles"] else summary


def _counted(counts: Mapping[str, int]) -> dict[str, str]:
    return {
        "anchors": tr_count("{count} anchor", "{count} anchors", counts.get("anchors", 0)),
        "chains": tr_count("{count} chain", "{count} chains", counts.get("chains", 0)),
        "berths": tr_count("{count} berth", "{count} berths", counts.get("berths", 0)),
        "piles": tr_count("{count} pile", "{count} piles", counts.get("piles", 0)),
    }


def listed(names: Iterable[str]) -> str:
    """For a note. The parts of one feature share its name, which is given once."""
    return first_names(list(dict.fromkeys(names)))
