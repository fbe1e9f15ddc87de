"""The weight and the soil that each block can count on, by the chosen method."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import GRAVITY, Array, Mask, sum_by
from ..language import tr
from ..marina.blocks import Blocks
from ..marina.marina import Marina
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.settings import Settings
from .block_resistance import coulomb_passive, passive_force, submerged_weight, undrained_resistance


@dataclass(frozen=True, eq=False)
class Support:
    """By block; forces in newtons."""

    weight_per_kg: Array
    chain_weight: Array  # of the ground chain that is counted with it
    weight: Array  # W′ in all
    friction: Array  # μ, or tan φ for an embedded block
    kp: Array
    passive: Array
    drained: Mask  # friction and passive pressure apply
    in_clay: Mask  # the undrained resistance applies; where both do, the smaller governs
    undrained: Array  # NaN where it cannot be computed
    notes: list[Note]


def block_support(marina: Marina, settings: Settings) -> Support:
    blocks, soil, method = marina.blocks, marina.blocks.soil, settings["block.method"]
    count = len(blocks.items)
    in_water = submerged_weight(1.0, blocks.density, settings["water.density"])
    weight_per_kg = in_water if settings["block.buoyancy"] else np.full(count, GRAVITY)
    chain_weight = _span_weight(marina) if settings["block.chain_weight"] else np.zeros(count)
    face = np.minimum(blocks.length, blocks.width)
    friction, kp, passive = soil.friction, np.full(count, np.nan), np.zeros(count)
    notes: list[Note] = []
    if method == "embedded":
        friction = np.where(np.isnan(soil.phi), friction, np.tan(soil.phi))
        kp = np.where(np.isnan(soil.kp), _coulomb_in_range(soil.phi, soil.delta), soil.kp)
        passive = passive_force(soil.unit_weight, blocks.embedment, kp, face)
        notes += _passive_notes(blocks, passive)
        passive = np.nan_to_num(passive)

    has_strength = np.isfinite(soil.shear_strength)
    in_clay = has_strength | (soil.clay & (method == "undrained"))
    if method == "undrained":
        notes += blocks.items.note(
            WARNING, ~in_clay, tr("the bed is not clay and has no su_kpa, so friction is used.")
        )
    unit_weight = np.nan_to_num(soil.unit_weight)  # leaving it out only lowers the resistance
    area = blocks.length * blocks.width
    return Support(
        weight_per_kg=weight_per_kg,
        chain_weight=chain_weight,
        weight=blocks.mass * weight_per_kg + chain_weight,
        friction=friction,
        kp=kp,
        passive=passive,
        drained=~in_clay | soil.friction_is_stated | (method != "undrained"),
        in_clay=in_clay,
        undrained=undrained_resistance(
            soil.shear_strength, area, unit_weight, blocks.embedment, face
        ),
        notes=notes,
    )


def _span_weight(marina: Marina) -> Array:
    """Half of each span on either side. The Acquamorta design takes the chain's weight in air."""
    spans = marina.spans
    half = marina.chains.mass[spans.chain] * GRAVITY * np.diff(spans.stations)[:, 0] / 2
    return sum_by(spans.blocks.ravel(), np.repeat(half, 2)[None], len(marina.blocks.items))[0]


def _coulomb_in_range(phi: Array, delta: Array) -> Array:
    """A wall friction above the soil's own is impossible, and would overstate Kp many times."""
    delta = np.nan_to_num(delta)
    return coulomb_passive(phi, np.where(delta <= phi, delta, np.nan))


def _passive_notes(blocks: Blocks, passive: Array) -> list[Note]:
    buried, soil = blocks.embedment > 0, blocks.soil
    return [
        *blocks.items.note(
            ASSUMPTION, ~buried, tr("embed_m is empty or 0, so there is no passive pressure.")
        ),
        *blocks.items.note(
            WARNING,
            buried & np.isnan(passive),
            tr(
                "passive pressure is left out. It needs the block's length_m and width_m, and the "
                "seabed's gamma_kn with kp, or with phi_deg and a delta_deg no greater than that."
            ),
        ),
        *blocks.items.note(
            WARNING,
            buried & np.isnan(soil.kp) & (soil.delta > soil.phi / 2) & np.isfinite(passive),
            tr("delta_deg is above half of phi_deg, where Coulomb's Kp is too high. Give kp."),
        ),
    ]
