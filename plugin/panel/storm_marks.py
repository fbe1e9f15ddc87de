"""A storm on the map: the marina where it settles, and what is overloaded."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...engine.doors.design import Reserve
from ...engine.doors.plans import (
    EXCEEDED,
    REDUCED,
    ROLES,
    UNCHECKED,
    WITHIN,
    Array,
    coordinate_paths,
)
from ...engine.doors.results import CaseView
from .looks import FAILING, NEAR, NOT_CHECKED, WATER
from .marks import Mark

COLOURS = {UNCHECKED: NOT_CHECKED.colour, REDUCED: NEAR.colour, EXCEEDED: FAILING.colour}
_INK = "#1b2733"
_RING = [0, 1, 2, 3, 0]
_VEIL = 0.8  # opacity of the white over the colours of the design verification


def storm_marks(found: Reserve, view: CaseView) -> list[Mark]:
    west, south, east, north = found.results.plan.survey_window()
    window = np.array([(west, south), (east, south), (east, north), (west, north)])
    return [
        Mark([window[_RING]], "#ffffff", 0, _VEIL),
        Mark(view.displaced, WATER, 1.4, 0.45),
        Mark(list(view.hulls[:, _RING]), WATER, 1.0, 0.15),
        Mark(list(view.ropes[view.taut]), _INK, 0.8, opacity=0.6),
        Mark([*view.ground_chains, *view.hanging], _INK, 1.6, opacity=0.6),
        *_troubled(found, view),
    ]


def troubled_rows(found: Reserve) -> Iterator[tuple[str, int, str]]:
    """The role, the row and the outcome of each feature that is not within its factor."""
    for role, table in found.results.features.items():
        for row, outcome in enumerate(table.get("r_storm_is", ())):
            if isinstance(outcome, str) and outcome != WITHIN:
                yield role, row, outcome


def _troubled(found: Reserve, view: CaseView) -> list[Mark]:
    """The worst are drawn last. A boat is marked where it settles, the rest as on the plan."""
    berth_rows = found.results.analysis.situation.marina.berths.items.row[view.moored]
    hulls = dict(zip(berth_rows.tolist(), view.hulls[:, _RING]))
    lines: dict[str, list[Array]] = {outcome: [] for outcome in COLOURS}
    filled: dict[str, list[Array]] = {outcome: [] for outcome in COLOURS}
    for role, row, outcome in troubled_rows(found):
        shape = found.results.plan.shapes[role][row]
        paths = [hulls[row]] if role == "berths" and row in hulls else coordinate_paths(shape)
        is_line = ROLES[role].geometry == "LineString"
        (lines if is_line else filled)[outcome] += paths
    return [
        mark
        for outcome, colour in COLOURS.items()
        for mark in (Mark(lines[outcome], colour, 3.0), Mark(filled[outcome], colour, 1.6, 0.55))
    ]
