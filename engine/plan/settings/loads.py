"""Settings of the water, of the loads, and of the way they reach the blocks."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

WATER = (
    Field("water.high", translatable("High water"), "m", limits=(-50, 50), default=0.0),
    Field(
        "water.low",
        translatable("Low water"),
        "m",
        limits=(-50, 50),
        default=0.0,
        help=translatable("Negative when below the datum."),
    ),
    Field(
        "water.density",
        translatable("Water density"),
        "kg/m³",
        limits=(990, 1090),
        default=1025.0,
        help=translatable("1000 for fresh water."),
    ),
    Field("current.speed", translatable("Current"), "m/s", limits=(0, 10), default=0.0),
    Field(
        "current.direction",
        translatable("Current comes from"),
        "°",
        limits=(0, 360),
        help=translatable("Like a wind direction. Empty runs with the wind."),
    ),
    Field(
        "current.cc_long",
        translatable("Current coefficient along a hull"),
        limits=(0.05, 3),
        default=0.6,
    ),
    Field(
        "current.cc_side",
        translatable("Current coefficient across a hull"),
        limits=(0.05, 3),
        default=0.8,
    ),
)

LOADS = (
    Field(
        "wind.model",
        translatable("Force on a boat"),
        kind=str,
        default="drag",
        choices={
            "drag": translatable("Drag (BS 6349)"),
            "nichol": translatable("Nichol"),
            "pressure": translatable("Pressure"),
            "projected": translatable("Projected area"),
        },
    ),
    Field(
        "wind.nichol_d",
        translatable("Nichol's direction factor"),
        kind=str,
        default="3.3",
        help=translatable("One value, or pairs of angle and value such as 0:1 45:2.5 90:3.3."),
    ),
    Field(
        "pontoon.cd",
        translatable("Drag coefficient of a pontoon"),
        limits=(0.05, 3),
        default=1.0,
        help=translatable("In the wind. AS 3962 uses 2, which is a second-hand figure."),
    ),
    Field("shield.one", translatable("Shielding behind one boat"), limits=(0.01, 1), default=0.5),
    Field(
        "shield.many", translatable("Shielding behind two or more"), limits=(0.01, 1), default=0.3
    ),
    Field(
        "shield.reach",
        translatable("Reach of shelter, in boat heights"),
        limits=(0, 20),
        default=5.0,
    ),
    Field(
        "sharing",
        translatable("Load sharing"),
        kind=str,
        default="equilibrium",
        choices={
            "equilibrium": translatable("Equilibrium on catenaries"),
            "tributary": translatable("Tributary, as by hand"),
        },
    ),
    Field("ground.sag", translatable("Sag of a ground chain"), "°", limits=(2, 60), default=15.0),
    Field(
        "ground.whole_load",
        translatable("Whole span load on one leg"),
        kind=bool,
        default=False,
        help=translatable("A ground chain's tension is then F/sin α, not F/(2·sin α)."),
    ),
    Field(
        "chain.pretension",
        translatable("Pretension"),
        "kN",
        limits=(0.001, 1000),
        default=0.5,
        help=translatable("Horizontal, at high water, for a chain with no length."),
    ),
    Field(
        "snap",
        translatable("Snapping distance"),
        "m",
        limits=(0.001, 10),
        default=0.5,
        help=translatable("Features this near are linked."),
    ),
    Field(
        "berth.reach",
        translatable("Longest bow line"),
        "m",
        limits=(1, 300),
        default=40.0,
        help=translatable("How far ahead a ground chain or block is looked for."),
    ),
)
