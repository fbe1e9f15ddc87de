"""Where the ends of the boats' ropes lie in one case."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, picked, turned
from ..checks.check import Situation
from ..marina.pontoons import NONE
from ..mechanics.places import Places
from ..mechanics.state import State
from .profiles import settled


def on_boats(situation: Situation, state: State, case: int, berth: Indices, drawn: Array) -> Array:
    """Where (n, k, 2) points of n boats settle."""
    pose = state.boat_pose[case, berth, None]
    centre = situation.marina.rig.hull.centre[berth, None]
    return centre + pose[..., :2] + turned(drawn - centre, pose[..., 2])


def rope_ends(situation: Situation, state: State, case: int) -> Array:
    """(rope, 2, 3): each rope's cleat and its far end, with z [m] above the water.

    The boats lie as in `state`, and what holds them lies as the whole marina settles.
    """
    marina, level = situation.marina, situation.cases.levels[[case]]
    ropes, body = marina.rig.ropes, marina.rope_bodies
    held = (np.zeros(len(parts), dtype=bool) for parts in (marina.body_centre, marina.spans.chain))
    drawn = Places(marina, level, *held).rope_ends()
    far = np.hstack([drawn.x, drawn.y, drawn.z - level])
    node = picked(marina.rig.ground.of_bow_line, ropes.bow_line, NONE)
    far[node != NONE] += situation.response.settled.together.node_pose[case, node[node != NONE]]
    for own in np.setdiff1d(body, NONE).tolist():
        far[body == own, :2] = settled(situation, own, case, far[body == own, :2])
    cleat = on_boats(situation, state, case, ropes.berth, ropes.cleat[:, None])[:, 0]
    return np.stack([np.column_stack([cleat, marina.boats.freeboard[ropes.berth]]), far], axis=1)
