"""Numbers from text cells, with either decimal mark and with thousands grouped or not."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from itertools import islice

import numpy as np
import pandas as pd

from ...arrays import Array, Indices

_SAMPLE_ROWS = 2000
PLAIN_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<by>[.,' ])\d{3}((?P=by)\d{3})*((?!(?P=by))[.,]\d+)?")
_TYPOGRAPHY = str.maketrans("\u2212\u2013\u2019", "--'", "\u200b\ufeff")


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that the cells prove, or None: for whole numbers, or for "1,250" alone."""
    votes = {".": 0, ",": 0}
    for cell in islice(filter(re.compile("[.,]").search, cells), 10_000):
        text = _plain_text(cell)
        grouped, plain = _GROUPED.fullmatch(text), PLAIN_NUMBER.fullmatch(text)
        if plain and not grouped:
            votes["," if "," in text else "."] += 1
        elif grouped and not plain:
            is_comma = grouped["by"] == "." or "," in text.replace(grouped["by"], "")
            votes["," if is_comma else "."] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def parse_number(cell: str, decimal: str | None = None) -> float:
    """NaN for a cell that is no number. A lone point or comma is a decimal mark, except
    that "1,250" is 1250 where `decimal` is ".", and likewise "1.250" where it is ","."""
    text = _plain_text(cell)
    grouped, plain = _GROUPED.fullmatch(text), PLAIN_NUMBER.fullmatch(text)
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


def _plain_text(cell: str) -> str:
    text = cell if cell.isascii() else unicodedata.normalize("NFKC", cell).translate(_TYPOGRAPHY)
    return text.strip().lstrip("'")
