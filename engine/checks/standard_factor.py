"""r_sf_std: a block's sliding factor by the standard method, beside that of a laxer one."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Mask
from ..marina.berths import FOUR_POINT, STERN_TO
from ..plan.settings import SETTINGS
from .block_resistance import PullOnBed, submerged_weight
from .block_support import block_support
from .blocks import check_blocks
from .check import Situation, safety_factor


def split_boats(situation: Situation) -> Mask:
    """By berth: the hand method splits its load, though the boat really lies on its lines."""
    berths = situation.marina.berths
    to_seabed = (berths.mooring == STERN_TO) | (berths.mooring == FOUR_POINT)
    return to_seabed & ~berths.has_ropes & (situation.settings["boat.model"] == "split")


def standard_factor(drawn: Situation, on_lines: Situation | None) -> Array:
    """By block; NaN where the method in use is the standard one.

    The pulls are those with the boats `on_lines`, where the hand method splits their loads.
    The resistance is friction with buoyancy and uplift, where the basis is laxer than that.
    """
    situation = on_lines or drawn
    settings, blocks = situation.settings, situation.marina.blocks
    friction = block_support(situation.marina, settings).friction
    lenient = (friction > 1) | (not settings["block.buoyancy"]) | (not settings["block.uplift"])
    own = np.full(len(lenient), np.nan)
    if on_lines is not None:
        own = check_blocks(on_lines).sliding.factor.min(axis=0)
    if not lenient.any():
        return own
    friction = np.where(friction > 1, SETTINGS["block.friction"].default, friction)
    weight = submerged_weight(blocks.mass, blocks.density, settings["water.density"])
    on_bed = PullOnBed.resolve(situation.response.block_pull, blocks.gradient)
    factor = safety_factor(friction * on_bed.normal(weight), on_bed.tangent(weight))
    return np.where(lenient, factor.min(axis=0), own)
