"""The few cases that govern a plan, in which other sizes can be tried quickly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array, Indices, max_by
from ...checks.boat_lines import check_boat_lines
from ...checks.chains import check_tension
from ...checks.check import Situation
from ...checks.pontoons import pontoon_movement
from ...checks.scenarios import in_scenario
from ...marina.marina import Marina
from ...mechanics.response import respond
from ...mechanics.scenarios.search import severity_of
from ...mechanics.settlement import settle_marina
from ...mechanics.tying_up import cut_lengths
from ...plan.schema.results import WAVES
from .trials import in_cases

_MATTERS = 0.8  # share of an entry's worst, below which a scenario is passed over
_OF_LINES = ("tension", "rope", "boat_chain")


class GoverningCases:
    """Among them, most anchors and lines come within `closeness` of their worst load.

    No scenario gives more than `most` cases.
    """

    def __init__(self, situations: Sequence[Situation], closeness: float, most: int) -> None:
        self._has_waves = any(one.scenario == WAVES for one in situations)
        kept = [one for one in situations if not one.is_for_blocks_alone and one.scenario != WAVES]
        by_scenario = _utilisations(kept)
        worst = np.max([used.max(axis=0) for used in by_scenario], axis=0)
        chosen = [
            _covering(used[:, used.max(axis=0) > _MATTERS * worst], closeness, most)
            for used in by_scenario
        ]
        drawn, bodies = kept[0], len(kept[0].marina.body_centre)
        movement = max_by(drawn.marina.pontoons.body, pontoon_movement(drawn), bodies)
        furthest = _covering(np.nan_to_num(movement, neginf=0.0), 1.0, most)
        if self._has_waves or not len(chosen[0]):  # the waves may govern in any wind
            chosen[0] = np.arange(len(drawn.cases))
        chosen[0] = np.union1d(chosen[0], furthest)
        self._situations = [in_cases(one, own) for one, own in zip(kept, chosen) if len(own)]

    def load(self, marina: Marina) -> list[Situation]:
        """The same boats on other lines. The one as drawn comes first."""
        drawn = self._situations[0]
        lengths, loaded = cut_lengths(marina, drawn.loads, drawn.settings), []
        for old in self._situations:
            job = replace(old.job, marina=marina, lengths=lengths, start=old.response.settled)
            loaded.append(replace(old, marina=marina, response=respond(job, settle_marina(job))))
        waves = in_scenario(loaded[0], WAVES) if self._has_waves else None
        return [*loaded, waves] if waves else loaded


def _utilisations(situations: Sequence[Situation]) -> list[Array]:
    """By situation, (case, entry). The anchors together count as much as the lines do."""
    of_anchors = [severity_of(one.response) * one.settings["block.required"] for one in situations]
    of_lines = []
    for one in situations:
        checks = [c for c in (check_tension(one), *check_boat_lines(one)) if c.name in _OF_LINES]
        used = [c.required / np.maximum(c.factor, 1e-3) for c in checks if c.has_cases]
        of_lines.append(np.nan_to_num(np.hstack([np.zeros((len(one.cases), 0)), *used])))
    anchors, lines = (max(group[0].max(axis=0).sum(), 1e-9) for group in (of_anchors, of_lines))
    return [np.hstack([one / anchors, other / lines]) for one, other in zip(of_anchors, of_lines)]


def _covering(used: Array, closeness: float, most: int) -> Indices:
    """Few cases, among which most of the (case, entry) utilisations come near their worst."""
    worst = used.max(axis=0)
    stands_for = (used >= closeness * worst) * worst
    chosen: list[int] = []
    while stands_for.any() and len(chosen) < most:
        chosen.append(int(stands_for.sum(axis=1).argmax()))
        stands_for = stands_for[:, stands_for[chosen[-1]] == 0]
    return np.array(sorted(chosen), dtype=int)
