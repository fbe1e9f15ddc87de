import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.wind import read_wind


@pytest.mark.parametrize(
    ("names", "records", "speed", "direction"),
    [
        (["ispra_rmn_2012.csv"], 52_109, 21.7, 145),
        (["ispra_rmn_2015.csv"], 49_531, 22.5, 192),
        (["ispra_rmn_2015.csv", "ispra_rmn_2012.csv"], 101_640, 22.5, 192),
        (["ndbc_42a01c2003.txt"], 3762, 14.6, 333),
        (["ndbc_46097h201908qc.txt"], 4464, 9.0, 349),
        (["openmeteo_52.52N13.42E38m.csv"], 24, 3.5, 283),
    ],
)
def test_records(real_files, names, records, speed, direction):
    wind = read_wind([real_files / "wind" / name for name in names])
    assert (wind.records, wind.max_direction, wind.suspects) == (records, direction, ())
    assert wind.max_speed == pytest.approx(speed)
    assert wind.first_day is not None


def test_knmi(real_files, said):
    wind = read_wind(real_files / "wind" / "knmi_etmgeg_251.txt")
    assert (wind.choices["speed"].value, wind.max_speed, wind.suspects) == ("FHX", 27, ())
    assert wind.station.fit().speed(50) == pytest.approx(26.05, abs=0.005)
    assert "FHVEC, FG, FXX" in said(wind)


def test_wasp(real_files, said):
    wind = read_wind(real_files / "wind" / "wasp_winds100.tab")
    assert wind.rose.counts.shape == (12, 35)
    assert wind.rose.percent[wind.rose.centres == 270].sum() == pytest.approx(18.2, abs=0.01)
    assert "height of 100 m" in said(wind)


def test_miami(real_files):
    rose = read_wind(real_files / "wind" / "rose_miami_sep2019.xlsx").rose
    assert (rose.counts.shape, rose.calms) == ((36, 9), 3.9)
    assert rose.percent.sum() == pytest.approx(96, abs=0.5)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("era5_cds_u100_v10_mismatched.csv", '"u100" .* 100 m and "v10" at 10 m'),
        ("meteostat_daily_export.csv", "Every wind direction .* is missing"),
    ],
)
def test_refusals(real_files, name, message):
    with pytest.raises(MoorCheckError, match=message):
        read_wind(real_files / "wind" / name)
