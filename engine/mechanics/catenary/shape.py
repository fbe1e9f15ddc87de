"""Where a solved chain hangs."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from .spans import Hung


def drop_below_top(
    distance: Array | float,
    horizontal: Array | float,
    top_vertical: Array | float,
    weight: Array | float,
) -> Array:
    """How far [m] the chain hangs below its attachment, at a horizontal distance [m] from it.

    The bed and the stretch are left out. Past the catenary's lowest point the drop keeps
    that value, and beside a chain with no horizontal pull it is infinite.
    """
    with np.errstate(all="ignore"):
        radius = np.divide(horizontal, weight)
        top_angle = np.arcsinh(np.maximum(top_vertical, 0) / horizontal)
        turn = np.minimum(distance / radius, top_angle)
        drop = 2 * radius * np.sinh(top_angle - turn / 2) * np.sinh(turn / 2)
    plumb = (radius == 0) & ~np.isnan(np.add(distance, top_vertical))
    return np.where(plumb, np.where(np.greater(distance, 0), np.inf, 0.0), drop)


def line_profile(
    hung: Hung,
    pull: float,
    rise: float,
    length: float,
    weight: float,
    ea: float,
    slope: float,
    points: int = 50,
) -> tuple[Array, Array, int]:
    """Points (x, z) [m] of one solved chain, from its ring at (0, 0) to the top.

    The last value is the first point of the stretch that hangs from the top. Before it, the chain
    dips from its ring to the bed and lies straight along that.
    """
    lead = 0.0
    if hung.grounded > 0:
        hanging = (hung.top_vertical - pull * slope) / weight
        lead = max(float(length - hung.grounded - hanging), 0.0)
    from_top = np.linspace(length - float(hung.grounded) - lead, 0, points)
    back, drop = _arc(from_top, pull, float(hung.top_vertical), weight, ea)
    x, z = hung.span - back, rise - drop
    if not hung.grounded > 0:
        return x, z, 0
    from_ring = np.linspace(0, lead, points // 4 if lead > 1e-6 else 1)
    out, dip = _arc(from_ring, pull, -float(hung.anchor_vertical), weight, ea)
    return np.append(out, x), np.append(-dip, z), len(out)


def _arc(
    along: Array, pull: float, vertical: float, weight: float, ea: float
) -> tuple[Array, Array]:
    """How far [m] a chain runs and drops from an end that holds up `vertical` [N] of it."""
    left = vertical - weight * along
    drop = (np.hypot(pull, vertical) - np.hypot(pull, left)) / weight
    drop += along * (vertical + left) / (2 * ea)
    run = along * pull / ea
    if pull > 0:
        run += pull / weight * (np.arcsinh(vertical / pull) - np.arcsinh(left / pull))
    return run, drop
