"""Each boat on its own lines, for MoorDyn.

As drawn, a boat's ropes are slack and there is nothing to check. So it is written where it settles
with no shelter, at high water, in the wind that pulls hardest on one of its lines.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array, Indices, cross, norm, size_of
from ...checks.check import Situation
from ...language import tr
from ...marina.pontoons import NONE
from ...mechanics.hanging import boat_chain_lines
from ...mechanics.level_bed import on_level_beds
from ...plan.line_types import ROPE
from ...results.settled_lines import on_boats, rope_ends
from ..moordyn_lines import LEAST_MASS, Joint, Section, section_tensions
from .moordyn_model import NOT_LEVEL, Body, Figures, Line, Loaded

_BLOCK_COEFFICIENT = 0.4  # the share of the box round its hull that a boat displaces; our estimate
_SINKING = 0.01  # the share of a rope's weight that it keeps in water, as MoorPy needs some


def moored_boats(drawn: Situation) -> tuple[list[Body], list[str]]:
    """Those that can be written, and a sentence for each of the others."""
    marina, boats, refusals = drawn.marina, [], []
    for berth in np.flatnonzero(marina.rig.on_lines).tolist():
        boat = _Boat(drawn, berth)
        if cause := boat.refusal():
            name = marina.berths.items.name(berth)
            refusals.append(tr("{name} is not written. {cause}", name=name, cause=cause))
        else:
            boats.append(boat.body())
    return boats, refusals


class _Boat:
    def __init__(self, drawn: Situation, berth: int) -> None:
        marina, cases = drawn.marina, drawn.cases
        self.drawn, self.berth, self.state = drawn, berth, drawn.response.settled.alone
        self.ropes = np.flatnonzero(marina.rig.ropes.berth == berth)
        is_own = marina.bow_lines.berth[boat_chain_lines(marina)] == berth
        self.chains: Indices = len(marina.legs.chain) + np.flatnonzero(is_own)
        self.level = float(cases.levels.max())
        high = np.flatnonzero(cases.levels == self.level)
        self.pulls = np.hstack(
            [
                size_of(self.state.rope_pull[np.ix_(high, self.ropes)]),
                norm(self.state.hanging_pull[np.ix_(high, self.chains)]),
            ]
        )
        self.case = int(high[self.pulls.max(axis=1, initial=0.0).argmax()])
        self.pose = self.state.boat_pose[self.case, berth]
        self.centre = marina.rig.hull.centre[berth] + self.pose[:2]

    def refusal(self) -> str:
        cause = self.drawn.marina.findings.unknown_loads["berths"].get(self.berth, "")
        if np.isnan(self.pulls).any() or not self.pulls.size:
            return cause or tr("No equilibrium was found for it.")
        return cause

    def body(self) -> Body:
        marina, berth = self.drawn.marina, self.berth
        ropes = self._ropes()
        depth = self._depth(ropes)
        lines, hull = [*ropes, *self._chains(depth)], marina.rig.hull[np.array([berth])]
        outline = on_boats(self.drawn, self.state, self.case, np.array([berth]), hull.corners())
        area, draught = float(hull.length[0] * hull.width[0]), float(marina.boats.draught[berth])
        return Body(
            names=[marina.berths.items.name(berth)],
            centre=self.centre,
            size=np.append(np.ptp(outline[0], axis=0), draught),
            area=area,
            volume=_BLOCK_COEFFICIENT * area * draught,
            depth=depth,
            lines=lines,
            loaded=self._loaded(lines),
            omitted=self._decks_that_push(),
            doubt="",
            is_boat=True,
        )

    def _ropes(self) -> list[Line]:
        marina, density = self.drawn.marina, self.drawn.settings["water.density"]
        ends = rope_ends(self.drawn, self.state, self.case) - np.append(self.centre, 0.0)
        diameter = float(np.sqrt(4 / np.pi * LEAST_MASS * (1 - _SINKING) / density))
        lines = []
        for rope in self.ropes.tolist():
            (cleat, far), pull = ends[rope], self.state.rope_pull[self.case, rope]
            far[2] -= NOT_LEVEL * (far[2] == cleat[2])
            length, ea = self.drawn.response.lengths.ropes[rope], marina.rope_figures.ea[rope]
            line = Line(
                name=self._rope_name(rope),
                sections=[Section(ROPE, float(length), LEAST_MASS, diameter, float(ea))],
                joints=[Joint(far, 0.0, 0.0), Joint(cleat, 0.0, 0.0)],
                curves=[],
                true_far_end=far,
                true_own_end=cleat,
                slope=0.0,
                pull=float(norm(pull[:2])),
                tensions=size_of(pull[None]),
            )
            lines.append(line)
        return lines

    def _rope_name(self, rope: int) -> str:
        marina, ropes = self.drawn.marina, self.drawn.marina.rig.ropes
        if ropes.drawn[rope] != NONE:
            return marina.ropes.items.name(ropes.drawn[rope])
        return tr("Stern line") if ropes.bow_line[rope] == NONE else tr("Bow line")

    def _chains(self, depth: float) -> list[Line]:
        """Those that are drawn from an anchor to the boat, lowered to a bed at `depth` [m]."""
        if not len(self.chains):
            return []
        pull, reach = (
            norm(self.state.hanging_pull[self.case]),
            self.state.hanging_reach[self.case],
        )
        lines = self.drawn.response.lengths.hanging
        lines = replace(lines, top=lines.foot + reach)
        tensions = section_tensions(lines, pull, norm(reach), self.level)
        levelled = on_level_beds(lines, pull, self.level)
        figures = Figures(self.drawn, self.level, lines, levelled, pull, tensions)
        lowered = depth - self._beds()
        return [
            figures.line(self.centre, line, at_top=True, lowered=by)
            for line, by in zip(self.chains.tolist(), lowered.tolist())
        ]

    def _beds(self) -> Array:
        """[m] of water at the anchor of each chain."""
        lines = self.drawn.response.lengths.hanging
        return (lines.foot_depth + lines.ring)[self.chains] + self.level

    def _depth(self, ropes: list[Line]) -> float:
        """[m] of a bed that is below every rope, and on which every chain is wholly under water.

        MoorPy gives a chain that leaves the water nearly its weight in air.
        """
        marina = self.drawn.marina
        under = np.nan_to_num(marina.depths.at(self.centre) + self.level, nan=10.0)
        beds = self._beds() + marina.boats.freeboard[self.berth] if len(self.chains) else [under]
        return float(np.max([*beds, *(-rope.true_far_end[2] for rope in ropes)]))

    def _loaded(self, lines: list[Line]) -> Loaded:
        state, case = self.state, self.case
        load = np.vstack(
            [state.rope_pull[case, self.ropes, :2], state.hanging_pull[case, self.chains]]
        )
        arm = np.array([line.true_own_end[:2] for line in lines])
        return Loaded(
            float(self.drawn.cases.directions[case]),
            load.sum(axis=0),
            float(cross(arm, load).sum()),
            self.pose,
            np.hstack([line.tensions for line in lines]),
        )

    def _decks_that_push(self) -> list[str]:
        marina, contacts = self.drawn.marina, self.drawn.marina.rig.contacts
        pushes = (contacts.berth == self.berth) & self.state.fender_push[self.case].any(axis=1)
        return [
            marina.pontoons.items.describe(deck) for deck in np.unique(contacts.pontoon[pushes])
        ]
