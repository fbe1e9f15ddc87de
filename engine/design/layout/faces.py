"""The straight sides of the decks, and what each side is for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from shapely.geometry import Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient
from shapely.ops import unary_union

from ...arrays import Array, Indices, Mask, cross, left_of, norm, unit
from ...geometry import Paths, boxes_of, overlapping_pairs
from ...marina.berths import ALONGSIDE, STERN_TO
from ...marina.berths import FINGER as BETWEEN_FINGERS
from ...marina.marina import Marina
from ...marina.pontoons import NONE, Pontoons
from ...plan.frame import coordinate_paths
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...plan.values import read_values
from ...site.land import polygons_of
from ..docks import FINGER, GANGWAY, JOINING_GAP, LONGEST_FINGER

KINK = 0.2  # m; a side that strays less than this from a straight line is straight
# The sizes that tell sides apart are our own judgement.
_END_RATIO = 1.5  # an edge with this many times its length of deck behind it is an end
_SHORTEST = 1.0  # m
_SHORTEST_FINGER, _WIDEST_FINGER = 3.5, 3.0  # m
_LONGEST_ARM = 16.0  # m; an arm of a walkway that is no longer serves as a finger
_WIDEST_SLIP = 25.0  # m between two decks, too tight for a row of boats stern to
_HEAD_LENGTHS = (6.0, 32.0)  # m
_STEM = 6.0  # m of deck behind a head, where its walkway meets it
_ASIDE, _BEYOND = 1.2, 1.5  # m off a side and past its end, where a deck across it is looked for
_PROBES = np.array([0.1, 0.3, 0.5, 0.7, 0.9])  # along an edge, where the deck's width is taken
_STEP = 0.5  # m between the places at which a side's owner is looked up
_MITRE_JOIN = 2


@dataclass(frozen=True, eq=False)
class Face:
    pontoon: int
    start: Array  # of a finger's side, at its root
    along: Array  # unit vector
    outward: Array
    length: float
    deck_width: float
    loa: float = 0.0  # m; 0 for no berths, and infinite for the longest that fits
    mooring: str = STERN_TO
    fingers: tuple[float, ...] = ()  # m along a walkway's side, to the middle of each

    def at(self, along: float, out: float = 0.0) -> Array:
        return self.start + self.along * along + self.outward * out


class Outline:
    """The edge of all the decks and the land together, with the gaps at joints closed."""

    def __init__(self, marina: Marina, settings: Settings) -> None:
        pontoons = marina.pontoons
        drawn = np.flatnonzero(pontoons.items.row < marina.land_rows.start)
        decks = unary_union([deck for item in drawn if (deck := pontoons.polygon(item))])
        half_gap = JOINING_GAP / 2 + 0.05
        closed = decks.buffer(half_gap, join_style=_MITRE_JOIN)
        closed = closed.buffer(-half_gap, join_style=_MITRE_JOIN)
        self.solid = polygons_of(unary_union([decks, closed, marina.land.area]))
        self.paths = Paths(coordinate_paths(self.solid))
        self.tolerance = min(KINK, settings["snap"] / 2)

    def sight(self, origins: Array, direction: Array, reach: float) -> Array:
        """[m] from each point to the first edge that way; infinite if none is within reach."""
        directions = np.tile(direction, (len(origins), 1))
        return self.paths.crossings(origins, directions, reach).distances(len(origins))


def berthing_faces(plan: Plan, marina: Marina, settings: Settings, outline: Outline) -> list[Face]:
    """Fingers first, as their berths are given. Then heads, then rows, the longest first."""
    sides = _Sides(plan, marina, settings, outline)
    parts = getattr(outline.solid, "geoms", [])
    edges = np.reshape([e for part in parts for e in _edges(part, outline.tolerance)], (-1, 2, 2))
    faces = [face for start, end in sides.worth_a_look(edges) for face in sides.faces(start, end)]

    def order(face: Face) -> tuple[int, float]:
        if face.mooring == BETWEEN_FINGERS:
            return 0, round(face.deck_width)
        return 1 if face.mooring == ALONGSIDE else 2, -round(face.length, 1)

    return sorted(faces, key=order)


def mooring_faces(marina: Marina, bodies: set[int], outline: Outline) -> list[Face]:
    """The sides of those bodies' walkways, the longest first. A finger is too slight to moor."""
    pontoons, faces = marina.pontoons, []
    kinds = pontoons.items.texts("kind")
    for item in np.flatnonzero(is_usable(pontoons) & np.isin(pontoons.body, list(bodies))).tolist():
        deck = pontoons.items.parts[item].polygon
        if kinds[item] in (FINGER, GANGWAY):
            continue
        own = Paths(coordinate_paths(deck))
        for start, end in _edges(deck, outline.tolerance):
            face = _face(item, start, end)
            width = float(np.median(_depths_behind(face, own, _PROBES * face.length)))
            if face.length >= width * 0.99:
                faces.append(replace(face, deck_width=width, fingers=_fingers_on(face, outline)))
    return sorted(faces, key=lambda face: -round(face.length, 1))


def is_usable(pontoons: Pontoons) -> Mask:
    """Its shape and its cells can be read. That it has no chains yet is no fault here."""
    items = pontoons.items
    drawn = np.array([not part.fault for part in items.parts], dtype=bool)
    return drawn & ~np.isin(items.row, list(read_values(items.layer).faults))


class _Sides:
    """Tells what each edge of the outline is for, from the decks that stand across its ends."""

    def __init__(self, plan: Plan, marina: Marina, settings: Settings, outline: Outline) -> None:
        self._plan, self._outline, self._pontoons = plan, outline, marina.pontoons
        pontoons, items = marina.pontoons, marina.pontoons.items
        self._kinds = items.texts("kind")
        self._takes_boats = is_usable(pontoons) & (items.row < marina.land_rows.start)
        self._takes_boats &= np.array([kind != GANGWAY for kind in self._kinds], dtype=bool)
        self._given = items.numbers("loa_left"), items.numbers("loa_right")
        moored = marina.berths.pontoon()[marina.berths.pontoon() != NONE]
        on_a_moored_body = np.isin(pontoons.body, pontoons.body[moored]) & pontoons.floating
        self._is_free = ~np.isin(np.arange(len(items)), moored) & ~on_a_moored_body
        self._is_free &= ~pontoons.breakwater & (settings["layout.loa"] > 0)
        self._usual = settings["layout.loa"]
        self._own_outlines: dict[int, Paths] = {}

    def worth_a_look(self, edges: Array) -> Array:
        """Those of the (n, 2, 2) edges that are near a deck which could get boats."""
        wanted = self._takes_boats & (self._is_free | (np.fmax(*self._given) > 0))
        decks = self._pontoons.boxes(JOINING_GAP + KINK)[wanted]
        return edges[np.unique(overlapping_pairs(boxes_of(edges), decks)[0])]

    def faces(self, start: Array, end: Array) -> Iterator[Face]:
        edge = _face(NONE, start, end)
        if edge.length < _SHORTEST_FINGER:
            return
        stations = np.linspace(0, edge.length, int(edge.length / _STEP) + 2)
        middles = (stations[1:] + stations[:-1]) / 2
        owners = self._owners(edge, middles)
        owner = int(owners[len(owners) // 2])
        if owner != NONE:
            whole = replace(edge, pontoon=owner)
            behind = _depths_behind(whole, self._outline.paths, middles)
            whole = replace(whole, deck_width=float(np.median(behind)))
            special = self._finger_or_head(whole, behind)
            if special is not None:
                yield from (face for face in special if face.loa > 0)
                return
        boats = {item: self._row_loa(replace(edge, pontoon=item)) for item in set(owners.tolist())}
        for loa, run in groupby(range(len(owners)), key=lambda index: boats[owners[index]]):
            indices = list(run)
            first, last = stations[indices[0]], stations[indices[-1] + 1]
            if loa > 0:
                face = _face(int(owners[indices[len(indices) // 2]]), edge.at(first), edge.at(last))
                if not self._is_an_end(face):
                    yield replace(face, loa=loa)

    def _finger_or_head(self, face: Face, behind: Array) -> list[Face] | None:
        """None for a side that may take a row of boats, stern to."""
        middle, reach = face.at(face.length / 2, _ASIDE)[None], face.length / 2 + _BEYOND
        at_start, at_end = (
            bool(np.isfinite(self._outline.sight(middle, face.along * way, reach)[0]))
            for way in (-1, 1)
        )
        is_finger = self._kinds[face.pontoon] == FINGER
        is_narrow = face.deck_width <= _WIDEST_FINGER + KINK
        is_slight = is_finger or face.deck_width < _WIDEST_FINGER / 2
        longest = np.inf if is_finger else LONGEST_FINGER if is_slight else _LONGEST_ARM
        if at_start != at_end and (is_finger or is_narrow and face.length <= longest):
            if at_end:
                face = replace(face, start=face.at(face.length), along=-face.along)
            return [replace(face, loa=self._loa(face, np.inf), mooring=BETWEEN_FINGERS)]
        if at_start and at_end and (is_finger or face.length < _WIDEST_SLIP):
            return []
        is_head = is_narrow and behind.max() >= _STEM and not (at_start or at_end)
        if is_finger or (is_head and _HEAD_LENGTHS[0] <= face.length <= _HEAD_LENGTHS[1]):
            usual = self._usual * self._pontoons.floating[face.pontoon]
            return [replace(face, loa=self._loa(face, usual), mooring=ALONGSIDE)]
        return None

    def _owners(self, edge: Face, stations: Array) -> Indices:
        """The deck behind each place; NONE where it takes no boats."""
        points = edge.start + edge.along * stations[:, None] - edge.outward * KINK
        found = self._pontoons.near(points, JOINING_GAP).nearest()
        owners = np.full(len(points), NONE)
        owners[found.seeker] = np.where(self._takes_boats[found.owner], found.owner, NONE)
        return owners

    def _row_loa(self, face: Face) -> float:
        if face.pontoon == NONE:
            return 0.0
        return self._loa(face, self._usual * self._pontoons.floating[face.pontoon])

    def _loa(self, face: Face, usual: float) -> float:
        items, item = self._pontoons.items, face.pontoon
        by_line = items.parts[item].from_centre_line
        line = self._plan.shapes["pontoons"][items.row[item]] if by_line else None
        left, right = (given[item] for given in self._given)
        given = left if _is_left(face.at(face.length / 2), face.outward, line) else right
        if np.isfinite(given):
            return float(given)
        return float(usual) if self._is_free[item] else 0.0

    def _is_an_end(self, face: Face) -> bool:
        if face.pontoon not in self._own_outlines:
            deck = self._pontoons.polygon(face.pontoon)
            self._own_outlines[face.pontoon] = Paths(coordinate_paths(deck))
        # The land behind a quay is no part of it, and a side may run past several pieces.
        outlines = self._own_outlines[face.pontoon], self._outline.paths
        widths = [np.median(_depths_behind(face, one, _PROBES * face.length)) for one in outlines]
        return bool(face.length < min(widths) / _END_RATIO)


def _face(pontoon: int, start: Array, end: Array) -> Face:
    along = unit(end - start)
    return Face(pontoon, start, along, -left_of(along), float(norm(end - start)), np.nan)


def _fingers_on(face: Face, outline: Outline) -> tuple[float, ...]:
    """Where a line that runs beside a side passes through something narrow."""
    origin = face.at(-_STEP, _SHORTEST_FINGER)[None]
    met = outline.paths.crossings(origin, face.along[None], face.length + 2 * _STEP)
    edges = np.unique(met.distance.round(2)) - _STEP
    middles = ((edges[1:] + edges[:-1]) / 2)[np.diff(edges) < _WIDEST_FINGER * 2 / 3]
    return tuple(middles.clip(KINK, face.length - KINK).tolist())


def _depths_behind(face: Face, outline: Paths, stations: Array) -> Array:
    """[m] of deck behind some places along a side."""
    inset = KINK + 0.01  # a straightened side may lie that far outside its deck
    origins = face.start + face.along * stations[:, None] - face.outward * inset
    inward = np.tile(-face.outward, (len(origins), 1))
    reach = 2 * face.length + _STEM
    return outline.crossings(origins, inward, reach).distances(len(origins)) + inset


def _edges(deck: BaseGeometry, tolerance: float) -> Iterator[tuple[Array, Array]]:
    """The straight edges of a polygon and of its holes, with the polygon on their left."""
    for path in coordinate_paths(orient(deck)):
        # The first vertex is never simplified away, so begin at a true corner.
        ring = np.roll(path[:-1], -norm(path[:-1] - path[:-1].mean(axis=0)).argmax(), axis=0)
        ring = np.array(Polygon(ring).simplify(tolerance).exterior.coords)
        yield from ((a, b) for a, b in zip(ring[:-1], ring[1:]) if norm(b - a) >= _SHORTEST)


def _is_left(middle: Array, outward: Array, centre_line: BaseGeometry | None) -> bool:
    """As a line was drawn. A polygon has no direction, so its left faces west or north."""
    if centre_line is None:
        return bool(outward[1] > outward[0])
    station = centre_line.project(Point(middle))
    behind, ahead = (
        np.array(centre_line.interpolate(max(station + step, 0)).coords[0]) for step in (-0.1, 0.1)
    )
    return bool(cross(ahead - behind, outward) > 0)
