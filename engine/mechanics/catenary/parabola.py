"""The parabola that approximates a taut chain, as a cross-check by hand."""

from __future__ import annotations

import numpy as np

from ...arrays import Array


def parabola_height(
    x: Array | float,
    span: Array | float,
    rise: Array | float,
    pull: Array | float,
    weight: Array | float,
) -> Array:
    """Height [m] above the block at a distance x [m] from it: w·x²/(2H) + (h/l − w·l/(2H))·x."""
    with np.errstate(all="ignore"):
        curvature = np.divide(weight, pull)
        return (np.divide(rise, span) + curvature * np.subtract(x, span) / 2) * x


def parabola_length(
    span: Array | float, rise: Array | float, pull: Array | float, weight: Array | float
) -> Array:
    """Arc length [m] of that parabola from the block to the top."""
    with np.errstate(all="ignore"):
        curvature, chord_gradient = np.divide(weight, pull), np.divide(rise, span)
        at_top = _arc_from_vertex(chord_gradient + curvature * span / 2)
        at_block = _arc_from_vertex(chord_gradient - curvature * span / 2)
        return (at_top - at_block) / curvature


def _arc_from_vertex(gradient: Array) -> Array:
    """Arc length of y = x²/2 from its vertex to where it has this gradient."""
    return (gradient * np.sqrt(1 + gradient**2) + np.arcsinh(gradient)) / 2
