"""Rows of berths, stern to the pontoons, wherever there is room, depth and a fairway."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...arrays import Array
from ...language import translatable
from ...plan.catalog import typical_boat
from .faces import KINK, Face
from .omissions import Omissions
from .water import Hull, Shapes, Water, strip, strip_grid

SIDE_ROOM, END_ROOM = 0.5, 1.5  # m that a berth has over its boat; our own judgement
LEAST_BOW_LINE = 3.0  # m from a bow to its ground chain
_SHORTEST_BOAT = 4.0  # m
_OFF_DECKS = 1.0  # m between a berth's side and any structure, as pontoons move
_TOUCH = 0.02  # m, by which neighbours are held apart when looking for overlaps
_NUDGES = 4  # places tried in each berth's width, past an obstacle

_UNLISTED = translatable("The catalog has no boat of that length, so draw these berths by hand.")
_NO_ROOM = translatable("A structure, another berth or its mooring is in the way.")
_NO_FAIRWAY = translatable("There is no room for the fairway (berth.fairway); try shorter boats.")
_UNSURVEYED = translatable("The depth is not known there; extend the survey.")
_SHALLOW = translatable("The berth or its fairway is too shallow at low water.")
_OVER_CHAIN = translatable("A keel could strike a chain or a block that is already drawn.")


@dataclass(frozen=True, eq=False)
class Berth:
    face: Face
    station: float  # m along the face, to its middle
    beam: float
    draught: float

    @property
    def width(self) -> float:
        return self.beam + SIDE_ROOM

    @property
    def length(self) -> float:
        return self.face.loa + END_ROOM

    @property
    def outline(self) -> BaseGeometry:
        return self.part(0, self.length)

    @property
    def hull(self) -> Hull:
        outline = self.part(END_ROOM / 2, self.length - END_ROOM / 2, -SIDE_ROOM)
        return Hull(outline, self.draught)

    def part(self, near: float, far: float, wider: float = 0.0) -> BaseGeometry:
        """The water from `near` to `far` off the pontoon."""
        return strip(self.face.at(self.station), self.face.outward, near, far, self.width + wider)

    def grid(self, near: float, far: float) -> Array:
        return strip_grid(
            self.face.at(self.station), self.face.outward, near, far, self.width - 0.2
        )


def lay_row(face: Face, water: Water, barred: Shapes[str], omissions: Omissions) -> list[Berth]:
    """`barred` holds places that were tried and found wanting, each with the reason."""
    beam, draught = (float(typical_boat(name, np.array(face.loa))) for name in ("beam", "draught"))
    if np.isnan(beam) or face.loa < _SHORTEST_BOAT:
        omissions.side(face.pontoon, face.length, _UNLISTED)
        return []
    width, row = beam + SIDE_ROOM, []
    station = (face.length % width + width) / 2
    while station + width / 2 <= face.length + 1e-6:
        berth = Berth(face, station, beam, draught)
        way_out = berth.length + water.settings["berth.fairway"] * face.loa + _TOUCH
        reasons = barred.near(berth.part(KINK, berth.length - KINK, -_TOUCH))
        reason = next(iter(reasons), "") or _obstacle(berth, way_out, water)
        reason = reason or _lack_of_water(berth, way_out, water)
        if reason:
            omissions.side(face.pontoon, width / _NUDGES, reason)
        else:
            row.append(berth)
            fairway = berth.part(berth.length + _TOUCH, way_out, -_TOUCH)
            water.add_boat(berth.outline, berth.hull, fairway)
        station += width / _NUDGES if reason else width
    return row


def has_berths(face: Face, water: Water) -> bool:
    """Whether boats lie along it already."""
    middle = face.at(face.length / 2)
    return bool(water.hulls.near(strip(middle, face.outward, 0, END_ROOM, face.length - 2 * KINK)))


def _obstacle(berth: Berth, way_out: float, water: Water) -> str:
    inside = berth.part(_TOUCH, berth.length, -_TOUCH)
    widened = berth.part(2 * KINK, berth.length, 2 * _OFF_DECKS)
    with_line = berth.part(0, berth.length + LEAST_BOW_LINE)
    if water.decks.near(widened) or water.berths.near(inside) or water.bow_lines.near(inside):
        return _NO_ROOM
    fairway = berth.part(berth.length, way_out, -_TOUCH)
    if water.fairways.near(inside) or water.decks.near(fairway) or water.berths.near(fairway):
        return _NO_FAIRWAY
    if water.ground_chains.near(with_line):
        return _NO_ROOM
    hull = berth.hull
    return "" if all(water.clears(leg, hull) for leg in water.legs.near(inside)) else _OVER_CHAIN


def _lack_of_water(berth: Berth, way_out: float, water: Water) -> str:
    depths = water.at_low_water(berth.grid(0.1, berth.length - 0.1))
    if np.isnan(depths).any():
        return _UNSURVEYED
    needed = water.needed_depth(berth.draught)
    ahead = water.at_low_water(berth.grid(berth.length, way_out))
    if depths.min() < needed or (ahead < needed).any():
        return _SHALLOW
    over_block = depths.min() - water.block_height < needed and water.blocks.near(berth.outline)
    return _OVER_CHAIN if over_block else ""
