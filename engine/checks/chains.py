"""Chains: tension against strength, with and without waves, and whether they reach."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array, Indices
from ..language import tr, translatable
from ..marina.chains import Chains
from ..marina.pontoons import NONE
from ..mechanics.cases import water_levels
from ..mechanics.hanging import tie_lines
from ..mechanics.legs import rise_at_high_water
from ..plan.settings import Settings
from .check import Check, Situation, Term

_NO_STRENGTH = translatable("The chain's strength is not known. Fill in diam_mm and mbl_kn.")


@dataclass(frozen=True, eq=False)
class ChainTensions:
    """Every loaded stretch of a drawn chain: the legs, spans, boats' chains and ties."""

    chain: Indices
    tension: Array  # (case, entry) N
    terms: Callable[[], tuple[Term, ...]]  # NaN for the entries that they do not describe


def working_load(diameter_mm: Array | float, stress: float) -> Array:
    """[N] on the two sides of a link, at a stress [N/mm²]."""
    return 2 * stress * np.pi * np.square(diameter_mm) / 4


def worn_share(diameter_mm: Array, loss_mm: Array | float) -> Array:
    """The share of its strength that a chain keeps after losing some of its diameter."""
    return np.where(loss_mm == 0, 1.0, (np.maximum(diameter_mm - loss_mm, 0) / diameter_mm) ** 2)


def chain_capacity(
    breaking_load: Array, diameter_mm: Array, loss_mm: Array | float, settings: Settings
) -> Array:
    """[N] by the basis: the breaking load or the working load, worn."""
    if settings["chain.capacity"] == "working":
        working = working_load(diameter_mm, settings["chain.working_stress"])
        breaking_load = np.where(breaking_load < working, breaking_load, working)
    return breaking_load * worn_share(diameter_mm, loss_mm)


def chain_tensions(situation: Situation) -> ChainTensions:
    marina, response = situation.marina, situation.response
    drawn = marina.bow_lines.drawn_chain != NONE
    tensions = (
        response.legs.tension,
        response.ground.tension,
        response.bow_line_tension[:, drawn],
        response.ties.tension,
    )

    def term(symbol: str, label: str, group: int, force: Array) -> Term:
        parts = [force if g == group else np.full_like(t, np.nan) for g, t in enumerate(tensions)]
        return Term(symbol, label, "kN", np.concatenate(parts, axis=1) / 1e3)

    return ChainTensions(
        chain=np.concatenate(
            [
                marina.legs.chain,
                marina.spans.chain,
                marina.bow_lines.drawn_chain[drawn],
                marina.ties.chain,
            ]
        ),
        tension=np.concatenate(tensions, axis=1),
        terms=lambda: (
            term("H", tr("Horizontal pull at the top"), 0, response.legs.horizontal),
            term("V", tr("Vertical pull at the top"), 0, response.legs.top_vertical),
            term("F", tr("Load across the span"), 1, response.ground.cross_load),
            term("Fa", tr("Load along the span"), 1, response.ground.along_load),
            term("Ht", tr("Horizontal pull"), 3, response.ties.horizontal),
        ),
    )


def check_chains(situation: Situation) -> list[Check]:
    return [check_tension(situation), _wave_tension(situation), _length(situation)]


def check_tension(situation: Situation) -> Check:
    chains, settings = situation.marina.chains, situation.settings
    loaded = chain_tensions(situation)
    chain, tension = loaded.chain, loaded.tension / 1e3
    hanging = situation.response.lengths.hanging
    capacity = chain_capacity(chains.breaking_load, chains.diameter, chains.loss, settings) / 1e3
    return Check(
        "tension",
        "chains",
        chain,
        demand=tension,
        capacity=capacity[chain],
        unit="kN",
        required=settings["chain.required"],
        formula="sf = R / T",
        terms=lambda: (
            Term("d", tr("Diameter"), "mm", chains.diameter[chain]),
            Term("Δd", tr("Diameter lost to wear"), "mm", chains.loss[chain]),
            *loaded.terms(),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Capacity"), "kN", capacity[chain]),
        ),
        omitted=np.isin(chain, hanging.chain[hanging.is_typed]),  # their parts are checked
        missing=tr(_NO_STRENGTH),
        advice=lambda _: tr("Use a thicker chain, or share the load among more."),
    )


def _wave_tension(situation: Situation) -> Check:
    chains, settings = situation.marina.chains, situation.settings
    loaded = chain_tensions(situation)
    chain, tension = loaded.chain, loaded.tension / 1e3
    worn_breaking = chains.breaking_load * worn_share(chains.diameter, _steel_loss(chains)) / 1e3
    in_waves = np.isfinite(chains.wave_load[chain])
    wave = chains.wave_load[chain[in_waves]] / 1e3
    return Check(
        "wave_tension",
        "chains",
        chain[in_waves],
        demand=tension[:, in_waves] + wave,
        capacity=worn_breaking[chain[in_waves]],
        unit="kN",
        required=settings["chain.wave_required"],
        formula="sf = R / (T + Tw)",
        terms=lambda: (
            Term("T", tr("Greatest tension"), "kN", tension[:, in_waves]),
            Term("Tw", tr("Wave load"), "kN", wave),
            Term("R", tr("Breaking load"), "kN", worn_breaking[chain[in_waves]]),
        ),
        missing=tr(_NO_STRENGTH),
        advice=lambda _: tr("Use a thicker chain."),
    )


def _steel_loss(chains: Chains) -> Array:
    """[mm]; none for a typed line whose weakest part is no chain."""
    return np.where(chains.line_type.astype(bool) & np.isnan(chains.diameter), 0.0, chains.loss)


def _length(situation: Situation) -> Check:
    """Only a typed length can be too short."""
    marina, settings = situation.marina, situation.settings
    legs, spans, lines, blocks = marina.legs, marina.spans, marina.bow_lines, marina.blocks
    high = max(settings["water.high"], 0.0)
    drawn = lines.drawn_chain != NONE
    ground = np.unique(spans.chain)
    ground_run = np.bincount(spans.chain, np.diff(spans.stations)[:, 0])[ground]
    chain = np.concatenate([legs.chain, lines.drawn_chain[drawn], ground, marina.ties.chain])
    hanging, ties = situation.response.lengths.hanging, tie_lines(marina)
    span = np.concatenate([legs.span, lines.reach[drawn], ground_run, hanging.span[ties]])
    rise = np.concatenate(
        [
            rise_at_high_water(marina, settings),
            blocks.ring_depth[lines.block[drawn]] + high,
            np.zeros(len(ground)),
            np.abs(hanging.rise(water_levels(settings))[:, ties]).max(axis=0),
        ]
    )
    stretches = np.isin(chain, hanging.chain[hanging.has_tether | hanging.is_strut])
    typed = np.isfinite(marina.chains.given_length[chain]) & ~stretches
    chain, span, rise = chain[typed], span[typed], rise[typed]
    length, chord = marina.chains.given_length[chain], np.hypot(span, rise)
    # A ground chain's length is often typed as the drawing shows it, rounded and at grid scale.
    chord = np.where(np.isin(chain, ground), 0.99 * chord, chord)
    return Check(
        "length",
        "chains",
        chain,
        demand=chord,
        capacity=length,
        unit="m",
        formula="sf = L / √(l² + h²)",
        terms=lambda: (
            Term("L", tr("Length"), "m", length),
            Term("l", tr("Span"), "m", span),
            Term("h", tr("Greatest rise"), "m", rise),
        ),
        needs_loads=False,
        gate=True,
        level=high,
        advice=lambda entry: tr(
            "It is too short: {length:.2f} m long, but its ends are up to {chord:.2f} m apart. "
            "Lengthen it, or clear length_m to have it computed.",
            length=float(length[entry]),
            chord=float(np.hypot(span, rise)[entry]),
        ),
    )
