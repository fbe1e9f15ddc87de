"""The wind at which each block starts to slide: where its sliding factor falls to 1."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Indices, Mask
from ...checks.blocks import check_blocks
from ...checks.check import Situation
from ...marina.marina import Marina
from ...mechanics.cases import Cases, every_case, water_levels
from ...mechanics.loads import compute_loads
from ...mechanics.response import respond
from ...mechanics.settlement import Job, settle_marina
from ...mechanics.state import Settlement
from ...mechanics.tying_up import Lengths, cut_lengths
from ...mechanics.variation import Variation
from ...plan.settings import SETTINGS, Settings
from ...progress import Progress, part_of
from ...site.design_wind import DesignWind, swept_directions
from ..factors import is_computable
from ..scenario import Scenario

TOP_SPEED = float(SETTINGS["wind.speed"].limits[1])
_LADDER = np.array([0, 8, 12, 16, 20, 24, 28, 32, 36, 41, 47, 54, 62, 72, 85, 100, TOP_SPEED])
_RIVALS = 3  # of each block's cases, the earliest to slide are solved exactly
_RIVALRY = 1.05  # unless they seem to slide at more than this times the first one's speed
_TOLERANCE = 5e-4  # on the factor
_MOST_REFINEMENTS = 14
_SHELTERED = Variation(checks_own_lines=False)


@dataclass(frozen=True, eq=False)
class Sliding:
    """Speeds [m/s] are infinite where the block holds up to TOP_SPEED, and NaN where unknown."""

    directions: Array  # by case
    speeds: Array  # (case, block)
    uniform: Mask  # by case: a uniform wind sweeps it, and not the design wind's rose alone

    @property
    def uniform_speeds(self) -> Array:
        return np.where(self.uniform[:, None], self.speeds, np.inf)

    @property
    def least_speed(self) -> Array:
        return self.uniform_speeds.min(axis=0)

    @property
    def first_case(self) -> Indices:
        return np.nan_to_num(self.uniform_speeds, nan=np.inf).argmin(axis=0)


@dataclass(frozen=True, eq=False)
class _Brackets:
    """(end, ...): speeds at which a block holds and slides, and its margin [kN] at each."""

    speed: Array
    margin: Array

    def crossing(self) -> Array:
        """The loads go with the square of the speed, so the margin is nearly straight in that."""
        low, high = self.speed**2
        with np.errstate(invalid="ignore", divide="ignore"):
            share = self.margin[0] / (self.margin[0] - self.margin[1])
            return np.where(np.isinf(high), np.inf, np.sqrt(low + share * (high - low)))


def sliding_speeds(
    marina: Marina, settings: Settings, wind: DesignWind, progress: Progress
) -> Sliding:
    """Raise a uniform wind from every swept direction, at every water level."""
    swept = swept_directions(settings["wind.step"])
    directions = np.union1d(swept, wind.directions)
    cases = every_case(wind.with_speeds(directions, 0.0), water_levels(settings))
    trials = _Trials(Scenario.under(marina, settings, cases))
    brackets = _climb(trials, part_of(progress, 0.0, 0.6))
    speeds = brackets.crossing()
    # A case that could not be solved matters only if it might have been the first to slide.
    first = np.nan_to_num(speeds, nan=np.inf, posinf=np.inf).min(axis=0)
    speeds[np.isnan(speeds) & (brackets.speed[0] >= first)] = np.inf
    speeds[:, ~is_computable(marina, "anchors")] = np.nan

    sliding = Sliding(cases.directions, speeds, np.isin(cases.directions, swept))
    case = np.argsort(sliding.uniform_speeds, axis=0, kind="stable")[:_RIVALS]
    block = np.broadcast_to(np.arange(speeds.shape[1]), case.shape)
    open_ = np.isfinite(speeds[case, block]) & (speeds[case, block] > 0)
    open_ &= speeds[case, block] <= _RIVALRY * speeds[case[0], block[0]]
    case, block = case[open_], block[open_]
    rivals = _Brackets(brackets.speed[:, case, block], brackets.margin[:, case, block])
    speeds[case, block] = _refine(trials, case, block, rivals, part_of(progress, 0.6, 1.0))
    return sliding


class _Trials:
    """The marina in its cases at other speeds. Each case sets out from where it last settled."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self._lengths: Lengths | None = None
        self._latest: Settlement | None = None

    def margins(self, case: Indices, speeds: Array | float) -> tuple[Array, Array]:
        """(trial, block): resistance less demand in the sliding check, and the demand [kN]."""
        marina, settings, cases = self.scenario.marina, self.scenario.settings, self.scenario.cases
        wind = cases.wind.with_speeds(cases.directions[case], speeds)
        loads = compute_loads(
            marina, wind, self.scenario.shielding[cases.wind_index[case]], settings
        )
        self._lengths = self._lengths or cut_lengths(marina, loads, settings)
        own_cases = Cases(wind, np.arange(len(case)), cases.levels[case])
        # A float on chains alone may have several stable poses, and the drawing chooses among them.
        start = self._latest.in_cases(case) if self._latest and marina.rig.on_lines.any() else None
        job = Job(marina, own_cases, loads, settings, self._lengths, _SHELTERED, start)
        settled = settle_marina(job)
        if self._latest is None:
            self._latest = settled
        else:
            self._latest.put(case, settled)
        sliding = check_blocks(Situation.of(job, respond(job, settled))).sliding
        return sliding.capacity - sliding.demand, sliding.demand


def _climb(trials: _Trials, progress: Progress) -> _Brackets:
    """(end, case, block): the first step of the ladder on which the block slides or is unsolved."""
    shape = (len(trials.scenario.cases), len(trials.scenario.marina.blocks.items))
    # Set so that a block that slides in a calm crosses at 0.
    speed = np.stack([np.zeros(shape), np.full(shape, np.inf)])
    margins = np.ones((2, *shape))
    for step, trial in enumerate(_LADDER):
        progress(step / len(_LADDER))
        margin, case = np.zeros(shape), np.flatnonzero(np.isinf(speed[1]).any(axis=1))
        if not len(case):
            break
        margin[case] = trials.margins(case, trial)[0]
        open_, holds = np.isinf(speed[1]), margin > 0
        for end, reached in enumerate((open_ & holds, open_ & ~holds)):
            speed[end][reached], margins[end][reached] = trial, margin[reached]
    return _Brackets(speed, margins)


def _refine(
    trials: _Trials, case: Indices, block: Indices, brackets: _Brackets, progress: Progress
) -> Array:
    """Close each bracket by false position, with a bisection every third step."""
    found, pending = brackets.crossing(), np.arange(len(case))
    for step in range(_MOST_REFINEMENTS):
        progress(1 - 0.5**step)
        if not len(pending):
            break
        guess = brackets.speed.mean(axis=0) if step % 3 == 2 else brackets.crossing()
        margin, demand = _own_margins(trials, case[pending], block[pending], guess[pending])
        end = (~(margin > 0)).astype(int)
        brackets.speed[end, pending], brackets.margin[end, pending] = guess[pending], margin
        found[pending] = np.where(np.isnan(margin), np.nan, guess[pending])
        pending = pending[np.abs(margin) > _TOLERANCE * demand]
    # What is left jumps past 1, as a pontoon swings to another pose: keep the side that holds.
    found[pending] = brackets.speed[0, pending]
    return found


def _own_margins(
    trials: _Trials, case: Indices, block: Indices, speeds: Array
) -> tuple[Array, Array]:
    """Each block in a case and at a speed of its own, in runs no larger than the usual one."""
    margin, demand, most = np.empty(len(case)), np.empty(len(case)), len(trials.scenario.cases)
    for start in range(0, len(case), most):
        run = slice(start, start + most)
        own = np.arange(len(case[run]))
        margins, demands = trials.margins(case[run], speeds[run])
        margin[run], demand[run] = margins[own, block[run]], demands[own, block[run]]
    return margin, demand
