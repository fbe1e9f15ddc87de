"""Settings of the checks on berths, waves and quays."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

BASIN = (
    Field(
        "berth.clearance",
        translatable("Least clearance under the keel"),
        "m",
        limits=(0, 5),
        default=0.3,
    ),
    Field(
        "berth.clearance_ratio",
        translatable("Least clearance, in draughts"),
        limits=(0, 1),
        default=0.1,
    ),
    Field("berth.fairway", translatable("Fairway, in boat lengths"), limits=(0.5, 5), default=1.5),
)
