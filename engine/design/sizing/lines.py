"""The lightest chains and ropes that take the tensions found. Chains are left room to wear."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Array, Indices, Mask
from ...checks.chains import chain_capacity, worn_share
from ...checks.check import Check
from ...marina.items import Items
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...plan.catalog import typical_line
from ...plan.settings import Settings
from ..edits import Edits
from ..factors import by_feature, passes
from .products import ChainSize, usual_sizes

_STOUTER = 1.5  # times the usual diameter of its boats' chains; our own judgement


def needed_strength(marina: Marina, role: str, name: str, checks: Sequence[Check]) -> Array:
    """[kN] by item, that the checks of one name ask for. NaN where none could be made."""
    needed = np.full(len(marina.items(role)), np.nan)
    for check in checks:
        if (check.role, check.name) == (role, name) and len(check.item):
            np.fmax.at(needed, check.item, np.fmax.reduce(check.demand) * check.required)
    return needed


def chain_utilisations(
    marina: Marina,
    settings: Settings,
    checks: Sequence[Check],
    diameter: Array,
    breaking_load: Array,
) -> Array:
    """Of chains of these sizes [mm, N] when worn to the limit. The last axis is the chain."""
    loss = np.fmax(marina.chains.loss, _allowed_wear(diameter, settings))
    capacities = {
        "tension": chain_capacity(breaking_load, diameter, loss, settings),
        "wave_tension": breaking_load * worn_share(diameter, loss),
    }
    used = [
        np.nan_to_num(needed_strength(marina, "chains", name, checks)) * 1e3 / np.fmax(capacity, 1)
        for name, capacity in capacities.items()
    ]
    return np.max(used, axis=0)


def lightest_rungs(
    marina: Marina,
    settings: Settings,
    checks: Sequence[Check],
    sizes: list[list[ChainSize]],
    margin: float = 1.0,
) -> Indices:
    """By chain, the lightest of its sizes that takes its present tension; else the strongest."""
    if not sizes:
        return np.zeros(0, dtype=int)
    ladder = [[own[min(r, len(own) - 1)] for own in sizes] for r in range(max(map(len, sizes)))]
    diameter = np.array([[size.diam_mm for size in rung] for rung in ladder])
    breaking = np.array([[size.product.mbl_kn * 1e3 for size in rung] for rung in ladder])
    used = chain_utilisations(marina, settings, checks, diameter, breaking)
    return _first_passing(marina.chains.items, used * margin)


def least_ground_rungs(marina: Marina, sizes: list[list[ChainSize]]) -> Indices:
    """By chain: a ground chain is stouter than the boats' chains that are shackled to it."""
    lines, least = marina.bow_lines, np.zeros(len(sizes))
    on_span = lines.span != NONE
    usual = typical_line("chain_mm", np.nan_to_num(marina.boats.hull.length[lines.berth[on_span]]))
    np.maximum.at(least, marina.spans.chain[lines.span[on_span]], _STOUTER * usual)
    thinner = [sum(size.diam_mm < mm for size in own) for own, mm in zip(sizes, least)]
    return np.array(thinner, dtype=int)


def size_boat_lines(
    marina: Marina,
    settings: Settings,
    checks: Sequence[Check],
    free: Mask,
    margin: float,
    weak_above: float = 0.0,
) -> Edits:
    """No rope is thinner than is usual for its boat: no check covers chafe or snatching.

    With `weak_above`, a line is changed only if its utilisation is above that.
    """
    boats, ropes, items = marina.boats, marina.catalog.ropes, marina.berths.items
    sizes = usual_sizes(marina.catalog, settings)
    chain_mm = np.array([size.diam_mm for size in sizes])
    loss = np.maximum(settings["chain.loss"], _allowed_wear(chain_mm, settings))
    breaking = np.array([size.product.mbl_kn for size in sizes]) * 1e3
    chain_kn = chain_capacity(breaking, chain_mm, loss, settings) / 1e3
    rope_mm, rope_kn = (ropes[column].to_numpy(dtype=float) for column in ("diam_mm", "mbl_kn"))
    edits = Edits()
    for check, field, diameters, strengths, thinnest in (
        ("rope", "rope_mm", rope_mm, rope_kn, typical_line("rope_mm", boats.hull.length)),
        ("boat_chain", "chain_mm", chain_mm, chain_kn, 0),
    ):
        needed, present = needed_strength(marina, "berths", check, checks), getattr(boats, field)
        used = np.where(diameters[:, None] < thinnest, np.inf, needed / strengths[:, None])
        chosen = diameters[_first_passing(items, used * margin)]
        sized = free & np.isfinite(needed)
        if weak_above:
            sized &= diameters[_first_passing(items, used / weak_above)] > present
        for berth in np.flatnonzero(sized):
            # The stiffness of the rope that it replaces must not outlive that rope.
            is_new_rope = field == "rope_mm" and chosen[berth] != present[berth]
            stale = {"rope_ea_kn": None} if is_new_rope else {}
            edits.change("berths", items.row[berth], **{field: float(chosen[berth])}, **stale)
    return edits


def _allowed_wear(diameter: Array, settings: Settings) -> Array:
    """[mm] that the inspection schedule lets a chain lose."""
    return diameter * settings["report.wear_limit"] / 100


def _first_passing(items: Items, used: Array) -> Indices:
    used = by_feature(items, used)
    return np.where(passes(used).any(axis=0), passes(used).argmax(axis=0), used.argmin(axis=0))
