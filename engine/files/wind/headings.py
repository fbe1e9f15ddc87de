"""What a column holds, judged from the words of its heading or legend."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from .heights import height_in
from .spelling import plain
from .units import BEAUFORT, split_unit
from .vocabulary import any_of, known_words, words, words_in

CALENDAR = ("year", "month", "day", "hour", "minute")
TIME_KINDS = ("date", "clock", "yearday", *CALENDAR)
WIND_KINDS = ("speed", "direction", "u", "v", "wind")  # "wind" is a speed or a direction
DOUBTFUL = "doubtful"  # may be a wind speed, but is not taken unasked
OTHER_UNIT = re.compile(r"[(\[]\s*([A-Za-z]+\s*/\s*[A-Za-z]+)\s*[)\]]")  # as in "(km/day)"

_LABELS = ("date", "clock", "yearday", "station", "latitude", "longitude", "unit", "parameter")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=\dm)(?=[A-Z])")
# The side of the mast, as in Spd10mS, where "mS" is no unit.
_BOOM = re.compile(r"(?<=\dm)[ _]?(?:[NS][EW]?|[EW])(?=[A-Z][a-z]|[^A-Za-z/-]|$)")
_DURATION = re.compile(rf"\d+[ -]*(min[a-z]*|sec[a-z]*|h|hours|{any_of('hour')})\b")
_BARE_HEIGHT = re.compile(r"\b(?:[uv]|ws|wd|wspd|wdir) ?(\d{2,3})\b|^(\d{2,3})[uv]\b")


@dataclass(frozen=True)
class Heading:
    column: int
    name: str  # as the file has it
    kind: str = ""  # of the kinds above, "coded", "value", or empty for any other column
    statistic: str = ""  # mean, peak (the highest of several means), gust, vector, or unstated
    unit: str | None = None
    height: float | None = None  # m
    words: frozenset[str] = frozenset()

    def says(self, *keys: str) -> bool:
        """Whether it has a word under one of these keys of the languages' files."""
        return bool(self.words & words(*keys))

    @property
    def is_maximum(self) -> bool:
        return self.statistic in ("peak", "gust")


def read_heading(column: int, name: str, meaning: str) -> Heading:
    """`meaning` is the name with its codes spelled out and any further rows, or its legend."""
    unit, text = split_unit(_CAMEL_CASE.sub(" ", _BOOM.sub(" ", meaning)))
    text = _DURATION.sub(" ", OTHER_UNIT.sub(" ", text))
    heading = Heading(column, name, unit=unit, words=words_in(text))
    kind = _wind_kind(heading) or _other_kind(heading)
    bare = _BARE_HEIGHT.search(text) if kind in WIND_KINDS else None
    return replace(
        heading,
        kind=kind,
        statistic=_statistic(heading),
        unit=unit or (BEAUFORT if heading.says("force") else None),
        height=float(bare[1] or bare[2]) if bare else height_in(text),
    )


def with_legend(heading: Heading, legend: str) -> Heading:
    """A legend says what a code is. To a heading in plain words it only adds details."""
    told = read_heading(heading.column, heading.name, legend)
    is_code = not words_in(plain(heading.name)) & (_evidence() - words("ambiguous"))
    kind = heading.kind
    if kind in ("", DOUBTFUL) or (is_code and told.kind in WIND_KINDS):
        kind = told.kind
    elif is_code and kind in WIND_KINDS and told.says("other", "sea") and not told.says("wind"):
        kind = ""
    return replace(
        heading,
        kind=kind,
        statistic=told.statistic
        if is_code and told.statistic
        else heading.statistic or told.statistic,
        unit=heading.unit or told.unit,
        height=heading.height or told.height,
        # In a sentence, "to" seldom says where the wind blows.
        words=heading.words | (told.words - {"to"}),
    )


def _evidence() -> frozenset[str]:
    return words("wind", "speed", "gust", "direction")


def _wind_kind(heading: Heading) -> str:
    """Beside words that we do not know, only the wind's own name or a unit is evidence."""
    if "coded" in heading.words:
        return "coded"
    if heading.says("other", "sea", "sound", "identifier") or _is_time_of_wind(heading):
        return ""
    has_unknown = any(len(word) > 1 for word in heading.words - known_words())
    names_wind = heading.says("wind", "gust")
    if has_unknown and not names_wind:
        heading = replace(heading, words=heading.words - words("ambiguous"))
    is_whole_wind = heading.says("direction", "degrees", "highest", "gust", "mean")
    for component in "uv":
        if heading.says(component) and not is_whole_wind:
            return component
    has_speed = heading.says("speed", "gust", "v")  # V max
    if heading.says("direction") and not (heading.unit and heading.says("speed")):
        return "direction" if names_wind or heading.says("degrees") or not has_unknown else ""
    if heading.says("degrees") and not heading.unit:
        is_bare = heading.words <= words("degrees") | {"n"} | words("n", section="compass")
        return "direction" if names_wind or is_bare else ""
    is_speed_unit = heading.unit and not heading.says("date", "clock")  # "time (ms)"
    if not (has_speed or names_wind or is_speed_unit):
        return ""
    if has_unknown and has_speed + names_wind + bool(heading.unit) < 2:
        return DOUBTFUL
    return "speed" if has_speed or heading.unit else "wind"


def _is_time_of_wind(heading: Heading) -> bool:
    """True for "time of the gust", but not for "mean speed in the hour"."""
    is_quantity = heading.unit or heading.says("direction") or _statistic(heading) == "mean"
    return heading.says("date", "clock", "hour") and not is_quantity


def _other_kind(heading: Heading) -> str:
    if heading.says("gust", "highest", "not_identity", "wind"):
        return ""
    if plain(heading.name) in ("mm", "dd"):
        return plain(heading.name)  # a month or a minute, a day or a direction: its neighbours tell
    for kind in CALENDAR:
        if heading.says(kind) and heading.words <= words(kind, "zone") | {"mm"}:
            return kind
    for kind in (*_LABELS, "value"):
        if heading.says(kind) and not heading.says("other", "sea"):
            return kind
    return "date" if heading.words and heading.words <= words("zone") else ""


def _statistic(heading: Heading) -> str:
    if heading.says("gust"):
        return "gust"
    if heading.says("highest"):
        return "peak" if heading.says("mean") else "gust"
    if heading.says("vector"):
        return "vector"
    return "mean" if heading.says("mean") else ""
