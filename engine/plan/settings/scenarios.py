"""Settings of the scenarios, in which the marina differs from its drawing."""

from __future__ import annotations

import re

from ...errors import MoorCheckError
from ...language import tr, translatable
from ..fields import Field
from ..schema.results import DRAWN, SCENARIOS

_REDUCED = translatable(
    "On unfactored loads, and never more than the required factor. "
    "The default is our own judgement."
)

SCENARIO_SETTINGS = (
    Field(
        "scenarios",
        translatable("Scenarios"),
        kind=str,
        default="drawn,empty,built,waves",
        help=translatable("Any of drawn, empty, built, waves and broken, with commas between."),
    ),
    Field(
        "scenario.required",
        translatable("Reduced factor, anchors"),
        limits=(1, 20),
        default=1.1,
        help=_REDUCED,
    ),
    Field(
        "scenario.chain",
        translatable("Reduced factor, lines"),
        limits=(1, 20),
        default=1.5,
        help=_REDUCED,
    ),
    Field(
        "build.tolerance",
        translatable("Tolerance on lengths"),
        "m",
        limits=(0, 5),
        default=0.1,
        help=translatable(
            "Set it to 0 for a marina that has bedded in, with its lengths measured."
        ),
    ),
)


def scenario_names(text: str) -> tuple[str, ...]:
    """In their usual order. The marina is always checked as drawn."""
    names = {DRAWN, *filter(None, re.split(r"[\s,;+]+", text.lower()))}
    for name in sorted(names - set(SCENARIOS)):
        raise MoorCheckError(
            tr(
                'The setting scenarios names "{name}", but each must be one of: {choices}.',
                name=name,
                choices=", ".join(SCENARIOS),
            )
        )
    return tuple(name for name in SCENARIOS if name in names)
