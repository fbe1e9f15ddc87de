"""How the floating pieces that touch are joined: as one body, or by a hinge."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..arrays import Array, Indices, Mask
from ..geometry import overlapping_pairs
from ..memo import current_memo
from .parts import Part
from .pontoons import NONE, Pontoons, body_centres


@dataclass(frozen=True, eq=False)
class Joints:
    pontoons: Indices  # (hinge, 2); the first may be a fixed one
    point: Array
    clamped: Indices  # the bodies that a quay holds rigidly: fingers with no mooring of their own


class _Touch(NamedTuple):
    one: int
    other: int
    point: Array  # the middle of where they meet
    extent: float  # m² of one that lies within reach of the other


def join_pontoons(pontoons: Pontoons, moored: Mask, snap: float) -> tuple[Pontoons, Joints]:
    """The pontoons with their final bodies. Those that are `moored` have a pile or a chain."""
    is_finger = pontoons.kind == "finger"
    stated = np.array(pontoons.items.texts("joint"), dtype=object)
    is_hinged = (stated == "hinge") & pontoons.floating
    touches = _touches(pontoons, snap)
    afloat = _one_for_each_finger([t for t in touches if pontoons.floating[t.other]], is_finger)

    # One body value for a whole articulated dock must not weld its hinges.
    articulated = np.isin(pontoons.body, pontoons.body[is_hinged]) & pontoons.floating
    rigid = _of_one_label(np.where(articulated, NONE, pontoons.body))
    is_loose = ~np.isin(pontoons.body, pontoons.body[moored]) | articulated
    hinges = []
    for touch in afloat:
        pair = [touch.one, touch.other]
        deciding = [item for item in pair if is_finger[item]] or pair
        if is_hinged[deciding].any():
            hinges.append(touch)
        elif (is_finger | is_loose | (stated == "rigid"))[pair].any():
            rigid.append((touch.one, touch.other))
    body, hinges = _without_loose_ends(rigid, hinges, moored, pontoons.floating)

    to_quays = _roots_on_quays(touches, pontoons, body, afloat)
    is_moored = np.isin(body, body[moored])
    hinges += [t._replace(one=t.other, other=t.one) for t in to_quays if is_moored[t.one]]
    joints = Joints(
        pontoons=np.array([hinge[:2] for hinge in hinges], dtype=int).reshape(-1, 2),
        point=np.reshape([hinge.point for hinge in hinges], (-1, 2)),
        clamped=np.array([body[t.one] for t in to_quays if not is_moored[t.one]], dtype=int),
    )
    centre = body_centres(body, pontoons.centroid, pontoons.area)
    return replace(pontoons, body=body, body_centre=centre), joints


def groups(count: int, pairs: Indices) -> Indices:
    """A number for each of `count` things, which those that (n, 2) pairs link have in common."""
    links = sparse.coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    return connected_components(links, directed=False)[1] if count else np.zeros(0, dtype=int)


def _touches(pontoons: Pontoons, snap: float) -> list[_Touch]:
    """The first of each pair floats. Only a finger's meeting with a quay matters."""
    one, other = overlapping_pairs(pontoons.boxes(snap), pontoons.boxes())
    on_quay = (pontoons.kind[one] == "finger") & (pontoons.kind[other] == "fixed")
    wanted = on_quay | (pontoons.floating[one] & pontoons.floating[other] & (one < other))
    parts, memo, touches = pontoons.items.parts, current_memo(), []
    outlines = [part.polygon.wkb if part.polygon else None for part in parts]
    for a, b in zip(one[wanted].tolist(), other[wanted].tolist()):
        key = (_meeting, outlines[a], outlines[b], snap)
        (meeting,) = memo.recall(key) or (_meeting(parts[a], parts[b], snap),)
        memo.keep(key, (meeting,))
        touches += [] if meeting is None else [_Touch(a, b, *meeting)]
    return touches


def _meeting(one: Part, other: Part, snap: float) -> tuple[Array, float] | None:
    if one.polygon is None or other.polygon is None or one.polygon.distance(other.polygon) > snap:
        return None
    near = one.polygon.buffer(snap, 1)
    shared = near.intersection(other.polygon.intersection(near.buffer(2 * snap, 1)).buffer(snap, 1))
    return None if shared.is_empty else (np.array(shared.centroid.coords[0]), shared.area)


def _one_for_each_finger(touches: list[_Touch], is_finger: Mask) -> list[_Touch]:
    """A finger at the joint of two pontoons hangs on one of them, and does not weld them."""
    root: dict[int, _Touch] = {}
    for touch in sorted(touches, key=lambda touch: round(touch.extent, 3)):
        if is_finger[touch.one] != is_finger[touch.other]:
            root[touch.one if is_finger[touch.one] else touch.other] = touch
    alike = [t for t in touches if is_finger[t.one] == is_finger[t.other]]
    return [*root.values(), *(t for t in alike if not (t.one in root and t.other in root))]


def _of_one_label(body: Indices) -> list[tuple[int, int]]:
    first: dict[int, int] = {}
    return [
        (first.setdefault(own, item), item) for item, own in enumerate(body.tolist()) if own != NONE
    ]


def _without_loose_ends(
    rigid: list[tuple[int, int]], hinges: list[_Touch], moored: Mask, floating: Mask
) -> tuple[Indices, list[_Touch]]:
    """A piece with one hinge and no mooring would swing freely, so it belongs to its neighbour."""
    while True:
        group = groups(len(moored), np.array(rigid, dtype=int).reshape(-1, 2))
        hinges = [hinge for hinge in hinges if group[hinge.one] != group[hinge.other]]
        count = Counter(group[item] for hinge in hinges for item in hinge[:2])
        loose = {own for own, number in count.items() if number == 1} - set(group[moored])
        if not loose:
            break
        rigid = rigid + [(h.one, h.other) for h in hinges if {group[h.one], group[h.other]} & loose]
    body = np.full(len(group), NONE)
    body[floating] = np.unique(group[floating], return_inverse=True)[1]
    return body, hinges


def _roots_on_quays(
    touches: list[_Touch], pontoons: Pontoons, body: Indices, afloat: list[_Touch]
) -> list[_Touch]:
    """Where each finger meets its quay, unless it belongs to a floating pontoon."""
    walkways = set(body[pontoons.floating & (pontoons.kind != "finger")])
    linked = {body[item] for t in afloat for item in t[:2] if body[t.one] != body[t.other]}
    by_body = defaultdict(list)
    for touch in touches:
        if not pontoons.floating[touch.other] and body[touch.one] not in walkways | linked:
            by_body[body[touch.one]].append(touch)
    return [max(own, key=lambda touch: touch.extent) for own in by_body.values()]
