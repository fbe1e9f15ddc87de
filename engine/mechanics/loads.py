"""Wind, current and the waves' drift on every boat, pontoon and buoy, for each wind direction."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Callable

import numpy as np

from ..arrays import Array, Indices, Mask, cross, dot, left_of, norm, towards, unit
from ..marina.berths import SWING
from ..marina.marina import Marina
from ..memo import remembered
from ..plan.settings import Settings
from ..site.design_wind import DesignWind
from . import windage
from .shielding import shielding_factors
from .wave_loads import boat_wave_loads, float_wave_loads


@dataclass(frozen=True, eq=False)
class Loads:
    """Forces [N] as (wind, item, 2) vectors in the plan's frame."""

    open_wind: Array  # on each boat, were it alone
    wind_arm: Array  # m from amidships to where that acts
    shielding: Array  # (wind, boat)
    current: Array  # on each boat
    open_drift: Array  # of the waves on each boat, were it alone
    pontoons: Array  # wind, current and drift on the pontoon itself
    buoys: Array  # and on the buoy itself

    @property
    def wind(self) -> Array:
        return self.open_wind * self.shielding[..., None]

    @cached_property
    def boats(self) -> Array:
        return (self.open_wind + self.open_drift) * self.shielding[..., None] + self.current

    @cached_property
    def lone_boats(self) -> Array:
        """For a boat's own lines and fittings, since the next berth may be empty."""
        return self.open_wind + self.open_drift + self.current

    def with_berths(self, winds: Indices, occupied: Mask, shielding: Array) -> Loads:
        """In some of the winds, each with its own row of `occupied` and of `shielding`."""
        chosen = Loads(*(getattr(self, field.name)[winds] for field in fields(self)))
        on_boats = {
            name: np.where(occupied[..., None], getattr(chosen, name), 0.0)
            for name in ("open_wind", "current", "open_drift")
        }
        return replace(chosen, **on_boats, shielding=shielding)


def boat_shielding(
    marina: Marina, directions: Array, settings: Settings, occupied: Mask | bool = True
) -> Array:
    """(wind, boat). It does not depend on the speed, so a search over speeds can keep it."""
    boats = marina.boats
    from_map = remembered(shielding_factors)(
        boats.hull,
        boats.height,
        boats.sound & occupied & (marina.berths.mooring != SWING),
        -towards(directions),
        settings["shield.one"],
        settings["shield.many"],
        settings["shield.reach"],
    )
    return np.where(np.isnan(boats.shield), from_map, boats.shield)


def compute_loads(marina: Marina, wind: DesignWind, shielding: Array, settings: Settings) -> Loads:
    downwind = -towards(wind.directions)[:, None]
    set_from = settings["current.direction"]
    downstream = (
        downwind if set_from is None else np.broadcast_to(-towards(set_from), downwind.shape)
    )
    air = windage.drag_pressure(wind.speeds)[:, None]
    water = windage.current_pressure(settings["current.speed"], settings["water.density"])

    boats, pontoons, buoys = marina.boats, marina.pontoons, marina.buoys
    swings = (marina.berths.mooring == SWING)[:, None]
    bow = np.where(swings, -downwind, marina.berths.bow)
    hull_cc = np.array([settings["current.cc_long"], settings["current.cc_side"]])
    # With no current, an unknown draught must not make the load unknown.
    wet = _areas(boats.hull.width, boats.hull.length, boats.draught if water else 0.0) * hull_cc
    off_bow = np.arccos(dot(-downwind, bow).clip(-1, 1))
    # Blendermann (1994), second-hand: the wind's centre moves towards the end that it meets first.
    ahead = settings["wind.centre"] * boats.hull.length * (np.pi / 2 - off_bow)
    sheer = np.radians(settings["swing.sheer"]) * swings

    def blown(heading: Array) -> Array:
        return _in_plan(
            _wind_on_boats(marina, wind, _in_axes(downwind, heading), settings), heading
        )

    deck = pontoons.extent
    dry_deck = _areas(deck.width, deck.length, pontoons.freeboard) * settings["pontoon.cd"]
    wet_deck = _areas(deck.width, deck.length, pontoons.draught)
    drift = float_wave_loads(marina, wind.directions, settings).drift_force
    deck_drift, buoy_drift = np.split(drift, [len(pontoons.items)], axis=1)
    return Loads(
        open_wind=_sheered(blown, bow, sheer),
        wind_arm=bow * np.where(swings, 0.0, ahead[..., None]),
        shielding=shielding,
        current=_sheered(lambda heading: _resolved(water, wet, downstream, heading), bow, sheer),
        open_drift=boat_wave_loads(marina, wind.directions, settings).drift_force,
        pontoons=_resolved(air, dry_deck, downwind, deck.axis)
        + _resolved(water, wet_deck, downstream, deck.axis)
        + deck_drift,
        buoys=(air * buoys.wind_area)[..., None] * downwind
        + (water * buoys.wet_area)[:, None] * downstream
        + buoy_drift,
    )


def _sheered(force_at: Callable[[Array], Array], bow: Array, sheer: Array) -> Array:
    """A boat that sheers to and fro pulls the same way on average, as hard as at either extreme."""
    force = force_at(bow)
    if not sheer.any():
        return force
    turned = [bow * np.cos(sheer) + side * left_of(bow) * np.sin(sheer) for side in (1, -1)]
    greatest = np.max([norm(force), *(norm(force_at(heading)) for heading in turned)], axis=0)
    return np.where(sheer > 0, unit(force) * greatest[..., None], force)


def _wind_on_boats(marina: Marina, wind: DesignWind, flow: Array, settings: Settings) -> Array:
    boats, speed = marina.boats, wind.speeds[:, None]
    areas = _areas(boats.hull.width, boats.hull.length, boats.height)
    model = settings["wind.model"]
    if model == "pressure":
        return windage.resolved_force(wind.pressures[:, None], areas, flow)
    if model == "projected":
        return windage.projected_force(speed, areas, flow)
    if model == "nichol":
        off_bow = np.degrees(np.arccos((-flow[..., 0]).clip(-1, 1)))
        factor = windage.nichol_direction_factor(settings["wind.nichol_d"], off_bow)
        return windage.nichol_force(speed, areas[:, 0], factor, flow)
    drag = np.stack([boats.cd_long, boats.cd_side], axis=-1)
    return windage.resolved_force(windage.drag_pressure(speed), areas * drag, flow)


def _areas(width: Array, length: Array, height: Array | float) -> Array:
    return np.stack([width * height, length * height], axis=-1)


def _resolved(pressure: Array | float, areas: Array, direction: Array, axis: Array) -> Array:
    return _in_plan(windage.resolved_force(pressure, areas, _in_axes(direction, axis)), axis)


def _in_axes(vectors: Array, axis: Array) -> Array:
    return np.stack([dot(axis, vectors), cross(axis, vectors)], axis=-1)


def _in_plan(components: Array, axis: Array) -> Array:
    return axis * components[..., :1] + left_of(axis) * components[..., 1:]
