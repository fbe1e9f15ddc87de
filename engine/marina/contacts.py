"""Where each hull could meet a deck or a quay."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, dot, left_of
from ..geometry import Rectangles, boxes_of, least_of_each, overlapping_pairs
from .pontoons import Pontoons

_REACH = 0.4  # of its length: how far a hull is taken to range on its lines; our own judgement
_LEAST_OVERLAP = 0.05  # m of a side that must face an edge


@dataclass(frozen=True, eq=False)
class Contacts:
    """For each side of a hull that faces a deck, the nearest point in each half of that side."""

    berth: Indices
    pontoon: Indices
    point: Array  # on the hull
    normal: Array  # of the deck's edge, towards the hull
    gap: Array  # m, as drawn


def find_contacts(hull: Rectangles, own_pontoon: Indices, pontoons: Pontoons) -> Contacts:
    edges, reach = pontoons.outlines, _REACH * hull.length
    # A boat may lie far off the deck that it is tied to, and still be pushed back on to it.
    berth, edge = overlapping_pairs(boxes_of(hull.corners(), hull.length), edges.boxes)
    along, start = edges.direction[edge], edges.start[edge]
    normal = left_of(along) * np.sign(dot(left_of(along), hull.centre[berth] - start))[:, None]

    side, ends = _facing_side(hull[berth], normal)
    stations = dot(ends - start[:, None], along[:, None])
    within = stations.clip(0, edges.length[edge, None])
    faces = np.abs(within[:, 1] - within[:, 0]) > _LEAST_OVERLAP
    berth, edge, normal, side, start = (v[faces] for v in (berth, edge, normal, side, start))
    ends, stations = ends[faces], stations[faces]
    share = (within[faces] - stations[:, :1]) / np.diff(stations)
    point = (ends[:, :1] + share[..., None] * np.diff(ends, axis=1)).reshape(-1, 2)

    berth, edge, normal, side, start = (
        v.repeat(2, axis=0) for v in (berth, edge, normal, side, start)
    )
    pontoon, off_middle = edges.owner[edge], share.ravel() - 0.5
    gap = dot(point - start, normal)
    near = np.flatnonzero((gap <= reach[berth]) | (pontoon == own_pontoon[berth]))
    half = 8 * berth + 2 * side + (off_middle > 0)
    # Of equally near points, the outermost is the first to touch as the hull turns.
    chosen = near[least_of_each(half[near], (gap - 0.02 * np.abs(off_middle))[near])]
    return Contacts(
        berth[chosen], pontoon[chosen], point[chosen], normal[chosen], gap[chosen].clip(0)
    )


def _facing_side(hull: Rectangles, normal: Array) -> tuple[Indices, Array]:
    """The side that is most squarely against each normal, and its two corners."""
    outward = np.stack([left_of(hull.axis), -hull.axis, -left_of(hull.axis), hull.axis], axis=1)
    side = dot(outward, normal[:, None]).argmin(axis=1)
    corners, every = hull.corners(), np.arange(len(side))
    return side, np.stack([corners[every, side], corners[every, (side + 1) % 4]], axis=1)
