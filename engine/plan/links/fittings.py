"""Bollards, rings and fenders."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...language import tr
from ..plan import Plan
from .findings import Findings
from .items import Items
from .points import read_points


@dataclass(frozen=True, eq=False)
class Fittings:
    items: Items
    position: Array
    kind: np.ndarray  # bollard, ring or fender


def read_fittings(plan: Plan, findings: Findings) -> Fittings:
    items, position, _ = read_points(plan, "fittings", findings, ())
    kinds = items.texts("kind")
    items.fault_each(
        np.array([kind is None for kind in kinds], dtype=bool),
        lambda fitting, _: tr(
            "{feature} has no kind. Choose bollard, ring or fender.", feature=fitting
        ),
    )
    return Fittings(items, position, np.array(kinds, dtype=object))
