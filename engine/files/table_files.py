"""A file that holds one table, as delimited text or as a workbook."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from ..errors import MoorCheckError
from ..language import tr
from .gdal_io.records import Column, Records
from .sheets import is_workbook, read_sheets
from .text_file import refuse_unreadable
from .text_table import Table, open_text_table


def open_table(path: Path) -> Table:
    """Delimited text, or the one sheet of a workbook."""
    refuse_unreadable(path)
    if not is_workbook(path):
        return open_text_table(path)
    sheets = read_sheets(path)
    if len(sheets) != 1:
        raise MoorCheckError(
            tr(
                "{file} has {count} sheets with cells. Save the one to be read as a file of its "
                "own.",
                file=path.name,
                count=len(sheets),
            )
        )
    return next(iter(sheets.values()))


def table_records(path: Path) -> Records:
    """A table whose first full row is its header."""
    table = open_table(path)
    start = next((i for i, row in enumerate(table.head) if sum(map(bool, row)) > 1), 0)
    header = table.head[start] if table.head else []
    body = table.columns(range(len(header)), start + 1)
    refuse_long_rows(path, body["filled"], len(header))
    columns = [Column(name, str, body[i].tolist()) for i, name in enumerate(header) if name]
    return Records(body.index.tolist(), columns)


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
