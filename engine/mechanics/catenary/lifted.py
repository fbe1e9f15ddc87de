"""A chain that hangs clear of the bed.

The gradient of a catenary is the sinh of a hyperbolic angle. With `bend` half the
change of that angle from block to top, and `sag_strain` = weight·length/(2·ea), the
two equations of the elastic catenary (Irvine, Cable Structures, 1981) reduce to

    (span·sinh(bend) / (bend + sag_strain))² + (rise / (1 + sag_strain·coth(bend)))² = length²

whose left side only grows with `bend`. It holds for vertical and overstretched chains too.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from .roots import find_roots
from .scaled import Line, Solution, fits


def solve_lifted(line: Line) -> Solution:
    """The forces as if there were no bed."""
    sag_strain = line.give * line.length / 2
    parameters = (line.span / line.length, line.rise / line.length, sag_strain)
    bend = find_roots(_misfit, _first_bend(*parameters), parameters)
    misfit, derivative = _misfit(bend, *parameters)

    per_span = 0.5 / (bend + sag_strain)
    horizontal = line.span * per_span
    mean_vertical = line.rise / (2 * (np.tanh(bend) + sag_strain))
    across = 2 * horizontal * np.sinh(bend) / line.length
    return Solution(
        horizontal=horizontal,
        top_vertical=mean_vertical + line.length / 2,
        anchor_horizontal=horizontal,
        anchor_vertical=mean_vertical - line.length / 2,
        grounded=np.zeros_like(bend),
        stiffness=per_span * (1 + 2 * per_span * across**2 / derivative),
        converged=fits(misfit),
    )


def _misfit(bend: Array, span: Array, rise: Array, sag_strain: Array) -> tuple[Array, Array]:
    """Half the excess of the equation's left side for a unit length, and its derivative."""
    sinh, tanh = np.sinh(bend), np.tanh(bend)
    per_bend = 1 / (bend + sag_strain)
    unstretched = tanh / (tanh + sag_strain)
    across = (span * sinh * per_bend) ** 2
    upward = (rise * unstretched) ** 2
    derivative = across * (1 / tanh - per_bend) + upward * unstretched * sag_strain / sinh**2
    return (across + upward - 1) / 2, derivative


def _first_bend(span: Array, rise: Array, sag_strain: Array) -> Array:
    """A guess from the equation for a shallow sag: cubic·bend³ − spare·bend = elastic."""
    chord_squared = span**2 + rise**2
    cubic, spare, elastic = span**2 / 3, 1 - chord_squared, 2 * sag_strain * chord_squared
    just_taut = np.cbrt(elastic / cubic) ** 2
    loose = just_taut + spare / cubic
    stretched = 1 / (1 / just_taut + (spare / elastic) ** 2)
    shallow_squared = np.where(spare > 0, loose, stretched)
    # This matches the next term of the series, and grows as slowly as a deep sag does.
    return np.sqrt(2.5) * np.arcsinh(np.sqrt(shallow_squared / 2.5))
