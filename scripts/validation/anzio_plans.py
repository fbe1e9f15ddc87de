"""The sheets of the Anzio design, each drawn as a row of boats and passed through `verify`."""

from __future__ import annotations

import math

from shapely.geometry import LineString, Point, box

from ...engine.arrays import GRAVITY
from ...sample_data.drawing import Drawing
from ...sample_data.setting_out import berth_row
from .figure import Figure, Row, Table, published
from .reading import check_row, feature, verified

_LOA = 10.0  # m; Nichol's force does not depend on it
_TONNE = 10.0  # kN, in this design


def tables() -> list[Table]:
    drawn = "Each is drawn as a row of its boats, stern to a quay, on a ground chain."
    return [
        Table("Anzio: force on a boat", drawn, _forces()),
        Table(
            "Anzio: blocks",
            f"{drawn} Rows with a part of a boat for each block cannot be drawn.",
            _blocks(),
        ),
        Table(
            "Anzio: chains",
            f"{drawn} `verify` checks a boat's own chain unshielded, so only those of boats in "
            "the open can be compared.",
            _chains(),
        ),
    ]


def _boat(case: str) -> Row:
    return next(row for row in published("anzio_boat_wind") if row["case"] == case)


def _row(
    boat: Row,
    per_span: int = 1,
    *,
    span: float = 15.0,
    rise: float = 4.0,
    block_t: float = 3.0,
    chain_mm: float = 26.0,
) -> Drawing:
    """Three spans. A bow line's span and rise are in metres."""
    drawing = Drawing(12.6362, 41.4478, "EPSG:32633")
    drawing.values = {"basis": "anzio", "wind.source": "uniform", "wind.step": 90}
    drawing.values.update({"wind.speed": boat["speed_ms"], "depth.constant": rise})
    sizes = {"beam": boat.number("beam_m"), "height": boat.number("height_m"), "loa": _LOA}
    pitch = sizes["beam"] + 0.5
    drawing.add("pontoons", box(-5, -4, 3 * per_span * pitch + 5, 0), name="Quay", kind="fixed")
    lines = {"mooring": "stern_to", "shield": boat.number("shield"), "chain_mm": chain_mm}
    berth_row(drawing, "P", 0, pitch, 3 * per_span, (0, _LOA), **sizes, **lines)
    blocks = [(per_span * pitch * index, _LOA + span) for index in range(4)]
    for number, place in enumerate(blocks, start=1):
        drawing.add("anchors", Point(place), name=f"G-{number}", mass_t=block_t * _TONNE / GRAVITY)
    drawing.add("chains", LineString(blocks), name="G", diam_mm=chain_mm)
    return drawing


def _forces() -> list[Figure]:
    return [
        Figure(boat["case"], "force, kN", boat["printed_force_kn"], force)
        for boat in published("anzio_boat_wind")
        for force in [feature(verified(_row(boat)), "berths", "P1")["r_wind_kn"]]
    ]


def _blocks() -> list[Figure]:
    figures = []
    for row in published("anzio_blocks"):
        if row["share"] != "1" or not row["boats"].isdigit():
            continue
        sizes = {name: row.number(f"{name}_m") for name in ("span", "rise")}
        boats, mass = int(row["boats"]), row.number("block_t")
        results = verified(_row(_boat(row["boat_case"]), boats, block_t=mass, **sizes))
        block, line = feature(results, "anchors", "G-2"), results.outputs["moorings"].attributes
        figures += [
            Figure(row["case"], "line, m", row["printed_length_m"], line["length_m"].iat[0]),
            Figure(row["case"], "H, t", row["printed_h_t"], block["r_h_kn"] / _TONNE),
            Figure(row["case"], "sf", row["printed_sf"], block["r_sf"]),
        ]
    return figures


def _chains() -> list[Figure]:
    figures = []
    for row in published("anzio_chains"):
        boat, size = _boat(row["boat_case"]), row.number("diam_mm")
        if row["kind"] == "ground":
            results = verified(_row(boat, int(row["boats"]), chain_mm=size))
            factor = check_row(results, "tension", "G")["sf"]
        elif row["boats"] == "1" and boat.number("shield") == 1:
            rise = 10 * math.tan(math.radians(row.number("angle_deg")))
            results = verified(_row(boat, span=10, rise=rise, chain_mm=size))
            factor = check_row(results, "boat_chain", "P1")["sf"]
        else:
            continue
        figures.append(Figure(row["case"], "sf", row["printed_sf"], factor))
    return figures
