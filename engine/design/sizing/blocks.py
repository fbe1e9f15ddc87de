"""The few block types that hold the marina with the least mass, and which goes where."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from ...arrays import Array, Indices, Mask
from ...checks.blocks import check_blocks
from ...checks.check import Situation
from ...marina.blocks import Blocks
from ..edits import Edits
from ..factors import by_feature, passes, utilisations
from .products import BlockType, same_material, with_blocks

_MOST_COMBINATIONS = 20_000  # beyond this, the least useful types are set aside first
_UNSERVED = 1e9  # t; outweighs any real mass


def size_blocks(
    situation: Situation, drawn: Blocks, free: Mask, types: list[BlockType], edits: Edits
) -> None:
    """A block that no type can hold gets the best, unless it is better than that as `drawn`."""
    situation = replace(situation, marina=replace(situation.marina, blocks=drawn))
    marina, items = situation.marina, situation.marina.blocks.items
    used = np.array([_used(situation, free, block) for block in types])
    for leg, further in marina.legs.tandem.items():  # they share the pull, being of one type
        line = [marina.legs.block[leg], *further]
        used[:, line] = used[:, line].max(axis=1, keepdims=True)
    used = by_feature(items, used)
    holds = passes(used)
    present = utilisations(marina, "anchors", check_blocks(situation).checks)
    unheld = free & ~holds.any(axis=0)
    best = len(types) - 1 - used[::-1].argmin(axis=0)
    holds[best[unheld], np.flatnonzero(unheld)] = True
    sized = free & ~(unheld & (present <= used.min(axis=0)))
    masses = np.array([block.mass_t for block in types])
    chosen = choose_types(holds[:, sized], masses, situation.settings["size.block_types"])
    alike = [same_material(marina, block) for block in types]
    for item in np.flatnonzero(sized):
        enough = chosen[holds[chosen, item]]
        index = enough[0] if len(enough) else chosen[used[chosen, item].argmin()]
        density = {} if alike[index][item] else {"density": None}
        edits.change("anchors", items.row[item], **types[index].cells(), **density)


def choose_types(holds: Mask, masses: Array, most: int) -> Indices:
    """The types, in rising order, that serve every block with the least mass in all.

    `holds` is (type, block): that type would pass there.
    """
    if not holds.size:
        return np.zeros(0, dtype=int)
    patterns, counts = np.unique(holds, axis=1, return_counts=True)
    mass = np.where(patterns, masses[:, None], _UNSERVED)

    def total(chosen: Sequence[int]) -> float:
        return float(mass[list(chosen)].min(axis=0) @ counts)

    kept = tuple(range(len(masses)))
    while math.comb(len(kept), most) > _MOST_COMBINATIONS:
        kept = min(combinations(kept, len(kept) - 1), key=total)
    return np.array(min(combinations(kept, min(most, len(kept))), key=total))


def _used(situation: Situation, free: Mask, block: BlockType) -> Array:
    marina = with_blocks(situation.marina, free, block)
    return utilisations(marina, "anchors", check_blocks(replace(situation, marina=marina)).checks)
