"""The `empty` scenario: boats lose their shelter, and the boats that balanced them are gone."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array, Indices, Mask, dot, left_of, picked, towards
from ...marina.berths import ALONGSIDE, SWING
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ..cases import Cases
from ..loads import boat_shielding
from ..settlement import Job
from ..variation import Variation
from .choice import Trials

_GROUP = 2  # boats that stay or go together, where no span of ground chain groups them
_MOST_GROUPS = 10  # in a longer row, groups this far apart stay together


class EmptyBerths:
    """Each pattern is the same rule all over the marina."""

    def __init__(self, drawn: Job) -> None:
        self._drawn = drawn
        self.occupied, self._last_boats = occupancy_patterns(drawn.marina)
        self.numbers = np.arange(len(self.occupied))

    def sharp_peaks(self) -> Trials:
        """A pontoon hangs on its last boats most sharply in a wind that is square on to them."""
        cases, outward = self._drawn.cases, _outward(self._drawn.marina)
        high = np.flatnonzero(cases.levels == cases.levels.max())
        pattern, berth = np.nonzero(self._last_boats)
        facing = dot(towards(cases.directions[high])[:, None], outward[berth])
        return Trials(pattern, high[facing.argmax(axis=0)])

    def job(self, pattern: Indices, case: Indices) -> Job:
        return with_berths_empty(self._drawn, self.occupied[pattern], case)


def with_berths_empty(drawn: Job, occupied: Mask, case: Indices) -> Job:
    """Some of the drawn cases, each with its own row of the (case, berth) `occupied`."""
    wind, wind_index = drawn.cases.wind, drawn.cases.wind_index[case]
    variation = Variation(occupied=occupied, checks_own_lines=False)
    shielding = boat_shielding(drawn.marina, wind.directions[wind_index], drawn.settings, occupied)
    winds = wind.with_speeds(wind.directions[wind_index], wind.speeds[wind_index])
    return replace(
        drawn,
        cases=Cases(winds, np.arange(len(case)), drawn.cases.levels[case]),
        loads=drawn.loads.with_berths(wind_index, occupied, shielding),
        variation=variation,
    )


def occupancy_patterns(marina: Marina) -> tuple[Mask, Mask]:
    """By (pattern, berth): the occupied berths, and the last boats that a pontoon may hang on.

    Rows that face each other, or lie back to back, are on opposite sides.
    """
    if not len(marina.berths.items):
        return np.zeros((0, 0), dtype=bool), np.zeros((0, 0), dtype=bool)
    side, (group, half) = _sides(marina), _places_in_rows(marina)
    on_float = picked(marina.pontoons.floating, marina.berths.pontoon(), False)
    is_odd, holds_float = group % 2 == 1, on_float & marina.rig.on_lines
    patterns = [is_odd, ~is_odd, half | ~on_float, ~half | ~on_float]
    for row in (side, ~side):
        patterns += [row, row & is_odd, row & ~is_odd]
        patterns += [row | (one_half & on_float) for one_half in (half, ~half)]
    last_boats = [np.zeros_like(side)] * len(patterns)
    # A pontoon that is full on its lee side hangs on the few boats that are left to windward.
    for row in (side, ~side):
        for last in np.unique(group[row & holds_float] % _MOST_GROUPS):
            is_last = group % _MOST_GROUPS == last
            patterns.append(np.where(row, is_last, True) & on_float)
            last_boats.append(row & is_last & holds_float)
    moored = marina.berths.mooring != SWING
    occupied, first = np.unique(np.array(patterns) | ~moored, axis=0, return_index=True)
    useful = (occupied & moored).any(axis=1) & ~occupied.all(axis=1)
    return occupied[useful], np.array(last_boats)[first[useful]]


def _outward(marina: Marina) -> Array:
    """Unit vectors from each berth's pontoon to open water."""
    axis = np.nan_to_num(marina.berths.lie.axis)
    return np.where((marina.berths.mooring == ALONGSIDE)[:, None], -left_of(axis), axis)


def _sides(marina: Marina) -> Mask:
    """The compass is halved where no berth points, so that no row is split."""
    outward = _outward(marina)
    angle = np.sort(np.arctan2(outward[:, 1], outward[:, 0]) % np.pi)
    gaps = np.diff(angle, append=angle[0] + np.pi)
    border = angle[gaps.argmax()] + gaps.max() / 2
    return dot(outward, np.array([-np.sin(border), np.cos(border)])) > 0


def _places_in_rows(marina: Marina) -> tuple[Indices, Mask]:
    """By berth: its group along its row, and whether it is in the first half of its pontoon."""
    berths, lines, pontoons = marina.berths, marina.bow_lines, marina.pontoons
    pontoon, side = berths.pontoon(), _sides(marina)
    body = picked(pontoons.body, pontoon, NONE)
    holder = np.where(body == NONE, -pontoon - 2, body)
    along = left_of(_outward(marina)) * np.where(side, 1, -1)[:, None]
    centre = np.nan_to_num(berths.lie.centre)
    group, half = np.zeros(len(side), dtype=int), np.zeros(len(side), dtype=bool)
    for own in (np.flatnonzero(holder == one) for one in np.unique(holder)):
        station = dot(centre[own] - centre[own].mean(axis=0), along[own].mean(axis=0))
        half[own] = station < 1e-3
        for row in (side[own], ~side[own]):
            group[own[row]] = station[row].argsort().argsort() // _GROUP
    on_span = lines.span != NONE
    span = lines.span[on_span]
    group[lines.berth[on_span]] = span - np.searchsorted(
        marina.spans.chain, marina.spans.chain[span]
    )
    return group, half
