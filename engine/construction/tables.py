"""A table as people read it, for the spreadsheets and the report alike."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

from ..language import format_number, tr
from ..plan.schema.results import STATUSES
from ..results.results import Results
from ..results.rounding import ratio_text

_SIGNIFICANT, _MOST_DECIMALS = 5, 6  # enough to redo a sum to a part in a thousand


@dataclass(frozen=True)
class Verdict:
    """A cell that holds a status."""

    status: str


Cell = Union[str, float, Verdict, None]


@dataclass(frozen=True)
class Column:
    label: str
    unit: str = ""
    decimals: int | None = None  # None prints as many as the number needs
    is_ratio: bool = False  # a factor or a utilisation, which has a cap

    @property
    def heading(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label

    def text(self, cell: Cell) -> str:
        """An unknown number is left blank."""
        if isinstance(cell, Verdict):
            return tr(STATUSES[cell.status])
        if cell is None or isinstance(cell, str):
            return cell or ""
        return ratio_text(cell) if self.is_ratio else number(cell, self.decimals)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    has_total: bool = False  # the last row sums up the others

    def texts(self) -> list[list[str]]:
        return [[column.text(cell) for column, cell in zip(self.columns, row)] for row in self.rows]

    def numeric(self) -> list[bool]:
        """By column, whether it holds numbers."""
        return [
            any(not isinstance(row[index], (str, Verdict, type(None))) for row in self.rows)
            for index in range(len(self.columns))
        ]

    def without(self, *labels: str) -> Table:
        return self._only(
            [i for i, column in enumerate(self.columns) if column.label not in labels]
        )

    def without_blank_columns(self) -> Table:
        return self._only([index for index, texts in enumerate(zip(*self.texts())) if any(texts)])

    def _only(self, kept: list[int]) -> Table:
        rows = [[row[index] for index in kept] for row in self.rows]
        return Table([self.columns[index] for index in kept], rows, self.caption, self.has_total)


def verdict_of(results: Results, role: str, row: int) -> Verdict:
    return Verdict(results.features[role]["r_status"].iat[row])


def grid_columns() -> tuple[Column, Column]:
    return Column(tr("East"), "m", 3), Column(tr("North"), "m", 3)


def number(value: float, decimals: int | None = None) -> str:
    """With the language's decimal mark, and never with an exponent."""
    if not math.isfinite(value):
        return ""
    places = decimals
    if places is None:
        leading = math.floor(math.log10(abs(value))) if value else 0
        places = max(0, min(_MOST_DECIMALS, _SIGNIFICANT - 1 - leading))
    text = format_number(round(float(value), places) + 0.0, f".{places}f")  # + 0.0 mends -0
    return text.rstrip("0").rstrip(".,") if decimals is None and places else text
