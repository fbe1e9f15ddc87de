"""The drawings that the tests of Lay out, Size and Reserve start from."""

from shapely.geometry import LineString, Point, box

from moorcheck.sample_data.drawing import Drawing
from moorcheck.tests.plans import BY_HAND


def empty_basin():
    """Empty water, 4 m deep, under a uniform wind."""
    drawing = Drawing(12.63, 41.44, "EPSG:32633")
    drawing.values = {
        "wind.source": "uniform",
        "wind.speed": 24,
        "wind.step": 30,
        "depth.constant": 4,
        "water.high": 0.4,
        **BY_HAND,
    }
    return drawing


def with_pontoon(basin):
    """A pontoon P with four boats, on chains c1 to c8 and blocks a1 to a8 of 20 t."""
    basin.add("pontoons", box(0, 0, 40, 2.5), name="P")
    for number, x in enumerate((8, 12, 16, 20), 1):
        berth = box(x, 2.5, x + 4, 14)
        basin.add("berths", berth, name=f"b{number}", loa=10, mooring="finger", rope_mm=30)
    slants = {1: -10, 5: 10, 35: -10, 39: 10}
    ends = [((x, y), (x + slants[x], out)) for x in slants for y, out in ((0, 11), (2.5, -8.5))]
    for number, (top, foot) in enumerate(ends, 1):
        basin.add("anchors", Point(foot), name=f"a{number}", mass_t=20)
        basin.add("chains", LineString([foot, top]), name=f"c{number}", diam_mm=30)
    return basin
