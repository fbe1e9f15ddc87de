"""Finding a table of sectors by speed classes among a file's rows, either way round."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from ..text.cell_numbers import parse_number
from .labels import Sectors, SpeedClass, sectors_of, speed_classes

Grid = list[list[str]]

_SEARCHED = 60  # rows or columns in which the labels may lie


@dataclass(frozen=True)
class Matrix:
    """A grid turned so that classes run across it and sectors down it."""

    grid: Grid
    is_turned: bool
    heading_rows: tuple[int, ...]  # one, or two for lower and upper edges
    label_columns: tuple[int, ...]  # likewise
    classes: dict[int, SpeedClass]  # by column
    sectors: Sectors  # by row

    def heading(self, column: int) -> str:
        return " ".join(self.grid[row][column] for row in self.heading_rows).strip()

    def label(self, row: int) -> str:
        return " ".join(self.grid[row][: self.label_columns[-1] + 1]).strip()

    def line(self, row: int, column: int) -> int:
        return (column if self.is_turned else row) + 1


def find_matrix(rows: Grid) -> Matrix | None:
    columns = [list(column) for column in zip_longest(*rows, fillvalue="")]
    for ordered in (columns, columns[::-1]):  # the labels may stand on the right
        found = [*_matrices(_turned(ordered), False), *_matrices(ordered, True)]
        if found:
            return max(found, key=_merit)
    return None


def _merit(matrix: Matrix) -> tuple[int, ...]:
    """Explicit edges beat bare numbers, which could be counts."""
    explicit = sum(not speed_class.is_bare for speed_class in matrix.classes.values())
    sectors = matrix.sectors
    return explicit, not sectors.from_centres, -matrix.heading_rows[0], len(sectors.edges)


def _matrices(grid: Grid, is_turned: bool) -> Iterator[Matrix]:
    for label_columns, labels in _label_lines(_turned(grid)):
        sectors = sectors_of(labels)
        if sectors is None or (len(label_columns) == 2 and not _are_edges(labels, sectors)):
            continue
        skipped = label_columns[-1] + 1
        for heading_rows, headings in _label_lines(grid[: min(sectors.edges)]):
            classes = speed_classes([""] * skipped + headings[skipped:])
            if classes and (len(heading_rows) == 1 or _adjoin(classes)):
                yield Matrix(grid, is_turned, heading_rows, label_columns, classes, sectors)


def _label_lines(lines: Grid) -> Iterator[tuple[tuple[int, ...], list[str]]]:
    """Each line of cells; and each two that may hold lower and upper edges, as one."""
    filled = [index for index, line in enumerate(lines) if any(line)][:_SEARCHED]
    for index, following in zip_longest(filled, filled[1:]):
        yield (index,), lines[index]
        if following is not None:
            pairs = zip(lines[index], lines[following])
            yield (index, following), [_as_range(*pair) for pair in pairs]


def _as_range(lower: str, upper: str) -> str:
    start, end = (parse_number(edge.rstrip("°")) for edge in (lower, upper))
    if math.isnan(start):
        return f"{lower} {upper}".strip()
    return f"{start:g} - {upper.strip('-') if math.isnan(end) else format(end, 'g')}"


def _are_edges(labels: list[str], sectors: Sectors) -> bool:
    return all(" - " in labels[row] for row in sectors.edges) and not sectors.from_centres


def _adjoin(classes: dict[int, SpeedClass]) -> bool:
    ordered = list(classes.values())
    return all(0 <= high.lower - low.upper <= 1 for low, high in zip(ordered, ordered[1:]))


def _turned(grid: Grid) -> Grid:
    return [list(line) for line in zip(*grid)]
