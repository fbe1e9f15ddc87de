"""The rows beneath a record's headings, without those that are no readings."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from ..text.cell_numbers import condensed, parse_numbers
from ..text.text_table import Table, TextTable, is_spaced
from .compass import CALM
from .header import COMMENT, Header
from .headings import Heading, read_heading
from .log import Log, listed
from .spelling import plain
from .vocabulary import any_of

_TOLERATED_SHARE = 0.02  # of rows out of line with the headings
_SUMMARY = rf"\W*(\w+ )?{any_of('total', 'summary', 'mean', 'highest')}\b"
_TOTAL = rf"\W*{any_of('total')}\W*$"


def read_body(table: Table, header: Header, wanted: list[Heading], log: Log) -> pd.DataFrame:
    """The cells of the wanted columns, and of the first, by line number."""
    body = table.columns(sorted({0, *(heading.column for heading in wanted)}), header.first_row)
    wind = [h for h in wanted if h.kind in ("speed", "direction", "u", "v")]
    is_text = _matches(body[0], COMMENT.pattern) | _repeated_headings(table.name, body, wind)
    shifted = _shifted(table, body, len(header.headings))
    if shifted.any():
        is_text |= shifted & ~_matches(body[0], r".*\d") & _lacks_numbers(body, wind)
    log.drop(tr("a heading, comment or summary"), is_text.sum())
    _report_shifted(table.name, body[shifted & ~is_text], len(body), len(header.headings), log)
    body = refuse_none(table.name, body[~is_text & ~shifted])
    _note_uneven(table.name, body["cells"], log)
    return body


def refuse_none(file: str, body: pd.DataFrame) -> pd.DataFrame:
    if body.empty:
        raise MoorCheckError(tr("{file} has no whole row of readings. Export it again.", file=file))
    return body


def summary_rows(body: pd.DataFrame, labels: list[Heading], times: np.ndarray) -> np.ndarray:
    """Rows with a word such as Max or Total in place of their date or station."""
    found, undated = np.zeros(len(body), dtype=bool), np.isnan(times)
    for column in {0, *(heading.column for heading in labels)}:
        found[undated] |= _matches(body[column][undated], _SUMMARY, plain)
    for station in (heading for heading in labels if heading.kind == "station"):
        found |= _matches(body[station.column], _TOTAL, plain)
    return found


def _matches(cells: pd.Series, pattern: str, spelled: Callable[[str], str] = str) -> np.ndarray:
    codes, texts = condensed(cells)
    matches = [found is not None for found in map(re.compile(pattern).match, map(spelled, texts))]
    return np.array(matches, dtype=bool)[codes]


def _lacks_numbers(body: pd.DataFrame, wind: list[Heading]) -> np.ndarray:
    lacks = np.ones(len(body), dtype=bool)
    for heading in wind:
        lacks &= np.isnan(parse_numbers(body[heading.column]))
    return lacks


def _repeated_headings(file: str, body: pd.DataFrame, wind: list[Heading]) -> np.ndarray:
    """Files joined end to end repeat their headings. Other headings mean other columns."""
    repeated = np.zeros(len(body), dtype=bool)
    for heading in wind:
        cells = body[heading.column]
        worded = filter(re.compile(r"\W*[A-Za-z]").match, condensed(cells)[1])
        for text in worded:
            found = read_heading(heading.column, text, text)
            is_same = plain(text).lstrip("# ") in plain(heading.name) and len(text.strip()) > 2
            is_reading = re.search(r"\d$", text.strip()) or CALM.fullmatch(plain(text))
            is_wind = found.kind in ("speed", "direction") and not is_reading
            means_the_same = found.kind == heading.kind and found.unit in (None, heading.unit)
            if is_same or (is_wind and means_the_same):
                repeated |= (cells == text).to_numpy()
            elif is_wind and len(found.words) <= 4:
                raise MoorCheckError(
                    tr(
                        'Line {line} of {file} has the heading "{found}" in the column of '
                        '"{column}". Put each table in a file of its own, and import them '
                        "together.",
                        line=int((cells == text).idxmax()),
                        file=file,
                        found=text.strip(),
                        column=heading.name,
                    )
                )
    return repeated


def _shifted(table: Table, body: pd.DataFrame, width: int) -> np.ndarray:
    cells, filled = body["cells"].to_numpy(), body["filled"].to_numpy()
    if is_spaced(table):
        return cells != width
    if isinstance(table, TextTable) and table.separator == ",":
        usual = np.bincount(cells).argmax() if len(cells) else width
        return (filled > width) | (cells > max(width, usual))
    # Elsewhere a few longer rows are remarks beside the table, and all of them a lost heading.
    return (filled > width) & (np.mean(filled > width) > 0.5)


def _note_uneven(file: str, lengths: pd.Series, log: Log) -> None:
    """Such a row may only lack its last cells or carry a remark, or its cells may have moved."""
    uneven = lengths.index[lengths != np.bincount(lengths).argmax()]
    if len(uneven):
        log.warn(
            tr(
                "Lines of {file} with more or fewer cells than the others: {lines}. They are "
                "read as they stand. Check that their cells are under the right headings.",
                file=file,
                lines=listed(uneven),
            )
        )


def _report_shifted(file: str, shifted: pd.DataFrame, rows: int, width: int, log: Log) -> None:
    if shifted.empty:
        return
    line, cells = int(shifted.index[0]), int(shifted["cells"].iloc[0])
    is_last_only = len(shifted) == 1 and cells < width  # as in a download cut short
    if len(shifted) > _TOLERATED_SHARE * rows and not is_last_only:
        raise MoorCheckError(
            tr(
                "Line {line} of {file} has {cells} cells under {width} headings, so its columns "
                "cannot be told apart. Save it with semicolons between the columns, or choose "
                "the separator or the line of the headings.",
                line=line,
                file=file,
                cells=cells,
                width=width,
            )
        )
    log.drop(tr("cells out of line with the headings"), len(shifted))
    log.warn(
        tr(
            "Rows of {file} whose cells are out of line with the headings are left out: {count}, "
            "from line {line}. Check that they hold no storm.",
            count=len(shifted),
            file=file,
            line=line,
        )
    )
