"""The diameter and the lengths of the chains that hold each pontoon and buoy.

Candidates are tried on each body alone, with its boats' loads put on it by the hand method. That
is quick, and bodies then do not load each other, so one run tries a candidate on each of them,
and each keeps its own best. Boats on their lines pull much harder than by hand, so one run of the
whole marina finds how much, and that is added.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Indices, Mask, group_sizes, picked, sum_by
from ...checks.check import Situation
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...mechanics.cases import water_levels
from ...plan.settings import Settings
from ...progress import Progress
from ..edits import Edits
from .leg_scores import Judge, Score
from .lengths import LEAST_SLACK, even_lengths, greatest_on_body
from .movement import allowed_movement, body_movement
from .products import ChainSize
from .trials import Trials
from .typed_legs import (
    Ladder,
    has_tether,
    ladders_to_try,
    working_load,
)

AS_IT_IS = -1  # the rung of a chain that keeps its size
_FIRST_TYPE = -2  # the rung of the first line type
_THICKER = (0, 3, 6, 99)  # rungs above the lightest chain that is strong enough
# Pairs of a pontoon's slack [m], and of a swinging buoy's reach in depths of water.
_LADDER = ((0.2, 1.5), (0.4, 2.0), (0.8, 4.0), (1.3, 6.0))
_IN_WAVES = ((2.0, 3.0), (3.0, 8.0))
_FIRST_SLACK, _USUAL_SCOPE, _MOST_SLACK = 0.5, 3.0, 3.0
_FITTINGS, _AIM = 2, 0.95  # runs that fit the slack to a share of the movement allowed
_EASING, _EASINGS = 0.03, 6  # m let out on the chain of an overloaded block, and how often
_TYPES_TRIED = 2  # of each ladder, from the first that seems strong enough
_MOST_TYPED = 24  # legs of a body on which line types are tried unasked
_RUNS = 2 + len(_THICKER) + len(_LADDER) + len(_IN_WAVES) + _EASINGS


@dataclass(frozen=True, eq=False)
class Rig:
    """By leg."""

    rung: Indices  # into the chain's sizes; or AS_IT_IS; or _FIRST_TYPE and down, for a line type
    length: Array  # m; NaN to have it computed


class LegSearch:
    """`free` is by leg, `free_blocks` by block, and `sizes` by chain.

    The free blocks must be the heaviest that can be had.
    """

    def __init__(
        self, trials: Trials, free: Mask, free_blocks: Mask, sizes: list[list[ChainSize]]
    ) -> None:
        self._trials, self._free, self._sizes = trials, free, sizes
        self._judge = Judge(free, free_blocks, sizes)
        settings = trials.settings
        self._settings = settings.updated(
            {"boat.model": "split", "wind.centre": settings["wind.centre"]}
        )
        self._marina = marina = trials.marina()
        self._legs, self._allowed = marina.legs, allowed_movement(marina, settings)
        self._best = Rig(np.full(len(free), AS_IT_IS), marina.chains.given_length[self._legs.chain])
        self._ladders = ladders_to_try(trials.plan, marina, settings)
        self._line_types = [one for ladder in self._ladders for one in ladder]
        self._more_load: Array | float = 0.0
        drawn = self._as_drawn(self._best)
        if marina.rig.on_lines.any():
            whole = trials.as_drawn(marina, trials.coarse_cases, settings)
            self._more_load = _missing_load(drawn, whole)
            drawn = self._as_drawn(self._best)
        self._score = self._latest = self._judge.score(drawn)

    def best(self, progress: Progress) -> Edits:
        """The cheapest rig found that passes; failing that, the nearest to passing."""
        most = _RUNS + (_TYPES_TRIED + _EASINGS) * len(self._ladders)
        for run, rig in enumerate(self._candidates()):
            progress(run / most)
            with self._trials.remembering():
                self._latest = self._judge.score(self._as_drawn(rig), self._score)
            self._keep_better(rig, self._latest)
        return self._edits(self._best)

    @property
    def left_to_drift(self) -> Mask:
        """By leg: the best rig moves too far, since every shorter one was worse."""
        return picked(self._score.drifts, self._legs.body, False)

    def _candidates(self) -> Iterator[Rig]:
        """Each builds on the best so far."""
        low, high = water_levels(self._settings)[[0, -1]]
        middle = (low + high) / 2
        slack = np.full(len(self._free), _FIRST_SLACK)
        yield Rig(self._rungs(self._score, 1), self._lengths(slack, _USUAL_SCOPE, middle))
        ladder = [self._rungs(self._latest, thicker) for thicker in _THICKER]
        for done, rung in enumerate(np.unique(ladder, axis=0)):
            slack = self._fitted(rung, slack, middle, 1 if done else _FITTINGS)
            yield Rig(rung, self._lengths(slack, _USUAL_SCOPE, middle))
        in_waves = _IN_WAVES if len(self._marina.waves.items) else ()
        for least, scope in (*_LADDER, *in_waves):
            yield Rig(self._best.rung, self._lengths(least, scope, middle))
        if self._score.shortfall.any():
            yield Rig(self._rungs(self._score, 0), self._best.length)
        yield from self._eased(self._free)
        for line_types in self._ladders:
            before = self._best.rung
            yield from self._typed(line_types, slack, middle)
            yield from self._eased(self._best.rung != before)

    def _typed(self, ladder: Ladder, slack: Array, level: float) -> Iterator[Rig]:
        """Such lines are slow to solve, so unasked they are tried only where chain falls short."""
        pull = greatest_on_body(self._marina, self._score.pull * self._free)
        first = np.searchsorted([working_load(one, self._settings) for one in ladder], pull)
        steps = np.minimum(first + np.arange(_TYPES_TRIED)[:, None], len(ladder) - 1)
        for step in np.unique(steps, axis=0):
            chosen = self._free
            if not self._settings["size.line_types"]:
                chosen = chosen & picked(self._score.wants_softer_lines, self._legs.body, False)
                chosen &= group_sizes(self._legs.body) <= _MOST_TYPED
            if not chosen.any():
                return
            number = self._line_types.index(ladder[0]) + step
            rung = np.where(chosen, _FIRST_TYPE - number, self._best.rung)
            length = np.full(len(chosen), np.nan)  # a tether is cut to be just taut at low water
            if not has_tether(ladder[0]):
                slack = self._fitted(rung, slack, level, 1)
                length = self._lengths(slack, _USUAL_SCOPE, level)
            yield Rig(rung, np.where(chosen, length, self._best.length))

    def _fitted(self, rung: Indices, slack: Array, level: float, runs: int) -> Array:
        """The slack [m] that uses up the movement allowed. A body moves about as it is let out."""
        on_pontoon = self._legs.buoy == NONE
        for _ in range(runs if (on_pontoon & self._free).any() else 0):
            drawn = self._as_drawn(Rig(rung, self._lengths(slack, _USUAL_SCOPE, level)))
            spare = picked(_AIM * self._allowed - body_movement(drawn), self._legs.body, 0.0)
            slack = (slack + 0.7 * np.nan_to_num(spare) * on_pontoon).clip(LEAST_SLACK, _MOST_SLACK)
        return slack

    def _eased(self, chosen: Mask) -> Iterator[Rig]:
        """Pass load from the overloaded blocks to their neighbours."""
        rig, chosen = self._best, chosen & np.isfinite(self._best.length)
        eased = self._score.overloaded & chosen
        for _ in range(_EASINGS):
            if not eased.any():
                return
            rig = Rig(rig.rung, np.where(eased, (rig.length + _EASING).round(2), rig.length))
            yield rig
            eased = self._latest.overloaded & chosen

    def _rungs(self, score: Score, thicker: int) -> Indices:
        """A body's chains are all of one size."""
        needed = greatest_on_body(self._marina, np.where(self._free, score.strong_enough, 0))
        heaviest = [len(self._sizes[chain]) - 1 for chain in self._legs.chain]
        return np.where(self._free, np.minimum(needed.astype(int) + thicker, heaviest), AS_IT_IS)

    def _lengths(self, slack: Array | float, scope: float, level: float) -> Array:
        lengths = even_lengths(self._marina, self._settings, slack, scope, level)
        return np.where(self._free, lengths, self._best.length)

    def _edits(self, rig: Rig) -> Edits:
        edits = Edits()
        for leg in np.flatnonzero(self._free):
            chain, rung, length = self._legs.chain[leg], rig.rung[leg], rig.length[leg]
            product = self._sizes[chain][rung].cells() if rung >= 0 else {}
            if rung <= _FIRST_TYPE:
                cleared = dict.fromkeys(self._sizes[chain][0].cells())
                product = {**cleared, "line_type": self._line_types[_FIRST_TYPE - rung].name}
            length_m = None if np.isnan(length) else float(length)
            edits.change(
                "chains", self._marina.chains.items.row[chain], length_m=length_m, **product
            )
        return edits

    def _keep_better(self, rig: Rig, score: Score) -> None:
        better = score.beats(self._score)
        on_leg = picked(better, self._legs.body, False)
        self._best = Rig(
            np.where(on_leg, rig.rung, self._best.rung),
            np.where(on_leg, rig.length, self._best.length),
        )
        self._score = self._score.with_some(score, better, on_leg)

    def _as_drawn(self, rig: Rig) -> Situation:
        marina = self._trials.marina(self._edits(rig), self._settings)
        cases = self._trials.coarse_cases
        return self._trials.as_drawn(marina, cases, self._settings, on_pontoons=self._more_load)


def first_lengths(marina: Marina, settings: Settings, free: Mask) -> Edits:
    """Middling lengths for the free legs of pontoons, until the boats' lines have been chosen."""
    legs, edits = marina.legs, Edits()
    level = float(water_levels(settings)[[0, -1]].mean())
    lengths = even_lengths(marina, settings, _FIRST_SLACK, _USUAL_SCOPE, level)
    for leg in np.flatnonzero(free & (legs.buoy == NONE)):
        edits.change(
            "chains", marina.chains.items.row[legs.chain[leg]], length_m=float(lengths[leg])
        )
    return edits


def _missing_load(alone: Situation, whole: Situation) -> Array:
    """[N] by (wind, pontoon, 2): how much more each body's chains hold in the whole marina."""
    marina, cases = alone.marina, alone.cases
    pulls = [
        one.response.catenaries.horizontal[..., None] * one.response.catenaries.lead
        for one in (whole, alone)
    ]
    by_body = sum_by(marina.legs.body, np.nan_to_num(pulls[0] - pulls[1]), len(marina.body_centre))
    body, high = marina.pontoons.body, cases.levels == cases.levels.max()
    share = (body != NONE) / group_sizes(body)
    missing = np.zeros_like(alone.loads.pontoons)
    missing[cases.wind_index[high]] = by_body[high][:, body] * share[:, None]
    return missing
