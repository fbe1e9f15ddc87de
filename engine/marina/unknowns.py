"""What is unknown spreads along a graph of what loads what, and no further than it must.

The marina is one connected system, but a bad feature leaves unchecked only its own pontoon,
that pontoon's boats, and what holds them. The mechanics bound its effect on the rest.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping

import numpy as np

from ..arrays import Indices
from .marina import Marina
from .pontoons import NONE

# The graph's nodes are the items of the plan's roles, and of these. An item of "berths" stands
# for the pull in a boat's own lines, which may be unknown though its load is not.
BOATS = "boats"  # the load on the boat
BODIES = "bodies"
SPANS = "spans"  # the load on the span
BAD_SPANS = "bad spans"  # the span itself, so that it cannot hold a boat

Causes = Mapping[str, Mapping[int, str]]  # by role and item
_Edges = tuple[str, Indices, str, Indices]  # each of the first makes its fellow unknown


def spread(marina: Marina, known_causes: Causes) -> dict[str, dict[int, str]]:
    """These unknowns and all that follow from them, each with the nearest cause."""
    causes: dict[str, dict[int, str]] = defaultdict(dict)
    for role, own in known_causes.items():
        causes[role].update(own)
    waiting = deque((role, item) for role, items in causes.items() for item in items)
    follows = defaultdict(list)
    for role, items, next_role, next_items in _edges(marina) if waiting else ():
        for item, next_item in zip(items.tolist(), next_items.tolist()):
            if NONE not in (item, next_item):
                follows[role, item].append((next_role, next_item))
    while waiting:
        role, item = waiting.popleft()
        for next_role, next_item in follows[role, item]:
            if next_item not in causes[next_role]:
                causes[next_role][next_item] = causes[role][item]
                waiting.append((next_role, next_item))
    return causes


def _edges(marina: Marina) -> Iterator[_Edges]:
    yield from _around_boats(marina)
    yield from _around_bodies(marina)
    spans, every = marina.spans, np.arange(len(marina.spans.chain))
    yield BAD_SPANS, every, SPANS, every
    yield SPANS, every, "chains", spans.chain
    yield SPANS, every.repeat(2), "anchors", spans.blocks.ravel()


def _around_boats(marina: Marina) -> Iterator[_Edges]:
    berths, lines, ropes = marina.berths, marina.bow_lines, marina.rig.ropes
    every = np.arange(len(berths.items))
    yield BOATS, every, "berths", every
    yield BOATS, every, "pontoons", berths.pontoon()
    yield BOATS, ropes.berth, "pontoons", ropes.pontoon
    yield BOATS, every, "buoys", berths.buoy
    yield "ropes", ropes.drawn, "berths", ropes.berth
    yield "berths", ropes.berth, "ropes", ropes.drawn
    yield "berths", lines.berth, "anchors", lines.block
    yield "berths", lines.berth, "piles", lines.pile
    yield "berths", lines.berth, "buoys", lines.buoy
    yield "berths", lines.berth, "chains", lines.drawn_chain
    yield "berths", lines.berth, SPANS, lines.span
    # A boat's swing circle, and so the depth under it, follows from its buoy's chains.
    yield "buoys", berths.buoy, "berths", every

    on_lines = marina.rig.on_lines
    afloat = np.isin(ropes.pontoon, np.flatnonzero(marina.pontoons.floating))
    yield "pontoons", ropes.pontoon[afloat], "berths", ropes.berth[afloat]
    hangs = on_lines[lines.berth]
    for role, holder in (
        ("buoys", lines.buoy),
        (BAD_SPANS, lines.span),
        ("chains", lines.drawn_chain),
    ):
        yield role, holder[hangs], "berths", lines.berth[hangs]
    tied = marina.fittings.lines
    yield "berths", tied.berth[on_lines[tied.berth]], "fittings", tied.fitting[on_lines[tied.berth]]


def _around_bodies(marina: Marina) -> Iterator[_Edges]:
    """One unknown load or chain on a floating body changes the pull on all its blocks."""
    legs = marina.legs
    for role, items, body in (
        ("pontoons", np.arange(len(marina.pontoons.items)), marina.pontoons.body),
        ("buoys", np.arange(len(marina.buoys.items)), marina.buoys.body),
        ("chains", legs.chain, legs.body),
        ("chains", marina.ties.chain.repeat(2), marina.ties.bodies.ravel()),
    ):
        yield role, items, BODIES, body
        yield BODIES, body, role, items
    hinged = marina.pontoons.body[marina.joints.pontoons]
    yield BODIES, hinged.ravel(), BODIES, hinged[:, ::-1].ravel()
    yield BODIES, marina.piles.body, "piles", np.arange(len(marina.piles.items))
    yield "chains", legs.chain, "anchors", legs.block
    for leg, further in legs.tandem.items():
        yield "chains", np.full(len(further), legs.chain[leg]), "anchors", np.array(further)
