"""A boat's own rope and chain. They are checked unshielded: the next berth may be empty."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, max_by, norm
from ..language import tr
from ..marina.pontoons import NONE
from ..mechanics.boat_ends import bow_line_slope
from .chains import chain_capacity
from .check import Check, Situation, Term


def check_boat_lines(situation: Situation) -> list[Check]:
    return [_ropes(situation), _chains(situation)]


def _ropes(situation: Situation) -> Check:
    marina, response = situation.marina, situation.response
    boats, count = marina.boats, len(marina.berths.items)
    bow = max_by(marina.bow_lines.berth, response.bow_line_tension, count)
    tension = np.maximum(bow, response.stern_line_load) / 1e3
    force, wind_index = norm(situation.loads.lone_boats) / 1e3, situation.cases.wind_index
    return Check(
        "rope",
        "berths",
        np.arange(count),
        demand=tension,
        capacity=boats.rope_breaking_load / 1e3,
        unit="kN",
        required=situation.settings["rope.required"],
        formula="sf = R / T",
        terms=lambda: (
            Term("d", tr("Rope diameter"), "mm", boats.rope_mm),
            Term("F", tr("Force on the boat, unshielded"), "kN", force[wind_index]),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Breaking load"), "kN", boats.rope_breaking_load / 1e3),
        ),
        missing=tr("The rope is thinner than any in the catalog. Add it to rope_catalog."),
        advice=lambda _: tr("Use a thicker rope (rope_mm), or a longer bow line."),
    )


def _chains(situation: Situation) -> Check:
    marina, settings, response = situation.marina, situation.settings, situation.response
    lines, boats = marina.bow_lines, marina.boats
    # A drawn chain is checked as a chain, and a line to a buoy is all rope.
    chained = (lines.drawn_chain == NONE) & (lines.buoy == NONE)
    berth = lines.berth[chained]
    capacity = chain_capacity(
        boats.chain_breaking_load[berth], boats.chain_mm[berth], settings["chain.loss"], settings
    )
    tension = response.bow_line_tension[:, chained] / 1e3
    return Check(
        "boat_chain",
        "berths",
        berth,
        demand=tension,
        capacity=capacity / 1e3,
        unit="kN",
        required=settings["chain.required"],
        formula="T = H·√(l² + h²) / l\nsf = R / T",
        terms=lambda: (
            Term("d", tr("Chain diameter"), "mm", boats.chain_mm[berth]),
            Term("H", tr("Horizontal pull"), "kN", response.bow_line_load[:, chained] / 1e3),
            Term("l", tr("Span"), "m", lines.reach[chained]),
            Term("h", tr("Rise"), "m", _rise(situation)[:, chained]),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Capacity"), "kN", capacity / 1e3),
        ),
        missing=tr(
            "The catalog has no breaking load for the boat's chain in the family chain.family. "
            "Change chain_mm, or add the size to chain_catalog."
        ),
        advice=lambda _: tr("Use a thicker chain (chain_mm), or a longer bow line."),
    )


def _rise(situation: Situation) -> Array:
    marina = situation.marina
    return bow_line_slope(marina, situation.cases.levels) * marina.bow_lines.reach
