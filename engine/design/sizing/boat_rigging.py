"""What the boats' ropes are made of, and how long the ground chains are.

Soft ropes and a deep bight both forgive a pontoon that drifts, or a line that is hauled tight.
They also let the boats range further, so each is tried in the cases that govern.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Mask, picked
from ...checks.check import Situation
from ...checks.hulls import hull_gaps
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...mechanics.tying_up import span_runs
from ...plan.settings import SETTINGS
from ...progress import Progress
from ..edits import Edits
from ..factors import passes, utilisations
from .blocks import block_utilisations, needed_masses
from .governing import GoverningCases
from .lines import needed_strength
from .trials import Trials, line_checks

_SAGS = (22.0, 30.0)  # degrees
# A hull that reaches a deck fails no check, but needs fenders. The price [€] is an estimate.
_FENDERS, _FENDER_PRICE = 2, 50.0
_WORTH_CHANGING = 0.98  # share of the present cost that another rigging must come under


class _Outcome(NamedTuple):
    """By block, then by berth."""

    faults: Array  # that no size of block or rope would mend
    cost: Array


def choose_boat_rigging(
    trials: Trials, governing: GoverningCases, free: dict[str, Mask], progress: Progress
) -> None:
    """`free` is by role and item. The free blocks must be the heaviest that can be had."""
    marina = trials.marina()

    def outcome(candidate: Edits) -> _Outcome:
        return _outcome(governing.load(trials.marina(candidate)), free["anchors"])

    best = outcome(Edits())
    for candidate in _other_ropes(marina, free["berths"]):
        found = outcome(candidate)
        if _is_better(*(np.sum(values) for values in (*found, *best))):
            best = found
            trials.keep(candidate)
    ground = _ground_chains(marina, free["chains"])
    if not len(ground):
        return
    served = _served(marina)[ground]
    run = np.bincount(marina.spans.chain, span_runs(marina))[ground]
    price = trials.settings["price.chain"] * marina.chains.mass[ground]
    length = np.fmin(marina.chains.given_length[ground], np.inf)
    present = np.where(np.isinf(length), run / _cosine(trials.settings["ground.sag"]), length)
    faults, cost = served @ best.faults, served @ best.cost + price * present
    for done, sag in enumerate(_SAGS):
        progress((done + 1) / (len(_SAGS) + 1))
        length = np.ceil(run / _cosine(sag) * 10) / 10
        found = outcome(_with_lengths(marina, ground, length))
        new_faults, new_cost = served @ found.faults, served @ found.cost + price * length
        better = _is_better(new_faults, new_cost, faults, cost)
        faults, cost = np.where(better, new_faults, faults), np.where(better, new_cost, cost)
        trials.keep(_with_lengths(marina, ground[better], length[better]))


def _is_better(faults: Array, cost: Array, old_faults: Array, old_cost: Array) -> Mask:
    is_cheaper = cost < _WORTH_CHANGING * old_cost
    return (faults < old_faults - 1e-6) | ((faults <= old_faults + 1e-6) & is_cheaper)


def _other_ropes(marina: Marina, free: Mask) -> list[Edits]:
    """One material for all. A rope whose stiffness is typed is the user's own choice."""
    boats, candidates = marina.boats, []
    chosen = free & marina.rig.on_lines & ~marina.berths.has_ropes & np.isnan(boats.given_rope_ea)
    for family in SETTINGS["rope.family"].choices:
        edits = Edits()
        for berth in np.flatnonzero(chosen & (np.array(boats.rope_family) != family)):
            edits.change("berths", marina.berths.items.row[berth], rope=family)
        candidates += [edits] if edits.roles else []
    return candidates


def _ground_chains(marina: Marina, free: Mask) -> np.ndarray:
    """Those that are free, whole features, and have boats lying to them."""
    lines, rows = marina.bow_lines, marina.chains.items.row
    spans = lines.span[(lines.span != NONE) & marina.rig.on_lines[lines.berth]]
    chains = np.unique(marina.spans.chain[spans])
    return chains[free[chains] & (np.bincount(rows)[rows[chains]] == 1)]


def _served(marina: Marina) -> Array:
    """(chain, block then berth): 1 for the blocks of a ground chain, and the boats on it."""
    spans, lines, blocks = marina.spans, marina.bow_lines, len(marina.blocks.items)
    served = np.zeros((len(marina.chains.items), blocks + len(marina.berths.items)))
    span, end = np.nonzero(spans.blocks != NONE)
    served[spans.chain[span], spans.blocks[span, end]] = 1
    chain = picked(spans.chain, lines.span, NONE)
    served[chain[chain != NONE], blocks + lines.berth[chain != NONE]] = 1
    return served


def _with_lengths(marina: Marina, chains: np.ndarray, lengths: Array) -> Edits:
    edits = Edits()
    for chain, length in zip(chains, lengths.tolist()):
        edits.change("chains", marina.chains.items.row[chain], length_m=length)
    return edits


def _outcome(situations: Sequence[Situation], free_blocks: Mask) -> _Outcome:
    drawn, checks = situations[0], line_checks(situations)
    marina, settings, ropes = drawn.marina, drawn.settings, drawn.marina.catalog.ropes
    of_blocks = np.nan_to_num(block_utilisations(situations), nan=2.0).clip(max=1e3)
    tonnes = np.nan_to_num(np.fmin(needed_masses(situations), marina.blocks.mass)) / 1e3
    strength = np.nan_to_num(needed_strength(marina, "berths", "rope", checks))
    length = np.bincount(
        marina.rig.ropes.berth, np.nan_to_num(drawn.response.lengths.ropes), len(strength)
    )
    kilograms = np.interp(strength, ropes["mbl_kn"], ropes["mass_kg_m"]) * length
    swings_round = ~passes(utilisations(marina, "berths", [c for c in checks if c.gate]))
    touches = (hull_gaps(drawn) <= 0).any(axis=0)
    fenders = _FENDERS * (settings["price.fender"] or _FENDER_PRICE)
    of_boats = 1.0 * swings_round + (strength > ropes["mbl_kn"].max())
    return _Outcome(
        faults=np.concatenate([np.where(passes(of_blocks), 0, of_blocks), of_boats]),
        cost=np.concatenate(
            [
                settings["price.block"] * tonnes * free_blocks,
                settings["price.rope"] * np.nan_to_num(kilograms) + fenders * touches,
            ]
        ),
    )


def _cosine(degrees: float) -> float:
    return float(np.cos(np.radians(degrees)))
