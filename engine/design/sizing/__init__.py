"""Size: the blocks, chains and ropes that pass in every scenario at least cost."""

from __future__ import annotations

from ...arrays import Mask
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...plan.values import read_values
from ...progress import Progress, no_progress, part_of
from ...verify import verify, verify_after
from ..proposal import Proposal, sizing_summary
from .comparisons import comparisons
from .savings import every_situation, savings
from .shortfalls import drift_notes, sensitivity_notes, shortfall_notes
from .stages import SIZED_ROLES, choose_sizes

__all__ = ["SIZED_ROLES", "choose_sizes", "locked_rows", "size"]


def size(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Proposal:
    """Size all that is not locked, and verify the result in full."""
    before = verify(plan, settings, part_of(progress, 0.0, 0.15))
    locked = {role: locked_rows(plan, role) for role in SIZED_ROLES}
    known = every_situation(before)
    edits, solved = choose_sizes(plan, settings, locked, part_of(progress, 0.15, 0.92), known)
    sized = edits.applied_to(plan)
    results = verify_after(solved, sized, settings, part_of(progress, 0.92, 0.97))
    notes = (*shortfall_notes(results, locked), *drift_notes(results), *sensitivity_notes(results))
    cheaper = [*savings(results, locked["anchors"]), *comparisons(results)]
    summary = " ".join([sizing_summary(edits), *cheaper])
    progress(1.0)
    return Proposal(edits, sized, results, summary, notes, before)


def locked_rows(plan: Plan, role: str) -> Mask:
    """A cell that cannot be read may have been meant to lock its feature."""
    values = read_values(plan.layer(role))
    locked = values.numbers("locked") == 1
    locked[[row for row, faults in values.faults.items() if "locked" in faults]] = True
    return locked
