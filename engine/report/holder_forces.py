"""What piles, ties and hinges do to a floating body, in one case."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..language import tr
from .boat_table import Case

Hold = tuple[str, str, Array, Array]  # a label, a short name, a place, and a force [N] in plan


def other_holds(at: Case, body: int) -> list[Hold]:
    marina, response = at.situation.marina, at.situation.response
    state, piles, ties, joints = response.settled.together, marina.piles, marina.ties, marina.joints
    holds: list[Hold] = []
    for pile in np.flatnonzero(piles.body == body).tolist():
        name, force = piles.items.name(pile), -state.pile_pull[at.case, pile]
        holds.append((tr("Pile {name}", name=name), name, piles.position[pile], force))
    for tie, end in zip(*np.nonzero(ties.bodies == body)):
        name = marina.chains.items.name(ties.chain[tie])
        pull = response.ties.horizontal[at.case, tie] * response.ties.lead[at.case, tie]
        holds.append(
            (tr("Tie {name}", name=name), name, ties.ends[tie, end], -pull if end else pull)
        )
    for hinge, end in zip(*np.nonzero(marina.pontoons.body[joints.pontoons] == body)):
        name, pull = (
            marina.pontoons.items.name(joints.pontoons[hinge, 1 - end]),
            state.hinge_pull[at.case, hinge],
        )
        holds.append(
            (tr("Hinge to {name}", name=name), name, joints.point[hinge], -pull if end else pull)
        )
    return holds
