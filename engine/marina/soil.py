"""The soil under each block."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Mask
from ..language import tr
from ..plan.catalog import lookup
from ..plan.settings import Settings
from .areas import Areas, least
from .items import Items

_ROUNDING = 0.01  # of a friction that was typed as tan φ


@dataclass(frozen=True)
class Soil:
    """By block. NaN where the plan gives none, except for `friction`."""

    friction: Array
    friction_is_stated: Mask  # a figure from the plan, not one from the soil's name or a setting
    clay: Mask
    phi: Array  # radians
    delta: Array  # radians, between block and soil
    unit_weight: Array  # N/m³, submerged
    kp: Array
    shear_strength: Array  # Pa, undrained


def read_soil(
    seabed: Areas, blocks: Items, positions: Array, is_block: Mask, settings: Settings
) -> Soil:
    """A block's own values beat the seabed's. Where areas overlap, the weaker values stand."""
    covering = seabed.covering(positions)
    faults = seabed.faults_over(covering)
    blocks.fault_each(
        np.isin(np.arange(len(blocks)), list(faults)) & is_block,
        lambda block, item: tr(
            "{feature} has no known soil. {cause}", feature=block, cause=faults[item]
        ),
        spreads=False,
    )

    def under(field: str) -> Array:
        return least(covering, seabed.items.numbers(field))

    own_friction, area_friction = _friction_of(blocks), _friction_of(seabed.items)
    friction = np.where(np.isnan(own_friction), least(covering, area_friction), own_friction)
    _note_friction(blocks, np.isnan(friction) & is_block, settings)
    on_clay = (covering & _is_clay(seabed.items)[:, None]).any(axis=0)
    stated = np.fmin(blocks.numbers("friction"), np.fmin(under("friction"), under("phi_deg")))
    # A weaker patch that has no angle of its own must not take that of the area round it.
    bare_friction = np.where(np.isnan(seabed.items.numbers("phi_deg")), area_friction, np.nan)
    weaker_patch = least(covering, bare_friction) < np.tan(np.radians(under("phi_deg")))
    # A block's own friction or soil also stands for the area's angle of friction.
    takes_phi = np.isnan(own_friction) & ~weaker_patch
    above_stated = np.tan(np.radians(under("phi_deg"))) > under("friction") + _ROUNDING
    blocks.warn(
        takes_phi & above_stated & (settings["block.method"] == "embedded"),
        tr(
            "the embedded method uses the seabed's phi_deg, and not its lower friction. "
            "Type the block's own friction to use that."
        ),
    )
    return Soil(
        friction=np.where(np.isnan(friction), settings["block.friction"], friction),
        friction_is_stated=np.isfinite(stated),
        clay=_is_clay(blocks) | on_clay,
        phi=np.radians(np.where(takes_phi, under("phi_deg"), np.nan)),
        delta=np.radians(under("delta_deg")),
        unit_weight=under("gamma_kn") * 1e3,
        kp=np.where(weaker_patch, np.nan, under("kp")),
        shear_strength=under("su_kpa") * 1e3,
    )


def _is_clay(items: Items) -> Mask:
    return np.array([soil == "clay" for soil in items.texts("soil")], dtype=bool)


def _friction_of(items: Items) -> Array:
    """The stated coefficient; else the lesser of the soil's usual one and tan φ."""
    stated = items.numbers("friction")
    usual = lookup("soils", "soil", "friction", items.texts("soil"))
    items.assume(
        np.isnan(stated) & np.isfinite(usual),
        tr("friction is empty and taken from the soil's name, which is a second-hand figure."),
    )
    if items.role == "seabed":
        usual = np.fmin(usual, np.tan(np.radians(items.numbers("phi_deg"))))
    return np.where(np.isnan(stated), usual, stated)


def _note_friction(blocks: Items, by_default: Mask, settings: Settings) -> None:
    value = settings["block.friction"]
    if "block.friction" in settings.given():
        blocks.assume(
            by_default, tr("friction is taken as {value:g} (block.friction).", value=value)
        )
        return
    blocks.warn(
        by_default,
        tr(
            "neither soil nor friction is given, so friction is taken as {value:g}, which suits "
            "a firm bed only. Fill in soil, or draw the seabed layer.",
            value=value,
        ),
    )
