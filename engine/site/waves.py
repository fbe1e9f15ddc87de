"""Linear waves, and a screening estimate of what they do to a floating box.

Heights are significant ones, Hs [m], unless a name says otherwise.
"""

from __future__ import annotations

import numpy as np

from ..arrays import GRAVITY, Array

GREATEST_WAVE = 1.86  # times Hs: the likeliest greatest of 1,000 waves, by Rayleigh's distribution
_PERIOD_PER_ROOT_HEIGHT, _LEAST_PERIOD = 3.6, 2.0  # s/√m, and s; our own judgement
_LIMITING_STEEPNESS = 0.142  # Miche (1944)
_NEWTON_STEPS = 5  # from Eckart's approximation, which is within 5 %


def basin_wave_height(incident: Array | float, disturbance: Array | float) -> Array:
    """Hs [m] inside the harbour, from the height outside and the coefficient kd."""
    return np.multiply(incident, disturbance)


def usual_period(height: Array) -> Array:
    """[s] of a young wind sea."""
    return np.maximum(_PERIOD_PER_ROOT_HEIGHT * np.sqrt(height), _LEAST_PERIOD)


def wave_number(period: Array, depth: Array) -> Array:
    """k [1/m], from ω² = g·k·tanh kd, for a period [s] and a depth [m]."""
    deep = (2 * np.pi / period) ** 2 * depth / GRAVITY
    kd = deep / np.sqrt(np.tanh(deep))
    for _ in range(_NEWTON_STEPS):
        tanh = np.tanh(kd)
        kd = kd - (kd * tanh - deep) / (tanh + kd * (1 - tanh**2))
    return kd / depth


def breaking_height(number: Array, depth: Array) -> Array:
    """[m] of the highest single wave that does not break: Miche's 0.142·L·tanh kd."""
    return _LIMITING_STEEPNESS * 2 * np.pi / number * np.tanh(number * depth)


def drift_force(height: Array, number: Array, depth: Array, density: float) -> Array:
    """The mean force [N/m] of full reflection: ρ·g·Hs²/16·(1 + 2kd/sinh 2kd)."""
    kd = number * depth
    shoaling = 4 * kd * np.exp(-2 * kd) / -np.expm1(-4 * kd)  # written so as not to overflow
    return density * GRAVITY * height**2 / 16 * (1 + shoaling)


def peak_force(height: Array, number: Array, depth: Array, draught: Array, density: float) -> Array:
    """[N/m] of the greatest wave on a wall that is held still, down to its draught D [m].

    It is ρ·g·1.86·Hs·(sinh kd − sinh k(d − D))/(k·cosh kd).
    """
    kd, immersed = number * depth, number * np.minimum(draught, depth)
    below = (np.exp(-immersed) - np.exp(immersed - 2 * kd)) / (1 + np.exp(-2 * kd))
    return density * GRAVITY * GREATEST_WAVE * height * (np.tanh(kd) - below) / number


def free_rise(height: Array) -> Array:
    """[m] by which a free float rises and falls in the greatest wave: 0.93·Hs."""
    return GREATEST_WAVE / 2 * height


def free_motion(height: Array, number: Array, depth: Array) -> Array:
    """[m] to each side. The water's orbit is round in deep water, and longer in the shallows."""
    return free_rise(height) / np.tanh(number * depth)
