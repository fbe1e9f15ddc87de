"""Layers that describe the water and the bed."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from .role import NAME, Role

SOIL = Field(
    "soil",
    translatable("Soil"),
    kind=str,
    choices={
        "rock": translatable("Rock"),
        "gravel": translatable("Gravel"),
        "sand": translatable("Sand"),
        "silty_sand": translatable("Silty sand"),
        "silt": translatable("Silt"),
        "clay": translatable("Clay"),
    },
    synonyms={
        "roccia": "rock",
        "ghiaia": "gravel",
        "sabbia": "sand",
        "sabbia_limosa": "silty_sand",
        "limo": "silt",
        "argilla": "clay",
    },
)
FRICTION = Field("friction", translatable("Friction coefficient"), limits=(0.01, 3))
_DEPTH = Field("depth_m", translatable("Depth"), "m", help=translatable("Down from the datum."))

SOUNDINGS = Role("soundings", translatable("Soundings"), "Point", (_DEPTH,))
CONTOURS = Role("contours", translatable("Depth contours"), "LineString", (_DEPTH,))
LAND = Role(
    "land",
    translatable("Land"),
    "Polygon",
    (
        NAME,
        Field(
            "freeboard",
            translatable("Level of the quay"),
            "m",
            limits=(0.01, 20),
            help=translatable("Above the datum, where its edge serves as a quay."),
        ),
    ),
    noun=translatable("Land"),
)
DEPTH_AREAS = Role(
    "depth_areas",
    translatable("Depth areas"),
    "Polygon",
    (
        NAME,
        Field(
            "depth_m",
            translatable("Depth"),
            "m",
            limits=(-20, 11_000),
            help=translatable("Down from the datum. Used where the survey gives no depth."),
        ),
        Field(
            "depth_max",
            translatable("Greatest depth"),
            "m",
            limits=(-20, 11_000),
            help=translatable("For a chart's range of depths, of which depth_m is the least."),
        ),
    ),
    noun=translatable("Depth area"),
)
SEABED = Role(
    "seabed",
    translatable("Seabed"),
    "Polygon",
    (
        NAME,
        SOIL,
        FRICTION,
        Field("phi_deg", translatable("Angle of friction"), "°", limits=(5, 45)),
        Field("delta_deg", translatable("Wall friction angle"), "°", limits=(0, 30)),
        Field("gamma_kn", translatable("Submerged unit weight"), "kN/m³", limits=(1, 15)),
        Field("kp", translatable("Passive pressure coefficient"), limits=(0.5, 15)),
        Field("su_kpa", translatable("Undrained shear strength"), "kPa", limits=(0.1, 500)),
        Field(
            "nh_kn_m3",
            translatable("Growth of the sand's stiffness with depth"),
            "kN/m³",
            limits=(100, 100_000),
            help=translatable("For piles. Empty takes the setting pile.nh."),
        ),
    ),
    noun=translatable("Seabed area"),
)
WAVES = Role(
    "waves",
    translatable("Waves"),
    "Polygon",
    (
        NAME,
        Field("hs_5", translatable("Wave height, 5 years"), "m", limits=(0, 20)),
        Field("hs_50", translatable("Wave height, 50 years"), "m", limits=(0, 20)),
        Field("hi_5", translatable("Incident wave height, 5 years"), "m", limits=(0, 20)),
        Field("hi_50", translatable("Incident wave height, 50 years"), "m", limits=(0, 20)),
        Field("kd", translatable("Disturbance coefficient"), limits=(0, 2)),
        Field("wave_dir", translatable("Waves come from"), "°", limits=(0, 360)),
        Field(
            "tp_s",
            translatable("Peak period, 50 years"),
            "s",
            limits=(1, 25),
            help=translatable("If it is empty, 3.6·√Hs is used, and at least 2 s."),
        ),
    ),
    noun=translatable("Wave area"),
)
