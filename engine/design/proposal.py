"""What Lay out and Size return."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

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


def listed(names: Iterable[str]) -> str:
    """For a note. The parts of one feature share its name, which is given once."""
    return first_names(list(dict.fromkeys(names)))
