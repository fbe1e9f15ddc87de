"""The MoorDyn export, loaded in MoorPy and run in MoorDyn."""

import re

import moorpy
import numpy as np
import pytest
from pytest import approx
from shapely.geometry import Point, box

from moorcheck.cli import main
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.exports.write_moordyn import write_moordyn
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.language import use_language
from moorcheck.tests import plans
from moorcheck.tests.kinds.test_line_types import define, of_chain
from moorcheck.tests.plans import blank, edit, pontoon, run


def exported(drawing, folder):
    write_moordyn(folder, run(drawing, {"wind.step": 90}))
    return sorted(folder.glob("*.dat"))


def listed(path, column):
    """[N] from the table in the file's head, by the number of each section."""
    rows = [row.split() for row in path.read_text().split("\n\n")[1].splitlines()]
    index = rows[0].index(column)
    return {int(row[0]): float(row[index]) * 1e3 for row in rows[1:]}


def in_moorpy(path):
    system = moorpy.System(file=str(path))
    system.initialize()
    system.solveEquilibrium(tol=1e-5)
    return system


def set_free(path):
    """In MoorPy, under the load that the head of the file gives."""
    head = " ".join(path.read_text().split())
    load = re.search(r"with (\S+) kN east, (\S+) kN north and (\S+) kN m", head).groups()
    system = moorpy.System(file=str(path))
    body = system.bodyList[0]
    body.type, body.DOFs, body.nDOF = 0, [0, 1, 5], 3
    body.f6Ext = np.zeros(6)
    body.f6Ext[[0, 1, 5]] = np.array(load, dtype=float) * 1e3
    system.initialize()
    system.solveEquilibrium(tol=1e-5)
    return system


def tensions(system, numbers):
    return {n: max(system.lineList[n - 1].TA, system.lineList[n - 1].TB) for n in numbers}


def on_slope(slope, **block):
    drawing = pontoon(plans.slope_bed(blank(turn=20), lambda x, y: 12 + slope * y + 0.02 * x, 30))
    drawing.values.update({"water.high": 0.6, "water.density": 1000})
    for name in ("P1", "P2", "P3", "P4"):
        edit(drawing, "anchors", name, **block)
    return drawing


def with_a_tie():
    drawing = pontoon(blank(), freeboard=0.5)
    drawing.add("pontoons", box(20, -5, 22, 5), name="Quay", kind="fixed", freeboard=0.5)
    plans.chain(drawing, "tie", (15, 0), (20, 0), length_m=5.3)
    return drawing


def of_type(line_type):
    drawing = pontoon(plans.slope_bed(blank(), lambda x, y: 6 + 0.03 * y, 30))
    drawing.values["chain.pretension"] = 4
    for name in ("cP1", "cP2", "cP3", "cP4"):
        edit(drawing, "chains", name, diam_mm=None, line_type=line_type)
    return drawing


def with_floats():
    parts = (of_chain(16, 6), {"part": "float", "volume_m3": 0.05, "mass_kg": 10}, of_chain(16))
    return define(of_type("own"), "own", *parts)


DRAWINGS = {
    "every mooring": plans.small_marina,
    "swing mooring": lambda: plans.swing_mooring(blank(), "S", 0, 0),
    "gentle slope": lambda: on_slope(0.03, ring_m=0.8),
    "steep slope": lambda: on_slope(0.3, ring_m=0),
    "taut": lambda: edit(pontoon(blank()), "chains", "cP1", length_m=14.62),
    "tie": with_a_tie,
    "sinker": lambda: of_type("weighted_chain"),
    "tether": lambda: of_type("tether"),
    "two chains": lambda: of_type("swing_mooring"),
    "float": with_floats,
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_moorpy_finds_our_tensions(name, tmp_path):
    for path in exported(DRAWINGS[name](), tmp_path / "out"):
        ours = listed(path, "T_kN")
        assert tensions(in_moorpy(path), ours) == approx(ours, rel=0.01)


def test_moorpy_repeats_our_balance_in_the_worst_wind(tmp_path):
    drawing = pontoon(blank())
    plans.berth(drawing, "B", 6, 1, mooring="finger")
    results = run(drawing)
    write_moordyn(tmp_path / "out", results)
    (path,) = (tmp_path / "out").glob("*.dat")
    system = set_free(path)
    ours = listed(path, "T_wind_kN")
    assert tensions(system, ours) == approx(ours, rel=0.01)
    greatest = results.analysis.situation.response.legs.tension.max()
    assert max(ours.values()) == approx(greatest, rel=1e-3)


@pytest.mark.parametrize("name", ["swing mooring", "tie", "tether"])
def test_moordyn_runs_and_rests_near_our_pulls(name, tmp_path):
    moordyn = pytest.importorskip("moordyn")
    for path in exported(DRAWINGS[name](), tmp_path / "out"):
        system, still = moordyn.Create(str(path)), [0.0] * 6
        moordyn.Init(system, still, still)
        assert np.isfinite(
            moordyn.Step(system, still, still, 0.0, 20.0 if "swing" in name else 1.0)
        ).all()
        for number, ours in listed(path, "T_kN").items():
            found = moordyn.GetLineFairTen(moordyn.GetLine(system, number))
            assert found == approx(ours, rel=0.15)  # its lumped masses are 0.75 m apart
        moordyn.Close(system)


@pytest.mark.parametrize("name", ["sinker", "float"])
def test_moordyn_holds_a_sinker_and_a_float_where_we_put_them(name, tmp_path):
    moordyn = pytest.importorskip("moordyn")
    (path,) = exported(DRAWINGS[name](), tmp_path / "out")
    system, still = moordyn.Create(str(path)), [0.0] * 6
    moordyn.Init_NoIC(system, still, still)
    moordyn.Step(system, still, still, 0.0, 3.0)
    for number, ours in listed(path, "T_kN").items():
        found = moordyn.GetLineFairTen(moordyn.GetLine(system, number))
        assert found == approx(ours, rel=0.05)
    moordyn.Close(system)


def test_names_stay_text_in_any_language(tmp_path):
    drawing = pontoon(blank(), "../Città.yml\n--- LINES ---- OPTIONS 港")
    with use_language("it"):
        (path,) = exported(drawing, tmp_path / "out")
    assert len(in_moorpy(path).lineList) == 4
    assert "Citta" in path.name and "STIMATI" in path.read_text()


def test_a_body_with_a_faulty_line_is_refused_by_name(tmp_path):
    drawing = edit(pontoon(pontoon(blank()), "Q", y=-50), "chains", "cP1", diam_mm=None)
    assert [path.name for path in exported(drawing, tmp_path / "out")] == ["1-Q.dat"]
    assert "P is not written. Chain cP1" in (tmp_path / "out" / "NOT_WRITTEN.txt").read_text()
    with pytest.raises(MoorCheckError, match="no pontoon, buoy or boat"):
        exported(plans.lone_boat(), tmp_path / "none")
    assert not (tmp_path / "none").exists()


def test_the_command_writes_a_body_whose_waves_break(tmp_path):
    drawing = pontoon(blank())
    drawing.values.update({"scenarios": "waves", "wind.step": 90})
    drawing.add("waves", box(-50, -50, 50, 50), hs_50=3)
    write_geopackage(tmp_path / "plan.gpkg", drawing.plan(), drawing.settings())
    arguments = [str(tmp_path / "plan.gpkg"), "--format", "moordyn", "-o", str(tmp_path / "out")]
    assert main(["export", *arguments]) == 0
    assert "would break" in " ".join((tmp_path / "out" / "1-P.dat").read_text().split())


def test_piles_are_named_where_they_are_left_out(tmp_path):
    drawing = pontoon(blank())
    drawing.add("pontoons", box(-15, -51, 15, -49), name="Q", kind="floating")
    for name, x, y in (("p1", 0, 1.2), ("q1", -10, -48.8), ("q2", 10, -48.8)):
        drawing.add("piles", Point(x, y), name=name, diam_mm=508, wall_mm=12.7)
    (path,) = exported(drawing, tmp_path / "out")
    assert "left out: Pile p1" in " ".join(path.read_text().split())
    assert "Q is not written. No line" in (tmp_path / "out" / "NOT_WRITTEN.txt").read_text()


def test_a_line_of_an_unknown_type_is_refused_by_name(tmp_path):
    with pytest.raises(MoorCheckError, match='P is not written. Chain cP1.*"nothing"'):
        exported(of_type("nothing"), tmp_path / "out")


def test_a_strut_is_named_where_it_is_left_out(tmp_path):
    drawing = define(with_a_tie(), "bar", {"part": "strut", "mbl_kn": 100, "ea_kn": 2e5})
    plans.chain(drawing, "S", (15, 0.9), (20, 3), line_type="bar")
    (path,) = exported(drawing, tmp_path / "out")
    assert "left out: Chain S" in " ".join(path.read_text().split())
    system, ours = set_free(path), listed(path, "T_wind_kN")
    assert len(system.lineList) == 5
    assert tensions(system, ours) == approx(ours, rel=0.01)


def at_a_pontoon():
    drawing = pontoon(blank())
    for x in (-2, 2):
        plans.berth(drawing, f"B{x}", x, 1)
    for x in (-8, 8):
        plans.block(drawing, f"G{x}", x, 20)
    plans.chain(drawing, "G", (-8, 20), (8, 20))
    return drawing


def on_a_drawn_chain():
    drawing = plans.lone_boat()
    plans.chain(drawing, "C", (0, 18), (0, 10), diam_mm=16)
    return drawing


def boat_files(drawing, folder):
    results = run(plans.on_lines(drawing), {"wind.step": 45, "water.high": 0.4})
    write_moordyn(folder, results)
    return sorted(folder.glob("boats/*.dat"))


@pytest.mark.parametrize(
    ("drawing", "count"), [(plans.lone_boat, 1), (at_a_pontoon, 2), (on_a_drawn_chain, 1)]
)
def test_moorpy_finds_a_boats_tensions_and_its_balance(drawing, count, tmp_path):
    paths = boat_files(drawing(), tmp_path / "out")
    assert len(paths) == count
    for path in paths:
        ours = listed(path, "T_kN")
        assert len(ours) == 3 and max(ours.values()) > 1e3
        for system in (in_moorpy(path), set_free(path)):
            assert tensions(system, ours) == approx(ours, rel=0.01, abs=1)


def test_a_boat_runs_in_moordyn(tmp_path):
    moordyn = pytest.importorskip("moordyn")
    (path,) = boat_files(plans.lone_boat(), tmp_path / "out")
    system, still = moordyn.Create(str(path)), [0.0] * 6
    moordyn.Init_NoIC(system, still, still)  # its search for a state of rest takes long
    moordyn.Step(system, still, still, 0.0, 0.2)
    for number, ours in listed(path, "T_kN").items():
        found = moordyn.GetLineFairTen(moordyn.GetLine(system, number))
        assert found == approx(ours, rel=0.01, abs=1)
    moordyn.Close(system)


def test_a_boat_with_an_unknown_load_is_refused_by_name(tmp_path):
    paths = boat_files(edit(at_a_pontoon(), "berths", "B2", loa="long"), tmp_path / "out")
    assert "B2" not in [path.stem.split("-", 1)[1] for path in paths]
    assert "B2 is not written" in (tmp_path / "out" / "NOT_WRITTEN.txt").read_text()


def test_each_hinged_piece_balances_in_moorpy_under_its_hinges_load(tmp_path):
    drawing = blank()
    for name, side in (("W", -1), ("E", 1)):
        deck = box(0, -1, 20 * side, 1)
        drawing.add("pontoons", deck, name=name, body="dock", joint="hinge", freeboard=0.5)
        for number, (x, north) in enumerate(((4, 1), (4, -1), (18, 1), (18, -1))):
            foot = (side * (x + (8 if x > 10 else -2)), 13 * north)
            plans.block(drawing, f"{name}{number}", *foot)
            plans.chain(drawing, f"c{name}{number}", foot, (side * x, north))
    plans.berth(drawing, "B", 10, 1, mooring="finger")
    paths = exported(drawing, tmp_path / "out")
    assert len(paths) == 2
    for path in paths:
        assert "left out: the hinge between" in " ".join(path.read_text().split())
        ours = listed(path, "T_wind_kN")
        assert tensions(set_free(path), ours) == approx(ours, rel=0.01)
