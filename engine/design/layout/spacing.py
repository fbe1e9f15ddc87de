"""How close the blocks must stand for the heaviest in the catalog to be enough."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...checks.blocks import check_blocks
from ...plan.plan import Plan
from ...plan.settings import Settings
from ..scenario import Scenario
from ..sizing.lengths import even_lengths
from ..sizing.products import block_types, with_lengths

# What a block belongs to: ("body", its number) or ("ground", the chain's number).
Mooring = tuple[str, int]

_WIDEST, _CLOSEST = 15.0, 4.0  # m between pairs of chains, or the blocks of a ground chain
_MOST_TRIALS = 5
_WORTHWHILE = 1.1  # more blocks must lighten the heaviest of them by this ratio


class Spacing:
    def __init__(self) -> None:
        self._metres: dict[Mooring, float] = defaultdict(lambda: _WIDEST)
        self._tried: dict[Mooring, dict[float, float]] = defaultdict(dict)  # spacing: overload
        self._trials = 0

    def __getitem__(self, mooring: Mooring) -> float:
        return self._metres[mooring]

    def revise(self, trial: Plan, settings: Settings, owners: list[Mooring]) -> bool:
        """Learn from a plan whose last blocks are the `owners`'. Whether anything changed."""
        if self._trials == _MOST_TRIALS:
            return False
        self._trials += 1
        before = dict(self._metres)
        for mooring, overload in _overloads(trial, settings, owners).items():
            tried = self._tried[mooring]
            tried[self[mooring]] = overload
            if overload <= 1:
                continue
            if self._trials < _MOST_TRIALS and min(tried) > _CLOSEST:
                self._metres[mooring] = max(min(tried) / min(max(overload, 1.25), 2), _CLOSEST)
            else:
                least = min(tried.values()) * _WORTHWHILE
                self._metres[mooring] = max(s for s, load in tried.items() if load <= least)
        return before != self._metres


def _overloads(trial: Plan, settings: Settings, owners: list[Mooring]) -> dict[Mooring, float]:
    """The greatest mass that any of a mooring's blocks needs, over the heaviest type's."""
    scenario = Scenario.of(trial, settings)
    marina, first = scenario.marina, len(scenario.marina.blocks.items) - len(owners)
    new = marina.legs.block >= first
    lengths = next(even_lengths(marina, settings))
    situation = scenario.load(with_lengths(marina, marina.legs.chain[new], lengths[new]))
    needed = np.nan_to_num(check_blocks(situation).needed_mass[first:]) / 1e3
    overloads: dict[Mooring, float] = defaultdict(float)
    for owner, share in zip(owners, needed / block_types(marina.catalog)[-1].mass_t):
        overloads[owner] = max(float(share), overloads[owner])
    return overloads
