"""The bathymetry as an adapter hands it over: raw values, before sign and datum are settled."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..notes import Note
from .depth_grid import Grid


@dataclass(frozen=True, eq=False)
class Survey:
    """Either a raster window, or soundings and contours as local (x, y, value) rows."""

    title: str
    grid: Grid | None = None
    soundings: Array = field(default_factory=lambda: np.empty((0, 3)))
    contours: tuple[Array, ...] = ()
    notes: tuple[Note, ...] = ()

    @cached_property
    def value_range(self) -> tuple[float, float] | None:
        """The least and the greatest raw value, or None if there is none near the plan."""
        if self.grid is not None:
            values = self.grid.values[np.isfinite(self.grid.values)]
        else:
            values = np.concatenate([self.soundings, *self.contours])[:, 2]
        return (float(values.min()), float(values.max())) if values.size else None
