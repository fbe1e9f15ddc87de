"""The cells of a table of soundings: plain numbers, metres, or degrees and minutes."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from ...arrays import Array
from ..text.cell_numbers import decimal_mark, parse_number, parse_numbers

_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([-+NSEWO]?)\s*{_PART}\s*(?:[°º]\s*(?:{_PART}\s*['′’]?\s*)?(?:(?<![\d.,]){_PART}\s*"
    r"""(?:["″”]|''|’’)?\s*)?)?([NSEWO]?)"""
)
_NEGATIVE = {"-", "S", "W", "O"}  # O is ovest


def parse_cell(cell: str) -> float:
    """NaN for a cell that is neither a position nor a depth."""
    metres = _metres(cell)
    return _degrees(cell) if np.isnan(metres) and re.search("[°º.,]", cell) else metres


def parse_positions(cells: pd.Series) -> Array:
    if cells.dtype == float:
        return cells.to_numpy()
    numbers = parse_numbers(cells, decimal_mark(cells.iloc[:10_000]))
    unread = np.isnan(numbers)
    numbers[unread] = [parse_cell(cell) for cell in cells[unread]]
    return numbers


def parse_depths(cells: pd.Series) -> Array:
    """No harbour is thousands of metres deep, so a comma is always a decimal mark."""
    if cells.dtype == float:
        return cells.to_numpy()
    numbers = parse_numbers(cells)
    unread = np.isnan(numbers)
    numbers[unread] = [_metres(cell) for cell in cells[unread]]
    return numbers


def _metres(cell: str) -> float:
    return parse_number(cell.strip().removesuffix("m"))


def _degrees(cell: str) -> float:
    """As in 41°26'42.5"N, N 41° 26.708' or 41.4451N."""
    found = _ANGLE.fullmatch(cell.strip())
    if not found:
        return np.nan
    degrees, minutes, seconds = (parse_number(part or "0") for part in found.group(2, 3, 4))
    if minutes > 60 or seconds > 60:
        return np.nan
    sign = -1 if _NEGATIVE & {found[1], found[5]} else 1
    return sign * (degrees + minutes / 60 + seconds / 3600)
