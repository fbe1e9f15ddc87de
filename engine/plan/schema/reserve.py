"""The fields that Reserve writes. Any later run that does not compute them clears them."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from .results import UNCHECKED

# Neither pass nor fail, which belong to the design verification alone.
HELD, NOT_HELD = "held", "not_held"
WITHIN, REDUCED, EXCEEDED = "within", "reduced", "exceeded"
HOLDING = {
    HELD: translatable("Still held"),
    NOT_HELD: translatable("Not held"),
    UNCHECKED: translatable("Unchecked"),
}
OUTCOMES = {
    EXCEEDED: translatable("Capacity exceeded"),
    UNCHECKED: translatable("Unchecked"),
    REDUCED: translatable("Holds, below the required factor"),
    WITHIN: translatable("Holds, with the required factor"),
}

STORM = (
    Field("r_storm", translatable("What if: the storm"), kind=str),
    Field("r_storm_is", translatable("What if: outcome"), kind=str, choices=OUTCOMES),
    Field("r_storm_by", translatable("What if: governing check"), kind=str),
    Field("r_storm_sf", translatable("What if: factor")),
)
ANCHOR = (
    Field("r_crit_ms", translatable("Slides at a wind of"), "m/s"),
    Field("r_crit_dir", translatable("Slides with wind from"), "°"),
    Field("r_crit_yr", translatable("Return period of that wind, in years")),
    Field("r_least_yr", translatable("Shortest return period of any direction, in years")),
    Field("r_crit_no", translatable("Order of sliding"), kind=int),
    Field("r_reserve", translatable("Note on the reserve"), kind=str),
    *STORM,
)
PONTOON = (
    Field("r_held", translatable("With one chain broken"), kind=str, choices=HOLDING),
    Field("r_lost", translatable("Worst chain to lose"), kind=str),
    Field("r_lost_blk", translatable("Least block factor left")),
    Field("r_lost_chn", translatable("Least chain factor left")),
    Field("r_lost_m", translatable("Greatest movement after the loss"), "m"),
    Field("r_reserve", translatable("Note on the reserve"), kind=str),
    *STORM,
)
