"""Two rows of boats on ground chains, with the boats, blocks and chains of Acquamorta."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, box

from ..engine.arrays import Array
from .drawing import Drawing
from .setting_out import berth_row, sized_block, survey

SPAN = 10.0  # m between blocks
FIRST_BLOCK, BLOCK_COUNT = 5.0, 8
HALF_PIER = 1.5  # m
BOW_LINE = 9.0  # m, in plan


def draw() -> Drawing:
    drawing = Drawing(14.0415, 40.7925, "EPSG:32633", turn=160)
    drawing.values = {
        "project.title": "Acquamorta (invented layout)",
        "basis": "acquamorta",
        "water.high": 0.3,
        "water.low": -0.2,
    }
    structures = {"Quay": box(-8, -34, 0, 34), "Pier": box(0, -HALF_PIER, 78, HALF_PIER)}
    for name, outline in structures.items():
        drawing.add("pontoons", outline, name=name, kind="fixed", freeboard=1.0)
    # The design shelters the boats of each span by 1, 0.5, 0.3, 0.3: `shield` is their mean.
    small = {"loa": 8.5, "beam": 2.6, "draught": 0.5, "height": 2.3, "shield": 0.557}
    large = {"loa": 10, "beam": 3.2, "draught": 0.7, "height": 2.5, "shield": 0.616}
    _moored_row(drawing, "A", 1, 3.5, small)
    _moored_row(drawing, "B", -1, 2.85, large)
    basin = box(0, -34, 90, 34)
    drawing.add("waves", basin, name="5 years", hi_5=3.69, kd=0.07)
    drawing.add("waves", basin, name="50 years", hi_50=4.0, kd=0.09, wave_dir=160)
    survey(drawing, (0, -35, 100, 35), 10, _depth)
    return drawing


def _moored_row(drawing: Drawing, name: str, side: int, per_span: float, boat: dict) -> None:
    pitch, bow = SPAN / per_span, HALF_PIER + boat["loa"] + 1
    count = int((BLOCK_COUNT - 1) * per_span)
    lines = {"mooring": "stern_to", "rope_mm": 18, "chain_mm": 14}
    edges = (side * HALF_PIER, side * bow)
    berth_row(drawing, name, FIRST_BLOCK + pitch / 4, pitch, count, edges, **boat, **lines)
    places = [(FIRST_BLOCK + SPAN * index, side * (bow + BOW_LINE)) for index in range(BLOCK_COUNT)]
    for number, place in enumerate(places, start=1):
        sized_block(drawing, f"{name}-{number}", place, 1.5, 0.4, density=2450)
    drawing.add("chains", LineString(places), name=f"G{name}", diam_mm=20, family="genovese")


def _depth(x: Array, y: Array) -> Array:
    """Dredged level at 3.5 m, and deepening past the head of the pier."""
    return 3.5 + np.maximum(x - 80, 0) / 15
