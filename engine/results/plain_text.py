"""Lists and tables as plain text, cut to a length that someone will read."""

from __future__ import annotations

from collections.abc import Sequence

from ..language import tr
from .results import Results

_MOST_LINES = 30


def first_lines(lines: Sequence[str]) -> list[str]:
    """A screenful of lines, and how many more there are."""
    if len(lines) <= _MOST_LINES:
        return list(lines)
    return [*lines[:_MOST_LINES], tr("... and {count} more.", count=len(lines) - _MOST_LINES)]


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """An indented table, its first column set to the left and the others to the right."""
    widths = [max(map(len, column)) + 2 for column in zip(*rows)]
    return "\n".join(
        "  " + label.ljust(widths[0]) + "".join(map(str.rjust, cells, widths[1:]))
        for label, *cells in rows
    )


def feature_name(results: Results, role: str, row: int) -> str:
    """Such as "Block A-1"."""
    return results.plan.layer(role).full_name(row)
