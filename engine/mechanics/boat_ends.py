"""How a boat's load divides between its two ends, and where each share goes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Mask, cross, dot, picked, sum_by
from ..marina.berths import STERN_TO
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from .loads import Loads


class BodyLoads(NamedTuple):
    """By (wind, body): sums over the forces F at arms r from the body's centre, as drawn."""

    force: Array  # Σ F [N]
    moment: Array  # Σ r × F [N·m]
    stretch: Array  # Σ r · F [N·m]


def end_load(force: Array, towards_end: Array) -> Array:
    """The load [N] on the lines at one end of a boat. `towards_end` is a unit vector along it.

    Each end takes half of the cross force. Lines only pull, so the along force
    goes to the end that the boat is pushed away from.
    """
    load = force / 2
    half_along = np.abs(dot(load, towards_end))
    for axis in (0, 1):  # numpy is slow along a short axis
        load[..., axis] -= half_along * towards_end[..., axis]
    return load


def bow_line_loads(marina: Marina, force: Array) -> Array:
    """(wind, line, 2): the horizontal load [N] that each bow line delivers."""
    lines = marina.bow_lines
    outward = marina.berths.lie.axis[lines.berth]
    return end_load(
        force.take(lines.berth, axis=1), np.where(lines.outer[:, None], outward, -outward)
    )


def bow_line_slope(marina: Marina, levels: Array) -> Array:
    """(case, line): rise over span, the line being straight. It is level to a buoy or pile."""
    lines = marina.bow_lines
    return np.where(lines.to_bed, (lines.depth + levels[:, None]) / lines.reach, 0.0)


def body_loads(marina: Marina, loads: Loads, boats: Mask) -> BodyLoads:
    """The wind and current on each floating body, with the shares that the chosen boats add."""
    berths, pontoons, buoys, lines = marina.berths, marina.pontoons, marina.buoys, marina.bow_lines
    on_boats = loads.boats
    stern_to, on_buoy = (berths.mooring == STERN_TO)[:, None], berths.buoy != NONE
    boat_point = np.where(stern_to, berths.inner_end(), berths.lie.centre)
    boat_point[on_buoy] = buoys.position[berths.buoy[on_buoy]]
    holder = np.where(
        on_buoy,
        picked(buoys.body, berths.buoy, NONE),
        picked(pontoons.body, berths.pontoon(), NONE),
    )
    holder = np.where(boats, holder, NONE)
    sources = (
        (holder, boat_point, np.where(stern_to, end_load(on_boats, -berths.lie.axis), on_boats)),
        (
            picked(buoys.body, np.where(boats[lines.berth], lines.buoy, NONE), NONE),
            lines.finish,
            bow_line_loads(marina, on_boats),
        ),
        (pontoons.body, pontoons.centroid, loads.pontoons),
        (buoys.body, buoys.position, loads.buoys),
    )
    body = np.concatenate([source[0] for source in sources])
    afloat = body != NONE
    point = np.concatenate([source[1] for source in sources])[afloat]
    force = np.concatenate([source[2] for source in sources], axis=1)[:, afloat]
    body, centres = body[afloat], marina.body_centre
    arm = point - centres[body]
    # A boat that moves with its pontoon passes on the wind's moment about its middle too.
    rider = np.where(stern_to[:, 0], NONE, holder)
    return BodyLoads(
        force=sum_by(body, force, len(centres)),
        moment=sum_by(body, cross(arm, force), len(centres))
        + sum_by(rider, cross(loads.wind_arm, loads.wind), len(centres)),
        stretch=sum_by(body, dot(arm, force), len(centres))
        + sum_by(rider, dot(loads.wind_arm, loads.wind), len(centres)),
    )
