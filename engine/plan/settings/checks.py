"""Settings of the checks: methods, limits and required factors."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

_FACTOR = (1, 20)

BLOCKS = (
    Field(
        "block.method",
        translatable("Resistance of a block"),
        kind=str,
        default="friction",
        choices={
            "friction": translatable("Friction"),
            "embedded": translatable("Embedded, with passive pressure"),
            "undrained": translatable("Undrained clay"),
        },
    ),
    Field(
        "block.friction",
        translatable("Friction coefficient"),
        limits=(0.01, 3),
        default=0.6,
        help=translatable("Where neither the block nor the seabed gives a soil or a friction."),
    ),
    Field("block.required", translatable("Required factor, blocks"), limits=_FACTOR, default=1.5),
    Field("block.load_factor", translatable("Factor on the pulls"), limits=(1, 5), default=1.0),
    Field(
        "block.resistance_factor",
        translatable("Divisor of the resistance"),
        limits=(1, 5),
        default=1.0,
    ),
    Field("block.buoyancy", translatable("Deduct buoyancy"), kind=bool, default=True),
    Field("block.uplift", translatable("Deduct uplift"), kind=bool, default=True),
    Field(
        "block.chain_weight",
        translatable("Add a span of ground chain to the weight"),
        kind=bool,
        default=False,
    ),
    Field("block.wave_load", translatable("Wave load reaches the block"), kind=bool, default=True),
)

LINES = (
    Field("chain.family", translatable("Chain family"), kind=str, default="din764"),
    Field("chain.required", translatable("Required factor, chains"), limits=_FACTOR, default=3.0),
    Field(
        "chain.capacity",
        translatable("Capacity of a chain"),
        kind=str,
        default="breaking",
        choices={
            "breaking": translatable("Breaking load"),
            "working": translatable("Working load"),
        },
    ),
    Field(
        "chain.working_stress",
        translatable("Working stress"),
        "N/mm²",
        limits=(10, 500),
        default=60.0,
    ),
    Field(
        "chain.wave_required",
        translatable("Required factor, with waves"),
        limits=_FACTOR,
        default=1.5,
    ),
    Field(
        "chain.loss",
        translatable("Diameter lost to wear"),
        "mm",
        limits=(0, 100),
        default=0.0,
        help=translatable("For chains with no loss_mm of their own."),
    ),
    Field("rope.required", translatable("Required factor, ropes"), limits=_FACTOR, default=3.0),
)

PONTOONS = (
    Field(
        "pontoon.max_move",
        translatable("Greatest movement allowed"),
        "m",
        limits=(0.01, 100),
        help=translatable("Empty reports the movement without checking it."),
    ),
    Field(
        "gangway.slope",
        translatable("Steepest gangway, as 1 in"),
        limits=(1, 30),
        default=4.0,
    ),
    Field(
        "buoy.required",
        translatable("Required factor, reserve buoyancy"),
        limits=_FACTOR,
        default=1.0,
    ),
    Field(
        "buoy.pennant",
        translatable("Line from a buoy to its boat"),
        "m",
        limits=(0, 100),
        default=3.0,
        help=translatable("It widens the swing circle. The default is an estimate."),
    ),
)
