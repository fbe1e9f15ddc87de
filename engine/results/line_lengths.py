"""The lengths that the results hold for, and so those to be cut."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..checks.check import Situation
from ..marina.pontoons import NONE


def chain_lengths(situation: Situation) -> Array:
    """[m] by chain: its own `length_m`, or else the computed one. NaN if it has neither."""
    marina, lengths = situation.marina, situation.response.lengths
    lines, spans = marina.bow_lines, marina.spans
    computed = np.full(len(marina.chains.items), np.nan)
    computed[spans.chain] = np.bincount(spans.chain, lengths.spans)[spans.chain]
    drawn = lines.drawn_chain != NONE
    computed[lines.drawn_chain[drawn]] = bow_line_lengths(situation)[drawn]
    computed[lengths.hanging.chain] = lengths.hanging.length
    given = marina.chains.given_length
    return np.where(np.isnan(given), computed, given)


def bow_line_rises(situation: Situation) -> Array:
    """[m] at high water."""
    lines = situation.marina.bow_lines
    return np.where(lines.to_bed, lines.depth + situation.cases.levels.max(), 0.0)


def bow_line_lengths(situation: Situation) -> Array:
    """[m] as tied up; by the hand method, straight at high water."""
    marina = situation.marina
    length, line = (
        np.hypot(marina.bow_lines.reach, bow_line_rises(situation)),
        marina.rig.ropes.bow_line,
    )
    length[line[line != NONE]] = situation.response.lengths.ropes[line != NONE]
    return length
