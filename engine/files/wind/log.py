"""The account of a wind import: what was chosen, dropped and assumed, or why it was refused."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ...errors import MoorCheckError
from ...notes import ASSUMPTION, WARNING, Note

MOST_LISTED = 12  # items in a message


@dataclass(frozen=True)
class Choice:
    """What was taken for one option. Each candidate can be given back in WindOptions."""

    by_file: dict[str, Any]  # None where the reader could not choose
    candidates: tuple[Any, ...]

    @property
    def value(self) -> Any:
        """That of the first file that has one."""
        return next((value for value in self.by_file.values() if value is not None), None)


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
    columns: dict[str, str] = field(
        default_factory=dict
    )  # of a file that lacks one, for a question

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
        self.columns.update(other.columns)
        for option, choice in other.choices.items():
            for file, value in choice.by_file.items():
                self.choose(option, file, value, choice.candidates)


def listed(items: Iterable[object], limit: int = MOST_LISTED) -> str:
    """Items for a message, cut short if they are many."""
    texts = [str(item) for item in items]
    return ", ".join(texts[:limit]) + (", …" if len(texts) > limit else "")
