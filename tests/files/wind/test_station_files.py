"""Invented readings, in the shape of public files that are easy to misread."""

from pathlib import Path

import pandas as pd
import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.wind import WindChoiceError, WindOptions, read_wind
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.design_wind import design_wind

STATIONS = Path(__file__).with_name("stations")
HEADLESS = [STATIONS / "headless_speed.txt", STATIONS / "headless_dir.txt"]


def outcome(wind):
    return wind.records, round(wind.max_speed, 2), wind.max_direction


@pytest.mark.parametrize(
    ("pattern", "expected", "warning"),
    [
        ("met_eireann_daily.csv", (8, 20.58, 250), '"hm" is used'),
        ("aemet_daily.csv", (28, 24.4, 290), '"Racha" is used'),
        ("fvg_glued_unit.csv", (7, 20.0, 65), "holds gusts"),
        ("mast_boom_names.txt", (5, 11.8, 225), '"Spd10mN" is used'),
        ("year_without_vane_*.csv", (4, 10.0, 70), "direction in year_without_vane_2019.csv is"),
        ("energyplus.epw", (12, 13.2, 220), "typical year"),
        ("ndbc_cwind_gtime.txt", (12, 12.5, 230), '"WSPD" is used'),
        ("false_zeros.csv", (26, 9.0, 274), "stays at 0 m/s for 20 readings from 2020-08-01 04:00"),
    ],
)
def test_station_file(said, pattern, expected, warning):
    wind = read_wind(sorted(STATIONS.glob(pattern)))
    assert outcome(wind) == expected
    assert warning in said(wind)
    assert wind.first_day is not None
    assert "share their time" not in said(wind)


@pytest.mark.parametrize("files", [HEADLESS, HEADLESS[::-1]])
@pytest.mark.parametrize(
    ("speed", "direction"), [("3", "3"), ("headless_speed.txt:3", "headless_dir.txt:3")]
)
def test_two_files_with_no_headings_are_read_once_their_columns_are_named(files, speed, direction):
    with pytest.raises(MoorCheckError, match=r"3 \(up to (8.4|355)\)"):
        read_wind(files)
    assert outcome(read_wind(files, WindOptions(speed=speed, direction=direction))) == (5, 8.4, 62)


def test_two_files_with_unknown_headings(read):
    texts = ["t;aa\n2020-01-01 10:00;9", "t;bb\n2020-01-01 10:00;45"]
    assert outcome(read(*texts, speed="aa", direction="bb")) == (1, 9, 45)


# Three days. On the second the mean is 8 m/s, the maximum 20 m/s, and the wind from 250°.
DAYS = [(13, 3, 7, 100), (14, 8, 20, 250), (15, 4, 15, 320)]


def days(head, row):
    rows = (
        row.format(
            d=day, mean=mean, top=top, dir=to, tens=to // 10, kmh=3.6 * top, kn=top * 3600 / 1852
        )
        for day, mean, top, to in DAYS
    )
    return "\n".join([head, *rows])


DAILY = {
    "legend with equals signs": (
        "# A1 = daily mean wind speed (m/s)\n# A2 = highest gust (knots)\n"
        "# A3 = wind direction (degrees)\n# WD = well depth (cm)\nwhen,A1,A2,WD,A3",
        "2020-03-{d},{mean},{kn},40,{dir}",
    ),
    "legend in cells": (
        "Sigla;Descrizione;;\nP1;Velocità media del vento (m/s);;\nP2;Raffica massima (km/h);;\n"
        "P3;Direzione della raffica;;\n;;;\nquando;P1;P2;P3",
        "{d}/03/2020;{mean};{kmh};{dir}",
    ),
    "legend on one line": (
        "A=mean wind speed, B=wind gust in km/h, C=wind direction\ndate,A,B,C",
        "2020-03-{d},{mean},{kmh},{dir}",
    ),
    "legend against a code": (
        "VV: visibility (km)\nFX: highest gust (m/s)\nDD: wind direction\ndate VV FX DD",
        "2020-03-{d} 60 {top} {dir}",
    ),
    "met eireann with no legend": (
        "date,wdsp,hm,ddhm,hg,smd_wd",
        "{d}-mar-2020,5,{kn},{dir},60,39",
    ),
    "aemet opendata": (
        "fecha,indicativo,nombre,dir,velmedia,racha,horaracha",
        "2020-03-{d},X1,PUERTO,{tens},{mean},{top},{mean}:10",
    ),
    "bom": (
        ",Date,Direction of maximum wind gust ,Speed of maximum wind gust (km/h),"
        "Time of maximum wind gust,9am wind direction,9am wind speed (km/h)",
        ",2020-03-{d},{dir},{kmh},{mean}:10,N,{mean}",
    ),
    "eccc": (
        "Station Name,Date/Time,Year,Month,Day,Heat Deg Days (°C),Dir of Max Gust (10s deg),"
        "Dir of Max Gust Flag,Spd of Max Gust (km/h),Spd of Max Gust Flag",
        "PORT,2020-03-{d},2020,03,{d},12,{tens},,{kmh},",
    ),
    "nasa power": ("YEAR,DOY,WS10M,WS10M_MAX,WS10M_MIN,WD10M", "2020,{d},{mean},{top},1,{dir}"),
    "run together": (
        "DATA;VENTOMEDIA km/h;VENTOMAX km/h;DIRVENTO",
        "{d}/3/2020;{mean};{kmh};{dir}",
    ),
    "glued m/s": ("data;Vento medm/s;Vento maxm/s;Dir°N", "{d}/3/2020;{mean};{top};{dir}"),
    "glued symbols": ("data;Vmedkm/h;Vmaxkm/h;DVprev", "{d}/3/2020;{mean};{kmh};{dir}"),
    "glued knots": ("date;windavgkt;windgustkt;winddir", "{d}/3/2020;{mean};{kn};{dir}"),
    "german": (
        "Jahr;Monat;Tag;Windgeschwindigkeit Tagesmittel;Windspitze (m/s);Windrichtung",
        "2020;3;{d};{mean};{top};{dir}",
    ),
    "french": (
        "Jour;Vent moyen (km/h);Rafale max (km/h);Direction du vent",
        "{d} février 2020;{mean};{kmh};{dir}",
    ),
    "norwegian": (
        "Stasjon;Tid(norsk normaltid);Middelvind (døgn);Høyeste middelvind (døgn);Vindretning",
        "SN1;{d}.03.2020;{mean};{top};{dir}",
    ),
    "unknown year, month, day": (
        "Rok;Miesiąc;Dzień;mean wind;gust;dir",
        "2020;3;{d};{mean};{top};{dir}",
    ),
    "unknown day, month, year": ("Gün;Ay;Yıl;mean wind;gust;dir", "{d};3;2020;{mean};{top};{dir}"),
    "unknown packed date": ("Ημέρα;mean wind;gust;dir", "202003{d};{mean};{top};{dir}"),
    "the time of the maximum": (
        "data;ora;vel media;vel max;dir",
        "2020-03-{d};{top}:30;{mean};{top};{dir}",
    ),
}


@pytest.mark.parametrize("name", DAILY)
def test_a_daily_record_gives_its_maximum(read, name):
    wind = read(days(*DAILY[name]))
    assert outcome(wind) == (3, 20, 250)
    assert wind.first_day.startswith("2020")


# The same figures, as three hours of one day.
HOURLY = {
    "inmet": (
        "Data;Hora UTC;VENTO, DIREÇÃO HORARIA (gr) (° (gr));VENTO, RAJADA MAXIMA (m/s);"
        "VENTO, VELOCIDADE HORARIA (m/s);",
        "2020/03/01;{d}00 UTC;{dir};{top};{mean};",
    ),
    "fmi": (
        "Vuosi,Kk,Pv,Klo,Aikavyöhyke,Sateen intensiteetti (mm/h),Tuulen suunta (deg),"
        "Puuskanopeus (m/s),Tuulen nopeus (m/s)",
        "2020,3,1,{d}:00,UTC,0,{dir},{top},{mean}",
    ),
    "puertos del estado": (
        "Fecha (GMT)\tVelocidad media de Corriente(cm/s)\tDir. de prop. de la Corriente(0=N,90=E)\t"
        "Velocidad media del viento(m/s)\tDirec. de proced. del Viento(0=N,90=E)",
        "2020 03 01 {d}\t35\t10\t{mean}\t{dir}",
    ),
    "co-ops": (
        "Date Time, Speed, Direction, Direction, Gust, X, R ",
        "2020-03-01 {d}:00,{mean},{dir},WSW,{top},0,0",
    ),
    "smhi": (
        "Datum;Tid (UTC);Vindriktning;Kvalitet;Vindhastighet;Kvalitet",
        "2020-03-01;{d}:00:00;{dir};G;{mean};G",
    ),
    "synop": ("time;T;U;DD;Ff;VV", "01.03.2020 {d}:00;9;80;{dir};{mean};30"),
    "south boom": (
        "Time,Spd_60m_S,Spd_10m_S,Dir58mS,Dir9mS",
        "2020-03-01 {d}:00,{top},{mean},5,{dir}",
    ),
    "words that only look like knots": (
        "ob_end_time,wind speed at end of 2nd mast nos 10 min,gust,dir",
        "2020-03-01 {d}:00,{mean},{top},{dir}",
    ),
    "unknown hours": ("R;M;Dz;Godz;mean wind;gust;dir", "2020;3;1;{d};{mean};{top};{dir}"),
    "the gust's time first": (
        "date;gtime (hhmm);hh;wind speed;gust;dir",
        "2020-03-01;9999;{d};{mean};{top};{dir}",
    ),
}


@pytest.mark.parametrize("name", HOURLY)
def test_an_hourly_record_gives_its_mean(read, name):
    wind = read(days(*HOURLY[name]))
    assert outcome(wind) == (3, 8, 250)
    assert wind.layers[2].attributes["time"].iloc[0] == "2020-03-01 14:00"


@pytest.mark.parametrize(
    ("head", "row", "question"),
    [
        ("date;wind speed;smd_wd", "2020-03-{d};{mean};{tens}", r"no direction.*smd_wd \(up to 32"),
        ("date;fan speed;dir", "2020-03-{d};{mean};{dir}", r"no wind speed.*fan speed \(up to 8"),
        (
            "date;mean wind;Poryw (m/s);dir",
            "2020-03-{d};{mean};{top};{dir}",
            r"mean wind \(up to 8.0 m/s\), Poryw \(m/s\) \(up to 20.0",
        ),
        ("n;mean wind;gust;dir", "{d};{mean};{top};{dir}", r"not clear.*gust \(up to 20.0"),
        ("date;mean wind;gust;dir", "2020-03-01;{mean};{top};{dir}", "not clear"),
        ("date;wind speed;speed;dir", "2020-03-{d};{mean};{top};{dir}", "not clear"),
        ("day;avg wind speed;high;dir", "{d};{mean};{top};{dir}", r"not clear.*high \(up to 20.0"),
        ("date;mean wind (kn);gust;dir", "2020-03-{d};{mean};{kn};{dir}", "states no unit"),
    ],
)
def test_a_doubt_is_a_question_with_the_candidates(read, head, row, question):
    with pytest.raises(WindChoiceError, match=question) as refusal:
        read(days(head, row))
    assert set(head.split(";")) <= set(refusal.value.choices["speed"].candidates)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("date;mean wind;dir", "2020-03-{d};{mean};{dir}"),
        ("date,wdir,wspd,wpgt", "2020-03-{d},{dir},{mean},"),
        ("date,u10,v10", "2020-03-{d},{mean},1"),
        ("Daily mean wind at the pier\ndate;speed;dir", "2020-03-{d};{mean};{dir}"),
        ("n;daily mean speed;dir", "{d};{mean};{dir}"),
    ],
)
def test_daily_means_give_a_rose_but_no_design_wind(read, said, head, row):
    wind = read(days(head, row))
    assert "no design wind" in said(wind)
    with pytest.raises(MoorCheckError, match="no design wind"):
        design_wind({layer.role: layer for layer in wind.layers}, Settings())


def test_a_question_is_answered_by_naming_the_column(read):
    text = days("date;mean wind;Poryw (m/s);dir", "2020-03-{d};{mean};{top};{dir}")
    assert outcome(read(text, speed="Poryw (m/s)")) == (3, 20, 250)


@pytest.mark.parametrize(
    ("row", "question"),
    [
        (lambda i: f"{i - 10.5};{10 * i}", 'Column "speed".*such as -10.5'),
        (lambda i: f"{i};{100 * i}", 'Column "dir".*such as 400'),
        (lambda i: f"{i};{i + 10}", "tens of degrees"),
    ],
)
def test_values_must_behave_like_wind(read, row, question):
    with pytest.raises(MoorCheckError, match=question):
        read("\n".join(["speed;dir", *map(row, range(20))]))


def test_a_publishers_tens_are_not_believed_against_the_values(read):
    with pytest.raises(MoorCheckError, match="reach 320"):
        read(days("fecha;velmedia;racha;dir", "2020-03-{d};{mean};{top};{dir}"))


@pytest.mark.parametrize(
    "total", [";Total;;35", "Totale;;;35", "2020-03-15;TOTAL;;35", ";Max;9;35"]
)
def test_a_total_is_no_second_station_and_no_reading(read, total):
    text = days("date;station;dir;gust", "2020-03-{d};Massa;{dir};{top}")
    wind = read(f"{text}\n{total}")
    assert outcome(wind) == (3, 20, 250)
    assert wind.dropped == {"a heading, comment or summary": 1}


@pytest.mark.parametrize("broken", ["date;gust\n2019-03-01;30", "date;gust;dir\n2019-03-01;;40"])
def test_a_file_from_a_broken_instrument_is_named_and_blocks_nothing(read, said, broken):
    wind = read(broken, days("date;gust;dir", "2020-03-{d};{top};{dir}"))
    assert outcome(wind) == (3, 20, 250)
    assert "in wind0.csv is missing" in said(wind)


@pytest.mark.parametrize(
    ("column", "value", "hours", "warning"),
    [
        ("speed", 3.2, 14, "speed stays at 3.2 m/s for 14 readings"),
        ("dir", 45, 30, "direction stays at 45° for 30 readings"),
        ("speed", 0, 8, None),
    ],
)
def test_a_stuck_instrument_is_named_and_a_calm_night_is_not(
    read, said, column, value, hours, warning
):
    times = pd.date_range("2020-01-01", periods=100, freq="60min")
    frame = pd.DataFrame({"time": times, "speed": [4.5, 5.5] * 50, "dir": range(100, 300, 2)})
    frame.loc[10 : 9 + hours, column] = value
    notes = said(read(frame.to_csv(index=False)))
    assert warning in notes if warning else "stuck" not in notes
