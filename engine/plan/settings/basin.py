"""Settings of the checks on berths, waves and quays."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

_WAVE = (0.01, 5)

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
    Field("waves.limit_5", translatable("Wave limit, 5 years"), "m", float, _WAVE, 0.3),
    Field("waves.limit_50", translatable("Wave limit, 50 years"), "m", float, _WAVE, 0.5),
    Field("waves.head_on", translatable("Wave limit head on, 50 years"), "m", float, _WAVE, 0.6),
    Field("waves.abeam", translatable("Wave limit abeam, 50 years"), "m", float, _WAVE, 0.25),
)
