"""The roots of many increasing functions at once.

scipy's bracketed solvers take one function at a time before version 1.15, and its
array form of Newton's method has no safeguard.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ...arrays import Array

# Takes the unknown and its parameters; gives the value and its derivative by the unknown.
Residual = Callable[..., tuple[Array, Array]]

# The unknowns are hyperbolic angles or strains. At 50, a chain is vertical to rounding error.
LOWEST, HIGHEST = 1e-15, 50.0

_FREE_STEPS = 3
_GUARDED_STEPS = 20
_BISECTIONS = 50
_LAST_STEP = 1e-6  # relative; a Newton step this small leaves an error of about its square
_NARROWEST = 1e-13  # relative width of a bracket that has closed


def find_roots(residual: Residual, guess: Array, parameters: Sequence[Array]) -> Array:
    """Where each residual crosses zero, between LOWEST and HIGHEST.

    A few Newton steps settle most roots, and the rest are bracketed. Where there is
    no root the result is an end of the range, so callers check what is left over.
    """
    root = _within_range(guess)
    for _ in range(_FREE_STEPS):
        step = _newton_step(root, *residual(root, *parameters))
        root = root * np.exp(step)
    pending = np.flatnonzero(~(np.abs(step) < _LAST_STEP))
    if pending.size:
        rest = [values[pending] for values in parameters]
        root[pending] = _bracketed(residual, _within_range(root[pending]), rest)
    return root


def _within_range(values: Array) -> Array:
    return np.fmin(np.fmax(values, LOWEST), HIGHEST)  # unlike clip, this replaces NaN


def _newton_step(root: Array, value: Array, derivative: Array) -> Array:
    """A limited step in the logarithm of the unknown, which so stays positive."""
    return np.maximum(np.minimum(-value / (derivative * root), 1.0), -1.0)


def _bracketed(residual: Residual, trial: Array, parameters: Sequence[Array]) -> Array:
    """Newton's method while it stays inside a shrinking bracket, else bisection."""
    roots = np.empty_like(trial)
    pending = np.arange(trial.size)
    low, high = np.full_like(trial, LOWEST), np.full_like(trial, HIGHEST)
    for attempt in range(_GUARDED_STEPS + _BISECTIONS):
        value, derivative = residual(trial, *parameters)
        low, high = np.where(value < 0, trial, low), np.where(value < 0, high, trial)
        step = _newton_step(trial, value, derivative)
        newton = trial * np.exp(step)
        settled = np.abs(step) < _LAST_STEP
        trusted = (low < newton) & (newton < high) & (attempt < _GUARDED_STEPS)
        trial = np.where(settled | trusted, newton, np.sqrt(low * high))
        roots[pending] = trial
        keep = np.flatnonzero(~settled & (high - low > _NARROWEST * high))
        if not keep.size:
            break
        pending, trial, low, high = pending[keep], trial[keep], low[keep], high[keep]
        parameters = [values[keep] for values in parameters]
    return roots
