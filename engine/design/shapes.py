"""Shapes that can be added to between searches, which shapely's tree does not allow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Generic, TypeVar, Union

import numpy as np
from shapely.geometry import LineString, Point
from shapely.geometry.base import BaseGeometry

_CELL = 20.0  # m
_MOST_CELLS = 400  # a shape that covers more is looked at in every search

Tag = TypeVar("Tag")
# A shape, or the coordinates of a point or a line, which spare shapely 1.8 much slow work.
Probe = Union[BaseGeometry, np.ndarray]
Box = tuple[float, float, float, float]


class Shapes(Generic[Tag]):
    """Filed by the cells of a grid, so that a search takes no longer in a larger marina."""

    def __init__(self, tagged: Iterable[tuple[BaseGeometry | None, Tag]] = ()) -> None:
        self.entries: list[tuple[BaseGeometry, Tag]] = []
        self._boxes: list[Box] = []
        self._by_cell: dict[tuple[int, int], list[int]] = defaultdict(list)
        self._large: list[int] = []
        for shape, tag in tagged:
            if shape:
                self.add(shape, tag)

    def add(self, shape: BaseGeometry, tag: Tag) -> None:
        index, box = len(self.entries), _bounds(shape)
        self.entries.append((shape, tag))
        self._boxes.append(box)
        if _is_large(box):
            self._large.append(index)
            return
        for cell in _cells(box):
            self._by_cell[cell].append(index)

    def near(self, probe: Probe, distance: float = 0.0) -> list[Tag]:
        """The tags of the shapes that come within a distance, in the order of adding."""
        return list(self._within(probe, distance))

    def meets(self, probe: Probe, distance: float = 0.0) -> bool:
        return any(True for _ in self._within(probe, distance))

    def _within(self, probe: Probe, distance: float) -> Iterator[Tag]:
        found = self.around(probe, distance)
        if found and isinstance(probe, np.ndarray):
            probe = Point(probe) if probe.ndim == 1 else LineString(probe)
        return (tag for other, tag in found if other.distance(probe) <= distance)

    def around(self, probe: Probe, distance: float) -> list[tuple[BaseGeometry, Tag]]:
        """The entries whose bounding boxes come that near."""
        if not self.entries:
            return []
        west, south, east, north = _bounds(probe)
        box = west - distance, south - distance, east + distance, north + distance
        found: Iterable[int] = range(len(self.entries))
        if not _is_large(box):
            filed = (index for cell in _cells(box) for index in self._by_cell.get(cell, ()))
            found = sorted({*self._large, *filed})
        return [self.entries[index] for index in found if _overlap(box, self._boxes[index])]


def _bounds(probe: Probe) -> Box:
    if not isinstance(probe, np.ndarray):
        return probe.bounds
    x, y = probe.reshape(-1, 2).T.tolist()
    return min(x), min(y), max(x), max(y)


def _is_large(box: Box) -> bool:
    return ((box[2] - box[0]) / _CELL + 1) * ((box[3] - box[1]) / _CELL + 1) > _MOST_CELLS


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    west, south, east, north = (int(side // _CELL) for side in box)
    return product(range(west, east + 1), range(south, north + 1))


def _overlap(a: Box, b: Box) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]
