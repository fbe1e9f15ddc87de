"""A plan that is being sized, and the ways to try it under load, from cheap to complete."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import replace

import numpy as np

from ...analysis import build_marina, load_marina
from ...arrays import Array, Indices
from ...checks.chains import check_chains
from ...checks.check import Check, Situation
from ...checks.hulls import check_hulls
from ...checks.line_parts import check_slack_tethers
from ...checks.scenarios import checks_of_lines, scenario_situations
from ...marina.marina import Marina
from ...mechanics.cases import Cases, every_case, water_levels
from ...mechanics.loads import boat_shielding, compute_loads
from ...mechanics.response import respond
from ...mechanics.settlement import Job, settle_marina
from ...mechanics.tying_up import cut_lengths
from ...memo import Memo
from ...plan.plan import Plan
from ...plan.schema.results import DRAWN
from ...plan.settings import Settings
from ...progress import Progress, no_progress, part_of
from ...site.depths import plan_depths
from ...site.design_wind import design_wind
from ..edits import Cells, Edits

_SECTOR = 30.0  # degrees, in each of which a coarse sweep takes the strongest wind


class Trials:
    """`edits` are the sizes chosen so far. They change no shape, so items keep their numbers."""

    def __init__(self, plan: Plan, settings: Settings) -> None:
        self.plan, self.settings, self.edits = plan, settings, Edits()
        self.cases = every_case(design_wind(plan.layers, settings), water_levels(settings))
        self.coarse_cases = self.cases[coarse_choice(self.cases)]
        self._depths = plan_depths(plan, settings)
        self._shielding: Array | None = None
        self.solved = Memo()
        self._memo = Memo()  # of the last plan that was linked
        self._linked: tuple[Edits, Settings, Marina] | None = None

    def keep(self, candidate: Edits) -> None:
        self.edits = _merged(self.edits, candidate)

    def marina(self, candidate: Edits | None = None, settings: Settings | None = None) -> Marina:
        """With the sizes so far, and a candidate's over them."""
        edits, settings = _merged(self.edits, candidate or Edits()), settings or self.settings
        last = self._linked
        if last and last[1] is settings and _changes(last[0]) == _changes(edits):
            return last[2]
        self._memo = Memo(self._memo)
        with self._memo.in_use():
            marina = build_marina(edits.applied_to(self.plan), self._depths, settings)
        self._linked = edits, settings, marina
        return marina

    def remembering(self) -> AbstractContextManager[Memo]:
        """For one trial, which then solves only what differs from the trial before it."""
        self.solved = Memo(self.solved)
        return self.solved.in_use()

    def as_drawn(
        self,
        marina: Marina,
        cases: Cases,
        settings: Settings,
        progress: Progress = no_progress,
        on_pontoons: Array | float = 0.0,
    ) -> Situation:
        """`on_pontoons` [N] is a further load, by (wind, pontoon, 2)."""
        if self._shielding is None:
            self._shielding = boat_shielding(marina, cases.wind.directions, settings)
        if not np.any(on_pontoons):
            return load_marina(marina, cases, settings, progress, self._shielding)
        loads = compute_loads(marina, cases.wind, self._shielding, settings)
        loads = replace(loads, pontoons=loads.pontoons + on_pontoons)
        job = Job(marina, cases, loads, settings, cut_lengths(marina, loads, settings))
        return Situation.of(job, respond(job, settle_marina(job, progress)))

    def in_every_scenario(self, cases: Cases, progress: Progress = no_progress) -> list[Situation]:
        """The one as drawn comes first. `solved` keeps its balances for the verification."""
        marina = self.marina()
        with self.remembering():
            drawn = self.as_drawn(marina, cases, self.settings, part_of(progress, 0.0, 0.25))
            return [drawn, *scenario_situations(drawn, part_of(progress, 0.25, 1.0))]


def coarse_choice(cases: Cases) -> Indices:
    """The strongest wind of each sector, at low and at high water."""
    wind = cases.wind
    sector = (wind.directions + _SECTOR / 2) % 360 // _SECTOR
    off_centre = np.abs((wind.directions + _SECTOR / 2) % _SECTOR - _SECTOR / 2)
    order = np.lexsort((off_centre, -wind.speeds, sector))
    strongest = order[np.unique(sector[order], return_index=True)[1]]
    is_extreme = np.isin(cases.levels, [cases.levels.min(), cases.levels.max()])
    return np.flatnonzero(np.isin(cases.wind_index, strongest) & is_extreme)


def in_cases(situation: Situation, chosen: Indices) -> Situation:
    job = situation.job.in_cases(chosen)
    response = respond(job, situation.response.settled.in_cases(chosen))
    return replace(situation, cases=job.cases, variation=job.variation, response=response)


def line_checks(situations: Sequence[Situation]) -> list[Check]:
    """Of the lines and what floats on them, but for collisions, which are slow to find."""
    whole = [one for one in situations if not one.is_for_blocks_alone]
    checks = [check for situation in whole for check in checks_of_lines(situation)]
    for drawn in (one for one in situations if one.scenario == DRAWN):
        checks += [*check_chains(drawn), check_slack_tethers(drawn), check_hulls(drawn)]
    return checks


def _merged(*sources: Edits) -> Edits:
    edits = Edits()
    for source in sources:
        for role, rows in source.changed.items():
            for row, cells in rows.items():
                edits.change(role, row, **cells)
    return edits


def _changes(edits: Edits) -> dict[str, dict[int, Cells]]:
    return {role: edits.changed[role] for role in edits.roles}
