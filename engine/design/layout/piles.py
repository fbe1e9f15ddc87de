"""Guide piles along a dock's walkways."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely.geometry import Point

from ...arrays import Array
from ..edits import Cells
from ..shapes import Shapes
from .faces import Face
from .water import Water

# The sizes here are our own judgement.
_SPACING, _FROM_THE_END, _INBOARD = 18.0, 2.0, 0.5  # m; the guide is set into the deck
_APART = 0.6  # of the spacing, at the least
_SHALLOWEST = 0.1  # m at low water; a pile that dries cannot be checked
_ABOVE_HIGH_WATER = 2.0  # m


@dataclass(frozen=True, eq=False)
class Pile:
    position: Array
    row: int | None = None  # of one that is drawn already


def first_sizes(high_water: float) -> Cells:
    """A common steel tube, which Size replaces where the soil is known."""
    top = round(high_water + _ABOVE_HIGH_WATER, 1)
    return {"diam_mm": 508.0, "wall_mm": 12.7, "fy_mpa": 355.0, "embed_m": 8.0, "top_m": top}


def lay_piles(faces: Sequence[Face], drawn: dict[int, Array], water: Water) -> list[Pile]:
    """With those that are `drawn` beside the dock, by row. Empty if it cannot have two."""
    taken = Shapes((Point(position), None) for position in drawn.values())
    piles = [Pile(position, row) for row, position in drawn.items()]
    for face in faces:
        margin, room = min(_FROM_THE_END, face.length / 4), _SPACING * _APART
        count = int(np.ceil((face.length - 2 * margin) / _SPACING)) + 1
        room = room if len(piles) > 1 else min(room, face.length / 3)
        for station in np.linspace(margin, face.length - margin, count):
            position = face.at(station, -min(_INBOARD, face.deck_width / 2))
            depth = water.bed.range_at(position[None])[0, 0] + min(water.low, 0)
            if depth > _SHALLOWEST and not taken.meets(position, room):
                taken.add(Point(position), None)
                piles.append(Pile(position))
    return piles if len(piles) > 1 else []
