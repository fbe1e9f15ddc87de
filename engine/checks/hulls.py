"""Boats on their lines: how far each swings and turns, and how near it comes to a deck."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, cross, dot, max_by, norm
from ..language import tr
from ..marina.berths import SWING
from ..notes import WARNING, Note
from .check import Check, Situation
from .pontoons import GREATEST_YAW

_TOUCH = 10.0  # N on a fender


def bow_swing(situation: Situation) -> Array:
    """(case, berth): how far [m] the bow moves across its berth. NaN on a swing mooring."""
    marina, pose = situation.marina, situation.response.settled.together.boat_pose
    hull, berths = marina.rig.hull, marina.berths
    ahead = dot(berths.bow, hull.axis) * hull.length / 2
    swing = np.abs(cross(hull.axis, pose) + ahead * np.sin(pose[..., 2]))
    return np.where((berths.mooring == SWING) | ~berths.items.sound(), np.nan, swing)


def hull_gaps(situation: Situation) -> Array:
    """(case, berth): the least gap [m] from the hull to a deck. NaN where none is near."""
    rig, berths = situation.marina.rig, situation.marina.berths
    settled = situation.response.settled.together.fender_gap
    gap = np.where(rig.on_lines[rig.contacts.berth], settled, rig.contacts.gap)
    least = -max_by(rig.contacts.berth, -gap, len(berths.items))
    is_near = np.isin(np.arange(len(berths.items)), rig.contacts.berth) & (berths.mooring != SWING)
    return np.where(is_near & berths.items.sound(), least + 0.0, np.nan)


def check_hulls(situation: Situation) -> Check:
    """Its loads are those of its drawn heading, which mean nothing once it has turned far."""
    berth = np.flatnonzero(situation.marina.rig.on_lines)
    return Check(
        "yaw",
        "berths",
        berth,
        demand=np.degrees(np.abs(situation.response.settled.together.boat_pose[:, berth, 2])),
        capacity=np.full(len(berth), GREATEST_YAW),
        unit="°",
        gate=True,
        advice=lambda _: tr(
            "Its lines do not hold it on its heading. Give it lines at both ends, or less slack."
        ),
    )


def leaning_boats(situation: Situation) -> Indices:
    """The berths with a bow line, whose hull presses on a deck and so relieves that line."""
    pressing = np.flatnonzero(_greatest_pushes(situation) > _TOUCH)
    return np.intersect1d(pressing, situation.marina.bow_lines.berth)


def _greatest_pushes(situation: Situation) -> Array:
    """[N] by berth."""
    marina, force = situation.marina, norm(situation.response.settled.together.fender_push)
    by_case = max_by(marina.rig.contacts.berth, np.nan_to_num(force), len(marina.berths.items))
    return by_case.max(axis=0)


def contact_notes(situation: Situation) -> list[Note]:
    items, greatest = situation.marina.berths.items, _greatest_pushes(situation)
    text = tr(
        "the hull reaches a deck or a quay, and presses on it with up to {force:.1f} kN. "
        "Fit fenders, or give the boat a longer berth or less slack. That push "
        "relieves its lines, so its anchors may pull much harder once it is held off.",
        force=float(greatest.max(initial=0) / 1e3),
    )
    return items.note(WARNING, greatest > _TOUCH, text)
