"""Soundings from CSV or XYZ text or from a workbook, with or without a header.

Such a file states neither its CRS nor, often, which column is which. The reading that puts
its points on the plan is taken, and listed as an assumption.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from ...arrays import Array, Mask
from ...errors import MoorCheckError
from ...language import tr, tr_count
from ...notes import ASSUMPTION, WARNING, Note
from ...plan.frame import WGS84
from ...plan.limits import MAX_REACH
from ...plan.plan import Plan
from ...site.depth_readings import Readings
from ..projector import parse_crs
from ..text.table_files import open_table, refuse_long_rows
from ..text.text_table import SPACES, Table, TextTable
from .sounding_cells import parse_depths, parse_positions
from .sounding_columns import (
    Header,
    Layout,
    find_header,
    holds_soundings,
    possible_layouts,
    refuse_other_unit,
)

_TRIAL_POINTS = 2000


def read_sounding_table(path: Path, plan: Plan, fields: Mapping[str, str], crs: str) -> Readings:
    """`fields` may give x, y and depth_m a column's name, or its number from 1."""
    table = open_table(path, holds_soundings)
    header = find_header(table)
    layouts = possible_layouts(table, header, fields)
    wanted = sorted({column for layout in layouts for column in layout})
    body = _body(table, wanted, header.first_row)
    usual = int(body["cells"].mode().max())
    separator = table.separator if isinstance(table, TextTable) else None
    if header.is_named or separator == ",":
        refuse_long_rows(path, body["filled"], len(header.names) if header.is_named else usual)

    layout, crs = _placed(path, body, layouts, plan, crs or plan.crs)
    refuse_other_unit(table, header, layout.depth)
    points = np.column_stack([_positions(body, layout), parse_depths(body[layout.depth])])
    readable = np.isfinite(points).all(axis=1) & _in_line(body, header, usual, separator)
    if not readable.any():
        raise MoorCheckError(
            tr(
                "Column {column} of {file} holds no depths. Choose another with "
                "--field soundings.depth_m=COLUMN.",
                column=header.names[layout.depth],
                file=path.name,
            )
        )
    notes = [_layout_note(path, [header.names[column] for column in layout], crs)]
    if not header.is_named and "depth_m" not in fields:
        notes += _rivals_note(path, header, layout)
    notes += _dropped_note(path, body.index[~readable].tolist())
    return Readings(path.name, crs, points[readable], None, tuple(notes))


def _body(table: Table, wanted: Sequence[int], first_row: int) -> pd.DataFrame:
    if isinstance(table, TextTable) and wanted:
        numbers = table.clean_numbers(wanted, first_row)
        if numbers is not None and np.isfinite(numbers.to_numpy(float)).all():
            return numbers
    return table.columns(wanted, first_row)


def _placed(
    path: Path, body: pd.DataFrame, layouts: Sequence[Layout], plan: Plan, crs: str
) -> tuple[Layout, str]:
    """The layout and the CRS that put most points on the plan; of equals, the likeliest."""
    trial = body.iloc[:: max(1, len(body) // _TRIAL_POINTS)]
    landed = {}
    for layout in layouts:
        positions = _positions(trial, layout)
        for candidate in (crs, WGS84):
            landed[layout, candidate] = _count_near(plan, candidate, positions)
    if any(landed.values()):
        return max(landed, key=landed.__getitem__)
    raise MoorCheckError(
        tr(
            "No sounding of {file} lies near the plan, in degrees or in {crs}. Give its CRS with "
            "--crs, or its columns with --field soundings.x=COLUMN and soundings.y=COLUMN.",
            file=path.name,
            crs=parse_crs(crs).name,
        )
    )


def _positions(body: pd.DataFrame, layout: Layout) -> Array:
    return np.column_stack([parse_positions(body[layout.x]), parse_positions(body[layout.y])])


def _count_near(plan: Plan, crs: str, positions: Array) -> int:
    greatest = (360, 90) if parse_crs(crs).is_geographic else np.inf
    local = plan.frame.to_local(crs, positions[(np.abs(positions) <= greatest).all(axis=1)])
    return int((np.abs(local) < MAX_REACH).all(axis=1).sum())


def _in_line(body: pd.DataFrame, header: Header, usual: int, separator: str | None) -> Mask:
    """A row that has lost or gained a cell could give its neighbour's figure as the depth."""
    if separator == SPACES and usual - 1 not in header.numeric:  # a remark, of any length
        return body["cells"].to_numpy() > max(header.numeric, default=0)
    return (body["cells"].to_numpy() >= usual) & (body["filled"].to_numpy() <= usual)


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


def _rivals_note(path: Path, header: Header, layout: Layout) -> list[Note]:
    rivals = [header.names[column] for column in header.numeric if column > layout.depth]
    text = tr(
        "{file} has no headings, and these columns hold numbers too: {columns}. If the depth is "
        "not in column {depth}, choose with --field soundings.depth_m=COLUMN.",
        file=path.name,
        columns=", ".join(rivals),
        depth=header.names[layout.depth],
    )
    return [Note(WARNING, text)] if rivals else []


def _dropped_note(path: Path, lines: Sequence[int]) -> list[Note]:
    if not lines:
        return []
    text = tr_count(
        "{file}: {count} row lacks a position or a depth, or is out of line with the others. "
        "It is on line {line}, and was left out.",
        "{file}: {count} rows lack a position or a depth, or are out of line with the others. "
        "They were left out, from line {line} on.",
        file=path.name,
        count=len(lines),
        line=lines[0],
    )
    return [Note(WARNING, text)]
