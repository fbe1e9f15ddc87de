"""Large surveys and wind records, each through the whole command."""

import json

import numpy as np
import pandas as pd
import rasterio
from rasterio.windows import Window

from moorcheck.api import read_plan
from moorcheck.tests.bench.marinas import SAMPLE
from moorcheck.tests.bench.measure import moorcheck

RASTER_SIDE = 23_000  # pixels of 4 bytes
LEAST_MECHANICS = ("--set", "scenarios=drawn", "--set", "wind.step=90")  # the file is what is timed


def _centre():
    plan = read_plan(SAMPLE)
    return plan.frame.from_local(plan.crs, np.zeros((1, 2)))[0]


def _depth(east_of_centre):
    return 5 + 2 * np.tanh(east_of_centre / 400)


def _verify_on(survey, folder):
    """The run, once its depths are seen to be those of the survey."""
    output = folder / "out.gpkg"
    on_survey = ("--bathymetry", survey, "--crs", "EPSG:32633")
    run = moorcheck("verify", SAMPLE, *on_survey, *LEAST_MECHANICS, "-o", output)
    blocks = read_plan(output).layers["anchors"]
    east = np.array([point.x for point in blocks.geometries]) - _centre()[0]
    assert np.allclose(blocks.attributes["r_depth_m"], _depth(east), atol=0.02)
    return run


def _row(work, run, target):
    return work, f"{target} s, 1.5 GB", str(run), run.seconds <= target and run.gigabytes < 1.5


def soundings(folder):
    offsets = np.random.default_rng(0).uniform(-330, 330, (1_000_000, 2))
    rows = np.column_stack([_centre() + offsets, _depth(offsets[:, 0])])
    np.savetxt(folder / "survey.xyz", rows, fmt="%.2f")
    run = _verify_on(folder / "survey.xyz", folder)
    yield _row("The sample on a million soundings", run, target=5)


def wind(folder):
    random = np.random.default_rng(0)
    times = pd.date_range("1991-01-01", "2020-12-31 23:50", freq="10min")
    weather = np.repeat(random.weibull(2, len(times) // 36) * 6, 36)
    speeds = np.round(weather * random.uniform(0.9, 1.1, len(times)), 1)
    columns = {"speed (m/s)": speeds, "direction": random.integers(0, 360, len(times))}
    pd.DataFrame({"time": times, **columns}).to_csv(folder / "wind.csv", index=False)
    run = moorcheck("wind", folder / "wind.csv", "--json")
    found = json.loads(run.output)
    assert (found["records"], found["max_speed"]) == (len(times), speeds.max())
    yield _row("30 years of 10-minute wind", run, target=15)


def raster(folder):
    east, north = _centre()
    half, path = RASTER_SIDE / 2, folder / "survey.tif"
    transform = rasterio.Affine(1, 0, east - half, 0, -1, north + half)
    band = np.tile(_depth(np.arange(RASTER_SIDE) + 0.5 - half), (1000, 1)).astype("float32")
    size = (RASTER_SIDE, RASTER_SIDE, 1)
    with rasterio.open(path, "w", "GTiff", *size, "EPSG:32633", transform, "float32") as file:
        for top in range(0, RASTER_SIDE, len(band)):
            file.write(band, 1, window=Window(0, top, RASTER_SIDE, len(band)))
    run, gigabytes = _verify_on(path, folder), path.stat().st_size / 1e9
    work = f"The sample on a {gigabytes:.1f} GB raster"
    yield work, "only the plan's window is read", str(run), run.gigabytes < gigabytes / 4
