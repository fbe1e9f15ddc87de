"""The survey's own readings under a hull. A rock can lie between the points of any grid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable

import numpy as np

from ..arrays import Array, Indices, Mask
from ..geometry import Rectangles
from ..plan.depth_grid import Grid, from_pixels, to_pixels
from ..plan.survey import Survey
from ..site.depths import DepthModel
from ..site.survey_mesh import mesh_of

_BATCH = 500_000  # pixels looked at together

Readings = tuple[Array, Array, Indices]  # points, raw values, and the area of each, rising


def least_readings(
    depths: DepthModel,
    survey: Survey | None,
    areas: Rectangles,
    holds: Callable[[Array, Indices], Mask],
) -> Array:
    """[m] by area, the least depth at a sounding, contour vertex or pixel; infinite if none.

    `holds` takes points in the rectangles, with the area of each, and tells which count.
    """
    least = np.full(len(areas.length), np.inf)
    placed = np.flatnonzero(np.isfinite(areas.corners()).all(axis=(1, 2)))
    if survey is None or survey.value_range is None or not len(placed):
        return least
    for points, values, among_placed in _readings_near(survey, areas[placed]):
        area = placed[among_placed]
        around = areas[area]
        along, across = np.abs(around.to_own_axes(points)).T
        kept = np.flatnonzero((2 * along <= around.length) & (2 * across <= around.width))
        kept = kept[holds(points[kept], area[kept])]
        # The values may be depths or elevations, so the shoal is at one end or the other.
        for sign in (1, -1):
            chosen = kept[_first_least(sign * values[kept], area[kept])]
            least[area[chosen]] = np.fmin(least[area[chosen]], depths.least_at(points[chosen]))
    return least


def _first_least(values: Array, group: Indices) -> Indices:
    """The position of each group's least value. The groups are in order, which spares a sort."""
    starts = np.flatnonzero(np.diff(group, prepend=-1))
    counts = np.diff(starts, append=len(group))
    found = np.flatnonzero(values == np.repeat(np.fmin.reduceat(values, starts), counts))
    return found[np.diff(group[found], prepend=-1) > 0]


def _readings_near(survey: Survey, areas: Rectangles) -> Iterator[Readings]:
    if survey.grid is not None:
        yield from _pixels_near(survey.grid, areas)
    elif (mesh := mesh_of(survey)).triangles is not None:
        yield _vertices_near(mesh.triangles.points, mesh.values, areas)


def _vertices_near(points: Array, values: Array, areas: Rectangles) -> Readings:
    from scipy.spatial import cKDTree  # slow to load, and a plan with no survey does without

    tree = cKDTree(points, balanced_tree=False, compact_nodes=False)
    near = tree.query_ball_point(areas.centre, np.hypot(areas.length, areas.width) / 2)
    vertex = np.concatenate(near).astype(int)
    return points[vertex], values[vertex], np.repeat(np.arange(len(near)), list(map(len, near)))


def _pixels_near(grid: Grid, areas: Rectangles) -> Iterator[Readings]:
    """The centres of the pixels in the box round each area."""
    corners = grid.frame.from_local(grid.crs, areas.corners().reshape(-1, 2))
    outline = np.nan_to_num(to_pixels(grid.transform, corners)).reshape(-1, 4, 2)
    limits = grid.values.shape[::-1]
    first = np.floor(outline.min(axis=1)).clip(0, limits).astype(int)
    sizes = np.ceil(outline.max(axis=1)).clip(0, limits).astype(int) - first
    counts = sizes.prod(axis=1)
    # Over a few metres any projection is linear, which spares projecting every pixel.
    probes = first[:, None] + np.array([[0.5, 0.5], [1.5, 0.5], [0.5, 1.5]])
    local = grid.frame.to_local(grid.crs, from_pixels(grid.transform, probes.reshape(-1, 2)))
    origin, next_column, next_row = local.reshape(-1, 3, 2).transpose(1, 0, 2)
    across, down = next_column - origin, next_row - origin
    batch = counts.cumsum() // _BATCH
    for number in np.unique(batch):
        area = np.repeat(np.flatnonzero(batch == number), counts[batch == number])
        row, column = np.divmod(np.arange(len(area)) - np.searchsorted(area, area), sizes[area, 0])
        points = origin[area] + column[:, None] * across[area] + row[:, None] * down[area]
        yield points, grid.values[first[area, 1] + row, first[area, 0] + column], area
