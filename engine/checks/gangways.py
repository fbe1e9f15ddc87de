"""Gangways: how steep each gets, and how far its rollers run. They carry no mooring load."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, cross, displacement, dot, picked
from ..geometry import least_of_each
from ..language import tr
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..mechanics.cases import water_levels
from ..notes import WARNING, Note
from .check import Check, Situation, Term


def _landings(marina: Marina, snap: float) -> tuple[Indices, Array, Indices]:
    """The gangways, their (n, 2, 2) ends, and the (n, 2) decks that those rest on, or NONE."""
    pontoons = marina.pontoons
    gangway = np.flatnonzero(pontoons.gangway)
    ends = pontoons.extent[gangway].points([-1, 1], [0, 0])
    met = pontoons.decks_near(ends.reshape(-1, 2), snap)
    met = met[least_of_each(met.seeker, met.distance)]
    decks = np.full(2 * len(gangway), NONE)
    decks[met.seeker] = met.owner
    return gangway, ends, decks.reshape(-1, 2)


def _rises(marina: Marina, decks: Indices, levels: Array) -> Array:
    """(level, gangway) [m] between the two ends. A quay's level is never assumed."""
    pontoons = marina.pontoons
    level = np.where(pontoons.floating, pontoons.freeboard, pontoons.items.numbers("freeboard"))
    floats = picked(pontoons.floating, decks, False)
    heights = picked(level, decks, np.nan) + floats * levels[:, None, None]
    return np.abs(heights[..., 1] - heights[..., 0])


def _run(length: Array, rise: Array) -> Array:
    return np.sqrt(np.maximum(length**2 - rise**2, (length / 1000) ** 2))


def check_gangways(situation: Situation) -> Check:
    """Its drawn length is taken as its real one. It is steepest at low water, as a rule."""
    marina, settings = situation.marina, situation.settings
    gangway, _, decks = _landings(marina, settings["snap"])
    length, limit = marina.pontoons.extent.length[gangway], settings["gangway.slope"]
    rise = _rises(marina, decks, water_levels(settings)).max(axis=0)
    return Check(
        "gangway_slope",
        "pontoons",
        gangway,
        demand=rise / _run(length, rise),
        capacity=np.full(len(gangway), 1 / limit),
        unit="",
        formula="s = h / √(L² − h²)\nsf = 1 / (n·s)",
        terms=lambda: (
            Term("L", tr("Length"), "m", length),
            Term("h", tr("Greatest difference in level between its ends"), "m", rise),
            Term("s", tr("Slope"), "", rise / _run(length, rise)),
            Term("n", tr("Steepest gangway, as 1 in"), "", limit),
        ),
        needs_loads=False,
        missing=tr(
            "The level of one of its ends is not known. Rest each end on a pontoon, "
            "or on a quay or land that has a freeboard."
        ),
        advice=lambda entry: tr(
            "It is too steep. It must be {length:.1f} m long.",
            length=float(np.ceil(rise[entry] * np.hypot(1, limit) * 10) / 10),
        ),
    )


def roller_travel(situation: Situation) -> Array:
    """[m] by pontoon, from end to end of the rollers' run under tide and wind; else NaN."""
    marina, pontoons = situation.marina, situation.marina.pontoons
    gangway, _, decks = _landings(marina, situation.settings["snap"])
    in_calm = _run(pontoons.extent.length[gangway], _rises(marina, decks, situation.cases.levels))
    parting = dot(_shifts(situation), pontoons.extent.axis[gangway])
    travel = np.full(len(pontoons.items), np.nan)
    travel[gangway] = np.ptp(np.concatenate([in_calm, in_calm - parting]), axis=0)
    return travel


def gangway_notes(situation: Situation) -> list[Note]:
    pontoons = situation.marina.pontoons
    aside = np.zeros(len(pontoons.items))
    shifts = cross(pontoons.extent.axis[pontoons.gangway], _shifts(situation))
    aside[pontoons.gangway] = np.abs(np.nan_to_num(shifts)).max(axis=0)
    is_far = pontoons.gangway & (aside > pontoons.extent.width)
    text = tr(
        "its deck moves sideways under it by up to {aside:.1f} m, which is more than its width. "
        "Give it a swivel or a landing that allows this, or hold the pontoon more closely.",
        aside=float(aside[is_far].max(initial=0)),
    )
    return pontoons.items.note(WARNING, is_far, text)


def _shifts(situation: Situation) -> Array:
    """(case, gangway, 2) [m]: how the deck under its second end moves from that under its first."""
    pontoons = situation.marina.pontoons
    gangway, ends, decks = _landings(situation.marina, situation.settings["snap"])
    body = picked(pontoons.body, decks, NONE)
    shifts = np.zeros((len(situation.cases), len(gangway), 2))
    for own, end in zip(*np.nonzero(body != NONE)):
        pose = situation.response.pose[:, body[own, end]]
        arm = ends[own, end] - pontoons.body_centre[body[own, end]]
        moved = displacement(arm, pose)
        shifts[:, own] += moved if end else -moved
    return shifts
