"""The places at which lines are made fast."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from .lines import End


def on_anchor(marina: Marina, anchor: int) -> End:
    blocks = marina.blocks
    name = blocks.items.name(anchor)
    kind = blocks.items.layer.schema.field("kind").choices[blocks.kind[anchor]]
    return End("anchors", name, blocks.position[anchor], -blocks.ring_depth[anchor], kind=kind)


def on_pile(marina: Marina, pile: int) -> End:
    """By a ring that slides with the water."""
    piles = marina.piles
    return End("piles", piles.items.name(pile), piles.position[pile], 0.0, floats=True)


def on_deck(marina: Marina, pontoon: int, point: Array) -> End:
    decks = marina.pontoons
    name = decks.items.name(pontoon)
    return End("pontoons", name, point, decks.freeboard[pontoon], decks.floating[pontoon])


def on_boat(marina: Marina, berth: int, cleat: Array) -> End:
    """The hand method takes its lines at the water's surface."""
    height = marina.boats.freeboard[berth] if marina.rig.on_lines[berth] else 0.0
    return End("berths", marina.berths.items.name(berth), cleat, height, floats=True)


def leg_top(marina: Marina, leg: int) -> End:
    """At the water's surface."""
    legs, point = marina.legs, marina.legs.attachment[leg]
    if legs.buoy[leg] != NONE:
        return End("buoys", marina.buoys.items.name(legs.buoy[leg]), point, 0.0, floats=True)
    return End("pontoons", marina.pontoons.items.name(legs.pontoon[leg]), point, 0.0, floats=True)


def span_end(marina: Marina, span: int, end: int) -> End:
    """On a block, or else at the foot of a quay, where the bed is as deep as at the next block."""
    blocks, point = marina.spans.blocks[span], marina.spans.ends[span, end]
    if blocks[end] != NONE:
        return on_anchor(marina, blocks[end])
    quays = marina.pontoons.near(point[None], np.inf).nearest().owner
    is_fixed = len(quays) and not marina.spans.loose[span]
    name = marina.pontoons.items.name(quays[0]) if is_fixed else "?"
    return End("pontoons", name, point, -marina.blocks.depth[blocks[1 - end]])


def bow_line_ends(marina: Marina, line: int, cleat: Array) -> tuple[End, End]:
    lines = marina.bow_lines
    boat = on_boat(marina, lines.berth[line], cleat)
    if lines.block[line] != NONE:
        return on_anchor(marina, lines.block[line]), boat
    if lines.pile[line] != NONE:
        return on_pile(marina, lines.pile[line]), boat
    if lines.buoy[line] != NONE:
        name = marina.buoys.items.name(lines.buoy[line])
        return End("buoys", name, lines.finish[line], 0.0, floats=True), boat
    name = marina.chains.items.name(lines.ground_chain[line])
    return End("chains", name, lines.finish[line], -lines.depth[line]), boat
