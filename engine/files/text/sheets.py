"""The sheets of an .xlsx workbook, as tables of text."""

from __future__ import annotations

import datetime
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...errors import MoorCheckError
from ...language import tr
from .text_file import MAX_FILE_BYTES
from .text_table import Table

MAX_CELLS = 10_000_000


@dataclass(frozen=True)
class Sheet(Table):
    name: str
    cells: list[list[str]]

    def rows(self) -> Iterator[list[str]]:
        return iter(self.cells)


def is_workbook(path: Path) -> bool:
    """By its content, whatever its name."""
    try:
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except (zipfile.BadZipFile, OSError):
        return False


def read_sheets(path: Path) -> dict[str, Sheet]:
    """Each sheet that has any cell, by title."""
    try:
        import openpyxl  # not every QGIS has it, and only workbooks need it
    except ImportError:
        raise MoorCheckError(
            tr(
                "Reading {file} needs the openpyxl library. Install it, or save the sheet as CSV.",
                file=path.name,
            )
        ) from None
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
            raise _too_large(path)
    try:
        with path.open("rb") as stream, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
            found = {sheet.title: _cells(sheet, path) for sheet in book.worksheets}
    except MoorCheckError:
        raise
    except Exception as cause:  # openpyxl has no error type of its own for a damaged file
        raise MoorCheckError(
            tr(
                "{file} is a damaged workbook ({cause}). Save it again, or as CSV.",
                file=path.name,
                cause=str(cause),
            )
        ) from None
    filled = {title: cells for title, cells in found.items() if any(map(any, cells))}
    return {
        title: Sheet(path.name if len(filled) == 1 else f"{path.name} [{title}]", cells)
        for title, cells in filled.items()
    }


def _cells(sheet: Any, path: Path) -> list[list[str]]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would cut the sheet short
    rows, count = [], 0
    for row in sheet.iter_rows(values_only=True):
        count += max(len(row), 1)
        if count > MAX_CELLS:
            raise _too_large(path)
        rows.append([_text(cell) for cell in row])
    width = max(map(len, rows), default=0)
    if width * len(rows) > MAX_CELLS:
        raise _too_large(path)
    return [row + [""] * (width - len(row)) for row in rows]


def _text(cell: object) -> str:
    if isinstance(cell, datetime.datetime):
        rounded = cell + datetime.timedelta(milliseconds=500)
        return rounded.isoformat(" ", "seconds")
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return "" if cell is None else str(cell)


def _too_large(path: Path) -> MoorCheckError:
    return MoorCheckError(
        tr(
            "{file} is too large a workbook: the limit is {cells} cells in a sheet. "
            "Save the sheet as CSV.",
            file=path.name,
            cells=MAX_CELLS,
        )
    )
