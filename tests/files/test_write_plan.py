import datetime
import sqlite3
from contextlib import closing
from dataclasses import replace

import geopandas
import pandas as pd
import pytest
from shapely.geometry import MultiPoint, Point, box

from moorcheck.engine.errors import Cancelled, MoorCheckError
from moorcheck.engine.files.plans.read_plan import read_plan, read_settings
from moorcheck.engine.files.plans.write_plan import write_geopackage, write_shapefiles
from moorcheck.engine.files.projector import PyprojProjector
from moorcheck.engine.plan.layer import Layer, empty_layer
from moorcheck.engine.plan.plan import assemble_plan
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.plan.values import read_values
from moorcheck.tests.files.layer_files import write_layers

UTM = "EPSG:32633"
WRITERS = [(write_geopackage, "out.gpkg"), (write_shapefiles, "out")]


def query(path, sql):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(sql).fetchall()


def column_types(path, table):
    return dict(query(path, f"SELECT name, type FROM pragma_table_info('{table}')"))


def blocks(columns, shapes=None, ids=(7, 12), **options):
    shapes = shapes or [Point(302_000, 4_591_000), Point(302_010, 4_591_000)]
    table = pd.DataFrame(columns).set_index(pd.Index(ids))
    return Layer("anchors", "blocks", table, shapes, UTM, **options)


def test_users_columns_keep_their_types_and_ids(tmp_path):
    columns = {
        "name": ["=1+1", "Città <b>"],
        "lot": pd.array([2**40, None], dtype="Int64"),
        "cast": [datetime.date(2024, 5, 1), None],
        "seen": [None, datetime.datetime(2024, 5, 1, 8, 30)],
        "paid": pd.array([None, True], dtype="boolean"),
        "geom": [0.1, None],
        "FID": ["a", "a"],
        "mass_t": [None, None],
        "r_sf": [9.0, 9.0],
        "r_own": [1, 2],
    }
    write_layers(tmp_path / "in.gpkg", [blocks(columns)])
    plan = read_plan(tmp_path / "in.gpkg")
    write_geopackage(tmp_path / "out.gpkg", plan, Settings())
    assert query(tmp_path / "out.gpkg", 'SELECT fid_1, name, lot, "cast", paid FROM anchors') == [
        (7, "=1+1", 2**40, "2024-05-01", None),
        (12, "Città <b>", None, None, 1),
    ]
    assert column_types(tmp_path / "out.gpkg", "anchors") == {
        "fid_1": "INTEGER",
        "geom_1": "POINT",
        "name": "TEXT",
        "lot": "INTEGER",
        "cast": "DATE",
        "seen": "DATETIME",
        "paid": "BOOLEAN",
        "geom": "REAL",
        "FID": "TEXT",
        "mass_t": "REAL",
        "r_own": "INTEGER",
    }


def test_empty_layer_has_the_schemas_types_and_a_style(tmp_path):
    path = tmp_path / "new.gpkg"
    write_layers(path, [empty_layer("chains", UTM)])
    types = column_types(path, "chains")
    expected = {"geom": "LINESTRING", "name": "TEXT", "diam_mm": "REAL", "locked": "BOOLEAN"}
    assert {name: types[name] for name in expected} == expected
    ((table, style),) = query(path, "SELECT f_table_name, styleQML FROM layer_styles")
    assert table == "chains"
    assert "<renderer-v2" in style


@pytest.mark.parametrize(("write", "name"), WRITERS)
def test_written_plan_remembers_settings_mappings_and_odd_shapes(tmp_path, write, name):
    shapes = [MultiPoint([(302_000, 4_591_000)]), box(302_010, 4_591_000, 302_011, 4_591_001)]
    columns = {"tonnellate_a_secco": [3.0, 4.0], "tonnellate_in_acqua": [1.7, 2.3]}
    layer = blocks(columns, shapes, field_map={"mass_t": "tonnellate_a_secco"})
    write(tmp_path / name, assemble_plan([layer], PyprojProjector()), Settings({"snap": 0.25}))
    plan = read_plan(tmp_path / name)
    assert read_values(plan.layers["anchors"]).cells["mass_t"] == [3, 4]
    assert [shape.area for shape in plan.layers["anchors"].geometries] == [0, 1]
    assert read_settings(plan)["snap"] == 0.25
    assert not plan.notes


def test_shapefiles_in_another_crs(drawings):
    plan = read_plan(drawings.plan())
    folder = drawings.folder / "out"
    write_shapefiles(folder, plan, Settings(), crs="EPSG:3004")
    suffixes = {file.suffix for file in folder.glob("pontoons.*")}
    assert suffixes == {".shp", ".shx", ".dbf", ".prj", ".cpg", ".qml"}
    assert (folder / "pontoons.cpg").read_text() == "UTF-8"
    assert "Città n°1".encode() in (folder / "pontoons.dbf").read_bytes()
    anchors = geopandas.read_file(folder / "anchors.shp")
    assert anchors.crs.to_epsg() == 3004
    assert anchors.to_crs(UTM).geometry[0].distance(Point(301_992, 4_590_984)) < 0.01


def test_export_across_an_unknown_datum_shift_is_refused(drawings):
    plan = read_plan(drawings.plan())
    with pytest.raises(MoorCheckError, match="No datum shift"):
        write_geopackage(drawings.folder / "out.gpkg", plan, Settings(), crs="EPSG:26717")


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(("write", "name"), WRITERS)
def test_cancelled_write_keeps_the_previous_file(drawings, write, name):
    def cancel(share):
        if share > 0.5:
            raise Cancelled

    plan = read_plan(drawings.plan())
    write(drawings.folder / name, plan, Settings())
    before = snapshot(drawings.folder)
    with pytest.raises(Cancelled):
        write(drawings.folder / name, plan, Settings({"snap": 1}), progress=cancel)
    assert snapshot(drawings.folder) == before


@pytest.mark.parametrize(("write", "name"), WRITERS)
@pytest.mark.parametrize("room", [100, 20_000, 150_000])
def test_full_disk_keeps_the_previous_file(drawings, write, name, room):
    resource = pytest.importorskip("resource")
    plan = read_plan(drawings.plan())
    write(drawings.folder / name, plan, Settings())
    before = snapshot(drawings.folder)
    many = blocks({"name": ["x" * 200] * 1000}, [Point(302_000, 4_591_000)] * 1000, range(1000))
    plan = replace(plan, layers={**plan.layers, "anchors": many})
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, usual[1]))
    try:
        with pytest.raises(MoorCheckError, match="could not be written"):
            write(drawings.folder / name, plan, Settings())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert snapshot(drawings.folder) == before
