"""What each chain does: it holds a float, lies along blocks, moors one boat, or is a tie."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array, Indices, Mask, group_sizes, norm
from ..language import tr
from .blocks import Blocks, Depths
from .buoys import Buoys
from .chain_ends import End, Route, why_unlinked
from .chains import Chains
from .pontoons import NONE, Pontoons
from .ties import Ties, doubled_ties, is_tie, tie_up

_SAME_PLACE = 0.05  # m between the attachments of two chains from one block
_LEAST_SLOPE_BASE = 1.0  # m; under a shorter span the bed counts as level


@dataclass(frozen=True, eq=False)
class Legs:
    """Chains that hang from a pontoon or buoy to a block."""

    chain: Indices
    block: Indices
    pontoon: Indices  # NONE for a buoy's
    buoy: Indices  # NONE for a pontoon's
    body: Indices  # NONE for a fixed pontoon's
    attachment: Array
    span: Array  # m, as drawn
    slope: Array  # of the bed, rising towards the attachment
    tandem: dict[int, list[int]]  # by leg, the further blocks on the same line

    @property
    def swings(self) -> Mask:
        """It is the only chain of a buoy, which so swings right round its block."""
        return (self.buoy != NONE) & (group_sizes(self.body) == 1)


@dataclass(frozen=True, eq=False)
class Spans:
    """Stretches of ground chain from one block to the next, by chain and station."""

    chain: Indices
    blocks: Indices  # (span, 2); NONE at a quay or a loose end
    ends: Array  # (span, 2, 2)
    stations: Array  # (span, 2), m along the chain
    loose: Mask  # one end is made fast to nothing


@dataclass(frozen=True, eq=False)
class Rigging:
    legs: Legs
    spans: Spans
    ties: Ties
    boat_chains: list[tuple[int, int, int]]  # chain, block, boat end
    unlinked: list[Route]  # each has a fault, and may have been meant to hold what is near it

    def chained_blocks(self) -> Indices:
        """The blocks that a linked chain reaches."""
        blocks = [
            *self.legs.block.tolist(),
            *self.spans.blocks.ravel().tolist(),
            *(block for further in self.legs.tandem.values() for block in further),
            *(block for _, block, _ in self.boat_chains),
        ]
        return np.setdiff1d(np.array(blocks, dtype=int), NONE)


@dataclass
class _Sorter:
    """Sorts routes by what they do."""

    chains: Chains
    blocks: Blocks
    pontoons: Pontoons
    snap: float
    chains_on_block: Counter
    legs: list[tuple[int, int, End, list[int]]] = field(default_factory=list)
    spans: list[tuple] = field(default_factory=list)
    boat_chains: list[tuple[int, int, int]] = field(default_factory=list)
    ties: list[Route] = field(default_factory=list)
    unlinked: list[Route] = field(default_factory=list)

    def add(self, route: Route) -> None:
        readings = [
            (foot, top)
            for foot, top in ((route.first, route.last), (route.last, route.first))
            if foot.block != NONE and (top.buoy != NONE or top.pontoon != NONE)
        ]
        hanging = [(foot, top) for foot, top in readings if top.block in (NONE, foot.block)]
        if self.chains.items.parts[route.chain].fault:
            self.unlinked.append(route)
        elif is_tie(route, self.pontoons) and not self._meets_own_block(route):
            self.ties.append(route)
        elif hanging and (self._floats(hanging[0][1]) or not route.passed):
            self._add_leg(route, *max(hanging, key=lambda pair: self._gap(pair[0], pair[1])))
        elif len(readings) == 1 and self._could_hang_over_a_block(route, readings[0][1]):
            self._give_up_ambiguous(route, readings[0][1].block)
        elif len(route.blocks) >= 2:
            self._add_spans(route)
        else:
            self._add_boat_chain(route)

    def _floats(self, end: End) -> bool:
        return end.buoy != NONE or (end.pontoon != NONE and self.pontoons.floating[end.pontoon])

    def _meets_own_block(self, route: Route) -> bool:
        return any(self.chains_on_block[block] == 1 for _, block in route.passed)

    def _gap(self, foot: End, top: End) -> float:
        return float(norm(top.point - self.blocks.position[foot.block]))

    def _could_hang_over_a_block(self, route: Route, top: End) -> bool:
        return not route.passed and self._floats(top) and self.chains_on_block[top.block] > 1

    def _add_leg(self, route: Route, foot: End, top: End) -> None:
        # A block that has another chain is only passed over. One with no other is on this line.
        passed = sorted(route.passed, key=lambda stop: abs(stop[0] - top.station))
        on_line = [block for _, block in passed if self.chains_on_block[block] == 1]
        if on_line and top.buoy == NONE:
            self._give_up_ambiguous(route, on_line[0])
            return
        first, *further = *on_line, foot.block
        self.legs.append((route.chain, first, top, further))

    def _add_spans(self, route: Route) -> None:
        stops = [
            (station, block, self.blocks.position[block], False) for station, block in route.passed
        ]
        for end, position in ((route.first, 0), (route.last, len(stops) + 1)):
            if end.block == NONE and self._floats(end):
                self._give_up_ambiguous(route, route.passed[0][1])
                return
            point = end.point if end.block == NONE else self.blocks.position[end.block]
            loose = end.block == NONE and end.pontoon == NONE
            stops.insert(position, (end.station, end.block, point, loose))
        for one, other in zip(stops, stops[1:]):
            stations, blocks, ends, loose_ends = zip(one, other)
            self.spans.append((route.chain, blocks, ends, stations, any(loose_ends)))

    def _add_boat_chain(self, route: Route) -> None:
        for foot, top in ((route.first, route.last), (route.last, route.first)):
            if foot.block != NONE and top.boat_end != NONE and top.block == NONE:
                self.boat_chains.append((route.chain, foot.block, top.boat_end))
                return
        self._give_up(route, why_unlinked(route, self.chains, self.blocks, self.snap))

    def _give_up_ambiguous(self, route: Route, block: int) -> None:
        message = tr(
            "{feature} ends at a pontoon or buoy and also meets anchor {block}, so it could hang "
            "or be a ground chain. Move the chain or the anchor more than {snap:g} m aside.",
            feature=self.chains.items.describe(route.chain),
            block=self.blocks.items.name(block),
            snap=self.snap,
        )
        self._give_up(route, message)

    def _give_up(self, route: Route, message: str) -> None:
        self.chains.items.fault(route.chain, message)
        self.unlinked.append(route)


def rig_chains(
    routes: list[Route],
    chains: Chains,
    blocks: Blocks,
    pontoons: Pontoons,
    buoys: Buoys,
    depths: Depths,
    snap: float,
) -> Rigging:
    usage = Counter(block for route in routes for block in route.blocks)
    sorter = _Sorter(chains, blocks, pontoons, snap, usage)
    for route in routes:
        sorter.add(route)
    legs = _legs(sorter, buoys, depths)
    spans = _spans(sorter.spans)
    _fault_twins(chains, {**_doubled_legs(legs), **_doubled_spans(spans)})
    ties = tie_up(sorter.ties, chains, pontoons)
    _fault_twins(chains, doubled_ties(ties, _SAME_PLACE))
    return Rigging(legs, spans, ties, sorter.boat_chains, sorter.unlinked)


def _spans(rows: list[tuple]) -> Spans:
    def column(index: int, dtype: type, *shape: int) -> np.ndarray:
        return np.array([row[index] for row in rows], dtype=dtype).reshape(-1, *shape)

    return Spans(
        column(0, int),
        column(1, int, 2),
        column(2, float, 2, 2),
        column(3, float, 2),
        column(4, bool),
    )


def _legs(sorter: _Sorter, buoys: Buoys, depths: Depths) -> Legs:
    chain = np.array([leg[0] for leg in sorter.legs], dtype=int)
    block = np.array([leg[1] for leg in sorter.legs], dtype=int)
    tops = [leg[2] for leg in sorter.legs]
    buoy = np.array([top.buoy for top in tops], dtype=int)
    on_buoy = buoy != NONE
    pontoon = np.where(on_buoy, NONE, np.array([top.pontoon for top in tops], dtype=int))
    attachment = np.array([top.point for top in tops]).reshape(-1, 2)
    attachment[on_buoy] = buoys.position[buoy[on_buoy]]
    body = np.full(len(chain), NONE)
    body[on_buoy] = buoys.body[buoy[on_buoy]]
    body[~on_buoy] = sorter.pontoons.body[pontoon[~on_buoy]]
    span = norm(attachment - sorter.blocks.position[block])
    depth_at_top = _depth_at_top(sorter, chain, block, body, depths.at(attachment))
    rise_of_bed = sorter.blocks.depth[block] - depth_at_top
    # A buoy on one chain swings right round, so the slope of its drawn direction means nothing.
    swings = on_buoy & (group_sizes(body) == 1)
    level = swings | (span < _LEAST_SLOPE_BASE)
    return Legs(
        chain=chain,
        block=block,
        pontoon=pontoon,
        buoy=buoy,
        body=body,
        attachment=attachment,
        span=span,
        slope=np.where(level, 0.0, rise_of_bed / span.clip(_LEAST_SLOPE_BASE)),
        tandem={index: leg[3] for index, leg in enumerate(sorter.legs) if leg[3]},
    )


def _depth_at_top(
    sorter: _Sorter, chain: Indices, block: Indices, body: Indices, surveyed: Array
) -> Array:
    """The depth under each attachment. A quay's face, or a typed depth, stands for a level bed."""
    items = sorter.chains.items

    def of_chains(legs: Mask) -> Mask:
        return np.isin(np.arange(len(items)), chain[legs])

    typed = np.isfinite(sorter.blocks.items.numbers("depth_m")[block])
    level = (body == NONE) | (typed & np.isnan(surveyed))
    items.assume(of_chains(level), tr("the bed under the chain is taken as level with its block."))
    depth = np.where(level, sorter.blocks.depth[block], surveyed)
    items.fault_each(
        of_chains(~(depth > 0) & np.isfinite(sorter.blocks.depth[block])),
        lambda feature, _: tr(
            "{feature} has its upper end outside the bathymetry, or over land. "
            "Extend the survey, or move the chain.",
            feature=feature,
        ),
    )
    return depth


def _doubled_legs(legs: Legs) -> dict[int, int]:
    order = np.lexsort((legs.attachment[:, 1], legs.attachment[:, 0], legs.block))
    one, other = order[:-1], order[1:]
    same = legs.block[one] == legs.block[other]
    same &= norm(legs.attachment[one] - legs.attachment[other]) <= _SAME_PLACE
    return dict(zip(legs.chain[other[same]].tolist(), legs.chain[one[same]].tolist()))


def _doubled_spans(spans: Spans) -> dict[int, int]:
    first_between: dict[frozenset[int], int] = {}
    twin = {}
    for chain, pair in zip(spans.chain.tolist(), spans.blocks.tolist()):
        if NONE not in pair and first_between.setdefault(frozenset(pair), chain) != chain:
            twin[chain] = first_between[frozenset(pair)]
    return twin


def _fault_twins(chains: Chains, twin: dict[int, int]) -> None:
    """A chain copied by mistake would share its original's load, or pass with none."""
    chains.items.fault_each(
        np.isin(np.arange(len(chains.items)), list(twin)),
        lambda chain, item: tr(
            "{feature} lies on top of chain {other}. Delete one, or draw them apart.",
            feature=chain,
            other=chains.items.name(twin[item]),
        ),
    )
