"""Berths wherever there is room, depth and a fairway: in rows, between fingers and on heads."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Array, left_of
from ...language import translatable
from ...marina.berths import ALONGSIDE, FINGER, STERN_TO
from ...plan.catalog import typical_boat
from .faces import KINK, Face, Outline
from .omissions import Omissions
from .water import Hull, Water, strip, strip_grid

# What a berth has over its boat, and the other sizes here, are our own judgement.
SIDE_ROOM = 0.5  # m
END_ROOM = 1.5  # m
END_ROOMS = {STERN_TO: END_ROOM, FINGER: 1.0, ALONGSIDE: 1.0}  # m
LEAST_BOW_LINE = 3.0  # m from a bow to its ground chain
_SHORTEST_BOAT = 4.0  # m
_OFF_DECKS = 1.0  # m between a berth's side and any structure, as pontoons move
_TOUCH = 0.02  # m, by which neighbours are held apart when looking for overlaps
_NUDGES = 4  # places tried in each berth's width, past an obstacle
_LOA_STEP = 0.5  # m
_SHORTER_BOATS = (1.0, 0.9, 0.8, 0.7, 0.6)  # shares of a finger's length, tried in turn
_LEAST_OF_A_PAIR = 0.7  # of its finger's length, for two boats to share a slip
_WIDEST_SLIP = 14.0  # m; beyond it, two fingers do not share their water
_GREATEST_SKEW = 3.0  # m by which a finger's root may lie off the start of its side

_UNLISTED = translatable("The catalog has no boat of that length, so draw these berths by hand.")
_NO_ROOM = translatable("A structure, another berth or its mooring is in the way.")
_TOO_NARROW = translatable("The gap beside the finger is too narrow for a boat.")
_NO_FAIRWAY = translatable("There is no room for the fairway (berth.fairway); try shorter boats.")
_UNSURVEYED = translatable("The depth is not known there; extend the survey.")
_SHALLOW = translatable("The berth or its fairway is too shallow at low water.")
_OVER_CHAIN = translatable("A keel could strike a chain or a block that is already drawn.")


@dataclass(frozen=True, eq=False)
class Berth:
    face: Face
    loa: float
    origin: Array  # the middle of its inner end
    direction: Array
    skew: float = 0.0  # m by which its left inner corner lies further out than its right

    @cached_property
    def beam(self) -> float:
        return boat_figure("beam", self.loa)

    @cached_property
    def draught(self) -> float:
        return boat_figure("draught", self.loa)

    @property
    def mooring(self) -> str:
        return self.face.mooring

    @property
    def width(self) -> float:
        return self.beam + SIDE_ROOM

    @property
    def length(self) -> float:
        """[m] from its origin. A slanting walkway must leave the boat its room on both sides."""
        return self.loa + END_ROOMS[self.mooring] + abs(self.skew) / 2

    @property
    def frontage(self) -> float:
        """[m] of its face that it takes up."""
        return self.width if self.mooring == STERN_TO else min(self.length, self.face.length)

    @cached_property
    def outline(self) -> BaseGeometry:
        corner = left_of(self.direction) * self.width / 2 + self.direction * self.skew / 2
        aside, end = left_of(self.direction) * self.width / 2, self.at(self.length)
        return Polygon([self.origin - corner, end - aside, end + aside, self.origin + corner])

    @property
    def hull(self) -> Hull:
        middle = (self.length - abs(self.skew) / 2) / 2
        outline = self.part(middle - self.loa / 2, middle + self.loa / 2, -SIDE_ROOM)
        return Hull(outline, self.draught)

    def at(self, ahead: float) -> Array:
        return self.origin + self.direction * ahead

    def part(self, near: float, far: float, wider: float = 0.0) -> BaseGeometry:
        """The water from `near` to `far` ahead of its origin."""
        return strip(self.origin, self.direction, near, far, self.width + wider)

    def way_out(self, fairway: float) -> tuple[Array, Array, float, float, float]:
        """The water that its boat leaves by, as the arguments of `strip`."""
        if self.mooring == ALONGSIDE:
            near = self.width / 2 + _TOUCH
            return self.at(self.length / 2), self.face.outward, near, near + self.width, self.loa
        near = self.length + _TOUCH
        return self.origin, self.direction, near, near + fairway * self.loa, self.width - _TOUCH


@cache
def boat_figure(name: str, loa: float) -> float:
    return float(typical_boat(name, np.array(loa)))


def lay_berths(face: Face, outline: Outline, water: Water, omissions: Omissions) -> list[Berth]:
    """Add a side's berths to the water."""
    if face.mooring == FINGER:
        return _at_a_finger(face, outline, water, omissions)
    if face.mooring == ALONGSIDE:
        loa = min(face.loa, _rounded(face.length - END_ROOMS[ALONGSIDE]))
        if loa < _SHORTEST_BOAT:
            return []
    else:
        loa = face.loa
    if np.isnan(boat_figure("beam", loa)) or loa < _SHORTEST_BOAT:
        omissions.side(face.pontoon, face.length, _UNLISTED)
        return []
    return _in_a_row(face, loa, water, omissions)


def add_to_water(berth: Berth, water: Water) -> None:
    water.add_boat(
        berth.outline, berth.hull, strip(*berth.way_out(water.settings["berth.fairway"]))
    )


def has_berths(face: Face, water: Water) -> bool:
    """Whether boats lie along it already."""
    middle, reach = face.at(face.length / 2), END_ROOMS[STERN_TO]
    return water.hulls.meets(strip(middle, face.outward, 0, reach, face.length - 2 * KINK))


def _in_a_row(face: Face, loa: float, water: Water, omissions: Omissions) -> list[Berth]:
    def centred_at(station: float) -> Berth:
        if face.mooring == STERN_TO:
            return Berth(face, loa, face.at(station), face.outward)
        return Berth(face, loa, face.at(station - pitch / 2, width / 2), face.along)

    width, row = boat_figure("beam", loa) + SIDE_ROOM, []
    pitch = width if face.mooring == STERN_TO else loa + END_ROOMS[ALONGSIDE]
    station = (face.length % pitch + pitch) / 2
    while station + pitch / 2 <= face.length + 1e-6:
        berth = centred_at(station)
        reason = _obstacle(berth, water) or _lack_of_water(berth, water)
        if reason:
            omissions.side(face.pontoon, pitch / _NUDGES, reason)
        else:
            row.append(berth)
            add_to_water(berth, water)
        station += pitch / _NUDGES if reason else pitch
    return row


def _at_a_finger(face: Face, outline: Outline, water: Water, omissions: Omissions) -> list[Berth]:
    """The longest boat that the finger, the gap, the fairway and the depth allow."""
    longest = min(face.loa, _rounded(face.length - END_ROOMS[FINGER] / 2))
    if np.isfinite(face.loa):
        longest = face.loa
    if longest < _SHORTEST_BOAT:
        return []
    probes = np.array([face.at(share * face.length, 2 * KINK) for share in (0.3, 0.6, 0.9)])
    gaps = outline.sight(probes, face.outward, _WIDEST_SLIP) + 2 * KINK
    gap = float(gaps.min())
    if np.isinf(gap) and not water.is_afloat(face.pontoon) and np.isinf(face.loa):
        return []  # a fixed pier gets boats unasked only in a slip
    is_double = gap / 2 >= boat_figure("beam", longest * _LEAST_OF_A_PAIR) + SIDE_ROOM
    if not is_double and water.hulls.meets(strip(probes[1], face.outward, 0, gap - 2 * KINK, 1.0)):
        return []  # its one boat lies at the other finger
    reason = _TOO_NARROW if np.isfinite(boat_figure("beam", longest)) else _UNLISTED
    for berth in _boats_for(face, longest, gap / 2 if is_double else gap, outline):
        reason = _obstacle(berth, water) or _lack_of_water(berth, water)
        if not reason:
            add_to_water(berth, water)
            return [berth]
    if face.deck_width < 2 * _OFF_DECKS:  # a walkway's short arm is only a chance of a berth
        omissions.side(face.pontoon, face.length, reason)
    return []


def _boats_for(face: Face, longest: float, room: float, outline: Outline) -> Iterator[Berth]:
    lengths = np.arange(longest, _SHORTEST_BOAT - 1e-6, -_LOA_STEP)
    fitting = lengths[typical_boat("beam", lengths) + SIDE_ROOM <= room]
    if not len(fitting):
        return
    shorter = (_rounded(fitting[0] * share) for share in _SHORTER_BOATS[1:])
    for loa in dict.fromkeys((float(fitting[0]), *shorter)):
        if loa < _SHORTEST_BOAT:
            return
        width, middle = boat_figure("beam", loa) + SIDE_ROOM, face.length / 2
        probes = np.array([face.at(middle, share * width) for share in (0.25, 0.75)])
        roots = middle - outline.sight(probes, -face.along, middle + _GREATEST_SKEW)
        if np.isinf(roots).any():  # the walkway ends beside the berth
            roots[:] = roots.max() if np.isfinite(roots.max()) else 0.0
        skew = 2 * (roots[1] - roots[0]) * np.dot(left_of(face.along), face.outward)
        yield Berth(face, loa, face.at(roots.mean(), width / 2), face.along, float(skew))


def _rounded(length: float) -> float:
    return float(np.floor(length / _LOA_STEP + 1e-6) * _LOA_STEP)


def _obstacle(berth: Berth, water: Water) -> str:
    inside = berth.part(abs(berth.skew) / 2 + _TOUCH, berth.length - _TOUCH, -_TOUCH)
    if berth.mooring == STERN_TO:
        off_decks = berth.part(2 * KINK, berth.length, 2 * _OFF_DECKS)
    else:
        off_decks = berth.hull.outline.buffer(-_TOUCH, 1)
    if any(s.meets(inside) for s in (water.berths, water.bow_lines)) or water.decks.meets(
        off_decks
    ):
        return _NO_ROOM
    fairway = strip(*berth.way_out(water.settings["berth.fairway"]))
    if water.fairways.meets(inside) or water.decks.meets(fairway) or water.berths.meets(fairway):
        return _NO_FAIRWAY
    if water.ground_chains.meets(berth.part(0, berth.length + LEAST_BOW_LINE)):
        return _NO_ROOM
    hull = berth.hull
    return "" if all(water.clears(leg, hull) for leg in water.legs.near(inside)) else _OVER_CHAIN


def _lack_of_water(berth: Berth, water: Water) -> str:
    under = strip_grid(berth.origin, berth.direction, 0.1, berth.length - 0.1, berth.width - 0.2)
    ahead = strip_grid(*berth.way_out(water.settings["berth.fairway"]))
    depths, beyond = np.split(water.at_low_water(np.concatenate([under, ahead])), [len(under)])
    if np.isnan(depths).any():
        return _UNSURVEYED
    needed = water.needed_depth(berth.draught)
    if depths.min() < needed or (beyond < needed).any():
        return _SHALLOW
    over_block = depths.min() - water.block_height < needed and water.blocks.meets(berth.outline)
    return _OVER_CHAIN if over_block else ""
