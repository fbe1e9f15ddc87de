"""A hanging chain as it lies in one case, with the parabola as a cross-check."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, norm, turned
from ..checks.check import Situation
from ..mechanics.catenary import parabola_height, parabola_length
from ..mechanics.hanging import tie_lines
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
    """x [m] runs from the anchor, or a tie's first end, to the float. z [m] is above the datum."""

    chain: str  # its name
    is_tie: bool  # then it hangs in the air, and has no bed
    foot_floats: bool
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


def hanging_lines_of(situation: Situation, role: str, items: Indices) -> Indices:
    """The same with the ties, and with the chains that are drawn to a boat."""
    marina = situation.marina
    if role == "chains":
        return np.flatnonzero(np.isin(situation.response.lengths.hanging.chain, items))
    is_tied = np.isin(marina.ties.pontoons, items).any(axis=1) & (role == "pontoons")
    ties = tie_lines(marina).start + np.flatnonzero(is_tied)
    return np.concatenate([legs_of(situation, role, items), ties])


def settled(situation: Situation, body: int, case: int, drawn: Array) -> Array:
    """Where points of a floating body lie, once it has shifted and turned in one case."""
    *shift, yaw = situation.response.pose[case, body]
    centre = situation.marina.body_centre[body]
    arm = drawn - centre
    return centre + shift + turned(arm, yaw)


def line_profile(situation: Situation, line: int, case: int) -> Profile | None:
    """Of one of the hanging lines. None where it could not be solved."""
    marina, cases, state = situation.marina, situation.cases, situation.response.settled.together
    lines, level = situation.response.lengths.hanging, float(cases.levels[case])
    errors = situation.variation.in_cases(np.array([case])).line_errors[0]
    error = float(np.broadcast_to(errors, len(lines.chain))[line])
    horizontal, span = (
        float(norm(v[case, line])) for v in (state.hanging_pull, state.hanging_reach)
    )
    hung, x, z, lift_off = lines.profile(line, level, horizontal, span, error)
    if np.isnan(hung.top_vertical):
        return None
    z = z - lines.foot_depth[line] + level * lines.foot_floats[line]
    own, weight = lines.line_type[line], float(lines.weight[line])
    return Profile(
        chain=marina.chains.items.name(lines.chain[line]),
        is_tie=line >= tie_lines(marina).start,
        foot_floats=bool(lines.foot_floats[line]),
        wind_dir=float(cases.directions[case]),
        level=level,
        x=x,
        z=z,
        lift_off=lift_off,
        ring=float(lines.ring[line]),
        bed_slope=float(lines.slope[line]),
        length=float(lines.length[line] + error),
        grounded=float(hung.grounded),
        weight=weight,
        horizontal=horizontal,
        vertical=float(hung.top_vertical),
        parabola=None
        if lines.is_typed[line]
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
