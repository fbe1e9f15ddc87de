"""What loose pieces are: walkways, fingers, gangways or fixed piers, and the docks that they form.

The sizes here are our own judgement. The user sees the reading, and can correct it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from ..arrays import Array, Indices, dot, unit
from ..geometry import Rectangles, enclosing_rectangles
from ..plan.frame import coordinate_paths
from .shapes import Shapes

WALKWAY, FINGER, GANGWAY, FIXED, BREAKWATER = "floating", "finger", "gangway", "fixed", "breakwater"
LINE_WIDTHS = {FINGER: 0.8, GANGWAY: 1.2}  # m, of one drawn as a line with no width
JOINING_GAP = 1.0  # m between two decks that are joined
LONGEST_FINGER = 22.0  # m, from its root to its tip
_LONGEST_SHORE_FINGER = 15.0  # m; a longer pontoon off a quay is a walkway
_WIDEST_FINGER, _WIDEST_GANGWAY = 2.0, 2.5  # m
_LONGEST_GANGWAY = 40.0  # m
_LEAST_HALF_WIDTH = 0.5  # m, of a line whose kind is not known yet
_SAME_ROOT = 4.0  # m along a piece, within which all that it touches counts as one place
_BEND = 1.5  # m by which a straight line may wander
_ACROSS = 0.77  # greatest cosine between a finger and its walkway


@dataclass(frozen=True, eq=False)
class Piece:
    shape: BaseGeometry  # a centre line or an outline, in metres
    kind: str | None = None  # as stated
    width: float | None = None  # m, as stated for a line
    is_pier: bool = False  # a chart's pier: fixed, unless it is a finger of something afloat

    @property
    def is_line(self) -> bool:
        return self.shape.area == 0

    @property
    def half_width(self) -> float:
        """[m] by which its deck reaches beyond its shape."""
        return max((self.width or 0) / 2, _LEAST_HALF_WIDTH) if self.is_line else 0.0

    @cached_property
    def box(self) -> Rectangles:
        outline = coordinate_paths(self.shape)[0]
        return enclosing_rectangles([np.concatenate([outline, outline[:1]])])

    @property
    def length(self) -> float:
        return float(self.box.length[0])

    def is_strip(self, widest: float) -> bool:
        """Straight, and no wider than that [m]."""
        if self.is_line:
            return bool(self.box.width[0] <= _BEND and (self.width or 0) <= widest)
        return bool(self.box.width[0] <= min(widest, self.length / 2))

    def station(self, point: Array) -> float:
        """[m] along it, from its middle."""
        return float(dot(point - self.box.centre[0], self.box.axis[0]))

    def direction_at(self, point: Array) -> Array:
        if not self.is_line:
            return self.box.axis[0]
        station = self.shape.project(Point(point))
        ends = [self.shape.interpolate(max(station + step, 0)).coords[0] for step in (-2, 2)]
        return unit(np.subtract(*ends)[:2])


@dataclass(frozen=True)
class Reading:
    kinds: list[str]  # by piece
    dock: Indices  # by piece, numbered from the west; -1 for what is fixed, and for a gangway


def read_docks(pieces: Sequence[Piece], land: BaseGeometry) -> Reading:
    """Stated kinds are kept."""
    joints = _Joints(pieces, land)
    kinds = [piece.kind or (FIXED if piece.is_pier else WALKWAY) for piece in pieces]
    unstated = [index for index, piece in enumerate(pieces) if piece.kind is None]
    roots = {index: joints.finger_roots(index, kinds) for index in unstated}
    fingers = {index for index, found in roots.items() if found}
    for index in fingers:
        if not joints.is_head(index, roots[index], fingers):
            kinds[index] = FINGER
    for index in unstated:
        if kinds[index] == WALKWAY and joints.is_gangway(index, kinds):
            kinds[index] = GANGWAY
    return Reading(kinds, joints.docks(kinds))


_LAND = -1  # among the pieces that one touches


class _Joints:
    """Where each piece touches the others and the land."""

    def __init__(self, pieces: Sequence[Piece], land: BaseGeometry) -> None:
        self._pieces = pieces
        self._of: list[dict[int, Array]] = [{} for _ in pieces]
        filed = Shapes((piece.shape, index) for index, piece in enumerate(pieces))
        shores = Shapes((part, part) for part in getattr(land, "geoms", [land]))
        widest = max((piece.half_width for piece in pieces), default=0.0)
        for index, piece in enumerate(pieces):
            reach = piece.half_width + JOINING_GAP
            for shape, other in filed.around(piece.shape, reach + widest):
                if (
                    other != index
                    and shape.distance(piece.shape) <= reach + pieces[other].half_width
                ):
                    self._of[index][other] = _meeting(piece.shape, shape)
            for shore in shores.near(piece.shape, reach)[:1]:
                self._of[index][_LAND] = _meeting(piece.shape, shore)

    def finger_roots(self, index: int, kinds: list[str]) -> list[int]:
        """What it stands out from, if it is a short strip that is held at one place alone."""
        piece, joints = self._pieces[index], self._of[index]
        if not joints or not piece.is_strip(_WIDEST_FINGER):
            return []
        roots = [other for other in joints if self._stands_out_from(index, other)]
        if piece.is_pier:
            roots = [root for root in roots if root != _LAND and kinds[root] != FIXED]
        # Fingers that splay, or that a chart has drawn carelessly, touch each other too.
        holders = [other for other in joints if other == _LAND or not self._is_alike(index, other)]
        stations = np.array([piece.station(joints[other]) for other in holders])
        if not roots or np.ptp(stations) > _SAME_ROOT:
            return []
        overhang = piece.length / 2 + np.abs(stations).min()
        longest = _LONGEST_SHORE_FINGER if roots == [_LAND] else LONGEST_FINGER
        return roots if overhang <= longest else []

    def is_head(self, index: int, roots: list[int], fingers: set[int]) -> bool:
        """It lies across the end of a walkway that has no other fingers, as the bar of a T."""
        piece, root = self._pieces[index], roots[0]
        if root == _LAND or piece.is_pier or len(fingers.intersection(self._of[root])) > 1:
            return False
        place, walkway = self._of[index][root], self._pieces[root]
        at_end = walkway.length / 2 - abs(walkway.station(place)) <= _SAME_ROOT
        return at_end and piece.length / 2 - abs(piece.station(place)) > _SAME_ROOT

    def is_gangway(self, index: int, kinds: list[str]) -> bool:
        """A strip with the shore at one end, a walkway at the other, and nothing between."""
        piece, joints = self._pieces[index], self._of[index]
        if not piece.is_strip(_WIDEST_GANGWAY) or piece.length > _LONGEST_GANGWAY:
            return False
        stations = {other: piece.station(place) for other, place in joints.items()}
        shore = [at for other, at in stations.items() if other == _LAND or kinds[other] == FIXED]
        afloat = [other for other in joints if other != _LAND and kinds[other] != FIXED]
        if not shore or not any(kinds[other] in (WALKWAY, BREAKWATER) for other in afloat):
            return False
        far_end = -np.sign(shore[0]) * piece.length / 2
        is_spanned = all(abs(stations[other] - far_end) <= _SAME_ROOT for other in afloat)
        return is_spanned and sum(self._pieces[other].length for other in afloat) > piece.length

    def docks(self, kinds: list[str]) -> Indices:
        count = len(kinds)
        afloat = np.array([kind not in (FIXED, GANGWAY) for kind in kinds], dtype=bool)
        pairs = [(a, b) for a in range(count) for b in self._of[a] if b != _LAND]
        first, second = np.array([p for p in pairs if afloat[list(p)].all()], int).reshape(-1, 2).T
        graph = coo_matrix((np.ones(len(first)), (first, second)), shape=(count, count))
        group = connected_components(graph, directed=False)[1] if count else first
        from_west = sorted(np.flatnonzero(afloat), key=lambda i: self._pieces[i].shape.bounds[0])
        numbers = {name: n for n, name in enumerate(dict.fromkeys(group[from_west].tolist()))}
        return np.array([numbers.get(name, -1) for name in group.tolist()], dtype=int)

    def _stands_out_from(self, index: int, other: int) -> bool:
        if other == _LAND:
            return True
        piece, root = self._pieces[index], self._pieces[other]
        if self._is_alike(index, other):
            return False
        if not root.is_line and not root.is_strip(np.inf):
            return True
        cosine = dot(piece.box.axis[0], root.direction_at(self._of[index][other]))
        is_main = (
            len(self._of[other]) > len(self._of[index]) or root.shape.length > piece.shape.length
        )
        return bool(abs(cosine) <= _ACROSS and is_main)

    def _is_alike(self, index: int, other: int) -> bool:
        """The other is a short strip too, and lies beside it or opposite it on one walkway."""
        piece, fellow = self._pieces[index], self._pieces[other]
        parallel = abs(dot(piece.box.axis[0], fellow.box.axis[0])) > _ACROSS
        shares_a_root = bool(self._of[index].keys() & self._of[other].keys())
        is_short = fellow.length <= LONGEST_FINGER and fellow.is_strip(_WIDEST_FINGER)
        return bool(parallel and shares_a_root and is_short)


def _meeting(shape: BaseGeometry, other: BaseGeometry) -> Array:
    """The place on a shape where it meets another."""
    shared = shape.intersection(other)
    place = nearest_points(shape, other)[0] if shared.is_empty else shared.centroid
    return np.array(place.coords[0][:2])


def dock_name(number: int) -> str:
    """A, B, ... Z, AA, AB."""
    rest, letter = divmod(number, 26)
    return (dock_name(rest - 1) if rest else "") + chr(ord("A") + letter)
