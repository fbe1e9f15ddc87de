"""The wind rose: how often, and how hard at most, the wind blew from each sector."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Mask
from ..language import format_number

EDGE_TOLERANCE = 1e-6  # degrees


@dataclass(frozen=True, eq=False)
class Rose:
    """S sectors by C speed classes. Speeds are in m/s as measured, with no gust factor."""

    starts: Array  # (S,) degrees from true north, 0 to 360; a sector runs clockwise from here
    widths: Array  # (S,) degrees
    lower: Array  # (C,) each class's lower edge, rising
    upper: Array  # (C,) NaN for an open top class
    counts: Array  # (S, C) observations, or per cent
    top_speeds: Array  # (S,) the greatest speed that each sector stands for
    calms: float = 0.0  # counted like `counts`, and in no sector

    @property
    def ends(self) -> Array:
        """Where each sector ends, above 0 and up to 360."""
        return 360.0 - np.mod(-self.starts - self.widths, 360.0)

    @property
    def centres(self) -> Array:
        return (self.starts + self.widths / 2) % 360

    @property
    def total(self) -> float:
        return float(self.counts.sum() + self.calms)

    @property
    def percent(self) -> Array:
        """(S, C) shares of all observations, calms included."""
        return 100 * self.counts / self.total

    @property
    def classes_reached(self) -> int:
        """How many classes there are up to the highest that has an observation."""
        return int(np.flatnonzero(self.counts.any(axis=0))[-1]) + 1

    @property
    def class_labels(self) -> list[str]:
        return [
            f"> {_short(low)}" if np.isnan(high) else f"{_short(low)}–{_short(high)}"
            for low, high in zip(self.lower, self.upper)
        ]

    @property
    def sector_labels(self) -> list[str]:
        return [f"{_short(start)}–{_short(end)}°" for start, end in zip(self.starts, self.ends)]

    def holds(self, directions: Array) -> Mask:
        """(..., S) whether each direction lies in each sector, or on its edge."""
        turn = (np.asarray(directions)[..., None] - self.starts + EDGE_TOLERANCE) % 360
        return turn <= self.widths + 2 * EDGE_TOLERANCE

    def top_speed_from(self, directions: Array) -> Array:
        """The greatest speed from each direction. On a boundary, that of the windier side."""
        return np.where(self.holds(directions), self.top_speeds, 0.0).max(axis=-1)


def _short(number: float) -> str:
    return format_number(round(float(number), 2))
