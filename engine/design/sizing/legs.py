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

from ...arrays import Array, Indices, Mask, max_by, picked, sum_by
from ...checks.buoys import check_buoys, swing_circles
from ...checks.check import Check, Situation
from ...checks.keels import check_keels_over_chains
from ...checks.pontoons import check_pontoons, pontoon_movement
from ...checks.wave_loads import snatching_lines
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...mechanics.cases import water_levels
from ...plan.settings import Settings
from ...progress import Progress
from ..edits import Edits
from ..factors import passes, utilisations
from .blocks import block_utilisations, needed_masses
from .faulty_legs import leg_scenarios
from .lengths import LEAST_SLACK, even_lengths, greatest_on_body
from .lines import chain_utilisations, lightest_rungs
from .products import ChainSize
from .trials import Trials, line_checks
from .typed_legs import (
    Ladder,
    has_tether,
    ladders_to_try,
    leg_costs,
    typed_utilisations,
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
_TYPED_MARGIN = 1.1  # on the cost of a line of several parts, which takes more upkeep
_RUNS = 2 + len(_THICKER) + len(_LADDER) + len(_IN_WAVES) + _EASINGS
_LEAST_MOVE, _MOVE_PER_DEPTH = 1.0, 0.25  # the default of size.max_move
_UNKNOWN = 1e3  # the utilisation of what cannot be computed
_OTHER_FAILURE = 100.0  # a block can be helped by another, so any other fault is worse
_SNATCH = 0.005  # of a chain that comes straight in a wave: it is warned of, and no failure
_DRIFT = 0.1  # moving further than Size aims for is no failure, and counts for less than one


@dataclass(frozen=True, eq=False)
class Rig:
    """By leg."""

    rung: Indices  # into the chain's sizes; or AS_IT_IS; or _FIRST_TYPE and down, for a line type
    length: Array  # m; NaN to have it computed


@dataclass(frozen=True, eq=False)
class _Score:
    """By body, but for the last three, which are by leg."""

    shortfall: Array  # 0 where all passes
    cost: Array
    pull: Array  # N, the greatest as drawn
    strong_enough: Indices  # the lightest rung that takes the tension found
    overloaded: Mask  # its block is too light, and cannot be made heavy enough

    def beats(self, other: _Score) -> Mask:
        is_safer = self.shortfall < other.shortfall - 1e-6
        is_cheaper = self.cost < other.cost - 1e-6
        return is_safer | ((self.shortfall <= other.shortfall) & is_cheaper)


def allowed_movement(marina: Marina, settings: Settings) -> Array:
    """[m] by body, that Size aims to keep a pontoon within."""
    depth = np.nan_to_num(marina.blocks.depth[marina.legs.block])
    body, count = marina.legs.body + 1, len(marina.body_centre) + 1
    mean_depth = (np.bincount(body, depth, count) / np.bincount(body, minlength=count).clip(1))[1:]
    aim = settings["size.max_move"] or np.maximum(_LEAST_MOVE, _MOVE_PER_DEPTH * mean_depth)
    return np.minimum(np.broadcast_to(aim, count - 1), settings["pontoon.max_move"] or np.inf)


def body_movement(drawn: Situation) -> Array:
    """[m] by body; 0 for a buoy."""
    movement, marina = pontoon_movement(drawn).max(axis=0, keepdims=True), drawn.marina
    return np.maximum(max_by(marina.pontoons.body, movement, len(marina.body_centre))[0], 0)


class LegSearch:
    """`free` is by leg, `free_blocks` by block, and `sizes` by chain.

    The free blocks must be the heaviest that can be had.
    """

    def __init__(
        self, trials: Trials, free: Mask, free_blocks: Mask, sizes: list[list[ChainSize]]
    ) -> None:
        self._trials, self._free, self._free_blocks, self._sizes = trials, free, free_blocks, sizes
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
        self._score = self._latest = self._scored([drawn, *leg_scenarios(drawn)])

    def best(self, progress: Progress) -> Edits:
        """The cheapest rig found that passes; failing that, the nearest to passing."""
        for run, rig in enumerate(self._candidates()):
            progress(run / (_RUNS + _TYPES_TRIED * len(self._ladders)))
            self._latest = self._try(rig)
            self._keep_better(rig, self._latest)
        return self._edits(self._best)

    def _candidates(self) -> Iterator[Rig]:
        """Each builds on the best so far."""
        low, high = water_levels(self._settings)[[0, -1]]
        middle = (low + high) / 2
        slack = np.full(len(self._free), _FIRST_SLACK)
        yield Rig(self._rungs(self._score, 1), self._lengths(slack, _USUAL_SCOPE, middle))
        ladder = [self._rungs(self._latest, thicker) for thicker in _THICKER]
        for rung in (ladder[i] for i in np.unique(ladder, axis=0, return_index=True)[1]):
            slack = self._fitted(rung, slack, middle)
            yield Rig(rung, self._lengths(slack, _USUAL_SCOPE, middle))
        in_waves = _IN_WAVES if len(self._marina.waves.items) else ()
        for least, scope in (*_LADDER, *in_waves):
            yield Rig(self._best.rung, self._lengths(least, scope, middle))
        if self._score.shortfall.any():
            yield Rig(self._rungs(self._score, 0), self._best.length)
        for ladder in self._ladders:
            yield from self._typed(ladder, middle)
        yield from self._eased()

    def _typed(self, ladder: Ladder, level: float) -> Iterator[Rig]:
        is_tether, settings = has_tether(ladder[0]), self._settings
        if is_tether and settings["price.tether"] is None and not self._score.shortfall.any():
            return
        pull = greatest_on_body(self._marina, self._score.pull * self._free)
        first = np.searchsorted([working_load(one, settings) for one in ladder], pull)
        steps = np.minimum(first + np.arange(_TYPES_TRIED)[:, None], len(ladder) - 1)
        slack = np.full(len(self._free), _FIRST_SLACK)
        for step in np.unique(steps, axis=0):
            number = self._line_types.index(ladder[0]) + step
            rung = np.where(self._free, _FIRST_TYPE - number, AS_IT_IS)
            if is_tether:  # it is cut to be just taut at low water
                yield Rig(rung, np.where(self._free, np.nan, self._best.length))
            else:
                slack = self._fitted(rung, slack, level)
                yield Rig(rung, self._lengths(slack, _USUAL_SCOPE, level))

    def _fitted(self, rung: Indices, slack: Array, level: float) -> Array:
        """The slack [m] that uses up the movement allowed. A body moves about as it is let out."""
        on_pontoon = self._legs.buoy == NONE
        for _ in range(_FITTINGS if (on_pontoon & self._free).any() else 0):
            drawn = self._as_drawn(Rig(rung, self._lengths(slack, _USUAL_SCOPE, level)))
            spare = picked(_AIM * self._allowed - body_movement(drawn), self._legs.body, 0.0)
            slack = (slack + 0.7 * np.nan_to_num(spare) * on_pontoon).clip(LEAST_SLACK, _MOST_SLACK)
        return slack

    def _eased(self) -> Iterator[Rig]:
        """Pass load from the overloaded blocks to their neighbours."""
        rig, eased = (
            self._best,
            self._score.overloaded & self._free & np.isfinite(self._best.length),
        )
        for _ in range(_EASINGS):
            if not eased.any():
                return
            rig = Rig(rig.rung, np.where(eased, (rig.length + _EASING).round(2), rig.length))
            yield rig
            eased = self._latest.overloaded & self._free

    def _rungs(self, score: _Score, thicker: int) -> Indices:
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

    def _keep_better(self, rig: Rig, score: _Score) -> None:
        old, better = self._score, score.beats(self._score)
        on_leg = picked(better, self._legs.body, False)
        self._best = Rig(
            np.where(on_leg, rig.rung, self._best.rung),
            np.where(on_leg, rig.length, self._best.length),
        )
        self._score = _Score(
            np.where(better, score.shortfall, old.shortfall),
            np.where(better, score.cost, old.cost),
            np.where(on_leg, score.pull, old.pull),
            np.where(on_leg, score.strong_enough, old.strong_enough),
            np.where(on_leg, score.overloaded, old.overloaded),
        )

    def _as_drawn(self, rig: Rig) -> Situation:
        marina = self._trials.marina(self._edits(rig), self._settings)
        cases = self._trials.coarse_cases
        return self._trials.as_drawn(marina, cases, self._settings, on_pontoons=self._more_load)

    def _try(self, rig: Rig) -> _Score:
        """Scenarios only add to a score, so a rig that loses as drawn is spared them."""
        drawn = self._as_drawn(rig)
        as_drawn = self._scored([drawn])
        if not as_drawn.beats(self._score).any():
            return as_drawn
        return self._scored([drawn, *leg_scenarios(drawn)])

    def _scored(self, situations: list[Situation]) -> _Score:
        drawn, settings, legs = situations[0], self._settings, self._legs
        marina = drawn.marina
        checks = line_checks(situations)
        of_blocks = np.nan_to_num(block_utilisations(situations), nan=_UNKNOWN)
        overload = _excess(of_blocks)[legs.block]
        needed = np.fmin(needed_masses(situations), marina.blocks.mass)
        tonnes = np.nan_to_num(needed * self._free_blocks / 1e3)[legs.block]
        cost = settings["price.block"] * tonnes + leg_costs(drawn)
        cost *= np.where(marina.chains.line_type[legs.chain].astype(bool), _TYPED_MARGIN, 1.0)
        drift = np.nan_to_num(body_movement(drawn) / self._allowed - 1).clip(min=0)
        shortfall = self._total(legs.body, overload) + _DRIFT * drift
        return _Score(
            shortfall=shortfall + _OTHER_FAILURE * self._failures(drawn, checks),
            cost=self._total(legs.body, cost),
            pull=np.nan_to_num(drawn.response.catenaries.tension).max(axis=0),
            strong_enough=lightest_rungs(marina, settings, checks, self._sizes)[legs.chain],
            overloaded=overload > 0,
        )

    def _failures(self, drawn: Situation, of_lines: list[Check]) -> Array:
        """By body, the sum of the failing utilisations of all but its blocks and its boats."""
        marina, chains = drawn.marina, drawn.marina.chains
        checks = [
            *(check for check in of_lines if check.role in ("chains", "pontoons", "buoys")),
            *check_pontoons(drawn),
            *check_buoys(drawn, swing_circles(drawn)),
            check_keels_over_chains(drawn),
        ]
        worn = chain_utilisations(
            marina, self._settings, checks, chains.diameter, chains.breaking_load
        )
        of_parts = typed_utilisations(marina, self._settings, checks)
        worn = np.where(chains.line_type.astype(bool), of_parts, worn)
        total = self._total(self._legs.body, _excess(worn[self._legs.chain]) * self._free)
        if len(marina.waves.items):
            total += self._total(
                self._legs.body, snatching_lines(drawn)[: len(self._free)] * _SNATCH
            )
        for check in checks:
            used = utilisations(marina, check.role, [check])
            total += self._total(_body_of(marina, check.role), _excess(used))
        unsolved = np.isnan(drawn.response.pose).any(axis=(0, 2))
        return total + _UNKNOWN * unsolved

    def _total(self, body: Indices, values: Array) -> Array:
        return np.bincount(body + 1, values, len(self._allowed) + 1)[1:].astype(float)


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
    share = (body != NONE) / np.bincount(body + 1)[body + 1]
    missing = np.zeros_like(alone.loads.pontoons)
    missing[cases.wind_index[high]] = by_body[high][:, body] * share[:, None]
    return missing


def _excess(used: Array) -> Array:
    return np.where(passes(used) | np.isnan(used), 0, np.minimum(used, _UNKNOWN))


def _body_of(marina: Marina, role: str) -> Indices:
    """By item, the floating body that it is, or is made fast to; else NONE."""
    pontoons, buoys, berths = marina.pontoons.body, marina.buoys.body, marina.berths
    if role == "chains":
        body = np.full(len(marina.chains.items), NONE)
        body[marina.legs.chain] = marina.legs.body
        return body
    if role == "berths":
        on_buoy = picked(buoys, berths.buoy, NONE)
        return np.where(berths.buoy != NONE, on_buoy, picked(pontoons, berths.pontoon(), NONE))
    return pontoons if role == "pontoons" else buoys
