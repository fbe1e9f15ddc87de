"""Tables that hold the station's wind."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from .role import Role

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

WIND_TABLES = (WIND_ROSE,)
