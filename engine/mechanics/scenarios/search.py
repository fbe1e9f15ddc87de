"""Finding the patterns and cases that govern, without solving them all.

Each pattern is first tried in a few winds. Then, round by round, those trials are added that may
be the worst for some anchor, line or float. A small plan is simply solved in full.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, Protocol

import numpy as np

from ...arrays import Array, Indices, norm
from ...progress import Progress, part_of
from ..response import Response, respond
from ..settlement import Job, settle_marina
from ..state import Settlement
from .choice import Choice, Trials

_SMALL = 60_000  # trials times lines, up to which every trial is solved
_FIRST_WINDS, _FEWEST_WINDS = 9, 4  # for each pattern
_FIRST_TRIALS = 400  # more patterns than that allows are much alike, and each gets fewer winds
# What each later round tries, beside the trials that the forecast finds promising.
_ROUNDS = (
    (),
    (Choice.at_drawn_peaks, Choice.at_other_level),
    (),
    (Choice.at_other_level,),
    (Choice.at_nearby_peaks,),
)
_UPLIFT_WEIGHT = 0.5  # about a friction coefficient: an uplift counts this much in sliding

Utilisations = Callable[[Job, Response], Array]  # (case, entry), and 0 where unknown


class Patterns(Protocol):
    """The patterns of one scenario, by number."""

    @property
    def numbers(self) -> Indices:
        """Of those that can make a difference in this marina."""

    def sharp_peaks(self) -> Trials:
        """The trials that may stand far above their neighbours."""

    def job(self, pattern: Indices, case: Indices) -> Job:
        """The marina in these trials."""


def severity_of(response: Response) -> Array:
    """(case, anchor) [N]: the pull, as it bears on sliding. It is 0 where it is unknown.

    Piles, hinges and the fixings of ties count as anchors here.
    """
    pull = response.block_pull
    on_blocks = norm(pull) + _UPLIFT_WEIGHT * np.maximum(pull[..., 2], 0)
    firm = (norm(response.pile_pull), norm(response.settled.together.hinge_pull))
    return np.nan_to_num(np.hstack([on_blocks, *firm, response.ties.tension]))


def governing_cases(
    patterns: Patterns,
    drawn_job: Job,
    drawn: Response,
    easing: float,
    utilisations: Utilisations,
    progress: Progress,
) -> tuple[Job, Response] | None:
    """The trials that were made, and the response in them. None if there is nothing to try.

    `easing` is the required factor over the scenario's reduced one.
    """
    if not len(patterns.numbers):
        return None
    numbers, of_lines = patterns.numbers, utilisations(drawn_job, drawn)
    choice = Choice(drawn_job.cases, severity_of(drawn), of_lines, easing)
    solved, every = _Solved(patterns, drawn_job, drawn, utilisations), choice.every(numbers)
    lines = len(drawn.lengths.ropes) + len(drawn.lengths.hanging.chain) + drawn.pile_pull[0].size
    if len(every.case) * lines <= _SMALL:
        solved.add(every, progress)
        return solved.together()

    winds = int(np.clip(_FIRST_TRIALS // len(numbers), _FEWEST_WINDS, _FIRST_WINDS))
    first = Trials.joined(choice.first(numbers, winds), patterns.sharp_peaks())
    solved.add(first, part_of(progress, 0.0, 0.6))
    shares = np.linspace(0.6, 1.0, len(_ROUNDS) + 1)
    for extras, start, end in zip(_ROUNDS, shares, shares[1:]):
        wanted = (rule(choice, solved.made, solved.found) for rule in (Choice.promising, *extras))
        solved.add(Trials.joined(*wanted), part_of(progress, start, end))
    return solved.together()


class _Solved:
    """The trials that have been solved so far."""

    def __init__(
        self, patterns: Patterns, drawn_job: Job, drawn: Response, utilisations: Utilisations
    ) -> None:
        self._patterns, self._cases, self._drawn = patterns, drawn_job.cases, drawn
        self._utilisations = utilisations
        self._runs: list[tuple[Job, Response]] = []
        self.made = Trials(*np.zeros((2, 0), dtype=int))
        self.found = np.zeros((0, 0))  # by trial: the anchors' severities, then the utilisations

    def add(self, wanted: Trials, progress: Progress) -> None:
        new = wanted.without(self.made)
        if not len(new.case):
            return
        job = self._patterns.job(*new)
        # A full marina is no nearer to a half empty one than the drawing is.
        if self._runs or job.variation.occupied.all():
            settled = settle_marina(replace(job, start=self._start(new)), progress)
        else:
            settled = settle_marina(job, progress)
        response = respond(job, settled)
        found = np.hstack([severity_of(response), self._utilisations(job, response)])
        self.found = np.vstack([self.found, found]) if self._runs else found
        self.made = Trials.joined(self.made, new)
        self._runs.append((job, response))

    def _start(self, new: Trials) -> Settlement:
        """The drawn marina at first; after that, each pattern's own trial in the nearest wind."""
        if not self._runs:
            return self._drawn.settled.in_cases(new.case)
        turn = self._cases.directions[new.case, None] - self._cases.directions[self.made.case]
        nearness = np.where(new.pattern[:, None] == self.made.pattern, np.cos(np.radians(turn)), -2)
        runs = [response.settled for _, response in self._runs]
        return Settlement.joined(runs, nearness.argmax(axis=1))

    def together(self) -> tuple[Job, Response]:
        if len(self._runs) == 1:
            return self._runs[0]
        job = self._patterns.job(*self.made)
        return job, respond(
            job, Settlement.joined([response.settled for _, response in self._runs])
        )
