"""The few block types that hold the marina with the least mass, and which goes where.

Blocks that are cast to size all have one height. Their rings then stay where they are whichever
type each gets, and so do the pulls.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ...arrays import Array, Indices, Mask
from ...checks.anchors import check_anchors
from ...checks.blocks import check_blocks
from ...checks.buoys import swing_circles
from ...checks.check import Situation
from ...checks.keels import check_keels_over_blocks
from ...errors import MoorCheckError
from ...language import tr
from ...marina.marina import Marina
from ...plan.schema.structures import MATERIAL
from ...plan.settings import Settings
from ..edits import Edits
from ..factors import by_feature, passes, utilisations
from .products import BlockType, block_types, cast_types, casts_blocks, same_material, with_blocks

_MOST_COMBINATIONS = 20_000  # beyond this, the least useful types are set aside first
_UNSERVED = 1e9  # t; outweighs any real mass
# A cast block's proportions are our own judgement, after those of the published designs.
_LOWEST = 0.3  # m
_USUAL_SIDE, _WIDEST_SIDE = 3.0, 5.0  # in heights
_CONCRETE = 2400.0  # kg/m³, for the proportions alone


@dataclass(frozen=True, eq=False)
class Choice:
    """Which of the types could stand at each block that is to be sized."""

    types: list[BlockType]  # lightest first
    blocks: Indices
    holds: Mask  # (type, block); a block that no type holds has its best
    rank: Array  # (type, block), least for the best

    def among(self, most: int) -> Indices:
        """By block, its type, when there may be only so many."""
        if not len(self.blocks):
            return self.blocks
        chosen = choose_types(self.holds, np.array([one.mass_t for one in self.types]), most)
        holds = self.holds[chosen]
        return chosen[np.where(holds.any(axis=0), holds.argmax(0), self.rank[chosen].argmin(0))]

    def keeping(self, present: Indices, is_sound: Mask) -> Choice:
        """A sound block may have its present type, and no lighter one. Both are by block."""
        types, kept = np.arange(len(self.types))[:, None], is_sound & (present >= 0)
        holds = (self.holds & (types > present)) | (types == present)
        return replace(self, holds=np.where(kept, holds, self.holds))

    def tonnes(self, most: int) -> float:
        return sum(self.types[index].mass_t for index in self.among(most))


def available_types(
    marina: Marina, settings: Settings, free: Mask, height: float
) -> list[BlockType]:
    """Lightest first, up to the crane's limit. `height` [m] is that of the cast ones."""
    crane = settings["size.crane"]
    if casts_blocks(marina.catalog, settings):
        own = marina.blocks.density[free & same_material(marina, [MATERIAL.default] * len(free))]
        types = cast_types(height, crane, float(np.fmax.reduce(own, initial=0.0)))
    else:
        types = [block for block in block_types(marina.catalog) if block.mass_t <= crane]
    if not types:
        raise MoorCheckError(
            tr("No block is as light as the crane's {crane:g} t. Raise size.crane.", crane=crane)
        )
    return types


def casting_height(situations: Sequence[Situation], free: Mask, at_least: float = 0.0) -> float:
    """[m] at which the middling block is well proportioned, and the heaviest not too flat."""
    drawn = situations[0]
    crane = drawn.settings["size.crane"] * 1e3
    volume = np.fmin(needed_masses(situations)[free], crane) / _CONCRETE
    height = np.cbrt(max(np.median(volume) / _USUAL_SIDE**2, volume.max() / _WIDEST_SIDE**2))
    keels, blocks = check_keels_over_blocks(drawn, swing_circles(drawn)), drawn.marina.blocks
    under_keels = np.fmin.reduce(keels.capacity - keels.demand, axis=None, initial=np.inf)
    under_water = blocks.depth + min(drawn.settings["water.low"], 0.0)
    tallest = np.fmax.reduce(blocks.height[free], initial=0)
    room = min(tallest + under_keels, under_water[free].min())
    buried = np.fmax.reduce(blocks.items.numbers("embed_m")[free], initial=0.0)
    height = min(round(height * 10), np.floor(room * 10 - 1e-6)) / 10
    return float(max(height, np.ceil(max(buried, at_least) * 10 - 1e-6) / 10, _LOWEST))


def needed_masses(situations: Sequence[Situation]) -> Array:
    """[kg] by block, at its present sizes. NaN where no mass would do."""
    return np.max([check_blocks(situation).needed_mass for situation in situations], axis=0)


def block_utilisations(situations: Sequence[Situation], marina: Marina | None = None) -> Array:
    """By anchor, in all the situations. `marina` may have other blocks under the same pulls."""
    marina = marina or situations[0].marina
    loaded = [replace(one, marina=marina) for one in situations]
    of_blocks = [check for one in loaded for check in check_blocks(one).checks]
    of_others = [check for one in loaded for check in check_anchors(one)]
    as_block, as_other = (utilisations(marina, "anchors", c) for c in (of_blocks, of_others))
    return np.where(marina.blocks.is_block, as_block, as_other)


def block_choice(
    situations: Sequence[Situation], free: Mask, types: list[BlockType], margin: float = 1.0
) -> Choice:
    """`margin` multiplies the utilisations."""
    marina, count = situations[0].marina, len(free)

    def used(index: Indices) -> Array:
        trial = with_blocks(marina, free, [types[own] for own in index])
        found = block_utilisations(situations, trial) * margin
        for leg, further in marina.legs.tandem.items():  # they share the pull, being of one type
            line = [marina.legs.block[leg], *further]
            found[line] = found[line].max()
        return by_feature(marina.blocks.items, found[None])[0]

    every = np.arange(len(types))[:, None]
    if types[0].is_cast:
        # Each covers the one before it, so the first that holds can be found by halving.
        low, high = np.zeros(count, dtype=int), np.full(count, len(types) - 1)
        while (low < high).any():
            middle = (low + high) // 2
            enough = passes(used(middle))
            low, high = (
                np.where(enough, low, np.minimum(middle + 1, high)),
                np.where(enough, middle, high),
            )
        holds, rank = every >= low, np.broadcast_to(-every, (len(types), count))
    else:
        rank = np.array([used(np.full(count, index)) for index in range(len(types))])
        best = len(types) - 1 - rank[::-1].argmin(axis=0)
        holds = np.where(passes(rank).any(axis=0), passes(rank), every == best)
    return Choice(types, np.flatnonzero(free), holds[:, free], rank[:, free])


def give_blocks(marina: Marina, blocks: Indices, types: Sequence[BlockType], edits: Edits) -> None:
    """`types` has one for each of `blocks`."""
    if not len(blocks):
        return
    own = dict(zip(blocks.tolist(), types))
    every = [own.get(block, types[0]) for block in range(len(marina.blocks.items))]
    mass = with_blocks(marina, np.ones(len(every), dtype=bool), every).blocks.mass
    alike = same_material(marina, [block.material for block in every])
    for item, block in own.items():
        cells = block.cells()
        if block.is_cast:
            cells["mass_t"] = float(np.ceil(mass[item] - 1e-6)) / 1e3
        cells["mass_kg"] = None  # the lesser of the two would count
        if not alike[item]:
            cells["density"] = None
        edits.change("anchors", int(marina.blocks.items.row[item]), **cells)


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

    # Of types that hold the same blocks, only the lightest is of use.
    kept = tuple(sorted(np.unique(patterns, axis=0, return_index=True)[1].tolist()))
    while math.comb(len(kept), most) > _MOST_COMBINATIONS:
        kept = min(combinations(kept, len(kept) - 1), key=total)
    return np.array(min(combinations(kept, min(most, len(kept))), key=total))
