"""What a run has to tell the engineer beside its numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .language import tr, translatable

PROBLEM = "problem"  # bad input, which leaves something unchecked
WARNING = "warning"  # computed, but to be read with care
ASSUMPTION = "assumption"  # a default that stood in for missing data
NOTE_TITLES = {
    PROBLEM: translatable("Problems"),
    WARNING: translatable("Warnings"),
    ASSUMPTION: translatable("Assumptions"),
}


@dataclass(frozen=True)
class Note:
    """A whole sentence, and the feature that it leads to, if there is one."""

    kind: str
    text: str
    role: str | None = None
    row: int | None = None  # position in the role's layer


def first_names(names: Sequence[str], shown: int = 5) -> str:
    """A few names, and how many more there are."""
    listed = ", ".join(names[:shown])
    if len(names) <= shown:
        return listed
    return tr("{names} and {count} more", names=listed, count=len(names) - shown)
