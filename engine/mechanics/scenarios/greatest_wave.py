"""The `waves` scenario: each float is pushed from its mean position, and pulled back."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import displacement, max_by, picked, sum_by, unit
from ...progress import Progress
from ..response import Response, respond
from ..settlement import Job, settle_marina
from ..state import State
from ..variation import Variation
from ..wave_loads import float_bodies, float_wave_loads
from ..wave_peak import WavePeak


def at_greatest_wave(drawn: Job, mean: Response, progress: Progress) -> tuple[Job, Response] | None:
    """In every wind that goes with waves, at low and at high water. None if none reach a float."""
    peak, levels = _pushed(drawn, mean), drawn.cases.levels
    is_extreme = np.isin(levels, [levels.min(), levels.max()])
    case = np.flatnonzero(is_extreme & peak.force.any(axis=(1, 2)))
    if not len(case):
        return None
    is_pushed, case = np.tile([True, False], len(case)), case.repeat(2)
    force = peak.force[case] * np.where(is_pushed, 1, -1)[:, None, None]
    variation = Variation(
        checks_own_lines=False, peak=replace(peak.in_cases(case), is_pushed=is_pushed, force=force)
    )
    start = mean.settled.in_cases(case)
    job = replace(drawn, cases=drawn.cases[case], variation=variation)
    settled = settle_marina(replace(job, start=start), progress)
    for state in settled:
        _keep_typed_chains(job, state, start.together)
    return job, respond(job, settled)


def _pushed(drawn: Job, mean: Response) -> WavePeak:
    """The pontoons of one body are all at their peak at once."""
    marina, count = drawn.marina, len(drawn.marina.body_centre)
    waves = float_wave_loads(marina, drawn.cases.directions, drawn.settings)
    body = float_bodies(marina)
    size = waves.peak * ~picked(marina.seas.has_typed_peak, body, True)
    place = np.nan_to_num(np.concatenate([marina.pontoons.centroid, marina.buoys.position]))
    total = sum_by(body, size, count)[..., None]
    centre = sum_by(body, size[..., None] * place, count) / np.where(total > 0, total, 1.0)
    arm = np.where(total > 0, centre - marina.body_centre, 0.0)
    pose = np.nan_to_num(mean.pose)  # where that is unknown, so is all that the body loads
    return WavePeak(
        is_pushed=np.ones(len(drawn.cases), dtype=bool),
        force=unit(sum_by(body, size[..., None] * waves.heading, count)) * total,
        arm=arm,
        mean_shift=displacement(arm, pose),
        motion=max_by(body, waves.motion, count),
    )


def _keep_typed_chains(job: Job, at_peak: State, mean: State) -> None:
    """A wave_kn stands for the peak, and is added to its chain's mean pull."""
    marina = job.marina
    is_typed = np.isfinite(marina.chains.wave_load)
    lines, links = (
        is_typed[job.lengths.hanging.chain],
        is_typed[marina.spans.chain[marina.rig.ground.span]],
    )
    at_peak.hanging_pull[:, lines] = mean.hanging_pull[:, lines]
    at_peak.hanging_reach[:, lines] = mean.hanging_reach[:, lines]
    at_peak.link_pull[:, links] = mean.link_pull[:, links]
