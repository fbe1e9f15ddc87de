"""An invented marina in the water off Anzio, under the real wind of its station.

It is rigged to forgive error: long heavy chains, slack ground chains, and nylon ropes.
Its blocks are given by typical case, so those in an unusual place still fail.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from shapely.geometry import LineString, Point, Polygon, box

from ..engine.arrays import Array, left_of, towards
from ..engine.files.wind import WindOptions, read_wind
from .drawing import Drawing

WIND_TABLE = Path(__file__).with_name("anzio_wind_table.csv")

# By length overall: beam, draught, windage height, and the diameters of rope and chain.
BOATS = {
    8: (2.7, 0.5, 1.5, 16, 10),
    10: (3.35, 0.65, 1.8, 18, 13),
    12: (3.9, 0.85, 2.2, 20, 13),
    14: (4.3, 1.15, 2.5, 22, 16),
    18: (6.25, 1.6, 3.0, 28, 20),
}
BLOCK_HEIGHT, CONCRETE = 0.9, 2.4  # m, and t/m³
# The sides [m] of the five types of block, which weigh from 6.2 to 31.2 t.
SMALL, MIDDLE, LARGE, HEAVY, HEAVIEST = 1.7, 2.1, 2.7, 3.2, 3.8
# By the length of a pontoon's longest boats: its chains' diameter.
PONTOON_CHAINS = {8: 30, 10: 36, 12: 36}
SLACK, MEAN_WATER = 0.8, 0.1  # m that a chain's top can move before it is straight, at that level
GROUND_SAG = 20.0  # degrees
BREAKWATER = [(390, 0), (390, -215), (265, -340), (130, -340)]  # its inner face
SIDE_ROOM, END_ROOM = 0.5, 1.5  # m that a berth has over its boat
DECK_WIDTH = 2.5
GANGWAY = 6.0  # m between a quay and its pontoon
BLOCK_ASIDE, BLOCK_ALONG = 11.0, 16.0  # m from a pontoon's axis, and from a chain's top
GROUND_SPAN = 14.0  # m, at most


@dataclass(frozen=True)
class Axis:
    """A line on the drawing, along which things are set out."""

    x: float
    y: float
    bearing: float

    def at(self, along: float, left: float = 0.0) -> Array:
        ahead = towards(self.bearing)
        return np.array([self.x, self.y]) + ahead * along + left_of(ahead) * left

    def strip(self, start: float, end: float, near: float, far: float) -> Polygon:
        corners = ((start, near), (end, near), (end, far), (start, far))
        return Polygon([self.at(*corner) for corner in corners])

    def beside(self, left: float) -> Axis:
        x, y = self.at(0, left)
        return Axis(x, y, self.bearing)


def draw() -> Drawing:
    drawing = Drawing(12.6385, 41.4458, "EPSG:32633", turn=-12)
    drawing.values = {
        "project.title": "Marina di Anzio (invented)",
        "wind.top_speed": 20,
        "wind.zone": 3,
        "wind.category": "i",
        "water.high": 0.6,
        "water.low": -0.4,
        "pontoon.max_move": 2,
        "size.crane": 50,
    }
    _shore(drawing)
    _north_pontoons(drawing)
    _outer_pontoons(drawing)
    _quay_berths(drawing)
    _swing_moorings(drawing)
    _site(drawing)
    return drawing


def _shore(drawing: Drawing) -> None:
    outlines = {
        "North quay": box(-12, 0, 402, 14),
        "West mole": box(-12, -290, 0, 0),
        "Breakwater": LineString(BREAKWATER).buffer(12, single_sided=True, join_style=2),
    }
    for name, outline in outlines.items():
        drawing.add("pontoons", outline, name=name, kind="fixed", freeboard=1.3)


def _north_pontoons(drawing: Drawing) -> None:
    """Seven pontoons off the north quay, with a ground chain down each fairway."""
    boats = (8, 8, 8, 10, 10, 12, 12, 12)  # in each fairway, from west to east
    ground_blocks = {8: (SMALL, SMALL), 10: (SMALL, MIDDLE), 12: (MIDDLE, LARGE)}
    pontoon_blocks = {8: (HEAVIEST, LARGE), 10: (HEAVIEST, LARGE), 12: (HEAVIEST, HEAVY)}
    x = 0.0
    for index, loa in enumerate(boats):
        half = _half_fairway(loa)
        _ground_chain(drawing, f"G{index + 1}", Axis(x + half, 0, 180), 118, *ground_blocks[loa])
        x += 2 * half + DECK_WIDTH
        if index + 1 < len(boats):
            sides, axis = (boats[index + 1], loa), Axis(x - DECK_WIDTH / 2, 0, 180)
            _pontoon(drawing, "ABCDEFG"[index], axis, 108, sides, pontoon_blocks[max(sides)])


def _outer_pontoons(drawing: Drawing) -> None:
    """Two pontoons off the west mole, and two off the breakwater's slanting arm."""
    groups = (
        ("HJ", Axis(0, -152, 90), 90, 10, (HEAVY, LARGE), (MIDDLE, MIDDLE), 9),
        ("KL", Axis(372, -233, 315), 66, 12, (LARGE, HEAVIEST), (MIDDLE, MIDDLE), 12),
    )
    for names, first_chain, length, loa, blocks, ground_blocks, number in groups:
        pitch = 2 * _half_fairway(loa) + DECK_WIDTH
        onward = -pitch if names == "HJ" else pitch
        for index in range(3):
            axis = first_chain.beside(onward * index)
            _ground_chain(drawing, f"G{number + index}", axis, length + 10, *ground_blocks)
        for index, name in enumerate(names):
            axis = first_chain.beside(onward * (index + 0.5))
            _pontoon(drawing, name, axis, length, (loa, loa), blocks)


def _quay_berths(drawing: Drawing) -> None:
    """Boats stern to the fixed structures: small ones inshore, the largest on the breakwater."""
    _row(drawing, "W", Axis(0, -8, 180), 0, 106, 8, 0.0, 1)
    _row(drawing, "M", Axis(390, -12, 180), 0, 150, 18, 0.0, -1)
    _ground_chain(drawing, "G15", Axis(390 - _half_fairway(18), 0, 180), 168, LARGE, LARGE)
    _row(drawing, "S", Axis(140, -340, 90), 0, 105, 14, 0.0, 1)
    chain = Axis(134, -340 + _half_fairway(14), 90)
    _ground_chain(drawing, "G16", chain, 115, LARGE, LARGE, from_quay=False)


def _half_fairway(loa: int) -> float:
    """[m] from a pontoon's edge to the ground chain in the middle of its fairway."""
    return loa + END_ROOM + 0.9 * loa


def _pontoon(
    drawing: Drawing,
    name: str,
    axis: Axis,
    length: float,
    boats: tuple[int, int],
    blocks: tuple[float, float],
) -> None:
    """Each chain crosses under the deck to its block.

    `boats` are on its left and its right; `blocks` are the sides of those that lie further
    out than their chain's top, and of those that lie nearer the quay. The storm loads one kind.
    """
    half, end = DECK_WIDTH / 2, GANGWAY + length
    deck = axis.strip(GANGWAY, end, -half, half)
    drawing.add("pontoons", deck, name=name, kind="floating", freeboard=0.5, draught=0.3)
    for loa, side in zip(boats, (1, -1)):
        _row(drawing, name, axis, GANGWAY + 2, end, loa, half, side)
    stations = np.linspace(GANGWAY + 1.5, end - 1.5, 2 * round(length / 24))
    for index, station in enumerate(stations):
        along = station + BLOCK_ALONG * (-1) ** index
        for number, side in enumerate((1, -1), start=2 * index + 1):
            foot = axis.at(along, side * BLOCK_ASIDE)
            _block(drawing, f"{name}-{number}", foot, blocks[index % 2])
            line = LineString([foot, axis.at(station, -side * half)])
            rise = _depth(*foot) - BLOCK_HEIGHT + MEAN_WATER
            drawing.add(
                "chains",
                line,
                name=f"c{name}-{number}",
                diam_mm=PONTOON_CHAINS[max(boats)],
                family="din764",
                length_m=round(float(np.hypot(line.length + SLACK, rise)), 2),
            )


def _row(
    drawing: Drawing,
    name: str,
    axis: Axis,
    start: float,
    end: float,
    loa: int,
    edge: float,
    side: int,
) -> None:
    """Berths stern to an edge, with odd numbers on the left and even ones on the right."""
    beam, draught, height, rope, chain = BOATS[loa]
    width = beam + SIDE_ROOM
    for index in range(int((end - start) / width)):
        first = start + index * width
        drawing.add(
            "berths",
            axis.strip(first, first + width, side * edge, side * (edge + loa + END_ROOM)),
            name=f"{name}{2 * index + (1 if side > 0 else 2) if edge else index + 1}",
            loa=loa,
            beam=beam,
            draught=draught,
            height=height,
            mooring="stern_to",
            rope="nylon",
            rope_mm=rope,
            chain_mm=chain,
        )


def _ground_chain(
    drawing: Drawing,
    name: str,
    axis: Axis,
    length: float,
    inner: float,
    outer: float,
    from_quay: bool = True,
) -> None:
    """A chain along its blocks. One at a free end takes the chain's whole pull, so is heavier."""
    stations = np.linspace(0, length, int(np.ceil(length / GROUND_SPAN)) + 1)
    free_ends = (length,) if from_quay else (0, length)
    for number, station in enumerate(stations[from_quay:], start=1):
        side = outer if station in free_ends else inner
        _block(drawing, f"{name}-{number}", axis.at(station), side)
    line = LineString([axis.at(station) for station in stations])
    cut = round(length / float(np.cos(np.radians(GROUND_SAG))), 1)
    drawing.add("chains", line, name=name, diam_mm=26, family="din764", length_m=cut)


def _block(drawing: Drawing, name: str, position: Array, side: float) -> None:
    drawing.add("anchors", Point(position), name=name, **_block_cells(side))


def _block_cells(side: float) -> dict[str, float | str]:
    mass = round(side**2 * BLOCK_HEIGHT * CONCRETE, 2)
    sizes = {"length_m": side, "width_m": side, "height_m": BLOCK_HEIGHT}
    return {"mass_t": mass, "material": "concrete", **sizes}


def _swing_moorings(drawing: Drawing) -> None:
    beam, draught, height, rope, _ = BOATS[10]
    boat = {"loa": 10, "beam": beam, "draught": draught, "height": height, "rope_mm": rope}
    places = ((150, -180), (205, -170), (175, -230), (150, -280))
    for number, (x, y) in enumerate(places, start=1):
        name, buoy = f"Buoy {number}", Point(x + 3, y)
        _block(drawing, f"Y-{number}", np.array([x, y]), SMALL)
        riser = LineString([(x, y), buoy])
        drawing.add("chains", riser, name=f"cY-{number}", diam_mm=20, family="din764", length_m=13)
        drawing.add("buoys", buoy, name=name, wind_m2=0.6, cd=1, volume_m3=0.5, mass_kg=45)
        berth = box(x + 3, y - 2, x + 16, y + 2)
        drawing.add("berths", berth, name=f"Y{number}", mooring="swing", **boat)


def _site(drawing: Drawing) -> None:
    x, y = np.meshgrid(np.arange(-15, 420, 15.0), np.arange(-360, 20, 15.0))
    drawing.sound(np.column_stack([x.ravel(), y.ravel()]), _depth)
    basin = Polygon([(0, 0), *BREAKWATER, (0, -290)])
    silt = Point(205, 5).buffer(42).intersection(basin)
    drawing.add("seabed", basin.difference(silt), name="Sand", soil="sand")
    drawing.add("seabed", silt, name="Silt at the outfall", soil="silt")
    for side in (HEAVY, HEAVIEST):
        product = {"name": f"{side:g} × {side:g} × {BLOCK_HEIGHT:g}", **_block_cells(side)}
        drawing.add("block_catalog", **product, source="Invented for this sample")
    for table in read_wind([WIND_TABLE], WindOptions()).layers:
        rows = table.attributes.to_dict("records")
        for row in rows:
            drawing.add(table.role, **row)
    drawing.features["wind_record"][0][1].update(
        source="ISPRA, Anzio station", first_day="2011-12", last_day="2014-07", years=2.5
    )


def _depth(x: Array, y: Array) -> Array:
    """From 3 m in the inner corner to 7 m at the breakwater, with low sand waves."""
    return np.round(3.0 + x / 190 - y / 170 + 0.12 * np.sin(x / 31) * np.cos(y / 43), 2)
