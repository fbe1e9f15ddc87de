"""Published figures reached by `verify`, from plans drawn on the map."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from shapely.geometry import LineString, Point, box

from ...engine.arrays import GRAVITY
from ...engine.results.results import Results
from ...engine.verify import verify
from ...sample_data import acquamorta, anzio, brindisi, buoy_field, pallanza
from ...sample_data.drawing import Drawing
from ...sample_data.setting_out import berth_row
from .brindisi import RING_SLOPE, ROUNDED, TWICE
from .figure import Figure, Table
from .marker_buoy import WITH_CURRENT


def tables() -> list[Table]:
    return [
        Table(
            "Anzio",
            "The Pamphili row, drawn with its 3 t blocks as 30 kN; and the sample, on the "
            "`anzio` basis.",
            _anzio(),
        ),
        Table("Acquamorta", "The sample.", _acquamorta()),
        Table("Pallanza", "The sample. Pontoon B is read with the wind square on.", _pallanza()),
        Table("Brindisi", "The sample. The bollard is read at 67.5° off the bow.", _brindisi()),
        Table("Marker buoy", "The buoy field sample.", _marker_buoy()),
    ]


def _verified(drawing: Drawing, changes: Mapping[str, object] | None = None) -> Results:
    return verify(drawing.plan(), drawing.settings(changes))


def _feature(results: Results, role: str, name: str) -> pd.Series:
    return results.features[role].iloc[list(results.plan.layer(role).names).index(name)]


def _row(results: Results, check: str, name: str) -> pd.Series:
    rows = results.checks
    return rows[(rows["check"] == check) & (rows["name"] == name)].iloc[0]


def _term(results: Results, check: str, name: str, symbol: str, wind: float | None = None) -> float:
    """A term of a feature's check, in its worst case, or at the datum in a wind from [degrees]."""
    row, source = _row(results, check, name), results.analysis.check(check)
    values = next(term.values for term in source.terms() if term.symbol == symbol)
    if wind is None:
        return source.at_worst(values)[row["entry"]]
    cases = results.analysis.situation.cases
    (case,) = np.flatnonzero(np.isclose(cases.directions, wind % 360) & (cases.levels == 0))
    return np.broadcast_to(values, source.factor.shape)[case, row["entry"]]


def _pamphili_row() -> Drawing:
    """Twelve boats stern to a quay, four to each span of a ground chain 15 m off their bows."""
    drawing = Drawing(12.6362, 41.4478, "EPSG:32633")
    drawing.values = {"basis": "anzio", "wind.source": "uniform", "wind.speed": 14}
    drawing.values.update({"depth.constant": 3.4, "water.high": 0.6, "water.low": -0.4})
    drawing.add("pontoons", box(-5, -4, 50, 0), name="Quay", kind="fixed")
    berth_row(drawing, "P", 0, 3.75, 12, (0, 11), loa=10, beam=3.3, height=2.0, shield=1)
    blocks = [(15 * index, 26) for index in range(4)]
    for number, place in enumerate(blocks, start=1):
        drawing.add("anchors", Point(place), name=f"G-{number}", mass_t=30 / GRAVITY)
    drawing.add("chains", LineString(blocks), name="G", diam_mm=26)
    return drawing


def _anzio() -> list[Figure]:
    row, marina = _verified(_pamphili_row()), _verified(anzio.draw(), {"basis": "anzio"})
    block, line = _feature(row, "anchors", "G-2"), row.outputs["moorings"].attributes.iloc[0]
    largest = marina.plan.layer("berths").attributes["loa"] == 18
    force = marina.features["berths"]["r_wind_kn"][largest].max()
    return [
        Figure("Pamphili boat", "force, kN", "1.0", _feature(row, "berths", "P1")["r_wind_kn"]),
        Figure("Pamphili boat", "line, m", "15.5", line["length_m"]),
        Figure("Pamphili block", "H, t", "0.41", block["r_h_kn"] / 10),
        Figure("Pamphili block", "sf", "4.28", block["r_sf"]),
        Figure("Pamphili ground chain", "sf", "25.33", _feature(row, "chains", "G")["r_sf"]),
        Figure("18 m boat of the sample", "force, kN", "5.9", force),
    ]


def _acquamorta() -> list[Figure]:
    results, figures = _verified(acquamorta.draw()), []
    for name, load in (("A-4", "1429.12"), ("B-4", "1645")):
        sliding = _row(results, "sliding", name)
        figures += [
            Figure(f"block {name}", "load, daN", load, sliding["demand"] * 100),
            Figure(f"block {name}", "resistance, kgf", "2037", sliding["capacity"] * 1e3 / GRAVITY),
        ]
    waves = _row(results, "waves_50", "A1")["demand"]
    return [*figures, Figure("berth A1", "Hs at 50 years, m", "0.36", waves)]


def _pallanza() -> list[Figure]:
    drawing = pallanza.draw()
    results = _verified(drawing)
    across = _term(results, "tension", "cB-1", "H", drawing.turn)
    passive = _term(results, "sliding", "S-1", "P")
    return [
        Figure("pontoon B", "x per line, kN", "12.25", across),
        Figure(
            "south breakwater",
            "x per line, kN",
            "9.84",
            _feature(results, "anchors", "S-1")["r_h_kn"],
        ),
        Figure(
            "south breakwater", "sf with waves", "1.53", _row(results, "wave_tension", "cS-1")["sf"]
        ),
        Figure("south breakwater", "W′, kN", "64.37", _term(results, "sliding", "S-1", "W′")),
        Figure("south breakwater", "passive, kN", "31.25", passive, "31.76", "Arithmetic."),
    ]


def _brindisi() -> list[Figure]:
    drawing = brindisi.draw()
    results, wind = _verified(drawing), drawing.turn + 90 - 67.5
    force, pull, uplift = (_term(results, "pull", "B1", symbol, wind) / GRAVITY for symbol in "RPV")
    ring = _feature(results, "fittings", "R1")
    large, small = (_feature(results, "fittings", name)["r_e_kj"] for name in ("FT5", "FS4"))
    return [
        Figure("bollard B1", "R, t", "3.0", force),
        Figure("bollard B1", "β, °", "24", _row(results, "line_slope", "B1")["demand"]),
        Figure("bollard B1", "pull, t", "3.26", pull, "3.30", ROUNDED),
        Figure("bollard B1", "uplift, t", "1.27", uplift, "1.35", ROUNDED),
        Figure("ring R1", "β, °", "30", _row(results, "line_slope", "R1")["demand"]),
        Figure("ring R1", "pull, t", "0.17", ring["r_pull_kn"] / GRAVITY),
        Figure("ring R1", "uplift, t", "0.07", ring["r_v_kn"] / GRAVITY, "0.087", RING_SLOPE),
        Figure("fender FT5", "abnormal, kJ", "38.11", large, "21.78", TWICE),
        Figure("fender FS4", "abnormal, kJ", "0.53", small),
    ]


def _marker_buoy() -> list[Figure]:
    drawing = buoy_field.draw()

    def pull(changes: Mapping[str, object]) -> float:
        results = _verified(drawing, changes)
        sinkers = [_feature(results, "anchors", f"M1-{number}") for number in (1, 2, 3)]
        return sum(sinker["r_h_kn"] for sinker in sinkers) * 1e3 / GRAVITY

    return [
        Figure("the sinkers of M1", "wind alone, kgf", "126", pull({"current.speed": 0})),
        Figure("the sinkers of M1", "total, kgf", "127.8", pull({}), "135", WITH_CURRENT),
    ]
