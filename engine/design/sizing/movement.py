"""How far the pontoons move, and the small changes of length that hold them closer or ease them."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Mask, max_by, picked
from ...checks.check import Situation
from ...checks.pontoons import pontoon_movement
from ...marina.marina import Marina
from ...plan.settings import Settings
from ..edits import Edits
from .lengths import LEAST_SLACK, cut_to_slack, least_on_body, slacks

NOTICEABLE = 0.05  # m of movement beyond the aim
_LEAST_MOVE, _MOVE_PER_DEPTH = 1.0, 0.25  # the default of size.max_move
_TAKEN_IN = 0.03  # m, beyond what a pontoon moves too far
_LET_OUT = 0.05  # m of slack, on the chain of an overloaded block


def allowed_movement(marina: Marina, settings: Settings) -> Array:
    """[m] by body, that Size aims to keep a pontoon within."""
    depth = np.nan_to_num(marina.blocks.depth[marina.legs.block])
    body, count = marina.legs.body + 1, len(marina.body_centre) + 1
    mean_depth = (np.bincount(body, depth, count) / np.bincount(body, minlength=count).clip(1))[1:]
    aim = settings["size.max_move"] or np.maximum(_LEAST_MOVE, _MOVE_PER_DEPTH * mean_depth)
    return np.minimum(np.broadcast_to(aim, count - 1), settings["pontoon.max_move"] or np.inf)


def body_movement(drawn: Situation) -> Array:
    """[m] by body; 0 for a buoy."""
    movement, marina = pontoon_movement(drawn).max(axis=0, keepdims=True), drawn.marina
    return np.maximum(max_by(marina.pontoons.body, movement, len(marina.body_centre))[0], 0)


def held_closer(drawn: Situation, free: Mask, tolerance: float) -> Edits:
    """Take in the `free` legs of each pontoon that moves too far by more than `tolerance` [m]."""
    marina, settings, edits = drawn.marina, drawn.settings, Edits()
    too_far = body_movement(drawn) - allowed_movement(marina, settings)
    excess = picked(np.nan_to_num(too_far), marina.legs.body, 0.0)
    slack = slacks(marina, settings)
    room = least_on_body(marina, np.where(free, slack, np.nan)) - LEAST_SLACK
    taken_in = np.minimum(excess + _TAKEN_IN, room)
    chosen = free & (excess > tolerance) & (taken_in >= _TAKEN_IN) & np.isfinite(slack)
    cut_to_slack(marina, settings, slack - taken_in, chosen, edits)
    return edits


def let_out(marina: Marina, settings: Settings, chosen: Mask) -> Edits:
    """The chosen legs pass some of their load to their neighbours."""
    edits = Edits()
    cut_to_slack(marina, settings, slacks(marina, settings) + _LET_OUT, chosen, edits)
    return edits
