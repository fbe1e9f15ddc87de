"""How close the anchors must stand, from a rough estimate of the wind's force.

Solving a large marina for each trial would take minutes. Size has the last word, and the factors
here are our own judgement.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...arrays import GRAVITY, Array, cross, dot, towards
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...mechanics.windage import drag_pressure
from ...plan.catalog import typical_boat
from ...plan.settings import Settings
from ..sizing.products import block_types, casts_blocks
from .berths import Berth, boat_figure

_WIDEST, _CLOSEST = 15.0, 4.0  # m between chains along a side, or the blocks of a ground chain
_OF_THE_CRANE = 0.45  # of its limit; the rest is for the blocks that take more than their share
_CONCRETE_AFLOAT = 0.57  # of its weight in air
_AFTER_UPLIFT = 0.75  # of a block's friction, that is left once its chain lifts it
_SCREW_PULL = 35e3  # N, for which screws are spaced
_SHELTERED = 0.35  # of its full force, that a boat in a row takes on average from a beam wind
_EXPOSED_BOATS = 2  # on each dock, that nothing shelters
_EFFECTIVE = 0.25  # of a dock's chains, counted as pulling fully against any one wind
_GROUND_CHAIN_PULL = 3.2  # times the wind on the boats of one span, that a block takes
_DIRECTIONS = towards(np.arange(0.0, 180.0, 15.0))


@dataclass(frozen=True, eq=False)
class Weather:
    """The wind that the moorings are spaced for."""

    speed: float  # m/s, the strongest
    # By body, or NONE for the ground chains: how much closer than estimated the anchors must stand.
    closer: Mapping[int, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Spacing:
    pressure: float  # Pa of the strongest wind
    holding: float  # N that the heaviest block takes
    dock_force: Array  # N by body, of the wind from the worst direction
    closer: Mapping[int, float]

    def along_dock(self, body: int, side_length: float) -> float:
        """[m] between chains, on a body with that length [m] of sides to take them."""
        chains = self.dock_force[body] / (_EFFECTIVE * self.holding)
        return self._within_bounds(side_length / max(chains, 1.0), body)

    def along_ground_chain(self, loa: float, pitch: float) -> float:
        """[m] between blocks, ahead of boats of that length that lie `pitch` [m] apart."""
        area = boat_figure("beam", loa) * boat_figure("height", loa)
        boats = self.holding / max(_GROUND_CHAIN_PULL * self.pressure * np.nan_to_num(area), 1.0)
        return self._within_bounds(boats * pitch, NONE)

    def _within_bounds(self, metres: float, body: int) -> float:
        return float(max(min(metres, _WIDEST) / self.closer.get(body, 1.0), _CLOSEST))


def estimate_spacing(
    marina: Marina, berths: Sequence[Berth], weather: Weather, settings: Settings
) -> Spacing:
    """For the drawn boats and the new `berths`."""
    heaviest = min(block_types(marina.catalog)[-1].mass_t, settings["size.crane"])
    tonnes = (
        settings["size.crane"] * _OF_THE_CRANE
        if casts_blocks(marina.catalog, settings)
        else heaviest
    )
    weight = tonnes * 1e3 * GRAVITY * _CONCRETE_AFLOAT
    factor = settings["block.required"] * settings["block.resistance_factor"]
    factor *= settings["block.load_factor"]
    holding = weight * settings["block.friction"] * _AFTER_UPLIFT / factor
    if settings["layout.anchoring"] == "screws":
        holding = _SCREW_PULL
    pressure = float(drag_pressure(weather.speed))
    return Spacing(pressure, holding, pressure * _dock_areas(marina, berths), weather.closer)


def _dock_areas(marina: Marina, berths: Sequence[Berth]) -> Array:
    """[m²] by body, of its boats and decks as the worst wind sees them."""
    pontoons, boats = marina.pontoons, marina.boats
    drawn = np.flatnonzero(marina.berths.pontoon() >= 0)
    new_loa = np.array([berth.loa for berth in berths])
    body = pontoons.body[[*marina.berths.pontoon()[drawn], *(b.face.pontoon for b in berths)]]
    axis = np.array([*boats.hull.axis[drawn], *(b.direction for b in berths)]).reshape(-1, 2)
    height = np.concatenate([boats.height[drawn], typical_boat("height", new_loa)])
    side = np.nan_to_num(np.concatenate([boats.hull.length[drawn], new_loa]) * height)
    end = np.concatenate([boats.hull.width[drawn], typical_boat("beam", new_loa)]) * height
    abeam = side * np.abs(cross(axis, _DIRECTIONS[:, None]))
    ahead = np.nan_to_num(end) * np.abs(dot(axis, _DIRECTIONS[:, None]))
    decks = 2 * pontoons.extent.half_extent(_DIRECTIONS[:, None]) * pontoons.freeboard
    areas = np.zeros(len(pontoons.body_centre))
    for number in range(len(areas)):
        mine = body == number
        exposed = np.sort(abeam[:, mine], axis=1)[:, -_EXPOSED_BOATS:].sum(axis=1)
        sheltered = abeam[:, mine].sum(axis=1) - exposed
        deck = np.nan_to_num(decks[:, pontoons.body == number]).sum(axis=1) * _SHELTERED
        areas[number] = (exposed + _SHELTERED * sheltered + ahead[:, mine].sum(axis=1) + deck).max()
    return areas
