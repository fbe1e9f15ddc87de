"""Tables of the user's own products. They have the columns of the built-in catalogs."""

from __future__ import annotations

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
