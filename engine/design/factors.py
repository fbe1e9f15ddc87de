"""What the checks say of each item, as the design tools need it."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..arrays import Array, Mask
from ..checks.check import Check
from ..marina.items import Items
from ..marina.marina import Marina

_ROUNDING = 1e-9


def is_computable(marina: Marina, role: str) -> Mask:
    """By item: neither its own input nor its load is in doubt."""
    items = marina.items(role)
    return items.sound() & items.has_known_load()


def is_whole_feature(items: Items) -> Mask:
    """By item: it is its feature's only part, so that the feature's cells are its own."""
    return np.bincount(items.row)[items.row] == 1


def least_factors(marina: Marina, role: str, checks: Iterable[Check]) -> Array:
    """By item, the least factor of these checks in any case. NaN if any is unknown."""
    return _least(marina, role, [(check, 1.0) for check in checks])


def utilisations(marina: Marina, role: str, checks: Iterable[Check]) -> Array:
    """By item, the greatest required factor over the actual one. NaN if any is unknown."""
    with np.errstate(divide="ignore"):
        return 1 / _least(marina, role, [(check, check.required) for check in checks])


def passes(utilisation: Array) -> Mask:
    return utilisation <= 1 + _ROUNDING


def by_feature(items: Items, used: Array) -> Array:
    """(option, item) utilisations, with the parts of one feature all taking their worst."""
    worst = np.zeros((len(items.layer), len(used)))
    np.maximum.at(worst, items.row, np.nan_to_num(used, nan=np.inf, posinf=np.inf).T)
    return worst[items.row].T


def _least(marina: Marina, role: str, divided: list[tuple[Check, float]]) -> Array:
    least = np.full(len(marina.items(role)), np.inf)
    for check, divisor in divided:
        if check.role == role and len(check.item):
            with np.errstate(invalid="ignore"):
                np.minimum.at(least, check.item, check.factor.min(axis=0) / divisor)
    return least
