"""Gangways: how steep each gets, and how far its rollers run. They carry no mooring load."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, dot, picked, turned
from ..geometry import least_of_each
from ..language import tr
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..mechanics.cases import water_levels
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
    gangway, ends, decks = _landings(marina, situation.settings["snap"])
    axis, length = pontoons.extent.axis[gangway], pontoons.extent.length[gangway]
    in_calm = _run(length, _rises(marina, decks, situation.cases.levels))
    body, parting = picked(pontoons.body, decks, NONE), np.zeros_like(in_calm)
    for own, end in zip(*np.nonzero(body != NONE)):
        pose = situation.response.pose[:, body[own, end]]
        arm = ends[own, end] - pontoons.body_centre[body[own, end]]
        moved = pose[:, :2] + turned(arm, pose[:, 2]) - arm
        parting[:, own] += dot(moved, axis[own]) * (1 if end else -1)
    travel = np.full(len(pontoons.items), np.nan)
    travel[gangway] = np.ptp(np.concatenate([in_calm, in_calm - parting]), axis=0)
    return travel
