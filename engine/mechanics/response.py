"""The marina's response to its loads: where it settles, and the pull on every line and block."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Mask, greater, max_by, norm, picked, size_of, sum_by, unit
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from .boat_ends import body_loads, bow_line_loads, bow_line_slope, end_load
from .cases import Cases
from .ground_chains import GroundResponse, ground_response
from .hanging import boat_chain_lines, tie_lines
from .legs import LegForces, hanging_forces, shared_by_hand
from .settlement import Job
from .state import Settlement, State
from .tributary import straight_line_tension
from .tying_up import Lengths


@dataclass(frozen=True, eq=False)
class Response:
    """Forces in newtons, by case first. NaN marks what could not be computed."""

    lengths: Lengths
    settled: Settlement
    body_force: Array  # (case, body, 2): the steady loads on each body, and on what moves with it
    catenaries: LegForces  # in equilibrium, whatever the sharing
    legs: LegForces  # by the chosen sharing
    ties: LegForces  # `block_pull` acts on the first end's fixing
    ground: GroundResponse
    # A boat's own lines take the greater of their pulls with and without its shelter.
    own_rope_pull: Array  # (case, rope, 3) on the holder of each rope of the rig
    bow_line_load: Array  # (case, line), horizontal
    bow_line_tension: Array  # (case, line)
    stern_line_load: Array  # (case, berth): the greatest on a line to a float or quay
    block_pull: Array  # (case, block, 3): east, north and up
    pile_pull: Array  # (case, pile, 2)

    @property
    def pose(self) -> Array:
        """(case, body, 3): east and north [m], and anticlockwise yaw [rad]."""
        return self.settled.together.body_pose

    @property
    def leg_length(self) -> Array:
        """[m] by leg."""
        return self.lengths.hanging.length[: self.legs.tension.shape[1]]


def respond(job: Job, settled: Settlement) -> Response:
    marina, cases, settings = job.marina, job.cases, job.settings
    split, leg_count = ~marina.rig.on_lines, len(marina.legs.chain)
    on_bodies = body_loads(marina, job.loads, split)
    hanging = _hanging_forces(job, settled.together.hanging_pull, settled.together.hanging_reach)
    catenaries = legs = hanging.take(slice(leg_count))
    if settings["sharing"] == "tributary" and job.variation.peak is None:
        every_boat = np.ones(len(split), dtype=bool)
        legs = shared_by_hand(marina, cases, body_loads(marina, job.loads, every_boat), catenaries)
    boat_chains = hanging.take(slice(leg_count, tie_lines(marina).start))
    ground = _ground(job, settled.together, boat_chains, split)

    leg_pull = legs.block_pull
    if settings["block.wave_load"]:
        lengths = job.lengths.hanging.length[:leg_count]
        leg_pull = leg_pull + _wave_pull(marina, cases, lengths, legs.lead)
    block_pull = ground.block_pull + _legs_on_blocks(marina, leg_pull)
    if settings["block.wave_load"]:
        block_pull = _with_ground_waves(marina, block_pull)

    own_rope_pull = greater(settled.together.rope_pull, settled.alone.rope_pull)
    line_load, line_tension = _bow_lines(job, settled, own_rope_pull)
    return Response(
        lengths=job.lengths,
        settled=settled,
        body_force=on_bodies.force[cases.wind_index],
        catenaries=catenaries,
        legs=legs,
        ties=hanging.take(tie_lines(marina)),
        ground=ground,
        own_rope_pull=own_rope_pull,
        bow_line_load=line_load,
        bow_line_tension=line_tension,
        stern_line_load=_stern_lines(job, own_rope_pull),
        block_pull=block_pull,
        pile_pull=_on_piles(job, settled),
    )


def own_hanging_forces(job: Job, settled: Settlement) -> LegForces:
    """Under the greater of each line's pulls with its boat sheltered and unsheltered."""
    together, alone = settled
    is_alone = (norm(alone.hanging_pull) > norm(together.hanging_pull))[..., None]
    reach = np.where(is_alone, alone.hanging_reach, together.hanging_reach)
    return _hanging_forces(job, greater(together.hanging_pull, alone.hanging_pull), reach)


def _hanging_forces(job: Job, pull: Array, reach: Array) -> LegForces:
    variation = job.variation
    forces = hanging_forces(
        job.lengths.hanging, pull, reach, job.cases.levels, variation.line_errors
    )
    gone = np.broadcast_to(variation.broken, forces.tension.shape)
    for values in (forces.top_vertical, forces.tension, forces.block_pull):
        values[gone] = 0.0
    return forces


def _ground(job: Job, settled: State, boat_chains: LegForces, split: Mask) -> GroundResponse:
    """What the bow lines and the ground chains do, by the hand method or in the network."""
    marina = job.marina
    ground, lines, count = marina.rig.ground, marina.bow_lines, len(marina.blocks.items)
    landing = picked(ground.block, ground.of_bow_line, NONE)
    rope_block = picked(np.maximum(lines.block, landing), marina.rig.ropes.bow_line, NONE)
    pull = sum_by(rope_block, settled.rope_pull, count)
    pull += sum_by(lines.block[boat_chain_lines(marina)], boat_chains.block_pull, count)
    if job.settings["boat.model"] == "split":
        by_hand = ground_response(marina, job.cases, job.loads, split, job.settings)
        by_hand.block_pull[...] += pull
        return by_hand
    start = ground.link_starts
    links = settled.link_pull[:, start]
    pull += sum_by(ground.block[start], links, count) - sum_by(
        ground.block[start + 1], links, count
    )
    tension = max_by(ground.span[start], size_of(links), len(marina.spans.chain))
    no_figure = np.full_like(tension, np.nan)
    return GroundResponse(no_figure, no_figure, tension, pull)


def _bow_lines(job: Job, settled: Settlement, own_rope_pull: Array) -> tuple[Array, Array]:
    """(case, line): the horizontal load, and the tension."""
    marina, cases = job.marina, job.cases
    load = norm(bow_line_loads(marina, job.loads.lone_boats))[cases.wind_index]
    tension = straight_line_tension(load, bow_line_slope(marina, cases.levels))
    line = marina.rig.ropes.bow_line
    pull = own_rope_pull[:, line != NONE]
    load[:, line[line != NONE]], tension[:, line[line != NONE]] = norm(pull), size_of(pull)
    if len(chains := boat_chain_lines(marina)):
        own = slice(len(marina.legs.chain), len(marina.legs.chain) + len(chains))
        forces = own_hanging_forces(job, settled).take(own)
        load[:, chains], tension[:, chains] = forces.horizontal, forces.tension
    return load, tension


def _on_piles(job: Job, settled: Settlement) -> Array:
    """With all of a pile's boats together, or else with the worst one alone and unsheltered."""
    marina, guiding = job.marina, settled.together.pile_pull
    lines, count = marina.bow_lines, len(marina.piles.items)
    tied = np.flatnonzero(lines.pile != NONE)
    if not len(tied):
        return guiding
    rope = np.full(len(lines.pile), NONE)
    of_rope = marina.rig.ropes.bow_line
    rope[of_rope[of_rope != NONE]] = np.flatnonzero(of_rope != NONE)
    pile, rope = lines.pile[tied], rope[tied]

    def by_line(state: State, on_boats: Array) -> Array:
        pull = bow_line_loads(marina, on_boats)[:, tied][job.cases.wind_index]
        pull[:, rope != NONE] = state.rope_pull[:, rope[rope != NONE], :2]
        return pull

    pull = guiding + sum_by(pile, by_line(settled.together, job.loads.boats), count)
    alone = by_line(settled.alone, job.loads.lone_boats)
    for line, own in enumerate(pile.tolist()):
        pull[:, own] = greater(pull[:, own], guiding[:, own] + alone[:, line])
    return pull


def _stern_lines(job: Job, own_rope_pull: Array) -> Array:
    marina, ropes = job.marina, job.marina.rig.ropes
    by_hand = _stern_line_load(marina, job.loads.lone_boats)[job.cases.wind_index]
    to_deck = np.where(ropes.pontoon != NONE, ropes.berth, NONE)
    on_lines = max_by(to_deck, size_of(own_rope_pull), len(marina.berths.items))
    return np.where(marina.rig.on_lines, on_lines, by_hand)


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
        if not blocks.is_block[[legs.block[leg], *further]].all():  # any one may take it all
            pull[:, further, :2] += leg_pull[:, [leg], :2]
            continue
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
    sine = ((marina.blocks.ring_depth[legs.block] + cases.levels[:, None]) / lengths).clip(max=1)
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
