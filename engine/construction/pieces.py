"""Every length of chain and rope to be cut."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..language import translatable
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..results.line_lengths import bow_line_rises, chain_lengths
from ..results.results import Results

CHAIN, ROPE = "chain", "rope"
HANGING, GROUND, BOAT, UNLINKED = "hanging", "ground", "boat", "unlinked"
USES = {
    HANGING: translatable("Anchor chain"),
    GROUND: translatable("Ground chain"),
    BOAT: translatable("Boat's line"),
    UNLINKED: translatable("Not linked"),
}
ESTIMATES = (
    translatable(
        "Lengths are net, with nothing added for splices or waste. A ground chain with no "
        "length of its own is as much longer than drawn as its sag needs."
    ),
    translatable(
        "A boat's line is an estimate: a rope as long as the straight line at high water, on a "
        "chain as long as the water is deep. Stern lines belong to the boat and are left out."
    ),
    translatable("One shackle is counted at each end of a chain, and at each block along it."),
)


@dataclass(frozen=True)
class Piece:
    """NaN marks what bad input leaves unknown."""

    kind: str  # CHAIN or ROPE
    use: str  # a key of USES
    role: str  # with `row`, the feature that it is or belongs to
    row: int
    name: str
    ends: tuple[str, ...]  # the names of what it is made fast to, in order
    family: str
    diameter: float  # mm
    length: float  # m
    mass: float  # kg, in air
    shackles: int


def pieces(results: Results) -> list[Piece]:
    """The drawn chains in their layer's order, then the boats' lines."""
    return [*_drawn_chains(results), *_boat_lines(results)]


def _drawn_chains(results: Results) -> Iterator[Piece]:
    situation = results.analysis.situation
    chains, found = situation.marina.chains, _runs(situation.marina)
    lengths = chain_lengths(situation).tolist()
    for item, (row, length) in enumerate(zip(chains.items.row.tolist(), lengths)):
        use, ends = found.get(item, (UNLINKED, ("", "")))
        yield Piece(
            kind=CHAIN,
            use=use,
            role="chains",
            row=row,
            name=chains.items.name(item),
            ends=tuple(end for end in ends if end),
            family=chains.family[item],
            diameter=float(chains.diameter[item]),
            length=length,
            mass=length * float(chains.mass[item]),
            shackles=len(ends),
        )


def _runs(marina: Marina) -> dict[int, tuple[str, tuple[str, ...]]]:
    """By chain: its use, and what it is made fast to ("" for a quay)."""
    legs, spans, lines, blocks = marina.legs, marina.spans, marina.bow_lines, marina.blocks.items
    runs = {}
    for leg, chain in enumerate(legs.chain.tolist()):
        held = [*reversed(legs.tandem.get(leg, [])), legs.block[leg]]
        ends = (*map(blocks.name, held), _float_name(marina, leg))
        runs[chain] = (HANGING, ends)
    for chain in np.unique(spans.chain).tolist():
        own = spans.chain == chain
        stops = [spans.blocks[own][0, 0], *spans.blocks[own][:, 1]]
        ends = tuple("" if block == NONE else blocks.name(block) for block in stops)
        runs[chain] = (GROUND, ends)
    for line in np.flatnonzero(lines.drawn_chain != NONE).tolist():
        ends = (blocks.name(lines.block[line]), marina.berths.items.name(lines.berth[line]))
        runs[int(lines.drawn_chain[line])] = (BOAT, ends)
    return runs


def _float_name(marina: Marina, leg: int) -> str:
    if marina.legs.buoy[leg] != NONE:
        return marina.buoys.items.name(marina.legs.buoy[leg])
    return marina.pontoons.items.name(marina.legs.pontoon[leg])


def _boat_lines(results: Results) -> Iterator[Piece]:
    if "moorings" not in results.outputs:
        return
    marina, family = results.analysis.situation.marina, results.settings["chain.family"]
    lines, ropes = marina.bow_lines, marina.catalog.ropes.dropna(subset=["mass_kg_m"])
    table, rise = results.outputs["moorings"].attributes, bow_line_rises(results.analysis.situation)
    chain_mass = cache(lambda diameter: marina.catalog.chain(family, diameter).mass_kg_m)
    rope_mass = np.interp(
        table["rope_mm"], ropes["diam_mm"], ropes["mass_kg_m"], left=np.nan, right=np.nan
    )
    for line in np.argsort(lines.berth, kind="stable").tolist():
        if lines.drawn_chain[line] != NONE:
            continue
        name, holder, length, rope_mm, chain_mm = (
            table[column].iat[line]
            for column in ("name", "holder", "length_m", "rope_mm", "chain_mm")
        )
        owner = (BOAT, "berths", int(marina.berths.items.row[lines.berth[line]]), name)
        if np.isfinite(chain_mm):
            mass = rise[line] * chain_mass(chain_mm)
            yield Piece(CHAIN, *owner, (holder, name), family, chain_mm, rise[line], mass, 2)
        yield Piece(ROPE, *owner, (holder, name), "", rope_mm, length, length * rope_mass[line], 0)
