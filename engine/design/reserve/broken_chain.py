"""Each pontoon with one chain broken, under the design wind."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, Mask, max_by, picked
from ...checks.anchors import check_anchors
from ...checks.blocks import check_blocks
from ...checks.chains import check_tension
from ...checks.check import Check, Situation
from ...checks.line_parts import check_parts
from ...checks.piles import check_pile_loads
from ...checks.pontoons import check_afloat, pontoon_movement
from ...checks.scenarios import in_scenario
from ...marina.holding import holder_counts, line_bodies, structures
from ...marina.pontoons import NONE
from ...mechanics.response import respond
from ...plan.schema.results import BROKEN, FACTOR_CAP
from ...progress import Progress
from ..factors import is_computable

# m further than with all its chains. Our own judgement: beyond it, it is among its neighbours.
FARTHEST_DRIFT = 5.0


@dataclass(frozen=True)
class Loss:
    """What is left of one body's mooring without one chain. NaN is unknown."""

    chain: int  # NONE where piles or a quay hold it, and it has no chain to lose
    block_factor: float  # the least, of its blocks, other anchors and piles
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
    """By body, for the floating pontoons whose loads are known.

    Bodies that hinges or ties join share their worst loss.
    """
    marina, structure = whole.marina, structures(whole.marina)
    in_doubt = ~is_computable(marina, "pontoons")
    in_doubt[list(marina.findings.estimated_loads["pontoons"])] = True
    known = np.setdiff1d(marina.pontoons.body, [NONE, *marina.pontoons.body[in_doubt]])
    held, chains = line_bodies(marina), whole.response.lengths.hanging.chain
    breakable = np.flatnonzero(np.isin(held, known)).tolist()
    left = in_scenario(whole, BROKEN, progress) if breakable else None
    trials, holders = None if left is None else _Trials(left, whole), holder_counts(marina)
    unmoved = np.full(len(marina.pontoons.items), np.nan)
    losses = [Loss(NONE, np.inf, np.inf, np.inf, np.inf, unmoved)] * len(structure)
    for line in breakable:
        own = structure[held[line]]
        if trials is None or holders[held[line]] == 1:
            loss = Loss(int(chains[line]), 0.0, 0.0, 0.0, 0.0, unmoved)
        else:
            loss = trials.loss_of(line, structure == own)
        losses[own] = max(losses[own], loss, key=lambda one: one.severity)
    return {body: losses[structure[body]] for body in known.tolist()}


class _Trials:
    """The least factor of each item, by (trial, item), with one line of each body broken."""

    def __init__(self, left: Situation, whole: Situation) -> None:
        # The factors are those of the plan's own basis, with its partial factors and its waves.
        job = replace(left.job, settings=whole.settings)
        self._left = left = Situation.of(job, respond(job, left.response.settled), BROKEN)
        self._blocks = self._least("anchors", [*check_blocks(left).checks, *check_anchors(left)])
        self._piles = self._least("piles", check_pile_loads(left))
        self._chains = self._least("chains", [check_tension(left), *check_parts(left)])
        self._afloat = self._least("pontoons", check_afloat(left))
        self._movement, self._usual = pontoon_movement(left), pontoon_movement(whole).max(axis=0)

    def _least(self, role: str, checks: list[Check]) -> Array:
        marina = self._left.marina
        item = np.concatenate(
            [
                check.item if check.omitted is None else np.where(check.omitted, NONE, check.item)
                for check in checks
            ]
        )
        factors = np.concatenate([check.factor for check in checks], axis=1)
        least = -max_by(item, -factors, len(marina.items(role)))
        return np.where(is_computable(marina, role), least, np.nan)

    def loss_of(self, line: int, bodies: Mask) -> Loss:
        marina, chains = self._left.marina, self._left.response.lengths.hanging.chain
        trial = self._left.variation.broken[:, line]
        others = picked(bodies, line_bodies(marina), False) & (np.arange(len(chains)) != line)
        pontoons, movement = (
            picked(bodies, marina.pontoons.body, False),
            self._movement[trial].max(axis=0),
        )
        blocks = self._blocks[trial][:, marina.legs.block[others[: len(marina.legs.block)]]]
        piles = self._piles[trial][:, picked(bodies, marina.piles.body, False)]
        return Loss(
            chain=int(chains[line]),
            block_factor=float(np.hstack([blocks, piles]).min(initial=FACTOR_CAP)),
            chain_factor=float(self._chains[trial][:, chains[others]].min(initial=FACTOR_CAP)),
            afloat_factor=float(self._afloat[trial][:, pontoons].min()),
            drift_factor=FARTHEST_DRIFT
            / float(np.maximum(movement - self._usual, 1e-3)[pontoons].max()),
            movement=movement,
        )
