"""A floating pontoon must not be carried into another structure."""

from __future__ import annotations

import numpy as np
from shapely import affinity
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, displacement, norm, picked
from ..geometry import boxes_of, overlapping_pairs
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
        motion = _relative_motion(pontoons, one, other, situation.response.pose)
        left = _room_left(core, obstacle, motion, np.where(travel >= gap / 2, travel, np.nan))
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


def carried_boat_notes(situation: Situation) -> list[Note]:
    """A boat that moves with its pontoon has no fenders in the network, so nothing stops it."""
    marina, poses = situation.marina, situation.response.pose
    pontoons, berths, deck = marina.pontoons, marina.berths, marina.berths.pontoon()
    riders = np.flatnonzero(picked(pontoons.floating, deck, False) & ~marina.rig.on_lines)
    fixed = np.flatnonzero((pontoons.kind == "fixed") & pontoons.items.sound())
    corners, body = marina.boats.hull[riders].corners(), pontoons.body[deck[riders]]
    pose, arm = np.nan_to_num(poses[:, body, None]), corners - pontoons.body_centre[body, None]
    travel = norm(displacement(arm, pose)).max(axis=2)
    near = overlapping_pairs(boxes_of(corners, travel.max(axis=0)), pontoons.boxes()[fixed])
    strikes = np.zeros(len(berths.items), dtype=bool)
    for rider, quay in zip(near[0], fixed[near[1]]):
        core = Polygon(corners[rider]).buffer(-_FENDERING, join_style=_MITRE_JOIN)
        obstacle = pontoons.polygon(quay)
        if obstacle is not None and core.distance(obstacle) < travel[:, rider].max():
            motion = _relative_motion(pontoons, deck[riders[rider]], quay, poses)
            left = _room_left(core, obstacle, motion, travel[:, rider])
            strikes[riders[rider]] |= (left == 0).any()
    return berths.items.note(
        WARNING,
        strikes,
        tr(
            "its pontoon would carry it into a quay or land. That push is not computed: "
            "hold the pontoon more closely, or move the berth."
        ),
    )


def _bears_on(pontoons: Pontoons, one: int, other: int) -> bool:
    deck, quay = pontoons.polygon(one), pontoons.polygon(other)
    if pontoons.kind[other] != "fixed" or deck is None or quay is None:
        return False
    return deck.distance(quay) < _TOUCHING


def _relative_motion(pontoons: Pontoons, one: int, other: int, poses: Array) -> Array:
    """(2, case) complex turn and shift, which take a point z of one deck to turn·z + shift.

    That is as the other deck sees it. A deck whose pose is unknown stays where it is drawn.
    """

    def motion(body: int) -> tuple[Array, Array]:
        if body == NONE:
            return np.ones(len(poses)), np.zeros(len(poses))
        east, north, yaw = np.nan_to_num(poses[:, body]).T
        turn, centre = np.exp(1j * yaw), complex(*pontoons.body_centre[body])
        return turn, centre * (1 - turn) + east + 1j * north

    (turn, shift), (other_turn, other_shift) = (motion(pontoons.body[i]) for i in (one, other))
    return np.array([turn, shift - other_shift]) / other_turn


def _room_left(deck: BaseGeometry, obstacle: BaseGeometry, motion: Array, travel: Array) -> Array:
    """[m] by case; NaN where `travel` is. It is exact in the worst case, and elsewhere may be low.

    Two cases differ in room by no more than the deck's corners move, so few need measuring.
    """
    (turn, shift), (west, south, east, north) = motion, deck.bounds
    corners = np.add.outer([west, east], [1j * south, 1j * north]).reshape(4, 1) * turn + shift
    left, least = np.where(np.isnan(travel), np.nan, 0.0), np.inf
    waiting = np.argsort(-travel, kind="stable")
    while len(waiting := waiting[left[waiting] < least]):
        case, waiting = waiting[0], waiting[1:]
        a, b = turn[case], shift[case]
        moved = affinity.affine_transform(deck, [a.real, -a.imag, a.imag, a.real, b.real, b.imag])
        room = moved.distance(obstacle)
        left = np.maximum(left, room - np.abs(corners - corners[:, [case]]).max(axis=0))
        least = min(least, room)
    return left
