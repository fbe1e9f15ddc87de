"""Two readings in the layouts of many sources: 18 m/s from the west on 25 March 2020, and less."""

import pytest

from moorcheck.engine.errors import MoorCheckError

FORMATS = {
    "ispra": (
        "    DATA;  ORA;DIR; VEL\n"
        "20200325;00:00;270;18,0\n"
        "20200325;00:10; 90; 3,5\n"
        "20200325;00:20;-;-"
    ),
    "arpa": (
        "Stazione;Porto\n"
        "Quota;3 m s.l.m.\n"
        "\n"
        "Data rilevamento;Ora;Velocità media del vento (m/s);Direzione del vento (°N);Raf"
        "fica massima (m/s);Direzione raffica;Ora raffica\n"
        "25/03/2020;10.00;18;270;25;200;09.55\n"
        "25/03/2020;10.10;3,5;90;6;100;10.02"
    ),
    "long form": (
        "data;parametro;valore;unità\n"
        "2020-03-25 10:00;Velocità vento;64,8;km/h\n"
        "2020-03-25 10:00;Temperatura;31;°C\n"
        "2020-03-25 10:00;Direzione vento;270;°\n"
        "2020-03-25 10:10;Direzione vento;90;°\n"
        "2020-03-25 10:10;Velocità vento;9;km/h"
    ),
    "iem": (
        "station,valid,tmpf,drct,sknt,gust,metar\n"
        "LIRF,2020-03-25 10:20,50,270.00,35.00,M,LIRF 27035KT\n"
        "LIRF,2020-03-25 10:50,50,90.00,5.00,M,LIRF 09005KT\n"
        "LIRF,2020-03-25 11:20,50,M,2.00,M,LIRF VRB02KT"
    ),
    "metar": (
        "time,metar\n2020-03-25 10:20,LIRF 251020Z 27035G50KT 9999\n2020-03-25 10:50,UUEE 09003MPS"
    ),
    "isd": (
        '"STATION","DATE","WND"\n'
        '"16","2020-03-25T10:00:00","270,1,N,0180,1"\n'
        '"16","2020-03-25T11:00:00","090,1,N,0030,1"\n'
        '"16","2020-03-25T12:00:00","999,9,9,9999,9"\n'
        '"16","2020-03-25T13:00:00","090,1,N,0500,3"'
    ),
    "ghcn": (
        "STATION,DATE,AWND,WDF2,WDF5,WSF2,WSF5\n"
        "US1,2020-03-25,9,270,250,18,24\n"
        "US1,2020-03-26,2,90,80,4,6"
    ),
    "dwd": (
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n"
        " 3;2020032510; 5;  18.0; 270;eor\n"
        " 3;2020032511; 5;   3.0;  90;eor\n"
        " 3;2020032512; 5;-999;-999;eor\n"
        " 3;2020032513; 5; 1.0; 990;eor"
    ),
    "dwd 10 min": (
        "STATIONS_ID;MESS_DATUM;QN;FF_10;DD_10;eor\n"
        "3;202003251000;1;18;270;eor\n"
        "3;202003251010;1;3;90;eor"
    ),
    "meteo-france": (
        "NUM_POSTE;LAT;LON;AAAAMMJJHH;FF;QFF;DD;QDD;FXY;DXY;FXI;DXI;U\n"
        "13;43.5;5.4;2020032510;16;1;250;1;18;270;27;260;80\n"
        "13;43.5;5.4;2020032511;3;1;90;1;4;90;6;90;70"
    ),
    "meteoswiss": (
        "station_abbr;reference_timestamp;dkl010z0;fu3010z0;fu3010z1\n"
        "OTL;25.03.2020 10:00;270;64.8;90\n"
        "OTL;25.03.2020 10:10;90;10;20"
    ),
    "knmi hourly": (
        "# STN,YYYYMMDD,   HH,   DD,   FH,   FF,   FX\n"
        "\n"
        " 251,20200325, 23, 270, 170, 180, 250\n"
        " 251,20200325, 24, 90, 30, 30, 60"
    ),
    "davis": (
        "\t\tTemp\tWind\tWind\tWind\tHi\tHi\tWind\n"
        "Date\tTime\tOut\tSpeed\tDir\tRun\tSpeed\tDir\tChill\n"
        "3/25/20\t12:30 a\t9\t18.0\tW\t32\t26\tSW\t3\n"
        "3/25/20\t1:00 a\t9\t3.0\tE\t5\t7\tE\t8\n"
        "3/25/20\t1:30 a\t9\t0.0\t---\t0\t0\t---\t9"
    ),
    "weatherlink": (
        "Date & Time,Avg Wind Speed - km/h,Prevailing Wind Direction,Wind Run - km,High W"
        "ind Speed - km/h,High Wind Direction\n"
        "3/25/20 1:00 PM,64.8,W,9,90,SW\n"
        "3/25/20 1:15 PM,5,E,1,9,E"
    ),
    "units in cells": (
        "Date,Wind,Speed,Gust\n"
        "25 Mar 2020 10:00,West,40.3 mph,60 mph\n"
        "25 Mar 2020 10:05,East,9 km/h,9 mph"
    ),
    "era5": (
        "valid_time,u100,v100,u10,v10\n2020-03-25 10:00:00,25,1,18,0\n2020-03-25 11:00:00,-4,1,-3,0"
    ),
    "cf names": (
        "time,10m_u_component_of_wind,10m_v_component_of_wind\n"
        "2020-03-25T10:00Z,18,0\n"
        "2020-03-25T11:00Z,-3,0"
    ),
    "nasa power": (
        "-BEGIN HEADER-\n"
        "WS10M  Wind Speed at 10 Meters (m/s)\n"
        "-END HEADER-\n"
        "YEAR,MO,DY,HR,WS10M,WD10M,WS50M\n"
        "2020,3,25,10,18,270,22\n"
        "2020,3,25,11,3,90,4"
    ),
    "logger": (
        '"TOA5","Molo","CR1000"\n'
        '"TIMESTAMP","RECORD","WS_Avg","WindDir","WindDir_SD1"\n'
        '"TS","RN","knots","Deg","Deg"\n'
        '"","","Avg","WVc","WVc"\n'
        '"2020-03-25 10:00:00",1,35,270,9\n'
        '"2020-03-25 10:10:00",2,5,90,9\n'
        '"2020-03-25 10:20:00",3,"NAN",90,9'
    ),
    "waves beside": (
        "date;wave direction;current speed (m/s);wind direction;wind speed (m/s)\n"
        "2020-03-25;10;0.4;270;18\n"
        "2020-03-26;10;0.3;90;3"
    ),
    "ovest": (
        "anno;mese;giorno;ore;provenienza;nodi\n"
        "2020;3;25;10;O;35\n"
        "2020;3;25;11;NE;4\n"
        "2020;3;25;12;calma;0"
    ),
    "named winds": (
        "giorno;ora;direzione;intensità [km/h]\n"
        "mar 25 marzo 2020;10;Ponente;64,8\n"
        "mar 25 marzo 2020;11;Sud-Est;4"
    ),
    "tenths": ("data;vel (decimi di m/s);dir\n2020-03-25;180;270\n2020-03-26;99;90"),
    "unit in the title": (
        "Vento al molo, in nodi\ndata;vel;dir\n25-03-2020;35;270\n26-03-2020;4;90\nMedia;19;180"
    ),
    "unit column": ("date,speed,unit,direction\n2020-03-25,35,kt,270\n2020-03-26,9,km/h,90"),
    "towards": ("time,wind_speed,wind_to_direction\n1585130400,18,90\n1585134000,3,270"),
    "signed": ("date,speed,direction\n43915.5,18,-90\n43915.75,3,90"),
    "tens": (
        "Date/Time,Wind Dir (10s deg),Wind Spd (km/h)\n"
        "2020-03-25 10:00,27,64.8\n"
        "2020-03-25 11:00,9,4"
    ),
    "joined files": ("date,speed,dir\n2020-03-25,3,90\ndate,speed,dir\n2020-03-26,18,270°"),
    "blanks": ("date time speed [m s-1] dir\n2020-03-25 10:00 18,0 270\n2020-03-25 10:10 3,5 90"),
}


@pytest.mark.parametrize("name", FORMATS)
def test_format(read, name):
    wind = read(FORMATS[name])
    assert wind.max_speed == pytest.approx(18, abs=0.02)
    assert (wind.records, wind.max_direction, wind.first_day) == (2, 270, "2020-03-25")


@pytest.mark.parametrize(
    ("unit", "speed"),
    [
        *[
            (spelling, 10)
            for spelling in ("m/s", "M/S", "m s-1", "m s**-1", "m/sec", "ms⁻¹", "mps")
        ],
        *[(spelling, 5.1444) for spelling in ("kn", "kts", "Knots", "nodi")],
        *[(spelling, 2.7778) for spelling in ("km/h", "Km/ora", "kmh", "kph", "km h-1")],
        *[
            (spelling, 1)
            for spelling in ("0.1 m/s", "0,1m/s", "1/10 m/s", "tenths of m/s", "m/s*10")
        ],
        ("mph", 4.4704),
        ("cm/s", 0.1),
        ("Bft", 28.4),
    ],
)
def test_unit_in_the_heading_or_as_an_option(read, said, unit, speed):
    stated = read(f"dir;speed ({unit})\n90;10")
    assert stated.max_speed == pytest.approx(speed, abs=1e-4)
    assert "no unit" not in said(stated)
    assert read("dir;speed\n90;10", unit=unit).max_speed == stated.max_speed


@pytest.mark.parametrize(
    "stamp",
    [
        "2020-03-25 14:30",
        "2020-03-25T14:30:00.000+01:00",
        "2020/3/25 14.30",
        "25/03/2020 14:30:00",
        "25.3.20 14:30",
        "3/25/2020 2:30 PM",
        "25-mar-20 14:30",
        "Wed, March 25, 2020 2:30 p.m.",
        "14:30 25/03/2020",
        "202003251430",
        "20200325T143000Z",
        "20200325 1430",
        "25032020 14:30",
        "1585146600000",
    ],
)
def test_date_spellings(read, stamp):
    peaks = read(f"time;speed;dir\n{stamp};9;90").layers[2].attributes
    assert peaks["time"].tolist() == ["2020-03-25 14:30"]


@pytest.mark.parametrize("clock", ["14:30", "1430", "14.30", "14,3", "2:30 pm", "0.6041666667"])
def test_clock_spellings(read, clock):
    peaks = read(f"data;ora;vel;dir\n2020-03-25;{clock};9;90").layers[2].attributes
    assert peaks["time"].tolist() == ["2020-03-25 14:30"]


def test_an_ambiguous_date_order_is_listed_and_can_be_chosen(read, said):
    text = "date;speed;dir\n03/01/2020;9;90\n03/02/2020;8;90"
    assert "more than one way" in said(read(text))
    assert read(text).last_day == "2020-03-02"
    assert read(text, date_order="dmy").last_day == "2020-02-03"


def test_o_is_east_only_in_a_german_column(read):
    assert read("dir;vel\nNO;9\nSW;3\nO;2").max_direction == 45
    assert read("dir;vel\nNO;9\nSW;3\nE;2").max_direction == 315


def test_columns_can_be_chosen_in_a_file_with_no_headings(read):
    text = "2020 03 25 10 270 180\n2020 03 25 11 90 30\n2020 03 25 12 -9999 -9999"
    with pytest.raises(MoorCheckError, match="by name or number"):
        read(text)
    wind = read(text, speed="6", direction="5", time="1+2+3+4", unit="tenths")
    assert (wind.records, wind.max_speed, wind.first_day) == (2, 18, "2020-03-25")


@pytest.mark.parametrize("name", FORMATS)
def test_what_was_chosen_can_be_given_back(read, name):
    wind = read(FORMATS[name])
    again = read(FORMATS[name], **{key: choice.value for key, choice in wind.choices.items()})
    assert again.layers[0].attributes.equals(wind.layers[0].attributes)
    assert again.first_day == wind.first_day
