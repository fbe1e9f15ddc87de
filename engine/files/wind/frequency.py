"""Frequency tables, in counts or per cent. A cell that is not understood refuses the table."""

from __future__ import annotations

import math
import re

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import MoorCheckError
from ...language import tr
from ..text.cell_numbers import decimal_mark, parse_number
from ..text.text_table import HEAD_ROWS, Table, is_spaced
from .compass import CALM, VARIABLE
from .heights import height_in_titles, note_height
from .log import Log, listed
from .matrix import Matrix, find_matrix
from .options import WindOptions
from .spelling import plain
from .summary import ROSE_COLUMNS, Summary, tabulated
from .units import BEAUFORT, choose_unit, split_unit, to_metres_per_second, unit_in_titles
from .vocabulary import any_of

TRACE = 0.001  # stands for a share too small to print, which still occupies its class
_TRACE_MARK = re.compile(r"< ?0[.,]\d+|[*+]|tr?")
_NOTHING = re.compile(r"[-./ ]*")
_TOTAL = re.compile(rf"\W*(?!all\w){any_of('total')}")
_STATISTIC = re.compile(rf".*\b{any_of('mean', 'highest', 'summary')}\b|%$")
_FORCE = re.compile(rf"{any_of('force')}\b")


def read_frequency_table(table: Table, options: WindOptions, log: Log) -> Summary | None:
    """None if the table is not one of sectors by speed classes."""
    is_short = len(table.head) < HEAD_ROWS or not any(map(any, table.head[HEAD_ROWS // 2 :]))
    matrix = find_matrix([row[:HEAD_ROWS] for row in table.head]) if is_short else None
    if matrix is None:
        return None
    reader = _Cells(table, matrix, options.decimal)
    rows, columns = list(matrix.sectors.edges), list(matrix.classes)
    counts = np.array([[reader.count(row, column) for column in columns] for row in rows])
    calms = reader.other_columns(counts, log) + reader.other_rows(log)
    lower, upper = _class_edges(table, matrix, options, log)
    rose = pd.DataFrame(
        [
            (*matrix.sectors.edges[row], *speed_class)
            for row, row_counts in zip(rows, counts)
            for speed_class in zip(lower, upper, row_counts)
        ],
        columns=ROSE_COLUMNS,
    )
    _note_sectors(table.name, matrix, log)
    _note_short_lines(table, matrix, log)
    return tabulated(table.name, rose, calms, log)


class _Cells:
    """The figures of a matrix, and what lies around them."""

    def __init__(self, table: Table, matrix: Matrix, decimal: str | None) -> None:
        self.file, self.matrix, self.grid = table.name, matrix, matrix.grid
        self.rows = list(matrix.sectors.edges)
        cells = [self.grid[row][column] for row in self.rows for column in matrix.classes]
        # Where no cell proves a decimal mark, "1.250" stands among whole counts.
        grouping = "," if any("," in cell for cell in cells) else "."
        self.decimal = decimal or decimal_mark(cells) or {",": ".", ".": ","}[grouping]
        lines = matrix.classes if matrix.is_turned else self.rows
        if is_spaced(table) and len({len(table.head[line]) for line in lines}) > 1:
            raise MoorCheckError(
                tr(
                    "The rows of {file} differ in length, and between blanks an empty cell cannot "
                    "be placed. Write 0 in the empty cells, or save it as CSV.",
                    file=table.name,
                )
            )

    def count(self, row: int, column: int) -> float:
        text = plain(self.grid[row][column]).rstrip("% ")
        if _NOTHING.fullmatch(text):
            return 0.0
        count = TRACE if _TRACE_MARK.fullmatch(text) else self._number(row, column)
        if not count >= 0:
            raise MoorCheckError(
                tr(
                    'Line {line} of {file} has "{value}" where a count or a share should be. '
                    "Correct it.",
                    line=self.matrix.line(row, column),
                    file=self.file,
                    value=self.grid[row][column],
                )
            )
        return count

    def other_columns(self, counts: Array, log: Log) -> float:
        """Check the columns that are no speed class, and return the calms among them."""
        calms = 0.0
        for column in range(self.matrix.label_columns[-1] + 1, len(self.grid[0])):
            heading = plain(self.matrix.heading(column))
            values = np.array([self._number(row, column) for row in self.rows])
            is_statistic = _STATISTIC.match(heading) and not _TOTAL.match(heading)
            if column in self.matrix.classes or is_statistic:
                continue
            if CALM.fullmatch(heading):
                beneath = [self._number(r, column) for r in range(self.rows[0], len(self.grid))]
                calms += np.nansum(values) or np.nan_to_num(beneath).max()
            elif _TOTAL.match(heading):
                self._check_totals(values - calms / len(values), counts, log)
            elif np.nansum(values) > 0 and not self._is_harmless(column, heading, values, counts):
                raise self._unknown_label(self.matrix.heading_rows[0], column)
        return float(calms)

    def other_rows(self, log: Log) -> float:
        """Check the rows that are no sector, and return the calms among them."""
        calms, matrix = 0.0, self.matrix
        heading = self.grid[matrix.heading_rows[0]]
        for row in range(matrix.heading_rows[-1] + 1, len(self.grid)):
            label, cells = plain(matrix.label(row)), self.grid[row]
            if row in self.rows or cells == heading:
                continue
            figures = [self._number(row, column) for column in matrix.classes]
            if CALM.fullmatch(label):
                beside = [
                    self._number(row, c) for c in range(matrix.label_columns[0] + 1, len(cells))
                ]
                calms += np.nansum(figures) or np.nan_to_num(beside).max()
            elif VARIABLE.fullmatch(label):
                log.warn(
                    tr(
                        "The variable winds of {file} are in no sector, and are left out.",
                        file=self.file,
                    )
                )
            elif _TOTAL.match(label) or _STATISTIC.match(label):
                continue
            elif self._is_stray(row, figures):
                raise self._unknown_label(row, matrix.label_columns[0])
        return float(calms)

    def _number(self, row: int, column: int) -> float:
        return parse_number(self.grid[row][column].rstrip("% "), self.decimal)

    def _is_stray(self, row: int, figures: list[float]) -> bool:
        """True for figures without a sector, and for the other classes of a second table."""
        ranges = sum(
            bool(re.search(r"\d\s*[-–]\s*\d", self.grid[row][c])) for c in self.matrix.classes
        )
        sums = [np.nansum([self._number(r, c) for r in self.rows]) for c in self.matrix.classes]
        is_total = _are_totals(figures, sums)
        is_note = row > self.rows[-1] and np.isfinite(figures).sum() < 2
        return ranges > 1 or (np.nansum(figures) > 0 and not is_total and not is_note)

    def _is_harmless(self, column: int, heading: str, values: Array, counts: Array) -> bool:
        """True for unnamed totals, and for more labels of the sectors, such as their centres."""
        is_label = column < min(self.matrix.classes) and not re.search(r"\d", heading)
        return is_label or _are_totals(values, counts.sum(axis=1))

    def _check_totals(self, totals: Array, counts: Array, log: Log) -> None:
        is_whole = (counts % 1 == 0).all() and counts.sum() > 102
        slack = 0.5 if is_whole else 0.05 * (counts.shape[1] + 1)
        short = np.flatnonzero(totals - counts.sum(axis=1) > slack)
        if len(short) and np.nansum(totals) < 2 * counts.sum():
            log.warn(
                tr(
                    "In {file}, the classes add up to less than the total for: {sectors}. "
                    "Check that no class is missing.",
                    file=self.file,
                    sectors=listed(self.matrix.label(self.rows[index]) for index in short),
                )
            )

    def _unknown_label(self, row: int, column: int) -> MoorCheckError:
        return MoorCheckError(
            tr(
                'Line {line} of {file} has figures under the label "{label}", which is no sector, '
                "speed class or total of its table. Correct the label (a spreadsheet may have "
                "made a date of it), or remove those figures.",
                line=self.matrix.line(row, column),
                file=self.file,
                label=self.grid[row][column],
            )
        )


def _are_totals(figures: Array | list[float], sums: Array | list[float]) -> bool:
    """To within the rounding of a printed table."""
    return np.allclose(np.nan_to_num(figures), sums, rtol=0.02, atol=0.3)


def _class_edges(
    table: Table, matrix: Matrix, options: WindOptions, log: Log
) -> tuple[Array, Array]:
    """Lower and upper edges [m/s], with NaN for an open top."""
    file, classes = table.name, list(matrix.classes.values())
    first_line = min(matrix.classes) if matrix.is_turned else min(matrix.sectors.edges)
    titles = [" ".join(row) for row in table.head[:first_line]]
    corner = [cell for row in table.head[:first_line][-3:] for cell in row]
    in_corner = {split_unit(cell)[0] for cell in corner} - {None}
    labelled = {c.unit for c in classes if c.unit} or in_corner
    stated = labelled.pop() if len(labelled) == 1 else None
    notes = [" ".join(row) for row in table.head if sum(map(bool, row)) == 1]
    is_force = any(_FORCE.match(plain(matrix.heading(c))) for c in matrix.classes)
    stated = stated or unit_in_titles(titles + notes) or (BEAUFORT if is_force else None)
    unit = choose_unit(file, stated, options, log)
    note_height(file, height_in_titles(titles + notes), options, log)
    lower, upper = np.array([(c.lower, c.upper) for c in classes]).T
    is_bare = np.array([c.is_bare for c in classes])
    if unit == BEAUFORT:
        below = np.where(lower > 0, to_metres_per_second(lower - 1, unit, file), 0.0)
        return below, to_metres_per_second(np.where(is_bare, lower, upper), unit, file)
    upper = np.where(np.isnan(upper), np.append(lower[1:], math.nan), upper)
    if is_bare.any():
        log.assume(
            tr(
                "{file} names its speed classes by single numbers. Each is taken as the lower "
                "edge of its class, which gives the strongest wind.",
                file=file,
            )
        )
    lower, upper = (to_metres_per_second(edges, unit, file) for edges in (lower, upper))
    return lower, np.where(upper >= 99, np.nan, upper)  # "17-99" is an open class


def _note_short_lines(table: Table, matrix: Matrix, log: Log) -> None:
    """A lost cell moves the rest of its line into other classes or sectors."""
    lines = list(matrix.classes if matrix.is_turned else matrix.sectors.edges)
    width = max(len(table.head[line]) for line in (*lines, lines[0] - 1))
    short = [line + 1 for line in lines if len(table.head[line]) < width]
    if short:
        log.warn(
            tr(
                "These lines of {file} have fewer cells than the others: {lines}. The last cells "
                "are taken as 0. Check that none was lost.",
                file=table.name,
                lines=listed(short),
            )
        )


def _note_sectors(file: str, matrix: Matrix, log: Log) -> None:
    edges = list(matrix.sectors.edges.values())
    if matrix.sectors.from_centres:
        log.assume(tr("Each direction in {file} is taken as the middle of its sector.", file=file))
    if len(edges) > len(set(edges)) + 1:
        log.warn(tr("{file} holds several tables, which are added together.", file=file))
