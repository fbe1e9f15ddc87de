"""The labels along the two sides of a frequency table: speed classes and sectors."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..text.cell_numbers import parse_number
from .compass import CALM, compass_bearings
from .spelling import plain
from .units import split_quantity
from .vocabulary import any_of

_N = r"(\d+(?:[.,]\d+)?|[.,]\d+)"
_LABEL_WORDS = any_of("wind", "speed", "direction", "degrees", "class", "range_start")
_NOISE = re.compile(rf"[()\[\]°%]|\b(?:{_LABEL_WORDS}|v|u|f)(?![a-z])[.:]?")
_TO = any_of("range_end")
_RANGE = re.compile(rf">?=? ?{_N} ?(?:-+|÷|/|;|:|, |{_TO}|\.\.+|<=? *<=?|≤ *<|< *≤| ) ?<?=? ?{_N}")
_ABOVE = re.compile(
    rf"(?:>=?|≥|{any_of('above')}) ?{_N}"
    rf"|{_N} ?(?:\+|-|<=?|≤|-? ?>|[-,]? ?(?:{any_of('and_above')}|inf|∞|max))"
)
_BELOW = re.compile(rf"(?:<=?|≤|-|{any_of('below')}) ?{_N}")
_SECTOR_RANGE = re.compile(rf"[a-z ]*?(-?{_N}) ?(?:-|÷|/|;|, |{_TO}) ?{_N}[a-z ]*")
_DEGREE_SIGNS = re.compile(rf"[()\[\]]|{any_of('degrees')}")


class SpeedClass(NamedTuple):
    lower: float
    upper: float  # NaN if open, or if the label is a bare number
    is_bare: bool
    unit: str | None


class Sectors(NamedTuple):
    edges: dict[int, tuple[float, float]]  # a label's position: from and to [°]
    from_centres: bool  # True if the labels are bare degrees, which are taken as centres


def speed_class(label: str) -> SpeedClass | None:
    unit, text = split_quantity(label)
    if CALM.fullmatch(text):
        return None
    text = " ".join(_NOISE.sub(" ", text).split()).lstrip("'")
    if found := _RANGE.fullmatch(text):
        lower, upper = map(parse_number, found.groups())
        return SpeedClass(lower, upper, False, unit) if lower < upper else None
    if found := _ABOVE.fullmatch(text):
        return SpeedClass(parse_number(found[1] or found[2]), math.nan, False, unit)
    if found := _BELOW.fullmatch(text):
        return SpeedClass(math.nan, parse_number(found[1]), False, unit)
    if re.fullmatch(_N, text):
        return SpeedClass(parse_number(text), math.nan, True, unit)
    return None


def speed_classes(labels: Sequence[str]) -> dict[int, SpeedClass]:
    """The classes by position, or none unless they run in order. Each has a lower edge."""
    found = {place: c for place, label in enumerate(labels) if label and (c := speed_class(label))}
    starts = [np.nextafter(c.upper, 0) if math.isnan(c.lower) else c.lower for c in found.values()]
    steps = np.diff(starts)
    is_bare = all(c.is_bare for c in found.values())
    if len(found) < (3 if is_bare else 2) or not ((steps > 0).all() or (steps < 0).all()):
        return {}
    places = list(found) if steps[0] > 0 else list(found)[::-1]
    classes, reached = {}, 0.0
    for place in places:
        classes[place] = found[place]
        if math.isnan(found[place].lower):
            classes[place] = found[place]._replace(lower=reached)
        reached = np.nan_to_num(found[place].upper, nan=found[place].lower)
    return classes


def sectors_of(labels: Sequence[str]) -> Sectors | None:
    """The sectors that a line of labels names, if they go round most of the compass."""
    texts = [" ".join(_DEGREE_SIGNS.sub(" ", plain(t)).split()) for t in labels]
    ranges = {
        place: (parse_number(found[1]), parse_number(found[3]))
        for place, text in enumerate(texts)
        if (found := _SECTOR_RANGE.fullmatch(text)) and not CALM.fullmatch(text)
    }
    if _tile_compass(list(ranges.values())):
        return Sectors(ranges, False)
    points = compass_bearings(re.sub(r"[\d.,]+", "", text) for text in texts)
    is_named = np.isfinite(points).sum() >= 3
    centres = points if is_named else [parse_number(re.sub(r" n$", "", text)) for text in texts]
    edges = _around({place: c for place, c in enumerate(centres) if 0 <= c <= 360})
    return Sectors(edges, not is_named) if edges else None


def _tile_compass(ranges: list[tuple[float, float]]) -> bool:
    starts, ends = np.array(sorted(set(ranges))).reshape(-1, 2).T
    if len(starts) < 3 or max(starts.max(), ends.max()) > 400:
        return False
    meets = (np.abs((starts - ends[:, None] + 180) % 360 - 180) <= 1).any(axis=1)
    return bool(meets.mean() > 0.6 and 180 <= ((ends - starts) % 360).sum() <= 400)


def _around(centres: dict[int, float]) -> dict[int, tuple[float, float]]:
    """Equal sectors about centres, which may be rounded to whole degrees."""
    distinct = np.unique(np.array(list(centres.values())) % 360)
    if len(distinct) < 3:
        return {}
    steps = np.diff(distinct)
    width = 360 / round(360 / steps[steps <= steps.min() + 1].mean())
    first = 0.0 if abs((distinct[0] + width / 2) % width - width / 2) < 0.76 else distinct[0]
    exact = {p: first + round((c - first) / width) * width for p, c in centres.items()}
    is_even = all(abs(exact[place] - centre) < 0.76 for place, centre in centres.items())
    if not is_even or len(distinct) * width < 180 or width < 1:
        return {}
    return {p: ((c - width / 2) % 360, (c + width / 2) % 360) for p, c in exact.items()}
