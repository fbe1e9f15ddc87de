"""The ropes that the user draws: the boat of each, and what it is made fast to."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, norm
from ..geometry import boxes_of, close_pairs, least_of_each, overlapping_pairs
from ..language import tr
from ..plan.plan import Plan
from ..plan.settings import Settings
from ..plan.strength_limits import impossible_message, is_impossible
from .berths import SWING, Berths
from .blocks import Blocks
from .buoys import Buoys
from .chains import Chains
from .findings import Findings
from .items import Items
from .parts import path_parts
from .piles import Piles
from .pontoons import NONE, Pontoons
from .rigging import Rigging

# A rope that reaches several of these takes the first.
_BLOCK, _PILE, _BUOY, _DECK, _GROUND_CHAIN = range(5)
_NEAR_MISS = 5.0  # m; a rope that ends this near a berth may have been meant for its boat


@dataclass(frozen=True, eq=False)
class DrawnRopes:
    """A sound one has a berth, and one of `block`, `pile`, `buoy`, `pontoon` and `ground_chain`."""

    items: Items
    berth: Indices
    start: Array  # on the boat
    finish: Array
    block: Indices
    pile: Indices
    buoy: Indices
    pontoon: Indices
    ground_chain: Indices
    station: Array  # m along that chain


def read_ropes(
    plan: Plan,
    berths: Berths,
    pontoons: Pontoons,
    blocks: Blocks,
    piles: Piles,
    buoys: Buoys,
    chains: Chains,
    rigging: Rigging,
    settings: Settings,
    findings: Findings,
) -> DrawnRopes:
    items, snap = Items(plan, "ropes", path_parts, findings), settings["snap"]
    ends = [
        p.vertices[[0, -1]] if len(p.vertices) else np.full((2, 2), np.nan) for p in items.parts
    ]
    points = np.reshape(ends, (-1, 2))
    berth, outside = _nearest_berth(points, berths)
    kind, holder, distance, station = _holders(
        points, pontoons, blocks, piles, buoys, chains, rigging, snap
    )

    # The boat's end is in a berth. Where both ends are, it is the one further from any holder.
    on_boat = (outside <= snap).reshape(-1, 2)
    preference = np.where(
        on_boat, np.minimum(distance, _NEAR_MISS).reshape(-1, 2), -outside.reshape(-1, 2)
    )
    start = 2 * np.arange(len(items)) + preference.argmax(axis=1)
    finish = start ^ 1

    def held_by(wanted: int) -> Indices:
        return np.where(kind[finish] == wanted, holder[finish], NONE)

    ropes = DrawnRopes(
        items=items,
        berth=berth[start],
        start=points[start],
        finish=points[finish],
        block=held_by(_BLOCK),
        pile=held_by(_PILE),
        buoy=held_by(_BUOY),
        pontoon=held_by(_DECK),
        ground_chain=held_by(_GROUND_CHAIN),
        station=station[finish],
    )
    _fault_unusable(ropes, outside[start] > snap, kind[finish] == NONE, berths, settings)
    return ropes


def _nearest_berth(points: Array, berths: Berths) -> tuple[Indices, Array]:
    """For each point: the berth, and how far [m] outside it the point lies. Inside is negative."""
    point, near = overlapping_pairs(
        boxes_of(points[:, None], _NEAR_MISS), boxes_of(berths.space.corners())
    )
    space = berths.space[near]
    half = np.stack([space.length, space.width], axis=-1) / 2
    beyond = (np.abs(space.to_own_axes(points[point])) - half).max(axis=1)
    best = least_of_each(point, beyond)
    berth, outside = np.full(len(points), NONE), np.full(len(points), np.inf)
    berth[point[best]], outside[point[best]] = near[best], beyond[best]
    return berth, outside


def _holders(
    points: Array,
    pontoons: Pontoons,
    blocks: Blocks,
    piles: Piles,
    buoys: Buoys,
    chains: Chains,
    rigging: Rigging,
    snap: float,
) -> tuple[Indices, Indices, Array, Array]:
    """For each point: the kind of holder there, which one, how far off, and where on a chain."""
    kind, holder = np.full(len(points), NONE), np.full(len(points), NONE)
    distance, station = np.full(len(points), np.inf), np.zeros(len(points))
    on_chain = chains.paths.near(points, snap)
    on_chain = on_chain[np.isin(on_chain.owner, rigging.spans.chain)].nearest()
    station[on_chain.seeker] = on_chain.station
    # A bollard may stand `snap` off its deck, and the rope may end as far from the bollard.
    for found, met in (
        (_GROUND_CHAIN, on_chain),
        (_DECK, pontoons.decks_near(points, 2 * snap).nearest()),
    ):
        kind[met.seeker], holder[met.seeker], distance[met.seeker] = found, met.owner, met.distance
    on_deck = (kind == _DECK) & (distance <= snap)
    for found, things in ((_BUOY, buoys), (_PILE, piles), (_BLOCK, blocks)):
        thing, point = close_pairs(things.position, points, snap + things.radius)
        gap = norm(things.position[thing] - points[point])
        best = least_of_each(point, gap)
        best = best[~on_deck[point[best]]]  # a block may lie under the deck that is meant
        kind[point[best]], holder[point[best]], distance[point[best]] = (
            found,
            thing[best],
            gap[best],
        )
    return kind, holder, distance, station


def _fault_unusable(
    ropes: DrawnRopes, off_boats: Array, unheld: Array, berths: Berths, settings: Settings
) -> None:
    items, snap = ropes.items, settings["snap"]
    items.fault_each(
        off_boats,
        lambda rope, _: tr(
            "{feature} starts on no boat. Move one of its ends into a berth.", feature=rope
        ),
    )
    items.fault_each(
        np.isin(ropes.berth, np.flatnonzero(berths.mooring == SWING)),
        lambda rope, _: tr(
            "{feature} belongs to a boat on a swing mooring, which has no fixed heading. "
            "Delete it: the berth's rope_mm gives the line to the buoy.",
            feature=rope,
        ),
    )
    items.fault_each(
        unheld,
        lambda rope, _: tr(
            "{feature} reaches nothing. Snap its far end to within {snap:g} m of a deck, "
            "a bollard, a ring, a buoy, a pile, a block or a ground chain.",
            feature=rope,
            snap=snap,
        ),
    )
    items.fault_each(
        (ropes.ground_chain != NONE) & (settings["boat.model"] == "split"),
        lambda rope, _: tr(
            "{feature} ends on a ground chain, which the hand method cannot follow. "
            "Set boat.model to lines, or delete the boat's ropes.",
            feature=rope,
        ),
    )
    items.fault_each(
        is_impossible(items.numbers("mbl_kn"), items.numbers("diam_mm")),
        lambda rope, _: impossible_message(rope),
    )
