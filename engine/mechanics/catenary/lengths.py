"""The length that a chain needs for a given pull."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from .grounded import plumb_length, secant_of, unit_arc
from .roots import find_roots
from .scaled import clearance_of, fits, flatten, is_possible


def no_lift_length(rise: Array | float, pull: Array | float, weight: Array | float) -> Array:
    """Shortest chain [m] that still reaches its block lying flat.

    Inextensible catenary on a level bed, for a rise [m], a horizontal
    pull [N] and a submerged weight [N/m].
    """
    with np.errstate(all="ignore"):
        return np.sqrt(np.square(rise) + 2 * np.multiply(rise, pull) / weight)


def length_for_pull(
    span: Array | float,
    rise: Array | float,
    pull: Array | float,
    weight: Array | float,
    ea: Array | float,
    slope: Array | float,
) -> Array:
    """Unstretched length [m] that gives a horizontal pull [N] at the top, or NaN if none does.

    For no pull at all it is the shortest chain that hangs slack.
    """
    shape, (span, rise, pull, weight, ea, slope) = flatten(span, rise, pull, weight, ea, slope)
    length = np.full(span.size, np.nan)
    with np.errstate(all="ignore"):
        possible = is_possible(span, rise, weight, ea, slope) & (pull >= 0) & np.isfinite(pull)
        line = np.array([span, rise, pull / weight, weight / ea])
        length[possible] = _grounded_length(*line[:, possible], slope=slope[possible])
        lifted = possible & np.isnan(length) & (span > 0)
        length[lifted] = _lifted_length(*line[:, lifted])
    return length.reshape(shape)


def _grounded_length(span: Array, rise: Array, pull: Array, give: Array, *, slope: Array) -> Array:
    """The length if some of the chain lies on the bed, else NaN. The pull is scaled [m]."""
    clearance, secant = clearance_of(span, rise, slope), secant_of(slope)
    parameters = (clearance, pull, give, slope, secant)
    turn = find_roots(excess_height, np.arccosh(1 + clearance / pull), parameters)
    solved = (pull == 0) | fits(excess_height(turn, *parameters)[0] / (span + clearance))
    arc, _ = unit_arc(turn, slope, secant)
    hanging = np.where(pull > 0, pull * arc, plumb_length(clearance, give))

    on_bed = span - pull * (turn + give * hanging)
    loss = slope / secant**2
    reach = 1 / secant + give * pull
    all_loaded = 2 * on_bed / (reach + np.sqrt(reach**2 - 2 * give * loss * on_bed))
    partly_idle = (on_bed - give * pull**2 / (2 * loss)) * secant
    grounded = np.where(all_loaded * loss <= pull, all_loaded, partly_idle)
    return np.where(solved & (on_bed >= 0), hanging + grounded, np.nan)


def excess_height(
    turn: Array, clearance: Array, pull: Array, give: Array, slope: Array, secant: Array
) -> tuple[Array, Array]:
    """How far [m] the hanging part ends above the attachment, and the derivative."""
    arc, height = unit_arc(turn, slope, secant)
    hanging = pull * arc
    strain = give * pull * (height + secant + slope * turn)
    return pull * height + give * hanging**2 / 2 - clearance, hanging * (1 + strain)


def _lifted_length(span: Array, rise: Array, pull: Array, give: Array) -> Array:
    """The length of a chain clear of the bed, from the equation in `lifted`.

    The pull fixes bend + sag_strain. The unknown is their ratio, about the chain's strain.
    """
    total = span / (2 * pull)
    parameters = (total, rise, pull, give)
    ratio = find_roots(_excess_length, give * pull * np.hypot(span, rise) / span, parameters)
    length = 2 * total * ratio / ((1 + ratio) * give)
    return np.where(fits(_excess_length(ratio, *parameters)[0]), length, np.nan)


def _excess_length(
    ratio: Array, total: Array, rise: Array, pull: Array, give: Array
) -> tuple[Array, Array]:
    """The logarithm of the trial length over the length that it needs, and the derivative."""
    bend = total / (1 + ratio)
    sag_strain = bend * ratio
    sinh, coth = np.sinh(bend), 1 / np.tanh(bend)
    stretched = 1 + sag_strain * coth
    across, upward = (2 * pull * sinh) ** 2, (rise / stretched) ** 2
    needed = across + upward
    shrinkage = (across * coth + upward * (coth + sag_strain / sinh**2) / stretched) / needed
    excess = np.log(2 * sag_strain / (give * np.sqrt(needed)))
    return excess, (1 / sag_strain + shrinkage) * bend / (1 + ratio)
