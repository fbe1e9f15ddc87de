"""Delimited text as people save it: with any common separator, quoting and titles.

table = open_text_table(path)
table.head                               # the first rows, in which to find the header
body = table.columns([0, 2], first_row=1)
"""

from __future__ import annotations

import csv
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, islice, repeat
from operator import itemgetter
from pathlib import Path

import numpy as np
import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from .cell_numbers import PLAIN_NUMBER
from .text_file import (
    detect_encoding,
    line_blocks,
    refuse_unreadable,
)

MAX_ROWS = 5_000_000
HEAD_ROWS = 1000
SPACES = " "  # as a separator, any run of blanks
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": SPACES}

_CHUNK_ROWS = 400  # few enough to stay in the processor's cache


class Table:
    """Rows of text cells, from a text file or a sheet."""

    name: str

    def rows(self) -> Iterator[list[str]]:
        """One for each line, blank ones too."""
        raise NotImplementedError

    @cached_property
    def head(self) -> list[list[str]]:
        """The first rows, trimmed. Row i is line i + 1."""
        return [[cell.strip() for cell in row] for row in islice(self.rows(), HEAD_ROWS)]

    def columns(self, wanted: Sequence[int], first_row: int = 0) -> pd.DataFrame:
        """Untrimmed cells by column number, indexed by line number, without blank rows.

        Column "cells" has each row's length and "filled" its length up to its last value. They
        show a row whose cells have shifted, as by a decimal comma between commas.
        """
        pieces: dict[int, list[np.ndarray]] = {column: [_cells([], column)] for column in wanted}
        lengths, filled = array("i"), array("i")
        rows = islice(self.rows(), first_row, None)
        while chunk := list(islice(rows, _CHUNK_ROWS)):
            lengths.extend(map(len, chunk))
            filled.extend([len(row) if row and row[-1].strip() else _filled(row) for row in chunk])
            _refuse_row_count(self.name, len(lengths))
            for column, arrays in pieces.items():
                arrays.append(_cells(chunk, column))
        kept = np.flatnonzero(filled)
        cells = {column: np.concatenate(arrays)[kept] for column, arrays in pieces.items()}
        body = pd.DataFrame(cells, kept + first_row + 1, dtype=object)
        return body.assign(cells=np.array(lengths)[kept], filled=np.array(filled)[kept])


@dataclass(frozen=True)
class TextTable(Table):
    name: str
    path: Path
    encoding: str
    separator: str

    def rows(self) -> Iterator[list[str]]:
        return chain.from_iterable(map(self._split, line_blocks(self.path, self.encoding)))

    def clean_numbers(self, wanted: Sequence[int], first_row: int) -> pd.DataFrame | None:
        """What `columns` gives, but as numbers and many times faster.

        None unless all rows are of one length, with no empty cell and a plain number in each
        wanted one. Blank lines are not counted in the index.
        """
        sample = [cell for row in self.head[first_row:][:1] for cell in row]
        has_commas = any("," in cell for index, cell in enumerate(sample) if index in wanted)
        try:
            body = pd.read_csv(
                self.path,
                sep=r"\s+" if self.separator == SPACES else self.separator,
                decimal="," if has_commas else ".",
                header=None,
                skiprows=first_row,
                dtype={column: float if column in wanted else str for column in range(len(sample))},
                encoding=self.encoding,
                quoting=csv.QUOTE_NONE,
            )
        except ValueError:  # pandas' errors of parsing and decoding are such
            return None
        if body.shape[1] != len(sample) or len(sample) <= max(wanted) or body.isna().any(axis=None):
            return None
        body.index += first_row + 1
        return body[list(wanted)].assign(cells=len(sample), filled=len(sample))

    def _split(self, lines: list[str]) -> list[list[str]]:
        quotes = list(map(str.count, lines, repeat('"')))
        if not any(quotes):
            separator = None if self.separator == SPACES else self.separator
            return list(map(str.split, lines, repeat(separator)))
        if self.separator != SPACES and not any(count % 2 for count in set(quotes)):
            rows = list(csv.reader(lines, delimiter=self.separator, skipinitialspace=True))
            if len(rows) == len(lines):
                return rows
        rows, rest = [], iter(lines)
        for line in rest:
            if line.count('"') % 2:
                rows += self._broken_rows([line, *islice(rest, 1)])
            else:
                rows.append(_split_quoted(line, self.separator))
        return rows

    def _broken_rows(self, pair: list[str]) -> list[list[str]]:
        """A heading on two lines is one row. A stray quote must swallow no rows."""
        outside, _, opened = pair[0].rpartition('"')
        closed, closes, _ = "".join(pair[1:]).partition('"')
        opens = outside.rstrip(" ")[-1:] in ("", self.separator)
        if opens and closes and closed and self.separator not in opened + closed:
            return [_split_quoted(" ".join(pair), self.separator), []]
        whole = (text.replace('"', "") if text.count('"') % 2 else text for text in pair)
        return [_split_quoted(text, self.separator) for text in whole]


def open_text_table(
    path: Path | str, encoding: str | None = None, separator: str | None = None
) -> TextTable:
    """Detect what is not given. Refuses a file that is missing, too large or not text."""
    path = Path(path)
    refuse_unreadable(path)
    encoding = encoding or detect_encoding(path)
    with path.open("rb") as stream:  # counting line ends is much quicker than splitting rows
        blocks = iter(partial(stream.read, 1 << 20), b"")
        _refuse_row_count(path.name, sum(block.count(b"\n") for block in blocks))
    lines = list(islice(chain.from_iterable(line_blocks(path, encoding)), HEAD_ROWS))
    return TextTable(path.name, path, encoding, separator or detect_separator(lines))


def detect_separator(lines: Sequence[str]) -> str:
    """The separator of the lines that hold figures, whatever titles stand above them."""
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE) if lines else None
    if declared:
        return declared[1]
    bare = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in lines]
    figures = [line for line in bare if len(re.findall(r"\d+", line)) >= 2]
    sample = figures[len(figures) // 2 :] or bare
    for separator in ";|\t":
        if sum(separator in line for line in sample) > len(sample) / 2:
            return separator
    return "," if sum(map(_is_comma_separated, sample)) > len(sample) / 2 else SPACES


def _refuse_row_count(file: str, count: int) -> None:
    if count > MAX_ROWS:
        raise MoorCheckError(
            tr(
                "{file} has more than {limit} rows, which is the limit. Thin it, or "
                "keep only the part that you need.",
                file=file,
                limit=MAX_ROWS,
            )
        )


def _split_quoted(line: str, separator: str) -> list[str]:
    text = line.replace("\t", " ").strip() if separator == SPACES else line
    return next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])


def _cells(rows: list[list[str]], column: int) -> np.ndarray:
    try:
        texts = list(map(itemgetter(column), rows))
    except IndexError:
        texts = [row[column] if column < len(row) else "" for row in rows]
    shared: dict[str, str] = {}  # one copy of each text keeps a long file small
    return np.array(list(map(shared.setdefault, texts, texts)), dtype=object)


def _filled(row: list[str]) -> int:
    length = len(row)
    while length and not row[length - 1].strip():
        length -= 1
    return length


def _is_comma_separated(line: str) -> bool:
    """False for a line whose only commas are the decimal marks of numbers between blanks."""
    words = line.split()
    with_commas = [word for word in words if "," in word]
    if len(words) == 1:
        return bool(with_commas)
    return not all(PLAIN_NUMBER.fullmatch(word) and word[-1] != "," for word in with_commas)


def is_spaced(table: Table) -> bool:
    return isinstance(table, TextTable) and table.separator == SPACES
