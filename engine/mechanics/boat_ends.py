"""How a boat's load divides between its two ends, and where each share goes."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, cross, dot, sum_by
from ..marina.berths import STERN_TO
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from .equilibrium import BodyLoads
from .loads import Loads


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
    """(case, line): rise over span, the line being straight. It is level to a buoy."""
    lines = marina.bow_lines
    return np.where(lines.buoy == NONE, (lines.depth + levels[:, None]) / lines.reach, 0.0)


def body_loads(marina: Marina, loads: Loads) -> BodyLoads:
    """By (wind, body): everything that acts on each floating body, but for its chains."""
    berths, pontoons, buoys, lines = marina.berths, marina.pontoons, marina.buoys, marina.bow_lines
    on_boats = loads.boats
    stern_to = (berths.mooring == STERN_TO)[:, None]
    # The appended NONE is what an index of NONE finds.
    body_of_pontoon, body_of_buoy = np.append(pontoons.body, NONE), np.append(buoys.body, NONE)
    on_buoy = berths.buoy != NONE
    boat_point = np.where(stern_to, berths.inner_end(), berths.lie.centre)
    boat_point[on_buoy] = buoys.position[berths.buoy[on_buoy]]
    sources = (
        (
            np.where(on_buoy, body_of_buoy[berths.buoy], body_of_pontoon[berths.pontoon()]),
            boat_point,
            np.where(stern_to, end_load(on_boats, -berths.lie.axis), on_boats),
        ),
        (body_of_buoy[lines.buoy], lines.finish, bow_line_loads(marina, on_boats)),
        (pontoons.body, pontoons.centroid, loads.pontoons),
        (buoys.body, buoys.position, loads.buoys),
    )
    body = np.concatenate([source[0] for source in sources])
    afloat = body != NONE
    point = np.concatenate([source[1] for source in sources])[afloat]
    force = np.concatenate([source[2] for source in sources], axis=1)[:, afloat]
    body, centres = body[afloat], marina.body_centre
    arm = point - centres[body]
    return BodyLoads(
        force=sum_by(body, force, len(centres)),
        moment=sum_by(body, cross(arm, force), len(centres)),
        stretch=sum_by(body, dot(arm, force), len(centres)),
    )
