"""Berths: water under the keel."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, Mask, norm
from ..geometry import Rectangles
from ..language import tr
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..mechanics.cases import water_levels
from ..memo import remembered
from ..plan.survey import Survey
from ..site.depths import DepthModel
from .berth_space import Drawn
from .buoys import SwingCircles
from .check import Check, Term
from .pontoons import DEPTH_SPACING
from .shoals import least_readings
from .waves import wave_heights

_BATCH = 200  # berths; a register's swing circles together would take gigabytes
_INSET = 0.1  # m; a survey that stops at the quay's face still covers the berth against it


def least_berth_depths(marina: Marina, circles: SwingCircles) -> Array:
    """[m] below the datum, under each berth or swing circle. NaN if any part is not surveyed."""
    space = marina.berths.space
    centre, length, width = space.centre.copy(), space.length - 2 * _INSET, space.width - 2 * _INSET
    reach = np.full(len(length), np.inf)
    swept = np.isfinite(circles.radius)
    swinging = circles.berth[swept]
    centre[swinging], reach[swinging] = circles.centre[swept], circles.radius[swept]
    length[swinging] = width[swinging] = 2 * reach[swinging]
    areas = Rectangles(centre, space.axis, length, width)
    least = _least_depths(marina.depths, marina.survey, areas, reach)
    if marina.survey is None and not marina.depths.areas:
        least = np.where(np.isnan(own := _typed_depths(marina)), least, own)
    return np.where(np.isin(np.arange(len(least)), circles.berth[~swept]), np.nan, least)


def _typed_depths(marina: Marina) -> Array:
    """By berth: the least depth_m of a swing mooring's anchors, which stands for its circle."""
    legs, at_buoy = marina.legs, np.full(len(marina.buoys.items) + 1, np.nan)
    to_a_buoy = legs.buoy != NONE
    typed = marina.blocks.items.numbers("depth_m")[legs.block[to_a_buoy]]
    np.fmin.at(at_buoy, legs.buoy[to_a_buoy], typed)
    return at_buoy[marina.berths.buoy]  # NONE finds the spare place at the end


@remembered
def _least_depths(
    depths: DepthModel, survey: Survey | None, areas: Rectangles, reach: Array
) -> Array:
    """Under each rectangle, within its reach of the centre."""

    def in_reach(points: Array, owner: Indices) -> Mask:
        return ~(norm(points - areas.centre[owner]) > reach[owner] + 1e-6)

    is_level = survey is None and not depths.areas  # the land has a check of its own
    on_grid = depths.least_at(areas.centre)
    for first in range(0, 0 if is_level else len(on_grid), _BATCH):
        points, owner = areas[np.arange(first, min(first + _BATCH, len(on_grid)))].grid(
            DEPTH_SPACING
        )
        inside = in_reach(points, first + owner)
        with np.errstate(invalid="ignore"):
            np.minimum.at(on_grid, first + owner[inside], depths.least_at(points[inside]))
    return np.minimum(on_grid, least_readings(depths, survey, areas, in_reach))


def check_berth_depth(situation: Drawn, depth: Array) -> Check:
    marina, settings = situation.marina, situation.settings
    low, draught = float(water_levels(settings)[0]), marina.boats.draught
    waves = wave_heights(marina)
    wave = np.nan_to_num(np.fmax(waves.five_years, waves.fifty_years))
    wave[list(waves.faults)] = np.nan
    clearance = np.maximum(settings["berth.clearance"], settings["berth.clearance_ratio"] * draught)
    needed = draught + wave / 2 + clearance
    return Check(
        "depth",
        "berths",
        np.arange(len(depth)),
        demand=needed,
        capacity=depth + low,
        unit="m",
        formula="sf = (D + z) / (T + Hs/2 + c)",
        terms=lambda: (
            Term("D", tr("Least depth"), "m", depth),
            Term("z", tr("Low water"), "m", low),
            Term("T", tr("Draught"), "m", draught),
            Term("Hs", tr("Wave height"), "m", wave),
            Term("c", tr("Clearance under the keel"), "m", clearance),
        ),
        needs_loads=False,
        level=low,
        missing=tr(
            "The depth under it, its draught or its waves are not known. "
            "Extend the survey, or fill in what is missing."
        ),
        advice=lambda berth: tr(
            "It needs {more:.2f} m more water. Dredge, or give it a boat of less draught.",
            more=float(needed[berth] - depth[berth] - low),
        ),
    )
