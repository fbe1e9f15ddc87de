"""Labels that keep clear of one another."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Array, towards
from .canvas import LETTER_WIDTH, Canvas, Pen, reading_angle

_CELL = 1.0  # mm
_LINE_GAP = 1.4  # mm between the two texts of a label, which leaves room for a drawn line


class Labels:
    """Remembers which cells of the paper are written on."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._taken: set[tuple[int, int]] = set()

    def put(
        self, pen: Pen, texts: Sequence[str], size: float, places: Array, direction: Array
    ) -> None:
        """Centred on the first of the places that is free, or else on the least crowded."""
        angle, mm = reading_angle(direction), self._canvas.mm
        ahead, up = towards(90 - angle), towards(-angle)
        height = len(texts) * (size + _LINE_GAP) - _LINE_GAP
        half = np.array([LETTER_WIDTH * size * max(map(len, texts)), height]) / 2
        along, across = (np.linspace(-h, h, int(2 * h / _CELL) + 2) for h in half)
        cover = (along[:, None, None] * ahead + across[:, None] * up).reshape(-1, 2)
        options = []
        for place in places:
            cells = set(map(tuple, ((place / mm + cover) // _CELL).astype(int).tolist()))
            options.append((len(cells & self._taken), place, cells))
            if not options[-1][0]:
                break
        _, place, cells = min(options, key=lambda option: option[0])
        self._taken |= cells
        for index, text in enumerate(texts):
            rise = half[1] - size - index * (size + _LINE_GAP)
            self._canvas.text(pen, place + rise * mm * up, text, size, angle)
