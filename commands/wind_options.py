"""The overrides of what is detected in wind files, for every verb that reads them."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from ..engine.language import tr, translatable

if TYPE_CHECKING:
    from ..engine.files.wind import WindOptions

_COLUMN = {"metavar": "COLUMN"}
_OVERRIDES: dict[str, tuple[str, dict[str, Any]]] = {
    "unit": (translatable("m/s, kn, km/h, mph, 0.1m/s, 0.1kn or beaufort"), {"metavar": "U"}),
    "speed": (translatable('the speed\'s heading or number, or two components: "u + v"'), _COLUMN),
    "direction": (
        translatable("the direction's heading or number; FILE:COLUMN for one file"),
        _COLUMN,
    ),
    "angles": (translatable("degrees, tens, radians, or towards"), {"metavar": "KIND"}),
    "time": (translatable('the time\'s heading or number, or several: "date + hour"'), _COLUMN),
    "date_order": (translatable("dmy, mdy or ymd"), {"metavar": "ORDER"}),
    "station": (
        translatable('one of several stations, "all", or a grid\'s "LAT LON"'),
        {"metavar": "NAME"},
    ),
    "height": (translatable("the instrument's height in metres"), {"metavar": "M"}),
    "sheet": (translatable("the one sheet to read in a workbook"), {"metavar": "NAME"}),
    "header": (translatable("the line of the headings, or 0 for none"), {"metavar": "LINE"}),
    "encoding": (translatable("such as utf-8, utf-16 or cp1252"), {"metavar": "NAME"}),
    "separator": (translatable("tab, semicolon, bar, comma or space"), {"metavar": "NAME"}),
    "decimal": (translatable("point or comma"), {"metavar": "NAME"}),
    "missing": (
        translatable("a further mark of a missing value; repeatable"),
        {"metavar": "MARK", "action": "append"},
    ),
    "drop_peaks": (
        translatable('drop the suspected false peak at this time, or "all"; repeatable'),
        {"metavar": "WHEN", "action": "append"},
    ),
    "drop_above": (translatable("drop readings above this speed in m/s"), {"metavar": "SPEED"}),
    "sectors": (translatable("sectors in a record's rose; usually 16"), {"metavar": "N"}),
    "years": (translatable("the length of a table's or undated record"), {"metavar": "YEARS"}),
}


def add_wind_options(parser: argparse.ArgumentParser, prefix: str = "wind-") -> None:
    """The overrides of a wind import, as --wind-unit and so on. The caller adds --wind."""
    group = parser.add_argument_group(tr("overrides of what is detected in wind files"))
    for name, (text, keywords) in _OVERRIDES.items():
        flag = f"--{prefix}{name.replace('_', '-')}"
        group.add_argument(flag, dest=f"wind_{name}", help=tr(text), **keywords)


def wind_options(args: argparse.Namespace) -> WindOptions:
    from ..engine.files.wind import WindOptions

    given = {name: getattr(args, f"wind_{name}") for name in _OVERRIDES}
    values: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in given.items()
        if value is not None
    }
    return WindOptions(**values)
