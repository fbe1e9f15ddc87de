"""The lines from boats to the seabed: each runs to the ground chain, block, pile or buoy ahead."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np

from ..arrays import Array, Indices, Mask, cross, dot, left_of, norm, unit
from ..geometry import close_pairs, least_of_each
from ..language import tr
from ..plan.settings import Settings
from .berths import FINGER, FOUR_POINT, STERN_TO, Berths
from .blocks import Blocks
from .buoys import Buoys
from .chains import Chains
from .piles import Piles
from .pontoons import NONE, Pontoons
from .rigging import Rigging, Spans
from .ropes import DrawnRopes

# A block this near the ground chain [m] was meant to be on it, and is no boat's own block.
_MEANT_FOR_THE_CHAIN = 2.0
_LEAST_SPAN = 0.05  # m
_ON_THE_EDGE = 0.1  # m; a ground chain this near a berth's end is under it, not ahead of it
_INSIDE = 0.05  # m; a line ahead of a berth's side still meets a chain that ends abreast of it


@dataclass(frozen=True, eq=False)
class BowLines:
    """Each has one of `span`, `block`, `pile` and `buoy`, or none on an unlinked chain."""

    berth: Indices
    outer: Mask  # from the berth's outer end; else from the inner end of a four-point berth
    start: Array  # on the boat
    finish: Array  # on what holds it
    span: Indices
    lever: Array  # how far along its span it lands, from 0 to 1
    block: Indices
    pile: Indices
    buoy: Indices
    ground_chain: Indices  # the chain that it lands on, or NONE
    drawn_chain: Indices  # the chain feature that it is, or NONE
    drawn_rope: Indices  # the rope feature that it is, or NONE
    depth: Array  # m below the datum at `finish`; NaN on a buoy or a pile

    @property
    def to_bed(self) -> Mask:
        """The others are made fast at the water level."""
        return (self.buoy == NONE) & (self.pile == NONE)

    @property
    def reach(self) -> Array:
        """Horizontal length [m]."""
        return np.maximum(norm(self.finish - self.start), _LEAST_SPAN)


@dataclass(frozen=True, eq=False)
class _BoatEnds:
    """Every berth's outer end, then every inner end, then the second of each pair of bow lines.

    Those that seek no holder have NaN points.
    """

    berth: Indices
    outer: Mask
    point: Array
    direction: Array
    half_width: Array
    stated: Mask


@dataclass(frozen=True, eq=False)
class _Candidates:
    """Pairs of a boat end and a block, or a buoy when offset by the number of blocks."""

    end: Indices
    holder: Indices
    distance: Array
    dead_ahead: Mask
    spare: Mask  # holds nothing else


def run_bow_lines(
    berths: Berths,
    ropes: DrawnRopes,
    rigging: Rigging,
    chains: Chains,
    blocks: Blocks,
    piles: Piles,
    buoys: Buoys,
    pontoons: Pontoons,
    settings: Settings,
) -> tuple[Berths, BowLines]:
    """The lines, and the berths with those that found nothing ahead settled."""
    reach = settings["berth.reach"]
    paired = (berths.items.numbers("bow_lines") == 2) & (settings["boat.model"] == "lines")
    chained = [end for *_, end in rigging.boat_chains]
    to_piles = _lines_to_piles(berths, piles, chained, settings["snap"])
    at_piles = to_piles.berth + len(berths.items) * ~to_piles.outer
    ends = _boat_ends(berths, paired, [*chained, *at_piles.tolist()])
    ground_chain, station, chain_distance = _ground_chain_ahead(
        ends, rigging, chains, pontoons, reach
    )
    holders = np.concatenate([blocks.position, buoys.position])
    spare = _spare(berths, rigging, blocks, buoys)
    candidates = _holders_ahead(ends, holders, spare, pontoons, reach)
    end, holder = _choose_holders(candidates, ends, chain_distance, berths, len(blocks.items))
    on_chain = np.setdiff1d(np.flatnonzero(ground_chain != NONE), end)
    drawn_chain, drawn_block, drawn_end = np.array(rigging.boat_chains, dtype=int).reshape(-1, 3).T

    end = np.concatenate([on_chain, end, drawn_end])
    holder = np.concatenate([np.full(len(on_chain), NONE), holder, drawn_block])
    start = ends.point[end]
    start[len(end) - len(drawn_end) :] = np.concatenate([berths.outer_end(), berths.inner_end()])[
        drawn_end
    ]
    finish = start + ends.direction[end] * np.where(holder == NONE, chain_distance[end], 0)[:, None]
    finish[holder != NONE] = holders[holder[holder != NONE]]
    landed_on = np.where(holder == NONE, ground_chain[end], NONE)
    span, lever = _span_at(rigging.spans, landed_on, station[end])
    block = np.where(holder < len(blocks.items), holder, NONE)
    lines = BowLines(
        berth=ends.berth[end],
        outer=ends.outer[end],
        start=start,
        finish=finish,
        span=span,
        lever=lever,
        block=block,
        pile=np.full(len(end), NONE),
        buoy=np.where(holder >= len(blocks.items), holder - len(blocks.items), NONE),
        ground_chain=landed_on,
        drawn_chain=np.concatenate([np.full(len(end) - len(drawn_end), NONE), drawn_chain]),
        drawn_rope=np.full(len(end), NONE),
        depth=_depth_at_finish(rigging.spans, span, lever, block, blocks),
    )
    _fault_berths_over_ground_chains(berths, ends, end, lines, rigging.spans, chains)
    of_ropes = _drawn_ropes(ropes, berths, holders, rigging.spans, blocks)
    lines = BowLines(
        *(
            np.concatenate([getattr(one, f.name) for one in (lines, to_piles, of_ropes)])
            for f in fields(lines)
        )
    )
    return _settle_unheld(berths, lines, reach), lines


def _boat_ends(berths: Berths, paired: Mask, already_drawn: list[int]) -> _BoatEnds:
    """Two bow lines seek the points ahead of the berth's two sides."""
    every, lie = np.arange(len(berths.items)), berths.lie
    four_point = berths.mooring == FOUR_POINT
    seeking = np.concatenate([four_point | (berths.mooring == STERN_TO), four_point])
    seeking[already_drawn] = False
    paired = paired & seeking[every]
    berth = np.concatenate([every, every, every[paired]])
    seeking = np.append(seeking, np.ones(paired.sum(), dtype=bool)) & ~berths.has_ropes[berth]
    outer = np.repeat([True, False, True], [len(every), len(every), paired.sum()])
    side = np.concatenate([paired, np.zeros(len(every)), -np.ones(paired.sum())])
    direction = lie.axis[berth] * np.where(outer, 1.0, -1.0)[:, None]
    point = lie.centre[berth] + direction * lie.length[berth, None] / 2
    point += left_of(direction) * (side * (lie.width[berth] / 2 - _INSIDE))[:, None]
    return _BoatEnds(
        berth=berth,
        outer=outer,
        point=np.where(seeking[:, None], point, np.nan),
        direction=direction,
        half_width=lie.width[berth] / 2,
        stated=berths.mooring_is_stated[berth],
    )


def _lines_to_piles(berths: Berths, piles: Piles, chained: list[int], snap: float) -> BowLines:
    """One to each pile at a corner. A pontoon's guide takes a boat only if its berth says so."""
    count = len(berths.items)
    corners = berths.lie.corners().reshape(-1, 2)
    pile, corner = close_pairs(piles.position, corners, snap + piles.radius)
    nearest = least_of_each(corner, norm(piles.position[pile] - corners[corner]))
    pile, berth, outer = pile[nearest], corner[nearest] // 4, np.isin(corner[nearest] % 4, (0, 3))
    mooring = berths.mooring[berth]
    wanted = (mooring == FOUR_POINT) | ((mooring == STERN_TO) & outer)
    wanted &= berths.mooring_is_stated[berth] | (piles.pontoon[pile] == NONE)
    wanted &= ~berths.has_ropes[berth] & ~np.isin(berth + count * ~outer, chained)
    pile, berth, outer = pile[wanted], berth[wanted], outer[wanted]
    none = np.full(len(pile), NONE)
    return BowLines(
        berth=berth,
        outer=outer,
        start=np.where(outer[:, None], berths.outer_end()[berth], berths.inner_end()[berth]),
        finish=piles.position[pile],
        span=none,
        lever=np.zeros(len(pile)),
        block=none,
        pile=pile,
        buoy=none,
        ground_chain=none,
        drawn_chain=none,
        drawn_rope=none,
        depth=np.full(len(pile), np.nan),
    )


def _drawn_ropes(
    ropes: DrawnRopes, berths: Berths, holders: Array, spans: Spans, blocks: Blocks
) -> BowLines:
    """Those that do not run to a deck. `holders` has the blocks' places, and then the buoys'."""
    rope = np.flatnonzero(ropes.items.sound() & (ropes.pontoon == NONE))
    berth, block, buoy = ropes.berth[rope], ropes.block[rope], ropes.buoy[rope]
    holder, finish = np.where(buoy == NONE, block, buoy + len(blocks.items)), ropes.finish[rope]
    finish[holder != NONE] = holders[holder[holder != NONE]]
    span, lever = _span_at(spans, ropes.ground_chain[rope], ropes.station[rope])
    return BowLines(
        berth=berth,
        outer=berths.lie[berth].to_own_axes(ropes.start[rope])[:, 0] > 0,
        start=ropes.start[rope],
        finish=finish,
        span=span,
        lever=lever,
        block=block,
        pile=ropes.pile[rope],
        buoy=buoy,
        ground_chain=ropes.ground_chain[rope],
        drawn_chain=np.full(len(rope), NONE),
        drawn_rope=rope,
        depth=_depth_at_finish(spans, span, lever, block, blocks),
    )


def _ground_chain_ahead(
    ends: _BoatEnds, rigging: Rigging, chains: Chains, pontoons: Pontoons, reach: float
) -> tuple[Indices, Array, Array]:
    """For each end: the first chain ahead, short of any pontoon, where on it, and how far."""
    count = len(ends.point)
    open_water = pontoons.outlines.crossings(ends.point, ends.direction, reach).distances(count)
    met = chains.paths.crossings(ends.point, ends.direction, np.minimum(open_water, reach))
    # An unlinked chain may be a ground chain, so a boat does not look past one.
    could_hold = [*rigging.spans.chain.tolist(), *(route.chain for route in rigging.unlinked)]
    first = met[np.isin(met.owner, could_hold)].nearest()
    chain, station = np.full(count, NONE), np.zeros(count)
    chain[first.seeker], station[first.seeker] = first.owner, first.station
    return chain, station, first.distances(count)


def _spare(berths: Berths, rigging: Rigging, blocks: Blocks, buoys: Buoys) -> Mask:
    """By block, then by buoy: it has no other job, so it is there for a boat."""
    return np.concatenate(
        [
            ~np.isin(np.arange(len(blocks.items)), rigging.chained_blocks()),
            ~np.isin(np.arange(len(buoys.items)), berths.buoy),
        ]
    )


def _holders_ahead(
    ends: _BoatEnds, holders: Array, spare: Mask, pontoons: Pontoons, reach: float
) -> _Candidates:
    """The blocks and buoys within 45° of dead ahead, with no pontoon in between."""
    end, holder = close_pairs(ends.point, holders, reach)
    offset = holders[holder] - ends.point[end]
    ahead = dot(offset, ends.direction[end])
    aside = np.abs(cross(ends.direction[end], offset)) - ends.half_width[end]
    in_view = (ahead >= -_LEAST_SPAN) & (aside <= ahead)
    end, holder, offset, aside = end[in_view], holder[in_view], offset[in_view], aside[in_view]
    distance = np.round(norm(offset), 3)
    blocked = pontoons.outlines.crossings(ends.point[end], unit(offset), distance).seeker
    clear = ~np.isin(np.arange(len(end)), blocked)
    return _Candidates(
        end[clear], holder[clear], distance[clear], aside[clear] <= 1e-3, spare[holder[clear]]
    )


def _choose_holders(
    found: _Candidates, ends: _BoatEnds, chain_distance: Array, berths: Berths, block_count: int
) -> tuple[Indices, Indices]:
    """The ends that go to a block or buoy rather than a ground chain, and to which."""
    is_block = found.holder < block_count
    no_chain = np.isinf(chain_distance[found.end])
    own = found.spare & found.dead_ahead
    before_chain = found.distance < chain_distance[found.end] - _MEANT_FOR_THE_CHAIN
    # A pontoon's block takes a boat only where the berth is stated to need a line.
    allowed = (own & before_chain) | (no_chain & is_block & (found.spare | ends.stated[found.end]))
    rank = np.select([own, found.spare, found.dead_ahead], [0, 1, 2], 3)
    options = np.flatnonzero(allowed)
    preference = rank * (found.distance.max(initial=0) + 1) + found.distance
    chosen = options[least_of_each(found.end[options], preference[options])]
    led_aside = chosen[~(found.spare | found.dead_ahead)[chosen]]
    berths.items.warn(
        np.isin(np.arange(len(berths.items)), ends.berth[found.end[led_aside]]),
        tr(
            "no ground chain can be reached straight ahead, so the bow line is led aside, to a "
            "block that holds a chain. Check that this is meant, or draw the boat's ropes."
        ),
    )
    # A four-point berth has two blocks at each end. The second takes the whole end load too.
    four_point = berths.mooring[ends.berth[found.end]] == FOUR_POINT
    left_over = found.spare & ~np.isin(found.holder, found.holder[chosen])
    options = np.flatnonzero(allowed & is_block & four_point & left_over)
    second = options[least_of_each(found.holder[options], found.distance[options])]
    chosen = np.concatenate([chosen, second])
    return found.end[chosen], found.holder[chosen]


def _span_at(spans: Spans, chain: Indices, station: Array) -> tuple[Indices, Array]:
    """The span at each station of a chain, and the share of its length before that station."""
    span, lever = np.full(len(chain), NONE), np.zeros(len(chain))
    linked = np.isin(chain, spans.chain)
    stride = spans.stations.max(initial=0) + 1
    starts = spans.chain * stride + spans.stations[:, 0]
    wanted = chain[linked] * stride + station[linked].clip(0)
    span[linked] = np.searchsorted(starts, wanted, side="right") - 1
    low, high = spans.stations[span[linked]].T
    lever[linked] = ((station[linked] - low) / np.maximum(high - low, _LEAST_SPAN)).clip(0, 1)
    return span, lever


def _depth_at_finish(
    spans: Spans, span: Indices, lever: Array, block: Indices, blocks: Blocks
) -> Array:
    """A block's ring, or the straight slope between a span's blocks; level towards a quay."""
    depth = np.full(len(span), np.nan)
    depth[block != NONE] = blocks.ring_depth[block[block != NONE]]
    on_span = span != NONE
    pair = spans.blocks[span[on_span]]
    first, second = blocks.depth[np.where(pair == NONE, pair[:, ::-1], pair)].T
    depth[on_span] = first + (second - first) * lever[on_span]
    return depth


def _fault_berths_over_ground_chains(
    berths: Berths, ends: _BoatEnds, held: Indices, lines: BowLines, spans: Spans, chains: Chains
) -> None:
    """Unless the boat has a line elsewhere and the chain has other boats, it is meant for it."""
    half_length = berths.lie.length[ends.berth] / 2
    middle = ends.point - ends.direction * half_length[:, None]
    met = chains.paths.crossings(middle, ends.direction, half_length + _ON_THE_EDGE)
    met = met[np.isin(met.owner, spans.chain)]
    passed_over = np.isin(met.seeker, held) & np.isin(met.owner, lines.ground_chain)
    met = met[~passed_over | (met.distance >= half_length[met.seeker] - _ON_THE_EDGE)]
    chain_under = dict(zip(ends.berth[met.seeker].tolist(), met.owner.tolist()))
    berths.items.fault_each(
        np.isin(np.arange(len(berths.items)), list(chain_under)),
        lambda berth, item: tr(
            "{feature} lies over ground chain {chain}, which leaves no room for its line. "
            "End the berth at the boat's bow, move the chain further out, or set mooring.",
            feature=berth,
            chain=chains.items.name(chain_under[item]),
        ),
    )


def _settle_unheld(berths: Berths, lines: BowLines, reach: float) -> Berths:
    items = berths.items
    every = np.arange(len(items))
    no_outer = ~np.isin(every, lines.berth[lines.outer]) & ~berths.has_ropes
    no_inner = ~np.isin(every, lines.berth[~lines.outer]) & ~berths.has_ropes
    unheld = (berths.mooring == STERN_TO) & no_outer
    as_finger = unheld & ~berths.mooring_is_stated
    items.warn(
        as_finger,
        tr(
            "mooring is empty and there is no ground chain or block ahead, so the pontoon takes "
            "the whole load, as with fingers. Set mooring, or draw the ground chain."
        ),
    )
    items.fault_each(
        unheld & ~as_finger,
        lambda berth, _: tr(
            "{feature} has no ground chain or block within {reach:g} m ahead of its bow. "
            "Draw one, raise berth.reach, or change its mooring.",
            feature=berth,
            reach=reach,
        ),
    )
    items.fault_each(
        (berths.mooring == FOUR_POINT) & (no_outer | no_inner),
        lambda berth, _: tr(
            "{feature} is held by no pontoon or buoy, and lacks a ground chain or block within "
            "{reach:g} m of one end. Move it against a pontoon, or draw what holds it.",
            feature=berth,
            reach=reach,
        ),
    )
    mooring = np.where(as_finger, FINGER, berths.mooring)
    items.assume(
        ~berths.mooring_is_stated & ~as_finger, tr("mooring is empty and read from the drawing.")
    )
    return replace(berths, mooring=mooring)
