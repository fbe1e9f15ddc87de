import subprocess
import sys
from functools import partial

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import optimize, stats

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.wind import WindChoiceError, WindOptions, read_wind
from moorcheck.engine.plan.schema.wind import WIND_TABLES
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.design_wind import design_wind


def weather(rows, minutes=60, seed=0):
    """Gusty readings that rise and fall over a day or so."""
    random = np.random.default_rng(seed)
    u, v = (np.convolve(random.normal(size=rows + 23), np.ones(24), "valid") for _ in "uv")
    return pd.DataFrame(
        {
            "time": pd.date_range("2001-01-01", periods=rows, freq=f"{minutes}min"),
            "speed (m/s)": np.hypot(u, v).round(1),
            "direction": random.integers(0, 360, rows),
        }
    )


def csv(frame):
    return frame.to_csv(index=False)


def designed(wind, **settings):
    layers = {layer.role: layer for layer in wind.layers}
    return design_wind(layers, Settings({f"wind.{key}": value for key, value in settings.items()}))


def test_observed_is_each_sectors_true_maximum(read):
    frame = weather(3000)
    wind = read(csv(frame))
    sector = (frame["direction"] / 22.5).round() % 16
    assert [layer.role for layer in wind.layers] == [role.name for role in WIND_TABLES]
    assert wind.rose.counts.sum(axis=1).tolist() == sector.value_counts().sort_index().tolist()
    result = designed(wind, step=22.5, gust_factor=1, floor=0)
    assert result.speeds.tolist() == frame["speed (m/s)"].groupby(sector).max().tolist()
    assert "125 days" in result.description
    assert wind.suspects == ()


def test_eight_compass_points_make_eight_sectors_so_that_none_is_calm(read):
    points = ["N", "NE", "E", "SE", "S", "SO", "O", "NO"]
    wind = read("dir;vel\n" + "\n".join(f"{point};{20 + i}" for i, point in enumerate(points)))
    assert designed(wind, step=22.5, gust_factor=1).speeds[:5].tolist() == [20, 21, 21, 22, 22]


def test_the_tables_alone_give_the_return_period_without_a_part_year(read, said):
    frame = weather(4 * (12 * 365 + 3) + 40, minutes=360)
    wind = read(csv(frame))
    maxima = frame["speed (m/s)"].groupby(frame["time"].dt.year).max()[:12]
    precise = partial(optimize.fmin, xtol=1e-10, ftol=1e-12)  # scipy 1.5 stops at 1e-4
    expected = stats.gumbel_r(*stats.gumbel_r.fit(maxima, optimizer=precise)).isf(1 / 50)
    assert designed(wind, source="return_period").speeds.max() == pytest.approx(1.26 * expected)
    assert "left out of the annual maxima: 2013" in said(wind)
    assert "one reading in 6 hours" in said(designed(wind))


def test_a_storm_in_a_part_year_counts(read):
    frame = weather(12 * 365 + 13, minutes=1440)
    frame.iloc[-1, 1] = 24
    assert read(csv(frame)).station.fit().peaks[-1] == 24


def test_a_few_years_fit_storms_and_fewer_are_refused(read):
    frame = weather(4 * 8766)
    assert read(csv(frame)).station.fit().description.endswith("20 storm peaks in 4.0 years")
    with_gap = pd.concat([frame[:8760], frame[-8760:]])
    with pytest.raises(MoorCheckError, match="covers 2.0 years"):
        designed(read(csv(with_gap)), source="return_period")


def test_a_list_of_annual_maxima(read):
    speeds = [21, 24, 19, 22, 26, 20, 23, 21, 25, 22, 20]
    text = "anno;vel;dir\n" + "\n".join(f"{2000 + i};{v};90" for i, v in enumerate(speeds))
    assert read(text).station.fit().peaks.tolist() == sorted(speeds)


def test_false_peaks_are_shown_and_kept_until_dropped(read, said):
    frame = weather(2000)
    honest = frame["speed (m/s)"].max()
    frame.iloc[[30, 31, 32], 1] = 45
    kept = read(csv(frame))
    assert [peak.when for peak in kept.suspects] == [f"2001-01-02 0{h}:00" for h in (6, 7, 8)]
    assert kept.max_speed == 45
    assert "45.0 m/s at 2001-01-02 06:00" in said(designed(kept))
    one = read(csv(frame), drop_peaks=("2001-01-02 06:00",))
    assert [peak.dropped for peak in one.suspects] == [True, False, False]
    for cleaned in (read(csv(frame), drop_peaks=("all",)), read(csv(frame), drop_above=40)):
        assert (cleaned.max_speed, cleaned.records) == (honest, 1997)
        assert "2001-01-02 08:00" in said(designed(cleaned))
    with pytest.raises(MoorCheckError, match="No suspected peak"):
        read(csv(frame), drop_peaks=("2001-01-05 06:00",))


def test_a_storm_that_builds_up_is_no_suspect_but_a_lone_spike_is(read):
    frame = weather(2000)
    frame.iloc[100:113, 1] = [12, 16, 20, 25, 30, 35, 38, 34, 29, 24, 19, 15, 11]
    assert read(csv(frame), drop_peaks=("all",)).max_speed == 38
    frame.iloc[500:503, 1] = [3, 41, 3]
    assert [peak.speed for peak in read(csv(frame)).suspects] == [41]


def test_every_dropped_row_is_counted_and_every_lost_storm_named(read, said):
    odd = ["99.0,10", "-999,10", ",10", "0,VRB", "31,VRB", "28.5*,10", "150,10"]
    rows = [f"2002-01-01 0{hour}:00,{cells}" for hour, cells in enumerate(odd)]
    wind = read(csv(weather(200)) + "\n".join([*rows, "2002-01-02 00:00,27,5,10"]))
    assert wind.records == 200
    assert sum(wind.dropped.values()) == 8
    for text in ("31.0 m/s at 2002-01-01 04:00", '"28.5*"', "150.0 m/s", "from line 209"):
        assert text in said(wind)


def test_99_is_a_real_speed_in_kilometres_an_hour(read):
    assert read("dir,speed km/h\n99,99\n10,999").max_speed == pytest.approx(27.5)
    assert read("dir,speed km/h\n99,99\n10,36", missing=("99",)).max_speed == pytest.approx(10)


def test_overlapping_files_are_joined_without_repeats(read):
    frame = weather(300)
    wind = read(csv(frame[100:]), csv(frame[:150]))
    assert (wind.records, wind.dropped) == (300, {"a repeat of another row": 50})


def test_speed_and_direction_may_come_in_separate_files(read):
    frame = weather(50)
    wind = read(csv(frame.iloc[:, [0, 1]]), csv(frame.iloc[::-1, [0, 2]]))
    assert wind.layers[0].attributes.equals(read(csv(frame)).layers[0].attributes)


def test_mixed_stations_are_refused_with_the_candidates(read, said):
    texts = ["stazione;vel;dir\nAnzio;9;90", "stazione;vel;dir\nGaeta;12;90\nANZIO ;3;90"]
    with pytest.raises(WindChoiceError, match="Gaeta") as refusal:
        read(*texts)
    assert refusal.value.choices["station"].candidates[1:] == ("Gaeta", "all")
    wind = read(*texts, station="anzio")
    assert (wind.max_speed, wind.dropped) == (9, {"another station": 1})
    assert "pooled" in said(read(*texts, station="all"))
    with pytest.raises(MoorCheckError, match="41.5 12.5, 41.5 12.75"):
        read("lat,lon,u10,v10\n41.5,12.5,1,2\n41.5,12.75,1,2")
    assert "may mix stations" in said(read(csv(weather(50)), csv(weather(50, seed=1))))


@pytest.mark.parametrize(
    ("text", "speed", "note"),
    [
        ("dir;vel\n90;9", 9, "m/s is assumed"),
        ("dir;vel 1;vel 2\n90;9;11", 11, "and not: vel 1"),
        ("Wind warning above 25 knots\ndir;vel\n90;9", 9, "m/s is assumed"),
        ("data;dir;vel\n2020-01-01;90;5\n#VALUE!;90;21", 21, "no readable date"),
        ("dir;vel\n" + "90;7\n" * 9 + "90;burrasca", 7, '"burrasca"'),
        ("dir;raffica\n90;9", 9, "holds gusts"),
        ("dir;wind speed at 2 m\n90;9", 9, "height of 2 m"),
        ("Altezza anemometro: 6 m\ndir;vel\n90;9", 9, "height of 6 m"),
        ("data;dir;vel media;vel max\n2020-01-01;90;5;19\n2020-01-02;90;4;9", 19, "not: vel media"),
        ("dir;vel\n" + "90;7\n200;3\n" * 60, 7, "Beaufort"),
        ("data;dir;vel\n2020-01-01;90;5\n2020-02-31;90;21", 21, "no readable date"),
    ],
)
def test_what_is_in_doubt_is_named(read, said, text, speed, note):
    wind = read(text)
    assert wind.max_speed == speed
    assert note in said(wind)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,dir,speed\n", "no readings"),
        ("date,temp\n2020-01-01,3", "Its columns are: date, temp"),
        ("date,speed\n2020-01-01,3", "no direction column"),
        ("date,dir\n2020-01-01,3", "no wind speed column"),
        ("date,dir,speed\n2020-01-01,3,", "Every wind speed"),
        ("dir,speed\n90,0\n80,0", "above 0"),
        ("dir,speed\n90,3,5\n80,12,5", "3 cells under 2 headings"),
        ("dir speed temp\n90 3 20\n80 21\n70 22", "2 cells under 3 headings"),
        ("dir,speed (km/day)\n90,3", "no known unit"),
        ("dir,speed\n90,35\n80,120\n80,60\n80,140", "right unit"),
        ("dir,speed (m/s)\n90,3\ndir,speed (kn)\n90,30", "Line 3"),
        ("dir,speed\n90,3\nspeed,dir\n30,9", "Line 3"),
        ("dir,speed\n" + "\n".join(f"{i % 37},5" for i in range(200)), "tens of degrees"),
        ("dir,speed (0.1 m/s)\n90,13.5", "have decimals"),
        ("dir,0-5 m/s,5-10 m/s\n90,0.4,0.1", "has speed classes"),
        ("date,dir,speed\nMean,90,3", "no whole row"),
        ("u100,v10\n1,2", "height of 100 m"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_read_safely_is_refused(read, text, message):
    with pytest.raises(MoorCheckError, match=message):
        read(text)


@pytest.mark.parametrize(
    "option",
    [{"unit": "furlongs"}, {"speed": "nope"}, {"sectors": 1}, {"encoding": "x"}, {"header": 9}],
)
def test_bad_options_are_refused(read, option):
    with pytest.raises(MoorCheckError, match=str(*option.values())):
        read("dir,speed\n90,3", **option)


def test_every_sheet_with_wind_is_read(tmp_path, said):
    frame = weather(60)
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for title, part in (("first", frame[:20]), ("second", frame[20:])):
        sheet = book.create_sheet(title)
        for row in [["Harbour wind"], [], list(frame), *part.to_numpy().tolist()]:
            sheet.append(row)
    book.save(tmp_path / "wind.xlsx")
    wind = read_wind(tmp_path / "wind.xlsx")
    assert (wind.records, wind.last_day) == (60, "2001-01-03")
    assert "are read: first, second" in said(wind)
    assert read_wind(tmp_path / "wind.xlsx", WindOptions(sheet="Second")).records == 40


def test_the_reader_imports_nothing_that_is_unsafe_in_a_qgis_task():
    code = (
        "import sys, moorcheck.engine.files.wind, moorcheck.engine.results.wind_figures;"
        "print({'pyproj', 'geopandas', 'rasterio', 'matplotlib.pyplot'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
