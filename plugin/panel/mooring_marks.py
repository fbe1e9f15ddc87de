"""The boats, their ropes and the ground chains, where they settle in one case."""

from __future__ import annotations

from ...engine.doors.results import CaseView
from .marks import DISPLACED, Mark

TAUT = "#1b2733"


def mooring_marks(view: CaseView) -> list[Mark]:
    return [
        Mark(list(view.hulls[:, [0, 1, 2, 3, 0]]), DISPLACED, 1.0, 0.15),
        Mark(list(view.ropes[~view.taut]), TAUT, 1.0, opacity=0.25),
        Mark(list(view.ropes[view.taut]), TAUT, 1.3),
        Mark([*view.ground_chains, *view.hanging], TAUT, 2.4),
    ]
