"""The contractor's tables, as a folder of CSV files that Excel opens with a double click."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ...construction.hardware import hardware_table
from ...construction.line_tables import attachments_table, cutting_list, ropes_table, spans_table
from ...construction.map_grid import map_grid
from ...construction.schedules import bill_table, fittings_table, piles_table, setting_out_table
from ...construction.tables import Cell, Column, Table
from ...language import current_language, tr
from ...progress import Progress, no_progress
from ...results.results import Results
from ...results.summary import export_caution
from ...translations import translations
from ..atomic import atomic_folder
from ..plans.plan_contents import write_caution

_ALWAYS = ("setting_out", "cutting_list", "quantities")  # the others only if they have rows
# A millimetre changes a taut chain's pull by up to a tenth, so a checker needs more digits.
_MILLIMETRES, _EXACT = 3, 5
_SEPARATORS = {".": ",", ",": ";"}  # Excel's own, by decimal mark
_FORMULA = re.compile(r"\s*[=+\-@]")
# What Excel would turn into a number or a date, such as 007, 1-2 or 3E4. A plain count stays.
_NUMBER_LIKE = re.compile(r"(?!(0|[1-9]\d{0,10})$)\d[\d\s.,:/%eE+-]*$")


def write_tables(
    folder: Path | str,
    results: Results,
    crs: str | None = None,
    *,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> None:
    """A file for each table, in the current language."""
    grid = map_grid(results.plan, crs)
    placed = {
        "setting_out": setting_out_table(results, grid),
        "piles": piles_table(results, grid),
        "attachments": attachments_table(results, grid),
        "fittings": fittings_table(results, grid),
    }
    every = {
        **{name: _with_constant(table, tr("CRS"), grid.name) for name, table in placed.items()},
        "cutting_list": cutting_list(results),
        "spans": spans_table(results),
        "ropes": ropes_table(results),
        "hardware": hardware_table(results),
        "quantities": bill_table(results),
    }
    tables = {name: table for name, table in every.items() if table.rows or name in _ALWAYS}
    caution = "" if results.all_pass else export_caution(results)
    with atomic_folder(folder, inputs) as draft:
        for done, (name, table) in enumerate(tables.items()):
            progress(done / len(tables))
            # On every row, since a file may be passed on alone, sorted or filtered.
            marked = _with_constant(table, tr("Caution"), caution) if caution else table
            _write_table(draft / f"{name}.csv", marked)
        write_caution(draft, results)


def _with_constant(table: Table, label: str, text: str) -> Table:
    return Table([*table.columns, Column(label)], [[*row, text] for row in table.rows])


def _write_table(path: Path, table: Table) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # Excel needs the mark
        writer = csv.writer(
            file, delimiter=_SEPARATORS[translations(current_language()).decimal_mark]
        )
        writer.writerow(column.heading for column in table.columns)
        writer.writerows(map(_cell, table.columns, row) for row in table.rows)


def _cell(column: Column, cell: Cell) -> str:
    """An apostrophe keeps a spreadsheet from running or converting a text."""
    at_risk = isinstance(cell, str) and (_FORMULA.match(cell) or _NUMBER_LIKE.match(cell))
    if column.unit == "m" and column.decimals == _MILLIMETRES:
        column = replace(column, decimals=_EXACT)
    return f"'{cell}" if at_risk else column.text(cell)
