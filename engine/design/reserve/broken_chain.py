"""Each pontoon with one chain broken, under the design wind."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, max_by
from ...checks.blocks import check_blocks
from ...checks.chains import check_tension
from ...checks.check import Check, Situation
from ...checks.pontoons import check_afloat, pontoon_movement
from ...checks.scenarios import in_scenario
from ...marina.pontoons import NONE
from ...mechanics.response import respond
from ...plan.schema.results import BROKEN
from ...progress import Progress
from ..factors import is_computable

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
    marina, legs = whole.marina, whole.marina.legs
    doubtful = marina.pontoons.body[~is_computable(marina, "pontoons")]
    breakable = np.flatnonzero(
        (legs.body != NONE) & (legs.buoy == NONE) & ~np.isin(legs.body, doubtful)
    )
    left = in_scenario(whole, BROKEN, progress) if len(breakable) else None
    trials = None if left is None else _Trials(left, whole)
    worst: dict[int, Loss] = {}
    for leg in breakable.tolist():
        body, chain = int(legs.body[leg]), int(legs.chain[leg])
        if trials is None or np.count_nonzero(legs.body == body) == 1:
            loss = Loss(chain, 0.0, 0.0, 0.0, 0.0, np.full(len(marina.pontoons.items), np.nan))
        else:
            loss = trials.loss_of(leg)
        if body not in worst or loss.severity > worst[body].severity:
            worst[body] = loss
    return worst


class _Trials:
    """The least factor of each item, by (trial, item), with one line of each body broken."""

    def __init__(self, left: Situation, whole: Situation) -> None:
        # The factors are those of the plan's own basis, with its partial factors and its waves.
        job = replace(left.job, settings=whole.settings)
        self._left = left = Situation.of(job, respond(job, left.response.settled), BROKEN)
        self._blocks = self._least("anchors", check_blocks(left).checks)
        self._chains = self._least("chains", [check_tension(left)])
        self._afloat = self._least("pontoons", check_afloat(left))
        self._movement, self._usual = pontoon_movement(left), pontoon_movement(whole).max(axis=0)

    def _least(self, role: str, checks: list[Check]) -> Array:
        marina = self._left.marina
        item = np.concatenate([check.item for check in checks])
        factors = np.concatenate([check.factor for check in checks], axis=1)
        least = -max_by(item, -factors, len(marina.items(role)))
        return np.where(is_computable(marina, role), least, np.nan)

    def loss_of(self, leg: int) -> Loss:
        marina, legs = self._left.marina, self._left.marina.legs
        trial = self._left.variation.broken[:, leg]
        others = (legs.body == legs.body[leg]) & (np.arange(len(legs.body)) != leg)
        pontoons, movement = (
            marina.pontoons.body == legs.body[leg],
            self._movement[trial].max(axis=0),
        )
        return Loss(
            chain=int(legs.chain[leg]),
            block_factor=float(self._blocks[trial][:, legs.block[others]].min()),
            chain_factor=float(self._chains[trial][:, legs.chain[others]].min()),
            afloat_factor=float(self._afloat[trial][:, pontoons].min()),
            drift_factor=FARTHEST_DRIFT
            / float(np.maximum(movement - self._usual, 1e-3)[pontoons].max()),
            movement=movement,
        )
