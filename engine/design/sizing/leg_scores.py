"""How well each floating body is held by its legs, and at what cost."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, Indices, Mask, picked
from ...checks.buoys import check_buoys, swing_circles
from ...checks.check import Check, Situation
from ...checks.collisions import check_collisions
from ...checks.keels import check_keels_over_chains
from ...checks.pile_room import check_room_from_piles
from ...checks.pontoons import check_pontoons
from ...checks.wave_loads import snatching_lines
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ..factors import passes, utilisations
from .blocks import block_utilisations, needed_masses
from .faulty_legs import leg_scenarios
from .lines import chain_utilisations, lightest_rungs
from .movement import NOTICEABLE, allowed_movement, body_movement
from .products import ChainSize
from .trials import line_checks
from .typed_legs import leg_costs, typed_utilisations

_UNKNOWN = 1e3  # the utilisation of what cannot be computed
_OTHER_FAILURE = 100.0  # a block can be helped by another, so any other fault is worse
_SNATCH = 0.5  # of a chain that comes straight in a wave: it is warned of, and no failure
_DRIFT = 0.1  # moving further than Size aims for is no failure, and counts for less than one
_TYPED_MARGIN = 1.1  # on the cost of a line of several parts, which takes more upkeep


@dataclass(frozen=True, eq=False)
class Score:
    """By body, but for the last three, which are by leg."""

    failures: Array  # 0 where all passes
    flaws: Array  # that are only warned of
    cost: Array
    drifts: Mask  # further than Size aims for
    is_mendable: Mask  # as drawn, nothing fails but blocks, so a softer line may mend it
    pull: Array  # N, the greatest as drawn
    strong_enough: Indices  # the lightest rung that takes the tension found
    overloaded: Mask  # its block is too light, and cannot be made heavy enough

    @property
    def shortfall(self) -> Array:
        return self.failures + self.flaws

    @property
    def wants_softer_lines(self) -> Mask:
        return self.is_mendable & (self.drifts | (self.failures > 0) | (self.flaws >= _SNATCH))

    def beats(self, other: Score) -> Mask:
        is_safer = self.shortfall < other.shortfall - 1e-6
        is_cheaper = self.cost < other.cost - 1e-6
        return is_safer | ((self.shortfall <= other.shortfall) & is_cheaper)

    def with_some(self, other: Score, bodies: Mask, legs: Mask) -> Score:
        """With the other's figures for these bodies, which have those legs."""
        return Score(
            np.where(bodies, other.failures, self.failures),
            np.where(bodies, other.flaws, self.flaws),
            np.where(bodies, other.cost, self.cost),
            np.where(bodies, other.drifts, self.drifts),
            np.where(bodies, other.is_mendable, self.is_mendable),
            np.where(legs, other.pull, self.pull),
            np.where(legs, other.strong_enough, self.strong_enough),
            np.where(legs, other.overloaded, self.overloaded),
        )


@dataclass(frozen=True, eq=False)
class Judge:
    free: Mask  # by leg
    free_blocks: Mask
    sizes: list[list[ChainSize]]  # by chain

    def score(self, drawn: Situation, rival: Score | None = None) -> Score:
        """Scenarios only add to a score, so a rig that loses as drawn is spared them."""
        as_drawn = self._scored([drawn])
        if rival is not None and not as_drawn.beats(rival).any():
            return as_drawn
        score = self._scored([drawn, *leg_scenarios(drawn)])
        return replace(score, is_mendable=as_drawn.is_mendable)

    def _scored(self, situations: list[Situation]) -> Score:
        drawn, checks = situations[0], line_checks(situations)
        for one in situations:
            if one.variation.peak is None:
                checks += [check_collisions(one), check_room_from_piles(one)]
        marina, settings, legs = drawn.marina, drawn.settings, drawn.marina.legs

        def by_body(of_legs: Array) -> Array:
            return _total(marina, legs.body, of_legs)

        of_blocks = np.nan_to_num(block_utilisations(situations), nan=_UNKNOWN)
        overload = _excess(of_blocks)[legs.block]
        needed = np.fmin(needed_masses(situations), marina.blocks.mass)
        tonnes = np.nan_to_num(needed * self.free_blocks / 1e3)[legs.block]
        cost = settings["price.block"] * tonnes + leg_costs(drawn)
        cost *= np.where(marina.chains.line_type[legs.chain].astype(bool), _TYPED_MARGIN, 1.0)
        movement, allowed = np.nan_to_num(body_movement(drawn)), allowed_movement(marina, settings)
        drift, others = movement / allowed - 1, self._failures(drawn, checks)
        in_waves = len(marina.waves.items) > 0
        snatches = by_body(snatching_lines(drawn)[: len(cost)] if in_waves else 0 * cost)
        return Score(
            failures=by_body(overload) + _OTHER_FAILURE * others,
            flaws=_SNATCH * snatches + _DRIFT * drift.clip(min=0),
            cost=by_body(cost),
            drifts=movement > allowed + NOTICEABLE,
            is_mendable=others == 0,
            pull=np.nan_to_num(drawn.response.catenaries.tension).max(axis=0),
            strong_enough=lightest_rungs(marina, settings, checks, self.sizes)[legs.chain],
            overloaded=overload > 0,
        )

    def _failures(self, drawn: Situation, of_lines: list[Check]) -> Array:
        """By body, the sum of the failing utilisations of all but its blocks and its boats."""
        marina, settings, chains = drawn.marina, drawn.settings, drawn.marina.chains
        checks = [
            *(check for check in of_lines if check.role in ("chains", "pontoons", "buoys")),
            *check_pontoons(drawn),
            *check_buoys(drawn, swing_circles(drawn)),
            check_keels_over_chains(drawn),
        ]
        worn = np.where(
            chains.line_type.astype(bool),
            typed_utilisations(marina, settings, checks),
            chain_utilisations(marina, settings, checks, chains.diameter, chains.breaking_load),
        )
        total = _total(marina, marina.legs.body, _excess(worn[marina.legs.chain]) * self.free)
        for check in checks:
            used = utilisations(marina, check.role, [check])
            total += _total(marina, _body_of(marina, check.role), _excess(used))
        unsolved = np.isnan(drawn.response.pose).any(axis=(0, 2))
        return total + _UNKNOWN * unsolved


def _total(marina: Marina, body: Indices, values: Array) -> Array:
    return np.bincount(body + 1, values, len(marina.body_centre) + 1)[1:].astype(float)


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
