"""Lines of several parts, against MoorPy, the plain catenary and statics."""

import moorpy
import numpy as np
import pytest
from shapely.geometry import Point, box

from moorcheck.engine.mechanics.catenary import hang_chain
from moorcheck.engine.mechanics.catenary.composite import Composite, Link
from moorcheck.tests.mechanics.moorpy_reference import quietly
from moorcheck.tests.plans import (
    PRESSURE,
    berth,
    blank,
    block,
    by_default,
    by_name,
    chain,
    check,
    edit,
    pontoon,
    quay,
    run,
    swing_mooring,
    with_status,
)

DEPTH = 8.0


def define(drawing, name, *parts):
    for seq, part in enumerate(parts, start=1):
        drawing.add("line_types", name=name, seq=seq, **part)
    return drawing


def of_chain(diameter, length=None):
    return {"part": "chain", "diam_mm": diameter, "length_m": length}


def sinker(mass):
    return {"part": "sinker", "mass_kg": mass}


def buoy_on(parts, pull, length=24):
    """A buoy that the wind pushes with `pull` [kN], on one line."""
    drawing = define(blank(depth=DEPTH), "own", *parts)
    drawing.values["wind.step"] = 90
    block(drawing, "A", 0, 0)
    chain(drawing, "C", (0, 0), (15, 0), line_type="own", length_m=length, diam_mm=None)
    drawing.add(
        "buoys", Point(15, 0), name="U", wind_m2=pull / PRESSURE, cd=1, volume_m3=5, mass_kg=100
    )
    return drawing


def in_moorpy(line_type, length, span):
    """The pulls [N] at the top and on the anchor, and the height of each joint above the bed."""
    with quietly():
        system = moorpy.System(depth=DEPTH, rho=1025, g=9.81)
        system.addPoint(1, np.array([0, 0, -DEPTH]))
        travelled = 0.0
        for part, own in zip(line_type.parts, line_type.lengths(length)):
            if part.is_point:
                system.pointList[-1].m, system.pointList[-1].v = part.mass, part.volume
                system.pointList[-1].zTol = 0.002  # by default, the bed bears on it from 2 m away
                continue
            travelled += own
            share = min(travelled / length, 1.0)
            place = np.array([span * share, 0, DEPTH * (share**2 - 1)])
            system.addPoint(int(part is line_type.parts[-1]), place, DOFs=[0, 2])
            weight, count = part.weight(1025), len(system.pointList)
            kind = {"name": "part", "m": weight / 9.81, "w": weight, "d_vol": 0, "EA": part.ea}
            system.addLine(own, kind, pointA=count - 1, pointB=count)
        system.initialize()
        system.solveEquilibrium(tol=1e-6, maxIter=2000)
    heights = [point.r[2] + DEPTH for point in system.pointList[1:-1]]
    return -system.lineList[-1].fB[[0, 2]], system.lineList[0].fA[[0, 2]], heights


WEIGHTED = (of_chain(20, 10), sinker(300), of_chain(16))
FLOATED = (of_chain(20, 12), {"part": "float", "volume_m3": 0.05, "mass_kg": 5}, of_chain(16))


@pytest.mark.parametrize(
    ("parts", "pull", "joint_lifts"),
    [
        ((of_chain(26, 12), of_chain(16)), 0.15, False),
        ((of_chain(26, 12), of_chain(16)), 4, True),
        ((of_chain(26, 12), {"part": "rope", "diam_mm": 20}), 6, True),
        (WEIGHTED, 1.5, False),
        (WEIGHTED, 10, True),
        (FLOATED, 0.5, True),
        (FLOATED, 3, True),
    ],
)
def test_it_agrees_with_moorpy(parts, pull, joint_lifts):
    situation = run(buoy_on(parts, pull)).analysis.situation
    response = situation.response
    span = np.linalg.norm(response.settled.together.hanging_reach[0, 0])
    top, anchor, (height,) = in_moorpy(situation.marina.chains.line_type[0], 24, span)
    assert (height > 0.02) == joint_lifts
    assert [response.legs.horizontal[0, 0], response.legs.top_vertical[0, 0]] == pytest.approx(
        top, rel=0.005
    )
    assert response.block_pull[0, 0, 2] == pytest.approx(anchor[1], abs=0.005 * top[0])


@pytest.mark.parametrize(("ring", "slope"), [(0, 0), (0.8, 0), (0.5, 0.05), (0, -0.05)])
def test_a_chain_in_three_parts_hangs_as_one(ring, slope):
    pull = np.geomspace(5, 5e4, 30)
    same = np.ones_like(pull)
    plain = hang_chain(pull, 6 * same, 20 * same, 70 * same, 3e7 * same, slope * same, ring * same)
    links = [Link(70.0, lambda tension: tension / 3e7)] * 3
    figures = (6 * same, slope * same, ring * same, 6 * same, 16 * same, same)
    line = Composite(links, np.outer([3, 12, 5], same), pull, *figures)
    found = line.hung(line.solve())
    assert found.span == pytest.approx(plain.span, abs=2e-3)
    assert found.top_vertical == pytest.approx(plain.top_vertical, rel=1e-3)


def test_a_float_stops_at_the_surface():
    parts = (of_chain(16, 12), {"part": "float", "volume_m3": 2}, of_chain(16))
    lines = run(buoy_on(parts, 0.5)).analysis.situation.response.lengths.hanging
    _, _, z, _ = lines.profile(0, 0.0, 500.0, 30.0)
    assert z.max() == pytest.approx(DEPTH, abs=0.01)


TETHER = {"part": "tether", "length_m": 4, "curve": "30 3; 80 30", "mbl_kn": 200}
STIFF = {"part": "rope", "mbl_kn": 500, "ea_kn": 1e6}


@pytest.mark.parametrize(("pull", "status"), [(10, "pass"), (30, "fail")])
def test_a_tether_follows_its_curve_and_must_stay_on_it(pull, status):
    results = run(buoy_on((TETHER, STIFF), pull, length=7.9))
    span = np.linalg.norm(results.analysis.situation.response.settled.together.hanging_reach[0, 0])
    chord, tension = np.hypot(span, DEPTH), by_name(results, "chains").loc["C", "r_t_kn"]
    assert tension == pytest.approx(pull * chord / span, rel=1e-3)
    assert (chord - 7.9) / 4 == pytest.approx(0.3 + 0.5 * (tension - 3) / 27, rel=2e-3)
    assert check(results, "C", "tether_stretch")["status"] == status


@pytest.mark.parametrize(("length", "status"), [(None, "pass"), (7.9, "fail")])
def test_a_tether_must_be_taut_at_low_water(length, status):
    results = run(buoy_on((TETHER, STIFF), 5, length), {"water.low": -0.5})
    assert check(results, "C", "tether_slack")["status"] == status


def test_the_worst_part_is_named():
    found = by_name(run(buoy_on((of_chain(26, 12), {"part": "rope", "diam_mm": 12}), 8)), "chains")
    assert found.loc["C", ["r_status", "r_check", "r_part"]].tolist() == [
        "fail",
        "part_rope",
        "2: Rope 12 mm",
    ]
    assert found.loc["C", "r_sf"] == pytest.approx(20 / found.loc["C", "r_t_kn"], rel=0.02)


@pytest.mark.parametrize("name", ["swing_mooring", "Weighted_Chain", "tether"])
def test_the_ready_types_hold_a_pontoon_in_every_scenario(name):
    drawing = by_default(pontoon(blank()))
    for x in (-2, 2):  # each shelters the other
        berth(drawing, f"B{x}", x, 1, mooring="finger")
    for number in range(1, 5):
        edit(drawing, "chains", f"cP{number}", line_type=name)
    assert run(drawing, {"water.low": -0.2, "wind.step": 45, "wind.speed": 14}).all_pass


@pytest.mark.parametrize(
    ("parts", "values", "cause"),
    [
        (WEIGHTED, {"line_type": "other"}, "choose one of: own, sinker_16"),
        (WEIGHTED, {"length_m": 9}, "its parts are longer: 10 m"),
        ((of_chain(20), of_chain(16)), {}, "Only one part"),
        (({**TETHER, "curve": "80 5; 30 9"}, STIFF), {}, "Part 1: write curve"),
        ((of_chain(20, 5), {"part": "sinker"}, of_chain(16)), {}, "Part 2: fill in mass_kg"),
    ],
)
def test_a_missing_figure_leaves_it_unchecked_with_its_load(parts, values, cause):
    drawing = swing_mooring(edit(buoy_on(parts, 2), "chains", "C", **values), "S", 90, 0)
    results = run(drawing)
    found = by_name(results, "chains").loc["C"]
    assert with_status(results, "unchecked") == {"A", "C", "U"}
    assert cause in found["r_note"] and found["r_t_kn"] > 2


def test_struts_push_too():
    drawing = define(quay(blank()), "bar", {"part": "strut", "mbl_kn": 100, "ea_kn": 2e5})
    drawing.add("pontoons", box(-10, 5, 10, 7), name="P", freeboard=1.0)
    for name, foot, top in (("W", -8, -8), ("E", 8, 8), ("D", -6, 8)):
        chain(drawing, name, (foot, 0), (top, 5), line_type="bar")
    results = run(drawing)
    situation = results.analysis.situation
    onshore = int(np.flatnonzero(situation.cases.directions == 0)[0])
    assert results.all_pass
    assert situation.response.ties.horizontal[onshore] / 1e3 == pytest.approx(
        [-PRESSURE * 10, -PRESSURE * 10, 0], abs=0.01
    )
