"""A file that holds one table, as delimited text or as a workbook."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from .sheets import is_workbook, read_sheets
from .text_file import refuse_unreadable
from .text_table import Table, open_text_table


def open_table(path: Path, is_wanted: Callable[[Table], bool]) -> Table:
    """Delimited text, or the one sheet of a workbook that is wanted. The others may be notes."""
    refuse_unreadable(path)
    if not is_workbook(path):
        return open_text_table(path)
    sheets = list(read_sheets(path).values())
    sheets = list(filter(is_wanted, sheets)) or sheets
    if len(sheets) != 1:
        raise MoorCheckError(
            tr(
                "{file} has {count} sheets with cells. Save the one to be read as a file of its "
                "own.",
                file=path.name,
                count=len(sheets),
            )
        )
    return sheets[0]


def refuse_long_rows(path: Path, lengths: pd.Series, width: int) -> None:
    """`lengths` is indexed by line number."""
    if (lengths > width).any():
        raise MoorCheckError(
            tr(
                "{file}, line {line}, has more cells than the other rows or the header. If the "
                "decimal mark is a comma, separate the columns with semicolons.",
                file=path.name,
                line=int((lengths > width).idxmax()),
            )
        )
