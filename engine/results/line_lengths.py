"""The lengths that the results hold for, and so those to be cut."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..checks.check import Situation
from ..marina.pontoons import NONE
from ..mechanics.ground_chains import length_to_sag


def chain_lengths(situation: Situation) -> Array:
    """[m] by chain: its own `length_m`, or else the computed one. NaN if it has neither."""
    marina, lines = situation.marina, situation.marina.bow_lines
    computed = length_to_sag(marina, situation.settings["ground.sag"])
    drawn = lines.drawn_chain != NONE
    computed[lines.drawn_chain[drawn]] = bow_line_lengths(situation)[drawn]
    computed[marina.legs.chain] = situation.response.leg_length
    given = marina.chains.given_length
    return np.where(np.isnan(given), computed, given)


def bow_line_rises(situation: Situation) -> Array:
    """[m] at high water."""
    lines = situation.marina.bow_lines
    return np.where(lines.buoy == NONE, lines.depth + situation.cases.levels.max(), 0.0)


def bow_line_lengths(situation: Situation) -> Array:
    """[m], straight, at high water."""
    return np.hypot(situation.marina.bow_lines.reach, bow_line_rises(situation))
