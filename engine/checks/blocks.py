"""Blocks: sliding, uplift and overturning, and the mass that each one needs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..arrays import Array, Mask, norm
from ..language import tr
from ..notes import Note
from .block_resistance import PullOnBed
from .block_support import Support, block_support
from .check import Check, Situation, Term, safety_factor


@dataclass(frozen=True, eq=False)
class BlockChecks:
    checks: list[Check]
    horizontal: Array  # N, unfactored, in the worst case for sliding
    vertical: Array
    needed_mass: Array  # kg in air; NaN where no mass would do
    in_clay: Mask
    notes: list[Note]

    @property
    def sliding(self) -> Check:
        """It has an entry for every anchor, which is NaN for a kind other than block."""
        return next(check for check in self.checks if check.name == "sliding")


def check_blocks(situation: Situation) -> BlockChecks:
    settings, blocks = situation.settings, situation.marina.blocks
    support = block_support(situation.marina, settings)
    pull = _governing_pull(situation, support)
    on_bed = PullOnBed.resolve(_design_pull(situation, pull), blocks.gradient)
    every_pull = situation.response.block_pull  # a calm stands in for a case in sliding alone
    design_pull = _design_pull(situation, every_pull)
    needed_mass = _needed_mass(situation, support, design_pull, on_bed)
    advice = mass_advice(support.in_clay, needed_mass)
    sliding = _sliding(situation, support, pull, on_bed, advice)
    checks = [
        sliding,
        _uplift(situation, support, every_pull, design_pull, advice),
        _overturning(situation, support, every_pull, design_pull, advice),
    ]
    return BlockChecks(
        checks=[replace(check, omitted=~blocks.is_block[check.item]) for check in checks],
        horizontal=sliding.at_worst(norm(pull)),
        vertical=sliding.at_worst(pull[..., 2]),
        needed_mass=needed_mass,
        in_clay=support.in_clay,
        notes=support.notes,
    )


def _design_pull(situation: Situation, pull: Array) -> Array:
    settings = situation.settings
    design_pull = pull * settings["block.load_factor"]
    design_pull[..., 2] *= settings["block.uplift"]
    return design_pull


def _resistance(support: Support, normal: Array) -> Array:
    drained = np.where(support.drained, support.friction * normal + support.passive, np.inf)
    resistance = np.minimum(drained, np.where(support.in_clay, support.undrained, np.inf))
    return np.select([normal > 0, normal <= 0], [resistance, 0.0], np.nan)


def _governing_pull(situation: Situation, support: Support) -> Array:
    """The pull, or none where a calm is worse: a chain that leads uphill may go slack."""
    pull, gradient = situation.response.block_pull, situation.marina.blocks.gradient

    def factor(design_pull: Array) -> Array:
        on_bed = PullOnBed.resolve(design_pull, gradient)
        resistance = _resistance(support, on_bed.normal(support.weight))
        return safety_factor(resistance, on_bed.tangent(support.weight))

    loaded = factor(_design_pull(situation, pull))
    calm_governs = factor(np.zeros(pull.shape[1:])) < loaded.min(axis=0)
    first_case = np.arange(len(pull))[:, None] == loaded.argmax(axis=0)
    return np.where((calm_governs & first_case)[..., None], 0.0, pull)


def _shared_terms(situation: Situation, support: Support, pull: Array) -> tuple[Term, ...]:
    blocks, settings = situation.marina.blocks, situation.settings
    counted_uplift = pull[..., 2] * settings["block.uplift"]
    return (
        Term("m", tr("Mass in air"), "t", blocks.mass / 1e3),
        Term("ρ", tr("Density"), "kg/m³", blocks.density),
        Term("W′", tr("Weight that is counted"), "kN", support.weight / 1e3),
        Term("H", tr("Horizontal pull"), "kN", norm(pull) / 1e3),
        Term("V", tr("Upward pull that is counted"), "kN", counted_uplift / 1e3),
        Term("γF", tr("Factor on the pulls"), "", settings["block.load_factor"]),
        Term("γR", tr("Divisor of the resistance"), "", settings["block.resistance_factor"]),
    )


def _sliding(
    situation: Situation,
    support: Support,
    pull: Array,
    on_bed: PullOnBed,
    advice: Callable[[int], str],
) -> Check:
    settings = situation.settings
    normal, tangent = on_bed.normal(support.weight), on_bed.tangent(support.weight)
    resistance = "min(μ·N + P, Ru)" if support.in_clay.any() else "(μ·N + P)"
    return Check(
        "sliding",
        "anchors",
        np.arange(len(support.weight)),
        demand=tangent / 1e3,
        capacity=_resistance(support, normal) / settings["block.resistance_factor"] / 1e3,
        unit="kN",
        required=settings["block.required"],
        formula=(
            "N = (W′ − γF·V)·cos β − γF·H·cos ω·sin β\n"
            "T = √(((W′ − γF·V)·sin β + γF·H·cos ω·cos β)² + (γF·H·sin ω)²)\n"
            f"sf = {resistance} / (γR·T)"
        ),
        terms=lambda: _sliding_terms(situation, support, pull, normal, tangent),
        missing=tr(
            "A block in clay needs its length_m and width_m, and the seabed's su_kpa. Fill them in."
        )
        if (support.in_clay & np.isnan(support.undrained)).any()
        else "",
        advice=advice,
    )


def _sliding_terms(
    situation: Situation, support: Support, pull: Array, normal: Array, tangent: Array
) -> tuple[Term, ...]:
    gradient = situation.marina.blocks.gradient
    off_downhill = np.arctan2(pull[..., 1], pull[..., 0]) - np.arctan2(*gradient.T[::-1])
    return (
        *_shared_terms(situation, support, pull),
        Term("β", tr("Slope of the bed"), "°", np.degrees(np.arctan(norm(gradient)))),
        Term("ω", tr("Angle from the pull to downhill"), "°", np.degrees(off_downhill) % 360),
        Term("N", tr("Force normal to the bed"), "kN", normal / 1e3),
        Term("T", tr("Force along the bed"), "kN", tangent / 1e3),
        Term(
            "μ", tr("Friction coefficient"), "", np.where(support.drained, support.friction, np.nan)
        ),
        Term("Kp", tr("Passive pressure coefficient"), "", support.kp),
        Term("P", tr("Passive force"), "kN", support.passive / 1e3),
        Term("Ru", tr("Undrained resistance"), "kN", support.undrained / 1e3),
    )


def _uplift(
    situation: Situation,
    support: Support,
    pull: Array,
    design_pull: Array,
    advice: Callable[[int], str],
) -> Check:
    settings = situation.settings
    blocks = np.arange(len(support.weight) if settings["block.uplift"] else 0)
    return Check(
        "uplift",
        "anchors",
        blocks,
        demand=np.maximum(design_pull[:, blocks, 2], 0) / 1e3,
        capacity=support.weight[blocks] / settings["block.resistance_factor"] / 1e3,
        unit="kN",
        required=settings["block.required"],
        formula="sf = W′ / (γR·γF·V)",
        terms=lambda: _of_blocks(_shared_terms(situation, support, pull), blocks),
        advice=advice,
    )


def _overturning(
    situation: Situation,
    support: Support,
    pull: Array,
    design_pull: Array,
    advice: Callable[[int], str],
) -> Check:
    """About the lower edge of the narrower side, with the pull at the ring."""
    settings, blocks = situation.settings, situation.marina.blocks
    width = np.minimum(blocks.length, blocks.width)
    sized = np.flatnonzero(np.isfinite(width) & (blocks.ring_lever > 0))
    righting = (support.weight - design_pull[..., 2]) * width / 2
    sizes = (
        Term("B", tr("Narrower side"), "m", width),
        Term("h", tr("Height of the ring above the base"), "m", blocks.ring_lever),
    )
    return Check(
        "overturning",
        "anchors",
        sized,
        demand=(norm(design_pull) * blocks.ring_lever)[:, sized] / 1e3,
        capacity=np.maximum(righting[:, sized], 0) / settings["block.resistance_factor"] / 1e3,
        unit="kN·m",
        required=settings["block.required"],
        formula="sf = (W′ − γF·V)·B/2 / (γR·γF·H·h)",
        terms=lambda: _of_blocks((*_shared_terms(situation, support, pull), *sizes), sized),
        advice=lambda entry: advice(int(sized[entry])),
    )


def _of_blocks(terms: tuple[Term, ...], blocks: np.ndarray) -> tuple[Term, ...]:
    return tuple(
        Term(t.symbol, t.label, t.unit, np.asarray(t.values)[..., blocks])
        if np.ndim(t.values)
        else t
        for t in terms
    )


def _needed_mass(
    situation: Situation, support: Support, design_pull: Array, on_bed: PullOnBed
) -> Array:
    """[kg] that passes all three checks, the material and the sizes staying as they are."""
    settings, blocks = situation.settings, situation.marina.blocks
    factor = settings["block.required"] * settings["block.resistance_factor"]
    sliding = on_bed.weight_to_hold(support.friction, support.passive, factor)
    uplift = np.maximum(design_pull[..., 2], 0)
    width = np.minimum(blocks.length, blocks.width)
    tipping = np.nan_to_num(2 * blocks.ring_lever / np.where(width > 0, width, np.nan))
    overturning = design_pull[..., 2] + factor * norm(design_pull) * tipping
    weight = np.maximum.reduce(
        [np.where(support.drained, sliding, 0), factor * uplift, overturning]
    )
    weight = weight.max(axis=0)
    # Clay holds by the block's area, which no weight improves.
    clay_holds = support.undrained >= factor * on_bed.tangent(weight).max(axis=0) * (1 - 1e-9)
    weight = np.where(support.in_clay & ~clay_holds, np.nan, weight)
    weight = np.where(blocks.is_block, weight, np.nan)
    return np.maximum(weight - support.chain_weight, 0) / support.weight_per_kg


def mass_advice(in_clay: Mask, needed_mass: Array) -> Callable[[int], str]:
    def advice(block: int) -> str:
        if np.isfinite(needed_mass[block]):
            return tr("It needs {mass:.1f} t.", mass=float(np.ceil(needed_mass[block] / 100) / 10))
        if in_clay[block]:
            return tr("No mass would do in this clay: it needs a larger base, or to be buried.")
        return tr("No mass would do on so steep a bed. Move it, or bury it.")

    return advice
