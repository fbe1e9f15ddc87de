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

_FINEST_STEP = 1.0  # m between vertices, so that triangles do not cut across contours
_MOST_VERTICES = 30_000


def resample(contours: Sequence[Array]) -> tuple[Array, float]:
    """The (n, 3) vertices of all the contours, at most one step apart, and that step [m]."""
    runs = [np.concatenate([[0.0], np.cumsum(norm(np.diff(c, axis=0)))]) for c in contours]
    step = _FINEST_STEP
    while sum(run[-1] for run in runs) / step > _MOST_VERTICES:
        step *= 2
    lines = [_resample_line(line, run, step) for line, run in zip(contours, runs)]
    return np.concatenate([np.empty((0, 3)), *lines]), step


def _resample_line(line: Array, run: Array, step: float) -> Array:
    kept = np.diff(np.floor(2 * run / step), prepend=-1) > 0
    kept[-1] = True
    marks = run[kept]
    pieces = np.maximum(np.ceil(np.diff(marks) / step - 1e-3), 1)
    counts = np.concatenate([[0], np.cumsum(pieces)])
    stations = np.interp(np.arange(counts[-1] + 1), counts, marks)
    return np.column_stack([np.interp(stations, run, column) for column in line.T])


def slope_terraces(
    triangles: Triangles, values: Array, on_contour: Mask, step: float
) -> tuple[Array, Array]:
    """Points (n, 3) to add, and how far [m] each flat triangle is from another level.

    That is infinite within the last closed contour and beyond the outermost, where any value
    would be an extrapolation, and 0 for the other triangles.
    """
    corners, points = triangles.corners, triangles.points
    flat = on_contour[corners].all(axis=1) & (np.ptp(values[corners], axis=1) == 0)
    wide = flat & (triangles.longest_sides() > 2 * step)

    # A chord is a side of a flat triangle that is too long to be a piece of the contour.
    sides = np.stack([np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)], axis=-1)
    is_chord = norm(points[sides[..., 0]] - points[sides[..., 1]]) > 1.01 * step
    inner, side = np.nonzero(flat[:, None] & is_chord & (triangles.neighbours >= 0))
    outer, ends = triangles.neighbours[inner, side], sides[inner, side]
    if flat[outer].all():
        return np.empty((0, 3)), np.where(wide, np.inf, 0.0)

    # Walk from each sloping neighbour's far corner, through the chords, to the end of the bend.
    middles = points[ends].mean(axis=1)
    far_corner = corners[outer].sum(axis=1) - ends.sum(axis=1)
    waypoints = _waypoints(triangles, is_chord)
    places = np.concatenate([waypoints, points])
    origins = np.where(flat[outer], outer, len(corners) + far_corner)
    approach, onward = norm(places[origins] - middles), norm(places[inner] - middles)
    graph = csr_matrix((approach + onward, (origins, inner)), shape=(len(places), len(places)))
    starts = np.unique(origins[~flat[outer]])
    walked, previous, start = dijkstra(
        graph, indices=starts, min_only=True, return_predecessors=True
    )

    # The level changes evenly along the walk, to reach the contour's own where it ends.
    taken = previous[inner] == origins
    behind = (walked[origins] + approach)[taken]
    last_steps = norm(points[corners] - waypoints[:, None]).min(axis=1)
    whole = _walk_lengths(walked, previous, last_steps)[inner[taken]]
    own, other = values[ends[taken, 0]], values[start[inner[taken]] - len(corners)]
    added = np.column_stack([middles[taken], other + (own - other) * behind / whole])
    return added, np.where(wide, walked[: len(corners)], 0.0)


def _waypoints(triangles: Triangles, is_chord: Mask) -> Array:
    """A point in each triangle, on the middle line of the bend. Centroids would zigzag."""
    corners = triangles.points[triangles.corners]
    middles = (corners.sum(axis=1, keepdims=True) - corners) / 2
    weights = is_chord[..., None] + 1e-3
    return (weights * middles).sum(axis=1) / weights.sum(axis=1)


def _walk_lengths(walked: Array, previous: Indices, last_steps: Array) -> Array:
    """For each triangle, the length of the longest walk that passes through it."""
    lengths = walked[: len(last_steps)] + last_steps
    reached = np.flatnonzero(np.isfinite(lengths))
    for triangle in reached[np.argsort(-walked[reached])].tolist():
        before = previous[triangle]
        if before < len(lengths):
            lengths[before] = max(lengths[before], lengths[triangle])
    return lengths
