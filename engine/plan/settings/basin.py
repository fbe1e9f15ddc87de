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
    Field(
        "waves.spread",
        translatable("Winds that go with the waves"),
        "°",
        limits=(45, 180),
        default=60.0,
        help=translatable("To each side of wave_dir. The default is our own judgement."),
    ),
    Field(
        "fender.abnormal",
        translatable("Factor for an abnormal impact"),
        limits=(1, 5),
        default=1.75,
    ),
    Field(
        "fender.cc",
        translatable("Berth configuration coefficient"),
        limits=(0.8, 1),
        default=0.9,
        help=translatable("For a boat alongside a fixed quay: 0.9 if it is solid, 1 on piles."),
    ),
    Field(
        "fender.spacing",
        translatable("Fender spacing, in boat lengths"),
        limits=(0.01, 1),
        default=0.15,
    ),
    Field(
        "fitting.breaking",
        translatable("Breaking load of a fitting, in ratings"),
        limits=(1, 20),
        default=3.0,
    ),
    Field(
        "fitting.max_slope",
        translatable("Steepest line allowed"),
        "°",
        limits=(5, 80),
        default=30.0,
    ),
    Field(
        "fitting.reach",
        translatable("Reach of a fitting"),
        "m",
        limits=(0.5, 200),
        default=10.0,
        help=translatable("How far from a bollard, ring or fender its berth is looked for."),
    ),
)
