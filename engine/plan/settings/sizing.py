"""The limits within which Size chooses."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

SIZING = (
    Field(
        "size.blocks",
        translatable("Blocks that Size chooses from"),
        kind=str,
        default="auto",
        choices={
            "auto": translatable("Cast to size, unless the plan lists its own"),
            "cast": translatable("Cast to size"),
            "catalog": translatable("The catalog's"),
        },
    ),
    Field(
        "size.crane",
        translatable("Heaviest block that the crane can lift"),
        "t",
        limits=(0.5, 500),
        default=30.0,
        help=translatable("In air. The default is our own judgement."),
    ),
    Field(
        "size.max_move",
        translatable("Movement that Size allows a pontoon"),
        "m",
        limits=(0.01, 100),
        help=translatable("Empty takes 1 m, or a quarter of the depth if that is more."),
    ),
    Field(
        "size.line_types",
        translatable("Line types that Size may try"),
        kind=str,
        help=translatable(
            "With commas between: sinkers, tethers, or the names of line types. "
            "Empty tries sinkers and tethers where chain falls short, and none tries no type."
        ),
    ),
)

_TO_COMPARE = translatable("Installed. If it is given, Size compares it with blocks and chains.")
OTHER_PRICES = (
    Field("price.tether", translatable("Tether"), "€/m", float, (0, 1e6)),
    Field("price.screw", translatable("One screw anchor"), "€", float, (0, 1e6), help=_TO_COMPARE),
    Field("price.pile", translatable("Steel piles"), "€/t", float, (0, 1e6), help=_TO_COMPARE),
)
