"""A floating pontoon must not be carried into another structure."""

from __future__ import annotations

import numpy as np
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from ..arrays import Array
from ..geometry import overlapping_pairs
from ..language import tr
from ..marina.pontoons import NONE, Pontoons
from ..notes import WARNING, Note
from .check import Check, Situation, Term
from .pontoons import pontoon_movement

_FENDERING = 0.1  # m that decks which touch may press into each other; our own judgement
_TOUCHING = 0.05  # m
_MITRE_JOIN = 2


def check_collisions(situation: Situation) -> Check:
    """Only pairs that are near enough to meet are listed."""
    pontoons, movement = situation.marina.pontoons, np.nan_to_num(pontoon_movement(situation))
    boxes = pontoons.boxes(movement.max(axis=0))
    pairs, gaps, closing = [], [], []
    joints = situation.marina.joints
    hinged = set(map(frozenset, joints.pontoons.tolist()))
    for one, other in zip(*overlapping_pairs(boxes, boxes)):
        deck, obstacle = pontoons.polygon(one), pontoons.polygon(other)
        if pontoons.body[one] in (NONE, pontoons.body[other]) or deck is None or obstacle is None:
            continue
        if (
            pontoons.gangway[other]
            or {one, other} in hinged
            or pontoons.body[one] in joints.clamped
        ):
            continue
        if _bears_on(pontoons, one, other):
            continue
        core = deck.difference(obstacle).buffer(-_FENDERING, join_style=_MITRE_JOIN)
        gap, travel = core.distance(obstacle), movement[:, one] + movement[:, other]
        if core.is_empty or travel.max() < gap:
            continue
        left = np.full(len(travel), np.nan)
        for case in np.flatnonzero(travel >= gap / 2):
            moved = _settled(pontoons, core, one, situation.response.pose[case])
            left[case] = moved.distance(
                _settled(pontoons, obstacle, other, situation.response.pose[case])
            )
        pairs.append((one, other))
        gaps.append(gap)
        # Once they meet, all of their movement is taken as towards each other.
        closing.append(
            np.select([left == 0, left > 0], [np.maximum(travel, 1.01 * gap), gap - left])
        )
    pair, room = np.array(pairs, dtype=int).reshape(-1, 2), np.array(gaps)
    nearer = np.reshape(closing, (len(pairs), len(movement))).T
    return Check(
        "collision",
        "pontoons",
        pair[:, 0],
        demand=nearer,
        capacity=room,
        unit="m",
        formula="sf = g / s",
        terms=lambda: (
            Term("g", tr("Room between the decks, as drawn"), "m", room),
            Term("s", tr("Movement towards the other deck"), "m", nearer),
        ),
        gate=True,
        advice=lambda entry: tr(
            "It would move into {name}. Hold it more closely that way, or move them apart.",
            name=pontoons.items.name(pair[entry, 1]),
        ),
    )


def bearing_notes(situation: Situation) -> list[Note]:
    pontoons = situation.marina.pontoons
    moves = np.nan_to_num(pontoon_movement(situation)).max(axis=0) > _FENDERING
    pairs = zip(*overlapping_pairs(pontoons.boxes(_TOUCHING), pontoons.boxes()))
    bearing = [one for one, other in pairs if moves[one] and _bears_on(pontoons, one, other)]
    return pontoons.items.note(
        WARNING,
        np.isin(np.arange(len(moves)), bearing),
        tr(
            "it is drawn against a quay or land, and may bear on it. That push is not computed: "
            "fit fenders, or draw the ties or struts that hold it there."
        ),
    )


def _bears_on(pontoons: Pontoons, one: int, other: int) -> bool:
    deck, quay = pontoons.polygon(one), pontoons.polygon(other)
    if pontoons.kind[other] != "fixed" or deck is None or quay is None:
        return False
    return deck.distance(quay) < _TOUCHING


def _settled(pontoons: Pontoons, shape: BaseGeometry, item: int, poses: Array) -> BaseGeometry:
    """A deck whose pose is unknown stays where it is drawn."""
    body = pontoons.body[item]
    if body == NONE:
        return shape
    east, north, yaw = np.nan_to_num(poses[body])
    turned = affinity.rotate(shape, yaw, tuple(pontoons.body_centre[body]), use_radians=True)
    return affinity.translate(turned, east, north)
