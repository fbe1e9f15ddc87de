"""Settings that say how a survey is read."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

WIDEST_GAP = 500.0  # m; soundings farther than this from the plan's window are never needed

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
    Field(
        "depth.offset",
        translatable("Datum above the survey's zero"),
        "m",
        limits=(-500, 5000),
        default=0.0,
        help=translatable("Added to every depth of the survey. For a lake, its level."),
    ),
    Field(
        "depth.max_gap",
        translatable("Widest gap to interpolate across"),
        "m",
        limits=(0.5, WIDEST_GAP),
        help=translatable("Between soundings or contours. Empty follows their spacing."),
    ),
)
