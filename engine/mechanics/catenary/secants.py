"""The roots of many increasing functions at once, where they have kinks and no derivative.

scipy has such a solver for arrays only from version 1.15.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...arrays import Array, Indices

# Takes trial values, and which of the functions they are for.
Misfit = Callable[[Array, Indices], Array]

_FIRST_STEP = 1e-3  # relative
_FREE_STEPS = 12  # after these, every other step is a bisection
_MOST_STEPS = 120


def secant_roots(
    misfit: Misfit, guess: Array, low: Array | float, high: Array | float, tolerance: float
) -> Array:
    """Where each misfit is within the tolerance of zero; or else an end of its range.

    The secant method is used while it stays inside a shrinking bracket.
    """
    trial, below, above = np.broadcast_arrays(np.fmin(np.fmax(guess, low), high), low, high)
    roots, pending = trial.copy(), np.arange(len(trial))
    earlier = earlier_value = trial
    for step in range(_MOST_STEPS):
        value = misfit(trial, pending)
        roots[pending] = trial
        below, above = np.where(value < 0, trial, below), np.where(value < 0, above, trial)
        size = 1 + np.abs(trial)
        if step:
            secant = trial - value * (trial - earlier) / (value - earlier_value)
        else:
            secant = trial - np.sign(value) * _FIRST_STEP * size
        trusted = (below < secant) & (secant < above) & (step < _FREE_STEPS or step % 2 == 0)
        # A bracket may span many powers of ten, on both sides of zero.
        middle = np.sinh((np.arcsinh(below) + np.arcsinh(above)) / 2)
        keep = np.flatnonzero((np.abs(value) > tolerance) & (above - below > tolerance * size))
        if not len(keep):
            break
        pending, below, above = pending[keep], below[keep], above[keep]
        earlier, earlier_value = trial[keep], value[keep]
        trial = np.where(trusted, secant, middle)[keep]
    return roots
