"""One record, laid out as various stations and spreadsheets write it."""

import pandas as pd
import pytest

TIMES = pd.date_range("2021-01-25", periods=48, freq="60min")
WINDS = [(12.5, 225, "south-west") if hour == 30 else (4.5, 90, "east") for hour in range(48)]


def record(head, row):
    rows = (
        row.format(t=time, v=speed, d=direction, point=point)
        for time, (speed, direction, point) in zip(TIMES, WINDS)
    )
    return "\n".join([head, *rows])


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Inizio validità (UTC),Velocità (M/S),Direzione", "{t:%Y-%m-%d %H:%M:%S}+00:00,{v},{d}"),
        ("GG/MM/AAAA;HH:MM;DIREZIONE (°N);VELOCITA' (m/s)", "{t:%d/%m/%Y;%H:%M};{d};{v}"),
        ("ANNO;MESE;GIORNO;ORA;DD;FF", "2.021;{t:%m;%d;%H};{d};{v}"),
        ("Ora locale;DD;Ff", "{t:%d.%m.%Y %H:%M};Wind blowing from the {point};{v}"),
        (
            "Data;Corrente;;Vento;\n;Direzione;Velocità;Velocità;Direzione",
            "{t:%d/%m/%Y %H:%M};10;15;{v};{d}",
        ),
    ],
)
def test_layouts_give_the_same_wind(read, head, row):
    wind = read(record(head, row))
    assert (wind.records, wind.max_speed, wind.max_direction) == (48, 12.5, 225)
    assert (wind.first_day, wind.last_day) == ("2021-01-25", "2021-01-26")
    assert wind.choices["time"].value


def test_a_record_without_headings_finds_its_dates(read):
    wind = read(record("", "{t:%d/%m/%Y %H:%M} {v} {d}"), speed="3", direction="4")
    assert (wind.choices["time"].value, wind.last_day) == ("1 + 2", "2021-01-26")


def test_dropped_rows_are_among_the_notes(read, said):
    wind = read(record("time,speed,direction", "{t},{v},{d}").replace("12.5", "NaN"))
    assert "left out (no speed: 1)" in said(wind)
