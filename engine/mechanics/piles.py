"""A pile with a free head, under a horizontal load at the water level.

The formulas are Broms's (1964), known to us second-hand. Units are SI, and the arguments are:

load       H, at a height above the bed
height     e
diameter   D
embedment  L
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..marina.piles import Piles

_SAND_FIXITY, _CLAY_FIXITY = 1.8, 1.4  # depths of fixity, in the pile's characteristic lengths
_CLAY_MODULUS = 67.0  # of the subgrade, over the undrained strength
_CLAY_BEARING = 9.0  # the clay resists with this times su·D for each metre,
_CLAY_GAP = 1.5  # below this many diameters


def passive_coefficient(phi: Array) -> Array:
    """Rankine's Kp, for an angle of friction [radians]."""
    return np.tan(np.pi / 4 + phi / 2) ** 2


def sand_zero_shear(load: Array, diameter: Array, unit_weight: Array, kp: Array) -> Array:
    """f [m] below the bed. The sand resists with three times its passive pressure."""
    return np.sqrt(load / (1.5 * unit_weight * diameter * kp))


def sand_moment(load: Array, height: Array, zero_shear: Array) -> Array:
    return load * (height + 2 * zero_shear / 3)


def sand_capacity(
    height: Array, diameter: Array, embedment: Array, unit_weight: Array, kp: Array
) -> Array:
    """The load [N] at which the pile turns about its toe."""
    return unit_weight * diameter * embedment**3 * kp / (2 * (height + embedment))


def clay_zero_shear(load: Array, diameter: Array, strength: Array) -> Array:
    """f [m] below the top 1.5 diameters, which give no support."""
    return load / (_CLAY_BEARING * strength * diameter)


def clay_moment(load: Array, height: Array, diameter: Array, zero_shear: Array) -> Array:
    return load * (height + _CLAY_GAP * diameter + zero_shear / 2)


def clay_capacity(height: Array, diameter: Array, embedment: Array, strength: Array) -> Array:
    """The load [N] for which L = 1.5·D + f + √(M/(2.25·su·D)), which is a quadratic in f."""
    supported = np.maximum(embedment - _CLAY_GAP * diameter, 0)
    half_b = supported + 2 * (height + _CLAY_GAP * diameter)
    return _CLAY_BEARING * strength * diameter * (np.hypot(half_b, supported) - half_b)


def fixity_depth(piles: Piles) -> Array:
    """[m] below the bed at which each pile acts as if clamped. An unknown soil is taken as sand."""
    rigidity, soil = piles.modulus * piles.second_moment, piles.soil
    in_sand = _SAND_FIXITY * (rigidity / soil.modulus_rate) ** 0.2
    in_clay = _CLAY_FIXITY * (rigidity / (_CLAY_MODULUS * soil.shear_strength)) ** 0.25
    return np.where(soil.is_clay, in_clay, in_sand)


def pile_stiffness(piles: Piles, levels: Array) -> Array:
    """(case, pile) [N/m] at the water level, as a cantilever from its depth of fixity."""
    free_length = piles.depth + levels[:, None] + fixity_depth(piles)
    return 3 * piles.modulus * piles.second_moment / free_length**3
