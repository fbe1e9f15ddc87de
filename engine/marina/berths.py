"""Where each berth lies: what it touches, which way it points, and how its boat is moored."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import Point

from ..arrays import Array, Indices, Mask, dot, left_of, norm, towards
from ..geometry import (
    Rectangles,
    boxes_of,
    enclosing_rectangles,
    least_of_each,
    overlapping_pairs,
)
from ..language import tr
from ..memo import remembered
from .buoys import Buoys
from .items import Items
from .parts import Part
from .pontoons import NONE, Pontoons

STERN_TO, FINGER, ALONGSIDE, FOUR_POINT, SWING = (
    "stern_to",
    "finger",
    "alongside",
    "four_point",
    "swing",
)
# The middles of a rectangle's edges: its two ends, then its left and right sides.
_EDGE_MIDDLES = ([1, -1, 0, 0], [0, 0, 1, -1])
_ACROSS = 50.0  # degrees off its axis; this leaves room for boats that lie in echelon
_OBLONG = 0.8  # width over length, below which a berth shows which way its boat lies


@dataclass(frozen=True, eq=False)
class Berths:
    items: Items
    space: Rectangles  # as drawn, its axis on the boat's unless `heading` is given
    lie: Rectangles  # round the berth on the boat's axis, which points away from the pontoon
    bow: Array  # unit vectors: the axis of `lie`, or its reverse for a boat that lies bow in
    mooring: np.ndarray  # one of the five kinds
    mooring_is_stated: Mask
    stern_pontoon: Indices  # the pontoon at the inner end, or NONE
    side_pontoon: Indices  # the one that takes the whole load of a finger or alongside berth
    buoy: Indices  # of a swing mooring, or NONE
    has_ropes: Mask  # drawn ones, which stand in for the standard rig

    def outer_end(self) -> Array:
        return self.lie.points([1], [0])[:, 0]

    def inner_end(self) -> Array:
        return self.lie.points([-1], [0])[:, 0]

    def pontoon(self) -> Indices:
        """The pontoon that each boat is made fast to, or NONE."""
        whole_load = (self.mooring == FINGER) | (self.mooring == ALONGSIDE)
        return np.select(
            [self.mooring == STERN_TO, whole_load], [self.stern_pontoon, self.side_pontoon], NONE
        )


def place_berths(items: Items, pontoons: Pontoons, buoys: Buoys, snap: float) -> Berths:
    outlines = [part.vertices for part in items.parts]
    drawn = enclosing_rectangles(outlines)
    stated = np.array(items.texts("mooring"), dtype=object)
    is_stated = np.array([kind is not None for kind in stated], dtype=bool)
    berth, pontoon = _touching(items, drawn, pontoons, snap)
    gaps = _edge_gaps(drawn[berth], pontoon, pontoons, snap)
    stern_pair, side_pair = _choose_pontoons(berth, gaps, pontoons.floating[pontoon], stated, snap)
    stern_pontoon, side_pontoon = np.full(len(items), NONE), np.full(len(items), NONE)
    stern_pontoon[berth[stern_pair]] = pontoon[stern_pair]
    side_pontoon[berth[side_pair]] = pontoon[side_pair]

    own_gaps = np.zeros((len(items), 4))
    own_gaps[berth[stern_pair]] = gaps[stern_pair]
    end_on = own_gaps[:, :2].min(axis=1) <= np.maximum(own_gaps[:, 2:].min(axis=1), snap)
    buoy = _buoy_in(items, drawn, buoys, snap)
    read = np.select(
        [(stern_pontoon != NONE) & end_on, stern_pontoon != NONE, buoy != NONE],
        [STERN_TO, ALONGSIDE, SWING],
        FOUR_POINT,
    )
    mooring = np.where(is_stated, stated, read.astype(object))

    space = _pointing_away(drawn, own_gaps, end_on, turn=(mooring == STERN_TO) & ~end_on)
    bow = _bow(items, space, mooring)
    outward = np.where(dot(bow, space.axis)[:, None] < 0, -bow, bow)
    berths = Berths(
        items=items,
        space=space,
        lie=enclosing_rectangles(outlines, outward),
        bow=bow,
        mooring=mooring,
        mooring_is_stated=is_stated,
        stern_pontoon=stern_pontoon,
        side_pontoon=side_pontoon,
        buoy=np.where(mooring == SWING, buoy, NONE),
        has_ropes=np.zeros(len(items), dtype=bool),
    )
    _fault_unattached(berths, snap)
    return berths


def _touching(
    items: Items, drawn: Rectangles, pontoons: Pontoons, snap: float
) -> tuple[Indices, Indices]:
    """Pairs of a berth and a pontoon within `snap` of it."""
    near = pontoons.decks_near(drawn.centre, np.hypot(drawn.length, drawn.width) / 2 + snap)
    pairs = np.unique(np.column_stack([near.seeker, near.owner]), axis=0)
    outlines = [items.parts[berth] for berth in pairs[:, 0]]
    decks = [pontoons.items.parts[pontoon] for pontoon in pairs[:, 1]]
    berth_of, pontoon_of = pairs[_distances(outlines, decks) <= snap].T
    return berth_of, pontoon_of


@remembered
def _distances(parts: list[Part], others: list[Part]) -> Array:
    """Between each part and its fellow; NaN where either has no outline."""
    pairs = ((part.polygon, other.polygon) for part, other in zip(parts, others))
    return np.array([np.nan if a is None or b is None else a.distance(b) for a, b in pairs])


def _edge_gaps(drawn: Rectangles, pontoon: Indices, pontoons: Pontoons, snap: float) -> Array:
    """(pair, 4): how far the middle of each edge of the berth is from the pontoon."""
    middles = drawn.points(*_EDGE_MIDDLES).reshape(-1, 2)
    found = pontoons.near(middles, np.repeat(drawn.length + drawn.width + snap, 4))
    own = found[found.owner == np.repeat(pontoon, 4)[found.seeker]]
    return np.round(own.distances(len(middles)).reshape(-1, 4), 3)


def _choose_pontoons(
    berth: Indices, gaps: Array, floating: Mask, stated: np.ndarray, snap: float
) -> tuple[Indices, Indices]:
    """For each berth that touches any, the pair for its stern and the pair for its whole load."""
    at_end, at_side = gaps[:, :2].min(axis=1), gaps[:, 2:].min(axis=1)
    alongside = stated[berth] == ALONGSIDE
    # Between a quay and a pontoon, the load is put where it is checked: on the pontoon.
    whole_load = np.where(alongside, at_side, np.minimum(at_end, at_side)) + snap * ~floating
    return least_of_each(berth, at_end), least_of_each(berth, whole_load)


def _pointing_away(drawn: Rectangles, gaps: Array, end_on: Mask, turn: Mask) -> Rectangles:
    """The rectangles, pointing away from the pontoon. One alongside has it to port."""
    away = np.where((gaps[:, 0] >= gaps[:, 1])[:, None], drawn.axis, -drawn.axis)
    to_port = np.where((gaps[:, 2] <= gaps[:, 3])[:, None], drawn.axis, -drawn.axis)
    axis = np.where(end_on[:, None], away, to_port)
    return Rectangles(
        drawn.centre,
        np.where(turn[:, None], -left_of(to_port), axis),
        np.where(turn, drawn.width, drawn.length),
        np.where(turn, drawn.length, drawn.width),
    )


def _bow(items: Items, space: Rectangles, mooring: np.ndarray) -> Array:
    """By `heading`, else as drawn. Across its berth, a boat's lines would miss what holds them."""
    heading = items.numbers("heading")
    bow = towards(heading)
    across = np.abs(dot(bow, space.axis)) < np.cos(np.radians(_ACROSS))
    across &= (space.width < _OBLONG * space.length) & (mooring != SWING)
    refused = across & ((mooring == STERN_TO) | (mooring == FOUR_POINT))
    items.fault_each(
        refused,
        lambda berth, item: tr(
            "{feature} has a heading of {heading:g}°, which lies across the berth as drawn. "
            "Give it clockwise from true north, or clear it.",
            feature=berth,
            heading=float(heading[item]),
        ),
    )
    items.warn(
        across,
        tr("heading lies across the berth as drawn. Check that it is clockwise from true north."),
    )
    return np.where(np.isnan(bow) | refused[:, None], space.axis, bow)


def _buoy_in(items: Items, drawn: Rectangles, buoys: Buoys, snap: float) -> Indices:
    """The buoy in or at each berth that is nearest its centre, or NONE."""
    reach = snap + buoys.radius
    berth, buoy = overlapping_pairs(
        boxes_of(drawn.corners()), boxes_of(buoys.position[:, None], reach)
    )
    touches = np.array(
        [
            (outline := items.parts[b].polygon) is not None
            and outline.distance(Point(buoys.position[u])) <= reach[u]
            for b, u in zip(berth, buoy)
        ],
        dtype=bool,
    )
    berth, buoy = berth[touches], buoy[touches]
    nearest = least_of_each(berth, norm(drawn.centre[berth] - buoys.position[buoy]))
    chosen = np.full(len(items), NONE)
    chosen[berth[nearest]] = buoy[nearest]
    return chosen


def _fault_unattached(berths: Berths, snap: float) -> None:
    needs_pontoon = (berths.mooring != FOUR_POINT) & (berths.mooring != SWING)
    berths.items.fault_each(
        needs_pontoon & (berths.pontoon() == NONE),
        lambda berth, _: tr(
            "{feature} touches no pontoon or quay within {snap:g} m. "
            "Move it against one, or change its mooring.",
            feature=berth,
            snap=snap,
        ),
    )
    berths.items.fault_each(
        (berths.mooring == SWING) & (berths.buoy == NONE),
        lambda berth, _: tr(
            "{feature} is a swing mooring with no buoy. Draw the buoy inside it.", feature=berth
        ),
    )
