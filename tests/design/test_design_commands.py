import shutil

import geopandas
import pytest
from shapely.geometry import LineString

from moorcheck.api import read_plan
from moorcheck.cli import main
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.sample_data import tutorial_soundings


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder. Gives its exit code and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        code = main(line.split())
        return code, "".join(capsys.readouterr())

    return run


def columns(path, role="anchors"):
    return read_plan(path).layer(role).attributes


def test_from_three_lines_and_a_wind_file_to_a_verified_marina(run, basin, tmp_path):
    basin.values = {"depth.constant": 4, "wind.step": 30}
    for x in (0, 45, 90):
        basin.add("pontoons", LineString([(x, 0), (x, 25)]))
    write_geopackage("lines.gpkg", basin.plan(), basin.settings())
    drawn = (tmp_path / "lines.gpkg").read_bytes()
    rows = [f"2020-01-{day:02} 12:00,{10 + day / 3:.1f},{day * 12}" for day in range(1, 30)]
    (tmp_path / "wind.csv").write_text("\n".join(["time,speed (m/s),direction", *rows]))

    code, text = run("layout lines.gpkg --wind wind.csv -o laid.gpkg")
    assert (code, "adds 36 berths" in text) == (0, True)
    assert run("verify laid.gpkg")[0] == 0
    assert "nothing to add" in run("layout laid.gpkg -o again.gpkg")[1]
    assert run("size laid.gpkg -o sized.gpkg")[0] == 0
    assert run("verify sized.gpkg")[0] == 0
    assert "What goes first" in run("reserve sized.gpkg -o reserve.gpkg")[1]
    assert columns("reserve.gpkg")["r_crit_ms"].notna().all()
    assert (tmp_path / "lines.gpkg").read_bytes() == drawn


def test_the_tutorials_plan_passes_until_its_wind_is_raised(run, tmp_path):
    for name in ("tutorial_soundings.xyz", "anzio_wind_table.csv"):
        shutil.copy(tutorial_soundings.FILE.with_name(name), tmp_path)
    lines = [LineString([(x, 4_590_800), (x, 4_590_740)]) for x in (302_850, 302_900)]
    geopandas.GeoDataFrame(geometry=lines, crs=32633).to_file("lines.gpkg", layer="pontoons")
    site = "--bathymetry tutorial_soundings.xyz --wind anzio_wind_table.csv"
    run(f"layout lines.gpkg {site} --set water.high=0.4 --set water.low=-0.3 -o laid.gpkg")
    assert run("verify laid.gpkg")[0] == 0
    assert run("verify laid.gpkg --set wind.top_speed=21")[0] == 1
    text = run("size laid.gpkg --set wind.top_speed=21 -o sized.gpkg")[1]
    assert "features pass" in text
    assert run("verify sized.gpkg")[0] == 0


@pytest.mark.parametrize(
    "line",
    [
        "verify reserve.gpkg -o out.gpkg",
        "size reserve.gpkg -o out.gpkg",
        "export reserve.gpkg --format gpkg -o out.gpkg",
        "export reserve.gpkg --format shp -o out",
        "reserve reserve.gpkg --storm 30 90 -0.5 -o out.gpkg",
    ],
)
def test_no_later_run_carries_an_old_reserve(run, pontoon, line):
    write_geopackage("plan.gpkg", pontoon.plan(), pontoon.settings())
    run("reserve plan.gpkg -o reserve.gpkg")
    assert "r_held" in columns("reserve.gpkg", "pontoons")

    assert run(f"{line} --set water.high=0.5")[0] == 0

    assert "r_crit_ms" not in columns(line.split()[-1])
    assert "r_held" not in columns(line.split()[-1], "pontoons")


def test_a_storm_is_told_apart_from_the_design(run, lone_boat):
    write_geopackage("plan.gpkg", lone_boat.plan(), lone_boat.settings())

    _, text = run("reserve plan.gpkg --storm 45 0 0,5 -o storm.gpkg")

    assert "This is not the design verification. Capacity exceeded: 1." in text
    block = columns("storm.gpkg").iloc[0]
    assert (block["r_status"], block["r_storm_is"]) == ("pass", "exceeded")
    assert block["r_storm"] == "45 m/s from 0°, water at +0.5 m"


@pytest.mark.parametrize("verb", ["layout", "size", "reserve"])
@pytest.mark.parametrize("output", ["plan.gpkg", "out.shp"])
def test_a_bad_output_is_refused_and_the_plan_is_kept(run, lone_boat, tmp_path, verb, output):
    write_geopackage("plan.gpkg", lone_boat.plan(), lone_boat.settings())
    drawn = (tmp_path / "plan.gpkg").read_bytes()

    assert run(f"{verb} plan.gpkg -o {output}")[0] == 2
    assert (tmp_path / "plan.gpkg").read_bytes() == drawn
