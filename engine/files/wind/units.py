"""Speed units, as headings and titles spell them."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ...arrays import Array
from ...errors import MoorCheckError
from ...language import tr
from .log import Log
from .options import WindOptions, one_of
from .spelling import plain
from .vocabulary import LETTERS, any_of, known_parts, words, words_in

KNOT = 1852 / 3600  # m/s
BEAUFORT = "beaufort"
FACTORS = {
    "m/s": 1.0,
    "kn": KNOT,
    "km/h": 1 / 3.6,
    "mph": 0.44704,
    "ft/s": 0.3048,
    "cm/s": 0.01,
    "0.1m/s": 0.1,
    "0.1kn": KNOT / 10,
    "0.1km/h": 1 / 36,
}
UNITS = (*FACTORS, BEAUFORT)
# The top of each force [m/s]. Force 12 has none: it is closed one force higher.
BEAUFORT_TOPS = np.array([0.2, 1.5, 3.3, 5.4, 7.9, 10.7, 13.8, 17.1, 20.7, 24.4, 28.4, 32.6, 36.9])


def _spelled(symbol: str, key: str) -> str:
    return f"(?:{symbol}|{any_of(key, section='units')})"


METRES = _spelled("m", "metres")
FEET = _spelled("ft", "feet")
_PER = rf"(?:\s*/\s*| {any_of('per', section='units')} ?| ?p ?|[ .*·])"
_SECOND, _HOUR = _spelled("s", "second"), _spelled("h", "hour")
_SPELLINGS = {
    "km/h": rf"{_spelled('km', 'kilometres')}{_PER}?{_HOUR}|kph",
    "mph": rf"mph|{_spelled('mi', 'miles')}{_PER}{_HOUR}",
    "kn": rf"{_spelled('kn', 'knots')}|(?<!\d){any_of('knots_if_last', section='units')}(?=\W*$)",
    "cm/s": rf"cm{_PER}?{_SECOND}",
    "ft/s": rf"{FEET}{_PER}{_SECOND}|fps",
    "0.1m/s": rf"dm{_PER}?{_SECOND}",
    "m/s": rf"(?:m|{METRES}{_PER}){_SECOND}(?!\.?l\.?m)",
    BEAUFORT: r"beaufort|bft|bf",
}
_PATTERNS = {
    unit: re.compile(rf"(?<![a-z])(?:{spelling})(?:\s*(?:\^|\*\*)?-1)?(?![a-z])")
    for unit, spelling in _SPELLINGS.items()
}
_TENTHS = re.compile(
    r"(?<![\d.,<>=-])(?<![<>=-] )(?:0[.,]1|1/10)\s*\*?\s*$"
    rf"|{any_of('tenths')}(?: {any_of('filler')})?(?: an?)?\s*$"
)
_TIMES_TEN = re.compile(rf"\s*[*x]\s*10(?!\d)|.*{any_of('tenths')}")
_UNMISTAKABLE = re.compile(r"(?<=[a-z])(?=km ?/ ?h|kmh|kmph|knots)")


def split_unit(text: str) -> tuple[str | None, str]:
    """The speed unit that a text names, and the plain text without it."""
    text = _unglued(plain(text))
    for unit, pattern in _PATTERNS.items():
        if found := pattern.search(text):
            before, after = text[: found.start()], text[found.end() :]
            if f"0.1{unit}" in FACTORS and (_TENTHS.search(before) or _TIMES_TEN.match(after)):
                return f"0.1{unit}", f"{_TENTHS.sub('', before)} {after}".strip()
            return unit, f"{before} {after}".strip()
    return None, text


def _unglued(text: str) -> str:
    """With a blank before a unit that is glued to a word, as in "maxm/s" or "speedkn"."""
    hosts = words("wind", "speed", "gust", "mean", "highest", "v")
    for word in re.finditer(rf"{LETTERS}{{3,40}}", text):
        if known_parts(word[0]) and not text.startswith("/", word.end()):
            continue
        for cut in range(word.end() - 1, word.start(), -1):
            is_wind = hosts.intersection(known_parts(text[word.start() : cut]))
            if is_wind and any(pattern.match(text[cut:]) for pattern in _PATTERNS.values()):
                return f"{text[:cut]} {text[cut:]}"
    return _UNMISTAKABLE.sub(" ", text)


def split_quantity(text: str) -> tuple[str | None, str]:
    """`split_unit` for a value or a class, in which 0.1 is a speed and not a scale."""
    text = plain(text)
    for unit, pattern in _PATTERNS.items():
        if pattern.search(text):
            return unit, pattern.sub(" ", text).strip()
    return None, text


def unit_in_titles(titles: Iterable[str]) -> str | None:
    """The unit that the lines above a table give for the wind, if they give only one."""
    units = set()
    for title in titles:
        unit, rest = split_unit(title)
        if unit and not unit.startswith("0.1") and _is_quantity(title, unit):
            continue
        is_bare = not re.search("[a-z]{3}", rest)
        said = words_in(rest)
        about_wind = said & words("wind", "speed", "gust", "unit", "class")
        if unit and (is_bare or about_wind) and not said & words("sea", "sound"):
            units |= {unit, split_unit(rest)[0] or unit}
    return units.pop() if len(units) == 1 else None


def _is_quantity(title: str, unit: str) -> bool:
    """True for "closed above 25 knots", which says nothing of the table's unit."""
    return re.search(rf"(?<!\d)\d{{1,2}} ?{_PATTERNS[unit].pattern}", plain(title)) is not None


def choose_unit(file: str, stated: str | None, options: WindOptions, log: Log) -> str:
    """The user's unit, else the file's, else m/s as a listed assumption."""
    unit = stated or "m/s"
    if options.unit:
        spelled, rest = split_unit(options.unit)
        unit = "0.1m/s" if rest in words("tenths") and not spelled else spelled or ""
        unit = unit or one_of("unit", options.unit, UNITS)
    log.choose("unit", file, unit, UNITS)
    if stated and unit != stated:
        log.warn(
            tr(
                "{file} gives its speeds in {stated}, but they are read as {unit}, as you asked.",
                file=file,
                stated=stated,
                unit=unit,
            )
        )
    elif not stated and not options.unit:
        log.assume(
            tr(
                "{file} states no unit of speed, so m/s is assumed. If that is wrong, choose "
                "the unit.",
                file=file,
            )
        )
    return unit


def to_metres_per_second(values: Array, unit: str, file: str) -> Array:
    """A Beaufort force stands for the top of its range."""
    if unit != BEAUFORT:
        return np.round(values * FACTORS[unit], 9)
    if (values > 12).any():
        raise MoorCheckError(
            tr(
                "{file} has a Beaufort force of {force:g}, and the scale ends at 12. "
                "Choose the right unit.",
                file=file,
                force=float(np.nanmax(values)),
            )
        )
    return np.interp(values, np.arange(13), BEAUFORT_TOPS)
