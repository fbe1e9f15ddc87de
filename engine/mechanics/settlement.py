"""Where the marina settles in each case, and what its members then carry."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Indices, Mask, cross, dot, norm, picked, size_of
from ..marina.marina import Marina
from ..memo import Memo
from ..network import FIXED, Settled, Start, hold, settle
from ..plan.settings import Settings
from ..progress import Progress, no_progress, part_of
from .assembly import Assembly
from .boat_ends import BodyLoads, body_loads
from .cases import Cases
from .firm_members import HINGES, PILES, add_hinges, add_piles, spring_pulls, spring_tensions
from .hanging import boat_chain_lines
from .loads import Loads
from .mooring_members import (
    FENDERS,
    HANGING,
    LINKS,
    ROPES,
    add_fenders,
    add_ground_chains,
    add_hanging_lines,
    add_ropes,
    top_parts,
)
from .places import Places
from .state import Settlement, State
from .tying_up import Lengths
from .unknown import Unknown
from .variation import AS_DRAWN, Variation
from .wave_peak import add_wave_peak

_MOST_WIDENINGS = 3  # times that failed neighbourhoods are set aside and the rest solved again
_MANY_BOATS = 60  # on their lines; a smaller marina gains nothing from seeds
_SEED_STEP = 20.0  # degrees
_MOST_AT_ONCE = 400_000  # boats times cases, for which the solver takes about 0.9 GB


@dataclass(frozen=True, eq=False)
class Job:
    marina: Marina
    cases: Cases
    loads: Loads
    settings: Settings
    lengths: Lengths
    variation: Variation = AS_DRAWN
    start: Settlement | None = None  # of a marina much like it, in the same cases

    def in_cases(self, cases: Indices) -> Job:
        start = None if self.start is None else self.start.in_cases(cases)
        return replace(
            self, cases=self.cases[cases], variation=self.variation.in_cases(cases), start=start
        )


def settle_marina(job: Job, progress: Progress = no_progress) -> Settlement:
    boats = job.marina.rig.on_lines.sum()
    if boats >= _MANY_BOATS:
        job = _seeded(job)
    if boats * len(job.cases) <= _MOST_AT_ONCE:
        return _settle_in_full(job, progress)
    return _settle_by_turns(job, math.ceil(2.5 * boats * len(job.cases) / _MOST_AT_ONCE), progress)


def _settle_by_turns(job: Job, count: int, progress: Progress) -> Settlement:
    """Some cases at a time, with nothing kept for a later run, which saves most of the memory."""

    def settled(turn: int) -> Settlement:
        with Memo().in_use():
            own_progress = part_of(progress, turn / len(turns), (turn + 1) / len(turns))
            return _settle_in_full(job.in_cases(turns[turn]), own_progress)

    turns = np.array_split(np.arange(len(job.cases)), min(count, len(job.cases)))
    settlement = settled(0).in_cases(np.arange(len(job.cases)) % len(turns[0]))
    for turn in range(1, len(turns)):
        settlement.put(turns[turn], settled(turn))
    return settlement


def _seeded(job: Job) -> Job:
    """With a start from a few cases that are solved first, which halves the steps of the others."""
    directions, level = job.cases.directions, np.median(job.cases.levels)
    order = np.lexsort((np.abs(job.cases.levels - level), directions // _SEED_STEP))
    sectors, firsts = np.unique((directions // _SEED_STEP)[order], return_index=True)
    is_varied = not job.variation.occupied.all()
    if job.start is not None or is_varied or len(job.cases) < 3 * len(sectors):
        return job
    seeds = job.in_cases(order[firsts])
    seeds = replace(seeds, variation=replace(seeds.variation, checks_own_lines=False))
    nearest = np.cos(np.radians(directions[:, None] - seeds.cases.directions)).argmax(axis=1)
    return replace(job, start=_settle_in_full(seeds, no_progress).in_cases(nearest))


def _settle_in_full(job: Job, progress: Progress) -> Settlement:
    """A part that finds no balance leaves only its own neighbourhood unknown, in that case."""
    unknown = Unknown.of(job.marina)
    settlement, at_fault = _bounded(job, unknown, progress, with_estimate=True)
    case = np.arange(len(job.cases))
    for _ in range(_MOST_WIDENINGS):
        failed = np.flatnonzero(at_fault.any(axis=0))
        if not len(failed):
            break
        unknown = _widened(job, unknown, at_fault.any(axis=1))
        job, case = job.in_cases(failed), case[failed]
        again, at_fault = _bounded(job, unknown, lambda _: progress(1.0))
        settlement.put(case, again)
    return settlement


def _widened(job: Job, unknown: Unknown, at_fault: Mask) -> Unknown:
    marina, places = job.marina, _places(job, unknown)
    spans = np.isin(np.arange(len(unknown.spans)), marina.rig.ground.span[at_fault[places.nodes]])
    return unknown.widened(marina, at_fault[places.bodies], at_fault[places.boats], spans)


def _places(job: Job, unknown: Unknown) -> Places:
    """A span with no boat on it lies idle."""
    marina, lines = job.marina, job.marina.bow_lines
    loaded = np.isin(
        np.arange(len(marina.spans.chain)), lines.span[marina.rig.on_lines[lines.berth]]
    )
    free = ~unknown.bodies
    free[marina.joints.clamped] = False
    return Places(marina, job.cases.levels, free, loaded & ~unknown.bad_spans)


def _bounded(
    job: Job, unknown: Unknown, progress: Progress, with_estimate: bool = False
) -> tuple[Settlement, Mask]:
    """What is known, under the worst of its unknown neighbours held fixed and cut away.

    A neighbour that drifts can pull harder than either, so with bad input it is also left free,
    under those of its loads and on those of its lines that are known.
    """
    boats = job.marina.rig.on_lines
    held, cut_away = boats & ~unknown.boats, boats & ~unknown.lines
    if (held == cut_away).all():
        settlement, at_fault = _settle(job, unknown, held, progress)
    else:
        one, at_fault = _settle(job, unknown, held, part_of(progress, 0.0, 0.4))
        other, other_faults = _settle(job, unknown, cut_away, part_of(progress, 0.4, 0.7))
        settlement, at_fault = Settlement(*map(State.worse, one, other)), at_fault | other_faults
        if with_estimate and unknown.bodies.any():
            free, _ = _settle(job, unknown.at_best(job.marina), held, part_of(progress, 0.7, 1.0))
            settlement = Settlement(
                *map(State.worse, settlement, map(State.or_else, free, settlement))
            )
    for state in settlement:
        _blank(state, job.marina, unknown)
    return settlement, at_fault


def _settle(job: Job, unknown: Unknown, boats: Mask, progress: Progress) -> tuple[Settlement, Mask]:
    """With these boats on their lines. The others load their pontoons as by hand."""
    places, loads = _places(job, unknown), job.loads
    assembly = _assemble(job, places, unknown, boats)
    by_hand = ~boats & ~unknown.boats
    _load(assembly, places, job.cases, loads, boats, by_hand)
    add_wave_peak(assembly, places, job.variation.peak)
    solved = settle(assembly.network(), part_of(progress, 0.0, 0.8), _start(assembly, job.start))
    together = _read(assembly, places, job, solved)
    case, line = np.nonzero(
        job.lengths.hanging.aground(norm(together.hanging_reach), job.cases.levels)
    )
    part = top_parts(places)[line]
    solved.at_fault[part[part != FIXED], case[part != FIXED]] = True
    if not (job.variation.checks_own_lines and (loads.shielding < 1).any()):
        return Settlement(together, together), solved.at_fault

    unsheltered = replace(loads, shielding=np.ones_like(loads.shielding))
    _load(assembly, places, job.cases, unsheltered, boats, by_hand)
    holders = np.ones(len(assembly.parts.x), dtype=bool)
    holders[places.boats] = holders[job.marina.buoys.body[job.marina.lone_buoys]] = False
    lone_boats = hold(assembly.network(), holders, solved)
    alone = settle(lone_boats, part_of(progress, 0.8, 1.0), Start(solved.pose, solved.tension))
    return Settlement(together, _read(assembly, places, job, alone)), solved.at_fault


def _start(assembly: Assembly, start: Settlement | None) -> Start | None:
    if start is None:
        return None
    earlier = start.together
    pose = np.concatenate([earlier.body_pose, earlier.boat_pose, earlier.node_pose], axis=1)
    pulls = {
        HANGING: earlier.hanging_pull,
        ROPES: earlier.rope_pull,
        LINKS: earlier.link_pull,
        FENDERS: earlier.fender_push,
    }
    tensions = {kind: size_of(pull) for kind, pull in pulls.items()}
    tensions[PILES] = spring_tensions(earlier.pile_pull)
    tensions[HINGES] = spring_tensions(earlier.hinge_pull)
    return Start(pose.T, assembly.by_member(tensions))


def _assemble(job: Job, places: Places, unknown: Unknown, boats: Mask) -> Assembly:
    marina, lengths, variation = job.marina, job.lengths, job.variation
    assembly = Assembly(places.parts(), len(job.cases))
    empty = ~np.broadcast_to(variation.occupied, (len(variation.occupied), len(boats)))
    to_boats = marina.bow_lines.berth[boat_chain_lines(marina)]
    known = ~unknown.chains
    hangs = np.concatenate([known[marina.legs.chain], boats[to_boats], known[marina.ties.chain]])
    others = (len(marina.legs.chain), len(marina.ties.chain))
    gone = variation.broken | np.pad(empty[:, to_boats], ((0, 0), others))
    errors = np.broadcast_to(variation.line_errors, (len(job.cases), len(hangs)))
    add_hanging_lines(assembly, places, lengths.hanging, hangs, errors, gone)
    add_ropes(assembly, places, boats, empty, lengths.ropes - lengths.slack * ~variation.has_slack)
    add_fenders(assembly, places, boats, empty, job.settings["boat.fender"] * 1e3)
    add_ground_chains(assembly, places, (lengths.spans + variation.span_errors).T)
    add_piles(assembly, places)
    add_hinges(assembly, places)
    return assembly


def _load(
    assembly: Assembly, places: Places, cases: Cases, loads: Loads, boats: Mask, by_hand: Mask
) -> None:
    on_bodies = body_loads(places.marina, loads, by_hand)
    on_boats = BodyLoads(
        loads.boats, cross(loads.wind_arm, loads.wind), dot(loads.wind_arm, loads.wind)
    )
    for rows, free, (force, moment, stretch) in (
        (places.bodies, places.free_bodies, on_bodies),
        (places.boats, boats, on_boats),
    ):
        for load, values in zip(assembly.loads, (force[..., 0], force[..., 1], moment, stretch)):
            load[rows] = np.where(free, values[cases.wind_index], 0.0).T


def _read(assembly: Assembly, places: Places, job: Job, solved: Settled) -> State:
    rig, hanging = job.marina.rig, len(job.lengths.hanging.chain)
    pose, pull, contacts = solved.pose.T, solved.pull, len(rig.contacts.berth)
    return State(
        body_pose=pose[:, places.bodies].copy(),
        boat_pose=pose[:, places.boats].copy(),
        node_pose=pose[:, places.nodes].copy(),
        hanging_pull=assembly.read(HANGING, pull[:2], hanging),
        hanging_reach=assembly.read(HANGING, solved.reach[:2], hanging),
        rope_pull=assembly.read(ROPES, pull, len(rig.ropes.berth)),
        link_pull=assembly.read(LINKS, pull, len(rig.ground.span)),
        pile_pull=spring_pulls(assembly, PILES, pull, job.marina.piles.body),
        hinge_pull=spring_pulls(assembly, HINGES, pull, job.marina.joints.pontoons),
        fender_push=-assembly.read(FENDERS, pull[:2], contacts),
        fender_gap=assembly.read(FENDERS, solved.slack[None], contacts, np.inf)[..., 0],
    )


def _blank(state: State, marina: Marina, unknown: Unknown) -> None:
    rig = marina.rig
    lines, spans = unknown.lines & rig.on_lines, unknown.spans[rig.ground.span]
    to_boats = marina.bow_lines.berth[boat_chain_lines(marina)]
    chains, hinged = unknown.chains, marina.pontoons.body[marina.joints.pontoons[:, 1]]
    hanging = np.concatenate(
        [chains[marina.legs.chain], lines[to_boats], chains[marina.ties.chain]]
    )
    for chosen, arrays in (
        (unknown.bodies, [state.body_pose]),
        (picked(unknown.bodies, marina.piles.body, False), [state.pile_pull]),
        (unknown.bodies[hinged], [state.hinge_pull]),
        (lines, [state.boat_pose]),
        (spans, [state.node_pose, state.link_pull]),
        (hanging, [state.hanging_pull, state.hanging_reach]),
        (lines[rig.ropes.berth], [state.rope_pull]),
        (lines[rig.contacts.berth], [state.fender_push, state.fender_gap]),
    ):
        for values in arrays:
            values[:, chosen] = np.nan
