"""Published figures reached by `verify`, from plans drawn on the map."""

from __future__ import annotations

from collections.abc import Mapping

from ...engine.arrays import GRAVITY
from ...sample_data import acquamorta, anzio, brindisi, buoy_field, pallanza
from . import anzio_plans, pallanza_plans
from .brindisi import RING_SLOPE, ROUNDED, TWICE
from .figure import Figure, Table
from .marker_buoy import WITH_CURRENT
from .reading import check_row, feature, term, verified


def tables() -> list[Table]:
    return [
        *anzio_plans.tables(),
        Table("Anzio: the sample", "On the `anzio` basis.", _anzio()),
        Table("Acquamorta", "The sample.", _acquamorta()),
        *pallanza_plans.tables(),
        Table("Pallanza: the sample", "Pontoon B is read with the wind square on.", _pallanza()),
        Table("Brindisi", "The sample. The bollard is read at 67.5° off the bow.", _brindisi()),
        Table("Marker buoy", "The buoy field sample.", _marker_buoy()),
    ]


def _anzio() -> list[Figure]:
    marina = verified(anzio.draw(), {"basis": "anzio"})
    largest = marina.plan.layer("berths").attributes["loa"] == 18
    force = marina.features["berths"]["r_wind_kn"][largest].max()
    return [Figure("18 m boat", "force, kN", "5.9", force)]


def _acquamorta() -> list[Figure]:
    results, figures = verified(acquamorta.draw()), []
    for name, load in (("A-4", "1429.12"), ("B-4", "1645")):
        sliding = check_row(results, "sliding", name)
        figures += [
            Figure(f"block {name}", "load, daN", load, sliding["demand"] * 100),
            Figure(f"block {name}", "resistance, kgf", "2037", sliding["capacity"] * 1e3 / GRAVITY),
        ]
    waves = check_row(results, "waves_50", "A1")["demand"]
    return [*figures, Figure("berth A1", "Hs at 50 years, m", "0.36", waves)]


def _pallanza() -> list[Figure]:
    drawing = pallanza.draw()
    results = verified(drawing)
    across = term(results, "tension", "cB-1", "H", drawing.turn)
    passive = term(results, "sliding", "S-1", "P")
    return [
        Figure("pontoon B", "x per line, kN", "12.25", across),
        Figure(
            "south breakwater",
            "x per line, kN",
            "9.84",
            feature(results, "anchors", "S-1")["r_h_kn"],
        ),
        Figure(
            "south breakwater",
            "sf with waves",
            "1.53",
            check_row(results, "wave_tension", "cS-1")["sf"],
        ),
        Figure("south breakwater", "W′, kN", "64.37", term(results, "sliding", "S-1", "W′")),
        Figure("south breakwater", "passive, kN", "31.25", passive, "31.76", "Arithmetic."),
    ]


def _brindisi() -> list[Figure]:
    drawing = brindisi.draw()
    results, wind = verified(drawing), drawing.turn + 90 - 67.5
    force, pull, uplift = (term(results, "pull", "B1", symbol, wind) / GRAVITY for symbol in "RPV")
    ring = feature(results, "fittings", "R1")
    large, small = (feature(results, "fittings", name)["r_e_kj"] for name in ("FT5", "FS4"))
    return [
        Figure("bollard B1", "R, t", "3.0", force),
        Figure("bollard B1", "β, °", "24", check_row(results, "line_slope", "B1")["demand"]),
        Figure("bollard B1", "pull, t", "3.26", pull, "3.30", ROUNDED),
        Figure("bollard B1", "uplift, t", "1.27", uplift, "1.35", ROUNDED),
        Figure("ring R1", "β, °", "30", check_row(results, "line_slope", "R1")["demand"]),
        Figure("ring R1", "pull, t", "0.17", ring["r_pull_kn"] / GRAVITY),
        Figure("ring R1", "uplift, t", "0.07", ring["r_v_kn"] / GRAVITY, "0.087", RING_SLOPE),
        Figure("fender FT5", "abnormal, kJ", "38.11", large, "21.78", TWICE),
        Figure("fender FS4", "abnormal, kJ", "0.53", small),
    ]


def _marker_buoy() -> list[Figure]:
    drawing = buoy_field.draw()

    def pull(changes: Mapping[str, object]) -> float:
        results = verified(drawing, changes)
        sinkers = [feature(results, "anchors", f"M1-{number}") for number in (1, 2, 3)]
        return sum(sinker["r_h_kn"] for sinker in sinkers) * 1e3 / GRAVITY

    return [
        Figure("the sinkers of M1", "wind alone, kgf", "126", pull({"current.speed": 0})),
        Figure("the sinkers of M1", "total, kgf", "127.8", pull({}), "135", WITH_CURRENT),
    ]
