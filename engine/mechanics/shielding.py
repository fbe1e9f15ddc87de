"""The shelter that boats give one another, found from the map for each wind.

Hulls are rectangles. Seen from the wind, a boat is as wide as its outline and as tall
as its windage height. Each neighbour upwind hides a strip of that width, up to its own
height, where the gap between the two hulls is within its reach.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask, cross, dot, left_of, unit
from ..geometry import Rectangles, boxes_of, overlapping_pairs

_TOUCHING = 0.05  # m; hulls drawn into each other by more than this give no shelter
_JUST_SHORT = 0.01  # m; a gap of exactly the reach gives no shelter, however it is rounded
_EDGE_ON = 1e-7  # least sine between the wind and a side, which keeps slopes finite
_CHUNK = 100_000  # pairs times winds at once; this bounds the memory


class _Strips(NamedTuple):
    """Strips of a boat's width that a neighbour hides, as shares of its width and height."""

    wind: Indices  # in rising order
    boat: Indices
    neighbour: Indices
    left: Array
    right: Array
    height: Array

    def among(self, winds: Indices, shelters: Mask) -> _Strips:
        """In each of these winds, those between the boats of its own row of `shelters`."""
        first, end = np.searchsorted(self.wind, [winds, winds + 1])
        strip = np.concatenate([np.arange(*own) for own in zip(first, end)])
        row = np.arange(len(winds)).repeat(end - first)
        kept = shelters[row, self.boat[strip]] & shelters[row, self.neighbour[strip]]
        return _Strips(row[kept], *(values[strip[kept]] for values in self[1:]))


def shielding_factors(
    hulls: Rectangles,
    heights: Array,
    shelters: Mask,
    downwind: Array,
    behind_one: float,
    behind_many: float,
    reach_in_heights: float,
) -> Array:
    """(wind, boat) shares of the open wind's force.

    Only boats in `shelters` give or get any. It is by boat, or by (wind, boat).
    """
    factors = np.ones((len(downwind), len(heights)))
    shelters = np.broadcast_to(shelters, factors.shape)
    reach = np.where(shelters.any(axis=0), heights * reach_in_heights - _JUST_SHORT, np.nan)
    boat, neighbour = _neighbours(hulls, reach)
    distinct, wind = np.unique(downwind, axis=0, return_inverse=True)
    winds_at_once = max(1, _CHUNK // max(len(boat), 1))
    chunk, place = np.divmod(wind.ravel(), winds_at_once)
    for number, first in enumerate(range(0, len(distinct), winds_at_once)):
        winds, rows = distinct[first : first + winds_at_once], np.flatnonzero(chunk == number)
        strips = _hidden_strips(hulls, heights, reach, boat, neighbour, winds)
        once, twice = _hidden_shares(strips.among(place[rows], shelters[rows]), factors[rows].shape)
        factors[rows] -= (1 - behind_one) * once + (behind_one - behind_many) * twice
    return factors


def _neighbours(hulls: Rectangles, reach: Array) -> tuple[Indices, Indices]:
    """Pairs of a boat and another that may be near enough to shelter it."""
    corners = hulls.corners()
    boat, other = overlapping_pairs(boxes_of(corners, 0 * reach), boxes_of(corners, reach))
    offset = hulls.centre[boat] - hulls.centre[other]
    near = boat != other
    for axis in (hulls.axis[other], left_of(hulls.axis[other]), unit(offset)):
        extents = hulls[boat].half_extent(axis) + hulls[other].half_extent(axis)
        near &= np.abs(dot(offset, axis)) - extents <= reach[other]
    return boat[near], other[near]


def _hidden_strips(
    hulls: Rectangles, heights: Array, reach: Array, boat: Indices, other: Indices, downwind: Array
) -> _Strips:
    """In the wind's own axes: x runs downwind and y across, from the sheltered boat's centre."""
    half_width = hulls.half_extent(left_of(downwind)[:, None])
    offset = hulls.centre[other] - hulls.centre[boat]
    across = cross(downwind[:, None], offset)
    wind, pair = np.nonzero(np.abs(across) < half_width[:, boat] + half_width[:, other])
    boat, other, y = boat[pair], other[pair], across[wind, pair]
    x = dot(downwind[wind], offset[pair])
    own_half, other_half = half_width[wind, boat], half_width[wind, other]
    left, right = np.maximum(-own_half, y - other_half), np.minimum(own_half, y + other_half)

    # The gap is the greatest of four straight lines in y, one for each pair of facing sides.
    sides = _side_lines(hulls, downwind)
    gaps = [
        (
            -depth[wind, boat] - x - other_depth[wind, other] + other_tilt[wind, other] * y,
            tilt[wind, boat] - other_tilt[wind, other],
        )
        for depth, tilt in sides
        for other_depth, other_tilt in sides
    ]
    middle = (left + right) / 2
    upwind = np.max([start + slope * middle for start, slope in gaps], axis=0) >= -_TOUCHING
    for start, slope in gaps:
        with np.errstate(divide="ignore", invalid="ignore"):
            limit = (reach[other] - start) / slope
        right = np.where(slope > 0, np.minimum(right, limit), right)
        left = np.where(slope < 0, np.maximum(left, limit), left)
        upwind &= (slope != 0) | (start <= reach[other])
    kept = np.flatnonzero(upwind & (left < right))
    return _Strips(
        wind=wind[kept],
        boat=boat[kept],
        neighbour=other[kept],
        left=left[kept] / (2 * own_half[kept]),
        right=right[kept] / (2 * own_half[kept]),
        height=np.minimum(heights[other[kept]] / heights[boat[kept]], 1.0),
    )


def _side_lines(hulls: Rectangles, downwind: Array) -> list[tuple[Array, Array]]:
    """By (wind, boat), each pair of opposite sides as the lines x = tilt·y ∓ depth."""
    lines = []
    for normal, size in ((hulls.axis, hulls.length), (left_of(hulls.axis), hulls.width)):
        facing = dot(downwind[:, None], normal)
        facing = np.copysign(np.maximum(np.abs(facing), _EDGE_ON), facing)
        lines.append((size / 2 / np.abs(facing), -cross(downwind[:, None], normal) / facing))
    return lines


def _hidden_shares(strips: _Strips, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """By (wind, boat), the share of its area behind at least one boat, and behind at least two."""
    once, twice = np.zeros((2, *shape))
    target = strips.wind * shape[1] + strips.boat
    order = np.argsort(target, kind="stable")
    targets, firsts, counts = np.unique(target[order], return_index=True, return_counts=True)
    for count in np.unique(counts).tolist():
        alike = counts == count
        members = order[firsts[alike] + np.arange(count)[:, None]]
        left, right, height = strips.left[members], strips.right[members], strips.height[members]
        edges = np.sort(np.concatenate([left, right]), axis=0)
        middles, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges, axis=0)
        tallest, second = np.zeros_like(middles), np.zeros_like(middles)
        for strip in range(count):
            cover = height[strip] * ((left[strip] < middles) & (middles < right[strip]))
            second = np.maximum(second, np.minimum(tallest, cover))
            tallest = np.maximum(tallest, cover)
        once.flat[targets[alike]] = (widths * tallest).sum(axis=0)
        twice.flat[targets[alike]] = (widths * second).sum(axis=0)
    return once, twice
