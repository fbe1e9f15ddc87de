"""Piles as obstacles, to the pontoons that they do not guide and to boats."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, Point

from ..arrays import Array, turned
from ..geometry import boxes_of, overlapping_pairs
from ..language import tr
from ..marina.berths import SWING
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..notes import WARNING, Note
from .check import Check, Situation, Term
from .pontoons import pontoon_movement


def check_room_from_piles(situation: Situation) -> Check:
    """Only pairs that are near enough to meet are listed."""
    pontoons, piles = situation.marina.pontoons, situation.marina.piles
    loose = np.flatnonzero(piles.pontoon == NONE)
    pairs, gaps, closing = [], [], []
    if len(loose):
        movement = np.nan_to_num(pontoon_movement(situation))
        radius = np.nan_to_num(piles.radius)
        met = pontoons.near(piles.position[loose], movement.max(initial=0) + radius[loose])
        near = np.unique(np.column_stack([met.owner, loose[met.seeker]]), axis=0)
        for item, pile in near[pontoons.floating[near[:, 0]]].tolist():
            gap = Point(piles.position[pile]).distance(pontoons.polygon(item)) - radius[pile]
            if movement[:, item].max() >= gap:
                left = _least_distances(situation, item, piles.position[pile]) - radius[pile]
                pairs.append((item, pile))
                gaps.append(gap)
                closing.append(
                    np.where(left > 0, gap - left, np.maximum(movement[:, item], 1.01 * gap))
                )
    pair, room = np.array(pairs, dtype=int).reshape(-1, 2), np.array(gaps)
    nearer = np.reshape(closing, (len(pairs), len(situation.cases))).T
    return Check(
        "collision",
        "pontoons",
        pair[:, 0],
        demand=nearer,
        capacity=room,
        unit="m",
        formula="sf = g / s",
        terms=lambda: (
            Term("g", tr("Room to the pile, as drawn"), "m", room),
            Term("s", tr("Movement towards the pile"), "m", nearer),
        ),
        gate=True,
        advice=lambda entry: tr(
            "It would move into {name}. Hold it more closely that way, or move them apart.",
            name=piles.items.describe(pair[entry, 1]),
        ),
    )


def _least_distances(situation: Situation, item: int, point: Array) -> Array:
    """[m] by case, from a deck to a fixed point, all the way to where it settles.

    A narrow deck may settle beyond a pile that it could not have passed.
    """
    pontoons = situation.marina.pontoons
    body, deck = pontoons.body[item], pontoons.polygon(item)
    pose, centre = np.nan_to_num(situation.response.pose[:, body]), pontoons.body_centre[body]
    seen_from_deck = centre + turned(point - centre - pose[:, :2], -pose[:, 2])
    return np.array([LineString([point, end]).distance(deck) for end in seen_from_deck])


def pile_room_notes(marina: Marina) -> list[Note]:
    hull, piles = marina.boats.hull, marina.piles
    pile, berth = overlapping_pairs(boxes_of(piles.position[:, None]), boxes_of(hull.corners()))
    half = np.stack([hull.length, hull.width], axis=-1)[berth] / 2
    inside = (np.abs(hull[berth].to_own_axes(piles.position[pile])) < half).all(axis=1)
    return marina.berths.items.note(
        WARNING,
        np.isin(np.arange(len(hull.length)), berth[inside]) & (marina.berths.mooring != SWING),
        tr("a pile stands where the hull lies. Move the pile or the berth."),
    )
