"""Where a solved chain hangs."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from .forces import solve_catenary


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
    span: float,
    rise: float,
    length: float,
    weight: float,
    ea: float,
    slope: float,
    points: int = 50,
) -> tuple[Array, Array]:
    """Points (x, z) [m] of one chain, from its block at (0, 0) to the top; NaN if unsolved.

    The part on the bed is straight, so it takes only the first two points.
    """
    forces = solve_catenary(span, rise, length, weight, ea, slope)
    if not forces.converged:
        return np.full(points, np.nan), np.full(points, np.nan)

    lies_on_bed = bool(forces.grounded > 0)
    from_top = np.linspace(length - float(forces.grounded), 0, points - lies_on_bed)
    pull, top = forces.horizontal, forces.top_vertical
    vertical = top - weight * from_top
    drop = (np.hypot(pull, top) - np.hypot(pull, vertical)) / weight
    drop += from_top * (top + vertical) / (2 * ea)
    back = from_top * pull / ea
    if pull > 0:
        back += pull / weight * (np.arcsinh(top / pull) - np.arcsinh(vertical / pull))

    x, z = span - back, rise - drop
    return (np.append(0.0, x), np.append(0.0, z)) if lies_on_bed else (x, z)
