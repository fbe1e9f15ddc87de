"""The net force on floating bodies in a trial pose, and how it changes as they move.

A body's three coordinates are all lengths: surge, sway, and yaw times the body's size.
So its moment counts as a force, and one tolerance and one step limit serve all three.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from .catenary import solve_catenary


class Bodies(NamedTuple):
    """Flat arrays with one entry for each body in each case. Loads are as in `BodyLoads`."""

    chain_count: Indices
    force_x: Array
    force_y: Array
    moment: Array
    stretch: Array

    @property
    def first_chain(self) -> Indices:
        """Where each body's run of chains begins."""
        return np.cumsum(self.chain_count) - self.chain_count


class Chains(NamedTuple):
    """Chains, with positions [m] from the drawn centre of their body."""

    arm_x: Array
    arm_y: Array
    anchor_x: Array
    anchor_y: Array
    rise: Array
    length: Array
    weight: Array
    ea: Array
    slope: Array

    def turned_arms(self, cos: Array, sin: Array) -> tuple[Array, Array]:
        """The attachments from the centre of a body that has yawed."""
        return cos * self.arm_x - sin * self.arm_y, sin * self.arm_x + cos * self.arm_y


class Stiffness(NamedTuple):
    """The entries [N/m] of each body's symmetric stiffness matrix."""

    xx: Array
    xy: Array
    yy: Array
    x_yaw: Array
    y_yaw: Array
    yaw: Array


class Balance(NamedTuple):
    net: Array  # (3, body): what is left of the loads after the chains' pulls [N]
    gross: Array  # (body,): the sizes of the loads and pulls, added up [N]
    stiffness: Stiffness


def only(keep: Mask, bodies: Bodies, chains: Chains) -> tuple[Bodies, Chains]:
    """Some of the bodies, with their chains."""
    rows = np.flatnonzero(np.repeat(keep, bodies.chain_count))
    return Bodies._make(field[keep] for field in bodies), Chains._make(f[rows] for f in chains)


def size_of(bodies: Bodies, chains: Chains) -> Array:
    """Each body's longest arm [m], and at least a metre, since a buoy has none."""
    arms = np.hypot(chains.arm_x, chains.arm_y)
    return np.maximum(np.maximum.reduceat(arms, bodies.first_chain), 1.0)


def balance_at(position: Array, size: Array, bodies: Bodies, chains: Chains) -> Balance:
    """The balance of bodies at (3, body) coordinates, their chains following in runs."""
    first_chain = bodies.first_chain

    def total(by_chain: Array) -> Array:
        return np.add.reduceat(by_chain, first_chain)

    def each(by_body: Array) -> Array:
        return np.repeat(by_body, bodies.chain_count)

    cos, sin = np.cos(position[2] / size), np.sin(position[2] / size)
    arm_x, arm_y = chains.turned_arms(each(cos), each(sin))
    out_x, out_y, pull, axial, sideways = _springs(
        each(position[0]) + arm_x - chains.anchor_x,
        each(position[1]) + arm_y - chains.anchor_y,
        chains,
    )
    lever: Array = arm_x * out_y - arm_y * out_x
    along = arm_x * out_x + arm_y * out_y

    moment = bodies.moment * cos - bodies.stretch * sin - total(pull * lever)
    net = [
        bodies.force_x - total(pull * out_x),
        bodies.force_y - total(pull * out_y),
        moment / size,
    ]
    load = np.hypot(bodies.force_x, bodies.force_y) + np.hypot(bodies.moment, bodies.stretch) / size

    axial_x, axial_y = axial * out_x, axial * out_y
    sideways_x, sideways_y = -sideways * out_y, sideways * out_x
    of_loads = bodies.moment * sin + bodies.stretch * cos
    stiffness = Stiffness(
        xx=total(axial_x * out_x - sideways_x * out_y),
        xy=total(axial_x * out_y + sideways_x * out_x),
        yy=total(axial_y * out_y + sideways_y * out_x),
        x_yaw=total(axial_x * lever + sideways_x * along) / size,
        y_yaw=total(axial_y * lever + sideways_y * along) / size,
        yaw=(total(axial * lever**2 + (sideways * along - pull) * along) + of_loads) / size**2,
    )
    return Balance(np.array(net), load + total(pull), stiffness)


def _springs(reach_x: Array, reach_y: Array, chains: Chains) -> tuple[Array, ...]:
    """Each chain's direction (x, y) from its block, its pull, its stiffness along and across."""
    span = np.sqrt(reach_x**2 + reach_y**2)
    pull, axial = _pulls(span, chains)
    out_x, out_y, sideways = reach_x / span, reach_y / span, pull / span
    # Straight above its block a chain is as stiff every way, so any direction will do.
    plumb = np.flatnonzero(span == 0)
    out_x[plumb], out_y[plumb], sideways[plumb] = 1.0, 0.0, axial[plumb]
    return out_x, out_y, pull, axial, sideways


def _pulls(span: Array, chains: Chains) -> tuple[Array, Array]:
    """Each chain's horizontal pull and its stiffness, even where its top is under the bed.

    A trial pose may overshoot the place where a rising bed comes up to the attachment.
    From there on, a spring as stiff as the chain pushes the body back.
    """
    aground = chains.rise < chains.slope * span
    afloat = np.where(aground, chains.rise / chains.slope, span)
    rise = np.maximum(chains.rise, chains.slope * afloat)  # against rounding
    forces = solve_catenary(afloat, rise, chains.length, chains.weight, chains.ea, chains.slope)
    stiffness = np.where(aground, chains.ea / chains.length, forces.stiffness)
    return forces.horizontal + stiffness * (span - afloat), stiffness
