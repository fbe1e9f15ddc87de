"""What Lay out and Size return."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..language import tr
from ..notes import Note
from ..output.results import Results
from ..plan.plan import Plan
from .edits import Edits

_NAMES_LISTED = 5


@dataclass(frozen=True, eq=False)
class Proposal:
    edits: Edits  # to the plan as it was given
    plan: Plan  # with the edits made
    results: Results | None  # of that plan, verified in full; None if it has no wind yet
    summary: str  # what the edits do, in a sentence
    notes: tuple[Note, ...]  # what could not be done, and why
    before: Results | None = None  # of the plan as it was given


def listed(names: Iterable[str]) -> str:
    """A few names, and how many more there are."""
    every = list(dict.fromkeys(names))
    shown = ", ".join(every[:_NAMES_LISTED])
    if len(every) <= _NAMES_LISTED:
        return shown
    return tr("{names} and {count} more", names=shown, count=len(every) - _NAMES_LISTED)
