"""Finding the patterns and cases that govern, without solving them all.

Each pattern is first tried in a few winds. Then the worst trial of each anchor, and of each line
or float that is near its limit, is followed to the winds beside it and to the other extreme of
the water. A small plan is simply solved in full.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, Protocol

import numpy as np

from ...arrays import Array, Indices, Mask, norm
from ...progress import Progress, part_of
from ..cases import Cases
from ..response import Response, respond
from ..settlement import Job, settle_marina
from ..state import Settlement

_SMALL = 60_000  # trials times lines, up to which every trial is solved
_COARSE_STEP = 30.0  # degrees between the first trials
_TURNS = (15.0, 5.0, 0.0, 5.0)  # degrees to each side, round by round; 0 changes the level
_CLOSE = 0.75  # of what would govern an anchor, or fail a line, from which it is followed
_RIVALS = 4  # of a line's worst patterns, which are tried in the case that is its worst as drawn
_UPLIFT_WEIGHT = 0.5  # about a friction coefficient: an uplift counts this much in sliding

Utilisations = Callable[[Job, Response], Array]  # (case, entry), and 0 where unknown


class Patterns(Protocol):
    """The patterns of one scenario, by number. A trial is a pattern in one of the drawn cases."""

    @property
    def numbers(self) -> Indices:
        """Of those that can make a difference in this marina."""

    def first_cases(self, pattern: int, coarse: Indices) -> Indices:
        """Those to try first, given some from all round the compass."""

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
    cases = drawn_job.cases
    trials, drawn_severity = _Trials(patterns, cases, drawn, utilisations), severity_of(drawn)
    extremes = np.flatnonzero(np.isin(cases.levels, [cases.levels.min(), cases.levels.max()]))
    lines = len(drawn.lengths.ropes) + len(drawn.lengths.hanging.chain) + drawn.pile_pull[0].size
    if len(patterns.numbers) * len(extremes) * lines <= _SMALL:
        trials.add(dict.fromkeys(patterns.numbers.tolist(), extremes), progress)
        return trials.together()

    coarse = _coarse_cases(cases, drawn_severity)
    first = {p: patterns.first_cases(p, coarse) for p in patterns.numbers.tolist()}
    trials.add(first, part_of(progress, 0.0, 0.4))
    peaks = utilisations(drawn_job, drawn).argmax(axis=0)
    trials.add(trials.at_peaks(peaks), part_of(progress, 0.4, 0.5))
    governing = easing * drawn_severity.max(axis=0)
    shares = np.linspace(0.5, 1.0, len(_TURNS) + 1)
    for turn, start, end in zip(_TURNS, shares, shares[1:]):
        worst = trials.worst(governing)
        beside = {pattern: _neighbours(cases, own, turn) for pattern, own in worst.items()}
        trials.add(beside, part_of(progress, start, end))
    return trials.together()


class _Trials:
    """Those solved so far. Each is known as its pattern × the number of cases + its case."""

    def __init__(
        self, patterns: Patterns, cases: Cases, drawn: Response, utilisations: Utilisations
    ) -> None:
        self._patterns, self._cases, self._drawn = patterns, cases, drawn
        self._case_count = len(cases)
        self._made = np.zeros(0, dtype=int)
        self._settled: list[Settlement] = []
        self._utilisations = utilisations
        self._severity: list[Array] = []  # of the anchors, and then the other utilisations

    def add(self, cases_by_pattern: dict[int, Indices], progress: Progress) -> None:
        wanted = [p * self._case_count + own for p, own in cases_by_pattern.items()]
        new = np.setdiff1d(np.concatenate([self._made, *wanted]), self._made)
        if not len(new):
            return
        pattern, case = np.divmod(new, self._case_count)
        job = self._patterns.job(pattern, case)
        # A full marina is no nearer to a half empty one than the drawing is.
        if len(self._made) or job.variation.occupied.all():
            job = replace(job, start=self._start(pattern, case))
        self._settled.append(settle_marina(job, progress))
        response = respond(job, self._settled[-1])
        self._severity.append(np.hstack([severity_of(response), self._utilisations(job, response)]))
        self._made = np.concatenate([self._made, new])

    def _start(self, pattern: Indices, case: Indices) -> Settlement:
        """The drawn marina at first; after that, each pattern's own trial in the nearest wind."""
        if not len(self._made):
            return self._drawn.settled.in_cases(case)
        made_pattern, made_case = np.divmod(self._made, self._case_count)
        turn = self._cases.directions[case, None] - self._cases.directions[made_case]
        nearness = np.where(pattern[:, None] == made_pattern, np.cos(np.radians(turn)), -2)
        return Settlement.joined(self._settled, nearness.argmax(axis=1))

    def worst(self, governing: Array) -> dict[int, Indices]:
        """By pattern, the worst cases so far. A pull of `governing` would govern each anchor."""
        severity = np.concatenate(self._severity)
        greatest = severity.max(axis=0)
        limit = np.pad(governing, (0, len(greatest) - len(governing)), constant_values=1.0)
        # The first of those within rounding, so that twins share a trial.
        worst = (severity >= greatest * (1 - 1e-4)).argmax(axis=0)[greatest > _CLOSE * limit]
        pattern, case = np.divmod(np.unique(self._made[worst]), self._case_count)
        return {number: case[pattern == number] for number in np.unique(pattern).tolist()}

    def at_peaks(self, peaks: Indices) -> dict[int, Indices]:
        """By pattern, the cases in which the lines near their limit are worst as drawn.

        Shelter makes such peaks too narrow for the coarse winds to find.
        """
        severity, numbers = np.concatenate(self._severity), self._patterns.numbers
        of_lines = severity[:, severity.shape[1] - len(peaks) :]
        pattern = self._made // self._case_count
        greatest = np.array([of_lines[pattern == p].max(axis=0, initial=0.0) for p in numbers])
        rank = (-greatest.round(4)).argsort(axis=0, kind="stable").argsort(axis=0)
        wanted = (rank < _RIVALS) & (greatest.max(axis=0) > _CLOSE)
        return {p: peaks[own] for p, own in zip(numbers.tolist(), wanted)}

    def together(self) -> tuple[Job, Response]:
        job = self._patterns.job(*np.divmod(self._made, self._case_count))
        return job, respond(job, Settlement.joined(self._settled))


def _coarse_cases(cases: Cases, severity: Array) -> Indices:
    """At high water, in each sector of the compass, the wind that loads the anchors most."""
    high = np.flatnonzero(cases.levels == cases.levels.max())
    votes = ((severity / np.maximum(severity.max(axis=0), 1.0)) ** 4).sum(axis=1)[high]
    # The sectors start from the worst wind, so that they turn with the plan.
    first = cases.directions[high[votes.argmax()]] - _COARSE_STEP / 2
    sector = (cases.directions[high] - first + 1e-6) % 360 // _COARSE_STEP
    return np.array([high[sector == s][votes[sector == s].argmax()] for s in np.unique(sector)])


def _neighbours(cases: Cases, case: Indices, turn: float) -> Indices:
    """With the wind turned each way by at least one step of the sweep, or at the other level."""
    directions, levels = cases.directions, cases.levels
    if not turn:
        other = np.where(levels[case] == levels.max(), levels.min(), levels.max())
        return ((directions == directions[case, None]) & (levels == other[:, None])).argmax(axis=1)
    found = []
    for side in (1, -1):
        turned = (side * (directions - directions[case, None])) % 360
        usable: Mask = (turned > 0) & (levels == levels[case, None])
        nearest = np.where(usable, np.abs(turned - turn), np.inf).argmin(axis=1)
        found.append(nearest[usable.any(axis=1)])
    return np.concatenate(found)
