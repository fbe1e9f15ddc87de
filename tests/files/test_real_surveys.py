"""Public surveys as they were found, against figures worked out with pandas and GDAL."""

import json

import numpy as np
import pandas as pd
import pytest
import rasterio
from shapely.geometry import Point

from moorcheck.cli import main
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.read_plan import read_plan
from moorcheck.engine.files.plans.sources import find_sources
from moorcheck.engine.files.surveys.sounding_table import read_sounding_table
from moorcheck.engine.plan.layer import Layer, to_geometry
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.depth_readings import layer_readings
from moorcheck.engine.site.depths import depth_model
from moorcheck.tests.files.layer_files import write_layers

WGS84 = "EPSG:4326"
KEY_WEST_HARBOUR = (-81.812, 24.565)


@pytest.fixture
def surveys(real_files):
    return real_files / "bathymetry"


@pytest.fixture
def plan_at(tmp_path):
    def read(place, crs, *survey):
        buoy = Layer("buoys", "buoys", pd.DataFrame(index=[1]), [Point(place)], crs)
        (tmp_path / "plan.gpkg").unlink(missing_ok=True)  # a test may read two plans
        write_layers(tmp_path / "plan.gpkg", [buoy])
        return read_plan(tmp_path / "plan.gpkg", bathymetry=survey)

    return read


def depth_at(plan, points, crs, sign="auto"):
    local = plan.frame.to_local(crs, np.array(points, dtype=float))
    return depth_model(plan.survey, Settings({"depth.sign": sign})).at(local)


def test_tidal_inlet_raster(surveys, plan_at):
    place, crs = (644005, 5909435), "EPSG:32631"
    plan = plan_at(place, crs, surveys / "wadden_ameland_30m.tif")
    assert depth_at(plan, [place], crs) == pytest.approx([40.57], abs=0.005)


def test_lake_raster_that_is_mostly_land(surveys, plan_at):
    path, crs = surveys / "lake_slivso_10m.tif", "EPSG:25832"
    with rasterio.open(path) as raster:
        levels = raster.read(1, masked=True)
        deepest = raster.xy(*np.unravel_index(levels.argmin(), levels.shape))
        shore = raster.xy(*np.unravel_index(np.abs(levels + 0.5).argmin(), levels.shape))
    assert depth_at(plan_at(deepest, crs, path), [deepest], crs, "elevation") == pytest.approx(
        [3.26], abs=0.005
    )
    with pytest.raises(MoorCheckError, match="either sign"):
        depth_at(plan_at(shore, crs, path), [shore], crs)


def test_lake_soundings_with_strays(surveys, plan_at):
    path = surveys / "iisd_ela_lake227_soundings.csv"
    table = pd.read_csv(path)[["x", "y"]].to_numpy()
    lake, stray = np.median(table, axis=0), table[0]
    plan = plan_at(lake, WGS84, path)
    values = read_sounding_table(path, plan, {}, "").points[:, 2]
    assert (len(values), values.max(), values.min()) == (1039, -0.48, -11.07)
    assert 9 < depth_at(plan, [lake], WGS84)[0] < 11.07
    between = lake + np.linspace(0.1, 0.9, 50)[:, None] * (stray - lake)
    assert np.isnan(depth_at(plan, between, WGS84)).all()


def test_sonar_log_without_a_header(surveys, plan_at):
    plan = plan_at((38.2867, 63.8272), WGS84, surveys / "sonar_estuary_Sonar0000_out_t.csv")
    assert (len(plan.survey.soundings), plan.survey.value_range) == (98, (1.2, 3.0))


@pytest.mark.parametrize(
    ("name", "role", "count", "extremes"),
    [("DEPCNT", "contours", 260, (0, 9.1)), ("SOUNDG", "soundings", 2050, (0.1, 11.5))],
)
def test_chart_layers(surveys, name, role, count, extremes):
    (source,) = find_sources(surveys / f"US5FL4DR_{name}.geojson")
    records = source.read()
    shapes = [to_geometry(wkb) for wkb in records.wkb]
    readings = layer_readings(Layer(role, name, records.attributes(), shapes, records.crs))
    assert len(readings.points if role == "soundings" else readings.line_starts) == count
    assert (readings.points[:, 2].min(), readings.points[:, 2].max()) == extremes


def test_chart_soundings_fill_the_harbour_at_the_default_gap(surveys, plan_at):
    path = surveys / "US5FL4DR_SOUNDG.geojson"
    features = json.loads(path.read_text())["features"]
    points = np.array([p for feature in features for p in feature["geometry"]["coordinates"]])
    near = points[np.abs(points[:, :2] - KEY_WEST_HARBOUR).max(axis=1) < 0.0015]
    plan = plan_at(KEY_WEST_HARBOUR, WGS84, path)
    assert len(near) > 3
    assert depth_at(plan, near[:, :2], WGS84) == pytest.approx(near[:, 2], abs=1e-3)
    assert np.isfinite(depth_at(plan, (near[1:, :2] + near[:-1, :2]) / 2, WGS84)).all()


def test_chart_pontoons_lie_beyond_the_soundings(real_files, surveys):
    pontoons = real_files / "marinas" / "US5FL4DR_PONTON.geojson"
    plan = read_plan(pontoons, bathymetry=surveys / "US5FL4DR_SOUNDG.geojson")
    centres = np.array([shape.centroid.coords[0] for shape in plan.shapes["pontoons"]])
    assert len(centres) == 32
    assert np.isnan(depth_model(plan.survey, Settings()).at(centres)).all()


def test_chart_pontoons_are_verified_with_the_whole_chart(real_files, surveys, capsys):
    pontoons = real_files / "marinas" / "US5FL4DR_PONTON.geojson"
    chart = [f"--bathymetry={surveys}/US5FL4DR_{name}.geojson" for name in ("SOUNDG", "DEPCNT")]
    wind = real_files / "wind" / "ndbc_42a01c2003.txt"
    assert main(["verify", str(pontoons), *chart, "--wind", str(wind), "--json"]) == 1
    report = json.loads(capsys.readouterr().out)
    assert report["counts"]["pontoons"] == {"pass": 0, "fail": 0, "unchecked": 32}
    assert all("no chain holds it" in row["r_note"] for row in report["features"]["pontoons"])


def test_chart_contours_agree_with_the_charts_soundings(surveys, plan_at):
    soundings = plan_at(
        KEY_WEST_HARBOUR, WGS84, surveys / "US5FL4DR_SOUNDG.geojson"
    ).survey.soundings
    contours = plan_at(KEY_WEST_HARBOUR, WGS84, surveys / "US5FL4DR_DEPCNT.geojson").survey
    errors = depth_model(contours, Settings()).at(soundings[:, :2]) - soundings[:, 2]
    assert np.isfinite(errors).sum() > 20
    assert np.nanmedian(np.abs(errors)) < 0.9  # half of the chart's closest contour interval
