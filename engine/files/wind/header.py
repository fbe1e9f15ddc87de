"""Where a record's headings are, and what they say with their unit rows and legend."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ..text.text_table import Table, is_spaced
from .compass import compass_bearings
from .headings import DOUBTFUL, TIME_KINDS, WIND_KINDS, Heading, read_heading, with_legend
from .log import Log, NoWindError, listed
from .options import WindOptions
from .publishers import Publisher, publisher_by_headings, publisher_by_titles, spell_out
from .spelling import plain
from .units import split_unit
from .vocabulary import words, words_in

_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d.,:/ TZ+-]*|.*\d:\d\d.*|\d+[ -][A-Za-z]{3,}[ -]\d+")
# A spreadsheet's error cells begin with "#" too.
COMMENT = re.compile(r"\s*(//|#(?!#|DIV/|N/[AD]|VALUE!|VALORE!|R[EI]F!|NUM!|N[AO]ME\?))")
# A legend's line begins with a heading, which ends at a sign, a gap, or else its first blank.
_LEGEND_FORMS = (r"(.+?)(?:\s*[=:\t]| - | {2})\W*(\w.*)", r"(\S+)\s+(\S.*)")
_SEARCHED_ROWS = 300
_SEARCHED_COLUMNS = 500


@dataclass(frozen=True)
class Header:
    headings: tuple[Heading, ...]  # one for each column
    first_row: int  # of the readings
    titles: tuple[str, ...]  # the lines above them, but for a legend of other columns
    publisher: Publisher | None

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
    first_cells = [row[0] if row else "" for row in rows]
    publisher = None if options.header else publisher_by_titles(first_cells)
    if publisher:
        return _fixed_header(publisher, rows, first_cells.index(publisher.last_title) + 1)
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
        return Header(tuple(numbered), first, titles, None)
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


def _fixed_header(publisher: Publisher, rows: list[list[str]], first: int) -> Header:
    width = max([max(publisher.columns) + 1, *map(len, rows[first : first + 1])])
    names = [publisher.columns.get(column, str(column + 1)) for column in range(width)]
    return Header(tuple(_classify(names, {})), first, (), publisher)


def _header_line(rows: list[list[str]], figures: list[int]) -> int:
    """The line that best names a record's columns, or else the last above the figures."""
    best, best_rank = 0, (0, False, 0)
    legend: dict[str, str] = {}
    for index, row in enumerate(rows[: min(_SEARCHED_ROWS, figures[-1])]):
        if any(row) and 2 * _count_figures(row) < sum(map(bool, row)):
            first = next(figure for figure in figures if figure > index)
            score = _score(_classify(row[:_SEARCHED_COLUMNS], legend))
            fits = len(row) == len(rows[first])
            rank = (score + 2 * fits, fits, index - first)
            if score and rank > best_rank:
                best, best_rank = index + 1, rank
        legend.update(_legend_in(row))
    if best:
        return best
    above = [i for i in range(figures[0]) if len(rows[i]) == len(rows[figures[0]]) and all(rows[i])]
    return above[-1] + 1 if above else 0


def _legend_in(row: list[str]) -> dict[str, str]:
    """What a line would explain if it were a legend, by plain heading."""
    line = "\t".join(filter(None, row)).lstrip("#/* \t")
    entries = re.split(r"[\t;,] ?(?=[^\W\d]\w* ?=)", line)  # as in "FF = speed; DD = direction"
    found = (re.fullmatch(form, entry) for entry in entries for form in _LEGEND_FORMS)
    return {plain(each[1]): each[2] for each in found if each}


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
    publisher = publisher_by_headings(names)
    beneath = [row for row in rows[index + 1 : first] if any(row) and row != rows[index]]
    aligned = [row for row in beneath if len(row) == len(names) or not spaced]
    aligned = [row for row in aligned if sum(map(bool, row)) > 1 or not row[0]]
    above = rows[index - 1] if index and len(rows[index - 1]) == len(names) else []
    legend, titles, plain_names = {}, [], set(map(plain, names))
    for row in [*rows[:index], *(row for row in beneath if row not in aligned)]:
        told = {name: text for name, text in _legend_in(row).items() if name in plain_names}
        if told and not (row is above and all(map(_qualifies, row))):
            legend.update(told)
        else:
            titles.append(" ".join(filter(None, row)).lstrip("# "))
    headings = []
    for heading in _classify(names, {}):
        column, name = heading.column, heading.name
        if heading.kind in ("", DOUBTFUL, *WIND_KINDS) and plain(name) != "dd":
            prefix = _prefix(above, heading) if above else ""
            extras = [row[column] for row in aligned if column < len(row)]
            meaning = " ".join([prefix, spell_out(name, publisher), *extras])
            heading = read_heading(column, f"{prefix} {name}".strip(), meaning)
        if plain(name) in legend:
            heading = with_legend(heading, legend[plain(name)])
        headings.append(_by_content(heading, rows[first:]))
    return Header(_named_apart(_by_neighbours(headings)), first, tuple(titles), publisher)


def _classify(names: Sequence[str], legend: Mapping[str, str]) -> list[Heading]:
    publisher = publisher_by_headings(names)
    headings: list[Heading] = []
    for column, name in enumerate(names):
        heading = read_heading(column, name, spell_out(name, publisher))
        before = {earlier.kind for earlier in headings}
        if heading.kind == "mm":
            heading = replace(heading, kind=_month_or_minute(before))
        elif heading.kind == "dd":
            beside = names[max(0, column - 1) : column + 2]
            heading = replace(heading, kind=_day_or_direction(before, beside))
        told = legend.get(plain(name).lstrip("# "))
        headings.append(with_legend(heading, told) if told else heading)
    return _by_neighbours(headings)


def _by_neighbours(headings: list[Heading]) -> list[Heading]:
    """With no u beside it, V is velocity. After a speed, a bare "Max" may be its maximum."""
    has_u = any(heading.kind == "u" for heading in headings)
    settled: list[Heading] = []
    for heading in headings:
        follows_speed = bool(settled) and settled[-1].kind == "speed"
        if heading.kind == "v" and heading.words == {"v"} and not has_u:
            heading = replace(heading, kind="speed")
        elif follows_speed and not heading.kind and set() < heading.words <= words("highest"):
            heading = replace(heading, kind=DOUBTFUL)
        settled.append(heading)
    return settled


def _month_or_minute(kinds_before: set[str]) -> str:
    if not kinds_before & {"month", "date"}:
        return "month"
    return "minute" if "hour" in kinds_before else ""


def _day_or_direction(kinds_before: set[str], names_beside: Sequence[str]) -> str:
    beside_month = any(plain(name) in words("month") | {"mm"} for name in names_beside)
    return "day" if beside_month and not kinds_before & {"day", "hour"} else "direction"


def _by_content(heading: Heading, rows: list[list[str]]) -> Heading:
    """A column called just "wind" holds directions if it holds compass points."""
    if heading.kind != "wind":
        return heading
    cells = [row[heading.column] for row in rows if heading.column < len(row)]
    has_points = np.isfinite(compass_bearings(cells)).any()
    return replace(heading, kind="direction" if has_points else "speed")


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


def _prefix(above: list[str], heading: Heading) -> str:
    """What the row above adds. A merged cell such as Wind or Current covers those after it."""
    cell = above[heading.column]
    if not cell and heading.kind in ("speed", "direction") and not heading.says("wind", "sea"):
        merged = next(filter(None, reversed(above[: heading.column])), "")
        return merged if plain(merged) in words("wind", "sea") else ""
    return cell if _qualifies(cell) else ""


def _qualifies(cell: str) -> bool:
    """True for the upper half of a heading on two rows, such as Hi above Speed."""
    qualifiers = words("wind", "gust", "highest", "mean", "other", "sea", "speed", "direction")
    return words_in(split_unit(cell)[1]) <= qualifiers and not _FIGURE.fullmatch(cell)


def _count_figures(row: Sequence[str]) -> int:
    return sum(_FIGURE.fullmatch(cell.lstrip("'")) is not None for cell in row)


def _has_figures(row: Sequence[str]) -> bool:
    return sum(map(bool, row)) > 1 and _count_figures(row) > 0 and not COMMENT.match(row[0])


def _is_all_figures(row: Sequence[str]) -> bool:
    return _count_figures(row) == sum(map(bool, row))
