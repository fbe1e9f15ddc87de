"""One plan, linked once and then loaded many times with other sizes or other winds."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..analysis import build_marina, load_marina
from ..arrays import Array, Mask
from ..checks.check import Check, Situation
from ..mechanics.cases import Cases, every_case, water_levels
from ..mechanics.loads import boat_shielding
from ..plan.links.marina import Marina
from ..plan.plan import Plan
from ..plan.settings import Settings
from ..site.depths import depth_model
from ..site.design_wind import design_wind


@dataclass(frozen=True, eq=False)
class Bench:
    marina: Marina
    settings: Settings
    cases: Cases
    shielding: Array

    @classmethod
    def of(cls, plan: Plan, settings: Settings) -> Bench:
        """The plan under its design wind."""
        cases = every_case(design_wind(plan.layers, settings), water_levels(settings))
        marina = build_marina(plan, depth_model(plan.survey, settings), settings)
        return cls.under(marina, settings, cases)

    @classmethod
    def under(cls, marina: Marina, settings: Settings, cases: Cases) -> Bench:
        return cls(marina, settings, cases, boat_shielding(marina, cases.wind.directions, settings))

    def load(self, marina: Marina | None = None) -> Situation:
        """Load the marina, or a variant of it with the same boats. Every run starts cold."""
        marina = marina or self.marina
        return load_marina(marina, self.cases, self.settings, shielding=self.shielding)


def with_fixed_lengths(situation: Situation) -> Marina:
    """The marina with its chains as long as they were found to be, whatever loads it next."""
    marina = situation.marina
    length = marina.chains.given_length.copy()
    length[marina.legs.chain] = situation.response.leg_length
    return replace(marina, chains=replace(marina.chains, given_length=length))


def is_computable(marina: Marina, role: str) -> Mask:
    """By item: neither its own input nor its load is in doubt."""
    items = marina.items(role)
    unknown = list(marina.findings.unknown_loads[role])
    return items.sound() & ~np.isin(np.arange(len(items)), unknown)


def least_factors(marina: Marina, role: str, checks: Iterable[Check]) -> Array:
    """By item, the least factor of these checks in any case. NaN if any is unknown."""
    return _least(marina, role, [(check, 1.0) for check in checks])


def utilisations(marina: Marina, role: str, checks: Iterable[Check]) -> Array:
    """By item, the greatest required factor over the actual one. NaN if any is unknown."""
    with np.errstate(divide="ignore"):
        return 1 / _least(marina, role, [(check, check.required) for check in checks])


def _least(marina: Marina, role: str, divided: list[tuple[Check, float]]) -> Array:
    least = np.full(len(marina.items(role)), np.inf)
    for check, divisor in divided:
        if check.role == role and len(check.item):
            with np.errstate(invalid="ignore"):
                np.minimum.at(least, check.item, check.factor.min(axis=0) / divisor)
    return least
