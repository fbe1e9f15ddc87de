"""Depths in QGIS, against a known bed and against the command line."""

import json

import numpy as np
import pandas as pd
import pytest
import rasterio
from osgeo import gdal
from pyproj import Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer
from shapely.geometry import Point

from moorcheck.engine.files.plans.read_plan import read_plan
from moorcheck.engine.plan.layer import Layer
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.depths import depth_model
from moorcheck.plugin.reading.plan_layers import project_layers
from moorcheck.plugin.reading.snapshot import Snapshot
from moorcheck.tests.files.grids import write_netcdf
from moorcheck.tests.files.layer_files import write_layers

UTM, WGS84 = "EPSG:32633", "EPSG:4326"


class Bed:
    """A sloping plane under the plan, surveyed in several ways."""

    def __init__(self, drawing, folder):
        self.blocks = np.array([s.coords[0] for s in drawing.plan().layers["anchors"].geometries])
        self.centre, self.folder = self.blocks.mean(axis=0).round(), folder
        steps = np.arange(-60.0, 61, 5)
        self.x, self.y = np.meshgrid(self.centre[0] + steps, self.centre[1] - steps)

    def depth(self, x, y):
        return 5 + 0.02 * (x - self.centre[0]) - 0.01 * (y - self.centre[1])

    def raster(self):
        """Elevations in centimetres, with a scale, an offset and a value for no data."""
        values = np.round(-100 * (self.depth(self.x, self.y) + 1)).astype("int16")
        values[0, 0] = -9999
        corner = rasterio.Affine(5, 0, self.x.min() - 2.5, 0, -5, self.y.max() + 2.5)
        path = self.folder / "survey.tif"
        profile = {"crs": UTM, "transform": corner, "dtype": "int16", "nodata": -9999}
        with rasterio.open(path, "w", "GTiff", 25, 25, 1, **profile) as raster:
            raster.write(values, 1)
            raster.scales, raster.offsets = (0.01,), (1.0,)
        return path

    def raster_in_degrees(self):
        path = self.folder / "degrees.tif"
        gdal.Warp(str(path), str(self.raster()), dstSRS=WGS84, resampleAlg="bilinear")
        return path

    def netcdf_without_crs(self):
        lon, lat = Transformer.from_crs(UTM, WGS84, always_xy=True).transform(*self.centre)
        lon, lat = (middle + np.linspace(-1e-3, 1e-3, 9) for middle in (lon, lat))
        x, y = Transformer.from_crs(WGS84, UTM, always_xy=True).transform(*np.meshgrid(lon, lat))
        grids = {"value_count": 0 * x, "elevation": -self.depth(x, y)}
        return write_netcdf(self.folder / "survey.nc", lon, lat, grids)

    def csv(self):
        table = {"Est": self.x, "Nord": self.y, "Profondità": self.depth(self.x, self.y)}
        table = pd.DataFrame({name: cells.ravel() for name, cells in table.items()})
        table.to_csv(self.folder / "rilievo.csv", sep=";", decimal=",", index=False)
        return self.folder / "rilievo.csv"

    def points_with_z(self):
        points = [[x, y, self.depth(x, y)] for x, y in zip(self.x.ravel(), self.y.ravel())]
        return self._geojson("points", [("MultiPoint", points, {})])

    def contours(self):
        lines = []
        for offset in range(-90, 91, 10):
            ends = [[self.centre[0] + offset + dy / 2, self.centre[1] + dy] for dy in (-70, 0, 70)]
            lines.append(("LineString", ends, {"depth": self.depth(*ends[0])}))
        return self._geojson("lines", lines)

    def _geojson(self, name, shapes):
        project = Transformer.from_crs(UTM, WGS84, always_xy=True).transform
        features = [
            {
                "type": "Feature",
                "properties": cells,
                "geometry": {"type": kind, "coordinates": [project(*point) for point in points]},
            }
            for kind, points, cells in shapes
        ]
        path = self.folder / f"{name}.geojson"
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return path


@pytest.fixture
def bed(drawing, tmp_path):
    del drawing.values["depth.constant"]
    return Bed(drawing, tmp_path)


def import_depths(desk, path, crs=None):
    def answer(dialog):
        dialog.file.setFilePath(str(path))
        if crs:
            dialog.crs.setCrs(QgsCoordinateReferenceSystem(crs))
        dialog.accept()
        assert not dialog.refusal.text()
        return False

    desk.press("import_depths", answer)


@pytest.mark.parametrize(
    "kind",
    ["raster", "raster_in_degrees", "netcdf_without_crs", "csv", "points_with_z", "contours"],
)
def test_each_kind_of_survey_gives_the_bed(bed, opened, kind):
    path, expected = getattr(bed, kind)(), bed.depth(*bed.blocks.T)
    opened.run("verify", BATHYMETRY=str(path))
    assert opened.values("anchors", "r_depth_m") == pytest.approx(expected, abs=0.01)
    import_depths(opened, path)
    opened.press("verify")
    assert opened.values("anchors", "r_depth_m") == pytest.approx(expected, abs=0.01)
    assert opened.message.endswith("pass.")


def test_a_new_survey_takes_the_place_of_the_last(bed, opened):
    import_depths(opened, bed.raster())
    bed.depth = lambda x, y: 7 + 0 * x
    import_depths(opened, bed.csv())
    opened.press("verify")
    assert opened.values("anchors", "r_depth_m") == pytest.approx([7] * 4)
    bed.depth = lambda x, y: 4 + 0 * x
    import_depths(opened, bed.points_with_z())
    opened.press("verify")
    assert opened.values("anchors", "r_depth_m") == pytest.approx([4] * 4)


def test_only_the_plans_window_of_a_raster_is_read(bed, opened, tmp_path):
    """It has 10^12 pixels, which no machine could hold."""
    west, north = bed.x.min() - 2.5, bed.y.max() + 2.5
    bounds = (west - 250_000, north - 250_000, west + 250_000, north + 250_000)
    options = {"outputBounds": bounds, "xRes": 0.5, "yRes": 0.5}
    gdal.BuildVRT(str(tmp_path / "bathymetry.vrt"), [str(bed.raster())], **options).FlushCache()
    opened.project.addMapLayer(QgsRasterLayer(str(tmp_path / "bathymetry.vrt"), "sea"), False)
    survey = Snapshot(project_layers(opened.project)).plan().survey
    assert survey.grid.values.size < 1_000_000
    assert np.isfinite(survey.grid.values).sum() == (25 * 25 - 1) * 100


@pytest.mark.parametrize(
    ("name", "place", "crs"),
    [
        ("wadden_ameland_30m.tif", (644005, 5909435), "EPSG:32631"),
        ("lake_slivso_10m.tif", None, "EPSG:25832"),
        ("iisd_ela_lake227_soundings.csv", (-93.6888, 49.6878), WGS84),
        ("sonar_estuary_Sonar0000_out_t.csv", (38.2867, 63.8272), WGS84),
        ("US5FL4DR_DEPCNT.geojson", (-81.812, 24.565), WGS84),
        ("US5FL4DR_SOUNDG.geojson", (-81.812, 24.565), WGS84),
    ],
)
def test_real_surveys_give_the_command_lines_depths(desk, real_files, tmp_path, name, place, crs):
    survey, path = real_files / "bathymetry" / name, tmp_path / "plan.gpkg"
    if place is None:
        with rasterio.open(survey) as raster:
            place = raster.xy(raster.height // 2, raster.width // 2)
    write_layers(path, [Layer("buoys", "buoys", pd.DataFrame(index=[1]), [Point(place)], crs)])
    settings = Settings({"depth.sign": "elevation" if name.endswith(".tif") else "auto"})
    points = np.random.default_rng(0).uniform(-140, 140, (20_000, 2))
    expected = depth_model(read_plan(path, bathymetry=survey).survey, settings).at(points)
    desk.open(path)
    import_depths(desk, survey)
    found = depth_model(Snapshot(project_layers(desk.project)).plan().survey, settings).at(points)
    assert np.isfinite(expected).sum() > 10
    assert found == pytest.approx(expected, abs=1e-3, nan_ok=True)
