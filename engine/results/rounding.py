"""How factors and utilisations are rounded, wherever they are shown."""

from __future__ import annotations

import math

from ..language import format_number
from ..plan.schema.results import FACTOR_CAP

_ROUNDING = 1e-6  # of the last digit


def rounded_down(value: float, decimals: int = 2) -> float:
    """For a safety factor, so that one that just fails never reads as the required one."""
    return 0.0 - rounded_up(-value, decimals)  # a bare minus would give -0.0


def rounded_up(value: float, decimals: int = 2) -> float:
    """For a utilisation, or anything else that must not be understated."""
    if not math.isfinite(value):
        return value
    return math.ceil(value * 10**decimals - _ROUNDING) / 10**decimals


def utilisation_text(value: float) -> str:
    """Rounded up, so that a failing 1.001 never reads as 1.00."""
    return ratio_text(rounded_up(value))


def ratio_text(value: float) -> str:
    if math.isnan(value):
        return ""
    return f"> {FACTOR_CAP:.0f}" if value >= FACTOR_CAP else format_number(max(0.0, value), ".2f")
