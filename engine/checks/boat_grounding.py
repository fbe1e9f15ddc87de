"""Berths: a boat must not be carried out of its berth onto a shoal."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array, Indices, displacement, dot, left_of, picked
from .check import Check, Situation
from .grounding import depths_off_quays, grounding_check

# The keel, and the sides of the middle half of the hull. Its ends are taken as fine.
_ALONG = [*np.linspace(-1, 1, 11), -0.5, 0, 0.5, -0.5, 0, 0.5]
_ACROSS = [0.0] * 11 + [1.0] * 3 + [-1.0] * 3
_STAGES = np.array([1 / 3, 2 / 3, 1])  # of its furthest move, at which the depth is read


def check_boat_grounding(situation: Situation) -> Check:
    """Only the boats that leave their berths over surveyed water are listed."""
    marina, low = situation.marina, float(situation.cases.levels.min())
    least = np.full(len(marina.berths.items), np.nan)
    if marina.survey is not None or marina.depths.areas:
        points, owner = _swept_points(situation)
        depths = depths_off_quays(marina, points, marina.boats.draught[owner], low)
        np.fmin.at(least, owner, depths)
    berth = np.flatnonzero(np.isfinite(least + marina.boats.draught))
    check = grounding_check("berths", berth, least[berth], marina.boats.draught[berth], low)
    return replace(check, gate=True)


def _swept_points(situation: Situation) -> tuple[Array, Indices]:
    """Where each hull goes outside its berth at low water, ahead, astern and to either side."""
    marina, at_low = situation.marina, situation.cases.levels == situation.cases.levels.min()
    pontoons, deck, on_lines = marina.pontoons, marina.berths.pontoon(), marina.rig.on_lines
    berth = np.flatnonzero(on_lines | picked(pontoons.floating, deck, False))
    hull, rides = marina.rig.hull[berth], ~on_lines[berth]
    pose = situation.response.settled.together.boat_pose[at_low][:, berth]
    centre, body = hull.centre.copy(), pontoons.body[deck[berth[rides]]]
    pose[:, rides], centre[rides] = (
        situation.response.pose[at_low][:, body],
        marina.body_centre[body],
    )

    drawn, pose = hull.points(_ALONG, _ACROSS), np.nan_to_num(pose)[:, :, None]
    arm = drawn - centre[:, None]
    move = displacement(arm, pose)
    along, across = (dot(move, way[:, None]) for way in (hull.axis, left_of(hull.axis)))
    cases = np.array([along.argmax(0), along.argmin(0), across.argmax(0), across.argmin(0)])
    furthest = np.take_along_axis(move, cases[..., None], axis=0)
    points = drawn + np.multiply.outer(_STAGES, furthest)
    owner = np.broadcast_to(berth[:, None], points.shape[:-1]).ravel()
    points, space = points.reshape(-1, 2), marina.berths.space[owner]
    along, across = np.abs(space.to_own_axes(points)).T
    outside = (2 * along > space.length) | (2 * across > space.width)
    return points[outside], owner[outside]
