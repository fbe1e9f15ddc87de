"""Which trials to solve next. A trial is one pattern in one of the drawn cases.

An *entry* is something that a scenario can overload: an anchor, a line or a float.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Indices
from ..cases import Cases
from .forecast import forecast

_LOW_WATER_MATTERS = 1.1  # where it gives an anchor this many times its pull at high water
_NEGLIGIBLE = 100.0  # N
_WORTH_A_TRIAL = 1.01  # times the worst so far
_RIVAL = 0.3  # of an entry's worst so far, which a pattern must have shown to be forecast for it
_CLOSE = 0.8  # of its limit, from which an entry's worst pattern is tried in other cases
_LIKE_DRAWN = 0.4  # of a trial's value, from which the drawn marina tells which level is worse
_CLEARLY_LESS = 0.97
_NEARBY = 12.0  # degrees


class Trials(NamedTuple):
    pattern: Indices
    case: Indices

    @classmethod
    def joined(cls, *lists: Trials) -> Trials:
        return cls(*map(np.concatenate, zip(*lists)))

    def without(self, made: Trials) -> Trials:
        """In order, with no repeats."""
        width = max(self.case.max(initial=0), made.case.max(initial=0)) + 1
        own, known = (trials.pattern * width + trials.case for trials in (self, made))
        return Trials(*np.divmod(np.setdiff1d(own, known), width))


class Choice:
    def __init__(self, cases: Cases, of_anchors: Array, of_lines: Array, easing: float) -> None:
        """From (case, entry) values as drawn: the anchors' pulls, and the lines' utilisations.

        A scenario governs an anchor from `easing` times its pull as drawn, and fails a line from 1.
        """
        self._cases, self._of_anchors = cases, of_anchors
        self._drawn = np.hstack([of_anchors, of_lines])
        self._limit = np.append(easing * of_anchors.max(axis=0), np.ones(of_lines.shape[1]))
        extremes = np.unique([cases.levels.min(), cases.levels.max()])[::-1]
        self._by_level = [np.flatnonzero(cases.levels == level) for level in extremes]

    def every(self, patterns: Indices) -> Trials:
        """Each pattern in every wind, at low and at high water."""
        cases = np.concatenate(self._by_level)
        return Trials(patterns.repeat(len(cases)), np.tile(cases, len(patterns)))

    def first(self, patterns: Indices, winds: int) -> Trials:
        """Each pattern in the strongest wind of each of some sectors of the compass.

        The sectors start from the worst wind, so that they turn with the plan. They are shifted
        for every other pattern, and at low water, so that the trials fill each other's gaps.
        """
        pulls, high = self._of_anchors, self._by_level[0]
        votes = ((pulls[high] / np.maximum(pulls.max(axis=0), 1.0)) ** 4).sum(axis=1)
        worst, step = self._cases.directions[high[votes.argmax()]], 360 / winds
        at_high, at_low = (pulls[own].max(axis=0) for own in (high, self._by_level[-1]))
        at_both = (at_low > _LOW_WATER_MATTERS * at_high + _NEGLIGIBLE).any()
        trials = []
        for level, own in enumerate(self._by_level[: 1 + at_both]):
            for odd in (0, 1):
                cases = self._strongest(own, worst + (level + odd) * step / 2, step)
                chosen = patterns[odd::2]
                trials.append(Trials(chosen.repeat(len(cases)), np.tile(cases, len(chosen))))
        return Trials.joined(*trials)

    def _strongest(self, cases: Indices, first: float, step: float) -> Indices:
        """In each sector; of equal winds, the one nearest to its middle."""
        from_edge = (self._cases.directions[cases] - first + step / 2 + 1e-3) % 360
        sector, turn = np.divmod(from_edge, step)
        order = np.lexsort((np.abs(turn - step / 2), -self._cases.speeds[cases].round(6), sector))
        return cases[order[np.unique(sector[order], return_index=True)[1]]]

    def promising(self, made: Trials, found: Array) -> Trials:
        """For each entry, the trials whose forecast most exceeds its worst so far."""
        worst = np.maximum(found.max(axis=0), self._limit)
        top = np.tile(_WORTH_A_TRIAL * worst, (2, 1))
        pattern, case = np.full((2, *top.shape), -1)
        for own in self._by_level:
            at_level = np.isin(made.case, own)
            for number in np.unique(made.pattern[at_level]):
                rows = at_level & (made.pattern == number)
                entries = np.flatnonzero(found[rows].max(axis=0) > _RIVAL * worst)
                hoped = self._forecast(own, made.case[rows], found[rows][:, entries], entries)
                # Of those within rounding the first is kept, so that twins share a trial.
                kind, better = np.nonzero(hoped.max(axis=1) > top[:, entries] * (1 + 1e-4))
                chosen = kind, entries[better]
                top[chosen], pattern[chosen] = hoped[kind, :, better].max(axis=1), number
                case[chosen] = own[_first_of_greatest(hoped[kind, :, better].T)]
        return Trials(pattern[pattern >= 0], case[pattern >= 0])

    def _forecast(self, own: Indices, tried: Indices, found: Array, entries: Indices) -> Array:
        cases, winds = self._cases, np.searchsorted(own, tried)
        drawn = self._drawn[np.ix_(own, entries)]
        hoped = forecast(cases.directions[own], cases.speeds[own], drawn, winds, found)
        hoped[:, winds] = 0.0
        return hoped

    def at_drawn_peaks(self, made: Trials, found: Array) -> Trials:
        """Each entry's worst pattern, in the case that is its worst as drawn."""
        entries, trial = self._worst(found)
        extremes = np.concatenate(self._by_level)
        peak = extremes[_first_of_greatest(self._drawn[np.ix_(extremes, entries)])]
        return Trials(made.pattern[trial], peak)

    def at_nearby_peaks(self, made: Trials, found: Array) -> Trials:
        """Each entry's worst trial, turned a little to the wind that is the worst as drawn."""
        entries, trial = self._worst(found)
        case, directions, levels = made.case[trial], self._cases.directions, self._cases.levels
        turn = np.abs((directions[:, None] - directions[case] + 180) % 360 - 180)
        is_near = (turn <= _NEARBY) & (levels[:, None] == levels[case])
        drawn = np.where(is_near, self._drawn[:, entries], -1.0)
        rises = drawn.max(axis=0) > _WORTH_A_TRIAL * self._drawn[case, entries]
        return Trials(made.pattern[trial][rises], _first_of_greatest(drawn)[rises])

    def at_other_level(self, made: Trials, found: Array) -> Trials:
        """Each entry's worst trial, unless the drawn marina shows that level to be the milder."""
        entries, trial = self._worst(found)
        case, directions = made.case[trial], self._cases.directions
        at_high, at_low = (
            own[np.cos(np.radians(directions[case, None] - directions[own])).argmax(axis=1)]
            for own in (self._by_level[0], self._by_level[-1])
        )
        other = np.where(case == at_high, at_low, at_high)
        here, there = self._drawn[case, entries], self._drawn[other, entries]
        is_milder = (there < _CLEARLY_LESS * here) & (here > _LIKE_DRAWN * found[trial, entries])
        return Trials(made.pattern[trial][~is_milder], other[~is_milder])

    def _worst(self, found: Array) -> tuple[Indices, Indices]:
        """The entries that are near their limit, and the worst trial of each."""
        entries = np.flatnonzero(found.max(axis=0) > _CLOSE * self._limit)
        return entries, _first_of_greatest(found[:, entries])


def _first_of_greatest(values: Array) -> Indices:
    """Along the first axis, within rounding."""
    return (values >= values.max(axis=0) * (1 - 1e-4)).argmax(axis=0)
