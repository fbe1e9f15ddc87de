"""Settings that say how a survey is read."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

DEPTH = (
    Field(
        "depth.constant",
        translatable("Constant depth"),
        "m",
        limits=(0.1, 900),
        help=translatable("Used where the plan has no bathymetry at all."),
    ),
    Field(
        "depth.sign",
        translatable("The survey holds"),
        kind=str,
        default="auto",
        choices={
            "auto": translatable("Find out"),
            "depth": translatable("Depths, positive down"),
            "elevation": translatable("Elevations, positive up"),
        },
    ),
)
