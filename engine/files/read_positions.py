"""The surveyed positions of named features, from delimited text or a workbook."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..arrays import Array
from ..construction.map_grid import map_grid
from ..errors import MoorCheckError
from ..language import tr
from ..plan.frame import WGS84
from ..plan.plan import Plan
from ..plan.role_names import simplified
from .text.cell_numbers import decimal_mark, parse_number
from .text.table_files import open_table, refuse_long_rows
from .text.text_table import Table

# The first word of a heading. Those of our own setting-out table are among them.
_NAME = ("name", "nome", "block", "corpo", "anchor", "ancoraggio", "sigla", "point", "punto", "id")
_ON_GRID = (("east", "easting", "est", "e", "x"), ("north", "northing", "nord", "n", "y"))
_ON_EARTH = (("longitude", "longitudine", "lon", "long"), ("latitude", "latitudine", "lat"))


def read_positions(path: Path | str, plan: Plan) -> dict[str, Array]:
    """By name, in the plan's local frame. East and north are on the setting-out table's grid."""
    path = Path(path)
    table = open_table(path, lambda sheet: _headings(sheet) is not None)
    found = _headings(table)
    if found is None:
        raise MoorCheckError(
            tr(
                "{file} needs a row of headings with name, east and north, "
                "or with name, longitude and latitude.",
                file=path.name,
            )
        )
    row, columns, is_on_grid = found
    body = table.columns(columns, row + 1)
    refuse_long_rows(path, body["filled"], len(table.head[row]))
    decimal = decimal_mark([*body[columns[1]], *body[columns[2]]])
    points: dict[str, list[float]] = {}
    for line, name, *cells in body[columns].itertuples():
        if not "".join(cells).strip():
            continue  # not laid yet
        name, point = name.strip(), [parse_number(cell, decimal) for cell in cells]
        if not name or name in points or not np.isfinite(point).all():
            raise MoorCheckError(
                tr(
                    "Line {line} of {file} needs a name that no other line has, and two numbers.",
                    line=line,
                    file=path.name,
                )
            )
        points[name] = point
    if not points:
        raise MoorCheckError(tr("{file} has no positions.", file=path.name))
    crs = map_grid(plan).crs if is_on_grid else WGS84
    as_drawn = plan.frame.projector.transform(crs, plan.crs, np.array([*points.values()]))
    return dict(zip(points, plan.frame.to_local(plan.crs, as_drawn)))


def _headings(table: Table) -> tuple[int, list[int], bool] | None:
    """Their row; the columns of the name and the two coordinates; and whether on the grid."""
    for row, cells in enumerate(table.head):
        words = [simplified(cell).split("_")[0] for cell in cells]
        for axes in (_ON_GRID, _ON_EARTH):
            known = [[word for word in spellings if word in words] for spellings in (_NAME, *axes)]
            if all(known):
                return row, [words.index(own[0]) for own in known], axes is _ON_GRID
    return None
