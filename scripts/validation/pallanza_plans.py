"""The six structures of the Pallanza design, each drawn as a plan and passed through `verify`."""

from __future__ import annotations

from shapely.geometry import LineString, Point, box

from ...sample_data.drawing import Drawing
from .figure import Figure, Row, Table, published
from .reading import term, verified

_LEAD = 15.0  # m east and north, from a chain's top to its block


def tables() -> list[Table]:
    method = (
        "Each is drawn with its boats, on chains that lead along the diagonals. x is across the "
        "structure, with the current; y is along it, without."
    )
    return [Table("Pallanza: load on each line", method, _lines())]


def _lines() -> list[Figure]:
    figures = []
    for row in published("pallanza_structures"):
        drawing = _structure(row)
        for axis, current, wind in (("x", 0.5, 180), ("y", 0.0, 270)):
            results = verified(drawing, {"current.speed": current})
            load = term(results, "tension", "c0SW", "H", wind)
            figures.append(
                Figure(row["structure"], f"{axis}, kN", row[f"printed_{axis}_per_line_kn"], load)
            )
    return figures


def _structure(row: Row) -> Drawing:
    """It runs from west to east, with its boats to the north."""
    drawing = Drawing(8.5455, 45.9210, "EPSG:32632")
    drawing.values = {"basis": "pallanza", "wind.source": "uniform", "wind.speed": 25}
    drawing.values.update({"wind.step": 90, "water.density": 1000, "current.cc_long": 0.8})
    drawing.values["depth.constant"] = 8
    length, width = row.number("length_m"), row.number("width_m")
    sizes = {"freeboard": row.number("freeboard_m"), "draught": row.number("draught_m")}
    drawing.add("pontoons", box(0, -width, length, 0), name="P", kind="floating", **sizes)
    for element in published("pallanza_elements"):
        if element["structure"] == row["structure"] and element["element"] != "float":
            _boats(drawing, element, length)
    count = int(row["lines"])
    for index in range(count):
        top = (length * (index + 0.5) / count, -width / 2)
        pair = {"SW": (-1, -1), "NE": (1, 1)} if index % 2 == 0 else {"SE": (1, -1), "NW": (-1, 1)}
        for lead, (east, north) in pair.items():
            foot = (top[0] + _LEAD * east, top[1] + _LEAD * north)
            drawing.add("anchors", Point(foot), name=f"{index}{lead}", mass_t=10)
            drawing.add("chains", LineString([foot, top]), name=f"c{index}{lead}", diam_mm=26)
    return drawing


def _boats(drawing: Drawing, element: Row, deck_length: float) -> None:
    """Their sizes follow from the printed areas. They may overlap, as only their loads count."""
    loa, count = float(element["element"].split()[0]), int(element["count"])
    (end, cd_long), (side, cd_side) = sorted(
        (element.number(f"area_{axis}_m2"), element.number(f"cd_{axis}")) for axis in "xy"
    )
    is_alongside = element.number("area_x_m2") == side
    beam = end / side * loa
    across, out = (loa, beam) if is_alongside else (beam, loa)
    boat = {"loa": loa, "beam": beam, "height": side / loa, "shield": 1}
    boat.update(draught=element.number("wet_area_m2") / across, cd_long=cd_long, cd_side=cd_side)
    for index in range(count):
        middle = deck_length * (index + 0.5) / count
        outline = box(middle - across / 2, 0, middle + across / 2, out)
        drawing.add("berths", outline, mooring="alongside" if is_alongside else "finger", **boat)
