"""Screw anchors and piles. Rock and drag anchors hold by a test or by their maker's word."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array, Mask, size_of
from ...checks.check import Situation
from ...checks.piles import check_pile_loads, check_pile_tops
from ...marina.holding import piles_in_use
from ...marina.marina import Marina
from ...marina.piles import Piles
from ...marina.pontoons import NONE
from ...plan.line_types import STEEL_DENSITY
from ..edits import Edits
from ..factors import passes, utilisations

# Common steel tubes, as diameter and wall [mm]. The choice among them is our own.
_TUBES = (
    (324, 10),
    (406, 12.7),
    (508, 12.7),
    (610, 16),
    (762, 16),
    (914, 20),
    (1067, 20),
    (1219, 25),
)
STAND_IN_TUBE = {"diam_mm": 508.0, "wall_mm": 12.7}
_EMBEDMENTS = np.arange(4.0, 25.5, 0.5)  # m
_YIELD = 355.0  # MPa, of S355, for a pile that states none
_LEAST_STEEL = 190e9  # Pa; a pile with a lower modulus is of something else


def needed_torques(situations: Sequence[Situation]) -> Array:
    """[kN·m] by anchor, to which a screw would have to be installed there."""
    holding = [
        size_of(one.response.block_pull).max(axis=0) * one.settings["anchor.required"]
        for one in situations
    ]
    torque = np.max(holding, axis=0) / 1e3 / situations[0].settings["anchor.torque_factor"]
    return np.maximum(np.ceil(torque * 10 + 1e-6) / 10, 0.1)


def size_screws(situations: Sequence[Situation], free: Mask, edits: Edits) -> None:
    """The torque is one that the crew must reach. A screw whose load is unknown is given none."""
    rows, torque = situations[0].marina.blocks.items.row, needed_torques(situations)
    for item in np.flatnonzero(free):
        edits.changed["anchors"].pop(int(rows[item]), None)
    for item in np.flatnonzero(free & np.isfinite(torque)):
        edits.change("anchors", rows[item], torque_knm=float(torque[item]))


def steel_masses(piles: Piles) -> Array:
    """[kg] by pile."""
    area = np.pi * piles.wall * (piles.diameter - piles.wall)
    return STEEL_DENSITY * area * (piles.embedment + piles.depth + piles.top)


def sizable_piles(marina: Marina) -> Mask:
    piles = marina.piles
    has_soil = piles.soil.is_sand | piles.soil.is_clay
    return piles_in_use(marina) & has_soil & (piles.modulus >= _LEAST_STEEL)


def pile_sizes(situations: Sequence[Situation], free: Mask, margin: float = 1.0) -> Edits:
    """The least steel that takes the loads found. The piles of one pontoon get one tube."""
    marina, edits = situations[0].marina, Edits()
    free = free & sizable_piles(marina)
    if not free.any():
        return edits
    tops, count = check_pile_tops(situations[0]), len(free)
    top = marina.piles.top.copy()
    top[tops.item] = np.ceil((tops.demand - marina.piles.depth[tops.item]) * 10 + 1e-6) / 10
    yield_stress = np.nan_to_num(marina.piles.yield_stress, nan=_YIELD * 1e6)
    options, weights = [], []
    for diameter, wall in _TUBES:
        tube = replace(
            marina.piles,
            diameter=np.full(count, diameter / 1e3),
            wall=np.full(count, wall / 1e3),
            yield_stress=yield_stress,
            top=top,
        )
        trials = [replace(tube, embedment=np.full(count, length)) for length in _EMBEDMENTS]
        holds = passes(np.array([pile_utilisations(situations, one) for one in trials]) * margin)
        shortest = _EMBEDMENTS[np.where(holds.any(axis=0), holds.argmax(axis=0), -1)]
        options.append(replace(tube, embedment=shortest))
        weights.append(np.where(holds.any(axis=0), steel_masses(options[-1]), np.inf))
    body, weight = marina.piles.body, np.array(weights)
    is_known = np.isfinite(pile_utilisations(situations, options[-1]) + top)
    for pile in np.flatnonzero(free & is_known):
        fellows = (
            [pile] if body[pile] == NONE else np.flatnonzero(free & is_known & (body == body[pile]))
        )
        total = weight[:, fellows].sum(axis=1)
        best = int(total.argmin()) if np.isfinite(total).any() else len(_TUBES) - 1
        edits.change(
            "piles",
            marina.piles.items.row[pile],
            diam_mm=float(_TUBES[best][0]),
            wall_mm=float(_TUBES[best][1]),
            fy_mpa=float(yield_stress[pile] / 1e6),
            embed_m=float(options[best].embedment[pile]),
            top_m=float(top[pile]),
        )
    return edits


def pile_utilisations(situations: Sequence[Situation], piles: Piles) -> Array:
    """Of the soil and the steel of these piles, under the loads that were found."""
    marina = replace(situations[0].marina, piles=piles)
    loaded = [replace(one, marina=marina) for one in situations if not one.is_for_blocks_alone]
    checks = [c for one in loaded for c in check_pile_loads(one) if c.name != "pile_guide"]
    return utilisations(marina, "piles", checks)
