"""Where a table of soundings begins, and which columns may be its east, north and depth."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ...plan.role_names import simplified
from ...site.depth_readings import depth_columns
from ..text.text_table import Table
from .sounding_cells import parse_cell

POSITION_FIELDS = ("x", "y")
_AXIS_NAMES = (
    re.compile(r"(^|_)(x|e|est|east|easting|lon|long|lng|longitude|longitudine|xcoord)(_|$)"),
    re.compile(r"(^|_)(y|n|nord|north|northing|lat|latitude|latitudine|ycoord)(_|$)"),
)
_FEET = {"ft", "feet", "foot", "piedi", "fathoms"}
_OTHER_UNITS = {*_FEET, "cm", "dm", "mm"}
_SEARCHED_PAIRS = 6  # of unnamed columns; a number, a date and a time may precede the position


class Header(NamedTuple):
    names: list[str]  # the columns' numbers, where the file has no headings
    is_named: bool
    first_row: int
    numeric: list[int]  # the columns that mostly hold numbers


class Layout(NamedTuple):
    x: int
    y: int
    depth: int


def holds_soundings(table: Table) -> bool:
    return any(sum(np.isfinite(parse_cell(cell)) for cell in row) >= 3 for row in table.head)


def find_header(table: Table) -> Header:
    is_number = [[np.isfinite(parse_cell(cell)) for cell in row] for row in table.head]
    figures = [sum(row) for row in is_number]
    rows = [index for index, count in enumerate(figures) if count >= 3]
    if not rows:
        raise MoorCheckError(
            tr("{file} has no rows of three numbers: east, north and depth.", file=table.name)
        )
    width = int(np.median([len(table.head[row]) for row in rows]))
    line, names = _headings(table, figures, rows, width)
    first = next(row for row in rows if row > line)
    # Damaged rows at the top belong to the body too, so that they are reported.
    first = next(row for row in range(line + 1, first + 1) if figures[row] >= 2)
    numeric = [
        column
        for column in range(width)
        if sum(any(is_number[row][column : column + 1]) for row in rows) > len(rows) / 2
    ]
    return Header(names or [str(n + 1) for n in range(width)], bool(names), first, numeric)


def possible_layouts(table: Table, header: Header, fields: Mapping[str, str]) -> list[Layout]:
    """The readings to try, likeliest first."""
    names = header.names
    given = {field: _column_number(table, names, column) for field, column in fields.items()}
    depth = given.get("depth_m")
    if depth is None and header.is_named:
        depth = _named_depth(table, names)
    east, north = (
        [given[field]] if field in given else _named(names, axis)
        for field, axis in zip(POSITION_FIELDS, _AXIS_NAMES)
    )
    adjacent = [(column, column + 1) for column in header.numeric if column + 1 in header.numeric]
    pairs = [(x, y) for x in east for y in north] or adjacent[:_SEARCHED_PAIRS]
    if not all(field in given for field in POSITION_FIELDS):
        pairs += [(y, x) for x, y in pairs]  # surveyors often put north first, and call it x
    layouts = [Layout(x, y, max(x, y) + 1 if depth is None else depth) for x, y in pairs]
    return [layout for layout in layouts if len(set(layout)) == 3 and max(layout) < len(names)]


def refuse_other_unit(table: Table, header: Header, column: int) -> None:
    """A unit in the depth's heading or beneath it, or feet in a title."""
    rows = table.head[: header.first_row]
    headings = [row[column] for row in rows[-2:] if column < len(row)]
    titles = [" ".join(row) for row in rows if len(header.names) != sum(map(bool, row))]
    stated = [text for text in (header.names[column], *headings) if _says(text, _OTHER_UNITS)]
    stated += [text for text in titles if _says(text, _FEET)]
    if stated:
        raise _other_unit_error(table, stated[0])


def _headings(
    table: Table, figures: list[int], rows: list[int], width: int
) -> tuple[int, list[str]]:
    """The row of the headings and their names, or -1 and none."""
    texts = [(i, _heading(table.head[i], width)) for i in range(rows[-1]) if not figures[i]]
    for index, names in texts:
        has_axes = all(_named(names, axis) for axis in _AXIS_NAMES)
        if len(names) >= max(3, width - 1) and (has_axes or depth_columns(names)):
            return index, names
    unknown = [(i, names) for i, names in texts if i < rows[0] and sum(map(bool, names)) == width]
    return unknown[-1] if unknown else (-1, [])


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


def _named_depth(table: Table, names: list[str]) -> int:
    found = depth_columns(names)
    if len(found) == 1:
        return names.index(found[0])
    for name in names:
        stem, _, unit = simplified(name).rpartition("_")
        if not found and unit in _OTHER_UNITS and depth_columns([stem]):
            raise _other_unit_error(table, name)
    raise MoorCheckError(
        tr(
            "It is not clear which column of {file} holds the depth in metres. Choose "
            "with --field soundings.depth_m=COLUMN, from: {columns}.",
            file=table.name,
            columns=", ".join(found or names),
        )
    )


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


def _says(text: str, units: set[str]) -> bool:
    return not units.isdisjoint(simplified(text).split("_"))


def _other_unit_error(table: Table, unit: str) -> MoorCheckError:
    return MoorCheckError(
        tr('{file} has its values in "{unit}". Convert them to metres.', file=table.name, unit=unit)
    )
