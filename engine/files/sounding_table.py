"""Soundings from CSV or XYZ text, with or without a header.

Such a file states neither its CRS nor, often, which column is which. The reading that puts
its points on the plan is taken, and listed as an assumption.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.frame import WGS84
from ..plan.limits import MAX_REACH
from ..plan.plan import Plan
from ..plan.role_names import simplified
from ..site.depth_readings import Readings, depth_columns
from .projector import parse_crs
from .sources import refuse_long_rows
from .text_table import Table, decimal_mark, open_text_table, parse_number, parse_numbers

POSITION_FIELDS = ("x", "y")
_AXIS_NAMES = (
    re.compile(r"(^|_)(x|e|est|east|easting|lon|long|lng|longitude|longitudine|xcoord)(_|$)"),
    re.compile(r"(^|_)(y|n|nord|north|northing|lat|latitude|latitudine|ycoord)(_|$)"),
)
_OTHER_UNITS = {"ft", "feet", "foot", "piedi", "cm", "dm", "mm", "fathoms"}
_TRIAL_POINTS = 2000


class _Layout(NamedTuple):
    x: int
    y: int
    depth: int


def read_sounding_table(path: Path, plan: Plan, fields: Mapping[str, str], crs: str) -> Readings:
    """`fields` may give x, y and depth_m a column's name, or its number from 1."""
    table = open_text_table(path)
    first_row, header = _find_header(table)
    width = len(header) or max(map(len, table.head[first_row:]))
    names = header or [str(number + 1) for number in range(width)]
    layouts = _layouts(table, names, bool(header), fields)
    wanted = sorted({column for layout in layouts for column in layout})
    body = table.columns(wanted, first_row)
    if header or table.separator == ",":
        refuse_long_rows(path, body["filled"], len(header) or int(body["cells"].mode().max()))
    numbers = {c: parse_numbers(body[c], decimal_mark(body[c].iloc[:10_000])) for c in wanted}

    for layout in layouts:
        points = np.column_stack([numbers[column] for column in layout])
        readable = np.isfinite(points).all(axis=1)
        for candidate in (crs or plan.crs, WGS84):
            if _lands_on(plan, candidate, points[readable]):
                _refuse_other_unit(table, first_row, layout.depth)
                notes = [_layout_note(path, [names[column] for column in layout], candidate)]
                notes += _dropped_note(path, body.index[~readable].tolist())
                return Readings(path.name, candidate, points[readable], None, tuple(notes))
    raise MoorCheckError(
        tr(
            "No sounding of {file} lies near the plan, in degrees or in {crs}. Give its CRS with "
            "--crs, or its columns with --field soundings.x=COLUMN and soundings.y=COLUMN.",
            file=path.name,
            crs=parse_crs(crs or plan.crs).name,
        )
    )


def _find_header(table: Table) -> tuple[int, list[str]]:
    """The first row of figures, and the names above it, if there are any."""
    figures = [sum(np.isfinite(parse_number(cell)) for cell in row) for row in table.head]
    rows = [index for index, count in enumerate(figures) if count >= 3]
    if not rows:
        raise MoorCheckError(
            tr("{file} has no rows of three numbers: east, north and depth.", file=table.name)
        )
    width = int(np.median([len(table.head[row]) for row in rows]))
    texts = [(i, _heading(table.head[i], width)) for i in range(rows[-1]) if not figures[i]]
    for index, names in texts:
        has_axes = all(_named(names, axis) for axis in _AXIS_NAMES)
        if len(names) >= max(3, width - 1) and (has_axes or depth_columns(names)):
            return next(row for row in rows if row > index), names
    unknown = [names for i, names in texts if i < rows[0] and sum(map(bool, names)) == width]
    return rows[0], unknown[-1] if unknown else []


def _heading(row: Sequence[str], width: int) -> list[str]:
    """A header's names, where blanks may have parted a comment mark or a unit from them."""
    names: list[str] = []
    for cell in row[1:] if len(row) > width and row[0] in ("#", "//", "%") else row:
        if names and len(row) > width and cell.startswith(("(", "[")):
            names[-1] += f" {cell}"
        else:
            names.append(cell)
    return names


def _named(names: Sequence[str], axis: re.Pattern[str]) -> list[int]:
    return [index for index, name in enumerate(names) if axis.search(simplified(name))]


def _layouts(
    table: Table, names: list[str], has_header: bool, fields: Mapping[str, str]
) -> list[_Layout]:
    """The readings to try, likeliest first."""
    given = {field: _column_number(table, names, column) for field, column in fields.items()}
    depth = given.get("depth_m")
    if depth is None and has_header:
        found = depth_columns(names)
        if len(found) != 1:
            raise MoorCheckError(
                tr(
                    "It is not clear which column of {file} holds the depth in metres. Choose "
                    "with --field soundings.depth_m=COLUMN, from: {columns}.",
                    file=table.name,
                    columns=", ".join(found or names),
                )
            )
        depth = names.index(found[0])
    east, north = (
        [given[field]] if field in given else _named(names, axis)
        for field, axis in zip(POSITION_FIELDS, _AXIS_NAMES)
    )
    pairs = [(x, y) for x in east for y in north] or [(0, 1), (1, 2)]  # after a point number
    if not all(field in given for field in POSITION_FIELDS):
        pairs += [(y, x) for x, y in pairs]  # surveyors often put north first, and call it x
    layouts = [_Layout(x, y, max(x, y) + 1 if depth is None else depth) for x, y in pairs]
    return [layout for layout in layouts if len(set(layout)) == 3 and max(layout) < len(names)]


def _column_number(table: Table, names: list[str], column: str) -> int:
    lowered = [name.lower() for name in names]
    if column.lower() in lowered:
        return lowered.index(column.lower())
    if column.isdecimal() and 1 <= int(column) <= len(names):
        return int(column) - 1
    raise MoorCheckError(
        tr(
            '{file} has no column "{column}". It has: {columns}.',
            file=table.name,
            column=column,
            columns=", ".join(names),
        )
    )


def _lands_on(plan: Plan, crs: str, points: Array) -> bool:
    trial = points[:: max(1, len(points) // _TRIAL_POINTS), :2]
    if parse_crs(crs).is_geographic:
        trial = trial[(np.abs(trial) <= (360, 90)).all(axis=1)]
    return bool((np.abs(plan.frame.to_local(crs, trial)) < MAX_REACH).all(axis=1).any())


def _refuse_other_unit(table: Table, first_row: int, column: int) -> None:
    """A unit in the depth's heading, or in a row of units beneath it."""
    for row in table.head[max(0, first_row - 2) : first_row]:
        words = simplified(row[column]).split("_") if column < len(row) else []
        if _OTHER_UNITS.intersection(words):
            raise MoorCheckError(
                tr(
                    '{file} has its values in "{unit}". Convert them to metres.',
                    file=table.name,
                    unit=row[column],
                )
            )


def _layout_note(path: Path, names: Sequence[str], crs: str) -> Note:
    text = tr(
        "{file}: columns {x}, {y} and {depth} were read as east, north and depth in metres, "
        "in {crs}.",
        file=path.name,
        x=names[0],
        y=names[1],
        depth=names[2],
        crs=parse_crs(crs).name,
    )
    return Note(ASSUMPTION, text)


def _dropped_note(path: Path, lines: Sequence[int]) -> list[Note]:
    if not lines:
        return []
    text = tr(
        "{file}: {count} rows lack a position or a depth and were left out, from line {line} on.",
        file=path.name,
        count=len(lines),
        line=lines[0],
    )
    return [Note(WARNING, text)]
