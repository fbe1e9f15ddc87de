import numpy as np
import pytest
from pyproj import Transformer
from shapely.geometry import Point

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.read_plan import read_plan
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.depths import depth_model
from moorcheck.tests.files.grids import write_netcdf

LON, LAT = Transformer.from_crs(32633, 4326, always_xy=True).transform(302_000, 4_591_000)
STEPS = np.arange(-2.0, 3.0)
BED = -6 - STEPS[:, None] - 0.5 * STEPS  # 6 m at the centre, and deeper to the north and east


def depth(drawings, path, **options):
    plan = read_plan(drawings.plan(), bathymetry=path, **options)
    return drawings.depths(plan, [(0, 0)])[0], [note.text for note in plan.survey.notes]


def grid(drawings, step=0.05, grids=None, **options):
    """The plan's corner lies half a step north of the grid's centre, in 6.5 m."""
    lon, lat = LON + step * STEPS, LAT + step * (STEPS - 0.5)
    return write_netcdf(drawings.folder / "grid.nc", lon, lat, grids or {"z": BED}, **options)


@pytest.mark.parametrize("crs", [None, "EPSG:32633"])
@pytest.mark.parametrize(
    "axes",
    [
        ({"units": "degrees_east"}, {"units": "degrees_north"}),
        ({"units": "degree_E", "axis": "X"}, {"units": "degree_N", "axis": "Y"}),
        ({"standard_name": "longitude"}, {"standard_name": "latitude"}),
    ],
)
def test_axes_in_degrees_mean_wgs84_whatever_grid_the_drawing_is_in(drawings, axes, crs):
    found, notes = depth(drawings, grid(drawings, axes=axes), crs=crs)
    assert found == pytest.approx(6.5, abs=1e-3)
    assert "read as WGS 84" in notes[0]


def test_the_depths_are_found_among_several_grids(drawings):
    grids = {"value_count": BED * 0, "elevation": BED, "elevation_max": BED + 2}
    assert depth(drawings, grid(drawings, grids=grids))[0] == pytest.approx(6.5, abs=1e-3)
    with pytest.raises(MoorCheckError, match="which has the depths: a, b"):
        depth(drawings, grid(drawings, grids={"a": BED, "b": BED}))


def test_an_ascii_grid_in_degrees_and_not_one_in_local_metres(drawings):
    def ascii_grid(west, south, step):
        rows = "\n".join(" ".join(map(str, row)) for row in BED[::-1])
        head = f"ncols 5\nnrows 5\nxllcenter {west}\nyllcenter {south}\ncellsize {step}\n"
        (drawings.folder / "grid.asc").write_text(head + rows)
        return drawings.folder / "grid.asc"

    found, _ = depth(drawings, ascii_grid(LON - 0.008, LAT - 0.008, 0.004))
    assert found == pytest.approx(6, abs=1e-3)
    with pytest.raises(MoorCheckError, match="has no CRS"):
        depth(drawings, ascii_grid(0, 0, 15))


def test_longitudes_that_count_to_360(drawings):
    buoy = drawings.geojson("buoys", [(Point(0, 0), {})], crs="EPSG:4326")
    buoy.write_text(buoy.read_text().replace("[12.", "[-12."))
    lon = 360 - LON + 100 * (STEPS - 2) + 5
    path = write_netcdf(drawings.folder / "grid.nc", lon[1:], LAT + STEPS, {"z": BED[:, 1:]})
    model = depth_model(read_plan(buoy, bathymetry=path).survey, Settings())
    assert model.at(np.zeros((1, 2))) == pytest.approx(7 - 0.5 * 5 / 100, abs=1e-3)
