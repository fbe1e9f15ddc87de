"""Lengths at which a body's chains all come taut together, and so share its load.

Slack is how far a chain's top can move away from its block before the chain is straight.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Mask
from ...marina.marina import Marina
from ...mechanics.cases import water_levels
from ...mechanics.legs import rise_at_high_water
from ...plan.settings import Settings
from ..edits import Edits

LEAST_SLACK = 0.2  # m at high water; our own judgement: a tighter chain snatches in every wave


def even_lengths(
    marina: Marina, settings: Settings, slack: Array | float, scope: float, level: float
) -> Array:
    """[m] by leg, with at least that slack [m] at high water.

    Chains in different depths can be even at one water level only, which is `level`. A buoy's
    only chain lets it swing `scope` depths from its block.
    """
    legs, high = marina.legs, water_levels(settings)[-1]
    depth = marina.blocks.ring_depth[legs.block]
    least = np.hypot(legs.span + slack, depth + high)
    slack_at_level = np.sqrt(least**2 - (depth + level) ** 2) - legs.span
    even = np.hypot(legs.span + greatest_on_body(marina, slack_at_level), depth + level)
    riser = np.maximum(np.hypot(scope, 1) * (marina.blocks.depth[legs.block] + high), least)
    return np.where(marina.legs.swings, np.ceil(riser * 10) / 10, even.round(2))


def slacks(marina: Marina, settings: Settings) -> Array:
    """[m] by leg, at high water. NaN where the length is not typed, or is under the depth."""
    length = marina.chains.given_length[marina.legs.chain]
    with np.errstate(invalid="ignore"):
        return np.sqrt(length**2 - rise_at_high_water(marina, settings) ** 2) - marina.legs.span


def cut_to_slack(
    marina: Marina, settings: Settings, slack: Array, chosen: Mask, edits: Edits
) -> None:
    """Give the chosen legs the lengths that leave that slack [m], where it is known."""
    legs = marina.legs
    length = np.hypot(legs.span + slack, rise_at_high_water(marina, settings)).round(2)
    for leg in np.flatnonzero(chosen & np.isfinite(length) & ~marina.legs.swings):
        edits.change(
            "chains", marina.chains.items.row[legs.chain[leg]], length_m=float(length[leg])
        )


def greatest_on_body(marina: Marina, by_leg: Array) -> Array:
    """By leg, the greatest value among its body's legs."""
    greatest = np.full(len(marina.body_centre) + 1, np.nan)
    np.fmax.at(greatest, marina.legs.body, by_leg)
    return greatest[marina.legs.body]


def least_on_body(marina: Marina, by_leg: Array) -> Array:
    return -greatest_on_body(marina, -by_leg)
