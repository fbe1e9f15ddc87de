import json

import pytest
from shapely.geometry import Point

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.read_plan import read_plan
from moorcheck.engine.plan import limits
from moorcheck.engine.plan.values import read_values


def notes(plan, kind):
    return " ".join(note.text for note in plan.notes if note.kind == kind)


def cells(plan, role, field):
    return read_values(plan.layers[role]).cells[field]


def test_italian_names_are_guessed_and_listed(drawings):
    plan = read_plan(drawings.plan())
    assert set(plan.layers) == {"pontoons", "berths", "anchors", "chains"}
    assert cells(plan, "anchors", "mass_t") == [5.5] * 4
    assert cells(plan, "chains", "diam_mm") == [20] * 4
    assert plan.layers["pontoons"].names == ["Città n°1"]
    assert list(plan.layers["anchors"].attributes) == ["nome", "massa", "lotto"]
    assert '"corpi_morti" was taken as the anchors' in notes(plan, "assumption")
    assert "massa = mass_t [t]" in notes(plan, "assumption")


def test_layer_without_a_role_is_listed_until_it_gets_one(drawings):
    folder = drawings.plan()
    drawings.geojson("plan/G", [(Point(60, 0), {"V": 0.4})])
    assert "G.geojson" in notes(read_plan(folder), "warning")
    plan = read_plan(folder, layers={"buoys": "g"}, fields={"buoys.volume_m3": "V"})
    assert cells(plan, "buoys", "volume_m3") == [0.4]
    assert not notes(plan, "warning")


def test_two_layers_for_one_role_are_named_and_can_be_joined(drawings):
    folder = drawings.plan()
    extra = drawings.geojson("plan/blocks", [(Point(60, 0), {"mass_t": 2})], crs="EPSG:4326")
    with pytest.raises(MoorCheckError, match="blocks.geojson, corpi_morti.geojson"):
        read_plan(folder)
    plan = read_plan(folder, layers={"anchors": ["corpi_morti", extra]})
    assert cells(plan, "anchors", "mass_t") == [5.5, 5.5, 5.5, 5.5, 2]
    assert plan.layers["anchors"].geometries[4].x == pytest.approx(drawings.origin[0] + 60)


def test_geojson_in_metres_needs_a_crs(drawings):
    path = drawings.geojson("boe", [(Point(0, 0), {})], state_crs=False)
    with pytest.raises(MoorCheckError, match="boe.geojson has no CRS.*--crs"):
        read_plan(path)
    assert read_plan(path, crs="EPSG:32633").frame.latitude == pytest.approx(41.446, abs=1e-3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_geojson_in_other_encodings(drawings, encoding):
    path = drawings.plan() / "pontili.geojson"
    path.write_text(path.read_text(encoding="utf-8"), encoding=encoding)
    assert read_plan(path).layers["pontoons"].names == ["Città n°1"]


def test_impossible_geometry_does_not_stop_the_reading(drawings):
    path = drawings.plan() / "catene.geojson"
    content = json.loads(path.read_text())
    del content["features"][0]["geometry"]["coordinates"][1:]
    content["features"][1]["geometry"] = None
    path.write_text(json.dumps(content))
    assert [shape is None for shape in read_plan(path).shapes["chains"]] == [1, 1, 0, 0]


def test_dxf_layers_take_roles_and_labels_are_no_blocks(drawings):
    x, y = drawings.origin
    label = ("TEXT", "corpi_morti", [(100, "AcDbText"), (10, x), (20, y), (40, 1), (1, "CM1")])
    circle = ("CIRCLE", "BOE", [(100, "AcDbCircle"), (10, x + 60), (20, y), (40, 0.5)])
    path = drawings.dxf(drawings.marina(), [label, circle])
    plan = read_plan(path, crs="EPSG:32633", values={"anchors.mass_t": "4,5"})
    assert cells(plan, "anchors", "mass_t") == [4.5] * 4
    assert plan.layers["anchors"].names == ["A2", "A3", "A4", "A5"]
    assert plan.shapes["pontoons"][0].length == pytest.approx(64, rel=1e-3)
    assert plan.shapes["buoys"][0].length == pytest.approx(3.1416, rel=2e-3)
    assert "mass_t was taken as 4.5 t for the 4 features" in notes(plan, "assumption")
    assert "1 text," in notes(plan, "warning")


def test_stated_value_fills_only_empty_cells(drawings):
    path = drawings.geojson("anchors", [(Point(0, 0), {"massa": m}) for m in (2, None)])
    assert cells(read_plan(path, values={"anchors.mass_t": 7}), "anchors", "mass_t") == [2, 7]


def test_ballpark_shift_between_layers_is_refused(drawings):
    folder = drawings.plan()
    drawings.geojson("plan/catene", drawings.marina()["catene"], state_crs=False)
    with pytest.raises(MoorCheckError, match='No datum shift is known between "catene"'):
        read_plan(folder, crs="+proj=utm +zone=33 +ellps=intl")


def test_too_many_features_are_refused(drawings, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FEATURES", 3)
    with pytest.raises(MoorCheckError, match="has 4 features"):
        read_plan(drawings.plan())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layers": {"anchor": "x"}}, 'no role "anchor"'),
        ({"layers": {"anchors": "x"}}, 'no layer or file "x".*corpi_morti'),
        ({"fields": {"anchors.mass": "x"}}, "mass_t"),
        ({"fields": {"buoys.cd": "x"}}, "no layer has that role"),
        ({"values": {"anchors.mass_t": "-1"}}, "must be from"),
        ({"values": {"buoys.cd": "1"}}, "has no buoys"),
        ({"crs": "EPSG:0"}, "not a known CRS"),
        ({"bathymetry": "missing.tif"}, "no file missing.tif"),
    ],
)
def test_bad_options_are_named(drawings, options, message):
    with pytest.raises(MoorCheckError, match=message):
        read_plan(drawings.plan(), **options)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".dxf", ".pdf"])
def test_damaged_file_is_refused(tmp_path, suffix):
    path = tmp_path / f"plan{suffix}"
    path.write_text("this is no plan")
    with pytest.raises(MoorCheckError, match=path.name):
        read_plan(path)
