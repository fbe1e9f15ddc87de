"""The layers of what holds a marina in place: anchors, chains and piles."""

from __future__ import annotations

from dataclasses import replace

from ...language import translatable
from ..fields import Field
from . import reserve, results
from .role import NAME, Role
from .site import FRICTION, SOIL
from .structures import (
    BLOCK_MASS,
    BLOCK_SIZES,
    BREAKING_LOAD,
    CHAIN_DIAMETER,
    CHAIN_FAMILY,
    CHAIN_MASS,
    CHAIN_STIFFNESS,
    LINE_TYPE,
    LOCKED,
    MATERIAL,
    ROPE_FAMILY,
)

_REGISTER = translatable("Of a swing mooring, for Lay out.")

_DEPTH = Field(
    "depth_m",
    translatable("Depth"),
    "m",
    limits=(-20, 900),
    help=translatable("Down from the datum. Empty is read from the bathymetry."),
)


def _rating(name: str, alias: str) -> Field:
    advice = translatable(
        "Empty is not checked. The construction set lists the load that it needs."
    )
    return Field(name, alias, "kN", limits=BREAKING_LOAD.limits, help=advice)


ANCHORS = Role(
    "anchors",
    translatable("Anchor blocks"),
    "Point",
    (
        NAME,
        Field(
            "kind",
            translatable("Kind"),
            kind=str,
            default="block",
            choices={
                "block": translatable("Block"),
                "screw": translatable("Screw anchor"),
                "rock": translatable("Rock anchor"),
                "drag": translatable("Drag anchor"),
            },
            synonyms={
                "corpo_morto": "block",
                "blocco": "block",
                "vite": "screw",
                "elica": "screw",
                "helical": "screw",
                "helix": "screw",
                "roccia": "rock",
                "ancora": "drag",
            },
            lenient=True,
        ),
        BLOCK_MASS,
        Field("mass_kg", translatable("Mass in air"), "kg", limits=(1, 900_000)),
        *BLOCK_SIZES,
        MATERIAL,
        Field("density", translatable("Density"), "kg/m³", limits=(1100, 12_000)),
        SOIL,
        FRICTION,
        Field("embed_m", translatable("Embedment"), "m", limits=(0, 10)),
        _DEPTH,
        _rating("ring_kn", translatable("Breaking load of the ring")),
        Field(
            "ring_m",
            translatable("Height of the ring above the bed"),
            "m",
            limits=(0, 10),
            help=translatable("Empty is the top of the block, or else the bed."),
        ),
        Field(
            "hold_kn",
            translatable("Holding"),
            "kN",
            limits=(0.1, 20_000),
            help=translatable("Of a screw, rock or drag anchor, from a pull test or the maker."),
        ),
        Field(
            "torque_knm",
            translatable("Installing torque"),
            "kN·m",
            limits=(0.01, 500),
            help=translatable("It gives a screw's holding, where hold_kn is empty."),
        ),
        Field("loa", translatable("Length of the boat"), "m", limits=(1, 400), help=_REGISTER),
        Field("chain_mm", translatable("Chain diameter"), "mm", limits=(3, 200), help=_REGISTER),
        Field("chain_m", translatable("Chain length"), "m", limits=(0.1, 5000), help=_REGISTER),
        replace(LINE_TYPE, help=_REGISTER),
        LOCKED,
    ),
    noun=translatable("Block"),
    named_kinds=("screw", "rock", "drag"),
    results=results.ANCHOR,
    reserve=reserve.ANCHOR,
)

CHAINS = Role(
    "chains",
    translatable("Chains"),
    "LineString",
    (
        NAME,
        CHAIN_DIAMETER,
        CHAIN_FAMILY,
        LINE_TYPE,
        Field(
            "length_m",
            translatable("Length"),
            "m",
            limits=(0.1, 5000),
            help=translatable("Empty is computed from the depths."),
        ),
        CHAIN_MASS,
        BREAKING_LOAD,
        CHAIN_STIFFNESS,
        Field("wave_kn", translatable("Wave load"), "kN", limits=(0, 50_000)),
        Field("loss_mm", translatable("Diameter lost to wear"), "mm", limits=(0, 100)),
        _rating("shackle_kn", translatable("Breaking load of the shackles")),
        _rating("swivel_kn", translatable("Breaking load of the swivel")),
        LOCKED,
    ),
    noun=translatable("Chain"),
    results=results.CHAIN,
    reserve=reserve.STORM,
)

_AS_THE_BERTH = translatable("Empty takes that of the berth's ropes.")

ROPES = Role(
    "ropes",
    translatable("Ropes"),
    "LineString",
    (
        NAME,
        replace(ROPE_FAMILY, help=_AS_THE_BERTH),
        replace(CHAIN_DIAMETER, help=_AS_THE_BERTH),
        Field(
            "length_m",
            translatable("Length"),
            "m",
            limits=(0.1, 500),
            help=translatable("Empty is the length that reaches at every water level."),
        ),
        replace(CHAIN_STIFFNESS, limits=(1, 1e7)),
        BREAKING_LOAD,
    ),
    noun=translatable("Rope"),
    results=results.ROPE,
    reserve=reserve.STORM,
)

PILES = Role(
    "piles",
    translatable("Piles"),
    "Point",
    (
        NAME,
        Field("diam_mm", translatable("Diameter"), "mm", limits=(50, 5000)),
        Field(
            "wall_mm",
            translatable("Wall thickness"),
            "mm",
            limits=(1, 2500),
            help=translatable("For a solid pile, give half of its diameter."),
        ),
        Field("fy_mpa", translatable("Yield strength"), "MPa", limits=(10, 1000)),
        Field("embed_m", translatable("Embedment"), "m", limits=(0.5, 100)),
        Field("top_m", translatable("Level of the top, above the datum"), "m", limits=(-50, 60)),
        Field("guide_kn", translatable("Rated load of the guide"), "kN", limits=(0.1, 10_000)),
        Field(
            "e_gpa",
            translatable("Modulus of elasticity"),
            "GPa",
            limits=(1, 300),
            help=translatable("Empty is that of steel."),
        ),
        _DEPTH,
        LOCKED,
    ),
    noun=translatable("Pile"),
    results=results.PILE,
    reserve=reserve.STORM,
)
