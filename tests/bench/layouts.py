"""Lay out, on a finger marina and on a register of swing moorings."""

import os
from pathlib import Path

import numpy as np
from shapely.geometry import LineString, Point

from moorcheck.engine.design.layout import lay_out
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.sample_data.drawing import Drawing
from moorcheck.tests.bench.measure import moorcheck, timed

WIND = {"wind.source": "uniform", "wind.speed": 25}
TACOMA = {
    "Tyee": "-122.4257,47.2941,-122.4157,47.2974",
    "The finger marina": "-122.4048,47.2796,-122.3993,47.2824",
}


def docks(count):
    drawing = Drawing(12.63, 41.44, "EPSG:32633")
    drawing.values = {"depth.constant": 4}
    for dock in range(count):
        x, y = 45 * (dock % 4), 120 * (dock // 4)
        drawing.add("pontoons", LineString([(x, y), (x, y + 80)]))
        for along in range(8, 81, 9):
            drawing.add("pontoons", LineString([(x - 11, y + along), (x + 11, y + along)]))
    return drawing


def placing(folder):
    """With no wind, nothing is sized or verified."""
    few, many = docks(4), docks(32)
    once, _ = timed(lambda: lay_out(few.plan(), few.settings()))
    eightfold, _ = timed(lambda: lay_out(many.plan(), many.settings()))
    measured = f"{eightfold / once:.1f} times ({eightfold:.1f} s)"
    yield "Placing 8 times as many docks", "10 times the time", measured, eightfold <= 10 * once


def charts(folder):
    """Only where MOORCHECK_REAL_FILES has NOAA's chart of Tacoma."""
    chart = Path(os.environ.get("MOORCHECK_REAL_FILES", "none")) / "marinas" / "US5WA22M"
    values = {**WIND, "water.high": 3.6, "water.low": -1}
    options = [f"--set={key}={value}" for key, value in values.items()]
    for name, extent in TACOMA.items() if chart.exists() else ():
        run = moorcheck("layout", chart, "--extent", extent, *options, "-o", folder / "laid.gpkg")
        yield f"{name} at Tacoma, laid out and sized", "90 s", str(run), run.seconds <= 90


def register(folder):
    drawing, random = Drawing(151.2, -33.8, "EPSG:4326"), np.random.default_rng(1)
    drawing.values = WIND
    for number in range(3500):
        harbour, place = divmod(number, 100)
        position = Point(60 * (place % 10), 60 * (place // 10) + 20_000 * harbour)
        boat = {"loa": random.integers(6, 16), "depth_m": random.integers(3, 9)}
        drawing.add("anchors", position, mass_t=random.choice([1, 2, 3]), **boat)
    write_geopackage(folder / "register.gpkg", drawing.plan(), drawing.settings())
    run = moorcheck("layout", folder / "register.gpkg", "-o", folder / "laid.gpkg")
    assert "adds 3500 berths" in run.output, run.output
    yield "3,500 swing moorings, laid out and verified", "60 s", str(run), run.seconds <= 60
