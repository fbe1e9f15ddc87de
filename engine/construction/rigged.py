"""The lines of a verified plan, as the crew makes them up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from weakref import WeakKeyDictionary

import numpy as np

from ..arrays import Array, unit
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..mechanics.hanging import HangingLines
from ..results.line_lengths import bow_line_rises, chain_lengths
from ..results.results import Results
from .lines import BOAT, CHAIN, GROUND, HANGING, ROPE, UNLINKED, End, Line, Piece, Span

_KNOWN: WeakKeyDictionary[Results, tuple[Line, ...]] = WeakKeyDictionary()


def rigged_lines(results: Results) -> tuple[Line, ...]:
    """The drawn chains in their layer's order, then the boats' lines."""
    if results not in _KNOWN:
        _KNOWN[results] = tuple(
            _with_unique_names([*_drawn_chains(results), *_boat_lines(results)])
        )
    return _KNOWN[results]


def _with_unique_names(lines: list[Line]) -> Iterator[Line]:
    """The parts of one feature, and the lines of one boat, are numbered."""
    counts = Counter(line.name for line in lines)
    taken = {name for name, count in counts.items() if count == 1}
    for line in lines:
        if counts[line.name] > 1:
            numbered = (f"{line.name}.{number}" for number in range(1, len(lines) + 1))
            line = replace(line, name=next(name for name in numbered if name not in taken))
            taken.add(line.name)
        yield line


def _drawn_chains(results: Results) -> Iterator[Line]:
    situation = results.analysis.situation
    marina, lengths = situation.marina, chain_lengths(situation).tolist()
    chains = marina.chains
    for item, (row, length) in enumerate(zip(chains.items.row.tolist(), lengths)):
        line = Line(chains.items.name(item), UNLINKED, "chains", row, (), ())
        line = _linked(results, line, item, length)
        size = chains.family[item], float(chains.diameter[item])
        piece = Piece(CHAIN, *size, length, length * chains.mass[item], len(line.ends) or 2)
        yield replace(line, pieces=(piece,), tension=results.features["chains"]["r_t_kn"].iat[row])


def _linked(results: Results, line: Line, chain: int, length: float) -> Line:
    situation = results.analysis.situation
    marina, legs, spans = situation.marina, situation.marina.legs, situation.marina.spans
    for leg in np.flatnonzero(legs.chain == chain).tolist():
        blocks = [*reversed(legs.tandem.get(leg, [])), legs.block[leg]]
        ends = (*(_on_block(marina, block) for block in blocks), _top(marina, leg))
        curve = partial(_catenary, situation.response.lengths.hanging, leg)
        return replace(line, use=HANGING, ends=ends, curve=curve)
    own = np.flatnonzero(spans.chain == chain)
    if len(own):
        stops = [(own[0], 0), *((span, 1) for span in own)]
        drawn = np.diff(spans.stations[own])[:, 0]
        greatest = situation.response.ground.tension[:, own].max(axis=0) / 1e3
        return replace(
            line,
            use=GROUND,
            ends=tuple(_span_end(marina, *stop) for stop in stops),
            spans=tuple(map(Span, length * drawn / drawn.sum(), greatest)),
        )
    for bow in np.flatnonzero(marina.bow_lines.drawn_chain == chain).tolist():
        berth = int(marina.bow_lines.berth[bow])
        return replace(line, use=BOAT, ends=_bow_line_ends(marina, bow), berth=berth)
    return line


def _on_block(marina: Marina, block: int) -> End:
    blocks = marina.blocks
    return End(
        "anchors", blocks.items.name(block), blocks.position[block], -blocks.ring_depth[block]
    )


def _top(marina: Marina, leg: int) -> End:
    legs = marina.legs
    if legs.buoy[leg] != NONE:
        return End("buoys", marina.buoys.items.name(legs.buoy[leg]), legs.attachment[leg], 0, True)
    name = marina.pontoons.items.name(legs.pontoon[leg])
    return End("pontoons", name, legs.attachment[leg], 0.0, True)


def _span_end(marina: Marina, span: int, end: int) -> End:
    """On a block, or else at the foot of a quay."""
    blocks, point = marina.spans.blocks[span], marina.spans.ends[span, end]
    if blocks[end] != NONE:
        return _on_block(marina, blocks[end])
    quays = marina.pontoons.near(point[None], np.inf).nearest().owner
    is_fixed = len(quays) and not marina.spans.loose[span]
    name = marina.pontoons.items.name(quays[0]) if is_fixed else "?"
    depth = np.nan_to_num(
        marina.depths.at(point[None])[0], nan=marina.blocks.depth[blocks[1 - end]]
    )
    return End("pontoons", name, point, -depth)


def _catenary(lines: HangingLines, line: int, level: float) -> Array:
    _, x, z, _ = lines.profile(line, level, lines.drawn_pull(line, level), lines.span[line])
    plan = lines.foot[line] + x[:, None] * unit(lines.top[line] - lines.foot[line])
    return np.column_stack([plan, z - lines.foot_depth[line]])


def _bow_line_ends(marina: Marina, line: int) -> tuple[End, End]:
    lines = marina.bow_lines
    boat = End("berths", marina.berths.items.name(lines.berth[line]), lines.start[line], 0, True)
    if lines.block[line] != NONE:
        return _on_block(marina, lines.block[line]), boat
    if lines.buoy[line] != NONE:
        name = marina.buoys.items.name(lines.buoy[line])
        return End("buoys", name, lines.finish[line], 0.0, True), boat
    name = marina.chains.items.name(lines.ground_chain[line])
    return End("chains", name, lines.finish[line], -lines.depth[line]), boat


def _boat_lines(results: Results) -> Iterator[Line]:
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
        if lines.drawn_chain[line] != NONE or lines.drawn_rope[line] != NONE:
            continue
        name, length, rope_mm, chain_mm, tension = (
            table[column].iat[line]
            for column in ("name", "length_m", "rope_mm", "chain_mm", "r_t_kn")
        )
        pieces = [Piece(ROPE, "", rope_mm, length, length * rope_mass[line])]
        if np.isfinite(chain_mm):
            mass = rise[line] * chain_mass(chain_mm)
            pieces.insert(0, Piece(CHAIN, family, chain_mm, rise[line], mass, 2))
        berth = int(lines.berth[line])
        owner = "berths", int(marina.berths.items.row[berth])
        ends = _bow_line_ends(marina, line)
        yield Line(f"{name}/L", BOAT, *owner, ends, tuple(pieces), tension, berth=berth)
