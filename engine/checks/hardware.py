"""Shackles, swivels and the blocks' rings, where the plan gives their breaking loads."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..language import tr
from ..marina.pontoons import NONE
from ..plan.settings import SETTINGS, Settings
from .check import Check, Situation, Term

# By a chain's check, that of its hardware under the same tension.
HARDWARE_CHECKS = {"tension": "hardware", "wave_tension": "wave_hardware"}


def required_factor(chain_check: str, chain_factor: float, settings: Settings) -> float:
    """On a breaking load. A chain's factor on its working load would be too low for that."""
    if chain_check == "tension" and settings["chain.capacity"] == "working":
        return chain_factor * SETTINGS["chain.required"].default
    return chain_factor


def check_hardware(situation: Situation, chain_checks: list[Check]) -> list[Check]:
    loaded = [check for check in chain_checks if check.name in HARDWARE_CHECKS]
    return [
        *(_shackles_and_swivels(situation, check) for check in loaded),
        *(_rings(situation, check) for check in loaded),
    ]


def _shackles_and_swivels(situation: Situation, of_chains: Check) -> Check:
    items = situation.marina.chains.items
    weakest = np.fmin(items.numbers("shackle_kn"), items.numbers("swivel_kn"))[of_chains.item]
    rated = np.isfinite(weakest)
    return _check(
        situation,
        of_chains,
        HARDWARE_CHECKS[of_chains.name],
        "chains",
        of_chains.item[rated],
        of_chains.demand[:, rated],
        weakest[rated],
    )


def _rings(situation: Situation, of_chains: Check) -> Check:
    """A ring takes the sum of its lines' pulls, and no less than the tension of any of them."""
    marina = situation.marina
    rating = marina.blocks.items.numbers("ring_kn")
    rated = np.flatnonzero(np.isfinite(rating))
    on_ring = [np.isin(of_chains.item, chains_on_block(situation, block)) for block in rated]
    pull = np.zeros((len(of_chains.demand), len(rated)))
    for entry, own in enumerate(on_ring):
        pull[:, entry] = of_chains.demand[:, own].max(axis=1, initial=0.0)
    if of_chains.name == "tension":
        whole = np.linalg.norm(situation.response.block_pull[:, rated], axis=-1) / 1e3
        return _check(
            situation, of_chains, "ring", "anchors", rated, np.maximum(pull, whole), rating[rated]
        )
    in_waves = np.array([own.any() for own in on_ring], dtype=bool)
    blocks = rated[in_waves]
    return _check(
        situation, of_chains, "wave_ring", "anchors", blocks, pull[:, in_waves], rating[blocks]
    )


def chains_on_block(situation: Situation, block: int) -> list[int]:
    marina = situation.marina
    legs, spans, lines = marina.legs, marina.spans, marina.bow_lines
    return [
        *legs.chain[legs.block == block].tolist(),
        *(legs.chain[leg] for leg, further in legs.tandem.items() if block in further),
        *spans.chain[(spans.blocks == block).any(axis=1)].tolist(),
        *lines.drawn_chain[(lines.block == block) & (lines.drawn_chain != NONE)].tolist(),
    ]


def _check(
    situation: Situation,
    of_chains: Check,
    name: str,
    role: str,
    item: np.ndarray,
    pull: Array,
    rating: Array,
) -> Check:
    required = required_factor(of_chains.name, of_chains.required, situation.settings)
    return Check(
        name,
        role,
        item,
        demand=pull,
        capacity=rating,
        unit="kN",
        required=required,
        formula="sf = R / T",
        terms=lambda: (
            Term("T", tr("Greatest tension"), "kN", pull),
            Term("R", tr("Breaking load"), "kN", rating),
        ),
        advice=lambda entry: tr(
            "It needs hardware with a breaking load of {load:.0f} kN.",
            load=float(np.ceil(required * np.nanmax(pull[:, entry]))),
        ),
    )
