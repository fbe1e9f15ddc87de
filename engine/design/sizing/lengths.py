"""Lengths at which a body's chains all come taut together, and so share its load.

Slack is how far a chain's top can move away from its block before the chain is straight.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...arrays import Array
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...mechanics.cases import water_levels
from ...plan.settings import Settings

# The least of each is our own judgement: a tighter chain snatches in every wave.
_PONTOON_SLACKS = (0.8, 0.2, 0.4, 1.3, 2.0)  # m, at high water
_BUOY_SLACKS = (3.0, 1.5, 2.0, 4.0, 6.0)  # in depths of water, for a buoy on one chain
MOST_LENGTHS = 2 * len(_PONTOON_SLACKS)


def even_lengths(marina: Marina, settings: Settings) -> Iterator[Array]:
    """Sets of lengths [m] by leg, a middling one first.

    Chains in different depths can be even at one water level only, so two levels are tried.
    """
    legs, (low, high) = marina.legs, water_levels(settings)[[0, -1]]
    depth = marina.blocks.ring_depth[legs.block]
    swings = (legs.buoy != NONE) & (np.bincount(legs.body + 1)[legs.body + 1] == 1)
    for level in dict.fromkeys(((low + high) / 2, low)):
        for slack, scope in zip(_PONTOON_SLACKS, _BUOY_SLACKS):
            least = np.hypot(legs.span + slack, depth + high)
            slack_at_level = np.sqrt(least**2 - (depth + level) ** 2) - legs.span
            even = np.hypot(legs.span + greatest_on_body(marina, slack_at_level), depth + level)
            riser = np.maximum(np.hypot(scope, 1) * (depth + high), least)
            yield np.where(swings, np.ceil(riser * 10) / 10, even.round(2))


def greatest_on_body(marina: Marina, by_leg: Array) -> Array:
    """By leg, the greatest value among its body's legs."""
    greatest = np.zeros(len(marina.body_centre) + 1)
    np.fmax.at(greatest, marina.legs.body, by_leg)
    return greatest[marina.legs.body]
