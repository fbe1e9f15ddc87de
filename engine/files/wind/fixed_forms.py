"""Frequency tables of a fixed form: our own wind_rose table, and WAsP's .tab."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from ..text.cell_numbers import parse_number
from ..text.text_table import Table
from .heights import note_height
from .log import Log
from .options import WindOptions
from .spelling import plain
from .summary import ROSE_COLUMNS, Summary, tabulated
from .units import choose_unit, to_metres_per_second

_MAX_TITLES = 30  # lines
_LEAST_PER_MILLE = 995  # what a sector's classes must add up to, after rounding


def read_rose_rows(table: Table, options: WindOptions, log: Log) -> Summary | None:
    """A row for each sector and class, as in a plan. None for any other table."""
    headings = [[plain(cell).replace(" ", "_") for cell in row] for row in table.head]
    index = next((i for i, row in enumerate(headings) if {"dir_from", "v_min"} <= set(row)), None)
    if index is None:
        return None
    names = headings[index]
    if not set(ROSE_COLUMNS) <= set(names):
        raise MoorCheckError(
            tr(
                "{file} lacks some of a wind rose's columns, which are: {columns}.",
                file=table.name,
                columns=", ".join(ROSE_COLUMNS),
            )
        )
    columns = [names.index(name) for name in ROSE_COLUMNS]
    body = table.columns(columns, index + 1)
    cells = body[columns].set_axis(ROSE_COLUMNS, axis=1).apply(lambda column: column.str.strip())
    rose = cells.apply(lambda column: column.map(parse_number)).astype(float)
    unread = rose.isna()
    unread["v_max"] &= cells["v_max"] != ""
    faulty = unread.any(axis=1) | (body["filled"] > len(names))
    if faulty.any():
        raise _damaged_line(table.name, int(faulty.idxmax()))
    unit = choose_unit(table.name, "m/s", options, log)
    for edge in ("v_min", "v_max"):
        rose[edge] = to_metres_per_second(rose[edge].to_numpy(), unit, table.name)
    return tabulated(table.name, rose.reset_index(drop=True), 0.0, log)


def read_wasp(table: Table, options: WindOptions, log: Log) -> Summary | None:
    """A title; position and height; sectors, speed factor and offset; per cent by sector; then
    each class's upper edge with its per mille in each sector. None for any other table."""
    lines = {number: _figures(row) for number, row in enumerate(table.head, 1) if any(row)}
    numbers = list(lines)
    rows = list(lines.values())
    start = next((i for i in range(_MAX_TITLES) if _is_wasp(rows[i : i + 4])), None)
    if start is None:
        return None
    place, (sectors, factor, offset, *_), shares = rows[start : start + 3]
    for number, row in zip(numbers[start + 2 :], rows[start + 2 :]):
        if len(row) != sectors + (row is not shares) or not (np.array(row) >= 0).all():
            raise _damaged_line(table.name, number)
    classes = np.array(rows[start + 3 :])
    per_mille, sums = classes[:, 1:], classes[:, 1:].sum(axis=0)
    if ((sums < _LEAST_PER_MILLE) & (np.array(shares) > 0)).any():
        log.warn(
            tr(
                "The classes of a sector in {file} add up to less than 1000 per mille. "
                "Check that its last lines, with the strongest winds, are not missing.",
                file=table.name,
            )
        )
    unit = choose_unit(table.name, "m/s", options, log)
    upper = to_metres_per_second(classes[:, 0] * factor, unit, table.name)
    note_height(table.name, place[2], options, log)
    width = 360 / sectors
    rose = []
    for sector, (share, total) in enumerate(zip(shares, sums)):
        centre = offset + width * sector
        edges = (centre - width / 2) % 360, (centre + width / 2) % 360
        for low, high, part in zip([0.0, *upper], upper, per_mille[:, sector]):
            rose.append((*edges, low, high, share * part / (total or 1)))
    return tabulated(table.name, pd.DataFrame(rose, columns=ROSE_COLUMNS), 0.0, log)


def _figures(row: list[str]) -> list[float]:
    return [parse_number(word) for word in re.split(r"\s+", " ".join(row).strip())]


def _is_wasp(rows: list[list[float]]) -> bool:
    if len(rows) < 4:
        return False
    place, layout, shares, first_class = rows
    if len(place) != 3 or len(layout) not in (3, 4) or np.isnan([*place, *layout]).any():
        return False
    return layout[0] >= 4 and layout[1] > 0 and layout[0] in (len(shares), len(first_class) - 1)


def _damaged_line(file: str, line: int) -> MoorCheckError:
    return MoorCheckError(
        tr(
            "Line {line} of {file} does not have one number for each of the table's columns. "
            "Correct it.",
            line=line,
            file=file,
        )
    )
