"""What contours need before they can be triangulated like soundings.

In a bend, a triangle has all three corners on one contour and comes out flat: a terrace that
is not there. Points added along the middle of the bend give it the slope to the next contour.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Array, Indices, Mask, norm
from .depth_triangles import Triangles

_FINEST_STEP = 2.0  # m between vertices, so that triangles do not cut across contours
_MOST_VERTICES = 30_000


def resample(contours: Sequence[Array]) -> list[Array]:
    """The (n, 3) contours with their vertices about one step apart."""
    runs = [np.concatenate([[0.0], np.cumsum(norm(np.diff(c, axis=0)))]) for c in contours]
    step = _FINEST_STEP
    while sum(run[-1] for run in runs) / step > _MOST_VERTICES:
        step *= 2
    return [_resample_line(line, run, step) for line, run in zip(contours, runs)]


def _resample_line(line: Array, run: Array, step: float) -> Array:
    kept = np.diff(np.floor(2 * run / step), prepend=-1) > 0
    kept[-1] = True
    marks = run[kept]
    pieces = np.maximum(np.ceil(np.diff(marks) / step - 1e-3), 1)
    counts = np.concatenate([[0], np.cumsum(pieces)])
    stations = np.interp(np.arange(counts[-1] + 1), counts, marks)
    return np.column_stack([np.interp(stations, run, column) for column in line.T])


def slope_terraces(triangles: Triangles, values: Array, segments: Indices) -> tuple[Array, Mask]:
    """Points (n, 3) to add, and the flat triangles from which no other level can be reached.

    Those lie within the last closed contour or beyond the outermost, where any value would be
    an extrapolation. `segments` (n, 2) holds the points that the contours join.
    """
    corners, count = triangles.corners, len(values)
    on_contour = np.isin(np.arange(count), segments)
    flat = on_contour[corners].all(axis=1) & (np.ptp(values[corners], axis=1) == 0)

    # A chord is a side of a flat triangle that can be crossed without crossing a contour.
    sides = np.stack([np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)], axis=-1)
    is_chord = ~np.isin(_side_keys(sides, count), _side_keys(segments, count))
    inner, side = np.nonzero(flat[:, None] & is_chord & (triangles.neighbours >= 0))
    outer, ends = triangles.neighbours[inner, side], sides[inner, side]
    if flat[outer].all():
        return np.empty((0, 3)), flat

    # Walk from each sloping neighbour's far corner, through the chords, into the bend.
    first, second = triangles.points[ends[:, 0]], triangles.points[ends[:, 1]]
    middles = (first + second) / 2
    far_corner = corners[outer].sum(axis=1) - ends.sum(axis=1)
    places = np.concatenate([triangles.centres(), triangles.points])
    origins = np.where(flat[outer], outer, len(corners) + far_corner)
    approach = norm(places[origins] - middles)
    steps = approach + norm(places[inner] - middles)
    graph = csr_matrix((steps, (origins, inner)), shape=(len(places), len(places)))
    starts = np.unique(origins[~flat[outer]])
    distance, _, start = dijkstra(graph, indices=starts, min_only=True, return_predecessors=True)

    # Each chord once, from the side nearer to the other level.
    chosen = np.isfinite(distance[origins]) & (~flat[outer] | (distance[origins] < distance[inner]))
    to_own = norm(first - second)[chosen] / 2
    to_other = (distance[origins] + approach)[chosen]
    own, other = values[ends[chosen, 0]], values[start[origins[chosen]] - len(corners)]
    levels = own + (other - own) * to_own / (to_own + to_other)
    return np.column_stack([middles[chosen], levels]), flat & np.isinf(distance[: len(corners)])


def _side_keys(ends: Indices, count: int) -> Indices:
    return ends.min(axis=-1).astype(np.int64) * count + ends.max(axis=-1)
