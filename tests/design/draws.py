"""A verified plan as it might really be, drawn at random."""

from dataclasses import replace

import numpy as np

from moorcheck.engine.checks.blocks import check_blocks
from moorcheck.engine.checks.check import Situation
from moorcheck.engine.checks.scenarios import reduced_settings
from moorcheck.engine.design.factors import least_factors
from moorcheck.engine.mechanics.response import respond
from moorcheck.engine.mechanics.scenarios.empty_berths import with_berths_empty
from moorcheck.engine.mechanics.settlement import settle_marina
from moorcheck.engine.mechanics.tying_up import span_runs
from moorcheck.engine.mechanics.variation import Variation

DRAWS = 50


def least_block_factors(job):
    situation = Situation.of(job, respond(job, settle_marina(job)))
    return least_factors(job.marina, "anchors", check_blocks(situation).checks)


def unfactored(drawn):
    return replace(drawn.job, settings=reduced_settings(drawn.settings, "built"))


def with_wrong_lengths(drawn, cases, seed=0, draws=DRAWS):
    """By block, its least factor when each chain and span is within the tolerance."""
    job, random = unfactored(drawn), np.random.default_rng(seed)
    tolerance, lengths = job.settings["build.tolerance"], job.lengths
    least = []
    for _ in range(draws):
        lines = random.uniform(-tolerance, tolerance, len(lengths.hanging.chain))
        spans = random.uniform(-tolerance, tolerance, (1, len(lengths.spans)))
        spans = np.maximum(spans, span_runs(job.marina) - lengths.spans)
        # As errors of a variation, each would get a table of curves to itself.
        recut = replace(lengths, hanging=lengths.hanging.cut_to(lengths.hanging.length + lines))
        variation = Variation(span_errors=spans, checks_own_lines=False)
        start = drawn.response.settled.in_cases(cases)
        trial = replace(
            job, cases=job.cases[cases], lengths=recut, variation=variation, start=start
        )
        least.append(least_block_factors(trial))
    return np.min(least, axis=0)


def with_berths_taken_at_random(drawn, cases, seed=0, draws=DRAWS):
    """By block, its least factor with 40 to 95 % of the berths taken."""
    job, random = unfactored(drawn), np.random.default_rng(seed)
    count = len(job.marina.berths.items)
    least = []
    for share in np.linspace(0.4, 0.95, draws):
        taken = random.permutation(count) < round(share * count)
        least.append(
            least_block_factors(with_berths_empty(job, np.tile(taken, (len(cases), 1)), cases))
        )
    return np.min(least, axis=0)
