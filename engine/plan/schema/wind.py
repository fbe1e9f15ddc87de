"""Tables that hold the station's wind."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from .role import Role

DAILY_MEAN, MAYBE_DAILY_MEAN = "daily_mean", "unknown"

WIND_ROSE = Role(
    "wind_rose",
    translatable("Wind rose"),
    None,
    (
        Field("dir_from", translatable("Sector from"), "°", limits=(-180, 360)),
        Field("dir_to", translatable("Sector to"), "°", limits=(0, 540)),
        Field("v_min", translatable("Speed from"), "m/s", limits=(0, 120)),
        Field(
            "v_max",
            translatable("Speed to"),
            "m/s",
            limits=(0, 120),
            help=translatable("Empty for an open top class."),
        ),
        Field("count", translatable("Observations"), limits=(0, 1e12)),
    ),
    noun=translatable("Row"),
)

WIND_RECORD = Role(
    "wind_record",
    translatable("Wind record"),
    None,
    (
        Field("source", translatable("Imported from"), kind=str),
        Field("first_day", translatable("First day"), kind=str),
        Field("last_day", translatable("Last day"), kind=str),
        Field(
            "years",
            translatable("Length, in years"),
            limits=(0, 1000),
            help=translatable("Without the gaps. Empty if unknown."),
        ),
        Field(
            "calms",
            translatable("Calms"),
            limits=(0, 1e12),
            help=translatable("Counted like the rose's observations, and in no sector."),
        ),
        Field("speed_col", translatable("Speed column"), kind=str),
        Field("dir_col", translatable("Direction column"), kind=str),
        Field("unit", translatable("Unit in the file"), kind=str),
        Field(
            "max_speed",
            translatable("Greatest speed read"),
            "m/s",
            limits=(0, 120),
            help=translatable("With or without a direction. Empty for a frequency table."),
        ),
        Field(
            "averaging",
            translatable("Averaging"),
            kind=str,
            choices={
                DAILY_MEAN: translatable("Means of a day or longer"),
                MAYBE_DAILY_MEAN: translatable("Unknown, and possibly daily means"),
            },
            help=translatable("Empty for other readings. Daily means give no design wind."),
        ),
    ),
    noun=translatable("Row"),
)

WIND_PEAKS = Role(
    "wind_peaks",
    translatable("Wind peaks"),
    None,
    (
        Field(
            "kind",
            translatable("Kind"),
            kind=str,
            choices={
                "annual": translatable("Greatest of a year"),
                "storm": translatable("Greatest of a storm"),
            },
        ),
        Field("time", translatable("Time"), kind=str),
        Field("speed", translatable("Speed"), "m/s", limits=(0, 120)),
        Field("direction", translatable("From"), "°", limits=(0, 360)),
    ),
    noun=translatable("Row"),
)

WIND_NOTES = Role(
    "wind_notes",
    translatable("Wind import notes"),
    None,
    (Field("kind", translatable("Kind"), kind=str), Field("text", translatable("Note"), kind=str)),
    noun=translatable("Row"),
)

WIND_TABLES = (WIND_ROSE, WIND_RECORD, WIND_PEAKS, WIND_NOTES)
