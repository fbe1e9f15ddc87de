"""A dock's chains.

Each is made fast at the far edge and passes under the deck, so that it is deep by the time
it is under a keel. They slant fore and aft in turn, and so hold the pontoon along its length too.
Among fingers, where boats lie close to the deck, some lead straight out under a finger, and springs
run nearly along the walkway.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry

from ...arrays import Array, bearing_of, dot, norm
from ...language import translatable
from ...progress import Progress, part_of
from ..shapes import Shapes
from .faces import KINK, Face
from .spacing import Spacing
from .water import BLOCK_GAP, Leg, Water

# The sizes here are our own judgement.
_SPAN_IN_DEPTHS, _SHORTEST_SPAN = 3.5, 10.0  # from a chain's top to its block; m
_DEEP_SPAN_IN_DEPTHS, _DEEP_EXTRA = 2.0, 12.0  # the same in deep water, where that is less; m
# Shares of that span, tried in turn. A short chain is stiff, and takes more than its share.
_SPANS = (1.0, 0.9, 1.12, 0.8, 0.65, 0.5, 0.35)
_AMONG_FINGERS = _SPANS[:4]
_CROSSED, _SPRING = (45.0,), (72.0, 78.0)  # degrees from square to the side
_ANY_ANGLE = (45.0, 30.0, 60.0, 72.0, 15.0)  # for a dock that the usual ones do not hold
_SHIFTS = (0.0, 1.5, -1.5, 3.0, -3.0)  # m along the face, for the top
_LEAST_SPAN = 1.2  # depths; a steeper chain lifts its block more than it holds the pontoon
_FROM_THE_END = 1.5  # m
_DEEPEST_INBOARD = 4.0  # m from the face; on a wide deck the far edge is needlessly far
_WIDEST_UNHELD = 150.0  # degrees between neighbouring leads
_DRIFT, _DRIFT_IN_TIDES = 1.0, 1.0  # m, and tidal ranges, by which a dock may move at low water
_UNDER_THE_TOP = 0.3  # m of water
_LEAST_CHAINS = 4
_MOST_SPARE_SIDES = 6
_APART, _ALIKE = 0.9, 0.8  # spacings, and the cosine, within which two chains do the same work

_UNSURVEYED = translatable(
    "Pontoons {names} get no moorings and no berths, as they or their anchors would lie outside "
    "the survey. Extend it, or leave it out and set depth.constant."
)
_SHALLOW = translatable(
    "Pontoons {names} get no moorings and no berths, as on some side their anchors would be on "
    "land, or in water that is too shallow at low tide. Try layout.anchoring=piles, or make them "
    "fixed."
)
_NO_BED = translatable(
    "Pontoons {names} get no moorings and no berths, as on some side their anchors would stand on "
    "a steep bed, under a deck or within reach of a keel. Try layout.anchoring=piles."
)
_IN_THE_WAY = translatable(
    "Pontoons {names} get no moorings and no berths, as on some side their chains would foul the "
    "shore, a structure, a boat or other moorings. Try layout.anchoring=piles, draw their chains "
    "by hand, or give them a neighbour's body value."
)


class _Place(NamedTuple):
    face: Face
    stations: tuple[float, ...]  # m along the face, the best first
    slant: int  # 1 leads onward, -1 back, and 0 straight out
    angles: tuple[float, ...]
    spans: tuple[float, ...]

    @property
    def point(self) -> BaseGeometry:
        return Point(self.face.at(self.stations[0]))


def lay_legs(
    sides: dict[int, list[Face]],
    ties: dict[int, list[Array]],
    spacing: Spacing,
    water: Water,
    progress: Progress,
) -> tuple[dict[int, list[Leg]], dict[int, str]]:
    """By body: the chains of those that can be held, and why the others cannot.

    Every body is held before any gets more chains, the smallest first, so that none is crowded out.
    `ties` has the directions in which each is tied to the shore.
    """
    lengths = {body: sum(face.length for face in faces) for body, faces in sides.items()}
    docks = [
        _Dock(body, sides[body], ties[body], spacing.along_dock(body, lengths[body]), water)
        for body in sorted(sides, key=lambda body: round(lengths[body]))
    ]
    total, done = 2 * sum(lengths.values()), 0.0
    for step in (_Dock.hold, _Dock.fill):
        for dock in docks:
            share = lengths[dock.body] / total
            step(dock, part_of(progress, done, done + share))
            done += share
    return (
        {dock.body: dock.legs for dock in docks if dock.is_held()},
        {dock.body: dock.commonest_obstacle() for dock in docks if not dock.is_held()},
    )


class _Dock:
    def __init__(
        self, body: int, faces: list[Face], ties: list[Array], spacing: float, water: Water
    ) -> None:
        self.body, self._faces, self._spacing, self._water = body, faces, spacing, water
        spans = _AMONG_FINGERS if any(face.fingers for face in faces) else _SPANS
        self._rows = [_places(face, spacing, spans) for face in faces]
        self._ties = ties
        self.legs: list[Leg] = []
        self._taken: Shapes[_Place] = Shapes()
        self._obstacles: Counter[str] = Counter()

    def hold(self, progress: Progress) -> None:
        """With chains at the ends of its sides, and elsewhere if those find no room."""
        self._place_all([place for row in self._rows for place in (row[0], row[-1])], progress)
        for place in _spare_places(self._faces):
            if not self.is_held():
                self._place(place)

    def fill(self, progress: Progress) -> None:
        self._place_all([place for row in self._rows for place in row[1:-1]], progress)

    def is_held(self) -> bool:
        return _holds_all_round([*self._ties, *(leg.foot - leg.top for leg in self.legs)])

    def commonest_obstacle(self) -> str:
        return max(self._obstacles, key=self._obstacles.__getitem__, default=_IN_THE_WAY)

    def _place_all(self, places: list[_Place], progress: Progress) -> None:
        for done, place in enumerate(places):
            progress(done / len(places))
            if not self._is_served(place):
                self._place(place)

    def _is_served(self, place: _Place) -> bool:
        """A walkway that is drawn in many short pieces needs no more chains than a whole one."""
        near = self._taken.near(place.point, self._spacing * _APART)
        return any(
            other.face is not place.face
            and other.slant == place.slant
            and dot(other.face.outward, place.face.outward) > _ALIKE
            for other in near
        )

    def _place(self, place: _Place) -> None:
        water, first_obstacle = self._water, ""
        for leg, obstacle in _options(place, water):
            obstacle = obstacle or _obstacle(leg, self.body, water)
            first_obstacle = first_obstacle or obstacle
            if not obstacle:
                self.legs.append(leg)
                self._taken.add(place.point, place)
                water.blocks.add(Point(leg.foot), None)
                water.chains.add(leg.line, self.body)
                return
        self._obstacles[first_obstacle or _IN_THE_WAY] += 1


def _places(face: Face, spacing: float, spans: tuple[float, ...]) -> list[_Place]:
    """As many slant each way; the first and the last lead away from the middle."""
    margin = min(_FROM_THE_END, face.length / 4)
    pairs = max(1, round(face.length / spacing / (4 if face.fingers else 2)))
    stations = np.linspace(margin, face.length - margin, 2 * pairs).tolist()
    angles = _SPRING if face.fingers else _CROSSED
    slanting = [
        _Place(face, _near(station), 1 if n % 2 else -1, angles, spans)
        for n, station in enumerate(stations)
    ]
    return [slanting[0], *_under_fingers(face, 2 * pairs), *slanting[1:]]


def _under_fingers(face: Face, count: int) -> list[_Place]:
    """Spread over the side's fingers, with both the outer ones among them."""
    fingers = np.array(face.fingers)
    wanted = np.linspace(0, len(fingers) - 1, min(count, len(fingers))).round().astype(int)
    return [
        _Place(
            face, tuple(fingers[np.argsort(np.abs(fingers - at))[:3]]), 0, (0.0,), _AMONG_FINGERS
        )
        for at in fingers[wanted]
    ]


def _spare_places(faces: list[Face]) -> list[_Place]:
    """For a body whose end chains found no room."""
    return [
        _Place(face, _near(share * face.length), slant, _ANY_ANGLE, _SPANS)
        for share, slant, face in product((0.25, 0.75, 0.5), (-1, 1), faces[:_MOST_SPARE_SIDES])
    ]


def _near(station: float) -> tuple[float, ...]:
    return tuple(station + shift for shift in _SHIFTS)


def _options(place: _Place, water: Water) -> Iterator[tuple[Leg, str]]:
    """The best first, each with what its depths have against it."""
    face, body = place.face, water.body_of[place.face.pontoon]
    inboard = min(face.deck_width, _DEEPEST_INBOARD) * 0.98
    tops = [face.at(station, -inboard) for station in place.stations if 0 < station < face.length]
    tops = [top for top in tops if set(water.body_of[water.decks.near(top, KINK)]) == {body}]
    if not tops:
        return
    least, greatest = water.bed.range_at(np.array(tops)).T
    depths = least + water.low
    if not (depths > 0).any():
        yield Leg(tops[0], tops[0], np.nan), _UNSURVEYED if np.isnan(depths).all() else _SHALLOW
        return
    tops = [top for top, depth in zip(tops, depths) if depth > 0]
    rise = greatest[depths > 0].max() + water.high
    span = max(
        min(_SPAN_IN_DEPTHS * rise, _DEEP_SPAN_IN_DEPTHS * rise + _DEEP_EXTRA), _SHORTEST_SPAN
    )
    for share, way in product(place.spans, dict.fromkeys((place.slant, -place.slant))):
        ends = [
            (top, top + (face.outward * np.cos(a) + face.along * way * np.sin(a)) * span * share)
            for a, top in product(np.radians(place.angles), tops)
        ]
        for (top, foot), depth in zip(ends, water.bed.range_at(np.array(ends)[:, 1])[:, 1]):
            if np.isnan(depth) or depth + water.low <= water.block_height:
                obstacle = _UNSURVEYED if np.isnan(depth) else _SHALLOW
            else:
                obstacle = _NO_BED if norm(top - foot) < _LEAST_SPAN * (depth + water.high) else ""
            yield Leg(top, foot, float(depth)), obstacle


def _obstacle(leg: Leg, body: int, water: Water) -> str:
    """It may pass under its own dock and across that dock's chains, but no other's."""
    line, room = leg.ends, water.clear_of_blocks
    if (
        water.blocks.meets(leg.foot, BLOCK_GAP)
        or water.blocks.meets(line, room)
        or any(
            water.body_of[deck] != body and not water.is_gangway[deck]
            for deck in water.decks.near(line, KINK)
        )
        or any(owner != body for owner in water.chains.near(line, KINK))
        or not all(water.clears(leg, hull) for _, hull in water.hulls.around(line, 0))
    ):
        return _IN_THE_WAY
    if not water.takes_block(leg.foot):
        return _NO_BED
    return "" if _clears_the_bed(leg, water) else _SHALLOW


def _clears_the_bed(leg: Leg, water: Water) -> bool:
    """No land or shoal lies across it, and its top stays afloat when the dock moves off."""
    depths: Array = water.along(leg.top, leg.foot)
    slope = max(leg.depth + water.low - depths[0], 0.0) / norm(leg.top - leg.foot)
    drift = _DRIFT + _DRIFT_IN_TIDES * (water.high - water.low)
    return bool(
        depths[0] > _UNDER_THE_TOP + slope * drift
        and (depths >= np.linspace(0, 0.8 * depths[-1], len(depths))).all()
    )


def _holds_all_round(directions: list[Array]) -> bool:
    if len(directions) < _LEAST_CHAINS:
        return False
    leads = np.sort(bearing_of(np.array(directions)))
    return bool(np.diff(leads, append=leads[0] + 360).max() <= _WIDEST_UNHELD)
