"""Records with a row for each quantity: date, parameter, value."""

from __future__ import annotations

from dataclasses import replace

import pandas as pd

from ..text.sheets import Sheet
from ..text.text_table import Table
from .header import Header
from .headings import TIME_KINDS, read_heading
from .publishers import spell_out


def widened(table: Table, header: Header) -> tuple[Table, Header]:
    """Such a record with a column for each wind quantity. Any other comes back as it is."""
    values, parameters = header.of_kind("value"), header.of_kind("parameter")
    keys = header.of_kind("station", *TIME_KINDS)
    if not (values and parameters and keys) or header.of_kind("speed", "direction"):
        return table, header
    naming = [*parameters, *header.of_kind("unit")[:1]]
    body = table.columns([h.column for h in (*keys, *naming, values[0])], header.first_row)
    key_columns = [heading.column for heading in keys]
    headings = [replace(heading, column=column) for column, heading in enumerate(keys)]
    series = []
    constant = body["cells"] * 0  # a second key, so that every pandas names a group by a tuple
    for texts, rows in body.groupby([*(heading.column for heading in naming), constant]):
        words = [text.strip() for text in texts[:-1]]
        meaning = " ".join(spell_out(word, None) for word in words)
        heading = read_heading(len(headings), " ".join(words), meaning)
        if heading.kind in ("speed", "direction", "u", "v"):
            headings.append(heading)
            repeat = rows.groupby(key_columns).cumcount().rename("repeat")
            series.append(rows.set_index([*key_columns, repeat])[values[0].column])
    if not series:
        return table, header
    wide = pd.concat(series, axis=1, ignore_index=True).fillna("")
    cells = [[*key[:-1], *row] for key, row in zip(wide.index, wide.to_numpy().tolist())]
    return Sheet(table.name, cells), replace(header, headings=tuple(headings), first_row=0)
