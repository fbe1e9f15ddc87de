"""Chains and ropes whose size does not change their load: the lightest that passes."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array, Indices, Mask
from ...checks.boat_lines import check_boat_lines
from ...checks.chains import check_chains
from ...checks.check import Situation
from ...marina.items import Items
from ...plan.catalog import typical_line
from ..edits import Edits
from ..factors import by_feature, passes, utilisations
from .products import ChainSize, usual_sizes, with_chains


class _BoatLine(NamedTuple):
    check: str
    field: str  # of the berths, and of `Boats`
    strength: str  # of `Boats`


_ROPE = _BoatLine("rope", "rope_mm", "rope_breaking_load")
_CHAIN = _BoatLine("boat_chain", "chain_mm", "chain_breaking_load")


def lightest_rungs(situation: Situation, sizes: list[list[ChainSize]]) -> Indices:
    """By chain, the lightest of its sizes that takes its present tension; else the strongest."""
    marina, every = situation.marina, np.arange(len(sizes))
    # Only the worst case matters, and trying every size on every case would be slow.
    situation = _at_greatest_tensions(situation)
    used = []
    for rung in range(max(map(len, sizes), default=1)):
        trial = with_chains(marina, every, [own[min(rung, len(own) - 1)] for own in sizes])
        checks = check_chains(replace(situation, marina=trial))
        used.append(utilisations(marina, "chains", [check for check in checks if not check.gate]))
    return _first_passing(marina.chains.items, np.array(used))


def size_boat_lines(situation: Situation, free: Mask, edits: Edits) -> None:
    """No rope is thinner than is usual for its boat: no check covers chafe or snatching."""
    catalog, loa = situation.marina.catalog, situation.marina.boats.hull.length
    ropes = list(zip(catalog.ropes["diam_mm"], catalog.ropes["mbl_kn"]))
    sizes = usual_sizes(catalog, situation.settings)
    chains = [(size.diam_mm, size.product.mbl_kn) for size in sizes]
    for line, products, thinnest in (
        (_ROPE, ropes, typical_line("rope_mm", loa)),
        (_CHAIN, chains, 0),
    ):
        diameters = np.array([diameter for diameter, _ in products], dtype=float)
        used = np.array([_used(situation, line, *product) for product in products])
        sized = np.flatnonzero(free & ~np.isnan(used).all(axis=0))
        used = np.where(diameters[:, None] < thinnest, np.inf, used)
        chosen = diameters[_first_passing(situation.marina.berths.items, used)]
        for berth in sized:
            row = situation.marina.berths.items.row[berth]
            edits.change("berths", row, **{line.field: float(chosen[berth])})


def _used(situation: Situation, line: _BoatLine, diameter: float, mbl_kn: float) -> Array:
    """By berth, the utilisation with that product; NaN for a berth with no such line."""
    marina, count = situation.marina, len(situation.marina.berths.items)
    figures: dict[str, Any] = {
        line.field: np.full(count, diameter),
        line.strength: np.full(count, mbl_kn * 1e3),
    }
    trial = replace(marina, boats=replace(marina.boats, **figures))
    checks = check_boat_lines(replace(situation, marina=trial))
    check = next(check for check in checks if check.name == line.check)
    used = utilisations(marina, "berths", [check])
    return np.where(np.isin(np.arange(count), check.item), used, np.nan)


def _first_passing(items: Items, used: Array) -> Indices:
    used = by_feature(items, used)
    return np.where(passes(used).any(axis=0), passes(used).argmax(axis=0), used.argmin(axis=0))


def _at_greatest_tensions(situation: Situation) -> Situation:
    """One case, in which every chain has its greatest tension. Fit for the chain checks alone."""

    def greatest(values: Array) -> Array:
        return values.max(axis=0, keepdims=True)

    response = situation.response
    legs = {name: greatest(values) for name, values in vars(response.legs).items()}
    ground = {name: greatest(values) for name, values in vars(response.ground).items()}
    envelope = replace(
        response,
        legs=replace(response.legs, **legs),
        ground=replace(response.ground, **ground),
        bow_line_tension=greatest(response.bow_line_tension),
    )
    return replace(situation, response=envelope)
