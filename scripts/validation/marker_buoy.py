"""A marker buoy's mooring, in 60 knots of wind and 0.6 knots of current."""

from __future__ import annotations

from ...engine.arrays import GRAVITY
from ...engine.checks.block_resistance import submerged_weight
from ...engine.mechanics.windage import current_pressure, drag_pressure
from ...engine.plan.catalog import lookup
from ...sample_data.buoy_field import KNOT
from .figure import Figure, Table
from .forces import square_on

POUNDS = "Its coefficient of 2.86 is the one for pounds and square feet."
WITH_CURRENT = "It follows from the current's force."


def tables() -> list[Table]:
    return [
        Table("Loads", "Drag, with a coefficient of 1.", _loads()),
        Table("Weight lost in water", "In sea water, at the default densities.", _buoyancy()),
    ]


def _loads() -> list[Figure]:
    wind = square_on(drag_pressure(60 * KNOT), 2.1) / GRAVITY
    current = square_on(current_pressure(0.6 * KNOT, 1025), 1.8) / GRAVITY
    return [
        Figure("buoy", "wind, kgf", "126", wind),
        Figure("buoy", "current, kgf", "1.8", current, "9.0", POUNDS),
        Figure("buoy", "total, kgf", "127.8", wind + current, "135", WITH_CURRENT),
    ]


def _buoyancy() -> list[Figure]:
    def lost(material: str, printed: str, *parting: str) -> Figure:
        density = lookup("materials", "material", "density", [material])[0]
        share = 1 - submerged_weight(1.0, density, 1025) / GRAVITY
        return Figure(material, "lost, %", printed, 100 * share, *parting)

    return [
        lost("concrete", "45", "42.7", "45 % is concrete of 2280 kg/m³; the default is 2400."),
        lost("granite", "36", "37.3", "36 % is granite of 2850 kg/m³; the default is 2750."),
        lost("iron", "14"),
        lost("steel", "13"),
    ]
