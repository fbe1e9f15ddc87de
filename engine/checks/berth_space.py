"""Berths: the boat fits, berths do not overlap, and the fairway ahead is clear."""

from __future__ import annotations

from typing import Protocol

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, Indices, dot, left_of
from ..geometry import Paths, Rectangles, boxes_of, overlapping_pairs
from ..language import tr
from ..marina.berths import ALONGSIDE, FOUR_POINT, SWING
from ..marina.marina import Marina
from ..memo import remembered
from ..plan.settings import Settings
from .check import Check, Term

# A drawing at grid scale, or snapped by eye, is true to about this much.
_DRAWING_TOLERANCE = 0.02  # m
_SCALE_TOLERANCE = 0.002
_OVERLAP_ALLOWED = 0.02  # of the berth's area
_RAYS = (-0.8, -0.4, 0.0, 0.4, 0.8)  # across the way out, in half widths
_SIGHT = 2.0  # how far the fairway is measured, in required widths
_LEAST_SIGHT = 200.0  # m, so that the figure is the water's width whatever boat is in the berth


class Drawn(Protocol):
    """As much of a Situation as the checks that need no loads read."""

    @property
    def marina(self) -> Marina: ...

    @property
    def settings(self) -> Settings: ...


def check_berth_space(situation: Drawn) -> list[Check]:
    marina = situation.marina
    hull, space, decks = marina.boats.hull, marina.berths.space, marina.pontoons.outlines
    length = _water_across(decks, space.centre, space.axis, space.length)
    width = _water_across(decks, space.centre, left_of(space.axis), space.width)
    return [
        _fit(marina, "fit_length", "loa", hull.length, length),
        _fit(marina, "fit_width", "beam", hull.width, width),
        _overlap(marina),
        _fairway(situation),
    ]


@remembered
def _water_across(decks: Paths, centre: Array, direction: Array, size: Array) -> Array:
    """[m] of each berth's size, through its middle, that no quay, pontoon or finger takes up."""
    halves = (decks.crossings(centre, way, size / 2) for way in (direction, -direction))
    ahead, behind = (np.minimum(found.distances(len(size)), size / 2) for found in halves)
    return ahead + behind


def _fit(marina: Marina, name: str, field: str, size: Array, room: Array) -> Check:
    """Only a typed size can fail: an empty one is taken from the berth."""
    typed = np.isfinite(marina.berths.items.numbers(field))
    berth = np.flatnonzero(typed & (marina.berths.mooring != SWING))
    return Check(
        name,
        "berths",
        berth,
        demand=size[berth],
        capacity=room[berth] * (1 + _SCALE_TOLERANCE) + _DRAWING_TOLERANCE,
        unit="m",
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "The boat's {field} is {size:.2f} m, and the berth gives {room:.2f} m. "
            "Enlarge the berth, or give it a smaller boat.",
            field=field,
            size=float(size[berth[entry]]),
            room=float(room[berth[entry]]),
        ),
    )


def _overlap(marina: Marina) -> Check:
    """A swing berth is judged by its circle instead."""
    berths = marina.berths
    parts = berths.items.parts
    polygons: list[BaseGeometry] = [part.polygon for part in parts]
    usable = (berths.mooring != SWING) & np.array([not part.fault for part in parts], dtype=bool)
    shared, worst = np.zeros(len(parts)), np.zeros(len(parts), dtype=int)
    for one, other in zip(*_may_overlap(berths.space, np.flatnonzero(usable))):
        area = polygons[one].intersection(polygons[other]).area
        for berth, neighbour in ((one, other), (other, one)):
            if area > shared[berth]:
                shared[berth], worst[berth] = area, neighbour
    berth = np.flatnonzero(berths.mooring != SWING)
    return Check(
        "overlap",
        "berths",
        berth,
        demand=shared[berth],
        capacity=_OVERLAP_ALLOWED * (berths.space.length * berths.space.width)[berth],
        unit="m²",
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "It overlaps berth {other}. Move one of them.",
            other=berths.items.name(worst[berth[entry]]),
        ),
    )


def _may_overlap(space: Rectangles, usable: Indices) -> tuple[Indices, Indices]:
    """Pairs whose rectangles no side of either one separates."""
    boxes = boxes_of(space[usable].corners())
    one, other = (usable[found] for found in overlapping_pairs(boxes, boxes))
    one, other = one[one < other], other[one < other]
    first, second = space[one], space[other]
    meet = np.ones(len(one), dtype=bool)
    for axis in (first.axis, left_of(first.axis), second.axis, left_of(second.axis)):
        apart = np.abs(dot(second.centre - first.centre, axis))
        meet &= apart < first.half_extent(axis) + second.half_extent(axis) - _DRAWING_TOLERANCE
    return one[meet], other[meet]


def _fairway(situation: Drawn) -> Check:
    """Clear water from the berth's way out to the next berth or structure.

    A boat alongside leaves sideways and needs no room to turn into its berth, so it
    has no entry. A four-point berth may leave by either end.
    """
    marina = situation.marina
    berths = marina.berths
    berth = np.flatnonzero((berths.mooring != SWING) & (berths.mooring != ALONGSIDE))
    loa = marina.boats.hull.length[berth]
    needed = situation.settings["berth.fairway"] * loa
    moored = np.flatnonzero(berths.mooring != SWING)
    others = Paths([berths.items.parts[item].vertices for item in moored], moored)
    obstacles, sight = (others, marina.pontoons.outlines), np.maximum(_SIGHT * needed, _LEAST_SIGHT)
    clear = _clear_water(*obstacles, berths.lie, berth, 1.0, sight)
    both_ways = berths.mooring[berth] == FOUR_POINT
    astern = _clear_water(*obstacles, berths.lie, berth[both_ways], -1.0, sight[both_ways])
    clear = clear.copy()
    clear[both_ways] = np.maximum(clear[both_ways], astern)
    return Check(
        "fairway",
        "berths",
        berth,
        demand=needed,
        capacity=clear * (1 + _SCALE_TOLERANCE),
        unit="m",
        formula="sf = W / (k·L)",
        terms=lambda: (
            Term("W", tr("Clear water ahead"), "m", clear),
            Term("k", tr("Fairway, in boat lengths"), "", situation.settings["berth.fairway"]),
            Term("L", tr("Length overall"), "m", loa),
        ),
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "It has {clear:.1f} m of clear water ahead, and needs {needed:.1f} m.",
            clear=float(clear[entry]),
            needed=float(needed[entry]),
        ),
    )


@remembered
def _clear_water(
    others: Paths, decks: Paths, lies: Rectangles, berth: Indices, end: float, sight: Array
) -> Array:
    lie = lies[berth]
    origins = lie.points([end] * len(_RAYS), _RAYS).reshape(-1, 2)
    directions = np.repeat(lie.axis * end, len(_RAYS), axis=0)
    reach = np.repeat(sight, len(_RAYS))
    boats = others.crossings(origins, directions, reach)
    boats = boats[boats.owner != np.repeat(berth, len(_RAYS))[boats.seeker]]
    structures = decks.crossings(origins, directions, reach)
    nearest = np.minimum(boats.distances(len(reach)), structures.distances(len(reach)))
    return np.minimum(nearest, reach).reshape(-1, len(_RAYS)).min(axis=1)
