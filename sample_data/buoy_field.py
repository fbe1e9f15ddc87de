"""Swing moorings in a bay, between four marker buoys like that of the published example."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, Point, box

from ..engine.arrays import Array, towards
from .drawing import Drawing
from .setting_out import sized_block, survey

KNOT = 1852 / 3600  # m/s
PITCH = 62.0  # m between moorings
# By row, from the shore outward: the boat, its block's side and height, and its chain's length.
ROWS = (
    ({"loa": 8.5, "beam": 2.6, "draught": 0.5, "height": 1.5, "rope_mm": 16}, (1.8, 0.4), 15),
    ({"loa": 11, "beam": 3.6, "draught": 0.7, "height": 2.0, "rope_mm": 18}, (2.4, 0.4), 17),
)
LARGE_BOAT = {"loa": 16, "beam": 4.5, "draught": 1.5, "height": 3.0, "rope_mm": 22}


def draw() -> Drawing:
    drawing = Drawing(10.5040, 42.9975, "EPSG:32632", turn=-20)
    drawing.values = {
        "project.title": "Buoy field (invented)",
        "wind.source": "uniform",
        "wind.speed": round(60 * KNOT, 2),
        "current.speed": round(0.6 * KNOT, 3),
        "water.high": 0.3,
        "water.low": -0.2,
    }
    for row, (boat, block, length) in enumerate(ROWS):
        for index in range(4 - row):
            x, y = (index + row / 2) * PITCH, row * PITCH * np.sqrt(3) / 2
            name = f"{'AB'[row]}{index + 1}"
            _boat_on_buoy(drawing, name, x + 3, y, 0.5, boat)
            _riser(drawing, name, (x, y), (x + 3, y), block, length)
    for index in range(2):
        _on_three_blocks(drawing, f"C{index + 1}", (index + 1) * PITCH, PITCH * np.sqrt(3))
    _over_seagrass(drawing, "C3", 0.0, PITCH * np.sqrt(3))
    corners = ((-45, -40), (231, -40), (231, 145), (-45, 145))
    for number, (x, y) in enumerate(corners, start=1):
        _marker(drawing, f"M{number}", x, y)
    drawing.add("seabed", box(-70, -60, 260, 165), name="Sand", soil="sand")
    survey(drawing, (-75, -60, 270, 165), 15, _depth)
    return drawing


def _boat_on_buoy(
    drawing: Drawing, name: str, x: float, y: float, volume: float, boat: dict
) -> None:
    float_ = {"wind_m2": 0.6, "wet_m2": 0.3, "cd": 1, "volume_m3": volume, "mass_kg": 90 * volume}
    drawing.add("buoys", Point(x, y), name=name, **float_)
    half = boat["beam"] / 2 + 0.3
    berth = box(x, y - half, x + boat["loa"] + 3, y + half)
    drawing.add("berths", berth, name=name, mooring="swing", **boat)


def _riser(
    drawing: Drawing,
    name: str,
    foot: tuple[float, float],
    top: tuple[float, float],
    block: tuple[float, float],
    length: float,
) -> None:
    sized_block(drawing, name, foot, *block)
    chain = {"diam_mm": 22, "family": "din764", "length_m": length}
    drawing.add("chains", LineString([foot, top]), name=f"c{name}", **chain)


def _on_three_blocks(drawing: Drawing, name: str, x: float, y: float) -> None:
    """Three legs keep the buoy near its place, so a larger boat needs no more room."""
    _boat_on_buoy(drawing, name, x, y, 1.5, LARGE_BOAT)
    for number, (east, north) in enumerate(16 * towards(np.array([30, 150, 270])), start=1):
        _riser(drawing, f"{name}-{number}", (x + east, y + north), (x, y), (2.5, 0.7), 19.5)


def _over_seagrass(drawing: Drawing, name: str, x: float, y: float) -> None:
    """A screw and a tether leave no block on the bed, and no chain to sweep it."""
    _boat_on_buoy(drawing, name, x + 3, y, 1.2, ROWS[0][0])
    drawing.add("anchors", Point(x, y), name=name, kind="screw", torque_knm=2.0)
    drawing.add("chains", LineString([(x, y), (x + 3, y)]), name=f"c{name}", line_type="tether")


def _marker(drawing: Drawing, name: str, x: float, y: float) -> None:
    """Three sinkers lie on its one chain."""
    float_ = {"wind_m2": 2.1, "wet_m2": 1.8, "cd": 1, "volume_m3": 0.9, "mass_kg": 180}
    drawing.add("buoys", Point(x, y), name=name, **float_)
    sinkers = [(x - distance, y) for distance in (12, 9, 6)]
    for number, place in enumerate(sinkers, start=1):
        drawing.add("anchors", Point(place), name=f"{name}-{number}", mass_t=0.2, material="iron")
    chain = {"diam_mm": 16, "family": "din766"}
    drawing.add("chains", LineString([*sinkers, (x, y)]), name=f"c{name}", **chain)


def _depth(x: Array, y: Array) -> Array:
    """From about 4 m inshore to 8 m at the outer markers."""
    return 4.8 + y / 50 + 0.15 * np.sin(x / 45)
