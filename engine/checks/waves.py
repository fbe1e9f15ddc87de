"""Berths: waves in the basin, against the limits for small craft."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, dot, towards
from ..language import tr
from ..marina.areas import area_wave_heights, greatest
from ..marina.berths import SWING
from ..marina.marina import Marina
from ..notes import ASSUMPTION, WARNING, Note
from .check import Check, Situation, Term

_HEAD_SEA = 30.0  # degrees off the boat's axis; our own judgement, beyond which a sea is abeam


@dataclass(frozen=True, eq=False)
class WaveHeights:
    """By berth: Hs [m], the greatest of the areas that it reaches into; NaN where none says."""

    five_years: Array
    fifty_years: Array
    head_on: Array  # at 50 years, of the areas whose waves meet the boat that way
    abeam: Array
    faults: dict[int, str]  # berths in an area that could not be read


def wave_heights(marina: Marina) -> WaveHeights:
    areas, berths = marina.waves, marina.berths
    items, covering = areas.items, marina.seas.berths.covering
    heights = [area_wave_heights(areas, years) for years in (5, 50)]
    alignment = np.abs(dot(towards(items.numbers("wave_dir"))[:, None], berths.bow))
    directed = covering & np.isfinite(alignment)
    head_on = (alignment >= np.cos(np.radians(_HEAD_SEA)) - 1e-9) | (berths.mooring == SWING)
    return WaveHeights(
        five_years=greatest(covering, heights[0]),
        fifty_years=greatest(covering, heights[1]),
        head_on=greatest(directed & head_on, heights[1]),
        abeam=greatest(directed & ~head_on, heights[1]),
        faults=areas.faults_over(covering),
    )


def check_waves(situation: Situation) -> list[Check]:
    waves, settings = wave_heights(situation.marina), situation.settings

    def limited(name: str, heights: list[Array], keys: list[str]) -> Check:
        given = [np.flatnonzero(np.isfinite(height)) for height in heights]
        height = np.concatenate([h[berths] for h, berths in zip(heights, given)])
        limit = np.repeat([settings[key] for key in keys], [len(berths) for berths in given])
        return Check(
            name,
            "berths",
            np.concatenate(given),
            demand=height,
            capacity=limit,
            unit="m",
            formula="sf = Hmax / Hs",
            terms=lambda: (
                Term("Hs", tr("Wave height"), "m", height),
                Term("Hmax", tr("Greatest height allowed"), "m", limit),
            ),
            needs_loads=False,
            advice=lambda _: tr("It is too exposed. Shelter it, or turn it to meet the waves."),
        )

    return [
        limited("waves_5", [waves.five_years], ["waves.limit_5"]),
        limited("waves_50", [waves.fifty_years], ["waves.limit_50"]),
        limited("waves_heading", [waves.head_on, waves.abeam], ["waves.head_on", "waves.abeam"]),
    ]


def wave_notes(marina: Marina) -> list[Note]:
    waves, items = wave_heights(marina), marina.berths.items
    calm = np.isnan(np.fmax(waves.five_years, waves.fifty_years))
    undirected = np.isfinite(waves.fifty_years) & np.isnan(np.fmax(waves.head_on, waves.abeam))
    return [
        *items.note(
            WARNING if len(marina.waves.items) else ASSUMPTION,
            calm & items.has_known_load(),
            tr("no wave height is given here, so the water is taken as calm."),
        ),
        *items.note(
            WARNING,
            ~calm & np.isnan(waves.fifty_years),
            tr("no 50-year wave height is given, so the limits at 50 years are not checked."),
        ),
        *items.note(
            WARNING,
            ~calm & np.isnan(waves.five_years),
            tr("no 5-year wave height is given, so the limit at 5 years is not checked."),
        ),
        *items.note(
            WARNING,
            waves.five_years > waves.fifty_years,
            tr("the 5-year wave is higher than the 50-year one. Check that they are not swapped."),
        ),
        *items.note(
            WARNING, undirected, tr("wave_dir is empty, so waves are not checked by heading.")
        ),
    ]
