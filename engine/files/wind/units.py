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

METRES = r"(?:m|mt|meters?|metres?|metri)"
_PER = r"(?:\s*/\s*| per | al | all'| ?p ?|[ .*·])"
_SECOND = r"(?:s|sec|second[os]?)"
_HOUR = r"(?:h|hr|hour|ora)"
_SPELLINGS = {
    "km/h": rf"(?:km|kilomet(?:er|re)s?|chilometri){_PER}?{_HOUR}|kph|km orari",
    "mph": rf"mph|(?:mi|miles?){_PER}{_HOUR}",
    "kn": r"kn|kts?|kns|knts?|knots?|nodi|nodo|nds?|noeuds|knoten|nudos",
    "cm/s": rf"cm{_PER}?{_SECOND}",
    "ft/s": rf"(?:ft|feet){_PER}{_SECOND}|fps",
    "0.1m/s": rf"dm{_PER}?{_SECOND}",
    "m/s": rf"{METRES}{_PER}?{_SECOND}(?!\.?l\.?m)",
    BEAUFORT: r"beaufort|bft|bf",
}
_PATTERNS = {
    unit: re.compile(rf"(?<![a-z])(?:{spelling})(?:\s*(?:\^|\*\*)?-1)?(?![a-z])")
    for unit, spelling in _SPELLINGS.items()
}
_TENTHS = re.compile(
    r"(?<![\d.,<>=-])(?<![<>=-] )(?:0[.,]1|1/10)\s*\*?\s*$"
    r"|(?:tenths?|decimi)(?: of| di)?(?: an?)?\s*$"
)
_TIMES_TEN = re.compile(r"\s*[*x]\s*10(?!\d)|.*(?:tenths|decimi)")
_ABOUT_WIND = re.compile(r"wind|vent[oi]|speed|veloc|intensit|unit|anemom|class")
_ABOUT_OTHER = re.compile(r"current|corrent|sound|suono")


def split_unit(text: str) -> tuple[str | None, str]:
    """The speed unit that a text names, and the plain text without it."""
    text = plain(text)
    for unit, pattern in _PATTERNS.items():
        if found := pattern.search(text):
            before, after = text[: found.start()], text[found.end() :]
            if f"0.1{unit}" in FACTORS and (_TENTHS.search(before) or _TIMES_TEN.match(after)):
                return f"0.1{unit}", f"{_TENTHS.sub('', before)} {after}".strip()
            return unit, f"{before} {after}".strip()
    return None, text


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
        if unit and (is_bare or _ABOUT_WIND.search(rest)) and not _ABOUT_OTHER.search(rest):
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
        unit = "0.1m/s" if rest in ("tenths", "decimi") and not spelled else spelled or ""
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
