"""Ties to the shore, where a dock meets it and no anchor could stand on that side."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Point
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points, unary_union

from ...arrays import Array, dot, left_of, norm, unit
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ..docks import FINGER, GANGWAY
from .faces import KINK
from .water import Water

# The sizes here are our own judgement.
_AT_THE_SHORE = 1.5  # m
_SHORTEST_REACH, _REACH_IN_TIDES = 5.0, 2.0  # along the shore; a short tie cannot follow the tide
_INSET = 0.1  # m from the edge of the deck, and of the shore


@dataclass(frozen=True, eq=False)
class Tie:
    top: Array  # on the dock
    foot: Array  # ashore

    @property
    def line(self) -> BaseGeometry:
        return LineString([self.foot, self.top])


def lay_ties(marina: Marina, body: int, water: Water) -> list[Tie]:
    """Two at each meeting with the shore, which lead opposite ways along it."""
    pontoons, kinds = marina.pontoons, marina.pontoons.items.texts("kind")
    own = [i for i in np.flatnonzero(pontoons.body == body) if kinds[i] not in (FINGER, GANGWAY)]
    deck = unary_union([outline for item in own if (outline := pontoons.polygon(item))])
    if deck.is_empty:
        return []
    reach = max(_SHORTEST_REACH, _REACH_IN_TIDES * (water.high - water.low))
    fixed = [
        outline
        for outline, item in water.decks.around(deck, _AT_THE_SHORE + reach)
        if pontoons.body[item] == NONE and not water.is_gangway[item]
    ]
    shore = unary_union(fixed).intersection(deck.buffer(2 * reach + _AT_THE_SHORE, 2))
    if shore.is_empty:
        return []
    contact = shore.intersection(deck.buffer(_AT_THE_SHORE, 2))
    # A pier may be drawn on into the dock, and a tie made fast there would not be ashore.
    ashore = shore.difference(deck).buffer(-_INSET)
    ties = [
        tie
        for stretch in getattr(contact, "geoms", [contact])
        if stretch.area
        for tie in _pair(stretch, deck.buffer(-_INSET), ashore, reach)
    ]
    return [tie for tie in ties if _is_clear(tie, own, shore, reach, water)]


def _pair(
    stretch: BaseGeometry, deck: BaseGeometry, shore: BaseGeometry, reach: float
) -> list[Tie]:
    if deck.is_empty or shore.is_empty:
        return []
    corners = np.array(stretch.minimum_rotated_rectangle.exterior.coords)
    sides = np.diff(corners[:3], axis=0)
    along = unit(sides[norm(sides).argmax()])
    middle = np.array(stretch.centroid.coords[0])
    out = left_of(along) * np.sign(dot(_nearest(deck, middle) - middle, left_of(along)))
    half = norm(sides).max() / 2
    return [
        Tie(
            top=_nearest(deck, middle + along * way * half + out * reach),
            foot=_nearest(shore, middle + along * way * (half + reach)),
        )
        for way in (-1, 1)
    ]


def _nearest(shape: BaseGeometry, point: Array) -> Array:
    return np.array(nearest_points(shape, Point(point))[0].coords[0])


def _is_clear(tie: Tie, own: list[int], shore: BaseGeometry, reach: float, water: Water) -> bool:
    """It hangs at the level of the decks, so it may cross no boat, no finger and no other dock."""
    line = tie.line
    is_long = line.length >= reach * 0.7 and line.intersection(shore).length < reach / 2
    passed = [item for item in water.decks.near(line, KINK) if water.is_afloat(item)]
    return bool(is_long and set(passed) <= set(own) and not water.berths.meets(line))
