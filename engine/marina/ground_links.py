"""Ground chains as straight links, from block to block by way of each bow line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, Mask
from .bow_lines import BowLines
from .pontoons import NONE
from .rigging import Spans

_SAME_SHACKLE = 0.25  # m; bow lines that land nearer to each other, or to a block, share a point


@dataclass(frozen=True, eq=False)
class GroundLinks:
    """The points of every span, in order along it. A link joins each to the next of its span."""

    span: Indices  # by point
    lever: Array  # how far along its span, from 0 to 1
    position: Array
    is_end: Mask  # at a block or a quay; the others are free to move
    block: Indices  # of an end, or NONE
    of_bow_line: Indices  # the point that each bow line lands on, or NONE

    @property
    def link_starts(self) -> Indices:
        """The first point of each link."""
        return np.flatnonzero(self.span[:-1] == self.span[1:])


def link_ground_chains(spans: Spans, lines: BowLines) -> GroundLinks:
    every, landed = np.arange(len(spans.chain)), np.flatnonzero(lines.span != NONE)
    span = np.concatenate([every, lines.span[landed], every])
    lever = np.concatenate([np.zeros(len(every)), lines.lever[landed], np.ones(len(every))])
    position = np.concatenate([spans.ends[:, 0], lines.finish[landed], spans.ends[:, 1]])
    end = np.concatenate([np.zeros_like(every), np.full(len(landed), NONE), np.ones_like(every)])

    order = np.lexsort((lever, span))
    station = (lever * np.diff(spans.stations)[span, 0])[order]
    is_new = (np.diff(station, prepend=0) > _SAME_SHACKLE) | (end[order] == 0)
    # However short a span is, its two ends stay two points.
    first_of_point = np.maximum.accumulate(np.where(is_new, np.arange(len(order)), 0))
    is_new |= (end[order] == 1) & (end[order][first_of_point] == 0)
    point = np.empty(len(order), dtype=int)
    point[order] = np.cumsum(is_new) - 1

    is_end = np.bincount(point, end != NONE) > 0
    counted = (end != NONE) | ~is_end[point]

    def mean(values: Array) -> Array:
        return np.bincount(point, values * counted) / np.bincount(point, counted)

    block = np.full(len(is_end), NONE)
    block[point[end != NONE]] = spans.blocks[span[end != NONE], end[end != NONE]]
    of_bow_line = np.full(len(lines.span), NONE)
    of_bow_line[landed] = point[end == NONE]
    return GroundLinks(
        span=span[order][is_new],
        lever=mean(lever),
        position=np.stack([mean(position[:, 0]), mean(position[:, 1])], axis=-1),
        is_end=is_end,
        block=block,
        of_bow_line=of_bow_line,
    )
