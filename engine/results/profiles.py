"""A hanging chain as it lies in one case, with the parabola as a cross-check."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, norm, turned
from ..checks.check import Situation
from ..mechanics.catenary import parabola_height, parabola_length
from ..mechanics.typed_lines import part_feet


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
    lift_off: int  # the first point of the stretch that hangs from the top
    ring: float  # m from the bed up to the first point
    bed_slope: float
    length: float  # m, unstretched
    grounded: float  # m of it on the bed
    weight: float  # N/m in water
    horizontal: float  # N at the top
    vertical: float
    parabola: Parabola | None  # None for a chain that hangs straight down, or a line of parts
    line_type: str = ""
    joints: tuple[tuple[int, str], ...] = ()  # the first point of each part, and its kind

    @property
    def arc(self) -> float:
        """[m] of the part that hangs, as stretched."""
        return float(np.hypot(np.diff(self.x), np.diff(self.z))[self.lift_off :].sum())

    def bed(self, x: Array) -> Array:
        return self.z[0] - self.ring + self.bed_slope * x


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
    return centre + shift + turned(arm, yaw)


def leg_profile(situation: Situation, leg: int, case: int) -> Profile | None:
    """None where the chain could not be solved."""
    marina, cases, state = situation.marina, situation.cases, situation.response.settled.together
    lines, level = situation.response.lengths.hanging, float(cases.levels[case])
    errors = situation.variation.in_cases(np.array([case])).line_errors[0]
    error = float(np.broadcast_to(errors, len(lines.chain))[leg])
    horizontal, span = (
        float(norm(v[case, leg])) for v in (state.hanging_pull, state.hanging_reach)
    )
    hung, x, z, lift_off = lines.profile(leg, level, horizontal, span, error)
    if np.isnan(hung.top_vertical):
        return None
    z, weight = z - lines.foot_depth[leg], float(lines.weight[leg])
    own = lines.line_type[leg]
    return Profile(
        chain=marina.chains.items.name(marina.legs.chain[leg]),
        block=marina.blocks.items.name(marina.legs.block[leg]),
        wind_dir=float(cases.directions[case]),
        level=level,
        x=x,
        z=z,
        lift_off=lift_off,
        ring=float(lines.ring[leg]),
        bed_slope=float(lines.slope[leg]),
        length=float(lines.length[leg] + error),
        grounded=float(hung.grounded),
        weight=weight,
        horizontal=horizontal,
        vertical=float(hung.top_vertical),
        parabola=None
        if lines.is_typed[leg]
        else _parabola(x[lift_off:], z[lift_off:], horizontal, weight),
        line_type=own.name if own else "",
        joints=tuple(zip(part_feet(own).tolist(), (part.kind for part in own.parts)))
        if own
        else (),
    )


def _parabola(x: Array, z: Array, pull: float, weight: float) -> Parabola | None:
    span, rise = float(x[-1] - x[0]), float(z[-1] - z[0])
    if not (pull > 0 and span > 0):
        return None
    along = np.linspace(0, span, len(x))
    height = parabola_height(along, span, rise, pull, weight)
    length = float(parabola_length(span, rise, pull, weight))
    return Parabola(span, rise, length, x[0] + along, z[0] + height)
