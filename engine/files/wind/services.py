"""The column codes of weather services, spelled out as headings that the reader knows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from .spelling import plain

_MEAN, _PEAK, _GUST = "wind speed", "max mean wind speed", "wind gust"
_FROM, _PEAK_FROM, _GUST_FROM = "wind direction", "max mean wind direction", "gust direction"


class Service(NamedTuple):
    name: str
    marks: frozenset[str]  # headings that together identify its files
    unit: str
    codes: dict[str, str]


_SERVICES = (
    Service("KNMI", frozenset({"stn", "yyyymmdd"}), "0.1m/s", {"fg": _MEAN, "fh": _MEAN}),
    Service(
        "DWD",
        frozenset({"mess datum"}),
        "m/s",
        {"f": _MEAN, "fm": _MEAN, "d": _FROM, "fx 10": _GUST, "dx 10": _GUST_FROM},
    ),
    Service(
        "Météo-France",
        frozenset({"num poste"}),
        "m/s",
        {"ff2": f"{_MEAN} 2 m", "dd2": f"{_FROM} 2 m", "u": "humidity"},
    ),
    Service("Meteostat", frozenset({"wspd", "wdir", "wpgt"}), "km/h", {}),
    Service("NDBC", frozenset({"spd", "gdr", "gsp"}), "m/s", {}),
    Service("NDBC", frozenset({"wspd", "gst", "wvht"}), "m/s", {}),
    Service("IEM", frozenset({"sknt", "drct"}), "kn", {}),
)

# Codes that mean the same in whichever file they stand.
_CODES = {
    r"ff( 10)?|ffm|awnd|vv|vvm|vmed|vmedia": _MEAN,
    r"fhx|fxy|wsf[12m]|mxspd|ff max": _PEAK,
    r"fx|fxx|fxi|fxi3s|wsf[5gi]|gst|gsp|wpgt|i10fg|fg10|raf10|rafper|vmax|vvmax": _GUST,
    r"dd 10|ddd|ddvec|drct|dv|dvp": _FROM,
    r"dxy|wdf[12m]": _PEAK_FROM,
    r"dxi|dxi3s|wdf[5gi]|gdr": _GUST_FROM,
    r"fhvec": f"vector {_MEAN}",
    r"sknt": f"{_MEAN} kn",
    r"sped": f"{_MEAN} mph",
    r"si10|10si": f"{_MEAN} 10 m",
    r"f(kl|ve)010[zhd]0": f"{_MEAN} m/s",
    r"fkl010[zhd][13]": f"{_GUST} m/s",
    r"fu3010[zhd]0": f"{_MEAN} km/h",
    r"fu3010[zhd][13]": f"{_GUST} km/h",
    r"dkl010[zhd]0": _FROM,
    r"wnd|metar": "coded",
    r"stn|num poste|numer sta": "station",
    r"valid|mess datum|(yyyy|aaaa)mm(dd|jj|gg)(hh(mm|mn)?)?": "date",
}


def identify_service(headings: Sequence[str]) -> Service | None:
    names = {_code(heading) for heading in headings}
    return next((service for service in _SERVICES if service.marks <= names), None)


def spell_out(heading: str, service: Service | None) -> str:
    """The heading with a service's code in words. Any other comes back as it is."""
    code = _code(heading)
    brackets = "".join(re.findall(r"[(\[].*", heading))
    if service and code in service.codes:
        return f"{service.codes[code]} {brackets}"
    for pattern, words in _CODES.items():
        if re.fullmatch(pattern, code):
            return f"{words} {brackets}"
    return heading


def _code(heading: str) -> str:
    return plain(re.split(r"[(\[]", heading)[0]).lstrip("# ")
