"""What a column holds, judged from its heading."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .heights import height_in
from .spelling import plain
from .units import BEAUFORT, split_unit


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


WIND = _words("wind winds vento venti vent viento")
_SPEED = _words(
    "speed speeds spd wspd wsp wdsp ws vel velocita velocit velocity intensita intensit intensity "
    "int vv ff vitesse velocidad geschwindigkeit windgeschwindigkeit forza force"
)
_GUST = _words("gust gusts raffica raffiche raff rafale racha boe gst")
_DIRECTION = _words(
    "direction directions dir direz direzione wdir wd drct dv provenienza bearing heading "
    "richtung windrichtung direccion settore sector"
)
_DEGREES = _words("deg degree degrees degt gradi °")
_HIGHEST = _words("max maximum massima massimo hi high highest peak picco fastest")
_MEAN = _words("mean avg average ave media medio med sustained")
_SEA = _words("wave waves onda onde ondoso swell current currents corrente")
SUBJECTS = WIND | _SEA  # each has a speed or a direction
_OTHER = _SEA | _words(
    "sound suono ship boat vessel "
    "chill run percorso filato samp tx std stdev stddev dev deviation deviazione sd sigma "
    "min minimum minima minimo low quality qualita qc flag flags attributes status validita "
    "code stress temp temperature temperatura rain pioggia precipitation radiation radiazione "
    "vertical verticale apparent cloud water acqua count"
)
QUALIFIERS = WIND | _GUST | _HIGHEST | _MEAN | _OTHER | _SPEED | _DIRECTION
_COMPONENTS = {
    "u": _words("u uwnd ugrd uas eastward zonal zonale"),
    "v": _words("v vwnd vgrd vas northward meridional meridionale"),
}
_STAMPS = {
    "date": _words("date data datetime timestamp dataora datum fecha dt istante"),
    "clock": _words("time ora orario hhmm hrmn hhmn heure zeit hora tempo"),
    "yearday": _words("doy"),
}
_ZONES = _words("utc gmt cet lst local locale solare")
_CALENDAR = {
    "year": _words("year yyyy yy yr anno aaaa jahr annee"),
    "month": _words("month mo mese monat mois"),
    "day": _words("day dy giorno gg tag jour"),
    "hour": _words("hour hh hr ore stunde"),
    "minute": _words("minute minutes minuto minuti min mn mi"),
}
_PLACES = {
    "station": _words("station stations stazione staz site sito location localita estacion"),
    "latitude": _words("lat latitude latitudine"),
    "longitude": _words("lon lng long longitude longitudine"),
    "unit": _words("unit units unita um udm"),
    "parameter": _words("parameter parametro variable variabile grandezza element sensore"),
    "value": _words("value valore misura"),
}
_NOT_IDENTITY = _words("pressure pressione height elevation quota altitude level zone")
_RUN_TOGETHER = re.compile(r"(wind|vento|speed|direction|direzione|gust|velocita)")
_DURATION = re.compile(r"\d+[ -]*(min[a-z]*|sec[a-z]*|h|hours?)\b")
TIME_KINDS = (*_STAMPS, *_CALENDAR)


@dataclass(frozen=True)
class Heading:
    column: int
    name: str  # as the file has it
    kind: str = ""  # speed, direction, u, v, coded, wind (either), or a key of the tables above
    statistic: str = "mean"  # mean, peak (the highest of several means), gust or vector
    unit: str | None = None
    height: float | None = None  # m
    words: frozenset[str] = frozenset()


def read_heading(column: int, name: str, meaning: str) -> Heading:
    """`meaning` is the name with its codes spelled out, and any further heading rows."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", meaning)
    unit, text = split_unit(spaced)
    text = _DURATION.sub(" ", text)
    words = frozenset(re.findall(r"[a-z]+|°", _RUN_TOGETHER.sub(r" \1 ", text)))
    kind = _wind_kind(words, unit) or _other_kind(words, plain(name))
    if unit is None and words & {"forza", "force"}:
        unit = BEAUFORT
    return Heading(column, name, kind, _statistic(words), unit, _height(text, kind), words)


def _wind_kind(words: frozenset[str], unit: str | None) -> str:
    when = _STAMPS["clock"] | {"date", "timestamp"}
    if words & _OTHER or (words & when and not unit):
        return ""
    if "coded" in words:
        return "coded"
    for component, spellings in _COMPONENTS.items():
        if words & spellings and not words & (_DIRECTION | _HIGHEST | _MEAN | _DEGREES):
            return component
    if (words & _DIRECTION and not unit) or (words & (WIND | _GUST) and words & _DEGREES):
        return "direction"
    if words & (_SPEED | _GUST) or (unit and words <= QUALIFIERS | {"in", "v", "valore", "value"}):
        return "speed"
    if words & WIND:
        return "speed" if unit else "wind"
    return "direction" if words & _DEGREES and words <= _DEGREES | {"n", "nord"} else ""


def _other_kind(words: frozenset[str], name: str) -> str:
    if words & (_GUST | _HIGHEST | _NOT_IDENTITY | WIND):
        return ""
    if name in ("mm", "dd"):
        return name  # a month or a minute, a day or a direction: its neighbours tell
    if words <= _CALENDAR["minute"] | {"mm"} and words - {"mm"}:
        return "minute"
    for kind in ("year", "month", "day", "hour"):
        if words & _CALENDAR[kind] and words <= _CALENDAR[kind] | _ZONES:
            return kind
    for kind, spellings in {**_STAMPS, **_PLACES}.items():
        if words & spellings and not words & (_OTHER - {"code"}):
            return kind
    return "date" if words and words <= _ZONES else ""


def _statistic(words: frozenset[str]) -> str:
    if words & _GUST:
        return "gust"
    if words & _HIGHEST:
        return "peak" if words & _MEAN else "gust"
    return "vector" if words & {"vector", "vettoriale"} else "mean"


def _height(text: str, kind: str) -> float | None:
    bare = re.search(r"^(?:[uv]|ws|wd|wspd|wdir) ?(\d{2,3})\b|^(\d{2,3})[uv]\b", text)
    if bare and kind in ("u", "v", "speed", "direction"):
        return float(bare[1] or bare[2])
    return height_in(text)
