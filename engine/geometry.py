"""Plane geometry on whole arrays.

The shapely of QGIS 3.22 works one shape at a time, which is too slow for
checking as the user edits. What runs on every berth is therefore done here.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .arrays import Array, Indices, Mask, cross, dot, left_of, norm, unit
from .memo import remembered

_CHUNK = 256  # boxes compared at once
_TRIAL_EDGES = 32  # the longest edges of an outline, tried as its rectangle's axis
_ON_SEGMENT = 1e-6  # m; so that a ray through a shared vertex cannot slip between two segments


@dataclass(frozen=True)
class Rectangles:
    centre: Array  # (n, 2)
    axis: Array  # (n, 2) unit vectors
    length: Array  # along the axis
    width: Array

    def __getitem__(self, chosen: Indices | Mask) -> Rectangles:
        return Rectangles(
            self.centre[chosen], self.axis[chosen], self.length[chosen], self.width[chosen]
        )

    def points(self, along: Sequence[float], across: Sequence[float]) -> Array:
        """(n, k, 2) points, where 1 and -1 are the ends of the length and of the width."""
        half_length = self.axis * self.length[:, None] / 2
        half_width = left_of(self.axis) * self.width[:, None] / 2
        return (
            self.centre[:, None]
            + half_length[:, None] * np.array(along)[:, None]
            + half_width[:, None] * np.array(across)[:, None]
        )

    def corners(self) -> Array:
        return self.points([1, -1, -1, 1], [1, 1, -1, -1])

    def half_extent(self, direction: Array) -> Array:
        """How far each rectangle reaches from its centre along a unit vector."""
        along, across = np.abs(dot(self.axis, direction)), np.abs(cross(self.axis, direction))
        return (self.length * along + self.width * across) / 2

    def to_own_axes(self, points: Array) -> Array:
        """One point for each rectangle, as (along, across) from its centre."""
        offset = points - self.centre
        return np.stack([dot(offset, self.axis), cross(self.axis, offset)], axis=-1)

    def grid(self, spacing: float) -> tuple[Array, Indices]:
        """Points that cover each rectangle, edges included, and whose each point is."""
        sizes = np.nan_to_num(np.stack([self.length, self.width], axis=-1))
        steps = np.ceil(np.round(sizes / spacing, 3)).clip(1, 200).astype(int)
        counts = (steps + 1).prod(axis=1)
        owner = np.repeat(np.arange(len(counts)), counts)
        serial = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
        cell = np.stack(np.divmod(serial, steps[owner, 1] + 1), axis=-1)
        local = (cell / steps[owner] - 0.5) * sizes[owner]
        axis = self.axis[owner]
        return self.centre[owner] + axis * local[:, :1] + left_of(axis) * local[:, 1:], owner


@remembered
def enclosing_rectangles(outlines: Sequence[Array], axes: Array | None = None) -> Rectangles:
    """The least rectangle round each closed outline, its axis along the longer side.

    Where `axes` has a unit vector rather than NaN, the rectangle takes that axis.
    """
    count = len(outlines)
    centre, axis, size = (np.full((count, 2), np.nan) for _ in range(3))
    by_vertex_count = defaultdict(list)
    for index, outline in enumerate(outlines):
        by_vertex_count[len(outline)].append(index)
    for vertex_count, members in by_vertex_count.items():
        if vertex_count < 2:
            continue
        vertices = np.array([outlines[index] for index in members])
        best = _best_axis(vertices)
        if axes is not None:
            best = np.where(np.isnan(axes[members]), best, axes[members])
        low, high = _extents(vertices, best[:, None])
        middle = (low + high)[:, 0] / 2
        centre[members] = best * middle[:, :1] + left_of(best) * middle[:, 1:]
        axis[members] = best
        size[members] = (high - low)[:, 0]
    return Rectangles(centre, axis, size[:, 0], size[:, 1])


def _extents(vertices: Array, axes: Array) -> tuple[Array, Array]:
    """Least and greatest (along, across) of (shape, vertex, 2) on (shape, trial, 2) axes."""
    points, directions = vertices[:, None], axes[:, :, None]
    local = np.stack([dot(points, directions), cross(directions, points)], axis=-1)
    return local.min(axis=2), local.max(axis=2)


def _best_axis(vertices: Array) -> Array:
    edges = np.diff(vertices, axis=1)
    longest = np.argsort(-np.round(norm(edges), 3), axis=1, kind="stable")[:, :_TRIAL_EDGES]
    trials = unit(np.take_along_axis(edges, longest[..., None], axis=1))
    low, high = _extents(vertices, trials)
    area = np.where(norm(trials) > 0, (high - low).prod(axis=-1), np.inf)
    shapes = np.arange(len(vertices))
    best = np.round(area, 3).argmin(axis=1)
    length, width = (high - low)[shapes, best].T
    axis = trials[shapes, best]
    return np.where((length >= width)[:, None], axis, left_of(axis))


def boxes_of(points: Array, margin: float | Array = 0.0) -> Array:
    """(n, 4) bounding boxes of (n, k, 2) points, grown by a margin."""
    grow = np.reshape(margin, (-1, 1))
    by_vertex = np.ascontiguousarray(np.swapaxes(points, 0, 1))  # numpy is slow along a short axis
    return np.concatenate([by_vertex.min(axis=0) - grow, by_vertex.max(axis=0) + grow], axis=1)


@remembered
def overlapping_pairs(first: Array, second: Array) -> tuple[Indices, Indices]:
    """Which boxes of `first` meet which of `second`, sorted. A NaN box meets none."""
    pairs = [np.zeros((2, 0), dtype=int)]
    west_to_east = np.argsort(first[:, 0])[: np.count_nonzero(~np.isnan(first[:, 0]))]
    for start in range(0, len(west_to_east), _CHUNK):
        chunk = west_to_east[start : start + _CHUNK]
        boxes = first[chunk]
        around = np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])
        near = np.flatnonzero(_boxes_meet(around, second))
        mine, theirs = np.nonzero(_boxes_meet(boxes[:, None], second[near]))
        pairs.append(np.stack([chunk[mine], near[theirs]]))
    found = np.concatenate(pairs, axis=1)
    order = np.lexsort(found[::-1])
    return found[0, order], found[1, order]


def _boxes_meet(a: Array, b: Array) -> Mask:
    in_x = (a[..., 0] <= b[..., 2]) & (b[..., 0] <= a[..., 2])
    return in_x & (a[..., 1] <= b[..., 3]) & (b[..., 1] <= a[..., 3])


def close_pairs(first: Array, second: Array, radius: float | Array) -> tuple[Indices, Indices]:
    """Which points of `first` lie within their radius of which points of `second`."""
    mine, theirs = overlapping_pairs(boxes_of(first[:, None], radius), boxes_of(second[:, None]))
    close = norm(first[mine] - second[theirs]) <= np.broadcast_to(radius, len(first))[mine]
    return mine[close], theirs[close]


def least_of_each(groups: Indices, values: Array) -> Indices:
    """The position of the least value in each group; the first of equals. NaN comes last."""
    order = np.lexsort((values, groups))
    return order[np.unique(groups[order], return_index=True)[1]]


def contains(polygon: BaseGeometry, points: Array) -> Mask:
    """Which of the (n, 2) points lie inside a polygon."""
    if hasattr(shapely, "contains_xy"):
        return shapely.contains_xy(polygon, points[:, 0], points[:, 1])
    from shapely import vectorized  # its name before shapely 2

    return vectorized.contains(polygon, points[:, 0].copy(), points[:, 1].copy())


@dataclass(frozen=True)
class Meetings:
    """Points or rays that meet segments, one entry a pair."""

    seeker: Indices  # the point or ray
    owner: Indices  # the path that the segment is part of
    distance: Array  # from the point, or along the ray
    station: Array  # along the path

    def __getitem__(self, chosen: Indices | Mask) -> Meetings:
        return Meetings(
            self.seeker[chosen], self.owner[chosen], self.distance[chosen], self.station[chosen]
        )

    def nearest(self) -> Meetings:
        """Each seeker's nearest meeting."""
        return self[least_of_each(self.seeker, np.round(self.distance, 4))]

    def distances(self, seeker_count: int) -> Array:
        """Each seeker's least distance; infinite where it met nothing."""
        least = np.full(seeker_count, np.inf)
        np.minimum.at(least, self.seeker, self.distance)
        return least


class Paths:
    """Polylines, held as all their segments."""

    def __init__(self, paths: Sequence[Array], owners: Sequence[int] | Indices | None = None):
        counts = np.array([max(len(path) - 1, 0) for path in paths], dtype=int)
        self.owner = np.repeat(np.arange(len(paths)) if owners is None else owners, counts)
        self.owner = self.owner.astype(int)
        self.start = np.concatenate([np.zeros((0, 2)), *(path[:-1] for path in paths)])
        self.end = np.concatenate([np.zeros((0, 2)), *(path[1:] for path in paths)])
        self.length = norm(self.end - self.start)
        self.direction = unit(self.end - self.start)
        travelled = np.concatenate([[0.0], np.cumsum(self.length)])
        self.station = travelled[:-1] - np.repeat(travelled[counts.cumsum() - counts], counts)
        self.boxes = boxes_of(np.stack([self.start, self.end], axis=1), _ON_SEGMENT)

    def __eq__(self, other: object) -> bool:
        names = ("owner", "start", "end")
        return isinstance(other, Paths) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in names
        )

    def near(self, points: Array, radius: float | Array) -> Meetings:
        """For each point, the nearest place on each path within its radius."""
        point, segment = overlapping_pairs(boxes_of(points[:, None], radius), self.boxes)
        offset = points[point] - self.start[segment]
        along = dot(offset, self.direction[segment]).clip(0, self.length[segment])
        distance = norm(offset - self.direction[segment] * along[:, None])
        found = Meetings(point, self.owner[segment], distance, self.station[segment] + along)
        found = found[distance <= np.broadcast_to(radius, len(points))[point]]
        pair = found.seeker * (self.owner.max(initial=0) + 1) + found.owner
        return found[least_of_each(pair, found.distance)]

    def crossings(self, origins: Array, directions: Array, reach: float | Array) -> Meetings:
        """Where rays, with unit directions, cross the paths within their reach."""
        reach = np.broadcast_to(reach, len(origins))
        rays = np.stack([origins, origins + directions * reach[:, None]], axis=1)
        ray, segment = overlapping_pairs(boxes_of(rays), self.boxes)
        offset = self.start[segment] - origins[ray]
        sine = cross(directions[ray], self.direction[segment])
        sine = np.where(np.abs(sine) > 1e-9, sine, np.nan)
        distance = cross(offset, self.direction[segment]) / sine
        along = cross(offset, directions[ray]) / sine
        on_segment = (along >= -_ON_SEGMENT) & (along <= self.length[segment] + _ON_SEGMENT)
        found = Meetings(ray, self.owner[segment], distance, self.station[segment] + along)
        return found[on_segment & (distance >= -_ON_SEGMENT) & (distance <= reach[ray])]
