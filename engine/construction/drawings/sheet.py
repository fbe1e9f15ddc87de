"""A sheet of paper: its frame, its notes and its title block. Lengths are in millimetres."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...language import tr
from ...plan.schema.results import PASS
from ..plan_shapes import STATUS_COLOURS
from ..tables import number
from ..title_block import TitleBlock
from .canvas import LETTER_WIDTH, TEXT_SIZE, Canvas, Mark, Pen, moved

PAPERS = {"A3": (420.0, 297.0), "A2": (594.0, 420.0), "A1": (841.0, 594.0)}
SCALES = [step * 10**power for power in range(1, 6) for step in (1, 1.5, 2, 2.5, 4, 5)]
INK = "#1c2329"
_MARGIN, _PANEL, _PADDING = 10.0, 90.0, 2.5
_FRAME = Pen("FRAMES", 7, INK, 0.35)
_THIN = Pen("FRAMES", 7, INK, 0.15)
_CAUTION = Pen("FRAMES", 1, STATUS_COLOURS["fail"][0])
_LINE_SPACING = 1.65  # text sizes
_KEY_PLAN = 55.0  # its height


@dataclass(frozen=True, eq=False)
class Sheet:
    title: str
    paper: str
    content: Canvas
    centre: Array  # m, the place in the middle of the window
    notes: Sequence[str]
    neighbours: Sequence[Array] = ()  # for a plan in several sheets, the centre of each

    @property
    def window(self) -> tuple[Array, Array]:
        """The corners of the content on the paper."""
        return np.full(2, _MARGIN), _MARGIN + window_size(self.paper)

    @property
    def reach(self) -> Array:
        """[m] from the centre to the window's edges."""
        return window_size(self.paper) / 2 * self.content.mm

    def content_on_paper(self) -> list[Mark]:
        """The marks that may show in the window, in millimetres from the paper's lower left."""
        reach, factor = self.reach + 40 * self.content.mm, 1 / self.content.mm
        shift = np.mean(self.window, axis=0) - self.centre * factor
        return [
            moved(mark, shift, factor)
            for mark in self.content.marks
            if (mark.points.min(axis=0) < self.centre + reach).all()
            and (mark.points.max(axis=0) > self.centre - reach).all()
        ]


def window_size(paper: str) -> Array:
    return np.array(PAPERS[paper]) - (2 * _MARGIN + _PANEL, 2 * _MARGIN)


def fitting_scale(size: Array, paper: str, border: float) -> float:
    """The largest usual scale at which a size [m] leaves a border [mm] round it."""
    least = (1e3 * size / (window_size(paper) - 2 * border)).max()
    return next((scale for scale in SCALES if scale >= least), SCALES[-1])


def round_length(most: float) -> float:
    """The greatest 1, 2 or 5 times a power of ten that is no more."""
    power = 10 ** math.floor(math.log10(most))
    return max(step * power for step in (1, 2, 5) if step * power <= most)


def frame(sheet: Sheet, title: TitleBlock, place: str) -> list[Mark]:
    """Everything round the window. `place` is the sheet's number, such as 2 / 9."""
    paper, (low, high) = Canvas(1000), sheet.window
    paper.box(_FRAME, low, high)
    paper.box(_FRAME, (high[0], low[1]), (high[0] + _PANEL, high[1]))
    y = _scale_bar(paper, sheet, np.array([high[0] + 2 * _PADDING, high[1] - 12]))
    if len(sheet.neighbours) > 1:
        y = _key_plan(paper, sheet, np.array([high[0] + _PANEL / 2, y - _KEY_PLAN / 2]))
    for note in sheet.notes:
        y = _paragraph(paper, _THIN, (high[0], y), note, TEXT_SIZE) - 1.0
    _title_block(paper, sheet, title, place)
    return paper.marks


def _wrapped(text: str, size: float) -> list[str]:
    return textwrap.wrap(text, int((_PANEL - 2 * _PADDING) / (LETTER_WIDTH * size)))


def _paragraph(
    paper: Canvas, pen: Pen, corner: tuple[float, float], text: str, size: float, bold: bool = False
) -> float:
    """Hangs from a corner. Returns the level of its foot."""
    x, y = corner
    for line in _wrapped(text, size * (1.15 if bold else 1)):
        y -= _LINE_SPACING * size
        paper.text(pen, (x + _PADDING, y), line, size, is_centred=False, is_bold=bold)
    return y


def _title_block(paper: Canvas, sheet: Sheet, title: TitleBlock, place: str) -> None:
    """From the foot of the panel upwards."""
    scale = f"1:{number(sheet.content.scale)} ({sheet.paper})"
    facts = (*title.facts, (tr("Scale"), scale), (tr("Drawing"), place))
    rows = [
        (title.verdict, 2.6, True, _THIN if title.status == PASS else _CAUTION, 0.0),
        (title.project, 3.0, True, _THIN, 0.0),
        (sheet.title, 3.0, True, _THIN, 0.0),
        *((f"{label}: {text}", 2.0, False, _THIN, 0.0) for label, text in facts),
        (f"{tr('Stamp and signature')}:", 2.0, False, _THIN, 12.0),
    ]
    x, y = sheet.window[1][0], _MARGIN
    for text, size, bold, pen, room in reversed(rows):
        y += room + 1.8 - _paragraph(Canvas(1000), pen, (0, 0), text, size, bold)
        _paragraph(paper, pen, (x, y), text, size, bold)
        paper.line(_THIN, [(x, y), (x + _PANEL, y)])


def _scale_bar(paper: Canvas, sheet: Sheet, start: Array) -> float:
    step = round_length(20 * sheet.content.mm)
    width = np.array([step / sheet.content.mm, 0])
    for index in range(4):
        corner = start + index * width
        paper.box(_THIN, corner, corner + width + (0, 1.5), "" if index % 2 else INK)
    for index in range(5):
        label = number(index * step) + (" m" if index == 4 else "")
        paper.text(_THIN, start + index * width + (0, 3), label, 2.0)
    return start[1] - 4


def _key_plan(paper: Canvas, sheet: Sheet, middle: Array) -> float:
    """Where this sheet lies among the others, which are numbered from 1."""
    centres = np.array(sheet.neighbours)
    low, high = centres.min(axis=0) - sheet.reach, centres.max(axis=0) + sheet.reach
    factor = (np.array([_PANEL - 10, _KEY_PLAN - 4]) / (high - low)).min()
    half = 0.9 * factor * sheet.reach
    for count, centre in enumerate(centres, 1):
        at = middle + factor * (centre - (low + high) / 2)
        paper.box(_THIN, at - half, at + half, "#c9d3da" if (centre == sheet.centre).all() else "")
        paper.text(_THIN, at - (0, 1), str(count), min(TEXT_SIZE, half[1]))
    return middle[1] - _KEY_PLAN / 2
