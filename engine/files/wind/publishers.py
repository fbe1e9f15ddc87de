"""Which publisher of publishers.ini a file comes from, and what its codes mean."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...language import tr, translatable
from .log import Log
from .spelling import plain
from .vocabulary import entries, read_ini

_CAUTIONS = {
    "typical_year": translatable(
        "{file} is a typical year ({publisher}), made of ordinary months. It has no rare storms, "
        "so a design wind from it is too low. Use a measured record, or a code's wind."
    ),
    "model": translatable(
        "{file} has the columns of a weather model ({publisher}). A model averages over many "
        "kilometres, and tends to miss the peaks of storms. Compare it with the code's wind."
    ),
}


class Publisher(NamedTuple):
    """publishers.ini explains the fields."""

    name: str
    marks: list[set[str]]
    first_line: str
    last_title: str
    columns: dict[int, str]  # from 0
    unit: str | None
    caution: str
    codes: list[tuple[re.Pattern[str], str]]


def publisher_by_headings(headings: Sequence[str]) -> Publisher | None:
    codes = {_code(heading) for heading in headings}
    return next((p for p in _publishers().values() if any(m <= codes for m in p.marks)), None)


def publisher_by_titles(first_cells: Sequence[str]) -> Publisher | None:
    """For a format with no headings. `first_cells` has one for each line."""
    for publisher in _publishers().values():
        begins = publisher.first_line and publisher.first_line == first_cells[0]
        if begins and publisher.last_title in first_cells:
            return publisher
    return None


def spell_out(heading: str, publisher: Publisher | None) -> str:
    """The heading, after the words for it if it is a known code."""
    codes = [*(publisher.codes if publisher else ()), *_publishers()["any"].codes]
    code = _code(heading)
    return next((f"{told} {heading}" for known, told in codes if known.fullmatch(code)), heading)


def note_caution(file: str, publisher: Publisher | None, log: Log) -> None:
    if publisher and publisher.caution:
        log.warn(tr(_CAUTIONS[publisher.caution], file=file, publisher=publisher.name))


def _code(heading: str) -> str:
    return plain(re.split(r"[(\[]", heading)[0]).lstrip("# ")


@cache
def _publishers() -> dict[str, Publisher]:
    known = read_ini(Path(__file__).with_suffix(".ini"))
    publishers = {}
    for name in known.sections():
        facts = known[name]
        columns = (entry.split(" ", 1) for entry in entries(facts.get("columns", "")))
        codes = (line.split(": ") for line in facts.get("codes", "").splitlines() if line)
        publishers[name] = Publisher(
            name=name,
            marks=[set(entries(marks)) for marks in facts.get("marks", "").split("|") if marks],
            first_line=facts.get("first_line", ""),
            last_title=facts.get("last_title", ""),
            columns={int(number) - 1: heading for number, heading in columns},
            unit=facts.get("unit"),
            caution=facts.get("caution", ""),
            codes=[(re.compile(pattern), meaning) for pattern, meaning in codes],
        )
    return publishers
