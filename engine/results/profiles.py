"""A hanging chain as it lies in one case, with the parabola as a cross-check."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, left_of, norm
from ..checks.check import Situation
from ..marina.pontoons import NONE
from ..mechanics.catenary import line_profile, parabola_height, parabola_length, solve_catenary


@dataclass(frozen=True, eq=False)
class Parabola:
    """The hanging part of a chain, approximated by hand under the same horizontal pull."""

    span: float  # m, from where the chain leaves the bed
    rise: float
    length: float  # m of arc, to be compared with the profile's `arc`
    x: Array
    z: Array


@dataclass(frozen=True, eq=False)
class Profile:
    """x [m] runs from the block towards the float; z [m] is the height above the datum."""

    chain: str  # the names of the chain and its block
    block: str
    wind_dir: float
    level: float  # m, the water's z
    x: Array
    z: Array
    bed_slope: float  # the bed is the straight line from (0, z[0]) with this gradient
    length: float  # m, unstretched
    grounded: float  # m of it on the bed
    weight: float  # N/m in water
    horizontal: float  # N at the top
    vertical: float
    parabola: Parabola | None  # None for a chain that hangs straight down

    @property
    def arc(self) -> float:
        """[m] of the part that hangs, as stretched."""
        return float(np.hypot(np.diff(self.x), np.diff(self.z))[int(self.grounded > 0) :].sum())

    def bed(self, x: Array) -> Array:
        return self.z[0] + self.bed_slope * x


def legs_of(situation: Situation, role: str, items: Indices) -> Indices:
    """The hanging chains that are these items, or are made fast to them."""
    legs = situation.marina.legs
    owners = {
        "chains": legs.chain,
        "anchors": legs.block,
        "pontoons": legs.pontoon,
        "buoys": legs.buoy,
    }
    tandem = legs.tandem if role == "anchors" else {}
    further = [leg for leg, blocks in tandem.items() if np.isin(blocks, items).any()]
    return np.union1d(np.flatnonzero(np.isin(owners.get(role, []), items)), further).astype(int)


def settled(situation: Situation, body: int, case: int, drawn: Array) -> Array:
    """Where points of a floating body lie, once it has shifted and turned in one case."""
    *shift, yaw = situation.response.pose[case, body]
    centre = situation.marina.body_centre[body]
    arm = drawn - centre
    return centre + shift + arm * np.cos(yaw) + left_of(arm) * np.sin(yaw)


def _leg_geometry(situation: Situation, leg: int, case: int) -> tuple[float, float]:
    """Span and rise [m], with the float where it settles in that case."""
    marina = situation.marina
    legs, top = marina.legs, marina.legs.attachment[leg]
    if legs.body[leg] != NONE:
        top = settled(situation, legs.body[leg], case, top)
    block = legs.block[leg]
    rise = marina.blocks.depth[block] + situation.cases.levels[case]
    return float(norm(top - marina.blocks.position[block])), float(rise)


def leg_profile(situation: Situation, leg: int, case: int) -> Profile | None:
    """None where the chain could not be solved."""
    marina, cases = situation.marina, situation.cases
    if np.isnan(situation.response.catenaries.horizontal[case, leg]):
        return None
    chain, block = marina.legs.chain[leg], marina.legs.block[leg]
    length, weight = float(situation.response.leg_length[leg]), float(marina.chains.weight[chain])
    span, rise = _leg_geometry(situation, leg, case)
    slope = float(marina.legs.slope[leg])
    line = (span, rise, length, weight, float(marina.chains.ea[chain]), slope)
    forces = solve_catenary(*line)
    if not forces.converged:
        return None
    x, z = line_profile(*line)
    z = z - marina.blocks.depth[block]
    first = int(forces.grounded > 0)
    return Profile(
        chain=marina.chains.items.name(chain),
        block=marina.blocks.items.name(block),
        wind_dir=float(cases.directions[case]),
        level=float(cases.levels[case]),
        x=x,
        z=z,
        bed_slope=slope,
        length=length,
        grounded=float(forces.grounded),
        weight=weight,
        horizontal=float(forces.horizontal),
        vertical=float(forces.top_vertical),
        parabola=_parabola(x[first:], z[first:], float(forces.horizontal), weight),
    )


def _parabola(x: Array, z: Array, pull: float, weight: float) -> Parabola | None:
    span, rise = float(x[-1] - x[0]), float(z[-1] - z[0])
    if not (pull > 0 and span > 0):
        return None
    along = np.linspace(0, span, len(x))
    height = parabola_height(along, span, rise, pull, weight)
    length = float(parabola_length(span, rise, pull, weight))
    return Parabola(span, rise, length, x[0] + along, z[0] + height)
