"""What holds a block on the seabed. Forces are in newtons, angles in radians."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import GRAVITY, Array, dot


def submerged_weight(mass: Array | float, density: Array | float, water_density: float) -> Array:
    """W′ of a mass [kg] in air."""
    return np.asarray(mass) * GRAVITY * (1 - water_density / np.asarray(density))


def coulomb_passive(phi: Array | float, delta: Array | float) -> Array:
    """The horizontal part of Coulomb's Kp, for an upright face in a level bed."""
    root = np.sqrt(np.sin(phi + delta) * np.sin(phi) / np.cos(delta))
    return np.cos(phi) ** 2 / (1 - root) ** 2


def passive_force(unit_weight: Array, embedment: Array, kp: Array, width: Array) -> Array:
    """½·γ′·z²·Kp·B, on the buried face."""
    return 0.5 * unit_weight * embedment**2 * kp * width


def undrained_resistance(
    shear_strength: Array, area: Array, unit_weight: Array, embedment: Array, width: Array
) -> Array:
    """su·A + (2·su·z + ½·γ′·z²)·B, in clay. The formula is known to us second-hand."""
    face = 2 * shear_strength * embedment + 0.5 * unit_weight * embedment**2
    return shear_strength * area + face * width


@dataclass(frozen=True)
class PullOnBed:
    """A pull, resolved on the sloping bed, ready to be combined with any weight."""

    cosine: Array  # of the bed's slope
    lifting: Array  # the part normal to the bed
    tangent_squared: Array
    downhill: Array  # the part down the slope, times the slope's sine

    @classmethod
    def resolve(cls, pull: Array, gradient: Array) -> PullOnBed:
        """`pull` is (east, north, up); `gradient` is how fast the bed deepens."""
        cosine = 1 / np.sqrt(1 + dot(gradient, gradient))
        lifting = (dot(pull, gradient) + pull[..., 2]) * cosine
        tangent_squared = np.maximum(dot(pull, pull) + pull[..., 2] ** 2 - lifting**2, 0)
        return cls(cosine, lifting, tangent_squared, lifting * cosine - pull[..., 2])

    def normal(self, weight: Array) -> Array:
        """N, which presses the block on the bed. At zero or below, it lifts off."""
        return weight * self.cosine - self.lifting

    def tangent(self, weight: Array) -> Array:
        """T, which drives the block along the bed."""
        of_weight = 2 * weight * self.downhill + weight**2 * (1 - self.cosine**2)
        return np.sqrt(np.maximum(self.tangent_squared + of_weight, 0))

    def weight_to_hold(self, friction: Array, passive: Array, factor: float) -> Array:
        """The weight above which μ·N + passive ≥ factor·T. NaN if the bed is too steep for any."""
        grip = friction * self.cosine
        rest: Array = passive - friction * self.lifting
        a = grip**2 - factor**2 * (1 - self.cosine**2)
        b = grip * rest - factor**2 * self.downhill
        c = rest**2 - factor**2 * self.tangent_squared
        root = (np.sqrt(np.maximum(b**2 - a * c, 0)) - b) / np.where(a > 0, a, np.nan)
        return np.maximum(root, np.maximum(self.lifting / self.cosine, 0))
