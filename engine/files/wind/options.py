"""What the user may override in a wind import, and the account of what was done."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ...errors import MoorCheckError
from ...language import tr
from ...notes import ASSUMPTION, WARNING, Note

ALL = "all"  # as a station, pools them; among drop_peaks, stands for every suspect
DECIMAL_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class WindOptions:
    """None leaves a choice to the reader. A column is its heading, or its number from 1."""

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


@dataclass(frozen=True)
class Choice:
    """What was taken for one option. Each candidate can be given back in WindOptions."""

    by_file: dict[str, Any]  # None where the reader could not choose
    candidates: tuple[Any, ...]

    @property
    def value(self) -> Any:
        """That of the first file."""
        return next(iter(self.by_file.values()))


class WindChoiceError(MoorCheckError):
    """A refused import, with the choices made so far, so that a form can offer others."""

    def __init__(self, message: str, choices: dict[str, Choice]) -> None:
        super().__init__(message)
        self.choices = choices


class NoWindError(MoorCheckError):
    """A table in which no wind was recognised, as against a damaged wind table."""


@dataclass
class Log:
    notes: list[Note] = field(default_factory=list)
    choices: dict[str, Choice] = field(default_factory=dict)
    dropped: Counter[str] = field(default_factory=Counter)  # translated reason: rows

    def warn(self, text: str) -> None:
        self.notes.append(Note(WARNING, text))

    def assume(self, text: str) -> None:
        self.notes.append(Note(ASSUMPTION, text))

    def choose(self, option: str, file: str, value: Any, candidates: Iterable[Any] = ()) -> None:
        before = self.choices.get(option, Choice({}, ()))
        offered = dict.fromkeys([*before.candidates, *candidates, value])
        offered.pop(None, None)
        self.choices[option] = Choice({**before.by_file, file: value}, tuple(offered))

    def drop(self, reason: str, rows: int) -> None:
        if rows:
            self.dropped[reason] += int(rows)

    def absorb(self, other: Log) -> None:
        self.notes += other.notes
        self.dropped.update(other.dropped)
        for option, choice in other.choices.items():
            for file, value in choice.by_file.items():
                self.choose(option, file, value, choice.candidates)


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


def listed(items: Iterable[object], limit: int = 12) -> str:
    """Items for a message, cut short if they are many."""
    texts = [str(item) for item in items]
    return ", ".join(texts[:limit]) + (", …" if len(texts) > limit else "")
