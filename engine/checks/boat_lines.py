"""A boat's own rope and chain. They are checked unshielded: the next berth may be empty."""

from __future__ import annotations

import numpy as np

from ..arrays import max_by, norm, size_of
from ..language import tr
from ..marina.pontoons import NONE
from .chains import chain_capacity
from .check import Check, Situation, Term


def check_boat_lines(situation: Situation) -> list[Check]:
    return [_ropes(situation), _drawn_ropes(situation), _chains(situation)]


def _ropes(situation: Situation) -> Check:
    """The bow lines and the stern lines are of one size. Drawn ropes have a check of their own."""
    marina, response = situation.marina, situation.response
    boats, count = marina.boats, len(marina.berths.items)
    berth = np.flatnonzero(~marina.berths.has_ropes)
    bow = max_by(marina.bow_lines.berth, response.bow_line_tension, count)[:, berth] / 1e3
    stern = response.stern_line_load[:, berth] / 1e3
    tension, breaking = np.maximum(bow, stern), boats.rope_breaking_load[berth] / 1e3
    on_lines = np.where(marina.rig.on_lines[berth], 1.0, np.nan)

    def terms() -> tuple[Term, ...]:
        force = norm(situation.loads.lone_boats[:, berth])[situation.cases.wind_index] / 1e3
        return (
            Term("d", tr("Rope diameter"), "mm", boats.rope_mm[berth]),
            Term("F", tr("Force on the boat, unshielded"), "kN", force),
            Term("Tb", tr("Tension in the bow line"), "kN", bow * on_lines),
            Term("Ts", tr("Tension in the stern line"), "kN", stern * on_lines),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Breaking load"), "kN", breaking),
        )

    def advice(entry: int) -> str:
        if on_lines[entry] == 1 and stern[:, entry].max() > bow[:, entry].max():
            return tr("Its stern lines govern. Use a thicker rope (rope_mm), or a longer berth.")
        return tr("Use a thicker rope (rope_mm), or a longer bow line.")

    return Check(
        "rope",
        "berths",
        berth,
        demand=tension,
        capacity=breaking,
        unit="kN",
        required=situation.settings["rope.required"],
        formula="sf = R / T",
        terms=terms,
        missing=tr("The rope is thinner than any in the catalog. Add it to rope_catalog."),
        advice=advice,
    )


def _drawn_ropes(situation: Situation) -> Check:
    marina, figures = situation.marina, situation.marina.rope_figures
    rope = np.flatnonzero(marina.rig.ropes.drawn != NONE)
    tension = size_of(situation.response.own_rope_pull[:, rope]) / 1e3
    return Check(
        "rope",
        "ropes",
        marina.rig.ropes.drawn[rope],
        demand=tension,
        capacity=figures.breaking_load[rope] / 1e3,
        unit="kN",
        required=situation.settings["rope.required"],
        formula="sf = R / T",
        terms=lambda: (
            Term("d", tr("Rope diameter"), "mm", figures.diameter[rope]),
            Term("L", tr("Length"), "m", situation.response.lengths.ropes[rope]),
            Term("EA", tr("Axial stiffness"), "kN", figures.ea[rope] / 1e3),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Breaking load"), "kN", figures.breaking_load[rope] / 1e3),
        ),
        missing=tr("Its strength is not known. Fill in mbl_kn."),
        advice=lambda _: tr("Use a thicker rope, or lead it more nearly along the load."),
    )


def _chains(situation: Situation) -> Check:
    marina, settings, response = situation.marina, situation.settings, situation.response
    lines, boats = marina.bow_lines, marina.boats
    # A drawn chain is checked as a chain, and a drawn rope or a line to a buoy or pile is all rope.
    chained = (lines.drawn_chain == NONE) & lines.to_bed & (lines.drawn_rope == NONE)
    berth = lines.berth[chained]
    capacity = chain_capacity(
        boats.chain_breaking_load[berth], boats.chain_mm[berth], settings["chain.loss"], settings
    )
    load, tension = (
        v[:, chained] / 1e3 for v in (response.bow_line_load, response.bow_line_tension)
    )
    return Check(
        "boat_chain",
        "berths",
        berth,
        demand=tension,
        capacity=capacity / 1e3,
        unit="kN",
        required=settings["chain.required"],
        formula="T = √(H² + V²)\nsf = R / T",
        terms=lambda: (
            Term("d", tr("Chain diameter"), "mm", boats.chain_mm[berth]),
            Term("H", tr("Horizontal pull"), "kN", load),
            Term("V", tr("Upward pull"), "kN", np.sqrt(np.maximum(tension**2 - load**2, 0))),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Capacity"), "kN", capacity / 1e3),
        ),
        missing=tr(
            "The catalog has no breaking load for the boat's chain in the family chain.family. "
            "Change chain_mm, or add the size to chain_catalog."
        ),
        advice=lambda _: tr("Use a thicker chain (chain_mm), or a longer bow line."),
    )
