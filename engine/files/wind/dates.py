"""Dates and times in any usual spelling, parsed a million at a time.

Cells are grouped by shape ("99/99/9999 99:99"), so each spelling is worked out only once.
Time zones are ignored: an hour more or less changes no storm and no year.
"""

from __future__ import annotations

import re

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Array
from ..text.cell_numbers import condensed
from .spelling import plain
from .vocabulary import any_of, month_number

ORDERS = ("dmy", "mdy", "ymd")
DAY = 86_400  # s

_LONGEST = 60  # characters
_SHAPE = str.maketrans("012345678", "9" * 9)
_COMPACT = re.compile(r"\D*(9999)(99)(99)(?:[t _:-]?(99)(?:[:.]?(99)(?:[:.]?(99))?)?)?(?!9)")
_CLOCK = re.compile(r"(?<!9)(99?):(99)(?::(99))?")
_TIME_WITH_COLON = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?")
_TIME_WITHOUT_COLON = re.compile(r"(\d{1,2})(?:[.,h](\d\d?)?(?:\.(\d\d))?)?\s*[a-z. ]*")
_MERIDIEM = re.compile(r"(?<![a-z])([ap])\.?m?\.?(?![a-z])")
_ZONE = re.compile(rf" ?(?:z|{any_of('zone')})$")
_EXCEL_EPOCH = 25_569  # the serial number of 1 January 1970
_SERIAL_RANGES = ((1e4, 8e4), (1e8, 4e9), (1e11, 4e12))  # of days, seconds and milliseconds
_PLAUSIBLE_YEARS = (1800, 2200)


def parse_stamps(cells: pd.Series, order: str | None) -> tuple[Array, str | None, bool]:
    """Seconds since 1970 (NaN if unreadable), the date order, and whether it is certain.

    The order is None where every date spells out which part is its day.
    """
    codes, texts = condensed(cells)
    parts, fixed = _split(texts)
    if fixed[np.isfinite(parts[0])].all():
        return _or_serial(_assemble(parts, fixed, "ymd"), texts)[codes], None, True
    readings = {name: _assemble(parts, fixed, name) for name in ([order] if order else ORDERS)}
    most = max(np.isfinite(seconds).sum() for seconds in readings.values())
    valid = {name: s for name, s in readings.items() if np.isfinite(s).sum() == most}
    if most <= len(texts) / 2:
        return _or_serial(next(iter(valid.values())), texts)[codes], None, True
    best = min(valid, key=lambda name: _path_length(valid[name]))
    certain = all(np.array_equal(s, valid[best], equal_nan=True) for s in valid.values())
    return valid[best][codes], best, certain


def parse_clock(cells: pd.Series) -> Array:
    """Seconds since midnight, from 14:30, 2:30 pm, 14.30, 1430, 14 or a fraction of a day."""
    codes, uniques = condensed(cells)
    texts = [_ZONE.sub("", plain(text)) for text in uniques]
    if all(re.fullmatch(r"0([.,]\d+)?|", text) for text in texts) and max(map(len, texts)) > 4:
        return np.round([float(text.replace(",", ".") or "nan") * DAY for text in texts])[codes]
    packed = any(re.fullmatch(r"\d{3,6}", text) for text in texts)
    width = 6 if any(re.fullmatch(r"\d{6}", text) for text in texts) else 4
    if packed:
        texts = [":".join(re.findall("..", t.zfill(width))) if t.isdecimal() else t for t in texts]
    return np.array([_clock_seconds(text) for text in texts])[codes]


def calendar_seconds(year: Array, month: Array, day: Array) -> Array:
    """Seconds since 1970 at which each day begins. NaN for a day that does not exist."""
    pivot = pd.Timestamp.now().year % 100 + 1
    year = np.where(year < 100, year + np.where(year <= pivot, 2000, 1900), year)
    valid = (year >= _PLAUSIBLE_YEARS[0]) & (year <= _PLAUSIBLE_YEARS[1])
    valid &= (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("int64")
    first, following = (
        m.astype("datetime64[M]").astype("datetime64[D]").astype("int64")
        for m in (months, months + 1)
    )
    return np.where(valid & (day <= following - first), (first + day - 1) * DAY, np.nan)


def format_time(seconds: float, with_clock: bool = True) -> str:
    text = str(np.datetime64(int(seconds), "s")).replace("T", " ")
    return text[:16] if with_clock else text[:10]


def _split(texts: np.ndarray) -> tuple[Array, np.ndarray]:
    """(4, n) three date parts and the seconds of the day; and which are year, month, day."""
    parts = np.full((4, len(texts)), np.nan)
    fixed = np.zeros(len(texts), dtype=bool)
    joined = "\0".join(texts)
    joined = joined.lower() if joined.isascii() else "\0".join(map(plain, texts))
    characters = np.frombuffer(joined.encode("ascii", "replace"), dtype=np.uint8)
    starts = np.append(0, np.flatnonzero(characters == 0) + 1)
    codes, shapes = pd.factorize(np.array(joined.translate(_SHAPE).split("\0"), dtype=object))
    for code, rows in pd.Series(codes).groupby(codes).indices.items():
        shape = shapes[code]
        if "9" in shape and len(shape) <= _LONGEST:
            digits = sliding_window_view(characters, len(shape))[starts[rows]]
            parts[:, rows], fixed[rows] = _split_shape(shape, digits)
    return parts, fixed


def _split_shape(shape: str, digits: np.ndarray) -> tuple[Array, bool]:
    def number(span: tuple[int, int]) -> Array:
        start, end = span  # an absent group has the span (-1, -1), and gives 0
        return (digits[:, start:end] - ord("0")) @ 10.0 ** np.arange(end - start)[::-1]

    if compact := _COMPACT.match(shape):
        date, clock = [compact.span(i) for i in (1, 2, 3)], [compact.span(i) for i in (4, 5, 6)]
        if np.mean(number(date[1]) > 12) > 0.5:  # 25032020: its "month" is a century
            start = date[0][0]
            date = [(start, start + 2), (start + 2, start + 4), (start + 4, start + 8)]
    else:
        date, clock = _spans(shape)
    named = list(filter(None, map(month_number, re.findall("[a-z]+", shape))))
    values = [number(span) for span in date[: 2 if named else 3]]
    year_first = bool(date) and date[0][1] - date[0][0] == 4
    if named and len(values) == 2:
        year, day = values if year_first else values[::-1]
        # Italian and French Tuesdays begin like March, so any other month that is named wins.
        month = next((month for month in named if month != 3), 3)
        values = [year, np.full(len(digits), float(month)), day]
    elif year_first and len(values) == 2 and not clock:
        values.append(np.ones(len(digits)))
    if len(values) < 3:
        return np.full((4, len(digits)), np.nan), False
    hour, minute, second = (number(span) for span in [*clock, (0, 0), (0, 0), (0, 0)][:3])
    if meridiem := _MERIDIEM.search(shape, clock[0][1] if clock else len(shape)):
        hour = hour % 12 + 12 * (meridiem[1] == "p")
    seconds = np.where((hour <= 24) & (minute < 60), 3600 * hour + 60 * minute + second, np.nan)
    return np.array([*values, seconds]), year_first or bool(named)


def _spans(shape: str) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """Where the numbers of the date lie, and those of the time of day."""
    numbers = [found.span() for found in re.finditer("9+", shape)]
    if clock := _CLOCK.search(shape):
        date = [span for span in numbers if not clock.start() <= span[0] < clock.end()]
        return date, [clock.span(i) for i in (1, 2, 3)]
    if len(numbers) == 4 and numbers[3][1] - numbers[3][0] == 4:
        start = numbers[3][0]
        return numbers[:3], [(start, start + 2), (start + 2, start + 4)]
    return numbers[:3], numbers[3:6]


def _assemble(parts: Array, fixed: np.ndarray, order: str) -> Array:
    year, month, day = (
        np.where(fixed, parts[place], parts[order.index(letter)])
        for place, letter in enumerate("ymd")
    )
    return calendar_seconds(year, month, day) + parts[3]


def _or_serial(seconds: Array, texts: np.ndarray) -> Array:
    """Where most cells are no dates, they may be a spreadsheet's serial days or Unix times."""
    if np.isfinite(seconds).sum() > len(texts) / 2:
        return seconds
    numbers = pd.to_numeric([text.replace(",", ".") for text in texts], errors="coerce")
    plausible = [(numbers > low) & (numbers < high) for low, high in _SERIAL_RANGES]
    serial = np.select(plausible, [(numbers - _EXCEL_EPOCH) * DAY, numbers, numbers / 1000], np.nan)
    return np.round(serial) if np.isfinite(serial).sum() > len(texts) / 2 else seconds


def _path_length(seconds: Array) -> float:
    """Read in the wrong order, a record leaps back and forth through the year."""
    return float(np.abs(np.diff(seconds[np.isfinite(seconds)])).sum())


def _clock_seconds(text: str) -> float:
    found = _TIME_WITH_COLON.search(text) or _TIME_WITHOUT_COLON.fullmatch(text)
    if not found:
        return np.nan
    hour, minute, second = int(found[1]), int((found[2] or "").ljust(2, "0")), int(found[3] or 0)
    if meridiem := _MERIDIEM.search(text):
        hour = hour % 12 + 12 * (meridiem[1] == "p")
    return 3600.0 * hour + 60 * minute + second if hour <= 24 and minute < 60 else np.nan
