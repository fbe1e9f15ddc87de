"""The diameter and the lengths of the chains that hold each pontoon and buoy.

They change the equilibrium, so every candidate is solved in full. Bodies do not load each
other, so one run tries a candidate on each of them, and each keeps its own best.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Indices, Mask
from ...checks.blocks import check_blocks
from ...checks.buoys import check_buoys, swing_circles
from ...checks.chains import check_chains
from ...checks.check import Situation
from ...checks.keels import check_keels_over_chains
from ...checks.pontoons import check_pontoons
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...progress import Progress
from ..factors import passes, utilisations
from ..scenario import Scenario
from .lengths import MOST_LENGTHS, even_lengths, greatest_on_body
from .lines import lightest_rungs
from .products import BlockType, ChainSize, with_blocks, with_chains, with_lengths

AS_IT_IS = -1  # the rung of a chain that keeps its size
_THICKER = (0, 1, 2, 4, 7)  # rungs above the lightest chain that is strong enough
_EASING, _EASINGS = 0.03, 8  # m let out on the chain of an overloaded block, and how often
_RUNS = 2 * MOST_LENGTHS + len(_THICKER) + _EASINGS
_UNKNOWN = 1e3  # the utilisation of what cannot be computed
_OTHER_FAILURE = 100.0  # a heavier block can be added to the catalog, so any other fault is worse


@dataclass(frozen=True, eq=False)
class Rig:
    """By leg."""

    rung: Indices  # into the chain's sizes, or AS_IT_IS
    length: Array  # m; NaN to have it computed


@dataclass(frozen=True, eq=False)
class _Score:
    """By body, but for the last two, which are by leg."""

    shortfall: Array  # 0 where all passes
    cost: Array
    strong_enough: Indices  # the lightest rung that takes the tension found
    overloaded: Mask  # its block is too light, and cannot be made heavy enough


class LegSearch:
    """`free` is by leg, `free_blocks` by block, and `sizes` by chain."""

    def __init__(
        self,
        scenario: Scenario,
        free: Mask,
        free_blocks: Mask,
        sizes: list[list[ChainSize]],
        types: list[BlockType],
    ) -> None:
        self._scenario, self._free, self._free_blocks = scenario, free, free_blocks
        self._sizes, self._types = sizes, types
        self._legs = legs = scenario.marina.legs
        self._marina = with_blocks(scenario.marina, free_blocks, types[-1])
        self._body_count = len(scenario.marina.body_centre)
        self._best = Rig(
            np.full(len(free), AS_IT_IS), scenario.marina.chains.given_length[legs.chain]
        )
        self._score = self._latest = self._try(self._best)

    def best(self, progress: Progress) -> Rig:
        """The cheapest rig found that passes; failing that, the nearest to passing."""
        for run, rig in enumerate(self._candidates()):
            progress(run / _RUNS)
            self._latest = self._try(rig)
            self._keep_better(rig, self._latest)
        return self._best

    def size_of(self, chain: int, rung: int) -> ChainSize:
        return self._sizes[chain][min(rung, len(self._sizes[chain]) - 1)]

    def rigged(self, rig: Rig) -> Marina:
        """The marina with that rig, and with the heaviest type for every free block."""
        resized = rig.rung != AS_IT_IS
        chains = self._legs.chain[resized]
        sizes = [self.size_of(chain, rung) for chain, rung in zip(chains, rig.rung[resized])]
        return with_lengths(with_chains(self._marina, chains, sizes), self._legs.chain, rig.length)

    def _candidates(self) -> Iterator[Rig]:
        """Each builds on the best so far."""
        if not self._free.any():
            return
        first_guess = self._rungs(1)
        for length in self._lengths():
            yield Rig(first_guess, length)
        for rung in [self._rungs(thicker) for thicker in _THICKER]:
            yield Rig(rung, self._best.length)
        for length in self._lengths():
            yield Rig(self._best.rung, length)
        yield from self._eased()

    def _eased(self) -> Iterator[Rig]:
        """Pass load from the overloaded blocks to their neighbours."""
        rig, eased = self._best, self._score.overloaded & self._free
        for _ in range(_EASINGS):
            if not eased.any():
                return
            rig = Rig(rig.rung, np.where(eased, (rig.length + _EASING).round(2), rig.length))
            yield rig
            eased = self._latest.overloaded & self._free

    def _rungs(self, thicker: int) -> Indices:
        """A body's chains are all of one size."""
        needed = greatest_on_body(self._marina, np.where(self._free, self._score.strong_enough, 0))
        return np.where(self._free, needed.astype(int) + thicker, AS_IT_IS)

    def _lengths(self) -> Iterator[Array]:
        for length in even_lengths(self._marina, self._scenario.settings):
            yield np.where(self._free, length, self._best.length)

    def _keep_better(self, rig: Rig, score: _Score) -> None:
        old = self._score
        safer, as_safe = score.shortfall < old.shortfall - 1e-6, score.shortfall <= old.shortfall
        cheaper = score.cost < old.cost - 1e-6
        better = safer | (as_safe & cheaper)
        on_leg = np.append(better, False)[self._legs.body]
        self._best = Rig(
            np.where(on_leg, rig.rung, self._best.rung),
            np.where(on_leg, rig.length, self._best.length),
        )
        self._score = _Score(
            np.where(better, score.shortfall, old.shortfall),
            np.where(better, score.cost, old.cost),
            np.where(on_leg, score.strong_enough, old.strong_enough),
            np.where(on_leg, score.overloaded, old.overloaded),
        )

    def _try(self, rig: Rig) -> _Score:
        situation = self._scenario.load(self.rigged(rig))
        marina, settings, legs = situation.marina, situation.settings, self._legs
        blocks = check_blocks(situation)
        of_blocks = np.nan_to_num(utilisations(marina, "anchors", blocks.checks), nan=_UNKNOWN)
        overload = np.where(passes(of_blocks), 0, np.minimum(of_blocks, _UNKNOWN))[legs.block]
        needed = np.nan_to_num(blocks.needed_mass / 1e3, nan=self._types[-1].mass_t)
        tonnes = (np.maximum(needed, self._types[0].mass_t) * self._free_blocks)[legs.block]
        kilograms = np.nan_to_num(marina.chains.mass[legs.chain] * situation.response.leg_length)
        cost = settings["price.block"] * tonnes + settings["price.chain"] * kilograms
        return _Score(
            shortfall=self._total(legs.body, overload) + _OTHER_FAILURE * self._failures(situation),
            cost=self._total(legs.body, cost),
            strong_enough=lightest_rungs(situation, self._sizes)[legs.chain],
            overloaded=overload > 0,
        )

    def _failures(self, situation: Situation) -> Array:
        """By body, the sum of the failing utilisations of all but its blocks."""
        marina = situation.marina
        checks = [
            *check_chains(situation),
            *check_pontoons(situation),
            *check_buoys(situation, swing_circles(situation)),
            check_keels_over_chains(situation),
        ]
        total = np.zeros(self._body_count)
        for check in checks:
            used = utilisations(marina, check.role, [check])
            excess = np.where(passes(used) | np.isnan(used), 0, np.minimum(used, _UNKNOWN))
            total += self._total(_body_of(marina, check.role), excess)
        unsolved = np.isnan(situation.response.pose).any(axis=(0, 2))
        return total + _UNKNOWN * unsolved

    def _total(self, body: Indices, values: Array) -> Array:
        return np.bincount(body + 1, values, self._body_count + 1)[1:]


def _body_of(marina: Marina, role: str) -> Indices:
    """By item, the floating body that it is, or is made fast to; else NONE."""
    pontoons, buoys, berths = marina.pontoons.body, marina.buoys.body, marina.berths
    if role == "chains":
        body = np.full(len(marina.chains.items), NONE)
        body[marina.legs.chain] = marina.legs.body
        return body
    if role == "berths":
        on_buoy = np.append(buoys, NONE)[berths.buoy]
        return np.where(berths.buoy != NONE, on_buoy, np.append(pontoons, NONE)[berths.pontoon()])
    return pontoons if role == "pontoons" else buoys
