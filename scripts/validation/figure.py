"""A published figure beside the engine's."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from pathlib import Path

from ...engine.arrays import Array

TOLERANCE = 0.01


@dataclass(frozen=True)
class Figure:
    """Numbers from a document are text, which keeps their last digit."""

    case: str
    quantity: str
    printed: str
    computed: Array | float
    arithmetic: str = ""  # what the document's own inputs give, where that is not what it prints
    why: str = ""

    @property
    def expected(self) -> str:
        return self.arithmetic or self.printed

    @property
    def decimals(self) -> int:
        return len(self.expected.partition(".")[2])

    @property
    def agrees(self) -> bool:
        """Within 1 %, or the same to the last digit, rounded or cut off."""
        expected, digit = float(self.expected), 10.0**-self.decimals
        excess = float(self.computed) - expected
        return abs(excess) <= TOLERANCE * expected or -digit / 2 <= excess < digit * (1 - 1e-9)


@dataclass(frozen=True)
class Table:
    title: str
    method: str
    figures: list[Figure]


class Row(dict):
    """A row of a published table, as text."""

    def number(self, column: str) -> float:
        return float(self[column])


def published(name: str) -> list[Row]:
    with (Path(__file__).parent / "published" / f"{name}.csv").open(encoding="utf-8") as stream:
        return [Row(row) for row in csv.DictReader(stream)]
