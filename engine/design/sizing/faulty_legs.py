"""A quick likeness of the scenarios in which one leg of each body is too short, or is gone.

It serves to compare rigs. The rig that is chosen is then sized by the scenarios themselves.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Indices, Mask, picked
from ...checks.check import Situation
from ...checks.scenarios import in_scenario, reduced_settings
from ...marina.holding import holder_counts
from ...mechanics.response import respond
from ...mechanics.settlement import settle_marina
from ...mechanics.variation import Variation
from ...plan.schema.results import BROKEN, BUILT, WAVES
from .trials import in_cases

_MOST_WORK = 8000  # trials times legs
_FEWEST_TRIALS = 16
_SHARPNESS = 8  # a leg counts in a wind by its share of its worst pull, to this power


def leg_scenarios(drawn: Situation) -> list[Situation]:
    """At high water alone, where the chains are tightest."""
    high = in_cases(drawn, np.flatnonzero(drawn.cases.levels == drawn.cases.levels.max()))
    wanted = drawn.settings.scenarios
    found = [_with_faults(high, name) for name in (BUILT, BROKEN) if name in wanted]
    waves = in_scenario(high, WAVES) if WAVES in wanted else None
    return [*found, waves] if waves else found


def _with_faults(drawn: Situation, scenario: str) -> Situation:
    marina, (case, at_fault) = drawn.marina, _likeliest_trials(drawn)
    others = ((0, 0), (0, len(drawn.response.lengths.hanging.chain) - len(marina.legs.chain)))
    if scenario == BUILT:
        errors = np.where(at_fault, -1, 1) * drawn.settings["build.tolerance"]
        variation = Variation(line_errors=np.pad(errors, others), checks_own_lines=False)
    else:
        gone = at_fault & (picked(holder_counts(marina), marina.legs.body, 0) > 1)
        variation = Variation(broken=np.pad(gone, others), checks_own_lines=False)
    job = replace(
        drawn.job,
        cases=drawn.cases[case],
        settings=reduced_settings(drawn.settings, scenario),
        variation=variation,
        start=drawn.response.settled.in_cases(case),
    )
    return Situation.of(job, respond(job, settle_marina(job)), scenario)


def _likeliest_trials(drawn: Situation) -> tuple[Indices, Mask]:
    """The case of each trial, and by (trial, leg) the legs at fault.

    In each wind a body's legs take turns, and first come those that this wind loads most.
    """
    body, pull = drawn.marina.legs.body, np.nan_to_num(drawn.response.catenaries.tension)
    weight = pull * (pull / np.maximum(pull.max(axis=0), 1.0)) ** _SHARPNESS
    order = np.lexsort((-weight, np.broadcast_to(body, weight.shape)))
    turn, every_case = np.empty_like(order), np.arange(len(pull))[:, None]
    turn[every_case, order] = np.arange(len(body)) - np.searchsorted(np.sort(body), np.sort(body))
    worth = np.zeros((len(pull), turn.max() + 1))
    np.add.at(worth, (every_case, turn), weight)
    best = np.argsort(-worth, axis=None, kind="stable")
    case, own_turn = np.divmod(best[: max(_MOST_WORK // len(body), _FEWEST_TRIALS)], worth.shape[1])
    return case, turn[case] == own_turn[:, None]
