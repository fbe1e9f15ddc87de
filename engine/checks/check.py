"""The one shape that every check has."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Callable

import numpy as np

from ..arrays import Array, Indices, Mask
from ..marina.marina import Marina
from ..mechanics.cases import Cases
from ..mechanics.loads import Loads
from ..mechanics.response import Response
from ..mechanics.settlement import Job
from ..mechanics.variation import AS_DRAWN, Variation
from ..plan.schema.results import DRAWN, FACTOR_CAP
from ..plan.settings import Settings


@dataclass(frozen=True, eq=False)
class Situation:
    """What the checks read."""

    marina: Marina
    settings: Settings
    cases: Cases
    loads: Loads
    response: Response
    variation: Variation = AS_DRAWN
    scenario: str = DRAWN
    is_for_blocks_alone: bool = False  # it serves the checks of some blocks, and no others
    is_unsheltered: bool = False  # each of those blocks is pulled by one boat, alone

    @classmethod
    def of(cls, job: Job, response: Response, scenario: str = DRAWN) -> Situation:
        return cls(
            job.marina, job.settings, job.cases, job.loads, response, job.variation, scenario
        )

    @property
    def job(self) -> Job:
        lengths = self.response.lengths
        return Job(self.marina, self.cases, self.loads, self.settings, lengths, self.variation)


@dataclass(frozen=True, eq=False)
class Term:
    """An input or an intermediate value, so that a checker can follow the sum."""

    symbol: str
    label: str
    unit: str
    values: Array | float  # in `unit`; broadcasts like the check's demand


@dataclass(frozen=True, eq=False)
class Check:
    """Demand against capacity, for some items of one role.

    Arrays are (case, entry), or (entry,) where the case makes no difference. An item may
    have several entries, such as the spans of a ground chain. NaN makes an entry unchecked.
    """

    name: str  # as the `check` and `r_check` fields spell it; titles are in titles.py
    role: str
    item: Indices  # by entry
    demand: Array
    capacity: Array
    unit: str
    required: float = 1.0
    formula: str = ""  # in the symbols of the terms
    terms: Callable[[], tuple[Term, ...]] = tuple  # worked out only for a calculation sheet
    needs_loads: bool = True  # an unknown load further up the path leaves it unchecked
    despite_faults: bool = False  # it needs nothing but the feature's place
    # A yes-or-no condition, such as "the chain reaches". Being near its limit is normal,
    # so it governs a feature's utilisation only when it fails.
    gate: bool = False
    omitted: Mask | None = None  # entries that only keep their place: it does not apply to them
    level: float = np.nan  # m; the water level of a check that has no cases
    missing: str = ""  # why an entry is NaN, and the way out
    advice: Callable[[int], str] | None = None  # what to say about a failing entry

    @cached_property
    def factor(self) -> Array:
        """(case, entry) capacity over demand, from 0 to the cap. One row if there are no cases."""
        return np.minimum(self._uncapped_factor, FACTOR_CAP)

    @cached_property
    def _uncapped_factor(self) -> Array:
        return np.atleast_2d(safety_factor(self.capacity, self.demand, cap=np.inf))

    @property
    def has_cases(self) -> bool:
        return max(np.ndim(self.demand), np.ndim(self.capacity)) == 2

    @cached_property
    def worst_case(self) -> Indices:
        """By entry, the case with the least factor: the first of those within rounding."""
        ratio = np.fmin(self._uncapped_factor, np.inf)  # NaN counts as infinite
        return (ratio <= ratio.min(axis=0) * (1 + 1e-9)).argmax(axis=0)

    def at_worst(self, values: Array | float) -> Array:
        """By entry, a value in that entry's worst case."""
        by_case = np.broadcast_to(values, self.factor.shape)
        return by_case[self.worst_case, np.arange(len(self.item))]


def safety_factor(capacity: Array, demand: Array, cap: float = FACTOR_CAP) -> Array:
    """No capacity is a factor of 0 even with no demand. Anything not finite is NaN."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        ratio = np.where(demand > 0, np.minimum(capacity / demand, cap), cap)
    return np.where(np.isfinite(capacity + demand), np.where(capacity > 0, ratio, 0.0), np.nan)
