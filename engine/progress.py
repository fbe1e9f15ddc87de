"""Progress reports, which are also the points where a run can be cancelled."""

from __future__ import annotations

from typing import Callable

# Takes the share done, from 0 to 1, and may raise `errors.Cancelled`.
Progress = Callable[[float], None]


def no_progress(share: float) -> None:
    """The callback for callers that show no progress."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a step that fills `start` to `end` of a longer run."""
    return lambda share: progress(start + share * (end - start))
