"""A second error of length, which Size leaves room for.

The scenario `built` makes one line of each body too short. Another short line that pulls against
that one can wedge the body between them, and load both anchors more.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import group_sizes, max_by
from ...checks.check import Situation
from ...marina.pontoons import NONE
from ...mechanics.response import respond
from ...mechanics.settlement import settle_marina
from ...plan.schema.results import BUILT

_ALIKE = 0.999  # lines that pull alike, as in a symmetric plan, are all taken


def with_two_short_lines(situations: Sequence[Situation]) -> list[Situation]:
    """The situations, and one more for the anchors alone.

    In each leg's worst trial of `built`, the hardest pulling of its body's other legs is short too.
    """
    built = next((one for one in situations if one.scenario == BUILT), None)
    if built is None:
        return list(situations)
    body, tension = built.marina.legs.body, np.nan_to_num(built.response.legs.tension)
    of_legs = built.variation.line_errors[:, : len(body)]
    is_short = (of_legs < 0) & (body != NONE) & (group_sizes(body) > 1)
    if not is_short.any():
        return list(situations)

    trials = np.unique((tension * is_short).argmax(axis=0)[is_short.any(axis=0)])
    job, bodies = built.job.in_cases(trials), len(built.marina.body_centre)
    has_short_leg = max_by(body, is_short[trials], bodies)[:, body] * (body != NONE)
    pull = tension[trials] * (of_legs[trials] > 0) * has_short_leg
    is_second = pull > _ALIKE * max_by(body, pull, bodies)[:, body]
    errors = job.variation.line_errors.copy()
    errors[:, : len(body)][is_second] *= -1
    job = replace(
        job,
        variation=replace(job.variation, line_errors=errors),
        start=built.response.settled.in_cases(trials),
    )
    wedged = Situation.of(job, respond(job, settle_marina(job)), BUILT)
    pulls = replace(wedged.response, block_pull=np.nan_to_num(wedged.response.block_pull))
    return [*situations, replace(wedged, response=pulls, is_for_blocks_alone=True)]
