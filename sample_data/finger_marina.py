"""A finger marina on piles, in a lagoon: an articulated walkway, box berths and a landing stage."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, Point, box

from ..engine.arrays import Array
from .drawing import Drawing
from .setting_out import survey

BOAT = {"loa": 10, "beam": 3.4, "draught": 1.0, "height": 2.0}
SMALL_BOAT = {"loa": 7.5, "beam": 2.6, "draught": 0.5, "height": 1.4, "rope_mm": 16}
GUIDE = {"diam_mm": 508, "wall_mm": 12.7, "fy_mpa": 355, "embed_m": 7, "top_m": 2.5, "guide_kn": 80}
POST = {"diam_mm": 273, "wall_mm": 8, "fy_mpa": 355, "embed_m": 5, "top_m": 2.0}
ROOT, PIECE, HALF_WIDTH = 9.0, 19.2, 1.2  # m: where the walkway starts, and each piece's sizes
BERTH, FINGER = (11.0, 4.3), (8.0, 1.0)  # m, long and wide


def draw() -> Drawing:
    """The quay's face is the x axis, with the water to the north."""
    drawing = Drawing(13.1200, 45.7010, "EPSG:32633", turn=15)
    drawing.values = {
        "project.title": "Finger marina on piles (invented)",
        "wind.source": "uniform",
        "wind.speed": 28,
        "water.high": 0.9,
        "water.low": -0.7,
    }
    drawing.add("land", box(-45, -12, 65, 0), name="Quay", freeboard=1.5)
    drawing.add("pontoons", box(-0.6, -0.4, 0.6, ROOT + 1), name="Gangway", kind="gangway")
    for number in range(2):
        _piece(drawing, number + 1, ROOT + number * PIECE)
    for number, y in enumerate((2.5, PIECE - 2.5, PIECE + 7, 2 * PIECE - 2.5), start=1):
        drawing.add("piles", Point(HALF_WIDTH - 0.5, ROOT + y), name=f"G{number}", **GUIDE)
    _box_berths(drawing, 30.0, 4)
    _landing_stage(drawing, -36.0)
    soil = {"soil": "sand", "phi_deg": 32, "gamma_kn": 9}
    drawing.add("seabed", box(-50, 0, 70, 65), name="Sand", **soil)
    survey(drawing, (-50, 0, 70, 66), 6, _depth)
    return drawing


def _piece(drawing: Drawing, number: int, south: float) -> None:
    """Two fingers on each side, each between two boats."""
    deck = box(-HALF_WIDTH, south, HALF_WIDTH, south + PIECE)
    drawing.add("pontoons", deck, name=f"W{number}", kind="floating", joint="hinge")
    for letter, side in (("A", -1), ("B", 1)):
        for index in range(2):
            middle, count = south + PIECE * (index + 0.5) / 2, 2 * (number - 1) + index
            root, half = side * HALF_WIDTH, FINGER[1] / 2
            finger = box(root, middle - half, root + side * FINGER[0], middle + half)
            drawing.add("pontoons", finger, name=f"F{letter}{count + 1}", kind="finger")
            for own, way in enumerate((-1, 1), start=2 * count + 1):
                near, far = middle + way * half, middle + way * (half + BERTH[1])
                berth = box(root, near, root + side * BERTH[0], far)
                drawing.add("berths", berth, name=f"{letter}{own}", mooring="finger", **BOAT)


def _box_berths(drawing: Drawing, west: float, count: int) -> None:
    """Stern to the quay, with their bow lines on posts."""
    width, length = 3.6, 10.0
    for index in range(count + 1):
        x = west + index * width
        drawing.add("piles", Point(x, length), name=f"K{index + 1}", **POST)
        if index < count:
            berth = box(x, 0, x + width, length)
            drawing.add("berths", berth, name=f"C{index + 1}", mooring="stern_to", **SMALL_BOAT)


def _landing_stage(drawing: Drawing, west: float) -> None:
    """Two struts hold it off the quay, and two crossed chains hold it along."""
    drawing.add("pontoons", box(west, 7, west + 12, 9.4), name="Landing", kind="floating")
    drawing.add("pontoons", box(west + 0.2, -0.4, west + 1.4, 8), name="Ramp", kind="gangway")
    strut = {"part": "strut", "diam_mm": 114, "mbl_kn": 60, "ea_kn": 280_000}
    drawing.add("line_types", name="steel_strut", seq=1, **strut)
    ends = (west + 2, west + 11)
    for number, (x, other) in enumerate((ends, ends[::-1]), start=1):
        drawing.add(
            "chains", LineString([(x, 0), (x, 7)]), name=f"S{number}", line_type="steel_strut"
        )
        chain = {"diam_mm": 16, "family": "din766", "length_m": 11.7}
        drawing.add("chains", LineString([(x, 0), (other, 7)]), name=f"T{number}", **chain)


def _depth(x: Array, y: Array) -> Array:
    return 2.8 + y / 60 + 0.1 * np.sin(x / 30)
