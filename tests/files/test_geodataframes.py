import geopandas
import pandas as pd
import pytest
from shapely.geometry import Point, box

from moorcheck import api
from moorcheck.tests.plans import small_marina

SITE = {"wind.source": "uniform", "wind.speed": 15, "wind.step": 30, "depth.constant": 5}


@pytest.fixture
def frames(drawings):
    return {path.stem: geopandas.read_file(path) for path in drawings.plan().iterdir()}


def verified(plan):
    return api.to_geodataframes(api.verify(plan, api.read_settings(plan, SITE)))


def test_frames_give_the_files_results_and_come_back_with_them(drawings, frames):
    expected = verified(api.read_plan(drawings.plan()))["anchors"]["r_sf"].tolist()
    given = frames["corpi_morti"] = (
        frames["corpi_morti"].to_crs(4326).set_axis([7, 3, 9, 5], axis=0)
    )
    before = given.copy()
    layers = verified(api.read_plan(frames))
    anchors = layers["anchors"]
    assert anchors["r_sf"].tolist() == pytest.approx(expected, rel=1e-4)
    assert anchors.index.tolist() == [7, 3, 9, 5]
    assert anchors["nome"].tolist() == ["CM0", "CM1", "CM2", "CM3"]
    assert anchors.crs == given.crs
    assert anchors.geom_equals(given).all()
    assert given.equals(before)
    assert type(layers["checks"]) is pd.DataFrame


def test_the_layers_that_verify_adds_come_too_and_all_in_one_crs():
    drawing = small_marina()
    layers = api.to_geodataframes(api.verify(drawing.plan(), drawing.settings()), "EPSG:4326")
    assert {layers[role].crs.to_epsg() for role in ("anchors", "moorings")} == {4326}
    assert layers["moorings"].intersects(box(*layers["anchors"].total_bounds)).any()


def test_an_edited_frame_takes_the_place_of_one_layer_of_a_file(drawings):
    anchors = verified(api.read_plan(drawings.plan()))["anchors"]
    lighter = anchors.assign(massa=[0.01, 5.5, 5.5, None])
    again = verified(api.read_plan(drawings.plan(), layers={"anchors": lighter}))["anchors"]
    assert anchors["r_status"].tolist() == ["pass"] * 4
    assert again["r_status"].tolist() == ["fail", "pass", "pass", "unchecked"]


def test_soundings_settings_and_an_index_of_names(drawings, frames):
    east, north = drawings.origin
    corners = [Point(east + x, north + y) for x in (-40, 60) for y in (-40, 60)]
    survey = geopandas.GeoDataFrame({"depth": [4, 4, 9, 9]}, geometry=corners, crs="EPSG:32633")
    frames["corpi_morti"] = frames["corpi_morti"].set_index("nome").rename_geometry("shape")
    frames["settings"] = pd.DataFrame({"key": ["water.high"], "value": [0.4]})
    plan = api.read_plan(frames, bathymetry=survey)
    assert api.read_settings(plan)["water.high"] == 0.4
    assert plan.layers["anchors"].names == ["CM0", "CM1", "CM2", "CM3"]
    assert drawings.depths(plan, [(0, 0)], max_gap=200) == pytest.approx([6])


def test_a_frame_with_no_crs_and_a_thing_that_is_no_frame_are_refused(frames):
    bare = geopandas.GeoDataFrame(geometry=[Point(0, 0)])
    with pytest.raises(api.MoorCheckError, match="boe has no CRS"):
        api.read_plan({**frames, "boe": bare})
    with pytest.raises(api.MoorCheckError, match='"boe" is not a GeoDataFrame'):
        api.read_plan({**frames, "boe": [Point(0, 0)]})
