"""A lake pontoon behind a floating breakwater: pontoon B and the south breakwater of Pallanza."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, box

from ..engine.arrays import Array
from .drawing import Drawing
from .setting_out import berth_row, sized_block, survey

# The design gives shelter through the drag coefficients, so each boat's `shield` is 1.
BOATS = {
    11: {"beam": 3.6, "draught": 0.7, "height": 2.0, "rope_mm": 20},
    13: {"beam": 4.1, "draught": 1.0, "height": 2.5, "rope_mm": 22},
    20: {"beam": 5.0, "draught": 1.7, "height": 3.5, "rope_mm": 26},
}
BREAKWATER_Y = 62.0


def draw() -> Drawing:
    drawing = Drawing(8.5455, 45.9210, "EPSG:32632", turn=135)
    drawing.values = {
        "project.title": "Pallanza (invented layout)",
        "basis": "pallanza",
        "wind.source": "uniform",
        "wind.speed": 25,
        "water.density": 1000,
        "water.high": 1.0,
        "water.low": -0.5,
        "current.speed": 0.5,
        "current.cc_long": 0.8,
        "chain.pretension": 2,
        "pontoon.max_move": 4,
    }
    drawing.add("pontoons", box(-16, -35, -6, 95), name="Lakefront", kind="fixed", freeboard=2.0)
    _pontoon(drawing)
    _breakwater(drawing)
    soil = {"phi_deg": 29, "delta_deg": 20, "gamma_kn": 9, "kp": 5.761}
    drawing.add("seabed", box(-6, -35, 114, 95), name="Lake bed", **soil)
    survey(drawing, (-6, -35, 114, 95), 10, _depth)
    return drawing


def _boat(loa: int, mooring: str, cd_long: float, cd_side: float) -> dict:
    drag = {"cd_long": cd_long, "cd_side": cd_side, "shield": 1}
    return {"loa": loa, "mooring": mooring, **BOATS[loa], **drag}


def _pontoon(drawing: Drawing) -> None:
    """Its chains cross under the deck on the diagonals, so that eight hold it each way."""
    drawing.add(
        "pontoons", box(0, -1, 90, 1), name="B", kind="floating", freeboard=0.5, draught=0.3
    )
    berth_row(drawing, "BW", 0, 90 / 19, 19, (1, 14), **_boat(11, "finger", 0.7, 0.45))
    berth_row(drawing, "BL", 0, 90 / 17, 17, (-1, -16), **_boat(13, "finger", 0.35, 0.45))
    drawing.add("berths", box(90, -11, 96, 11), name="BH", **_boat(20, "alongside", 0.7, 0.9))
    chain = {"diam_mm": 22, "family": "din764"}
    _moor(drawing, "B", (1.0, 0.0), np.array([2, 34, 20, 52, 38, 70, 56, 88]), (13, 13), 3.0, chain)


def _breakwater(drawing: Drawing) -> None:
    deck = box(10, BREAKWATER_Y - 2, 90, BREAKWATER_Y + 2)
    drawing.add("pontoons", deck, name="South", kind="breakwater", freeboard=0.5, draught=1.9)
    lee = (BREAKWATER_Y - 2, BREAKWATER_Y - 8)
    berth_row(drawing, "S", 27, 23, 2, lee, **_boat(20, "alongside", 0.9, 0.7))
    chain = {"diam_mm": 32, "family": "din764", "mbl_kn": 385, "wave_kn": 240.6}
    _moor(drawing, "S", (2.0, BREAKWATER_Y), np.linspace(12, 88, 8), (-9, 16), 2.5, chain)


def _moor(
    drawing: Drawing,
    name: str,
    deck: tuple[float, float],
    stations: Array,
    lead: tuple[float, float],
    side_of_block: float,
    chain: dict,
) -> None:
    """Two chains at each station. `deck` is (half width, y), and `lead` is (along, across)."""
    (half_width, y), (along, across) = deck, lead
    for index, station in enumerate(stations.tolist()):
        for number, side in enumerate((1, -1), start=2 * index + 1):
            top = (station, y - side * half_width)
            foot = (station + along * (-1) ** index, top[1] + side * across)
            sized_block(
                drawing, f"{name}-{number}", foot, side_of_block, 0.7, density=2500, embed_m=0.7
            )
            drawing.add("chains", LineString([foot, top]), name=f"c{name}-{number}", **chain)


def _depth(x: Array, y: Array) -> Array:
    """A shelf that falls gently away from the lakefront."""
    return 7.0 + x / 60 + y / 45
