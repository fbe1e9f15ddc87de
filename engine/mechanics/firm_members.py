"""The members that hold a body alike in every direction: piles and hinges."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices
from ..network import FIXED, Points, springs
from .assembly import Assembly
from .piles import pile_stiffness
from .places import Places

PILES, HINGES = "piles", "hinges"  # the kinds of member
_HINGE_STIFFNESS = 1e7  # N/m, or 1 mm under 10 kN; our own judgement


def add_piles(assembly: Assembly, places: Places) -> None:
    piles = places.marina.piles
    part = places.body_part(piles.body)
    members = springs(
        Points.at(part, piles.position), FIXED, pile_stiffness(piles, places.levels).T
    )
    chosen = np.tile(part != FIXED, 2)
    assembly.add(PILES, np.flatnonzero(chosen), members.take(chosen))


def add_hinges(assembly: Assembly, places: Places) -> None:
    joints = places.marina.joints
    base, part = places.body_part(places.marina.pontoons.body[joints.pontoons]).T
    members = springs(Points.at(part, joints.point), base, _HINGE_STIFFNESS)
    chosen = np.tile(part != FIXED, 2)
    assembly.add(HINGES, np.flatnonzero(chosen), members.take(chosen))


def spring_tensions(pull: Array) -> Array:
    """(case, member), from (case, thing, 2) pulls: a spring's base lies far along its axis."""
    return -np.hstack([pull[..., 0], pull[..., 1]])


def spring_pulls(assembly: Assembly, kind: str, pull: Array, things: Indices) -> Array:
    """(case, thing, 2) on the base of each pile or hinge, from the solver's pulls."""
    along_x, along_y = np.split(assembly.read(kind, pull[:2], 2 * len(things)), 2, axis=1)
    return along_x + along_y
