"""S-57 charts, OpenStreetMap extracts and --extent."""

import shutil
from collections import Counter

import numpy as np
import pytest
from shapely.geometry import Point

from moorcheck.api import MoorCheckError, read_plan, read_settings
from moorcheck.cli import main
from moorcheck.engine.plan.values import read_values
from moorcheck.engine.site.depths import plan_depths
from moorcheck.tests.files.osm_extract import EXTENT, HARBOUR, degrees, write_osm

TYEE = (-122.4257, 47.2941, -122.4157, 47.2974)


def is_land(plan, x, y):
    point = Point(plan.frame.to_local("EPSG:4326", np.array([degrees(x, y)]))[0])
    return any(shape.contains(point) for shape in plan.shapes["land"])


def cells(plan, field):
    return read_values(plan.layer("pontoons")).cells[field]


def test_an_extract_gives_docks_and_the_land_left_of_its_coastline(tmp_path):
    plan = read_plan(write_osm(tmp_path, HARBOUR), extent=EXTENT)

    kinds = Counter(zip(cells(plan, "kind"), cells(plan, "body")))
    assert kinds == {("floating", "A"): 1, ("finger", "A"): 2, ("fixed", None): 1}
    assert plan.layer("pontoons").names[0] == "Pontile <1>"
    assert plan.shapes["pontoons"][0].area == pytest.approx(3 * 40, rel=0.02)
    assert [is_land(plan, 0, y) for y in (-20, 20)] == [True, False]
    assert is_land(plan, 110, 110)  # an island
    assert "OpenStreetMap contributors" in plan.notes[0].text


def test_a_coastline_that_stops_short_is_carried_on_with_a_warning(tmp_path):
    ways = [HARBOUR[0], ([(60, 0), (-60, 0)], {"natural": "coastline"})]

    plan = read_plan(write_osm(tmp_path, ways))

    assert [is_land(plan, 0, y) for y in (-20, 20)] == [True, False]
    assert any("stops near the marina" in note.text for note in plan.notes)


def test_around_a_lake_all_is_land(tmp_path):
    lake = [(-90, 0), (90, 0), (90, 90), (-90, 90), (-90, 0)]

    plan = read_plan(write_osm(tmp_path, [HARBOUR[0], (lake, {"natural": "water"})]))

    assert [is_land(plan, 0, y) for y in (-20, 20, 120)] == [True, False, True]


@pytest.mark.parametrize(
    ("extent", "words"),
    [
        ("1,2,3", "not a file of polygons"),
        ("500000,4800000,500100,4800100", "in degrees"),
        ("8,44,8.1,44.1", "they lie within -5.00"),
    ],
)
def test_a_bad_extent_is_refused(tmp_path, extent, words):
    with pytest.raises(MoorCheckError, match=words):
        read_plan(write_osm(tmp_path, HARBOUR), extent=extent)


@pytest.mark.parametrize("name", ["cell.000", "map.osm", "map.pbf"])
def test_a_damaged_chart_is_refused(tmp_path, name):
    (tmp_path / name).write_bytes(b"not a chart")
    with pytest.raises(MoorCheckError, match="cannot be read as a chart"):
        read_plan(tmp_path / name)


@pytest.mark.parametrize("separator", [",", " "])
def test_the_command_takes_an_extent_west_of_greenwich(tmp_path, capsys, separator):
    extent, output = separator.join(map(str, EXTENT)).split(), tmp_path / "docks.gpkg"
    chart = write_osm(tmp_path, HARBOUR)

    assert main(["layout", str(chart), "--extent", *extent, "--docks-only", "-o", str(output)]) == 0

    assert "fingers: 2" in capsys.readouterr().out
    assert len(read_plan(output).layer("pontoons")) == 4
    assert not len(read_plan(output).layer("berths"))


def test_an_extent_on_a_drawn_plan_warns_of_what_it_leaves_out(tmp_path):
    whole = tmp_path / "whole.gpkg"
    main(["layout", str(write_osm(tmp_path, HARBOUR)), "--docks-only", "-o", str(whole)])

    plan = read_plan(whole, extent=EXTENT)

    assert len(plan.layer("pontoons")) == 4
    assert any("1 feature lies outside the extent" in note.text for note in plan.notes)


@pytest.fixture
def tacoma(real_files):
    return real_files / "marinas" / "US5WA22M"


def test_tyee_is_read_from_its_chart_with_the_updates(tacoma):
    plan = read_plan(tacoma, extent=TYEE)

    kinds = Counter(cells(plan, "kind"))
    assert kinds["finger"] > 200 and kinds["gangway"] >= 2
    assert "updates to number 4" in plan.notes[0].text
    assert all(len(plan.layer(role)) for role in ("piles", "land", "depth_areas"))
    sounding = plan.frame.to_local("EPSG:4326", np.array([[-122.42419, 47.29707]]))
    assert plan_depths(plan, read_settings(plan)).at(sounding) == pytest.approx(6.4, abs=0.2)


def test_a_missing_update_is_named(tacoma, tmp_path):
    for suffix in (".000", ".001", ".003"):
        shutil.copy(tacoma / f"US5WA22M{suffix}", tmp_path)

    plan = read_plan(tmp_path / "US5WA22M.000", extent=TYEE)

    assert any("US5WA22M.003 were not applied" in note.text for note in plan.notes)


def test_a_chart_as_bathymetry_brings_its_land_and_its_depth_areas(tacoma, tmp_path):
    line = '{"type": "LineString", "coordinates": [[-122.423, 47.2965], [-122.422, 47.2963]]}'
    (tmp_path / "pontoons.geojson").write_text(line)

    plan = read_plan(tmp_path / "pontoons.geojson", bathymetry=tacoma / "US5WA22M.000")

    assert len(plan.layer("pontoons")) == 1
    assert len(plan.layer("land")) and len(plan.layer("depth_areas"))
    assert 5.4 < plan_depths(plan, read_settings(plan)).at(np.zeros((1, 2)))[0] < 20
