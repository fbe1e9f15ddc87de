"""The chains that hang from pontoons and buoys: their lengths, and their forces in each case."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, Mask, norm, unit
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.settings import Settings
from ..progress import Progress
from .cases import Cases, water_levels
from .catenary import length_for_pull, no_lift_length, solve_catenary
from .equilibrium import BodyLoads, Equilibrium, Lines, solve_equilibrium
from .tributary import straight_line_tension, tributary_pulls

_PLUMB = 0.01  # m of span under which a straight chain can take no horizontal load


@dataclass(frozen=True, eq=False)
class LegForces:
    """[N], by (case, leg)."""

    horizontal: Array  # at the top
    top_vertical: Array
    tension: Array  # the greatest along the chain
    block_pull: Array  # (case, leg, 3): east, north and up
    lead: Array  # (case, leg, 2) unit vectors from the block towards the top


def rise_at_high_water(marina: Marina, settings: Settings) -> Array:
    return marina.blocks.depth[marina.legs.block] + water_levels(settings)[-1]


def leg_lengths(marina: Marina, on_bodies: BodyLoads, settings: Settings) -> Array:
    """[m] as given; else by the pretension for a pontoon, and the no-lift length for a buoy."""
    legs, chains = marina.legs, marina.chains
    rise, weight = rise_at_high_water(marina, settings), chains.weight[legs.chain]
    chord = np.hypot(legs.span, rise)
    pretension = np.full(len(rise), settings["chain.pretension"] * 1e3)
    pretensioned = length_for_pull(
        legs.span, rise, pretension, weight, chains.ea[legs.chain], legs.slope
    )
    pretensioned = np.where(legs.span < _PLUMB, chord, pretensioned)
    greatest_load = np.append(norm(on_bodies.force).max(axis=0), 0.0)[legs.body]
    no_lift = no_lift_length(rise, greatest_load, weight)
    # A block drawn beyond the no-lift length's reach still needs a chain that gets there.
    computed = np.where((legs.buoy != NONE) & (no_lift >= chord), no_lift, pretensioned)
    given = chains.given_length[legs.chain]
    return np.where(np.isnan(given), computed, given)


def leg_lines(marina: Marina, lengths: Array) -> Lines:
    """The legs as the solver takes them. One whose load is unknown has no length."""
    legs, chains, blocks = marina.legs, marina.chains, marina.blocks
    known = ~np.isin(legs.chain, list(marina.findings.unknown_loads["chains"]))
    return Lines(
        body=legs.body,
        anchor=blocks.position[legs.block],
        attachment=legs.attachment,
        anchor_depth=blocks.depth[legs.block],
        length=np.where(known, lengths, np.nan),
        weight=chains.weight[legs.chain],
        ea=chains.ea[legs.chain],
        slope=legs.slope,
    )


def settle_bodies(
    marina: Marina,
    cases: Cases,
    on_bodies: BodyLoads,
    lengths: Array,
    progress: Progress,
) -> tuple[Array, LegForces]:
    """Each body's pose, (case, body, 3), and the forces in the legs, by catenaries."""
    afloat, every = marina.legs.body != NONE, leg_lines(marina, lengths)
    by_case = BodyLoads(*(values[cases.wind_index] for values in vars(on_bodies).values()))
    settled = solve_equilibrium(
        _subset(every, afloat), marina.body_centre, by_case, cases.levels, progress
    )
    still = _held_still(_subset(every, ~afloat), cases.levels)

    def merged(floating: Array, fixed: Array) -> Array:
        values = np.empty((len(cases), len(afloat), *floating.shape[2:]))
        values[:, afloat], values[:, ~afloat] = floating, fixed
        return values

    def force(name: str) -> Array:
        return merged(getattr(settled.forces, name), getattr(still.forces, name))

    lead = merged(settled.direction, still.direction)
    pull = _as_vectors(force("anchor_horizontal"), force("anchor_vertical"), lead)
    forces = LegForces(force("horizontal"), force("top_vertical"), force("tension"), pull, lead)
    return settled.pose, forces


def shared_by_hand(
    marina: Marina, cases: Cases, on_bodies: BodyLoads, by_catenary: LegForces
) -> LegForces:
    """The forces with those of floating pontoons' legs replaced by the tributary method's."""
    legs = marina.legs
    shared = np.flatnonzero((legs.body != NONE) & (legs.buoy == NONE))
    block = legs.block[shared]
    lead = unit(legs.attachment[shared] - marina.blocks.position[block])
    span = np.where(legs.span[shared] < _PLUMB, np.nan, legs.span[shared])
    slope = (marina.blocks.depth[block] + cases.levels[:, None]) / span
    horizontal = tributary_pulls(legs.body[shared], lead, on_bodies.force)[cases.wind_index]
    by_hand = LegForces(
        horizontal=horizontal,
        top_vertical=horizontal * slope,
        tension=straight_line_tension(horizontal, slope),
        block_pull=_as_vectors(horizontal, horizontal * slope, lead),
        lead=lead,
    )
    forces = {name: values.copy() for name, values in vars(by_catenary).items()}
    for name, values in vars(by_hand).items():
        forces[name][:, shared] = values
    return replace(by_catenary, **forces)


def _subset(lines: Lines, chosen: Mask) -> Lines:
    return Lines(**{name: values[chosen] for name, values in vars(lines).items()})


def _held_still(lines: Lines, levels: Array) -> Equilibrium:
    """Chains to a fixed pontoon carry nothing but their own weight."""
    reach = lines.attachment - lines.anchor
    rise = lines.anchor_depth + levels[:, None]
    forces = solve_catenary(norm(reach), rise, lines.length, lines.weight, lines.ea, lines.slope)
    direction = np.broadcast_to(unit(reach), (*rise.shape, 2))
    return Equilibrium(np.zeros((len(levels), 0, 3)), forces, direction, forces.converged)


def _as_vectors(horizontal: Array, vertical: Array, lead: Array) -> Array:
    return np.concatenate([horizontal[..., None] * lead, vertical[..., None]], axis=-1)
