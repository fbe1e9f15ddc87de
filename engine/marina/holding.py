"""What holds each floating body, and the slips of piles that only the whole marina shows."""

from __future__ import annotations

import numpy as np

from ..arrays import Indices, Mask
from ..geometry import close_pairs
from ..language import tr
from .chain_types import estimate
from .joints import groups
from .marina import Marina
from .pontoons import NONE
from .unknowns import BAD_SPANS, BODIES, spread

_SAME_PLACE = 0.1  # m


def holder_counts(marina: Marina) -> Indices:
    """By body: the chains, ties and piles that join it to the ground, itself or by way of others.

    A pile or a quay counts twice, as it is no line that could break.
    """
    count, joints = len(marina.body_centre), marina.joints
    links = np.concatenate([marina.ties.bodies, marina.pontoons.body[joints.pontoons]])
    ashore = links[:, 0] == NONE
    is_hinge = np.arange(len(links)) >= len(marina.ties.chain)
    firm = np.concatenate([marina.piles.body, joints.clamped, links[ashore & is_hinge, 1]])
    held = np.concatenate([marina.legs.body, links[ashore & ~is_hinge, 1], firm, firm])

    def counted(group: Indices, held: Indices) -> Indices:
        return np.bincount(group[held[held != NONE]], minlength=count)[group]

    in_all = counted(structures(marina), held)
    by_hinges = groups(count, links[~ashore & is_hinge])
    return np.minimum(in_all, counted(by_hinges, np.append(held, links[~ashore & ~is_hinge])))


def structures(marina: Marina) -> Indices:
    """By body, a number that it shares with those that ties and hinges join it to."""
    links = np.concatenate([marina.ties.bodies, marina.pontoons.body[marina.joints.pontoons]])
    return groups(len(marina.body_centre), links[links[:, 0] != NONE])


def line_bodies(marina: Marina) -> Indices:
    """By hanging line, the body at its top. A boat's chain has NONE."""
    lines = marina.bow_lines
    to_boats = np.count_nonzero((lines.drawn_chain != NONE) & marina.rig.on_lines[lines.berth])
    return np.concatenate([marina.legs.body, np.full(to_boats, NONE), marina.ties.bodies[:, 1]])


def piles_in_use(marina: Marina) -> Mask:
    piles = marina.piles
    return (piles.pontoon != NONE) | np.isin(np.arange(len(piles.items)), marina.bow_lines.pile)


def fault_piles(marina: Marina, snap: float, low_water: float) -> None:
    """A chart shows many piles that are no part of the design. Those have no sizes."""
    piles, in_use = marina.piles, piles_in_use(marina)
    piles.items.fault_each(
        ~in_use & np.isfinite(piles.diameter),
        lambda pile, _: tr(
            "{feature} holds nothing: it is not within {snap:g} m of a floating pontoon, or of "
            "the outer corner of a berth. Move it there, or delete it.",
            feature=pile,
            snap=snap,
        ),
    )
    piles.items.fault_each(
        in_use & ~(piles.depth + min(low_water, 0.0) > 0),
        lambda pile, _: tr(
            "{feature} lies outside the bathymetry, or dries at low water. "
            "Move it, extend the survey, or fill in depth_m.",
            feature=pile,
        ),
    )
    first, second = close_pairs(piles.position, piles.position, _SAME_PLACE)
    piles.items.fault_each(
        in_use & np.isin(np.arange(len(in_use)), first[first != second]),
        lambda pile, _: tr(
            "{feature} lies on top of another pile. Delete one, or move them apart.", feature=pile
        ),
    )
    piles.items.fault_each(
        in_use & ~piles.has_section,
        lambda pile, _: tr("{feature} has no section. Fill in diam_mm and wall_mm.", feature=pile),
        spreads=False,
    )
    for pile, cause in marina.findings.unknown_loads["piles"].items():
        marina.findings.mark_unknown(BODIES, np.setdiff1d(piles.body[pile], NONE), cause)


def spread_estimates(marina: Marina) -> None:
    """A stand-in gives loads to design by, but nothing that shares them can pass."""
    findings, piles = marina.findings, marina.piles
    chains, lines = marina.chains, marina.bow_lines
    by_hand = lines.drawn_chain[~marina.rig.on_lines[lines.berth] & (lines.drawn_chain != NONE)]
    for chain in np.union1d(marina.spans.chain, by_hand).tolist():
        if chains.line_type[chain] is not None:
            text = tr(
                "{feature} has a line_type, which a ground chain cannot have, nor a boat's line "
                "in the hand method. Clear it, and fill in diam_mm.",
                feature=chains.items.describe(chain),
            )
            estimate(chains.items, chain, text)
    guessed = np.flatnonzero(~piles.has_section & (piles.body != NONE)).tolist()
    of_chains = findings.estimated_loads["chains"]
    causes = {
        "chains": of_chains,
        BAD_SPANS: _by_chain(marina.spans.chain, of_chains),
        "berths": {
            int(lines.berth[line]): cause
            for line, cause in _by_chain(lines.drawn_chain, of_chains).items()
        },
        BODIES: {int(piles.body[p]): findings.faults["piles"][p] for p in guessed},
    }
    findings.estimated_loads = spread(marina, causes)


def _by_chain(chain: Indices, causes: dict[int, str]) -> dict[int, str]:
    return {index: causes[own] for index, own in enumerate(chain.tolist()) if own in causes}
