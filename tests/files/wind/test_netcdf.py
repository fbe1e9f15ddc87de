"""ERA5's layouts. The files are written by scipy, which shares no code with the readers."""

import numpy as np
import pytest
from scipy.io import netcdf_file

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.wind import WindChoiceError, WindOptions, read_wind

HOURS = 2000
FIRST_HOUR = 1_051_896  # 1 January 2020, in hours since 1900
SCALE, OFFSET, FILL = 0.001, 1.5, -32767
NAMES = {"u10": "10 metre U wind component", "v10": "10 metre V wind component", "t2m": "2 m heat"}


def era5(path, latitudes=(41.5,), names=NAMES, between=None, calendar="gregorian"):
    """A storm of 20 m/s from 216.87° at the first latitude, and half of it at any other."""
    axes = {"time": FIRST_HOUR + np.arange(HOURS), **(between or {})}
    axes.update(latitude=latitudes, longitude=[350.0])
    with netcdf_file(path, "w") as file:
        for axis, values in axes.items():
            file.createDimension(axis, len(values))
            file.createVariable(axis, "d", (axis,))[:] = values
        file.variables["time"].units = "hours since 1900-01-01 00:00:00.0"
        file.variables["time"].calendar = calendar
        file.variables["latitude"].units = "degrees_north"
        file.variables["longitude"].units = "degrees_east"
        for name in names:
            variable = file.createVariable(name, "h", tuple(axes))
            values = np.random.default_rng(len(path.name)).uniform(-5, 5, variable.shape)
            values[30] = 16 if name == "v10" else 12
            values[..., 1:, :] /= 2
            packed = np.round((values - OFFSET) / SCALE)
            packed[7] = FILL
            if "expver" in axes:
                packed[:20, 1] = packed[20:, 0] = FILL
            variable[:] = packed
            variable.long_name, variable.units = NAMES[name], "K" if name == "t2m" else "m s**-1"
            variable.scale_factor, variable.add_offset = np.float64(SCALE), np.float64(OFFSET)
            variable._FillValue = np.int16(FILL)
    return path


def assert_storm(wind, speed=20):
    assert (wind.records, wind.first_day) == (HOURS - 1, "2020-01-01")
    assert (wind.max_speed, wind.max_direction) == pytest.approx((speed, 216.87), abs=0.01)


@pytest.mark.parametrize("between", [None, {"expver": [1, 5]}, {"number": [0]}])
def test_one_point(tmp_path, said, between):
    wind = read_wind(era5(tmp_path / "era5.nc", between=between))
    assert_storm(wind)
    assert "weather model" in said(wind)


def test_a_file_for_each_component(tmp_path):
    assert_storm(read_wind([era5(tmp_path / f"{n}.nc", names=[n]) for n in ("u10", "v10")]))


def test_a_grid_asks_for_its_point_and_takes_the_nearest(tmp_path):
    path = era5(tmp_path / "era5.nc", latitudes=(41.5, 41.25))
    for station in (None, "45 12", "all"):
        with pytest.raises(WindChoiceError, match="at these points") as refusal:
            read_wind(path, WindOptions(station=station))
    assert refusal.value.choices["station"].candidates == ("41.5 -10", "41.25 -10")
    assert_storm(read_wind(path, WindOptions(station="41.45, -9.9")))
    assert_storm(read_wind(path, WindOptions(station="41.25 -10")), speed=10)


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ({"names": ["t2m"]}, "no wind among its variables"),
        ({"between": {"level": [850, 1000]}}, r"level \(2\)"),
        ({"calendar": "360_day"}, "real dates"),
    ],
)
def test_refusals(tmp_path, layout, message):
    with pytest.raises(MoorCheckError, match=message):
        read_wind(era5(tmp_path / "era5.nc", **layout))


def test_two_points_are_not_joined(tmp_path):
    with pytest.raises(MoorCheckError, match="different points"):
        read_wind([era5(tmp_path / "a.nc"), era5(tmp_path / "b.nc", latitudes=(44,))])


@pytest.mark.parametrize("kept", [40, 20_000])
def test_a_download_cut_short_is_refused(tmp_path, kept):
    path = era5(tmp_path / "era5.nc")
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(MoorCheckError, match="damaged NetCDF"):
        read_wind(path)
