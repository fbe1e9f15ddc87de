"""A marina and its cases, linked once and then loaded many times with other sizes or winds."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..analysis import build_marina, load_marina
from ..arrays import Array
from ..checks.check import Situation
from ..marina.marina import Marina
from ..mechanics.cases import Cases, every_case, water_levels
from ..mechanics.loads import boat_shielding
from ..plan.plan import Plan
from ..plan.settings import Settings
from ..site.depths import plan_depths
from ..site.design_wind import design_wind


@dataclass(frozen=True, eq=False)
class Scenario:
    marina: Marina
    settings: Settings
    cases: Cases
    shielding: Array

    @classmethod
    def of(cls, plan: Plan, settings: Settings) -> Scenario:
        """The plan under its design wind."""
        cases = every_case(design_wind(plan.layers, settings), water_levels(settings))
        marina = build_marina(plan, plan_depths(plan, settings), settings)
        return cls.under(marina, settings, cases)

    @classmethod
    def under(cls, marina: Marina, settings: Settings, cases: Cases) -> Scenario:
        return cls(marina, settings, cases, boat_shielding(marina, cases.wind.directions, settings))

    @classmethod
    def as_built(cls, situation: Situation) -> Scenario:
        """The cases of a situation, on its chains as long as they were found to be."""
        marina = with_fixed_lengths(situation)
        return cls(marina, situation.settings, situation.cases, situation.loads.shielding)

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
