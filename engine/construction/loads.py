"""The greatest load on each thing that is built, over every case and scenario."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Array, max_by, norm, size_of
from ..checks.check import Situation
from ..checks.hardware import HARDWARE_CHECKS
from ..marina.holding import piles_in_use
from ..results.results import Results


def greatest(results: Results, force: Callable[[Situation], Array]) -> Array:
    """[kN] by item, of a force [N] by (case, item). NaN if any case is unsolved."""
    situations = dict.fromkeys(results.analysis.situations)
    return np.concatenate([force(situation) for situation in situations]).max(axis=0) / 1e3


def anchor_pulls(results: Results, factor: Callable[[Situation], float] = lambda _: 1.0) -> Array:
    """[kN] by anchor, of all its lines together."""
    pulls = greatest(results, lambda s: factor(s) * size_of(s.response.block_pull))
    return np.where(results.analysis.situation.marina.blocks.items.has_known_load(), pulls, np.nan)


def pile_loads(results: Results) -> Array:
    """[kN] by pile, in plan. NaN for one that holds nothing."""
    marina = results.analysis.situation.marina
    loads = greatest(results, lambda situation: norm(situation.response.pile_pull))
    return np.where(marina.piles.items.has_known_load() & piles_in_use(marina), loads, np.nan)


def chain_tensions(results: Results) -> Array:
    """[kN] by chain, with its wave load."""
    items = results.analysis.situation.marina.chains.items
    checks = [check for check in results.analysis.checks if check.name in HARDWARE_CHECKS]
    tensions = [max_by(check.item, check.demand, len(items)).max(axis=0) for check in checks]
    return np.where(items.has_known_load(), np.max(tensions, axis=0), np.nan)
