"""Rigid floating bodies, free in surge, sway and yaw, in balance with their chains."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, Mask, norm, unit
from ..memo import current_memo
from ..progress import Progress, no_progress, part_of
from .balance import Bodies, Chains
from .catenary import LineForces, solve_catenary
from .settling import settle

_CHUNK = 50_000  # chains settled together, counted once in each case; this bounds the memory


@dataclass(frozen=True)
class Lines:
    """The chains that hold floating bodies, in any order. Positions are as drawn."""

    body: Indices
    anchor: Array  # (line, 2) [m]
    attachment: Array  # (line, 2) [m]
    anchor_depth: Array  # below the datum [m]
    length: Array  # unstretched [m]
    weight: Array  # submerged [N/m]
    ea: Array  # [N]
    slope: Array  # of the bed, rising towards the attachment; it stays as the body moves


@dataclass(frozen=True)
class BodyLoads:
    """Sums over loads F at arms r from the body's centre, as drawn.

    Loads keep their direction and size while their points move with the body, so
    at an anticlockwise yaw ψ their moment is moment·cos ψ − stretch·sin ψ.
    """

    force: Array  # (case, body, 2): Σ F [N]
    moment: Array  # (case, body): Σ r × F [N·m]
    stretch: Array  # (case, body): Σ r · F [N·m]


@dataclass(frozen=True)
class Equilibrium:
    """Where each body settles. One that did not has NaN for its pose and all its chains."""

    pose: Array  # (case, body, 3): dx, dy [m] and anticlockwise yaw [rad]
    forces: LineForces  # (case, line)
    direction: Array  # (case, line, 2): unit vector from block to attachment; zero if plumb
    converged: Mask  # (case, body)


def solve_equilibrium(
    lines: Lines,
    centres: Array,
    loads: BodyLoads,
    levels: Array,
    progress: Progress = no_progress,
    start: Array | None = None,
) -> Equilibrium:
    """The stable pose that each body reaches from where it is drawn, in each case.

    `centres` (body, 2) are the points that the bodies yaw about, and `levels` (case,)
    the water levels above the datum [m]. `start` holds poses to set out from instead,
    such as an earlier result's; a NaN in it stands for the drawn position.
    """
    levels = np.asarray(levels, dtype=float)
    shape = (len(levels), len(centres))
    pose = np.zeros((*shape, 3))
    if start is not None:
        pose[:] = np.where(np.isfinite(start).all(axis=-1, keepdims=True), start, 0.0)

    with np.errstate(all="ignore"):
        chains = _chains_in_cases(lines, centres, levels)
        solvable = _solvable(lines.body, chains, shape)
        pose[~solvable] = np.nan
        keys = _body_keys(lines, centres, loads, levels, pose)
        unsettled = solvable & ~_recall_poses(keys, pose)
        _settle_in_chunks(pose, unsettled, lines.body, chains, loads, progress)
        for body, key in enumerate(keys):
            current_memo().keep(key, pose[:, body].copy())

        forces, direction = _pulls_at(pose[:, lines.body], chains)
        # The slope is carried on as a body moves, so a chain's top can end up under the bed.
        converged = solvable & ~_any_line(~forces.converged, lines.body, shape)
        if np.isfinite(pose[~converged]).any():
            pose[~converged] = np.nan
            forces, direction = _pulls_at(pose[:, lines.body], chains)
    progress(1.0)
    return Equilibrium(pose, forces, direction, converged)


def _body_keys(
    lines: Lines, centres: Array, loads: BodyLoads, levels: Array, start: Array
) -> list[bytes]:
    """For each body, all that its poses depend on."""
    of_lines = np.column_stack([values for name, values in vars(lines).items() if name != "body"])
    of_bodies = [start, np.broadcast_to(loads.force, (*start.shape[:2], 2))]
    of_bodies += [
        np.broadcast_to(v, start.shape[:2])[..., None] for v in (loads.moment, loads.stretch)
    ]
    by_case = np.concatenate(of_bodies, axis=-1)
    return [
        b"".join(
            v.tobytes() for v in (levels, centre, by_case[:, body], of_lines[lines.body == body])
        )
        for body, centre in enumerate(centres)
    ]


def _recall_poses(keys: list[bytes], pose: Array) -> Mask:
    """Fill in, in place, the poses of the bodies that an earlier run settled, and say which."""
    earlier = [current_memo().recall(key) for key in keys]
    for body, poses in enumerate(earlier):
        if poses is not None:
            pose[:, body] = poses
    return np.array([poses is not None for poses in earlier], dtype=bool)


def _chains_in_cases(lines: Lines, centres: Array, levels: Array) -> Chains:
    """The chains as (case, line) arrays, placed from the centres of their bodies."""
    arm, anchor = lines.attachment - centres[lines.body], lines.anchor - centres[lines.body]
    rise = lines.anchor_depth + levels[:, None]
    columns = (*arm.T, *anchor.T, rise, lines.length, lines.weight, lines.ea, lines.slope)
    return Chains(*(np.broadcast_to(np.asarray(values, float), rise.shape) for values in columns))


def _solvable(body: Indices, chains: Chains, shape: tuple[int, int]) -> Mask:
    """Which bodies have chains, none of which is drawn with its top under the bed."""
    span = np.hypot(chains.arm_x - chains.anchor_x, chains.arm_y - chains.anchor_y)
    held = np.bincount(body, minlength=shape[1]) > 0
    return held & ~_any_line(chains.rise < chains.slope * span, body, shape)


def _any_line(flags: Mask, body: Indices, shape: tuple[int, int]) -> Mask:
    """Flags by (case, line), gathered by (case, body)."""
    found = np.zeros(shape, dtype=bool)
    case, line = np.nonzero(flags)
    found[case, body[line]] = True
    return found


def _settle_in_chunks(
    pose: Array, solvable: Mask, body: Indices, chains: Chains, loads: BodyLoads, progress: Progress
) -> None:
    """Move each solvable body, in place, from its starting pose to its equilibrium."""
    by_body = np.argsort(body, kind="stable")
    counts = np.bincount(body, minlength=solvable.shape[1])
    firsts = np.cumsum(counts) - counts
    force = np.broadcast_to(loads.force, (*solvable.shape, 2))
    load_columns = np.broadcast_arrays(force[..., 0], force[..., 1], loads.moment, loads.stretch)

    cases, bodies = np.nonzero(solvable)
    chunk_of = np.cumsum(counts[bodies]) // _CHUNK
    chunks = np.unique(chunk_of)
    for done, chunk in enumerate(chunks):
        case, which = cases[chunk_of == chunk], bodies[chunk_of == chunk]
        count = counts[which]
        skipped = firsts[which] - (np.cumsum(count) - count)
        rows = np.repeat(case, count), by_body[np.arange(count.sum()) + np.repeat(skipped, count)]
        pose[case, which] = settle(
            Bodies(count, *(values[case, which].astype(float) for values in load_columns)),
            Chains(*(values[rows] for values in chains)),
            pose[case, which],
            part_of(progress, done / len(chunks), (done + 1) / len(chunks)),
        )


def _pulls_at(pose: Array, chains: Chains) -> tuple[LineForces, Array]:
    """The forces and directions of chains, given the pose of each chain's body."""
    arm_x, arm_y = chains.turned_arms(np.cos(pose[..., 2]), np.sin(pose[..., 2]))
    reach = pose[..., :2] + np.stack([arm_x - chains.anchor_x, arm_y - chains.anchor_y], axis=-1)
    arguments = [norm(reach), chains.rise, chains.length, chains.weight, chains.ea, chains.slope]
    return _solve_changed_lines(np.stack(arguments)), unit(reach)


def _solve_changed_lines(arguments: Array) -> LineForces:
    """`solve_catenary` of (argument, case, line) values. An earlier run may have solved most."""
    earlier = current_memo().recall(_solve_changed_lines)
    if earlier is None or earlier[0].shape != arguments.shape:
        forces = solve_catenary(*arguments)
    else:
        changed = (arguments != earlier[0]).any(axis=(0, 1))
        forces = deepcopy(earlier[1])
        for name, values in vars(solve_catenary(*arguments[..., changed])).items():
            getattr(forces, name)[:, changed] = values
    current_memo().keep(_solve_changed_lines, (arguments, forces))
    return forces
