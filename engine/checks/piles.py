"""Piles: the soil, the steel, the guide, and the height that keeps a pontoon on them."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, norm, picked
from ..language import tr, translatable
from ..marina.areas import area_wave_heights, greatest
from ..marina.holding import piles_in_use
from ..marina.pontoons import NONE
from ..mechanics import piles as broms
from ..mechanics.cases import water_levels
from ..notes import ASSUMPTION, WARNING, Note
from .check import Check, Situation, Term

_HIGH_GUIDE = 0.25  # a deck's freeboard over the load's height, from which it gets a warning
_LEAST_HEIGHT = 0.1  # m
_NO_SOIL = translatable(
    "Its soil is not known. Draw a seabed area over it with phi_deg and gamma_kn, or with su_kpa. "
    "Where there is no area, the settings pile.phi_deg and pile.gamma_kn, or pile.su_kpa, will do."
)


class PileLoading:
    """By (case, pile), in SI units. Where the seabed has figures of sand and clay, both count."""

    def __init__(self, situation: Situation) -> None:
        piles, levels = situation.marina.piles, situation.cases.levels
        soil, diameter = piles.soil, piles.diameter
        self.load = load = norm(situation.response.pile_pull)
        self.height = height = piles.depth + levels[:, None]
        self.movement = load / broms.pile_stiffness(piles, levels)
        self.kp = broms.passive_coefficient(soil.phi)
        self.sand_shear = broms.sand_zero_shear(load, diameter, soil.unit_weight, self.kp)
        self.clay_shear = broms.clay_zero_shear(load, diameter, soil.shear_strength)
        self.moment = np.fmax(
            broms.sand_moment(load, height, self.sand_shear),
            broms.clay_moment(load, height, diameter, self.clay_shear),
        )
        self.soil_capacity = np.fmin(
            broms.sand_capacity(height, diameter, piles.embedment, soil.unit_weight, self.kp),
            broms.clay_capacity(height, diameter, piles.embedment, soil.shear_strength),
        )


def check_pile_loads(situation: Situation) -> list[Check]:
    pile, loading = np.flatnonzero(piles_in_use(situation.marina)), PileLoading(situation)
    return [
        _soil(situation, loading, pile),
        _bending(situation, loading, pile),
        _guide(situation, loading),
    ]


def pile_notes(situation: Situation) -> list[Note]:
    piles = situation.marina.piles
    guides = piles.pontoon != NONE
    notes = piles.items.note(
        ASSUMPTION,
        guides & np.isnan(piles.items.numbers("guide_kn")),
        tr("guide_kn is empty, so the guide is not checked. It must carry the pile's load."),
    )
    freeboard = picked(situation.marina.pontoons.freeboard, piles.pontoon, 0.0)
    gain = freeboard / np.maximum(piles.depth + situation.cases.levels.max(), _LEAST_HEIGHT)
    for kind, chosen in ((WARNING, gain > _HIGH_GUIDE), (ASSUMPTION, gain <= _HIGH_GUIDE)):
        text = tr(
            "the load is taken at the water level. With the guide at the deck, the moment can be "
            "up to {gain:.0f} % greater, so leave that much margin.",
            gain=float(np.ceil(100 * gain[chosen].max(initial=0))),
        )
        notes += piles.items.note(kind, guides & chosen, text)
    return notes


def _shared_terms(situation: Situation, loading: PileLoading, pile: Indices) -> tuple[Term, ...]:
    piles, soil = situation.marina.piles, situation.marina.piles.soil
    in_sand = np.where(soil.is_sand, 1.0, np.nan)[pile]
    return (
        Term("H", tr("Horizontal pull"), "kN", loading.load[:, pile] / 1e3),
        Term("e", tr("Height of the load above the bed"), "m", loading.height[:, pile]),
        Term("D", tr("Diameter"), "m", piles.diameter[pile]),
        Term("γ′", tr("Submerged unit weight"), "kN/m³", soil.unit_weight[pile] / 1e3 * in_sand),
        Term("Kp", tr("Passive pressure coefficient"), "", loading.kp[pile] * in_sand),
        Term("su", tr("Undrained shear strength"), "kPa", soil.shear_strength[pile] / 1e3),
    )


def _lacks_soil(situation: Situation, pile: Indices) -> bool:
    soil = situation.marina.piles.soil
    return not (soil.is_sand | soil.is_clay)[pile].all()


def _missing(situation: Situation, pile: Indices, field: str, message: str) -> str:
    lacks_field = np.isnan(situation.marina.piles.items.numbers(field)[pile]).any()
    return " ".join([tr(_NO_SOIL)] * _lacks_soil(situation, pile) + [message] * bool(lacks_field))


def _soil(situation: Situation, loading: PileLoading, pile: Indices) -> Check:
    capacity = loading.soil_capacity[:, pile] / 1e3
    return Check(
        "pile_soil",
        "piles",
        pile,
        demand=loading.load[:, pile] / 1e3,
        capacity=capacity,
        unit="kN",
        required=situation.settings["pile.soil_required"],
        formula="sf = Hu / H",
        terms=lambda: (
            *_shared_terms(situation, loading, pile),
            Term("L", tr("Embedment"), "m", situation.marina.piles.embedment[pile]),
            Term("Hu", tr("Load at which the soil fails"), "kN", capacity),
        ),
        missing=_missing(situation, pile, "embed_m", tr("Fill in the pile's embed_m.")),
        advice=lambda _: tr("Drive it deeper, use a wider pile, or add piles."),
    )


def _bending(situation: Situation, loading: PileLoading, pile: Indices) -> Check:
    piles = situation.marina.piles
    section_modulus = (2 * piles.second_moment / piles.diameter)[pile]
    first_yield = piles.yield_stress[pile] * section_modulus / 1e3
    moment = loading.moment[:, pile] / 1e3
    return Check(
        "pile_bending",
        "piles",
        pile,
        demand=np.where(np.isnan(moment), 0 * loading.load[:, pile], moment),
        capacity=np.where(np.isnan(moment), np.nan, first_yield),
        unit="kN·m",
        required=situation.settings["pile.bending_required"],
        formula="W = π·(D⁴ − (D − 2·t)⁴) / (32·D)\nMy = 1000·fy·W\nsf = My / M",
        terms=lambda: (
            *_shared_terms(situation, loading, pile),
            Term("t", tr("Wall thickness"), "m", np.minimum(piles.wall, piles.diameter / 2)[pile]),
            Term("fy", tr("Yield strength"), "MPa", piles.yield_stress[pile] / 1e6),
            Term("W", tr("Section modulus"), "m³", section_modulus),
            Term("M", tr("Greatest bending moment"), "kN·m", moment),
            Term("My", tr("Moment at first yield"), "kN·m", first_yield),
        ),
        missing=_missing(situation, pile, "fy_mpa", tr("Fill in the pile's fy_mpa.")),
        advice=lambda _: tr("Use a wider pile or a thicker wall, or add piles."),
    )


def _guide(situation: Situation, loading: PileLoading) -> Check:
    piles = situation.marina.piles
    rating = piles.items.numbers("guide_kn")
    pile = np.flatnonzero((piles.pontoon != NONE) & np.isfinite(rating))
    load = loading.load[:, pile] / 1e3
    return Check(
        "pile_guide",
        "piles",
        pile,
        demand=load,
        capacity=rating[pile],
        unit="kN",
        formula="sf = R / H",
        terms=lambda: (
            Term("H", tr("Horizontal pull"), "kN", load),
            Term("R", tr("Rated load of the guide"), "kN", rating[pile]),
        ),
        advice=lambda _: tr("Use a stronger guide, or add piles."),
    )


def _wave_heights(situation: Situation) -> Array:
    """[m] by pile: the 50-year height, else the 5-year one, else none. NaN in a faulty area."""
    waves, heights = situation.marina.waves, np.zeros(len(situation.marina.piles.items))
    covering = waves.covering(situation.marina.piles.position)
    for years in (5, 50):
        heights = np.fmax(heights, greatest(covering, area_wave_heights(waves, years)))
    heights[list(waves.faults_over(covering))] = np.nan
    return heights


def check_pile_tops(situation: Situation) -> Check:
    """Heights are taken from the bed, so that both sides of the ratio are above 0."""
    marina, margin = situation.marina, situation.settings["pile.top_margin"]
    piles, pile = marina.piles, np.flatnonzero(piles_in_use(marina))
    high, wave = float(water_levels(situation.settings)[-1]), _wave_heights(situation)[pile]
    freeboard = picked(marina.pontoons.freeboard, piles.pontoon[pile], 0.0)
    needed, depth = high + wave + freeboard + margin, piles.depth[pile]
    return Check(
        "pile_top",
        "piles",
        pile,
        demand=depth + needed,
        capacity=depth + piles.top[pile],
        unit="m",
        formula="sf = (d + zt) / (d + z + Hs + f + a)",
        terms=lambda: (
            Term("d", tr("Depth"), "m", depth),
            Term("zt", tr("Level of the top, above the datum"), "m", piles.top[pile]),
            Term("z", tr("High water"), "m", high),
            Term("Hs", tr("Wave height"), "m", wave),
            Term("f", tr("Freeboard"), "m", freeboard),
            Term("a", tr("Margin"), "m", margin),
        ),
        needs_loads=False,
        gate=True,
        level=high,
        missing=tr("Its top, or the wave height there, is not known. Fill in top_m."),
        advice=lambda entry: tr(
            "What it holds could float off it. Its top must be {level:.2f} m above the datum.",
            level=float(np.ceil(needed[entry] * 100 - 1e-6) / 100),
        ),
    )
