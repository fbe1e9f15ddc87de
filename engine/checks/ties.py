"""Ties that would lie on the bed, though they are solved as hanging free."""

from __future__ import annotations

import numpy as np

from ..language import tr
from ..mechanics.hanging import tie_lines
from ..notes import WARNING, Note
from .check import Situation


def tie_notes(situation: Situation) -> list[Note]:
    marina, forces = situation.marina, situation.response.ties
    lines, own = situation.response.lengths.hanging, tie_lines(marina)
    # In a catenary, the tension grows by the weight of one metre for each metre of height.
    at_top = np.hypot(forces.horizontal, np.maximum(forces.top_vertical, 0))
    with np.errstate(all="ignore"):
        sag = (at_top - np.abs(forces.horizontal)) / lines.weight[own]
    depth = marina.depths.at(marina.ties.ends.mean(axis=1)) + situation.cases.levels[:, None]
    touches = (sag > depth + lines.top_height[own]).any(axis=0) & ~lines.is_typed[own]
    text = tr(
        "this tie sags down to the bed, but is solved as hanging free. Its pontoon can so move "
        "further than is computed. Shorten the tie, or end it at a block."
    )
    items = marina.chains.items
    return items.note(WARNING, np.isin(np.arange(len(items)), marina.ties.chain[touches]), text)
