"""What is wrong with a plan, and what that leaves unchecked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..notes import Note


@dataclass
class Findings:
    """`faults` and `unknown_loads` give, by role and item, the message of the cause."""

    notes: list[Note] = field(default_factory=list)
    # Bad input: none of the item's own checks can be made.
    faults: dict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    # The load on the item, or the one that it passes on, cannot be computed.
    unknown_loads: dict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    # The load rests on a stand-in for a missing figure. It is reported, but nothing passes on it.
    estimated_loads: dict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))

    def mark_unknown(self, role: str, items: Iterable[int], cause: str) -> None:
        """Mark loads as unknown. The first cause found is the one reported."""
        for item in items:
            self.unknown_loads[role].setdefault(int(item), cause)
