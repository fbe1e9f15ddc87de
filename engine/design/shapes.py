"""Shapes that can be added to between searches, which shapely's tree does not allow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Generic, TypeVar

from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry

_CELL = 20.0  # m
_MOST_CELLS = 400  # a shape that covers more is looked at in every search

Tag = TypeVar("Tag")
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

    def near(self, shape: BaseGeometry, distance: float = 0.0) -> list[Tag]:
        """The tags of the shapes that come within a distance of one, in the order of adding."""
        return [
            tag for other, tag in self.around(shape, distance) if other.distance(shape) <= distance
        ]

    def meets(self, shape: BaseGeometry, distance: float = 0.0) -> bool:
        return any(other.distance(shape) <= distance for other, _ in self.around(shape, distance))

    def around(self, shape: BaseGeometry, distance: float) -> list[tuple[BaseGeometry, Tag]]:
        """The entries whose bounding boxes come that near."""
        if not self.entries:
            return []
        west, south, east, north = _bounds(shape)
        box = west - distance, south - distance, east + distance, north + distance
        found: Iterable[int] = range(len(self.entries))
        if not _is_large(box):
            filed = (index for cell in _cells(box) for index in self._by_cell.get(cell, ()))
            found = sorted({*self._large, *filed})
        return [self.entries[index] for index in found if _overlap(box, self._boxes[index])]


def _bounds(shape: BaseGeometry) -> Box:
    """Shapely 1.8 takes ten times as long over `bounds` as over a point's coordinates."""
    if isinstance(shape, Point):
        x, y = shape.coords[0][:2]
        return x, y, x, y
    return shape.bounds


def _is_large(box: Box) -> bool:
    return ((box[2] - box[0]) / _CELL + 1) * ((box[3] - box[1]) / _CELL + 1) > _MOST_CELLS


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    west, south, east, north = (int(side // _CELL) for side in box)
    return product(range(west, east + 1), range(south, north + 1))


def _overlap(a: Box, b: Box) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]
