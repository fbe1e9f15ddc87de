"""How the marina differs from its drawing, in the cases of one scenario."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np

from ..arrays import Array, Indices, Mask
from .wave_peak import WavePeak


def _everywhere(value: float | bool) -> Any:
    return field(default_factory=lambda: np.full((1, 1), value))


@dataclass(frozen=True, eq=False)
class Variation:
    """Arrays are (case, item). A single row, or a single column, stands for all."""

    occupied: Mask = _everywhere(True)  # by berth
    line_errors: Array = _everywhere(0.0)  # m, on the length of each hanging line
    span_errors: Array = _everywhere(0.0)  # m, on each span of ground chain
    has_slack: Mask = _everywhere(True)  # by rope
    broken: Mask = _everywhere(False)  # by hanging line
    checks_own_lines: bool = True  # each boat is also solved with no shelter
    peak: WavePeak | None = None

    def in_cases(self, cases: Indices) -> Variation:
        every = ((f.name, getattr(self, f.name)) for f in fields(self))
        by_case = {name: v[cases] for name, v in every if np.ndim(v) and len(v) > 1}
        return replace(self, **by_case, peak=self.peak and self.peak.in_cases(cases))


AS_DRAWN = Variation()
