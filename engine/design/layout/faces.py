"""The straight sides of the pontoons, and the boats that each side is for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from ...arrays import Array, Mask, cross, left_of, norm, unit
from ...geometry import Paths
from ...marina.marina import Marina
from ...marina.pontoons import Pontoons
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...plan.values import read_values

KINK = 0.2  # m; a side that strays less than this from a straight line is straight
_END_RATIO = 1.5  # an edge with this many times its length of deck behind it is an end
_SHORTEST = 1.0  # m
_PROBES = np.array([0.1, 0.3, 0.5, 0.7, 0.9])  # along an edge, where the deck's width is taken


@dataclass(frozen=True, eq=False)
class Face:
    pontoon: int
    start: Array
    along: Array  # unit vector
    outward: Array
    length: float
    deck_width: float
    loa: float  # m; 0 for no berths

    def at(self, along: float, out: float = 0.0) -> Array:
        return self.start + self.along * along + self.outward * out


def pontoon_faces(plan: Plan, marina: Marina, settings: Settings) -> list[Face]:
    """Longest first, as those make the best rows."""
    pontoons = marina.pontoons
    items, faces = pontoons.items, []
    moored = np.isin(np.arange(len(items)), marina.berths.pontoon())
    usual = np.where(pontoons.floating & ~pontoons.breakwater & ~moored, settings["layout.loa"], 0)
    left, right = (
        np.where(np.isnan(given), usual, given)
        for given in (items.numbers("loa_left"), items.numbers("loa_right"))
    )
    for item in np.flatnonzero(is_usable(pontoons)).tolist():
        part = items.parts[item]
        line = plan.shapes["pontoons"][items.row[item]] if part.from_centre_line else None
        for start, end, width in _sides(part.polygon, min(KINK, settings["snap"] / 2)):
            along = unit(end - start)
            outward = -left_of(along)
            loa = left if _is_left((start + end) / 2, outward, line) else right
            faces.append(
                Face(item, start, along, outward, float(norm(end - start)), width, loa[item])
            )
    return sorted(faces, key=lambda face: -round(face.length, 1))


def is_usable(pontoons: Pontoons) -> Mask:
    """Its shape and its cells can be read. That it has no chains yet is no fault here."""
    items = pontoons.items
    drawn = np.array([not part.fault for part in items.parts], dtype=bool)
    return drawn & ~np.isin(items.row, list(read_values(items.layer).faults))


def _sides(deck: BaseGeometry, tolerance: float) -> list[tuple[Array, Array, float]]:
    """Each edge but the ends, anticlockwise, with the width of deck behind it."""
    ring = np.array(orient(deck).exterior.coords)[:-1]
    # The first vertex is never simplified away, so begin at a true corner.
    ring = np.roll(ring, -norm(ring - ring.mean(axis=0)).argmax(), axis=0)
    ring = np.array(Polygon(ring).simplify(tolerance).exterior.coords)
    outline, sides = Paths([ring]), []
    for start, end in zip(ring[:-1], ring[1:]):
        inward = np.tile(left_of(unit(end - start)), (len(_PROBES), 1))
        origins = start + (end - start) * _PROBES[:, None] + inward * 1e-3
        width = np.median(outline.crossings(origins, inward, deck.length).distances(len(_PROBES)))
        if norm(end - start) >= max(width / _END_RATIO, _SHORTEST):
            sides.append((start, end, float(width)))
    return sides


def _is_left(middle: Array, outward: Array, centre_line: BaseGeometry | None) -> bool:
    """As a line was drawn. A polygon has no direction, so its left faces west or north."""
    if centre_line is None:
        return bool(outward[1] > outward[0])
    station = centre_line.project(Point(middle))
    behind, ahead = (
        np.array(centre_line.interpolate(max(station + step, 0)).coords[0]) for step in (-0.1, 0.1)
    )
    return bool(cross(ahead - behind, outward) > 0)
