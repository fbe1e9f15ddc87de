"""Settings of the boats on their lines."""

from __future__ import annotations

from dataclasses import replace

from ...language import translatable
from ..fields import Field
from ..schema.structures import ROPE_FAMILY

_OURS = translatable("The default is our own judgement.")

BOATS = (
    Field(
        "boat.model",
        translatable("How boats are moored"),
        kind=str,
        default="lines",
        choices={
            "lines": translatable("On their lines"),
            "split": translatable("Load split between the ends, as by hand"),
        },
        help=translatable("Empty takes split where sharing is tributary."),
    ),
    Field(
        "boat.slack",
        translatable("Slack of the bow line"),
        "m",
        limits=(0, 50),
        default=0.3,
        help=translatable("Beyond the length that reaches at every water level."),
    ),
    Field(
        "boat.haul",
        translatable("Pull on a bow line when tying up"),
        "kN",
        limits=(0.001, 100),
        default=0.5,
    ),
    Field("boat.gap", translatable("Least gap at the stern"), "m", limits=(0, 20), default=0.5),
    Field(
        "boat.fender",
        translatable("Stiffness of a boat's fender"),
        "kN/m",
        limits=(1, 100_000),
        default=100.0,
        help=_OURS,
    ),
    replace(
        ROPE_FAMILY,
        name="rope.family",
        default="polyester",
        help=translatable("For berths with no rope of their own."),
    ),
    Field(
        "wind.centre",
        translatable("Shift of the wind's centre on a boat"),
        limits=(0, 0.3),
        default=0.18,
        help=translatable(
            "In boat lengths, for each radian of the wind ahead of the beam. It is a second-hand "
            "figure. Empty takes 0 where boat.model is split."
        ),
    ),
    Field(
        "swing.sheer",
        translatable("Sheer of a swinging boat"),
        "°",
        limits=(0, 90),
        default=30.0,
        help=_OURS,
    ),
)
