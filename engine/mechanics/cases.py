"""The cases: every wind direction at every water level."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices
from ..plan.settings import Settings
from ..site.design_wind import DesignWind


@dataclass(frozen=True, eq=False)
class Cases:
    wind: DesignWind
    wind_index: Indices  # by case, into the wind's directions
    levels: Array  # by case, m above the datum

    def __len__(self) -> int:
        return len(self.levels)

    def __getitem__(self, chosen: Indices) -> Cases:
        return Cases(self.wind, self.wind_index[chosen], self.levels[chosen])

    @property
    def directions(self) -> Array:
        return self.wind.directions[self.wind_index]

    @property
    def speeds(self) -> Array:
        return self.wind.speeds[self.wind_index]


def water_levels(settings: Settings) -> Array:
    """Low water, the datum and high water [m], rising and without repeats."""
    return np.unique([settings["water.low"], 0.0, settings["water.high"]])


def every_case(wind: DesignWind, levels: Array) -> Cases:
    count = len(wind.directions)
    return Cases(wind, np.repeat(np.arange(count), len(levels)), np.tile(levels, count))
