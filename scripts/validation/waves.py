"""Our peak in waves, beside MoorDyn's under the same motion, and beside a flume's.

MoorDyn's figures are kept in moordyn_peaks.csv, which `moordyn_runs` writes.
"""

from __future__ import annotations

import csv
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from shapely.geometry import LineString, Point, box

from ...engine.checks.check import Situation
from ...engine.checks.wave_loads import snatching_lines
from ...engine.plan.schema.results import WAVES
from ...engine.results.results import Results
from ...sample_data import pallanza
from ...sample_data.drawing import Drawing
from .reading import verified

RECORD = Path(__file__).with_name("moordyn_peaks.csv")
PERIOD, HEIGHTS = 3.0, (0.2, 0.5)  # s, and Hs in m
FLUME = 240.6  # kN on an exposed chain of Pallanza's breakwater, at Hs 1.3 m and 4 s
_EVERYWHERE = box(-200, -200, 200, 200)
# By name, the pull [kN] to which each line is cut, and what it is made of.
LINES: dict[str, tuple[float, dict[str, Any]]] = {
    "Slack chain": (2.0, {"diam_mm": 22}),
    "Taut chain": (10.0, {"diam_mm": 22}),
    "Tether": (5.0, {"line_type": "tether"}),
}


class Peak(NamedTuple):
    """Of the float and its windward line, in metres and kN."""

    results: Results
    mean_shift: float  # eastward
    motion: float
    mean: float
    tension: float
    snatches: bool


def moored_float(line: str, height: float) -> Drawing:
    """6 by 3 m and 1.5 m deep, between two lines that span 28 m in 6 m of water."""
    pull, made_of = LINES[line]
    drawing = Drawing(12.64, 41.44, "EPSG:32633")
    drawing.values = {"wind.source": "uniform", "wind.speed": 5, "wind.step": 90}
    drawing.values.update({"depth.constant": 6, "chain.pretension": pull, "scenarios": WAVES})
    drawing.add("pontoons", box(-3, -1.5, 3, 1.5), name="P", kind="floating", draught=1.5)
    for name, side in (("west", -1), ("east", 1)):
        drawing.add("anchors", Point(31 * side, 0), name=name, mass_t=10, ring_m=0)
        drawing.add("chains", LineString([(31 * side, 0), (3 * side, 0)]), name=name, **made_of)
    drawing.add("waves", _EVERYWHERE, hs_50=height, tp_s=PERIOD, wave_dir=270)
    if "line_type" in made_of:
        tether = {"part": "tether", "ea_kn": 150, "mbl_kn": 100, "mass_kg_m": 2}
        drawing.add("line_types", None, name="tether", seq=1, **tether)
    return drawing


@cache
def our_peak(line: str, height: float) -> Peak:
    results = verified(moored_float(line, height))
    drawn, at_peak = results.analysis.situation, _at_peak(results)
    (mean,) = np.flatnonzero(drawn.cases.directions == 270)
    shift = float(drawn.response.pose[mean, 0, 0])
    return Peak(
        results,
        mean_shift=shift,
        motion=float(at_peak.response.pose[:, 0, 0].max()) - shift,
        mean=float(drawn.response.legs.tension[mean, 0]) / 1e3,
        tension=float(at_peak.response.legs.tension[:, 0].max()) / 1e3,
        snatches=bool(snatching_lines(drawn)[0]),
    )


def _at_peak(results: Results) -> Situation:
    return next(one for one in results.analysis.situations if one.scenario == WAVES)


def recorded() -> dict[tuple[str, float], tuple[float, float]]:
    """By line and Hs: MoorDyn's peak [kN] with the float moved sideways, and round an orbit."""
    with RECORD.open(encoding="utf-8") as stream:
        return {
            (row["line"], float(row["hs_m"])): (float(row["sideways_kn"]), float(row["orbit_kn"]))
            for row in csv.DictReader(stream)
        }


def moordyn_table() -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    header = ("Line", "Hs, m", "Motion, m", "Mean, kN", "Our peak, kN")
    rows = []
    for (line, height), theirs in recorded().items():
        ours = our_peak(line, height)
        numbers = (f"{value:.2f}" for value in (ours.motion, ours.mean, ours.tension))
        beside = (f"{peak:.2f} ({_beside(ours.tension, peak)})" for peak in theirs)
        rows.append((line, f"{height:g}", *numbers, *beside, "yes" if ours.snatches else "no"))
    return (*header, "MoorDyn sideways, kN", "MoorDyn in orbit, kN", "Named as snatching"), rows


def flume_table() -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    """The sample's breakwater in the flume's waves, square on, with its wave_kn cleared."""
    drawing = pallanza.draw()
    for _, values in drawing.features["chains"]:
        values.pop("wave_kn", None)
    exposed = box(-200, pallanza.BREAKWATER_Y - 1, 200, 200)
    drawing.add("waves", exposed, hs_50=1.3, tp_s=4, wave_dir=drawing.turn)
    changes = {"scenarios": WAVES, "sharing": "equilibrium", "boat.model": "split"}
    results = verified(drawing, {**changes, "wind.step": 45})
    drawn = results.analysis.situation
    own = drawn.marina.pontoons.breakwater[drawn.marina.legs.pontoon]
    mean, peak = (s.response.legs.tension[:, own].max() / 1e3 for s in (drawn, _at_peak(results)))
    snatching = f"{snatching_lines(drawn)[own].sum()} of {own.sum()}"
    row = (f"{mean:.0f}", f"{peak:.0f}", f"{FLUME:g} ({_beside(peak, FLUME)})", snatching)
    return ("Mean, kN", "Our peak, kN", "Flume, kN", "Named as snatching"), [row]


def _beside(ours: float, theirs: float) -> str:
    percent = round(100 * (ours / theirs - 1))
    if percent < 0:
        return f"**we are {-percent} % low**"
    return f"we are {percent} % high" if percent else "the same"
