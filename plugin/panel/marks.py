"""What the panel draws on the map, as paths in the plan's local frame."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...engine.doors.plans import Array, Plan, coordinate_paths, left_of
from ...engine.doors.results import CaseView, Features, Forces, Results, holders, load_sources
from .looks import FAILING

# None of these is a colour of the results.
LOADS, HOLDS = "#a23fd6", "#1f6fe0"
_CHOSEN = "#e8650a"
BOAT_FORCE, BLOCK_PULL, SHELTER, DISPLACED = "#1f6fe0", "#a23fd6", "#6b7f99", "#e8650a"

_LONGEST_ON_BOAT, _LONGEST_ON_BLOCK = 24.0, 12.0  # m of arrow for the greatest force
_BARB_LENGTH, _BARB_WIDTH = 0.28, 0.13  # as shares of the arrow
_DEEP_SHELTER = 0.45  # share of the wind under which a boat is shaded darker


@dataclass(frozen=True, eq=False)
class Mark:
    paths: Sequence[Array]  # each (n, 2); a lone point is ringed
    colour: str
    width: float  # pixels
    fill: float = 0.0  # opacity inside closed paths
    opacity: float = 1.0


def load_path_marks(results: Results, role: str, row: int) -> list[Mark]:
    return [
        *_highlights(results, load_sources(results, role, row), LOADS),
        *_highlights(results, holders(results, role, row), HOLDS),
        Mark(coordinate_paths(results.plan.shapes[role][row]), _CHOSEN, 2.0),
    ]


def failure_marks(plan: Plan, features: Sequence[tuple[str, int]]) -> list[Mark]:
    """`features` are pairs of a role and a row."""
    lines: list[Array] = []
    filled: list[Array] = []
    for role, row in features:
        shape = plan.shapes[role][row]
        if shape is not None:
            (lines if "Line" in shape.geom_type else filled).extend(coordinate_paths(shape))
    return [Mark(lines, FAILING.colour, 3.0), Mark(filled, FAILING.colour, 1.6, 0.4)]


def force_marks(view: CaseView) -> list[Mark]:
    return [
        Mark(_arrows(view.boats, _LONGEST_ON_BOAT), BOAT_FORCE, 1.4),
        Mark(_arrows(view.blocks, _LONGEST_ON_BLOCK), BLOCK_PULL, 2.0),
    ]


def shelter_marks(view: CaseView) -> list[Mark]:
    rings, deep = view.sheltered[:, [0, 1, 2, 3, 0]], view.shielding < _DEEP_SHELTER
    return [Mark(list(rings[~deep]), SHELTER, 0, 0.2), Mark(list(rings[deep]), SHELTER, 0, 0.42)]


def displacement_marks(view: CaseView) -> list[Mark]:
    return [Mark(view.displaced, DISPLACED, 1.8, 0.25)]


def _highlights(results: Results, features: Features, colour: str) -> list[Mark]:
    marks = []
    for role, rows in features.items():
        shapes = results.plan.shapes[role]
        paths = [path for row in rows for path in coordinate_paths(shapes[row])]
        if role in ("berths", "pontoons"):
            marks.append(Mark(paths, colour, 1.0, 0.15, 0.55))
        else:
            marks.append(Mark(paths, colour, 4.0, opacity=0.6))
    return marks


def _arrows(forces: Forces, longest: float) -> list[Array]:
    shaft = forces.force * longest / (forces.greatest or 1.0)
    tip = forces.origin + shaft
    neck, barb = tip - _BARB_LENGTH * shaft, _BARB_WIDTH * left_of(shaft)
    return list(np.stack([forces.origin, tip, neck + barb, tip, neck - barb], axis=1))
