"""Tables of the user's own products. They have the columns of the built-in catalogs."""

from __future__ import annotations

from dataclasses import replace

from ...language import translatable
from ..fields import Field
from . import structures
from .role import NAME, Role

_SOURCE = Field("source", translatable("Source"), kind=str)

CHAIN_CATALOG = Role(
    "chain_catalog",
    translatable("Own chains"),
    None,
    (
        structures.CHAIN_FAMILY,
        structures.CHAIN_DIAMETER,
        structures.CHAIN_MASS,
        structures.BREAKING_LOAD,
        structures.CHAIN_STIFFNESS,
        _SOURCE,
    ),
    noun=translatable("Row"),
)
BLOCK_CATALOG = Role(
    "block_catalog",
    translatable("Own blocks"),
    None,
    (NAME, structures.BLOCK_MASS, *structures.BLOCK_SIZES, structures.MATERIAL, _SOURCE),
    noun=translatable("Row"),
)
ROPE_CATALOG = Role(
    "rope_catalog",
    translatable("Own ropes"),
    None,
    (
        structures.CHAIN_DIAMETER,
        Field("mass_kg_m", translatable("Mass in air"), "kg/m", limits=(0.001, 50)),
        structures.BREAKING_LOAD,
        _SOURCE,
    ),
    noun=translatable("Row"),
)

LINE_TYPES = Role(
    "line_types",
    translatable("Line types"),
    None,
    (
        NAME,
        Field("seq", translatable("Order, from 1 at the anchor"), kind=int, limits=(0, 1000)),
        Field(
            "part",
            translatable("Part"),
            kind=str,
            choices={
                "chain": translatable("Chain"),
                "rope": translatable("Rope"),
                "tether": translatable("Tether"),
                "strut": translatable("Strut"),
                "sinker": translatable("Sinker"),
                "float": translatable("Subsurface float"),
            },
            synonyms={
                "catena": "chain",
                "cima": "rope",
                "elastomero": "tether",
                "puntone": "strut",
                "zavorra": "sinker",
                "galleggiante": "float",
            },
        ),
        Field(
            "length_m",
            translatable("Length"),
            "m",
            limits=(0.01, 5000),
            help=translatable("The one part with no length takes the rest of the line."),
        ),
        structures.CHAIN_DIAMETER,
        Field(
            "family",
            translatable("Family"),
            kind=str,
            help=translatable("A family of the chain catalog, or polyester or nylon for a rope."),
        ),
        replace(structures.CHAIN_MASS, limits=(0.001, 900)),
        replace(
            structures.BREAKING_LOAD,
            help=translatable("For a strut, the lesser of its loads in tension and in buckling."),
        ),
        replace(structures.CHAIN_STIFFNESS, limits=(0.1, 1e9)),
        Field(
            "curve",
            translatable("Curve of a tether"),
            kind=str,
            help=translatable("Pairs of per cent stretch and kN, such as 30 0.5; 80 5."),
        ),
        Field("mass_kg", translatable("Mass of a sinker or float"), "kg", limits=(0, 100_000)),
        Field(
            "volume_m3",
            translatable("Volume"),
            "m³",
            limits=(0.0001, 50),
            help=translatable("A sinker with none is of steel."),
        ),
    ),
    noun=translatable("Row"),
)
