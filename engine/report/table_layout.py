"""How a table is fitted to the page. No word or number is ever cut in two."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..construction.tables import Table, Verdict
from .document import TEXT_WIDTH

Measure = Callable[[str, bool], float]  # the width [mm] of a text at TYPE_SIZE, plain or bold

TYPE_SIZE = 7.5  # pt
CELL_PADDING = 1.1  # mm, on each side
ROWS_KEPT_TOGETHER = 16
_SPARE = 0.3  # mm in each cell, against rounding
_LONGEST_WORD, _UNWRAPPED = 34.0, 30.0  # mm
_SMALLEST_BY_CHOICE = 0.88  # of TYPE_SIZE; it gets smaller only to keep words whole
_MM_PER_POINT = 25.4 / 72
_EMS = {**dict.fromkeys(" .,:;'()[]/-fijlrtI", 0.34), **dict.fromkeys("mwMW%", 0.9)}


class TableLayout(NamedTuple):
    widths: list[float]  # mm, filling the text's width
    type_size: float  # pt


def estimated_width(text: str, is_bold: bool) -> float:
    """A little over that of Arial, for a renderer that cannot ask the font."""
    ems = sum(_EMS.get(letter, 0.73 if letter.isupper() else 0.57) for letter in text)
    return ems * TYPE_SIZE * _MM_PER_POINT * (1.08 if is_bold else 1.0)


def table_layout(table: Table, measure: Measure = estimated_width) -> TableLayout:
    """Headings wrap first, then long texts. Then the type shrinks, and short texts wrap too."""
    by_word, least, by_cell, wanted = _needs(table, measure)
    padding = 2 * CELL_PADDING + _SPARE
    room = TEXT_WIDTH - padding * len(table.columns)
    scale = min(1.0, max(room / least.sum(), _SMALLEST_BY_CHOICE), room / by_word.sum())
    scale = np.floor(scale * TYPE_SIZE * 10) / (TYPE_SIZE * 10)
    widths = scale * wanted
    for narrow, wide in ((by_cell, wanted), (least, by_cell), (by_word, least)):
        if scale * wide.sum() > room >= scale * narrow.sum():
            share = (room / scale - narrow.sum()) / (wide.sum() - narrow.sum())
            widths = scale * (narrow + share * (wide - narrow))
    widths = widths + padding
    return TableLayout((widths * TEXT_WIDTH / widths.sum()).tolist(), float(scale * TYPE_SIZE))


def _needs(table: Table, measure: Measure) -> Array:
    """[mm] by column: to keep whole its words, its short texts, all its texts, and its heading."""
    needs = []
    for column, cells, texts in zip(table.columns, zip(*table.rows), zip(*table.texts())):
        is_bold = table.has_total or any(isinstance(cell, Verdict) for cell in cells)
        lines = {line for text in texts for line in text.splitlines()}
        words = {word for line in lines for word in line.split()}
        word = max(
            [measure(word, is_bold) for word in words]
            + [measure(word, True) for word in column.heading.split()],
            default=1.0,
        )
        word = min(word, _LONGEST_WORD)
        longest = max([word, *(measure(line, is_bold) for line in lines)])
        whole = max(longest, measure(column.heading, True))
        needs.append((word, max(word, min(longest, _UNWRAPPED)), longest, whole))
    return np.array(needs).T
