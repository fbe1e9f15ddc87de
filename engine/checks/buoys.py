"""Buoys: reserve buoyancy, and room for their boats to swing."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import GRAVITY, Array, Indices, max_by, norm, sum_by
from ..geometry import Paths, close_pairs
from ..language import tr
from ..marina.pontoons import NONE
from ..mechanics.cases import water_levels
from .check import Check, Situation, Term


@dataclass(frozen=True, eq=False)
class SwingCircles:
    """The water that each boat on a swing mooring can sweep."""

    berth: Indices
    centre: Array
    radius: Array  # m; NaN where its chain's length is unknown


def swing_circles(situation: Situation) -> SwingCircles:
    """On one chain, round the block with the chain pulled straight at low water.

    On several, round the buoy as drawn, by the farthest that it moves.
    """
    marina, response = situation.marina, situation.response
    legs, buoys = marina.legs, marina.buoys
    count = len(buoys.items)
    rise = (
        (marina.least_block_depths() - marina.blocks.ring)[legs.block]
        + water_levels(situation.settings)[0]
    ).clip(0)
    scope = np.sqrt(np.maximum(response.leg_length**2 - rise**2, 0))
    # A tether lets its buoy go further than its length.
    stretched = norm(response.settled.together.hanging_reach[:, : len(rise)]).max(axis=0)
    scope = np.where(
        response.lengths.hanging.is_typed[: len(rise)], np.maximum(scope, stretched), scope
    )
    single = np.isin(np.arange(count), legs.buoy[legs.swings])
    block = sum_by(legs.buoy, marina.blocks.position[legs.block][None], count)[0]
    drift = norm(response.pose[:, buoys.body, :2]).max(axis=0)
    centre = np.where(single[:, None], block, buoys.position)
    range_of_buoy = np.where(single, max_by(legs.buoy, scope[None], count)[0], drift)
    range_of_buoy[list(marina.findings.unknown_loads["buoys"])] = np.nan
    berth = np.flatnonzero(marina.berths.buoy != NONE)
    buoy = marina.berths.buoy[berth]
    boat = situation.settings["buoy.pennant"] + marina.boats.hull.length[berth]
    return SwingCircles(berth, centre[buoy], range_of_buoy[buoy] + boat)


def check_buoys(situation: Situation, circles: SwingCircles) -> list[Check]:
    return [check_buoyancy(situation), _swing_room(situation, circles)]


def check_buoyancy(situation: Situation) -> Check:
    marina, settings = situation.marina, situation.settings
    buoys = marina.buoys
    pull = sum_by(marina.legs.buoy, situation.response.legs.top_vertical, len(buoys.items))
    reserve = (settings["water.density"] * buoys.volume - buoys.mass) * GRAVITY
    return Check(
        "buoyancy",
        "buoys",
        np.arange(len(buoys.items)),
        demand=pull / 1e3,
        capacity=reserve / 1e3,
        unit="kN",
        required=settings["buoy.required"],
        formula="B = (ρ·Vol − m)·g\nsf = B / V",
        terms=lambda: (
            Term("Vol", tr("Volume"), "m³", buoys.volume),
            Term("m", tr("Mass in air"), "kg", buoys.mass),
            Term("ρ", tr("Water density"), "kg/m³", settings["water.density"]),
            Term("B", tr("Reserve buoyancy"), "kN", reserve / 1e3),
            Term("V", tr("Downward pull of the chains"), "kN", pull / 1e3),
        ),
        missing=tr("Its buoyancy is not known. Fill in volume_m3 and mass_kg."),
        advice=lambda _: tr("Its chain pulls it under. Use a larger buoy, or a longer chain."),
    )


def _swing_room(situation: Situation, circles: SwingCircles) -> Check:
    """The radius against the distance to the nearest structure, pile, buoy, boat or circle."""
    marina = situation.marina
    radius, centre = circles.radius, circles.centre
    # A circle of unknown size is at least its boat's length, and may be any amount more.
    searched = 2 * np.nan_to_num(radius)
    moored = np.flatnonzero((marina.berths.buoy == NONE) & (len(radius) > 0))
    outlines = Paths([marina.berths.items.parts[berth].vertices for berth in moored])
    room = np.minimum.reduce(
        [
            searched,
            marina.pontoons.near(centre, searched).distances(len(radius)),
            outlines.near(centre, searched).distances(len(radius)),
        ]
    )
    piles = marina.piles
    circle, pile = close_pairs(centre, piles.position, searched)
    clear = norm(centre[circle] - piles.position[pile]) - piles.radius[pile]
    with np.errstate(invalid="ignore"):
        np.minimum.at(room, circle, clear)
    buoys = marina.buoys
    circle, buoy = close_pairs(centre, buoys.position, searched)
    boatless = ~np.isin(buoy, marina.berths.buoy)  # the others have circles of their own
    np.minimum.at(room, circle[boatless], norm(centre[circle] - buoys.position[buoy])[boatless])
    one, other = close_pairs(centre, centre, searched / 2 + searched.max(initial=0))
    one, other = one[one != other], other[one != other]
    with np.errstate(invalid="ignore"):
        np.minimum.at(room, one, norm(centre[one] - centre[other]) - radius[other])
    return Check(
        "swing_room",
        "berths",
        circles.berth,
        demand=radius,
        capacity=room,
        unit="m",
        formula="sf = d / r",
        terms=lambda: (
            Term("r", tr("Swing radius"), "m", radius),
            Term("d", tr("Clear distance from the centre"), "m", room),
        ),
        gate=True,
        missing=tr("Its swing circle, or a neighbour's, is unknown. Mend that buoy's chain."),
        advice=lambda _: tr(
            "Its swing circle overlaps another, or a structure. Move it, or shorten its chain."
        ),
    )
