"""A sheet for each type of pile."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...language import format_number, tr
from ...marina.piles import Piles
from ...notes import first_names
from ...results.results import Results
from ..quantities import pile_descriptions, pile_lengths, pile_masses
from ..tables import number
from .canvas import Canvas
from .details import BED, OUTLINE, THIN
from .sheet import Sheet, fitting_scale

_WATER = replace(THIN, colour="#2f7fc1", width=0.25)
_STEEL = "#c9d3da"
_LEVEL_LINE = 45.0  # mm to each side of the pile


def pile_sheets(results: Results) -> Iterator[Sheet]:
    """Each shows the longest of its type. A pile that lacks a size is left out."""
    piles, types = results.analysis.situation.marina.piles, defaultdict(list)
    lengths = pile_lengths(piles)
    for pile, name in enumerate(pile_descriptions(piles)):
        if np.isfinite(lengths[pile]) and piles.has_section[pile]:
            types[name].append(pile)
    for name, members in types.items():
        longest = max(members, key=lambda pile: lengths[pile])
        canvas = Canvas(fitting_scale(np.array([1.0, lengths[longest]]), "A3", 25))
        _elevation(canvas, results, piles, longest)
        _cross_section(canvas, piles, longest)
        centre = np.mean(canvas.extent(), axis=0)
        notes = _notes(piles, members, longest)
        yield Sheet(tr("Pile {type}", type=name), "A3", canvas, centre, notes)


def _elevation(canvas: Canvas, results: Results, piles: Piles, pile: int) -> None:
    radius, top, bed = piles.diameter[pile] / 2, piles.top[pile], -piles.depth[pile]
    toe, reach = bed - piles.embedment[pile], _LEVEL_LINE * canvas.mm
    high, low = results.settings["water.high"], results.settings["water.low"]
    levels = (  # each with the side that its label is on
        (THIN, tr("Head of the pile"), top, -1),
        (_WATER, tr("High water"), high, 1),
        (_WATER, tr("Low water"), low, -1),
        (BED, tr("Seabed"), bed, 1),
        (THIN, tr("Toe"), toe, 1),
    )
    for pen, name, level, side in levels:
        canvas.line(pen, [(-reach, level), (reach, level)])
        label = f"{name}, {format_number(level + 0.0, '+.2f')}"
        canvas.text(THIN, (0.65 * side * reach, level + canvas.mm), label)
    canvas.box(OUTLINE, (-radius, toe), (radius, top), _STEEL)
    canvas.dimension(THIN, (-reach, toe), (-reach, bed), 8)
    canvas.dimension(THIN, (-reach, bed), (-reach, top), 8)
    canvas.dimension(THIN, (-reach, toe), (-reach, top), 16)


def _cross_section(canvas: Canvas, piles: Piles, pile: int) -> None:
    radius, mm = piles.diameter[pile] / 2, canvas.mm
    centre = np.array([2 * _LEVEL_LINE * mm + radius, -piles.depth[pile]])
    canvas.circle(OUTLINE, centre, radius, _STEEL)
    canvas.circle(THIN, centre, max(radius - piles.wall[pile], 0.0), "white")
    text = f"Ø {number(2e3 * radius)} × {number(1e3 * piles.wall[pile])} mm"
    canvas.text(THIN, centre - (0, radius + 5 * mm), text)
    canvas.text(THIN, centre + (0, radius + 4 * mm), tr("From above"), 3.2, is_bold=True)


def _notes(piles: Piles, members: list[int], shown: int) -> list[str]:
    names = first_names([piles.items.name(pile) for pile in members], 12)
    return [
        tr("Number: {count}. Used for: {names}.", count=len(members), names=names),
        tr(
            "This is the longest, {name}. As a steel tube it weighs {mass} t. The table of piles "
            "gives the others' lengths.",
            name=piles.items.name(shown),
            mass=number(pile_masses(piles)[shown] / 1e3, 2),
        ),
        tr("Its lifting points, its coating, its cap and its guide are left to the engineer."),
        tr("Levels are measured up from the datum."),
    ]
