"""Where a record's headings are, and what they say with their unit rows and legend."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ..text_table import Table, is_spaced
from .compass import compass_bearings
from .headings import QUALIFIERS, SUBJECTS, TIME_KINDS, Heading, read_heading
from .log import Log, NoWindError, listed
from .options import WindOptions
from .services import Service, identify_service, spell_out
from .spelling import plain
from .units import split_unit

_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d.,:/ TZ+-]*|.*\d:\d\d.*|\d+[ -][A-Za-z]{3,}[ -]\d+")
# A spreadsheet's error cells begin with "#" too.
COMMENT = re.compile(r"\s*(//|#(?!#|DIV/|N/[AD]|VALUE!|VALORE!|R[EI]F!|NUM!|N[AO]ME\?))")
_DATE = re.compile(r"(?<![\d.,])\d{1,4}([-/.])(\d\d?|[A-Za-z]{3})\1\d{2,4}(?!\d)")
_CLOCK = re.compile(r"^\d\d?:\d\d")
_SEARCHED_ROWS = 300
_SEARCHED_COLUMNS = 500


@dataclass(frozen=True)
class Header:
    headings: tuple[Heading, ...]  # one for each column
    first_row: int  # of the readings
    titles: tuple[str, ...]  # the lines above them, but for a legend of other columns
    service: Service | None

    def of_kind(self, *kinds: str) -> list[Heading]:
        return [heading for heading in self.headings if heading.kind in kinds]

    @property
    def names(self) -> list[str]:
        return [heading.name for heading in self.headings]

    def find(self, file: str, wanted: str) -> Heading:
        """The column that the user named or numbered."""
        for same in (str.strip, plain, lambda text: plain(re.split(r"[(\[]", text)[0])):
            for heading in self.headings:
                if same(heading.name) == same(wanted):
                    return heading
        if wanted.strip().isdecimal() and 1 <= int(wanted) <= len(self.headings):
            return self.headings[int(wanted) - 1]
        raise NoWindError(
            tr(
                '{file} has no column "{column}". Its columns are: {columns}.',
                file=file,
                column=wanted,
                columns=listed(self.names, 40),
            )
        )

    def find_all(self, file: str, wanted: str) -> list[Heading]:
        """The columns of a choice such as "date + hour"."""
        if wanted in self.names:
            return [self.find(file, wanted)]
        return [self.find(file, part) for part in wanted.split(" + " if " + " in wanted else "+")]


def read_header(table: Table, options: WindOptions, log: Log) -> Header:
    rows = [_tidy_spaced(row) for row in table.head] if is_spaced(table) else table.head
    figures = [index for index, row in enumerate(rows) if _has_figures(row)]
    if not figures:
        raise NoWindError(tr("{file} holds no readings. Export it again.", file=table.name))
    line = _header_line(rows, figures) if options.header is None else options.header
    log.choose("header", table.name, line)
    below = [index for index in figures if index >= line]
    if line < 0 or not below:
        raise MoorCheckError(
            tr("{file} has no readings below line {line}.", file=table.name, line=line)
        )
    first = below[0]
    if line == 0:
        width = max(len(rows[index]) for index in below[len(below) // 2 :])
        numbered = [Heading(column, str(column + 1)) for column in range(width)]
        titles = tuple(" ".join(row) for row in rows[:first])
        return Header(tuple(_with_times(numbered, rows[first:])), first, titles, None)
    above = [rows[index] for index in figures if index < line]
    if sum(len(row) == len(rows[first]) and _is_all_figures(row) for row in above) > 1:
        log.warn(
            tr(
                "{file} has rows of figures above its headings on line {line}. They are not read.",
                file=table.name,
                line=line,
            )
        )
    return _describe(rows, line - 1, first, is_spaced(table))


def _header_line(rows: list[list[str]], figures: list[int]) -> int:
    """The line that best names a record's columns, or else the last above the figures."""
    best, best_rank = 0, (0, False, 0)
    for index, row in enumerate(rows[: min(_SEARCHED_ROWS, figures[-1])]):
        if not any(row) or 2 * _count_figures(row) >= sum(map(bool, row)):
            continue
        first = next(figure for figure in figures if figure > index)
        score = _score(_classify(row[:_SEARCHED_COLUMNS]))
        fits = len(row) == len(rows[first])
        rank = (score + 2 * fits, fits, index - first)
        if score and rank > best_rank:
            best, best_rank = index + 1, rank
    if best:
        return best
    above = [i for i in range(figures[0]) if len(rows[i]) == len(rows[figures[0]]) and all(rows[i])]
    return above[-1] + 1 if above else 0


def _score(headings: list[Heading]) -> int:
    """How much a row says of a wind record. A row of bare units says less than one of names."""
    kinds = {heading.kind for heading in headings}
    return (
        2 * bool(kinds & {"speed", "u", "coded", "value"})
        + 2 * bool(kinds & {"direction", "v", "coded", "parameter"})
        + bool(kinds & set(TIME_KINDS))
        + any(heading.kind in ("speed", "u") and heading.words for heading in headings)
    )


def _describe(rows: list[list[str]], index: int, first: int, spaced: bool) -> Header:
    names = [name.lstrip("# ") for name in rows[index]]
    service = identify_service(names)
    lines = [" ".join(filter(None, row)).lstrip("# ") for row in rows[:index]]
    beneath = [row for row in rows[index + 1 : first] if any(row) and row != rows[index]]
    aligned = [row for row in beneath if len(row) == len(names) or not spaced]
    above = rows[index - 1] if index and len(rows[index - 1]) == len(names) else []
    legends = {name: line for name in names for line in lines if _explains(line, name)}
    headings = []
    for heading in _classify(names):
        column, name = heading.column, heading.name
        prefix = _prefix(above, heading) if above else ""
        extras = [row[column] for row in aligned if column < len(row)]
        fuller = read_heading(column, name, " ".join([prefix, spell_out(name, service), *extras]))
        if heading.kind in ("", "wind", "speed", "direction", "u", "v") and plain(name) != "dd":
            heading = replace(fuller, name=f"{prefix} {name}".strip())
        if name in legends:
            told = read_heading(column, name, legends[name])
            unit, height = heading.unit or told.unit, heading.height or told.height
            heading = replace(heading, unit=unit, height=height)
        headings.append(_by_content(heading, rows[first:]))
    titles = [line for line in lines if line not in legends.values()]
    titles += [" ".join(row) for row in beneath if row not in aligned or sum(map(bool, row)) == 1]
    return Header(_named_apart(_with_times(headings, rows[first:])), first, tuple(titles), service)


def _classify(names: Sequence[str]) -> list[Heading]:
    service = identify_service(names)
    headings: list[Heading] = []
    for column, name in enumerate(names):
        heading = read_heading(column, name, spell_out(name, service))
        before = {earlier.kind for earlier in headings}
        if heading.kind == "mm":
            heading = replace(heading, kind=_month_or_minute(before))
        elif heading.kind == "dd":
            beside = names[max(0, column - 1) : column + 2]
            heading = replace(heading, kind=_day_or_direction(before, beside))
        headings.append(heading)
    if any(heading.kind == "u" for heading in headings):
        return headings
    # With no u beside it, V is velocity.
    return [replace(h, kind="speed") if h.kind == "v" and h.words == {"v"} else h for h in headings]


def _month_or_minute(kinds_before: set[str]) -> str:
    if not kinds_before & {"month", "date"}:
        return "month"
    return "minute" if "hour" in kinds_before else ""


def _day_or_direction(kinds_before: set[str], names_beside: Sequence[str]) -> str:
    beside_month = any(plain(name) in ("mm", "mo", "month") for name in names_beside)
    return "day" if beside_month and not kinds_before & {"day", "hour"} else "direction"


def _by_content(heading: Heading, rows: list[list[str]]) -> Heading:
    """A column called just "wind" holds directions if it holds compass points."""
    if heading.kind != "wind":
        return heading
    cells = [row[heading.column] for row in rows if heading.column < len(row)]
    has_points = np.isfinite(compass_bearings(cells)).any()
    return replace(heading, kind="direction" if has_points else "speed")


def _with_times(headings: list[Heading], rows: list[list[str]]) -> list[Heading]:
    """Where no heading names the date, a column of dates gives it, and one of times the hour."""

    def first_with(pattern: re.Pattern[str], kinds: tuple[str, ...]) -> Heading | None:
        for heading in (h for h in headings[:_SEARCHED_COLUMNS] if h.kind in kinds):
            cells = [row[heading.column] for row in rows[:20] if heading.column < len(row)]
            if 2 * sum(pattern.search(cell) is not None for cell in cells) > len(cells):
                return heading
        return None

    date = first_with(_DATE, ("", *TIME_KINDS))
    if date is None or date.kind or any(h.kind in ("date", "year") for h in headings):
        return headings
    kinds = {date: "date", first_with(_CLOCK, ("", "clock")): "clock"}
    return [replace(heading, kind=kinds.get(heading, heading.kind)) for heading in headings]


def _named_apart(headings: list[Heading]) -> tuple[Heading, ...]:
    """Number the columns that have no name, or share one."""
    names = [heading.name for heading in headings]
    return tuple(
        heading
        if heading.name and names.count(heading.name) == 1
        else replace(heading, name=f"{heading.name} #{heading.column + 1}".lstrip(" #"))
        for heading in headings
    )


def _tidy_spaced(row: list[str]) -> list[str]:
    """Between blanks, "#" is no column, and a unit in brackets belongs to the word before."""
    cells: list[str] = []
    for cell in row[1:] if row[:1] == ["#"] else row:
        is_open = bool(cells) and re.search(r"[(\[][^)\]]*$", cells[-1])
        if is_open or (cells and cell[:1] in ("(", "[") and cells[-1][-1:].isalnum()):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell)
    return cells


def _explains(line: str, name: str) -> bool:
    return bool(name) and re.match(rf"{re.escape(name)}\s*[=:\s]\s*\S", line) is not None


def _prefix(above: list[str], heading: Heading) -> str:
    """What the row above adds. A merged cell such as Wind or Current covers those after it."""
    cell = above[heading.column]
    if not cell and heading.kind in ("speed", "direction") and not heading.words & SUBJECTS:
        merged = next(filter(None, reversed(above[: heading.column])), "")
        return merged if plain(merged) in SUBJECTS else ""
    return cell if _qualifies(cell) else ""


def _qualifies(cell: str) -> bool:
    """True for the upper half of a heading on two rows, such as Hi above Speed."""
    words = set(re.findall("[a-z]+", split_unit(cell)[1]))
    return words <= QUALIFIERS and not _FIGURE.fullmatch(cell)


def _count_figures(row: Sequence[str]) -> int:
    return sum(_FIGURE.fullmatch(cell.lstrip("'")) is not None for cell in row)


def _has_figures(row: Sequence[str]) -> bool:
    return sum(map(bool, row)) > 1 and _count_figures(row) > 0 and not COMMENT.match(row[0])


def _is_all_figures(row: Sequence[str]) -> bool:
    return _count_figures(row) == sum(map(bool, row))
