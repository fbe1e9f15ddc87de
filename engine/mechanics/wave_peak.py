"""The greatest wave in the network: a force on each body, and a stop where its motion ends."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, cross, dot, norm, unit
from ..network import FIXED, Points, stops
from .assembly import Assembly
from .places import Places

_STOP_STIFFNESS = 1e9  # N/m, so that a meganewton overshoots by a millimetre
_NO_WAVE = (0.0, 1.0)  # a heading for the stop of a body that is not pushed, which is left out


@dataclass(frozen=True, eq=False)
class WavePeak:
    """By (case, body)."""

    is_pushed: Array  # by case: with the waves, or else pulled back against them
    force: Array  # (case, body, 2) N, were it held still
    arm: Array  # (case, body, 2) from its centre to where that acts
    mean_shift: Array  # (case, body, 2) m, of that point in the mean position
    motion: Array  # m, were it free

    def in_cases(self, cases: Indices) -> WavePeak:
        return WavePeak(**{name: values[cases] for name, values in vars(self).items()})


def add_wave_peak(assembly: Assembly, places: Places, peak: WavePeak | None) -> None:
    """The stop is on the force's line, so it takes just what the lines leave over."""
    if peak is None:
        return
    body = np.flatnonzero(places.free_bodies & peak.force.any(axis=(0, 2)))
    force, arm, shift = (v[:, body].swapaxes(0, 1) for v in (peak.force, peak.arm, peak.mean_shift))
    added = (force[..., 0], force[..., 1], cross(arm, force), dot(arm, force))
    for load, values in zip(assembly.loads, added):
        load[body] += values
    is_calm = norm(force) == 0
    heading = np.where(is_calm[..., None], _NO_WAVE, unit(force))
    point = Points.at(body, places.marina.body_centre[body, None] + arm)
    gap = dot(shift, heading) + peak.motion[:, body].T
    ends = stops(point, FIXED, -heading, gap, _STOP_STIFFNESS)
    assembly.add("wave stops", body, ends.without(is_calm))
