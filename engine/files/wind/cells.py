"""Speeds and directions from the cells of a record, with the marks that stand for none."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, Mask
from ...errors import MoorCheckError
from ...language import tr
from ..text.cell_numbers import condensed, parse_number, parse_numbers
from .compass import CALM, VARIABLE, compass_bearings
from .headings import Heading
from .log import Log
from .options import WindOptions, one_of
from .spelling import plain
from .units import split_quantity, split_unit
from .vocabulary import any_of

ANGLES = ("degrees", "tens", "radians", "towards")

_NINES = (999, 999.9, 999.99, 9999, 9999.9, 99999, 32767, 65535, 6999, 7999)
_NEGATIVE_MARKS = {-1, -9, -99, -99.9}  # of a missing direction; others show a vane of ±180°
_TENS_MARKS = (88, 99)  # in tens of degrees: no data, and a variable wind
_MOST_MARKS = 4  # different figures out of range; more are values of some other quantity
_SPELLED_TENTHS = {"0.1m/s": "dm/s"}  # after a number, "0.1" would be a second number
# "<31" is a gust too weak to be reported.
_NO_VALUE = re.compile(rf"\W*(n\W*[adpr]\W*|m+|x+|{any_of('missing')})?\W*|< ?\d+")
_ISD = re.compile(r"(\d{3}),(\w),(\w),(\d{4}),(\w)")
_ISD_ERRONEOUS = ("3", "7")
_METAR = re.compile(r"\b(\d{3}|VRB)P?(\d{2,3})(?:GP?\d{2,3})?(KT|MPS|KMH)\b")
_DEGREES = re.compile(
    rf"[a-z ]*\(?(\d[\d.,]*) ?{any_of('degrees')}? ?[nt]?\)?(?: \(?[nsewo]{{1,3}}\)?)?"
)


@dataclass(frozen=True, eq=False)
class Numbers:
    """A column as written, with NaN for a missing value."""

    values: Array
    unreadable: Mask  # cells that are neither a value nor a known mark of a missing one
    units: np.ndarray  # of each cell, or "" where it names none
    strays: Array  # figures that are out of range for the quantity

    @property
    def misbehaves(self) -> bool:
        """Whether too many different figures are out of range for them all to be marks."""
        is_common = len(self.strays) > 0.1 * np.isfinite(self.values).sum()
        return is_common and len(np.unique(self.strays)) > _MOST_MARKS


def read_speeds(cells: pd.Series, options: WindOptions, signed: bool = False) -> Numbers:
    """Only a component is `signed`; a negative speed is a mark of a missing one."""
    codes, texts, values = _numbers(cells, options)
    units = np.full(len(texts), "", dtype=object)
    unreadable = np.zeros(len(texts), dtype=bool)
    for index in np.flatnonzero(np.isnan(values)):
        unit, rest = split_quantity(texts[index])
        values[index] = 0.0 if CALM.fullmatch(rest) else parse_number(rest, options.decimal)
        units[index] = unit if unit and not np.isnan(values[index]) else ""
        unreadable[index] = np.isnan(values[index]) and not _NO_VALUE.fullmatch(rest)
    marked = _marked(texts, values, options) | np.isin(np.abs(values), _NINES)
    is_stray = (np.abs(values) > 1e9) | (values <= -99 if signed else values < 0)
    return _by_row(codes, values, unreadable, units, marked, is_stray)


def read_directions(cells: pd.Series, options: WindOptions) -> Numbers:
    """As written. Calm and variable are missing directions. Compass points have the unit "°"."""
    codes, texts, values = _numbers(cells, options)
    worded = np.flatnonzero(np.isnan(values))
    units = np.full(len(texts), "", dtype=object)
    unreadable = np.zeros(len(texts), dtype=bool)
    for index, bearing in zip(worded, compass_bearings(texts[worded])):
        text = plain(texts[index])
        degrees = _DEGREES.fullmatch(text)
        values[index] = parse_number(degrees[1]) if degrees else bearing
        units[index] = "°"
        is_mark = CALM.fullmatch(text) or VARIABLE.fullmatch(text) or _NO_VALUE.fullmatch(text)
        unreadable[index] = np.isnan(values[index]) and not is_mark
    marked = _marked(texts, values, options)
    westerly = (values < 0) & (values >= -180)
    passes_south = ((values > 180) & (values <= 360)).any()
    is_signed = bool(set(values[westerly]) - _NEGATIVE_MARKS) and not passes_south
    is_stray = (values > 360) | (values < (-180 if is_signed else 0))
    return _by_row(codes, values, unreadable, units, marked, is_stray)


def _by_row(
    codes: np.ndarray, values: Array, unreadable: Mask, units: np.ndarray, marked: Mask, stray: Mask
) -> Numbers:
    strays = values[codes][(stray & ~marked)[codes]]
    values = np.where(marked | stray, np.nan, values)
    return Numbers(values[codes], (unreadable & ~marked)[codes], units[codes], strays)


def to_bearings(
    file: str, heading: Heading, read: Numbers, options: WindOptions, log: Log
) -> Array:
    """Degrees from which the wind blows."""
    stated = next((angles for angles in ANGLES[1:] if heading.says(angles)), None)
    angles = one_of("angles", options.angles, ANGLES) if options.angles else stated or "degrees"
    log.choose("angles", file, angles, ANGLES)
    bare = read.values[(read.units == "") & np.isfinite(read.values)]
    bare = bare[~np.isin(bare, _TENS_MARKS)]
    if not options.angles:
        _refuse_other_scale(file, heading, stated, bare)
    scale = {"tens": 10.0, "radians": 180 / np.pi}.get(angles, 1.0)
    degrees = np.where(read.units == "", read.values * scale, read.values)
    degrees[degrees > 360.5] = np.nan
    if angles == "towards":
        log.assume(
            tr(
                'Column "{column}" of {file} is read as where the wind blows to, and turned round.',
                column=heading.name,
                file=file,
            )
        )
        degrees += 180
    return np.mod(degrees, 360.0)


def with_units(cells: pd.Series, units: pd.Series) -> pd.Series:
    """Speed cells followed by the unit that another column gives, where it is one of speed."""
    known = {text: split_unit(text)[0] or "" for text in pd.unique(units)}
    return cells + " " + units.map(known).astype(object).replace(_SPELLED_TENTHS)


def decode(cells: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Speed and direction cells from METAR wind groups, or NOAA ISD's WND field."""
    codes, texts = condensed(cells)
    decoded = np.array([_decode(text) for text in texts], dtype=object).reshape(-1, 2)[codes]
    speeds, directions = (pd.Series(part, cells.index, dtype=object) for part in decoded.T)
    return speeds, directions


def _decode(text: str) -> tuple[str, str]:
    if isd := _ISD.fullmatch(text.strip()):
        return _decode_isd(*isd.groups())
    if metar := _METAR.search(text.upper()):
        return f"{metar[2]} {metar[3]}", metar[1]
    return "", ""


def _decode_isd(
    direction: str, direction_quality: str, kind: str, tenths: str, speed_quality: str
) -> tuple[str, str]:
    if tenths != "9999" and speed_quality not in _ISD_ERRONEOUS:
        speed = f"{int(tenths) / 10} m/s"
    else:
        speed = "calm" if kind == "C" else ""
    return speed, "" if direction_quality in _ISD_ERRONEOUS else direction


def _numbers(cells: pd.Series, options: WindOptions) -> tuple[np.ndarray, np.ndarray, Array]:
    """Each row's code, and the text and number of each code."""
    codes, texts = condensed(cells)
    return codes, texts, parse_numbers(pd.Series(texts, dtype=object), options.decimal)


def _marked(texts: np.ndarray, values: Array, options: WindOptions) -> Mask:
    marked = np.isin(values, [parse_number(mark) for mark in options.missing])
    if options.missing:
        marks = {plain(mark) for mark in options.missing}
        marked |= np.array([plain(text) in marks for text in texts], dtype=bool)
    return marked


def _refuse_other_scale(file: str, heading: Heading, stated: str | None, values: Array) -> None:
    """Directions go round the compass: neither a small part of the way, nor further."""
    distinct = np.unique(values)
    if stated in ("tens", "radians"):
        is_wrong = (distinct > (36 if stated == "tens" else 6.3)).sum() > _MOST_MARKS / 2
    else:
        is_enough = len(values) >= 100 or not heading.says("degrees")
        is_wrong = is_enough and len(distinct) >= 6 and distinct.max() <= 36
    if is_wrong:
        raise MoorCheckError(
            tr(
                'The directions in column "{column}" of {file} reach {greatest:g}, so it is not '
                "clear if they are degrees, tens of degrees, radians or sector numbers. Choose the "
                "angles, or another column.",
                column=heading.name,
                file=file,
                greatest=float(values.max()),
            )
        )
