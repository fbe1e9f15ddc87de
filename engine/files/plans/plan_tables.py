"""A plan's table, such as its settings or a catalog, from a text file or a workbook."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from ...plan.fields import Field
from ...plan.role_names import field_candidates, guess_role, simplified
from ...plan.schema import ROLES
from ..gdal_io.records import Column, Records
from ..text.cell_numbers import decimal_mark, parse_number
from ..text.table_files import open_table, refuse_long_rows
from ..text.text_table import Table

_MOST_TITLE_ROWS = 30
_TOTAL = re.compile(r"(grand_)?(totals?|total[ei]|tot|sum|somma)")


def table_records(path: Path) -> Records:
    """Without its titles, its row of units and its row of totals."""
    role = guess_role(path.stem)
    roles = [role] if role else list(ROLES)
    table = open_table(path, partial(_has_headings, roles))
    start, fields = _headings(roles, table)
    header = table.head[start] if table.head else []
    if not fields and not all(math.isnan(parse_number(cell)) for cell in header):
        raise MoorCheckError(
            tr(
                "{file} has no row of headings that names its fields, such as: {fields}.",
                file=path.name,
                fields=", ".join(field.name for field in ROLES[role or "block_catalog"].fields),
            )
        )
    body = table.columns(range(len(header)), start + 1)
    refuse_long_rows(path, body["filled"], len(header))
    numeric = {column: field for column, field in fields.items() if field.kind in (float, int)}
    body = _without_units_and_totals(body[list(range(len(header)))], numeric)
    mark = _proven_mark([cell for column in numeric for cell in body[column]])
    columns = [
        Column(name, str, [_plain(cell, mark, column in numeric) for cell in body[column]])
        for column, name in enumerate(header)
        if name
    ]
    return Records(body.index.tolist(), columns)


def _has_headings(roles: Sequence[str], table: Table) -> bool:
    return bool(_headings(roles, table)[1])


def _headings(roles: Sequence[str], table: Table) -> tuple[int, dict[int, Field]]:
    """The first of the rows that name most fields, and the field of each column that has one.

    The user may map columns whose names say nothing. Then it is the first row of several cells.
    """
    rows = enumerate(table.head[:_MOST_TITLE_ROWS])
    found = [(index, _named_fields(role, row)) for index, row in rows for role in roles]

    def merit(candidate: tuple[int, dict[int, Field]]) -> tuple[int, bool]:
        index, fields = candidate
        return len(fields), sum(map(bool, table.head[index])) > 1

    return max(found, key=merit, default=(0, {}))


def _named_fields(role: str, row: Sequence[str]) -> dict[int, Field]:
    by_name = {field.name: field for field in ROLES[role].fields}
    for name, columns in field_candidates(role, row).items():
        by_name.update({column.lower(): by_name[name] for column in columns})
    return {
        index: by_name[cell.lower()] for index, cell in enumerate(row) if cell.lower() in by_name
    }


def _without_units_and_totals(body: pd.DataFrame, numeric: dict[int, Field]) -> pd.DataFrame:
    """A row that states any unit but a field's own stays, and is refused as no number."""
    if len(body) and numeric:
        stated = {column: body[column].iloc[0].strip(" []()-").lower() for column in numeric}
        are_own = all(unit in ("", numeric[column].unit.lower()) for column, unit in stated.items())
        body = body.iloc[1:] if are_own and any(stated.values()) else body
    label = next(filter(str.strip, body.iloc[-1]), "") if len(body) else ""
    return body.iloc[:-1] if _TOTAL.fullmatch(simplified(label)) else body


def _proven_mark(cells: Sequence[str]) -> str | None:
    """The decimal mark, if some numbers show it and none shows the other."""
    marks = {decimal_mark([cell]) for cell in cells} - {None}
    return marks.pop() if len(marks) == 1 else None


def _plain(cell: str, mark: str | None, is_number: bool) -> str:
    """With no mark to go by, a number such as 1,250 is left for its field to judge."""
    text = unicodedata.normalize("NFC", cell).replace("\u00a0", " ")
    number = parse_number(text, mark) if is_number and (mark or "," not in text) else math.nan
    return text if math.isnan(number) else f"{number:.15g}"
