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
)

DESIGN: tuple[Field, ...] = ()
