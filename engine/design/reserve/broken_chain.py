"""Each pontoon with one chain broken, under the design wind."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...arrays import Array, Indices, Mask
from ...checks.blocks import check_blocks
from ...checks.chains import check_chains
from ...checks.check import Situation
from ...checks.pontoons import check_pontoons, pontoon_movement
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...marina.rigging import Legs
from ...progress import Progress
from ..factors import is_computable, least_factors
from ..scenario import Scenario

_AFLOAT_CHECKS = ("yaw", "freeboard")
# m further than with all its chains. Our own judgement: beyond it, it is among its neighbours.
FARTHEST_DRIFT = 5.0


@dataclass(frozen=True)
class Loss:
    """What is left of one body's mooring without one chain. NaN is unknown."""

    chain: int
    block_factor: float  # the least, against sliding, uplift and overturning
    chain_factor: float
    afloat_factor: float  # against turning and against being pulled under
    drift_factor: float  # FARTHEST_DRIFT over the movement that the loss adds
    movement: Array  # m, by pontoon

    @property
    def factors(self) -> Array:
        return np.array(
            [self.block_factor, self.chain_factor, self.afloat_factor, self.drift_factor]
        )

    @property
    def gives_way(self) -> bool:
        return bool((self.factors < 1).any())

    @property
    def is_unknown(self) -> bool:
        return not self.gives_way and bool(np.isnan(self.factors).any())

    @property
    def severity(self) -> tuple[bool, bool, float]:
        weakest = np.nan_to_num(min(self.block_factor, self.chain_factor))
        return self.gives_way, self.is_unknown, -float(weakest)


def worst_losses(whole: Situation, progress: Progress) -> dict[int, Loss]:
    """By body, for the floating pontoons whose loads are known."""
    scenario = Scenario.as_built(whole)
    marina, legs = scenario.marina, scenario.marina.legs
    usual_movement = pontoon_movement(whole).max(axis=0)
    doubtful = marina.pontoons.body[~is_computable(marina, "pontoons")]
    on_pontoons = (legs.body != NONE) & (legs.buoy == NONE)
    turn = _turns(marina, on_pontoons & ~np.isin(legs.body, doubtful))
    worst: dict[int, Loss] = {}
    for number in range(turn.max(initial=NONE) + 1):
        progress(number / (turn.max() + 1))
        broken = turn == number
        rigging = replace(marina.rigging, legs=_without(legs, broken))
        left = scenario.load(replace(marina, rigging=rigging))
        losses = _losses(left, usual_movement, legs.body[broken], legs.chain[broken])
        for body, loss in losses.items():
            if body not in worst or loss.severity > worst[body].severity:
                worst[body] = loss
    return worst


def _turns(marina: Marina, breakable: Mask) -> Indices:
    """The run in which each leg is broken, or NONE. Bodies that share a block take turns."""
    legs, bodies = marina.legs, len(marina.body_centre)
    chosen = np.flatnonzero(breakable)
    turn = np.full(len(breakable), NONE)
    if not len(chosen):
        return turn
    nodes = bodies + len(marina.blocks.items)
    links = (np.ones(len(chosen)), (legs.body[chosen], bodies + legs.block[chosen]))
    _, labels = connected_components(sparse.coo_matrix(links, (nodes, nodes)), directed=False)
    group = labels[legs.body[chosen]]
    for label in np.unique(group):
        turn[chosen[group == label]] = np.arange(np.count_nonzero(group == label))
    return turn


def _without(legs: Legs, broken: Mask) -> Legs:
    position = np.cumsum(~broken) - 1
    kept = {name: values[~broken] for name, values in vars(legs).items() if name != "tandem"}
    tandem = {int(position[leg]): line for leg, line in legs.tandem.items() if not broken[leg]}
    return replace(legs, tandem=tandem, **kept)


def _losses(
    left: Situation, usual_movement: Array, bodies: Indices, chains: Indices
) -> dict[int, Loss]:
    marina, legs = left.marina, left.marina.legs

    def factors(role: str, checks: list) -> Array:
        least = least_factors(marina, role, checks)
        return np.where(is_computable(marina, role), least, np.nan)

    of_blocks = factors("anchors", check_blocks(left).checks)
    of_chains = factors("chains", [check for check in check_chains(left) if not check.gate])
    afloat = factors("pontoons", [c for c in check_pontoons(left) if c.name in _AFLOAT_CHECKS])
    movement = pontoon_movement(left).max(axis=0)
    drift = FARTHEST_DRIFT / np.maximum(movement - usual_movement, 1e-3)
    losses = {}
    for body, chain in zip(bodies.tolist(), chains.tolist()):
        mine = legs.body == body
        if not mine.any():
            losses[body] = Loss(chain, 0.0, 0.0, 0.0, 0.0, np.full_like(movement, np.nan))
            continue
        losses[body] = Loss(
            chain,
            float(of_blocks[legs.block[mine]].min()),
            float(of_chains[legs.chain[mine]].min()),
            float(afloat[marina.pontoons.body == body].min()),
            float(drift[marina.pontoons.body == body].min()),
            movement,
        )
    return losses
