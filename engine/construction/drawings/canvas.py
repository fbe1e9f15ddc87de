"""Lines and texts at a scale. Places are in metres, and sizes on the paper in millimetres."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Union

import numpy as np

from ...arrays import Array, left_of, norm, towards, unit
from ..tables import number

Place = Union[Array, Sequence[float]]
TEXT_SIZE = 2.2  # mm, of a capital letter
LETTER_WIDTH = 0.78  # in text sizes, on average
_TICK = 0.9  # mm


@dataclass(frozen=True)
class Pen:
    layer: str  # in the DXF
    index: int  # AutoCAD's colour
    colour: str  # on paper
    width: float = 0.25  # mm
    is_dashed: bool = False

    @property
    def labels(self) -> Pen:
        return replace(self, layer=f"{self.layer}_LABELS")


@dataclass(frozen=True, eq=False)
class Stroke:
    pen: Pen
    points: Array  # one is a dot; a closed outline repeats its first at the end
    fill: str = ""

    @property
    def is_closed(self) -> bool:
        return len(self.points) > 3 and bool((self.points[0] == self.points[-1]).all())


@dataclass(frozen=True, eq=False)
class Text:
    pen: Pen
    points: Array  # one: on its baseline
    text: str
    size: float  # m
    angle: float = 0.0  # degrees, anticlockwise
    is_centred: bool = True
    is_bold: bool = False


Mark = Union[Stroke, Text]


@dataclass
class Canvas:
    scale: float  # such as 250, for 1:250
    marks: list[Mark] = field(default_factory=list)

    @property
    def mm(self) -> float:
        """[m] that a millimetre of paper stands for."""
        return self.scale / 1e3

    def line(self, pen: Pen, points: Array | Sequence[Place], fill: str = "") -> None:
        """What could not be computed is left out."""
        vertices = np.array(points, dtype=float)
        if len(vertices) and np.isfinite(vertices).all():
            self.marks.append(Stroke(pen, vertices, fill))

    def outline(self, pen: Pen, points: Array | Sequence[Place], fill: str = "") -> None:
        self.line(pen, [*points, points[0]], fill)

    def box(self, pen: Pen, low: Place, high: Place, fill: str = "") -> None:
        self.outline(pen, [low, (high[0], low[1]), high, (low[0], high[1])], fill)

    def circle(self, pen: Pen, centre: Place, radius: float, fill: str = "") -> None:
        self.outline(pen, centre + radius * towards(np.arange(0.0, 360, 10)), fill)

    def text(
        self,
        pen: Pen,
        at: Place,
        text: str,
        size: float = TEXT_SIZE,
        angle: float = 0.0,
        *,
        is_centred: bool = True,
        is_bold: bool = False,
    ) -> None:
        if text and np.isfinite(at).all():
            place = np.array([at], dtype=float)
            self.marks.append(Text(pen, place, text, size * self.mm, angle, is_centred, is_bold))

    def along(
        self, pen: Pen, at: Place, direction: Array, text: str, size: float, rise: float = 0.6
    ) -> None:
        """A text that runs along a direction, never upside down, `rise` mm above a place."""
        angle = reading_angle(direction)
        self.text(pen, at + rise * self.mm * towards(-angle), text, size, angle)

    def dimension(
        self, pen: Pen, start: Place, end: Place, offset: float, size: float = TEXT_SIZE
    ) -> None:
        """The distance [m] between two places, written `offset` mm to the left of their line."""
        ends = np.array([start, end], dtype=float)
        length = float(norm(ends[1] - ends[0]))
        if not length > 0.005:
            return
        axis = unit(ends[1] - ends[0])
        aside, tick = left_of(axis) * self.mm, (axis + left_of(axis)) * _TICK * self.mm
        line = ends + offset * aside
        self.line(pen, line)
        for foot, head in zip(ends, line):
            self.line(pen, [foot + np.sign(offset) * aside, head + np.sign(offset) * aside])
            self.line(pen, [head - tick, head + tick])
        text = number(length, 2)
        fits = length / self.mm > LETTER_WIDTH * size * len(text) + _TICK
        self.along(pen, line.mean(axis=0), axis, text, size, 0.6 if fits else -size - 1.6)

    def extent(self) -> tuple[Array, Array]:
        points = np.concatenate([mark.points for mark in self.marks] or [np.zeros((1, 2))])
        return points.min(axis=0), points.max(axis=0)


def reading_angle(direction: Array) -> float:
    """[degrees] of a text that runs along a direction, and is not upside down."""
    return (math.degrees(math.atan2(direction[1], direction[0])) + 89) % 180 - 89


def moved(mark: Mark, shift: Array, factor: float = 1.0) -> Mark:
    """Enlarged about the origin, and then shifted."""
    points = mark.points * factor + shift
    if isinstance(mark, Text):
        return replace(mark, points=points, size=mark.size * factor)
    return replace(mark, points=points)
