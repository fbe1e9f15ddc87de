"""A plain chain under a known horizontal pull, from a ring that may stand above the bed.

From its ring the chain may dip to the bed, lie along it, and rise again. `rise` is measured
from the ring here, and `ring` is the ring's height above the bed [m].
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array
from .grounded import secant_of, unit_arc
from .lengths import excess_height
from .roots import find_roots
from .scaled import flatten

_LEAST_HEIGHT = 1e-12  # m


class Hung(NamedTuple):
    """Forces in newtons and lengths in metres. The span is NaN where there is no answer."""

    span: Array
    top_vertical: Array  # downward pull on the float
    anchor_horizontal: Array
    anchor_vertical: Array  # up positive
    grounded: Array


def hang_chain(
    pull: Array, rise: Array, length: Array, weight: Array, ea: Array, slope: Array, ring: Array
) -> Hung:
    """The pull must be above 0."""
    shape, values = flatten(pull, rise, length, weight, ea, slope, ring)
    pull, rise, length, weight, ea, slope, ring = values
    with np.errstate(all="ignore"):
        line = np.array([pull / weight, rise, length, weight / ea, slope, ring])
        hung = np.array(_lifted(*line[:4]))
        touches = _dip(hung[3], *line[[0, 2, 3, 4]]) > ring
        hung[:, touches] = _grounded(*line[:, touches])
    hung[1:4] *= weight
    return Hung(*hung.reshape(5, *shape))


def _lifted(pull: Array, rise: Array, length: Array, give: Array) -> Hung:
    """As if there were no bed. Forces are scaled, as in `scaled`."""
    height = np.maximum(np.abs(rise), _LEAST_HEIGHT)
    stretched = length * (1 + give * length / 2)
    inextensible = height / 2 * np.sqrt(1 + 4 * pull**2 / (stretched**2 - height**2))
    elastic = (
        np.maximum((height / length - 1) / give, 0) + np.cbrt(pull**2 / (2 * give)) + length / 2
    )
    guess = np.arcsinh(np.fmin(inextensible, elastic) / pull)
    angle = find_roots(_excess_rise, guess, (pull, height, length, give))
    middle = np.copysign(pull * np.sinh(angle), rise)
    lower, upper = middle - length / 2, middle + length / 2
    span = pull * (np.arcsinh(upper / pull) - np.arcsinh(lower / pull) + give * length)
    return Hung(span, upper, pull, lower, np.zeros_like(span))


def _excess_rise(
    angle: Array, pull: Array, rise: Array, length: Array, give: Array
) -> tuple[Array, Array]:
    """For the hyperbolic angle of the chain at its middle; and the derivative."""
    middle = pull * np.sinh(angle)
    lower, upper = middle - length / 2, middle + length / 2
    at_lower, at_upper = np.sqrt(pull**2 + lower**2), np.sqrt(pull**2 + upper**2)
    height = middle * length * (2 / (at_lower + at_upper) + give)
    return height - rise, (upper / at_upper - lower / at_lower + give * length) * pull * np.cosh(
        angle
    )


def _dip(lower: Array, pull: Array, length: Array, give: Array, slope: Array) -> Array:
    """How far a lifted chain would hang below a line from its ring that is parallel to the bed."""
    lowest = np.clip(pull * slope, lower, lower + length)
    arc: Array = lowest - lower
    ends = np.sqrt(pull**2 + lower**2) + np.sqrt(pull**2 + lowest**2)
    height = arc * (lower + lowest) * (1 / ends + give / 2)
    run = pull * (np.arcsinh(lowest / pull) - np.arcsinh(lower / pull) + give * arc)
    return slope * run - height


def _grounded(
    pull: Array, rise: Array, length: Array, give: Array, slope: Array, ring: Array
) -> Hung:
    secant = secant_of(slope)
    # The stretch from the ring down to the bed is the mirror image of one that rises from it.
    guess = np.arccosh(1 + ring / pull)
    turn = find_roots(
        excess_height, guess, (np.maximum(ring, _LEAST_HEIGHT), pull, give, -slope, secant)
    )
    turn = np.where(ring > 0, turn, 0.0)
    lead = pull * unit_arc(turn, -slope, secant)[0]
    lead_span = pull * (turn + give * lead)

    height: Array = rise + ring - slope * lead_span
    rest = (pull, length - lead, give, slope, secant)
    guess = np.arccosh(1 + np.maximum(height - slope * length / secant, length / 100) / pull)
    turn = find_roots(_excess_top, guess, (height, *rest))
    span, hanging = _rising_part(turn, *rest)
    grounded = np.maximum(length - lead - hanging, 0)
    at_anchor = np.maximum(pull - grounded * slope / secant**2, 0)
    afloat = np.abs(_excess_top(turn, height, *rest)[0]) < 1e-6
    return Hung(
        span=np.where(afloat, lead_span + span, np.nan),
        top_vertical=pull * slope + hanging,
        anchor_horizontal=at_anchor,
        anchor_vertical=at_anchor * slope - lead,
        grounded=grounded,
    )


def _rising_part(
    turn: Array, pull: Array, length: Array, give: Array, slope: Array, secant: Array
) -> tuple[Array, Array]:
    """The span of a chain that starts on the bed, and the length of it that hangs."""
    hanging = pull * unit_arc(turn, slope, secant)[0]
    grounded: Array = length - hanging
    loss = slope / secant**2  # of horizontal force, for each metre on the bed
    loaded = grounded - np.maximum(grounded * loss - pull, 0) / np.where(loss > 0, loss, np.inf)
    stretch = give * (pull * (hanging + loaded) - loss * loaded**2 / 2)
    return pull * turn + grounded / secant + stretch, hanging


def _excess_top(
    turn: Array, rise: Array, pull: Array, length: Array, give: Array, slope: Array, secant: Array
) -> tuple[Array, Array]:
    """How far [m] such a chain ends above its attachment, and the derivative."""
    span, _ = _rising_part(turn, pull, length, give, slope, secant)
    excess, by_turn = excess_height(turn, rise - slope * span, pull, give, slope, secant)
    height = unit_arc(turn, slope, secant)[1]
    return excess, by_turn - slope * pull * (height + slope * turn) / secant
