"""Labels that keep clear of one another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...arrays import Array, norm, towards
from .canvas import LETTER_WIDTH, Canvas, Pen, reading_angle

_CELL = 1.0  # mm
_SAMPLES_A_CELL = 3
_LINE_GAP = 1.4  # mm between the two texts of a label, which leaves room for a drawn line


class Labels:
    """Remembers which cells of the paper are written on, and which are crossed by chains."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._taken: set[tuple[int, int]] = set()
        self._crossings: Counter[tuple[int, int]] = Counter()

    def keep_off(self, line: Array) -> None:
        on_paper = line / self._canvas.mm
        steps = [
            np.linspace(start, end, int(_SAMPLES_A_CELL * norm(end - start) / _CELL) + 2)
            for start, end in zip(on_paper, on_paper[1:])
        ]
        self._crossings.update(set().union(*map(_cells, steps)))

    def put(
        self,
        pen: Pen,
        texts: Sequence[str],
        size: float,
        places: Array,
        direction: Array,
        own_lines: float = 0,
    ) -> None:
        """Centred on the first of the places that is free, or else on the least crowded.

        A cell with no more chains through it than `own_lines` is free.
        """
        angle, mm = reading_angle(direction), self._canvas.mm
        ahead, up = towards(90 - angle), towards(-angle)
        height = len(texts) * (size + _LINE_GAP) - _LINE_GAP
        half = np.array([LETTER_WIDTH * size * max(map(len, texts)), height]) / 2
        along, across = (np.linspace(-h, h, int(2 * h / _CELL) + 2) for h in half)
        cover = (along[:, None, None] * ahead + across[:, None] * up).reshape(-1, 2)
        options = []
        for place in places:
            cells = _cells(place / mm + cover)
            crossed = [c for c in self._crossings.keys() & cells if self._crossings[c] > own_lines]
            options.append(((len(cells & self._taken), len(crossed)), place, cells))
            if not any(options[-1][0]):
                break
        _, place, cells = min(options, key=lambda option: option[0])
        self._taken |= cells
        for index, text in enumerate(texts):
            rise = half[1] - size - index * (size + _LINE_GAP)
            self._canvas.text(pen, place + rise * mm * up, text, size, angle)


def _cells(points: Array) -> set[tuple[int, int]]:
    return set(map(tuple, (points // _CELL).astype(int).tolist()))
