"""A scenario solved in every pattern and wind, to set beside the search for those that govern."""

from dataclasses import replace

import numpy as np

from moorcheck.engine.checks import scenarios
from moorcheck.engine.mechanics.response import respond
from moorcheck.engine.mechanics.scenarios.search import severity_of
from moorcheck.engine.mechanics.settlement import settle_marina

NEAR_ITS_LIMIT = 0.9


def search_over_every_trial(drawn, name):
    """The search's worst over the true worst: by anchor, and by line that is near its limit.

    The third result is the share of the trials that the search solved.
    """
    searched = scenarios.in_scenario(drawn, name)
    patterns = scenarios._PATTERNS[name](replace(drawn.job, settings=searched.settings))
    levels = drawn.cases.levels
    cases = np.flatnonzero((levels == levels.min()) | (levels == levels.max()))
    pulls, uses = [], []
    for pattern in patterns.numbers:
        job = patterns.job(np.full(len(cases), pattern), cases)
        response = respond(job, settle_marina(job))
        pulls.append(severity_of(response).max(axis=0))
        uses.append(scenarios.line_utilisations(job, response).max(axis=0))
    pull, use = np.max(pulls, axis=0), np.max(uses, axis=0)
    # Below this the plan as drawn governs, at its greater factor.
    easing = drawn.settings["block.required"] / searched.settings["block.required"]
    governs = np.maximum(easing * severity_of(drawn.response).max(axis=0), 1.0)
    found_pull = severity_of(searched.response).max(axis=0)
    found_use = scenarios.line_utilisations(searched.job, searched.response).max(axis=0)
    near = use > NEAR_ITS_LIMIT
    return (
        np.maximum(found_pull, governs) / np.maximum(pull, governs),
        found_use[near] / use[near],
        len(searched.cases) / (len(patterns.numbers) * len(cases)),
    )
