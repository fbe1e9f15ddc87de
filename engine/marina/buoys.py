"""Buoys."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices
from ..language import tr
from ..plan.plan import Plan
from ..plan.settings import Settings
from .findings import Findings
from .items import Items
from .points import read_points, symbol_radius

_LIGHTEST = 5.0  # kg/m³, well under any foam or inflated buoy; our own judgement


@dataclass(frozen=True, eq=False)
class Buoys:
    items: Items
    position: Array
    radius: Array  # m, of the outline drawn
    wind_area: Array  # m², times the drag coefficient
    wet_area: Array  # m²
    volume: Array  # m³; NaN where unknown
    mass: Array  # kg; NaN where unknown
    body: Indices  # each buoy is a body, numbered after the pontoons'


def read_buoys(plan: Plan, first_body: int, settings: Settings, findings: Findings) -> Buoys:
    items, position, drawn = read_points(plan, "buoys", findings, {"volume_m3", "mass_kg"})
    volume, mass = items.numbers("volume_m3"), items.numbers("mass_kg")
    items.fault_each(
        (mass > 0) & (mass < _LIGHTEST * volume),  # a mass of 0 goes with a net volume
        lambda buoy, _: tr(
            "{feature} is too light for its volume. "
            "Give volume_m3 in cubic metres, not litres, and mass_kg in kilograms.",
            feature=buoy,
        ),
        spreads=False,
    )
    return Buoys(
        items=items,
        position=position,
        radius=symbol_radius(drawn),
        wind_area=items.numbers_or_default("wind_m2") * items.numbers_or_default("cd"),
        wet_area=items.numbers_or_default("wet_m2", used=settings["current.speed"] > 0),
        volume=volume,
        mass=mass,
        body=first_body + np.arange(len(items)),
    )
