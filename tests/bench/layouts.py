"""Lay out, on a finger marina and on a register of swing moorings."""

import os
from itertools import product
from pathlib import Path

import numpy as np
from shapely.geometry import LineString, Point

from moorcheck.api import read_plan
from moorcheck.engine.design.layout import lay_out
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.plan.schema import CHECKED_ROLES
from moorcheck.sample_data.drawing import Drawing
from moorcheck.tests.bench.measure import moorcheck, timed

WIND = {"wind.source": "uniform", "wind.speed": 25}
TACOMA = {
    "Tyee": "-122.4257,47.2941,-122.4157,47.2974",
    "The finger marina": "-122.4048,47.2796,-122.3993,47.2824",
}
ANCHORINGS = {
    "blocks": {},
    "piles": {"layout.anchoring": "piles", "pile.phi_deg": 32, "pile.gamma_kn": 9},  # assumed sand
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
    laid = folder / "laid.gpkg"
    for (name, extent), held_by in product(TACOMA.items() if chart.exists() else (), ANCHORINGS):
        options = [f"--set={k}={value}" for k, value in {**values, **ANCHORINGS[held_by]}.items()]
        run = moorcheck("layout", chart, "--extent", extent, *options, "-o", laid)
        title = f"{name} at Tacoma, on {held_by}"
        yield f"{title}, laid out and sized", "90 s", str(run), run.seconds <= 90
        checked = share_checked(laid)
        yield f"{title}, features checked", "95 %", f"{checked:.1%}", checked >= 0.95


def share_checked(path):
    layers = read_plan(path).layers
    tables = [layers[role].attributes for role in CHECKED_ROLES if len(layers.get(role, ()))]
    return np.mean(np.concatenate([table["r_status"] != "unchecked" for table in tables]))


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
