"""The lines of a verified plan, as the crew makes them up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from ..arrays import Array, unit
from ..marina.marina import Marina
from ..mechanics.hanging import HangingLines
from ..plan.line_types import CHAIN, LineType
from ..results.line_lengths import chain_lengths
from ..results.results import Results
from .boat_lines import boat_lines, family_name
from .ends import bow_line_ends, leg_top, on_anchor, on_deck, span_end
from .lines import BOAT, GROUND, HANGING, TIE, UNLINKED, Line, Piece, Span
from .loads import chain_tensions, greatest

_KNOWN: WeakKeyDictionary[Results, tuple[Line, ...]] = WeakKeyDictionary()


def rigged_lines(results: Results) -> tuple[Line, ...]:
    """The drawn chains in their layer's order, then the boats' lines."""
    if results not in _KNOWN:
        lines = [*_drawn_chains(results), *boat_lines(results)]
        _KNOWN[results] = tuple(_with_unique_names(lines))
    return _KNOWN[results]


def _with_unique_names(lines: list[Line]) -> Iterator[Line]:
    """The parts of one feature, and the like lines of one boat, are numbered."""
    counts = Counter(line.name for line in lines)
    taken = {name for name, count in counts.items() if count == 1}
    for line in lines:
        if counts[line.name] > 1:
            numbered = (f"{line.name}{number}" for number in range(1, len(lines) + 1))
            line = replace(line, name=next(name for name in numbered if name not in taken))
            taken.add(line.name)
        yield line


def _drawn_chains(results: Results) -> Iterator[Line]:
    situation = results.analysis.situation
    chains, lengths = situation.marina.chains, chain_lengths(situation).tolist()
    tensions, spans = chain_tensions(results), _spans(results)
    for item, (row, length) in enumerate(zip(chains.items.row.tolist(), lengths)):
        line = Line(
            chains.items.name(item), UNLINKED, "chains", row, (), (), length, tensions[item]
        )
        line = _linked(situation.marina, line, item, spans)
        for hung in np.flatnonzero(situation.response.lengths.hanging.chain == item).tolist():
            line = replace(line, curve=partial(_catenary, situation.response.lengths.hanging, hung))
        if (line_type := chains.line_type[item]) is not None:
            yield replace(line, pieces=tuple(_parts(line_type, length)), type_name=line_type.name)
            continue
        size = chains.family[item], float(chains.diameter[item])
        piece = Piece(CHAIN, *size, length, length * chains.mass[item], len(line.ends) or 2)
        yield replace(line, pieces=(piece,))


def _parts(line_type: LineType, total: float) -> Iterator[Piece]:
    """Each has a shackle at its foot, and the last one at its top too."""
    lengths = line_type.lengths(total).tolist()
    for number, (part, length) in enumerate(zip(line_type.parts, lengths), 1):
        length, mass = (np.nan, part.mass) if part.is_point else (length, length * part.mass)
        shackles = 1 + (number == len(lengths))
        family = family_name(part.family)
        yield Piece(part.kind, family, part.diameter, length, mass, shackles, part.describe())


def _spans(results: Results) -> list[Span]:
    situation = results.analysis.situation
    chains, chain = situation.marina.chains, situation.marina.spans.chain
    tension = greatest(results, lambda one: one.response.ground.tension)
    tension += np.nan_to_num(chains.wave_load[chain]) / 1e3
    tension[~chains.items.has_known_load()[chain]] = np.nan
    return list(map(Span, situation.response.lengths.spans.tolist(), tension.tolist()))


def _linked(marina: Marina, line: Line, chain: int, spans: list[Span]) -> Line:
    legs = marina.legs
    for leg in np.flatnonzero(legs.chain == chain).tolist():
        blocks = [*reversed(legs.tandem.get(leg, [])), legs.block[leg]]
        ends = (*(on_anchor(marina, block) for block in blocks), leg_top(marina, leg))
        return replace(line, use=HANGING, ends=ends)
    own = np.flatnonzero(marina.spans.chain == chain).tolist()
    if own:
        ends = (span_end(marina, own[0], 0), *(span_end(marina, span, 1) for span in own))
        return replace(line, use=GROUND, ends=ends, spans=tuple(spans[span] for span in own))
    for bow in np.flatnonzero(marina.bow_lines.drawn_chain == chain).tolist():
        berth = int(marina.bow_lines.berth[bow])
        ends = bow_line_ends(marina, bow, marina.rig.stems(marina.bow_lines)[bow])
        return replace(line, use=BOAT, ends=ends, berth=berth)
    for tie in np.flatnonzero(marina.ties.chain == chain).tolist():
        fixings = zip(marina.ties.pontoons[tie], marina.ties.ends[tie])
        return replace(line, use=TIE, ends=tuple(on_deck(marina, *fixing) for fixing in fixings))
    return line


def _catenary(lines: HangingLines, line: int, level: float) -> Array:
    _, x, z, _ = lines.profile(line, level, lines.drawn_pull(line, level), lines.span[line])
    plan = lines.foot[line] + x[:, None] * unit(lines.top[line] - lines.foot[line])
    return np.column_stack([plan, z - lines.foot_depth[line] + lines.foot_floats[line] * level])
