"""Buoys."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Indices
from ..plan import Plan
from ..settings import Settings
from .findings import Findings
from .items import Items
from .points import read_points, symbol_radius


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
    return Buoys(
        items=items,
        position=position,
        radius=symbol_radius(drawn),
        wind_area=items.numbers_or_default("wind_m2") * items.numbers_or_default("cd"),
        wet_area=items.numbers_or_default("wet_m2", used=settings["current.speed"] > 0),
        volume=items.numbers("volume_m3"),
        mass=items.numbers("mass_kg"),
        body=first_body + np.arange(len(items)),
    )
