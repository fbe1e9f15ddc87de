"""The load path, from the loads to the pull on every block."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, norm, sum_by, unit
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.settings import Settings
from ..progress import Progress, no_progress
from .boat_ends import body_loads, bow_line_loads, bow_line_slope, end_load
from .cases import Cases
from .ground_chains import GroundResponse, ground_response
from .legs import LegForces, leg_lengths, settle_bodies, shared_by_hand
from .loads import Loads
from .tributary import straight_line_tension


@dataclass(frozen=True, eq=False)
class Response:
    """Forces in newtons, by case first. NaN marks what could not be computed."""

    body_force: Array  # (case, body, 2): wind and current on each body, its boats included
    pose: Array  # (case, body, 3): east and north [m], and anticlockwise yaw [rad]
    leg_length: Array  # (leg,) m
    catenaries: LegForces  # in equilibrium, whatever the sharing
    legs: LegForces  # by the chosen sharing
    ground: GroundResponse
    bow_line_load: Array  # (case, line), horizontal and unshielded
    bow_line_tension: Array  # (case, line), unshielded
    stern_line_load: Array  # (case, berth), unshielded: the greatest on a line to a float or quay
    block_pull: Array  # (case, block, 3): east, north and up


def respond(
    marina: Marina, cases: Cases, loads: Loads, settings: Settings, progress: Progress = no_progress
) -> Response:
    on_bodies = body_loads(marina, loads)
    lengths = leg_lengths(marina, on_bodies, settings)
    pose, catenaries = settle_bodies(marina, cases, on_bodies, lengths, progress)
    by_hand = settings["sharing"] == "tributary"
    legs = shared_by_hand(marina, cases, on_bodies, catenaries) if by_hand else catenaries
    ground = ground_response(marina, cases, loads, settings)
    lone = loads.lone_boats
    line_load = norm(bow_line_loads(marina, lone))[cases.wind_index]

    leg_pull = legs.block_pull
    if settings["block.wave_load"]:
        leg_pull = leg_pull + _wave_pull(marina, cases, lengths, legs.lead)
    block_pull = ground.block_pull + _legs_on_blocks(marina, leg_pull)
    if settings["block.wave_load"]:
        block_pull = _with_ground_waves(marina, block_pull)
    return Response(
        body_force=on_bodies.force[cases.wind_index],
        pose=pose,
        leg_length=lengths,
        catenaries=catenaries,
        legs=legs,
        ground=ground,
        bow_line_load=line_load,
        bow_line_tension=straight_line_tension(line_load, bow_line_slope(marina, cases.levels)),
        stern_line_load=_stern_line_load(marina, lone)[cases.wind_index],
        block_pull=block_pull,
    )


def _stern_line_load(marina: Marina, force: Array) -> Array:
    berths = marina.berths
    outer, inner = end_load(force, berths.lie.axis), end_load(force, -berths.lie.axis)
    has_bow_line = np.isin(np.arange(len(berths.items)), marina.bow_lines.berth)
    at_an_end = np.where(has_bow_line, norm(inner), np.maximum(norm(inner), norm(outer)))
    return np.where(berths.buoy != NONE, norm(force), at_an_end)


def _legs_on_blocks(marina: Marina, leg_pull: Array) -> Array:
    """Blocks on one line share its horizontal pull by weight. The first takes all the uplift."""
    legs, blocks = marina.legs, marina.blocks
    pull = sum_by(legs.block, leg_pull, len(blocks.items))
    for leg, further in legs.tandem.items():
        masses = blocks.mass[[legs.block[leg], *further]]
        passed_on = leg_pull[:, [leg], :2] * (masses[1:] / masses.sum())[:, None]
        pull[:, further, :2] += passed_on
        pull[:, legs.block[leg], :2] -= passed_on.sum(axis=1)
    return pull


def _wave_pull(marina: Marina, cases: Cases, lengths: Array, lead: Array) -> Array:
    """A leg's wave load, along the chain pulled straight."""
    legs = marina.legs
    wave = np.nan_to_num(marina.chains.wave_load[legs.chain])
    if not wave.any():
        return np.zeros(3)
    sine = ((marina.blocks.depth[legs.block] + cases.levels[:, None]) / lengths).clip(max=1)
    sideways = (wave * np.sqrt(1 - sine**2))[..., None] * _or_north(lead)
    return np.concatenate([sideways, (wave * sine)[..., None]], axis=-1)


def _with_ground_waves(marina: Marina, pull: Array) -> Array:
    """A wave load on a ground chain or a boat's chain adds to its blocks' pull, in line with it."""
    spans, lines = marina.spans, marina.bow_lines
    drawn = lines.drawn_chain != NONE
    block = np.concatenate([spans.blocks.ravel(), lines.block[drawn]])
    chain = np.concatenate([np.repeat(spans.chain, 2), lines.drawn_chain[drawn]])
    wave = np.zeros(len(marina.blocks.items))
    np.fmax.at(wave, block[block != NONE], marina.chains.wave_load[chain[block != NONE]])
    if not wave.any():
        return pull
    sideways = pull[..., :2] + wave[:, None] * _or_north(unit(pull[..., :2]))
    return np.concatenate([sideways, pull[..., 2:]], axis=-1)


def _or_north(directions: Array) -> Array:
    return np.where(norm(directions)[..., None] == 0, (0.0, 1.0), directions)
