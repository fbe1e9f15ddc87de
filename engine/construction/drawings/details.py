"""A sheet for each type of block."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...arrays import GRAVITY, Array, towards
from ...language import tr, translatable
from ...notes import first_names
from ...results.results import Results
from ...results.rounding import rounded_up
from ..hardware import ring_loads
from ..quantities import block_descriptions
from ..tables import number
from .canvas import Canvas, Pen
from .sheet import INK, Sheet, fitting_scale

OUTLINE = Pen("DETAILS", 7, INK, 0.5)
THIN = Pen("DETAILS", 7, INK, 0.13)
STEEL = Pen("DETAILS", 150, "#0b4f8a", 0.6)
BED = Pen("DETAILS", 42, "#a8955c", 0.35)
CONCRETE = "#e6e6e3"
_LIFTING_INSET = 0.2  # of each side: near it, a slab's own weight bends it least
_NO_SIZES = translatable(
    "The plan gives no sizes, so this is a cube of the same volume. Overturning is not checked. "
    "Enter the sizes and verify again before casting, as they move the ring and change the lines."
)
_VIEWS_APART = 45.0  # mm


def block_sheets(results: Results) -> Iterator[Sheet]:
    """Lightest first. A block with no mass has no detail."""
    blocks, types = results.analysis.situation.marina.blocks, defaultdict(list)
    typed = blocks.items.numbers("ring_m")
    ring_places = np.where(np.isnan(typed), np.inf, typed + blocks.embedment).round(2).tolist()
    for block, name in enumerate(block_descriptions(blocks)):
        if math.isfinite(blocks.mass[block]):
            types[name, ring_places[block]].append(block)
    rings = ring_loads(results)
    for (name, ring), members in sorted(types.items(), key=lambda pair: blocks.mass[pair[1][0]]):
        first = members[0]
        sizes = np.array([blocks.length[first], blocks.width[first], blocks.height[first]])
        notes = _block_notes(results, members, rings[members].max())
        if np.isnan(sizes).any():
            sizes = np.full(3, np.cbrt(blocks.mass[first] / blocks.density[first]))
            notes.insert(0, tr(_NO_SIZES))
        if np.isnan(blocks.height[first]) and np.isinf(ring):
            ring = blocks.ring[first]
        canvas = _block_views(sizes, min(ring, sizes[2]))
        centre = np.mean(canvas.extent(), axis=0)
        yield Sheet(tr("Block {type}", type=name), "A3", canvas, centre, notes)


def _block_notes(results: Results, members: list[int], ring_load: float) -> list[str]:
    blocks, first = results.analysis.situation.marina.blocks, members[0]
    mass, density = float(blocks.mass[first]), float(blocks.density[first])
    names = first_names([blocks.items.name(block) for block in members], 12)
    notes = [
        tr("Number: {count}. Used for: {names}.", count=len(members), names=names),
        tr(
            "Mass: at least {mass} t in air, at a density of at least {density} kg/m³.",
            mass=number(round(mass / 1e3, 3)),
            density=number(density),
        ),
    ]
    if blocks.items.texts("material")[first] in (None, "concrete"):
        notes.append(tr("Concrete class: {name}.", name=results.settings["project.concrete"]))
        notes.append(tr("Reinforcement is left to the engineer, and is not shown."))
    return [
        *notes,
        tr(
            "The ring, and its fixing in the block, need a breaking load of {load} kN.",
            load=number(rounded_up(ring_load, 0)) or "?",
        ),
        tr(
            "Two of the four lifting points may carry the whole block, which is {load} kN each. "
            "Add to that for the slings' angle, for suction and for jolts.",
            load=number(rounded_up(mass * GRAVITY / 2e3, 0)),
        ),
        tr(
            "The sizes of the ring and of the lifting points, and their fixing, are left to the "
            "engineer."
        ),
        tr("Dimensions are in metres. On the plan, the block's length runs from west to east."),
    ]


def _block_views(sizes: Array, ring: float) -> Canvas:
    """From above, with the side view over it and the end view beside that.

    `ring` is the ring's height [m] above the base. Below the top, it is on the end face.
    """
    length, width, height = sizes
    canvas = Canvas(fitting_scale(np.array([length + width, width + height]), "A3", 48))
    gap = _VIEWS_APART * canvas.mm
    _from_above(canvas, length, width, 0.5 if ring >= height else 1.0)
    _elevation(
        canvas,
        np.array([0, width + gap]),
        (length, height),
        (0.5 if ring >= height else 1.0, ring),
        tr("Side view"),
    )
    _elevation(
        canvas, np.array([length + gap, width + gap]), (width, height), (0.5, ring), tr("End view")
    )
    return canvas


def _from_above(canvas: Canvas, length: float, width: float, ring_share: float) -> None:
    size, mm = np.array([length, width]), canvas.mm
    ring = size * (ring_share, 0.5)
    canvas.box(OUTLINE, (0, 0), size, CONCRETE)
    shares = (_LIFTING_INSET, 1 - _LIFTING_INSET)
    for place in (size * (x, y) for x in shares for y in shares):
        canvas.circle(STEEL, place, 1.5 * mm)
    canvas.line(STEEL, [ring - (5 * mm, 0), ring + (5 * mm, 0)])
    for place, text in ((ring, tr("Ring")), (size * shares[1], tr("Lifting point"))):
        end = np.array([length + 12 * mm, place[1] + 5 * mm])
        canvas.line(THIN, [place, end])
        canvas.text(THIN, end + (mm, -mm), text, 2.5, is_centred=False)
    stops = np.array([0, shares[0], 0.5, shares[1], 1])
    for start, end in zip(stops, stops[1:]):
        canvas.dimension(THIN, (start * length, 0), (end * length, 0), -7)
        canvas.dimension(THIN, (0, start * width), (0, end * width), 7)
    canvas.dimension(THIN, (0, 0), (length, 0), -14)
    canvas.dimension(THIN, (0, 0), (0, width), 14)
    canvas.text(THIN, (length / 2, width + 5 * mm), tr("From above"), 3.2, is_bold=True)


def _elevation(
    canvas: Canvas, corner: Array, size: tuple[float, float], ring: tuple[float, float], title: str
) -> None:
    """The ring is at a share of the side, and a height [m] above the base."""
    (side, height), mm = size, canvas.mm
    top = corner + np.array([0, height])
    canvas.box(OUTLINE, corner, top + (side, 0), CONCRETE)
    arch = towards(np.linspace(-90, 90, 13))
    for share in (_LIFTING_INSET, 1 - _LIFTING_INSET):
        canvas.line(STEEL, top + (share * side, 0) + 2.5 * mm * arch)
    place = corner + np.array([ring[0] * side, ring[1]])
    if ring[1] < height:
        canvas.circle(STEEL, place, 3 * mm)
        canvas.dimension(THIN, corner + (side, 0), corner + (side, ring[1]), -10)
    else:
        canvas.line(STEEL, place + 5 * mm * arch)
    canvas.dimension(THIN, corner, corner + (side, 0), -8)
    canvas.dimension(THIN, corner, top, 8)
    canvas.text(THIN, top + (side / 2, 10 * mm), title, 3.2, is_bold=True)
