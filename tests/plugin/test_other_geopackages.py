"""A GeoPackage that is named as an output keeps its own tables."""

import geopandas
import pytest
from shapely.geometry import Point

from moorcheck.plugin.writing.plan_store import create_plan


@pytest.fixture
def cadastre(tmp_path):
    path = tmp_path / "cadastre.gpkg"
    geopandas.GeoDataFrame({"owner": ["x"]}, geometry=[Point(0, 0)], crs=32633).to_file(path)
    return path


@pytest.mark.parametrize("algorithm", ["verify", "layout", "size", "reserve", "export"])
def test_it_is_refused_before_the_project_is_edited(opened, cadastre, algorithm):
    before = cadastre.read_bytes()
    with pytest.raises(RuntimeError, match="replaced: cadastre"):
        opened.run(algorithm, OUTPUT=str(cadastre))
    assert cadastre.read_bytes() == before
    assert not opened.layer("anchors").isModified()


def test_a_wind_rose_replaces_only_a_wind_rose(desk, cadastre, plan_file, tmp_path):
    station = tmp_path / "station.csv"
    rows = [f"2020-01-01 {hour:02}:00,{5 + hour % 7},{15 * hour}" for hour in range(24)]
    station.write_text("\n".join(["time,wind speed (m/s),wind direction", *rows]))
    for _ in range(2):
        assert desk.run("wind", FILES=[str(station)], OUTPUT=str(tmp_path / "rose.gpkg"))["RECORDS"]
    for path, table in ((cadastre, "cadastre"), (plan_file, "anchors")):
        with pytest.raises(RuntimeError, match=f"replaced: {table}"):
            desk.run("wind", FILES=[str(station)], OUTPUT=str(path))


def test_a_new_plan_counts_as_a_plan(desk, plan_file, tmp_path):
    create_plan(tmp_path / "new.gpkg", "EPSG:32633")
    desk.run("verify", PLAN=str(plan_file), OUTPUT=str(tmp_path / "new.gpkg"))
    assert len(geopandas.read_file(tmp_path / "new.gpkg", layer="anchors")) == 4
