"""A pontoon's crossed chains.

Each is made fast at the far edge and passes under the deck, so that it is deep by the time
it is under a keel. They slant fore and aft in turn, and so hold the pontoon along its length too.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from shapely.geometry import Point

from ...arrays import Array, bearing_of, norm
from ...marina.pontoons import Pontoons
from ...progress import Progress
from .faces import KINK, Face
from .spacing import Spacing
from .water import Leg, Water

_ASIDE_IN_DEPTHS, _LEAST_ASIDE = 2.5, 7.0  # from a chain's top to its block, square to the face
_ASIDES = (1.0, 0.8, 0.65, 0.5, 0.35)  # shares of that, tried in turn
_SLANTS = (1.0, 0.75, 1.3, 0.5, 1.6)  # along the face, for each metre aside
_SHIFTS = (0.0, 1.5, -1.5, 3.0, -3.0)  # m along the face, for the top
_LEAST_SPAN = 1.2  # depths; a steeper chain lifts its block more than it holds the pontoon
_FROM_THE_END = 1.5  # m
_DEEPEST_INBOARD = 4.0  # m from the face; on a wide deck the far edge is needlessly far
_WIDEST_UNHELD = 150.0  # degrees between neighbouring leads
_LEAST_CHAINS = 4


class _Place(NamedTuple):
    face: Face
    station: float  # m along the face
    slant: int  # 1 leads onward, and -1 back


def lay_legs(
    faces: list[Face], spacing: Spacing, pontoons: Pontoons, water: Water, progress: Progress
) -> dict[int, list[Leg]]:
    """By body; none at all for one that they could not hold.

    Every body is held before any gets more chains, the smallest first, so that none is crowded out.
    """
    by_body = defaultdict(list)
    for face in faces:
        if face.length >= face.deck_width * 0.99:
            by_body[int(pontoons.body[face.pontoon])].append(face)
    legs: dict[int, list[Leg]] = {int(pontoons.body[face.pontoon]): [] for face in faces}
    bodies = sorted(by_body, key=lambda body: round(by_body[body][0].length))
    places = {b: [_places(face, spacing["body", b]) for face in by_body[b]] for b in bodies}
    for done, body in enumerate(bodies):
        progress(0.5 * done / len(bodies))
        ends = [place for row in places[body] for place in (row[0], row[-1])]
        legs[body] = _place_all(ends, pontoons, water)
        for place in _spare_places(by_body[body]):
            if not _holds_all_round(legs[body]):
                legs[body] += _place_all([place], pontoons, water)
    for done, body in enumerate(bodies):
        progress(0.5 + 0.5 * done / len(bodies))
        legs[body] += _place_all([p for row in places[body] for p in row[1:-1]], pontoons, water)
    return {body: own if _holds_all_round(own) else [] for body, own in legs.items()}


def _places(face: Face, spacing: float) -> list[_Place]:
    """An even number, so that as many slant each way; the outer ones away from the middle."""
    margin = min(_FROM_THE_END, face.length / 4)
    count = 2 * max(1, round(face.length / spacing / 2))
    stations = np.linspace(margin, face.length - margin, count).tolist()
    return [_Place(face, station, 1 if n % 2 else -1) for n, station in enumerate(stations)]


def _spare_places(faces: list[Face]) -> list[_Place]:
    """For a body whose end chains found no room."""
    trials = product((0.25, 0.75, 0.5), (-1, 1), faces)
    return [_Place(face, share * face.length, slant) for share, slant, face in trials]


def _place_all(places: list[_Place], pontoons: Pontoons, water: Water) -> list[Leg]:
    legs = []
    for place in places:
        leg = next((leg for leg in _options(place, water) if _fits(leg, pontoons, water)), None)
        if leg is not None:
            legs.append(leg)
            water.blocks.add(Point(leg.foot), None)
            water.chains.add(leg.line, None)
    return legs


def _options(place: _Place, water: Water) -> Iterator[Leg]:
    """The best first. A short chain is stiff and takes more than its share, so those come last."""
    face = place.face
    inboard = min(face.deck_width, _DEEPEST_INBOARD) * 0.98
    stations = [place.station + shift for shift in _SHIFTS]
    tops = [face.at(station, -inboard) for station in stations if 0 < station < face.length]
    tops = [top for top in tops if water.decks.near(Point(top), KINK) == [face.pontoon]]
    depths = water.at_low_water(np.reshape(tops, (-1, 2)))
    tops = [top for top, depth in zip(tops, depths) if depth > 0]
    if not tops:
        return
    usual = max(_ASIDE_IN_DEPTHS * (np.nanmax(depths) - water.low + water.high), _LEAST_ASIDE)
    for share, way in product(_ASIDES, (place.slant, -place.slant)):
        ends = [
            (top, top + (face.outward + face.along * way * lean) * usual * share)
            for lean, top in product(_SLANTS, tops)
        ]
        for (top, foot), depth in zip(ends, water.depths.at(np.array(ends)[:, 1])):
            yield Leg(top, foot, float(depth))


def _fits(leg: Leg, pontoons: Pontoons, water: Water) -> bool:
    if not norm(leg.top - leg.foot) >= _LEAST_SPAN * (leg.depth + water.high):
        return False
    return (
        water.takes_block(leg.foot)
        and not water.blocks.near(leg.line, water.clear_of_blocks)
        and all(water.clears(leg, hull) for hull in water.hulls.near(leg.line))
        and all(pontoons.floating[water.decks.near(leg.line, KINK)])
        and _clears_the_bed(leg, water)
    )


def _clears_the_bed(leg: Leg, water: Water) -> bool:
    """No land or shoal lies across it."""
    depths: Array = water.along(leg.top, leg.foot)
    return bool((depths >= np.linspace(0, 0.8 * depths[-1], len(depths))).all())


def _holds_all_round(legs: list[Leg]) -> bool:
    if len(legs) < _LEAST_CHAINS:
        return False
    leads = np.sort(bearing_of(np.array([leg.foot - leg.top for leg in legs])))
    return bool(np.diff(leads, append=leads[0] + 360).max() <= _WIDEST_UNHELD)
