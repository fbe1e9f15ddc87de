"""The "what goes first" looks: blocks by the wind at which they slide.

Purple, so that no one takes them for a verdict. With no reserve, a block looks as it is verified.
"""

from __future__ import annotations

from dataclasses import replace

from ...engine.language import translatable
from .qml import Label
from .symbols import LOOKS, NOT_CHECKED, Look, value

_SPEED, _ORDER = value("r_crit_ms"), value("r_crit_no")
_CURRENT = "coalesce(@moorcheck_outdated, '0') <> '1'"
_KNOWN = f"{_CURRENT} AND coalesce({_SPEED}, {value('r_reserve')}) IS NOT NULL"
_NO_SPEED = f"{_KNOWN} AND {_SPEED} IS NULL"
_INK = "#2d0a4e"
_NAMED = 10  # the first blocks to slide are labelled at every scale

# Label, least speed and speed below which [m/s], colour, size [mm].
_CLASSES = (
    (translatable("Slides at 50 m/s or more"), 50, 999, "#f7f4f9", 1.3),
    (translatable("Slides at 40 to 50 m/s"), 40, 50, "#dcd0e8", 1.6),
    (translatable("Slides at 35 to 40 m/s"), 35, 40, "#c0a5d8", 2.0),
    (translatable("Slides at 30 to 35 m/s"), 30, 35, "#a478c8", 2.5),
    (translatable("Slides at 25 to 30 m/s"), 25, 30, "#8a4bb5", 3.1),
    (translatable("Slides at 20 to 25 m/s"), 20, 25, "#69219a", 3.8),
    (translatable("Slides below 20 m/s"), 0, 20, "#3f0070", 4.6),
)


def _disc(label: str, condition: str, colour: str, size: float) -> Look:
    return Look(label, condition, _INK, colour, colour, "circle", size, "solid", 0.2)


RESERVE_LOOKS = (
    *(replace(look, condition=f"NOT ({_KNOWN}) AND {look.condition}") for look in LOOKS),
    replace(NOT_CHECKED, label=translatable("No sliding wind: see r_reserve"), condition=_NO_SPEED),
    *(
        _disc(label, f"{_KNOWN} AND {_SPEED} >= {low} AND {_SPEED} < {high}", colour, size)
        for label, low, high, colour, size in _CLASSES
    ),
)


def reserve_labels(verified: list[Label]) -> list[Label]:
    """Speeds are cut and not rounded, like the factors."""
    speed = f"format_number(floor({_SPEED} * 10) / 10, 1)"
    first = f"{_KNOWN} AND {_ORDER} <= {_NAMED}"
    rest = f"{_KNOWN} AND {_ORDER} > {_NAMED}"
    return [
        Label(
            f"{_ORDER} || ': ' || {speed} || ' m/s'",
            first,
            _INK,
            9,
            True,
            distance=2.4,
            priority=10,
        ),
        Label(speed, rest, _INK, 7, distance=1.6, within_scale=900),
        *(
            replace(label, condition=f"NOT ({_KNOWN}) AND {label.condition}")
            if label.condition
            else label
            for label in verified
        ),
    ]
