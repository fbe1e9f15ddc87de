"""The `built` and `broken` scenarios: one line of each body is too short, or is gone."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array, Indices, Mask
from ...marina.holding import holder_counts
from ...marina.joints import groups
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ..hanging import boat_chain_lines, tie_lines
from ..settlement import Job
from ..tying_up import span_runs
from ..variation import Variation
from .choice import Trials

_NO_SLACK, _ODD_SPANS, _EVEN_SPANS, _FIRST_LEG = range(4)  # the patterns of `built`


class _OneLineEach:
    def __init__(self, drawn: Job) -> None:
        self._drawn = drawn
        self._turn, self._fellows = _turns(drawn.marina)

    def sharp_peaks(self) -> Trials:
        return Trials(*np.zeros((2, 0), dtype=int))

    def _by_line(self, of_legs: Array) -> Array:
        """From the legs and the ties, with zeros for the boats' chains between them."""
        marina = self._drawn.marina
        return np.insert(
            of_legs, [len(marina.legs.chain)] * len(boat_chain_lines(marina)), 0, axis=1
        )


class WrongLengths(_OneLineEach):
    """No bow line has slack; or every other span is short; or the nth leg of each body is."""

    @property
    def numbers(self) -> Indices:
        marina, settings = self._drawn.marina, self._drawn.settings
        lines = marina.bow_lines
        on_lines = marina.rig.on_lines[lines.berth]
        numbers = [_NO_SLACK] if on_lines.any() else []
        if settings["build.tolerance"] > 0:
            numbers += [_ODD_SPANS, _EVEN_SPANS] if (lines.span[on_lines] != NONE).any() else []
            numbers += (_FIRST_LEG + np.unique(self._turn)).tolist()
        return np.array(numbers, dtype=int)

    def job(self, pattern: Indices, case: Indices) -> Job:
        drawn, pattern = self._drawn, pattern[:, None]
        marina, tolerance = drawn.marina, drawn.settings["build.tolerance"]
        is_short, on_legs = pattern - _FIRST_LEG == self._turn, pattern >= _FIRST_LEG
        line_errors = self._by_line(np.where(is_short, -tolerance, tolerance) * on_legs)
        to_boats = boat_chain_lines(marina)
        is_typed = np.isfinite(marina.chains.given_length[marina.bow_lines.drawn_chain[to_boats]])
        taken_in = np.where(
            is_typed, tolerance, marina.boats.slack[marina.bow_lines.berth[to_boats]]
        )
        own = slice(len(marina.legs.chain), tie_lines(marina).start)
        line_errors[:, own] = -taken_in * (pattern == _NO_SLACK)

        is_odd = np.arange(len(marina.spans.chain)) % 2 == 1
        on_spans = (pattern == _ODD_SPANS) | (pattern == _EVEN_SPANS)
        span_errors = np.where(is_odd == (pattern == _ODD_SPANS), -tolerance, tolerance) * on_spans
        # A span that did not reach from ring to ring could not be shackled.
        span_errors = np.maximum(span_errors, span_runs(marina) - drawn.lengths.spans)
        variation = Variation(
            line_errors=line_errors,
            span_errors=span_errors,
            has_slack=pattern != _NO_SLACK,
            checks_own_lines=False,
        )
        return replace(drawn, cases=drawn.cases[case], variation=variation)


class BrokenLines(_OneLineEach):
    """The nth leg of each body is gone. A body on a single line has no such pattern."""

    @property
    def numbers(self) -> Indices:
        return np.unique(self._turn[self._fellows > 0])

    def job(self, pattern: Indices, case: Indices) -> Job:
        broken: Mask = self._by_line((pattern[:, None] == self._turn) & (self._fellows > 0))
        variation = Variation(broken=broken, checks_own_lines=False)
        return replace(self._drawn, cases=self._drawn.cases[case], variation=variation)


def _turns(marina: Marina) -> tuple[Indices, Indices]:
    """By leg, then by tie: the pattern in which it is at fault, and its body's other holders.

    Bodies that share a block, a tie or a hinge take turns, so that none meets two faults at once.
    """
    legs, bodies = marina.legs, len(marina.body_centre)
    of_line = np.concatenate([legs.body, marina.ties.bodies[:, 1]])
    links = np.concatenate(
        [
            np.column_stack([legs.body, bodies + legs.block]),
            marina.ties.bodies,
            marina.pontoons.body[marina.joints.pontoons],
        ]
    )
    afloat = np.flatnonzero(of_line != NONE)
    body = of_line[afloat]
    group = groups(bodies + len(marina.blocks.items), links[links[:, 0] != NONE])[body]
    order = np.argsort(group, kind="stable")
    turn, fellows = np.zeros((2, len(of_line)), dtype=int)
    turn[afloat[order]] = np.arange(len(order)) - np.searchsorted(group[order], group[order])
    fellows[afloat] = holder_counts(marina)[body] - 1
    return turn, fellows
