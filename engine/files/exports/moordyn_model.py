"""Each floating body with its lines, for MoorDyn: in the drawn position, at high water."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Indices, cross, norm, turned
from ...checks.check import Situation
from ...language import tr
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...marina.unknowns import BODIES
from ...mechanics.hanging import HangingLines, tie_lines
from ...mechanics.level_bed import drawn_pulls, on_level_beds
from ..moordyn_lines import (
    Joint,
    Section,
    joints,
    line_parts,
    part_ends,
    section_tensions,
    sections,
)

NOT_LEVEL = 1e-4  # m; MoorPy divides by the rise of a line that is above the water


@dataclass(frozen=True, eq=False)
class Line:
    """Points are in metres east and north of the body's centre, and up from the water."""

    name: str
    sections: list[Section]  # from the far end
    joints: list[Joint]  # at its ends, and between its sections
    curves: list[tuple[tuple[float, float], ...]]  # of its tethers, which the sections lack
    true_far_end: Array  # before its bed was made level
    true_own_end: Array
    slope: float
    pull: float  # N, horizontally
    tensions: Array  # N, the greatest in each section


class Loaded(NamedTuple):
    """The case at high water in which one of the body's lines pulls hardest."""

    wind: float  # degrees
    force: Array  # N east and north, from all but these lines
    moment: float  # N·m anticlockwise, about its centre
    pose: Array
    tensions: Array  # N by section


@dataclass(frozen=True, eq=False)
class Body:
    names: list[str]
    centre: Array  # in the plan's frame
    size: Array  # m east, north and down
    area: float  # m² at the waterline
    volume: float  # m³ under water
    depth: float  # m, of the level bed
    lines: list[Line]
    loaded: Loaded | None
    omitted: list[str]  # what holds it, but is no line
    doubt: str  # why its loads are unknown, if they are
    is_boat: bool = False  # then it lies as it is `loaded`, and not as it is drawn


def floating_bodies(drawn: Situation) -> tuple[list[Body], list[str]]:
    """Those that can be written, and a sentence for each of the others."""
    marina, lines = drawn.marina, drawn.response.lengths.hanging
    level = float(drawn.cases.levels.max())
    pull = drawn_pulls(lines, level)
    levelled = on_level_beds(lines, pull, level)
    tensions = section_tensions(lines, pull, lines.span, level)
    figures = Figures(drawn, level, lines, levelled, pull, tensions)
    bodies, refusals = [], []
    for body in range(len(marina.body_centre)):
        if reason := figures.refusal(body):
            names = ", ".join(_names(marina, body))
            refusals.append(tr("{name} is not written. {cause}", name=names, cause=reason))
        else:
            bodies.append(figures.body(body))
    return bodies, refusals


@dataclass(frozen=True, eq=False)
class Figures:
    """By hanging line."""

    drawn: Situation
    level: float
    true: HangingLines
    levelled: HangingLines
    pull: Array
    tensions: list[Array]  # by section, from the foot

    def ends_on(self, body: int) -> tuple[Indices, Array]:
        """The body's lines, and for each whether it is the top that the body holds."""
        marina = self.drawn.marina
        foot, top = np.full((2, len(self.true.chain)), NONE)
        top[: len(marina.legs.body)] = marina.legs.body
        foot[tie_lines(marina)], top[tie_lines(marina)] = marina.ties.bodies.T
        own = np.flatnonzero((foot == body) | (top == body))
        return own, top[own] == body

    def lines_on(self, body: int) -> tuple[Indices, Array]:
        """The same, without the struts."""
        own, at_top = self.ends_on(body)
        return own[~self.true.is_strut[own]], at_top[~self.true.is_strut[own]]

    def refusal(self, body: int) -> str:
        findings, (own, _) = self.drawn.marina.findings, self.lines_on(body)
        cause = findings.unknown_loads[BODIES].get(body, "")
        of_shape = [*findings.faults["chains"].values(), *findings.faults["pontoons"].values()]
        if cause in of_shape:
            return cause
        for chain in self.true.chain[own].tolist():
            if chain in findings.estimated_loads["chains"]:
                return findings.estimated_loads["chains"][chain]
        if not len(own):
            return cause or tr("No line holds it, and MoorDyn has no piles, struts or hinges.")
        if np.isnan(np.hstack([self.levelled.span[own], *(self.tensions[i] for i in own)])).any():
            return cause or tr("One of its lines has no shape in the drawn position.")
        return ""

    def body(self, body: int) -> Body:
        marina, (own, at_top) = self.drawn.marina, self.lines_on(body)
        bed = (self.levelled.foot_depth + self.levelled.ring + self.level)[own]
        is_leg = own < len(marina.legs.chain)
        centre = marina.body_centre[body]
        under = marina.depths.at(centre) + self.level
        depth = float(bed[is_leg].max() if is_leg.any() else np.nan_to_num(under, nan=10.0))
        lowered = np.where(is_leg, depth - bed, 0.0)
        struts = self.true.chain[np.setdiff1d(self.ends_on(body)[0], own)].tolist()
        size, area, volume = _hull(marina, body, self.drawn.settings["water.density"])
        return Body(
            names=_names(marina, body),
            centre=centre,
            size=size,
            area=area,
            volume=volume,
            depth=depth,
            lines=[self.line(centre, *one) for one in zip(own.tolist(), at_top, lowered)],
            loaded=self._loaded(body, own, at_top),
            omitted=[*_other_holders(marina, body), *map(marina.chains.items.describe, struts)],
            doubt=marina.findings.unknown_loads[BODIES].get(body, ""),
        )

    def _ends(self, lines: HangingLines, centre: Array, line: int) -> tuple[Array, Array]:
        top = lines.top_height[line]
        rise = lines.rise(self.level)[line] or NOT_LEVEL
        return np.append(lines.foot[line] - centre, top - rise), np.append(
            lines.top[line] - centre, top
        )

    def line(self, centre: Array, line: int, at_top: bool, lowered: float) -> Line:
        marina, order = self.drawn.marina, _from_far_end(at_top)
        foot, top = (end - (0, 0, lowered) for end in self._ends(self.levelled, centre, line))
        true_far, true_own = self._ends(self.true, centre, line)[order]
        parts = line_parts(self.levelled, line, marina.chains)
        places = part_ends(self.levelled, line, self.level, self.pull[line], foot, top)
        return Line(
            name=marina.chains.items.name(self.true.chain[line]),
            sections=sections(self.true, line, parts, self.tensions[line])[order],
            joints=joints(parts, places)[order],
            curves=[part.curve for part in parts if part.curve],
            true_far_end=true_far,
            true_own_end=true_own,
            slope=float(self.true.slope[line]),
            pull=float(self.pull[line]),
            tensions=self.tensions[line][order],
        )

    def _loaded(self, body: int, own: Indices, at_top: Array) -> Loaded | None:
        drawn, state = self.drawn, self.drawn.response.settled.together
        high = np.flatnonzero(drawn.cases.levels == self.level)
        pulls = norm(state.hanging_pull[high][:, own])
        if np.isnan(pulls).any():
            return None
        case = high[[pulls.max(axis=1).argmax()]]
        pull, reach, pose = (
            state.hanging_pull[case],
            state.hanging_reach[case],
            state.body_pose[case],
        )
        tensions = section_tensions(self.true, norm(pull[0]), norm(reach[0]), self.level)
        load = pull[0, own] * np.where(at_top, 1, -1)[:, None]
        ends = np.where(at_top[:, None], self.true.top[own], self.true.foot[own])
        arm = turned(ends - drawn.marina.body_centre[body], pose[0, body, 2])
        return Loaded(
            float(drawn.cases.directions[case[0]]),
            load.sum(axis=0),
            float(cross(arm, load).sum()),
            pose[0, body],
            np.hstack([tensions[i][_from_far_end(top)] for i, top in zip(own, at_top)]),
        )


def _from_far_end(at_top: bool) -> slice:
    return slice(None, None, 1 if at_top else -1)


def _names(marina: Marina, body: int) -> list[str]:
    floats = (marina.pontoons, marina.buoys)
    names = [one.items.name(item) for one in floats for item in np.flatnonzero(one.body == body)]
    return list(dict.fromkeys(names))


def _hull(marina: Marina, body: int, density: float) -> tuple[Array, float, float]:
    """Its size, its area and the volume that it displaces. A buoy is taken as a ball."""
    pontoons, buoy = marina.pontoons, body - len(marina.pontoons.body_centre)
    if buoy >= 0:
        diameter = marina.seas.buoys.outline.width[buoy]
        displaced = marina.buoys.mass[buoy] / density
        volume = displaced if displaced > 0 else np.pi / 12 * diameter**3
        return diameter * np.array([1, 1, 0.5]), np.pi / 4 * diameter**2, volume
    own = np.flatnonzero(pontoons.body == body)
    areas = np.array([getattr(pontoons.polygon(item), "area", 0.0) for item in own])
    plan = np.ptp(pontoons.extent[own].corners().reshape(-1, 2), axis=0)
    return np.append(plan, pontoons.draught[own].max()), areas.sum(), areas @ pontoons.draught[own]


def _other_holders(marina: Marina, body: int) -> Iterator[str]:
    for pile in np.flatnonzero(marina.piles.body == body).tolist():
        yield marina.piles.items.describe(pile)
    joined = marina.joints.pontoons
    for pair in joined[(marina.pontoons.body[joined] == body).any(axis=1)].tolist():
        one, other = map(marina.pontoons.items.name, pair)
        yield tr("the hinge between {one} and {other}", one=one, other=other)
