"""Berths: the keel must clear the chains and the blocks beneath it."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, norm
from ..geometry import Rectangles, boxes_of, close_pairs, overlapping_pairs
from ..language import tr
from ..marina.berths import SWING
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..mechanics.cases import water_levels
from ..mechanics.catenary import drop_below_top
from ..mechanics.typed_lines import typed_shapes
from .buoys import SwingCircles
from .check import Check, Situation, Term


def check_keels_over_blocks(situation: Situation, circles: SwingCircles) -> Check:
    """A survey shows the bed, and not the blocks that will stand on it."""
    marina, low = situation.marina, float(water_levels(situation.settings)[0])
    blocks, hull = marina.blocks, marina.boats.hull
    reach = np.nan_to_num(np.fmax(blocks.length, blocks.width)) / 2
    berth, block = overlapping_pairs(
        boxes_of(hull.corners()), boxes_of(blocks.position[:, None], reach)
    )
    half = np.stack([hull.length, hull.width], axis=-1)[berth] / 2 + reach[block, None]
    under = (np.abs(hull[berth].to_own_axes(blocks.position[block])) < half).all(axis=1)
    under &= marina.berths.mooring[berth] != SWING
    # A swinging boat passes over its whole circle, and over its own block as the wind turns.
    circle, swept = close_pairs(circles.centre, blocks.position, circles.radius)
    berth, block = np.append(berth[under], circles.berth[circle]), np.append(block[under], swept)
    is_sized = np.isfinite(blocks.height[block])
    berth, block = berth[is_sized], block[is_sized]
    depth, proud = marina.least_block_depths()[block], (blocks.height - blocks.embedment)[block]
    draught = marina.boats.draught[berth]
    return Check(
        "keel_block",
        "berths",
        berth,
        demand=draught,
        capacity=depth + low - proud,
        unit="m",
        formula="sf = (D + z − hb) / T",
        terms=lambda: (
            Term("D", tr("Depth at the block"), "m", depth),
            Term("z", tr("Low water"), "m", low),
            Term("hb", tr("Height of the block above the bed"), "m", proud),
            Term("T", tr("Draught"), "m", draught),
        ),
        needs_loads=False,
        gate=True,
        level=low,
        missing=tr("Its draught, or the depth of a block beneath it, is not known."),
        advice=lambda entry: tr(
            "Its keel can strike block {block}. Move the block, or use a lower one.",
            block=blocks.items.name(block[entry]),
        ),
    )


def check_keels_over_chains(situation: Situation) -> Check:
    """The whole hull is given its full draught, and moves with the chain's upper end."""
    marina, forces = situation.marina, situation.response.catenaries
    berth, leg, distance = chains_under_hulls(marina)
    legs = marina.legs
    hanging = drop_below_top(
        distance,
        forces.horizontal[:, leg],
        forces.top_vertical[:, leg],
        marina.chains.weight[legs.chain[leg]],
    )
    is_typed = situation.response.lengths.hanging.is_typed[leg]
    if is_typed.any():
        hanging[:, is_typed] = _typed_drops(situation, leg[is_typed], distance[is_typed])
    bed = marina.blocks.depth[legs.block[leg]] - legs.slope[leg] * (legs.span[leg] - distance)
    levels = situation.cases.levels[:, None]
    # Over a shallower bed than it was solved for, a chain is flatter, at most in proportion.
    solved, least = (
        marina.blocks.depth[legs.block[leg]],
        marina.least_block_depths()[legs.block[leg]],
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        share = np.where(least < solved, ((least + levels) / (solved + levels)).clip(0, 1), 1.0)
    depth = np.minimum(hanging, bed + levels) * share
    draught = marina.boats.draught[berth]
    return Check(
        "keel_chain",
        "berths",
        berth,
        demand=draught,
        capacity=depth,
        unit="m",
        formula="sf = dc / T",
        terms=lambda: (
            Term("x", tr("Distance from the chain's top to the hull"), "m", distance),
            Term("dc", tr("Depth of the chain there"), "m", depth),
            Term("T", tr("Draught"), "m", draught),
        ),
        gate=True,
        missing=tr("Its draught, or the shape of a chain beneath it, is not known."),
        advice=lambda entry: tr(
            "Its keel can strike chain {chain}. Make the chain fast at the pontoon's far side, "
            "lead it more steeply, or move the boat out.",
            chain=marina.chains.items.name(legs.chain[leg[entry]]),
        ),
    )


def _typed_drops(situation: Situation, leg: Indices, distance: Array) -> Array:
    """[m] by (case, entry). A strut is straight."""
    lines, levels = situation.response.lengths.hanging, situation.cases.levels
    pull = situation.response.catenaries.horizontal
    pull = np.pad(pull, ((0, 0), (0, len(lines.chain) - pull.shape[1])))
    drops = lines.rise(levels)[:, leg] * distance / lines.span[leg]
    for line, (x, z) in typed_shapes(lines, pull, levels, lines.length):
        for entry in np.flatnonzero(leg == line).tolist():
            drops[:, entry] = _least_drop(x, z, distance[entry])
    return drops


def _least_drop(x: Array, z: Array, distance: float) -> Array:
    """[m] by case: the least depth of a line from that distance on, as a float may raise it."""
    back, drop = x[-1] - x, z[-1] - z
    there = [np.interp(distance, own[::-1], depths[::-1]) for own, depths in zip(back.T, drop.T)]
    return np.minimum(there, np.where(back >= distance, drop, np.inf).min(axis=0))


def chains_under_hulls(marina: Marina) -> tuple[Indices, Indices, Array]:
    """Pairs of a berth and a leg under its boat, and how far from the leg's top they meet [m]."""
    legs, hull = marina.legs, marina.boats.hull
    ends = np.stack([legs.attachment, marina.blocks.position[legs.block]], axis=1)
    berth, leg = overlapping_pairs(boxes_of(hull.corners()), boxes_of(ends))
    lines = marina.bow_lines
    tied = {pair for pair in zip(lines.berth.tolist(), lines.buoy.tolist()) if pair[1] != NONE}
    pairs = zip(berth.tolist(), legs.buoy[leg].tolist())
    of_own_buoy = np.array([pair in tied for pair in pairs], dtype=bool)
    counted = (marina.berths.mooring[berth] != SWING) & ~of_own_buoy
    berth, leg = berth[counted], leg[counted]
    enters = _entry_share(hull[berth], ends[leg, 0], ends[leg, 1])
    under = np.isfinite(enters)
    return berth[under], leg[under], (enters * norm(ends[leg, 1] - ends[leg, 0]))[under]


def _entry_share(hulls: Rectangles, start: Array, finish: Array) -> Array:
    """The share of each segment at which it comes under its hull; NaN if it never does."""
    origin = hulls.to_own_axes(start)
    run = hulls.to_own_axes(finish) - origin
    run = np.where(np.abs(run) < 1e-9, 1e-9, run)
    half = np.stack([hulls.length, hulls.width], axis=-1) / 2 - 1e-3
    near, far = (-half - origin) / run, (half - origin) / run
    enters = np.minimum(near, far).max(axis=1).clip(min=0)
    leaves = np.maximum(near, far).min(axis=1).clip(max=1)
    return np.where(enters < leaves, enters, np.nan)
