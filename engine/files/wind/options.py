"""What the user may override in a wind import."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ...errors import MoorCheckError
from ...language import tr

ALL = "all"  # as a station, pools them; among drop_peaks, stands for every suspect
DECIMAL_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class WindOptions:
    """None leaves a choice to the reader. A column is its heading, or its number from 1.

    A speed or direction given as "FILE:COLUMN" applies to that file alone.
    """

    unit: str | None = None  # a key of units.UNITS, or another spelling of it
    speed: str | None = None  # a column, or two components as "u10 + v10"
    direction: str | None = None  # a column
    angles: str | None = None  # degrees, tens, radians, or towards (degrees, blowing to)
    time: str | None = None  # a column, or several as "date + hour"
    date_order: str | None = None  # dmy, mdy or ymd
    station: str | None = None
    height: float | None = None  # m; of the instrument, where the file does not say
    sheet: str | None = None
    header: int | None = None  # the line of the headings, or 0 if there are none
    encoding: str | None = None
    separator: str | None = None  # tab, semicolon, bar, comma, space, or the character
    decimal: str | None = None  # point or comma, or the character
    missing: tuple[str, ...] = ()  # further marks of a missing value
    drop_peaks: tuple[str, ...] = ()  # the `when` of each suspect to drop, or "all"
    drop_above: float | None = None  # m/s
    sectors: int | None = None  # of the rose made from a record
    years: float | None = None  # the length of a record that has no dates, or of a table's


def one_of(option: str, value: str, allowed: Iterable[str]) -> str:
    if value.lower() not in allowed:
        raise MoorCheckError(
            tr(
                'The wind option {option} is "{value}", but must be one of: {choices}.',
                option=option,
                value=value,
                choices=", ".join(allowed),
            )
        )
    return value.lower()


def name_of(character: str, names: dict[str, str]) -> str:
    """A separator or decimal mark by its name, if it has one."""
    return next((name for name, named in names.items() if named == character), character)
