"""What a run has to tell the engineer beside its numbers."""

from __future__ import annotations

from dataclasses import dataclass

PROBLEM = "problem"  # bad input, which leaves something unchecked
WARNING = "warning"  # computed, but to be read with care
ASSUMPTION = "assumption"  # a default that stood in for missing data


@dataclass(frozen=True)
class Note:
    """A whole sentence, and the feature that it leads to, if there is one."""

    kind: str
    text: str
    role: str | None = None
    row: int | None = None  # position in the role's layer
