"""The length of every line: as typed, or else as it would be cut and tied up on a calm day."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, norm, picked
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..network import FIXED, settle, winches
from ..plan.settings import Settings
from .assembly import Assembly
from .boat_ends import body_loads
from .cases import water_levels
from .catenary import no_lift_length
from .hanging import HangingLines, boat_chain_lines, hanging_lines, tie_lines
from .loads import Loads
from .mooring_members import add_ground_chains
from .places import Places, ground_heights
from .unknown import Unknown

_PLUMB = 0.01  # m of span under which a chain is cut to its chord
_TIE_SAG = 0.1  # of its span, at most, in a tie with no typed length; our own judgement
_STRUT_OVER_RISE = 1.1  # at least, so that it still spans the greatest drop; our own judgement
_TETHER_STRETCH = 1.05  # of an upright tethered line at low water; our own judgement


@dataclass(frozen=True, eq=False)
class Lengths:
    """[m], unstretched. They stay the same in every case and scenario."""

    hanging: HangingLines
    spans: Array  # of the ground chains
    ropes: Array  # of the rig
    slack: Array  # the part of each rope's length that was given as slack


def cut_lengths(marina: Marina, loads: Loads, settings: Settings) -> Lengths:
    spans = span_lengths(marina, settings)
    ropes, figures = marina.rig.ropes, marina.rope_figures
    is_typed = np.isfinite(figures.given_length)
    slack = np.where((ropes.bow_line != NONE) & ~is_typed, marina.boats.slack[ropes.berth], 0.0)
    tied = np.where(
        is_typed, figures.given_length, _greatest_chords(marina, spans, settings) + slack
    )
    return Lengths(_cut_hanging_lines(marina, loads, settings), spans, tied, slack)


def span_runs(marina: Marina) -> Array:
    """[m] along each span as drawn, from ring to ring."""
    ends = ground_heights(marina)[marina.rig.ground.is_end].reshape(-1, 2)
    return np.hypot(np.diff(marina.spans.stations), np.nan_to_num(np.diff(ends)))[:, 0]


def span_lengths(marina: Marina, settings: Settings) -> Array:
    """[m]: a typed length is spread over the spans as drawn. One too short is taken as taut."""
    chain, run = marina.spans.chain, span_runs(marina)
    scale = marina.chains.given_length[chain] / np.bincount(chain, run)[chain]
    to_sag = 1 / np.cos(np.radians(settings["ground.sag"]))
    return run * np.where(np.isnan(scale), to_sag, np.maximum(scale, 1))


def _cut_hanging_lines(marina: Marina, loads: Loads, settings: Settings) -> HangingLines:
    """A pontoon's by the pretension, a buoy's by the no-lift length, and a boat's by its slack."""
    lines, legs, high = (
        hanging_lines(marina, settings["water.density"]),
        marina.legs,
        float(water_levels(settings)[-1]),
    )
    if not np.isnan(lines.length).any():
        return lines
    rise, low = lines.rise(high), float(water_levels(settings)[0])
    chord = np.hypot(lines.span, rise)
    pretension, ties = np.full(len(chord), settings["chain.pretension"] * 1e3), tie_lines(marina)
    # No bed carries a tie, so a long one needs more pull. This is that of a parabola.
    pretension[ties] = np.fmax(pretension, lines.weight * lines.span / (8 * _TIE_SAG))[ties]
    pretensioned = lines.length_for_pull(pretension, high)
    computed = np.where(lines.span < _PLUMB, chord, pretensioned)

    leg = np.arange(len(legs.chain))
    on_bodies = body_loads(marina, loads, np.ones(len(marina.berths.items), dtype=bool))
    greatest_load = picked(norm(on_bodies.force).max(axis=0), legs.body, 0.0)
    no_lift = no_lift_length(rise[leg], greatest_load, lines.weight[leg])
    # A block drawn beyond the no-lift length's reach still needs a chain that gets there.
    computed[leg] = np.where((legs.buoy != NONE) & (no_lift >= chord[leg]), no_lift, computed[leg])
    slack = marina.boats.slack[marina.bow_lines.berth[boat_chain_lines(marina)]]
    computed[len(leg) : ties.start] = chord[len(leg) : ties.start] + slack
    if len(marina.ties.chain) or lines.has_tether.any():
        at_low_water = lines.length_for_pull(pretension, low)
        computed[ties] = np.maximum(computed, at_low_water)[ties]  # one to a quay is tightest then
        # A tether takes up the tide by stretching, and its buoy stays over its anchor.
        swings = np.flatnonzero(legs.swings)
        at_low_water[swings] = lines.rise(low)[swings] / _TETHER_STRETCH
        at_low_water = np.where(
            lines.span < _PLUMB, lines.rise(low) / _TETHER_STRETCH, at_low_water
        )
        computed = np.where(lines.has_tether, at_low_water, computed)
    level_chord = np.hypot(lines.span, lines.rise((low + high) / 2))
    steepest = np.abs(lines.rise(np.array([low, high]))).max(axis=0) * _STRUT_OVER_RISE
    strut = np.maximum(level_chord, steepest)
    computed = np.where(lines.is_strut, strut, np.maximum(computed, lines.least_length))
    return lines.cut_to(np.where(np.isnan(lines.length), computed, lines.length))


def _greatest_chords(marina: Marina, span_length: Array, settings: Settings) -> Array:
    """[m] by rope, over the water levels, once the crews have hauled on the ground chains."""
    levels, ropes = water_levels(settings), marina.rig.ropes
    none_free = np.zeros(len(marina.body_centre), dtype=bool)
    places = Places(marina, levels, none_free, ~Unknown.of(marina).bad_spans)
    cleats, ends = places.on_boats(ropes.berth, ropes.cleat), places.rope_ends()
    reach = np.array(
        np.broadcast_arrays(*(end - cleat for end, cleat in zip(ends[1:], cleats[1:])))
    )

    hauled = np.flatnonzero((ends.part != FIXED) & np.isfinite(reach).all(axis=(0, 2)))
    if len(hauled):
        at_high_water = Assembly(places.parts(), case_count=1)
        add_ground_chains(at_high_water, places, span_length[:, None])
        held = cleats._replace(part=np.full(len(ropes.berth), FIXED))
        crews = winches(held, ends, settings["boat.haul"] * 1e3).take(hauled)
        at_high_water.add("crews", hauled, crews.in_cases(slice(-1, None)))
        reach[:, hauled] += settle(at_high_water.network()).pose[:, ends.part[hauled]]
    return np.sqrt((reach**2).sum(axis=0)).max(axis=1)
