"""Bodies on hanging chains alone, with no marina round them, put through the network."""

from dataclasses import dataclass

import numpy as np

from moorcheck.engine import network
from moorcheck.engine.arrays import norm, sum_by, unit
from moorcheck.engine.mechanics.hanging import HangingLines
from moorcheck.engine.progress import no_progress


@dataclass(frozen=True)
class Lines:
    body: np.ndarray
    anchor: np.ndarray
    attachment: np.ndarray
    anchor_depth: np.ndarray
    length: np.ndarray
    weight: np.ndarray
    ea: np.ndarray
    slope: np.ndarray


@dataclass(frozen=True)
class BodyLoads:
    """By (case, body): Σ F, Σ r × F and Σ r · F."""

    force: np.ndarray
    moment: np.ndarray
    stretch: np.ndarray


@dataclass(frozen=True)
class Forces:
    horizontal: np.ndarray
    tension: np.ndarray
    anchor_horizontal: np.ndarray
    anchor_vertical: np.ndarray
    top_vertical: np.ndarray
    grounded: np.ndarray


@dataclass(frozen=True)
class Equilibrium:
    pose: np.ndarray  # (case, body, 3)
    forces: Forces  # (case, line)
    direction: np.ndarray
    converged: np.ndarray  # (case, body)
    settled: network.Settled


def hanging(lines):
    zero = np.zeros(len(lines.body))
    return HangingLines(
        chain=np.arange(len(zero)),
        foot=lines.anchor,
        top=lines.attachment,
        foot_depth=lines.anchor_depth,
        foot_floats=zero.astype(bool),
        top_height=zero,
        ring=zero,
        slope=lines.slope,
        weight=lines.weight,
        ea=lines.ea,
        length=lines.length,
        line_type=np.full(len(zero), None),
        medium=zero,
    )


def as_network(lines, centres, loads, levels):
    curves, curve = hanging(lines).curves(levels, np.zeros((len(levels), len(lines.body))))
    radius = np.zeros(len(centres))
    np.fmax.at(radius, lines.body, norm(lines.attachment - centres[lines.body]))
    members = network.hanging_lines(
        network.Points.at(network.FIXED, lines.anchor),
        network.Points.at(lines.body, lines.attachment),
        curve.T,
    )
    return network.Network(
        network.Parts(np.zeros(len(centres), bool), *centres.T, radius),
        members,
        curves,
        network.Loads(*loads.force.T, loads.moment.T, loads.stretch.T),
    )


def solve_equilibrium(lines, centres, loads, levels, progress=no_progress, start=None):
    with np.errstate(all="ignore"):
        settled = network.settle(as_network(lines, centres, loads, levels), progress, start)
        pull, reach = settled.tension.T, settled.reach[:2].T
        hung = hanging(lines).forces(pull, norm(reach), levels, np.zeros(1))
    at_ends = (
        np.hypot(pull, hung.top_vertical),
        np.hypot(hung.anchor_horizontal, hung.anchor_vertical),
    )
    forces = Forces(pull, np.maximum(*at_ends), *hung[2:4], hung.top_vertical, hung.grounded)
    aground = sum_by(lines.body, hanging(lines).aground(norm(reach), levels) * 1.0, len(centres))
    pose = np.where(aground[..., None] > 0, np.nan, settled.pose.T)
    return Equilibrium(pose, forces, unit(reach), np.isfinite(pose).all(axis=-1), settled)
