"""The force of wind or current on one hull.

`flow` holds (cos θ, sin θ) on its last axis, θ being the angle from the hull's axis to
the way the air or water moves. `areas` holds the end and side areas [m²] likewise.
Forces [N] come back as (along, across).
"""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array, unit
from ..errors import MoorCheckError
from ..language import tr

HALF_AIR_DENSITY = 0.613  # kg/m³, as BS 6349 has it
_BRINDISI_FACTORS = (1.3, 1.45)  # on the wind's pressure, as the Brindisi design applies them
# Nichol's formula, as the Anzio design applies it.
_NICHOL_PRESSURE = 0.72  # Pa at 1 m/s
_NICHOL_AREA_SHARE = 0.33  # of the end area


def drag_pressure(speed: Array | float) -> Array:
    """[Pa] of a wind speed [m/s]."""
    return HALF_AIR_DENSITY * np.square(speed)


def current_pressure(speed: float, water_density: float) -> float:
    """[Pa] of a current [m/s]."""
    return 0.5 * water_density * speed**2


def resolved_force(pressure: Array | float, areas: Array, flow: Array) -> Array:
    """A pressure [Pa] on the end area times cos θ, and on the side area times sin θ.

    This is the pressure model; with the coefficients in the areas, it is drag and current too.
    """
    return np.asarray(pressure)[..., None] * areas * flow


def nichol_force(speed: Array, end_area: Array, direction_factor: Array, flow: Array) -> Array:
    """0.72·E·D·V² downwind, with E a third of the end area, as in the Anzio design."""
    area = _NICHOL_AREA_SHARE * end_area * direction_factor
    return (_NICHOL_PRESSURE * area * np.square(speed))[..., None] * flow


def projected_force(speed: Array, areas: Array, flow: Array) -> Array:
    """The resultant on the projected area, as in the Brindisi design.

    It acts at φ to the axis, with tan φ = (side area / end area)·tan θ.
    """
    pressure = math.prod(_BRINDISI_FACTORS) * drag_pressure(speed)
    resultant = pressure * (areas * flow**2).sum(axis=-1)
    return resultant[..., None] * unit(areas * flow)


def nichol_direction_factor(table: str, off_bow: Array) -> Array:
    """D for winds at an angle off the bow [degrees], from the setting wind.nichol_d.

    A table that stops at 90° is mirrored for winds from astern.
    """
    try:
        entries = [entry.rpartition(":") for entry in table.replace(",", ".").split()]
        angles = np.array([float(angle or 0) for angle, _, _ in entries])
        factors = np.array([float(factor) for _, _, factor in entries])
        ordered = (np.diff(angles) > 0).all() and angles[0] >= 0 and angles[-1] <= 180
        if not (ordered and (factors > 0).all() and np.isfinite(factors).all()):
            raise ValueError(table)
    except ValueError:
        raise MoorCheckError(
            tr(
                'The setting wind.nichol_d is "{value}". Give one positive number, or pairs with '
                "rising angles from 0 to 180, such as 0:1 45:2.5 90:3.3.",
                value=table,
            )
        ) from None
    if angles[-1] <= 90:
        off_bow = np.minimum(off_bow, 180 - off_bow)
    return np.interp(off_bow, angles, factors)
