"""What lies at the ends of each chain, and along it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, norm
from ..geometry import close_pairs, least_of_each
from ..language import tr
from .berths import FOUR_POINT, STERN_TO, Berths
from .blocks import Blocks
from .buoys import Buoys
from .chains import Chains
from .pontoons import NONE, Pontoons


@dataclass(frozen=True)
class End:
    """One end of a chain, and the nearest thing of each kind there, or NONE."""

    point: Array
    station: float  # m along the chain as drawn
    block: int
    buoy: int
    pontoon: int
    boat_end: int  # a berth's outer end, or its inner end when offset by the number of berths


@dataclass(frozen=True)
class Route:
    chain: int
    first: End
    last: End
    passed: list[tuple[float, int]]  # station and block, for the blocks between the ends

    @property
    def blocks(self) -> set[int]:
        return {self.first.block, self.last.block, *(block for _, block in self.passed)} - {NONE}


def trace_routes(
    chains: Chains, blocks: Blocks, pontoons: Pontoons, buoys: Buoys, berths: Berths, snap: float
) -> list[Route]:
    """A route for each chain that has a place on the map."""
    placed = [item for item, part in enumerate(chains.items.parts) if len(part.vertices)]
    points = chains.ends
    drawn_length = np.bincount(chains.paths.owner, chains.paths.length, len(chains.items))
    stations = np.stack([np.zeros(len(placed)), drawn_length[placed]], axis=-1).ravel()
    found = zip(
        stations.tolist(),
        _nearest(points, blocks.position, snap + blocks.radius).tolist(),
        _nearest(points, buoys.position, snap + buoys.radius).tolist(),
        pontoons.deck_at(points, snap).tolist(),
        _nearest_boat_end(points, berths, snap).tolist(),
    )
    ends = [End(point, *things) for point, things in zip(points, found)]

    along = defaultdict(list)
    met = chains.paths.near(blocks.position, snap + blocks.radius)
    for block, chain, station in zip(met.seeker.tolist(), met.owner.tolist(), met.station.tolist()):
        along[chain].append((station, block))
    return [
        Route(
            chain,
            first,
            last,
            sorted(stop for stop in along[chain] if stop[1] not in (first.block, last.block)),
        )
        for chain, first, last in zip(placed, ends[::2], ends[1::2])
    ]


def why_unlinked(route: Route, chains: Chains, blocks: Blocks, snap: float) -> str:
    """The message for a chain that neither hangs from a block nor lies between two."""
    feature, ends = chains.items.describe(route.chain), (route.first, route.last)
    between_structures = all(end.pontoon != NONE or end.buoy != NONE for end in ends)
    if route.passed and between_structures:
        return tr(
            "{feature} turns at anchor {block}, with both its ends on a pontoon or buoy. "
            "Split it at the anchor into two chains.",
            feature=feature,
            block=blocks.items.name(route.passed[0][1]),
        )
    if route.blocks:
        return tr(
            "{feature} reaches anchor {block}, but does not run from it to a pontoon, a buoy "
            "or another anchor. Snap both its ends to within {snap:g} m.",
            feature=feature,
            block=blocks.items.name(min(route.blocks)),
            snap=snap,
        )
    if between_structures:
        return tr(
            "{feature} reaches no block, and is no tie: that runs from a floating pontoon to a "
            "quay, to land or to another body. Lead it to one of those, or delete it.",
            feature=feature,
        )
    loose = np.array([end.point for end in ends if end.pontoon == NONE and end.buoy == NONE])
    met = chains.paths.near(loose, snap).owner
    if others := met[met != route.chain].tolist():
        return tr(
            "{feature} ends on chain {other}, and reaches no block. Put a block there, or merge "
            "the two. If it is a boat's line, delete it and fill in the berth's chain_mm.",
            feature=feature,
            other=chains.items.name(others[0]),
        )
    return tr(
        "{feature} reaches no block. Snap an end to within {snap:g} m of one.",
        feature=feature,
        snap=snap,
    )


def _nearest(points: Array, things: Array, reach: Array) -> Indices:
    thing, point = close_pairs(things, points, reach)
    best = least_of_each(point, norm(things[thing] - points[point]))
    nearest = np.full(len(points), NONE)
    nearest[point[best]] = thing[best]
    return nearest


def _nearest_boat_end(points: Array, berths: Berths, snap: float) -> Indices:
    four_point = berths.mooring == FOUR_POINT
    to_seabed = np.concatenate([four_point | (berths.mooring == STERN_TO), four_point])
    ends = np.concatenate([berths.outer_end(), berths.inner_end()])
    reach = np.tile(berths.lie.width / 2 + snap, 2)
    return _nearest(points, np.where(to_seabed[:, None], ends, np.nan), reach)
