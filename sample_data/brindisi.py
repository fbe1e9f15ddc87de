"""A fishing quay, with the boats, fenders, bollards and rings of the Millo quay at Brindisi."""

from __future__ import annotations

import numpy as np
from shapely.geometry import Point, box

from ..engine.arrays import GRAVITY, Array
from .drawing import Drawing
from .setting_out import berth_row, survey

TRAWLER = {
    "loa": 32,
    "lbp": 30,
    "beam": 5.6,
    "draught": 2.0,
    "height": 3.125,  # gives the design's side area of 100 m²
    "freeboard": 2.0,
    "mass_t": 215,
    "speed_ms": 0.35,
    "ce": 0.7,
    "rope_mm": 28,
}
SMALL_BOAT = {
    "loa": 6,
    "beam": 2.5,
    "draught": 0.5,
    "height": 0.75,
    "freeboard": 0.75,
    "mass_t": 5,
    "speed_ms": 0.3,
    "ce": 1,
    "rope_mm": 12,
}
TRAWLER_BERTH, SMALL_BERTH = 39.0, 7.2  # m along the quay
TRAWLER_GAP, SMALL_GAP = 0.5, 0.2  # m from the quay's face to the hull
BOLLARD_LINE, RING_LINE = 2.9, 0.35  # m in plan


def draw() -> Drawing:
    """The quay's face is the x axis, with the water to the south."""
    drawing = Drawing(17.9415, 40.6426, "EPSG:32633", turn=-7.5)
    drawing.values = {
        "project.title": "Brindisi, Millo quay (invented layout)",
        "wind.source": "uniform",
        "wind.speed": 17,
        "wind.model": "projected",
        "wind.step": 7.5,
    }
    drawing.add("pontoons", box(-3, 0, 106, 8), name="Quay", kind="fixed", freeboard=0.5)
    _trawlers(drawing, 0.0, 2)
    _small_boats(drawing, 2 * TRAWLER_BERTH + 3, 3)
    survey(drawing, (-4, -24, 110, 0), 8, _depth)
    return drawing


def _trawlers(drawing: Drawing, west: float, count: int) -> None:
    edges = (0, -TRAWLER["beam"] - 2 * TRAWLER_GAP)
    berth_row(drawing, "T", west, TRAWLER_BERTH, count, edges, mooring="alongside", **TRAWLER)
    _fenders(drawing, "FT", west, west + count * TRAWLER_BERTH, 3.0, energy_kj=53.8, stroke_m=0.25)
    aside, end = BOLLARD_LINE / np.sqrt(2), TRAWLER["loa"] / 2  # each line leads at 45°
    lines = [("stern", -end - aside), ("spring", aside - end)]
    lines += [("spring", end - aside), ("head", end + aside)]
    bollard = {"kind": "bollard", "rating_kn": 5 * GRAVITY, "height_m": 0.2}
    for berth in range(count):
        middle = west + (berth + 0.5) * TRAWLER_BERTH
        for number, (line, along) in enumerate(lines, start=4 * berth + 1):
            place = Point(middle + along, aside - TRAWLER_GAP)
            drawing.add("fittings", place, name=f"B{number}", line=line, **bollard)


def _small_boats(drawing: Drawing, west: float, count: int) -> None:
    edges = (0, -SMALL_BOAT["beam"] - 2 * SMALL_GAP)
    berth_row(drawing, "S", west, SMALL_BERTH, count, edges, mooring="alongside", **SMALL_BOAT)
    _fenders(drawing, "FS", west, west + count * SMALL_BERTH, 0.9, energy_kj=0.6, stroke_m=0.1)
    ring = {"kind": "ring", "rating_kn": 6.5, "mbl_kn": 2 * GRAVITY, "height_m": 0.05}
    for berth in range(count):
        middle = west + (berth + 0.5) * SMALL_BERTH
        for number, along in enumerate((-2.7, 2.7), start=2 * berth + 1):
            place = Point(middle + along, RING_LINE - SMALL_GAP)
            drawing.add("fittings", place, name=f"R{number}", line="breast", **ring)


def _fenders(
    drawing: Drawing, name: str, west: float, east: float, spacing: float, **product: float
) -> None:
    """The strokes are invented, like the layout."""
    for number, x in enumerate(np.arange(west + spacing / 2, east, spacing), start=1):
        drawing.add("fittings", Point(x, 0), name=f"{name}{number}", kind="fender", **product)


def _depth(x: Array, y: Array) -> Array:
    """Deepest at the trawlers' end, and away from the face."""
    return 4.5 - x / 80 - y / 12
