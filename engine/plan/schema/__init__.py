"""Every layer and field of a plan, declared once."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from . import moorings, products, results, site, structures, wind
from .role import Role

FORMAT_VERSION = 1

SETTINGS_TABLE = Role(
    "settings",
    translatable("Settings"),
    None,
    (Field("key", translatable("Key"), kind=str), Field("value", translatable("Value"), kind=str)),
)

_CHECKED = (
    structures.PONTOONS,
    structures.BERTHS,
    moorings.ANCHORS,
    moorings.CHAINS,
    structures.BUOYS,
    structures.FITTINGS,
    moorings.ROPES,
    moorings.PILES,
)
CHECKED_ROLES = tuple(role.name for role in _CHECKED)

# What a plan is made of.
ROLES = {
    role.name: role
    for role in (
        *_CHECKED,
        site.SOUNDINGS,
        site.CONTOURS,
        site.DEPTH_AREAS,
        site.LAND,
        site.SEABED,
        site.WAVES,
        *wind.WIND_TABLES,
        products.CHAIN_CATALOG,
        products.BLOCK_CATALOG,
        products.ROPE_CATALOG,
        products.LINE_TYPES,
        SETTINGS_TABLE,
    )
}

# What Verify adds beside it.
OUTPUT_ROLES = {
    role.name: role for role in (results.MOORINGS, results.SWING_CIRCLES, results.CHECKS)
}
