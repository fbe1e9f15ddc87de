"""Guide piles along a dock's walkways, and a steel tube for each.

The tubes are chosen by Broms's formulas for sand, from an estimate of the load. Verify checks them
in the plan's own soil.
"""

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

# The sizes and the margins here are our own judgement.
_SPACING, _FROM_THE_END, _INBOARD = 18.0, 2.0, 0.5  # m; the guide is set into the deck
_DIAMETERS = np.array([324, 406, 508, 610, 762, 914, 1067, 1219]) / 1e3  # m
_WALLS = np.array([10, 12.7, 12.7, 16, 16, 20, 20, 25]) / 1e3  # m
_YIELD = 355e6  # Pa, of S355
_UNEVEN = 2.0  # times its share of the dock's load, that a pile may take
_BENDING_FACTOR, _SOIL_FACTOR = 1.5, 2.0
_SAND = 0.5 * 9e3 * 3.0  # N/m³: half the submerged weight, times Kp at 30°
_FIXITY = 5.0  # diameters below the bed
_ABOVE_HIGH_WATER = 2.0  # m, for the deck's freeboard, small waves and a margin
_LEAST_EMBEDMENT = 4.0  # m
_SHALLOWEST = 0.1  # m at low water; a pile that dries cannot be checked
_GUIDE_STEP = 10.0  # kN
_ROUNDS = 6


@dataclass(frozen=True, eq=False)
class Pile:
    position: Array
    cells: Cells
    row: int | None = None  # of one that is drawn already


def lay_piles(
    faces: Sequence[Face], drawn: dict[int, Array], force: float, water: Water
) -> list[Pile]:
    """With those that are `drawn` beside the dock, by row. Empty if it cannot have two.

    `force` [N] is the wind's on the whole dock.
    """
    taken = Shapes((Point(position), None) for position in drawn.values())
    positions = list(drawn.values())
    for face in faces:
        margin = min(_FROM_THE_END, face.length / 4)
        count = int(np.ceil((face.length - 2 * margin) / _SPACING)) + 1
        room = _SPACING * 0.6 if len(positions) > 1 else min(_SPACING * 0.6, face.length / 3)
        for station in np.linspace(margin, face.length - margin, count):
            position = face.at(station, -min(_INBOARD, face.deck_width / 2))
            is_in_water = water.bed.range_at(position[None])[0, 0] + min(water.low, 0) > _SHALLOWEST
            if is_in_water and not taken.meets(position, room):
                taken.add(Point(position), None)
                positions.append(position)
    if len(positions) < 2:
        return []
    depths = np.nan_to_num(water.bed.range_at(np.array(positions))[:, 1])
    sizes = _sizes((depths + water.high).clip(0), force, water.high)
    rows = [*drawn, *[None] * (len(positions) - len(drawn))]
    return [Pile(*pile) for pile in zip(positions, sizes, rows)]


def _sizes(lever: Array, force: float, high_water: float) -> list[Cells]:
    """`lever` [m] is from the bed to high water. A stiffer pile takes more, and may need more."""
    inertia = np.pi / 64 * (_DIAMETERS**4 - (_DIAMETERS - 2 * _WALLS) ** 4)
    strength = _YIELD * inertia / (_DIAMETERS / 2) / _BENDING_FACTOR
    load = np.full(len(lever), _UNEVEN * force / len(lever))
    tube = np.zeros(len(lever), dtype=int)
    for _ in range(_ROUNDS):
        moment = load * (lever + _FIXITY / 2 * _DIAMETERS[tube])
        tube = np.maximum(tube, np.searchsorted(strength, moment).clip(max=len(strength) - 1))
        stiffness = inertia[tube] / (lever + _FIXITY * _DIAMETERS[tube]) ** 3
        load = _UNEVEN * force * np.maximum(stiffness / stiffness.sum(), 1 / len(lever))
    embedment = np.full(len(lever), _LEAST_EMBEDMENT)
    for _ in range(_ROUNDS):
        needed = _SOIL_FACTOR * load * (lever + embedment) / (_SAND * _DIAMETERS[tube])
        embedment = np.maximum(np.cbrt(needed), _LEAST_EMBEDMENT)
    return [
        {
            "diam_mm": round(float(_DIAMETERS[size]) * 1e3),
            "wall_mm": round(float(_WALLS[size]) * 1e3, 1),
            "fy_mpa": _YIELD / 1e6,
            "embed_m": float(np.ceil(length * 2) / 2),
            "top_m": float(np.ceil((high_water + _ABOVE_HIGH_WATER) * 2) / 2),
            "guide_kn": float(
                np.ceil(pull / 1e3 * _BENDING_FACTOR / _GUIDE_STEP + 0.5) * _GUIDE_STEP
            ),
        }
        for size, length, pull in zip(tube, embedment, load)
    ]
