"""What the last design tool did to the project, for the toolbar to show. Main thread only."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from ..engine.doors.design import Proposal, Reserve
    from .writing.proposed_edits import Step

T = TypeVar("T")


@dataclass
class LastOutcome(Generic[T]):
    """Processing's outputs hold only numbers and text, so the rest waits here."""

    _waiting: tuple[T, Step] | None = None

    def put(self, outcome: T, step: Step) -> None:
        self._waiting = outcome, step

    def take(self) -> tuple[T, Step]:
        waiting, self._waiting = self._waiting, None
        if waiting is None:
            raise LookupError("It is taken only after a run that succeeded.")
        return waiting


LAST_PROPOSAL: LastOutcome[Proposal] = LastOutcome()
LAST_RESERVE: LastOutcome[Reserve] = LastOutcome()
