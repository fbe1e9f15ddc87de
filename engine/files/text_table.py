"""Delimited text as people save it: any common encoding, separator and decimal mark.

table = open_text_table(path)
table.head                               # the first rows, in which to find the header
body = table.columns([0, 2], first_row=1)
parse_numbers(body[2])                   # NaN where a cell is no number
"""

from __future__ import annotations

import codecs
import csv
import re
import unicodedata
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, islice, repeat
from operator import itemgetter
from pathlib import Path

import numpy as np
import pandas as pd

from ..arrays import Array, Indices
from ..errors import MoorCheckError
from ..language import tr

MAX_FILE_BYTES = 500_000_000
MAX_ROWS = 5_000_000
MAX_LINE_LENGTH = 100_000
HEAD_ROWS = 1000
SPACES = " "  # as a separator, any run of blanks
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": SPACES}

_CHUNK_ROWS = 400  # few enough to stay in the processor's cache
_SAMPLE_ROWS = 2000
_BLOCK_LENGTH = 16_000  # characters
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89HDF", b"CDF\x01")
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<by>[.,' ])\d{3}((?P=by)\d{3})*((?!(?P=by))[.,]\d+)?")
_TYPOGRAPHY = str.maketrans("\u2212\u2013\u2019", "--'", "\u200b\ufeff")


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
        return chain.from_iterable(map(self._split, _blocks(self.path, self.encoding)))

    def _split(self, lines: list[str]) -> list[list[str]]:
        quotes = list(map(str.count, lines, repeat('"')))
        if not any(quotes):
            return list(
                map(str.split, lines, repeat(None if self.separator == SPACES else self.separator))
            )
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
    lines = list(islice(chain.from_iterable(_blocks(path, encoding)), HEAD_ROWS))
    return TextTable(path.name, path, encoding, separator or detect_separator(lines))


def refuse_unreadable(path: Path, limit: int = MAX_FILE_BYTES) -> None:
    try:
        if not path.is_file():
            raise MoorCheckError(tr("There is no file {file}. Check its path.", file=str(path)))
        size = path.stat().st_size
        path.open("rb").close()
    except OSError as cause:
        raise MoorCheckError(
            tr("{file} cannot be read: {cause}.", file=str(path), cause=cause.strerror)
        ) from None
    if size == 0:
        raise MoorCheckError(tr("{file} is empty. Export it again.", file=path.name))
    if size > limit:
        raise MoorCheckError(
            tr(
                "{file} is {size:.0f} MB, and the limit is {limit:.0f} MB. "
                "Export only the columns and the part that you need.",
                file=path.name,
                size=size / 1e6,
                limit=limit / 1e6,
            )
        )


def detect_encoding(path: Path) -> str:
    """UTF-8, UTF-16 or UTF-32, and Windows-1252 for whatever is none of those."""
    with path.open("rb") as stream:
        start = stream.read(4096)
        for mark, encoding in _BYTE_ORDER_MARKS:
            if start.startswith(mark):
                return encoding
        even, odd = start[0::2].count(0), start[1::2].count(0)
        if max(even, odd) > len(start) / 3 and min(even, odd) < len(start) / 20:
            return "utf-16-be" if even > odd else "utf-16-le"
        controls = len(re.findall(rb"[\x00-\x08\x0e-\x19]", start.rstrip(b"\0")))
        if start.startswith(_ARCHIVES) or controls > max(2, len(start) / 50):
            raise MoorCheckError(
                tr(
                    "{file} is not a text file. Unpack it if it is an archive, or save it as CSV.",
                    file=path.name,
                )
            )
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while start:
                decoder.decode(start)
                start = stream.read(1 << 20)
        except UnicodeDecodeError:
            return "cp1252"
    return "utf-8"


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


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that the cells prove, or None: for whole numbers, or for "1,250" alone."""
    votes = {".": 0, ",": 0}
    for cell in islice(filter(re.compile("[.,]").search, cells), 10_000):
        text = _plain_text(cell)
        grouped, plain = _GROUPED.fullmatch(text), _PLAIN.fullmatch(text)
        if plain and not grouped:
            votes["," if "," in text else "."] += 1
        elif grouped and not plain:
            votes[
                "," if grouped["by"] == "." or "," in text.replace(grouped["by"], "") else "."
            ] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def parse_number(cell: str, decimal: str | None = None) -> float:
    """NaN for a cell that is no number. A lone point or comma is a decimal mark, except
    that "1,250" is 1250 where `decimal` is ".", and likewise "1.250" where it is ","."""
    text = _plain_text(cell)
    grouped, plain = _GROUPED.fullmatch(text), _PLAIN.fullmatch(text)
    if grouped and (not plain or decimal not in (None, grouped["by"])):
        text = text.replace(grouped["by"], "")
    elif not plain:
        return np.nan
    number = float(text.replace(",", "."))
    return number if abs(number) < np.inf else np.nan


def parse_numbers(cells: pd.Series, decimal: str | None = None) -> Array:
    """`parse_number` for a column, quickly."""
    codes, texts = condensed(cells)
    numbers = np.full(len(texts), np.nan)
    if decimal != ",":
        numbers = np.array(pd.to_numeric(texts, errors="coerce"), dtype=float)
    rest = np.flatnonzero(~np.isfinite(numbers))
    numbers[rest] = [parse_number(text, decimal) for text in texts[rest]]
    return numbers[codes]


def condensed(cells: pd.Series) -> tuple[Indices, np.ndarray]:
    """Codes and texts, of which `texts[codes]` are the cells, so that each is parsed once.

    Where a sample shows few repeats, they are not worth seeking, and are left in.
    """
    texts = cells.to_numpy(dtype=object)
    sample = texts[len(texts) // 2 :][:_SAMPLE_ROWS]
    if len(set(sample)) > 0.99 * _SAMPLE_ROWS:
        return np.arange(len(texts)), texts
    return pd.factorize(texts)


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


def _plain_text(cell: str) -> str:
    text = cell if cell.isascii() else unicodedata.normalize("NFKC", cell).translate(_TYPOGRAPHY)
    return text.strip().lstrip("'")


def _blocks(path: Path, encoding: str) -> Iterator[list[str]]:
    """The file's lines, a few hundred at a time."""
    try:
        with path.open(encoding=encoding, errors="replace") as stream:
            while text := stream.read(_BLOCK_LENGTH) + stream.readline(MAX_LINE_LENGTH):
                for mark in "\ufeff\x1a\0":
                    text = text.replace(mark, "")
                lines = text.removesuffix("\n").split("\n")
                if max(map(len, lines)) >= MAX_LINE_LENGTH:
                    raise MoorCheckError(
                        tr("{file} is no table: it has an endless line.", file=path.name)
                    )
                yield lines
    except (LookupError, UnicodeError):
        raise MoorCheckError(
            tr(
                '{file} cannot be read as "{encoding}". Try utf-8, utf-16 or cp1252.',
                file=path.name,
                encoding=encoding,
            )
        ) from None


def _split_quoted(line: str, separator: str) -> list[str]:
    text = line.replace("\t", " ").strip() if separator == SPACES else line
    return next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])


def _cells(rows: list[list[str]], column: int) -> np.ndarray:
    try:
        texts = list(map(itemgetter(column), rows))
    except IndexError:
        texts = [row[column] if column < len(row) else "" for row in rows]
    shared: dict[str, str] = {}  # one copy of each text keeps a long file small
    return np.fromiter(map(shared.setdefault, texts, texts), dtype=object, count=len(texts))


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
    return not all(_PLAIN.fullmatch(word) and word[-1] != "," for word in with_commas)
