"""Settings of Lay out and Size, and the prices that they and the bill of quantities use."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

_ESTIMATE = translatable("The default is a rough estimate. Enter your own price.")
_PRICE = (0, 1e6)

PRICES = (
    Field("price.block", translatable("Blocks"), "€/t", float, _PRICE, 150.0, help=_ESTIMATE),
    Field("price.chain", translatable("Chain"), "€/kg", float, _PRICE, 4.0, help=_ESTIMATE),
    Field("price.rope", translatable("Rope"), "€/kg", float, _PRICE, 12.0, help=_ESTIMATE),
    Field("price.shackle", translatable("One shackle"), "€", float, _PRICE, 20.0, help=_ESTIMATE),
    Field("price.bollard", translatable("One bollard"), "€", float, _PRICE),
    Field("price.ring", translatable("One quay ring"), "€", float, _PRICE),
    Field("price.fender", translatable("One fender"), "€", float, _PRICE),
    Field("price.anchor", translatable("One anchor other than a block"), "€", float, _PRICE),
)

DESIGN = (
    Field(
        "layout.loa",
        translatable("Boat length for Lay out"),
        "m",
        limits=(0, 400),
        default=10.0,
        help=translatable("For a floating pontoon with no berths, and no loa_left or loa_right."),
    ),
    Field(
        "layout.anchoring",
        translatable("What Lay out moors docks with"),
        kind=str,
        default="blocks",
        choices={
            "blocks": translatable("Chains on blocks"),
            "screws": translatable("Chains on screw anchors"),
            "piles": translatable("Guide piles"),
        },
    ),
    Field(
        "size.block_types",
        translatable("Most block types"),
        kind=int,
        limits=(1, 20),
        default=3,
        help=translatable("Size uses no more than this, since a yard casts only a few."),
    ),
)
