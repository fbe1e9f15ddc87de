"""What the waves do to each pontoon, buoy and boat, for each wind direction."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array, Indices, left_of, towards, turned
from ..geometry import Rectangles
from ..marina.berths import SWING
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..marina.seas import Sea
from ..plan.settings import Settings
from ..site.waves import drift_force, free_motion, free_rise, peak_force

_ROUNDING = 1e-6  # degrees

Width = Callable[[Array], Array]  # [m] by (wind, item), for the waves' headings


class WaveLoads(NamedTuple):
    """By (wind, item); 0 where no waves go with the wind.

    Of several areas, that with the most drift gives the heading. Each size is the greatest of any.
    """

    area: Indices  # that with the most drift, or NONE
    heading: Array  # (wind, item, 2) unit vectors, the way that the waves travel
    width: Array  # m, as they see it
    drift: Array  # N
    peak: Array  # N, were it held still in the greatest wave
    motion: Array  # m to each side, were it free
    rise: Array  # m up and down

    @property
    def drift_force(self) -> Array:
        return self.heading * self.drift[..., None]


def wave_loads(sea: Sea, winds: Array, settings: Settings, width: Width | None = None) -> WaveLoads:
    """For wind directions [degrees]. By default the waves see the outline as it is drawn."""
    shape, density = (len(winds), len(sea.depth)), settings["water.density"]
    found = WaveLoads(np.full(shape, NONE), np.zeros((*shape, 2)), *np.zeros((5, *shape)))
    for area in np.flatnonzero(sea.height.any(axis=1)).tolist():
        source = (
            winds if np.isnan(sea.direction[area]) else np.full(len(winds), sea.direction[area])
        )
        apart = np.abs((winds - source + 180) % 360 - 180)
        height = sea.height[area] * (apart <= settings["waves.spread"] + _ROUNDING)[:, None]
        heading = np.broadcast_to(-towards(source)[:, None], found.heading.shape)
        seen = np.broadcast_to(width(heading) if width else seen_width(sea.outline, heading), shape)
        number = sea.number[area]
        drift = seen * drift_force(height, number, sea.depth, density)
        governs = drift > found.drift
        found.area[governs], found.heading[governs] = area, heading[governs]
        found.width[governs] = seen[governs]
        for greatest, own in (
            (found.drift, drift),
            (found.peak, seen * peak_force(height, number, sea.depth, sea.draught, density)),
            (found.motion, free_motion(height, number, sea.depth)),
            (found.rise, free_rise(height)),
        ):
            np.fmax(greatest, own, out=greatest)
    return found


def seen_width(outline: Rectangles, heading: Array) -> Array:
    return 2 * outline.half_extent(left_of(heading))


def boat_wave_loads(marina: Marina, winds: Array, settings: Settings) -> WaveLoads:
    """With no shelter. A swinging boat lies to the wind, and sheers to either side of it."""
    hull, swings = marina.boats.hull, (marina.berths.mooring == SWING)[:, None]

    def width(heading: Array) -> Array:
        sheer, upwind = np.radians(settings["swing.sheer"]), towards(winds)[:, None]
        axes = (np.where(swings, turned(upwind, s * sheer), hull.axis) for s in (-1, 0, 1))
        return np.max([seen_width(replace(hull, axis=axis), heading) for axis in axes], axis=0)

    return wave_loads(marina.seas.berths, winds, settings, width)


def float_wave_loads(marina: Marina, winds: Array, settings: Settings) -> WaveLoads:
    """On the pontoons, and then on the buoys, which are round."""
    pontoons, buoys = marina.seas.pontoons, marina.seas.buoys
    both = (
        wave_loads(pontoons, winds, settings),
        wave_loads(buoys, winds, settings, lambda _: buoys.outline.width),
    )
    return WaveLoads(*(np.concatenate(values, axis=1) for values in zip(*both)))


def float_bodies(marina: Marina) -> Indices:
    """The body of each item of `float_wave_loads`."""
    return np.concatenate([marina.pontoons.body, marina.buoys.body])
