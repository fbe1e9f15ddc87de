from pathlib import Path

import pandas as pd
import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.wind import read_wind
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.design_wind import design_wind

# ISPRA's Anzio station, 2011 to 2014, as tabulated in the anchor calculation for the north basin.
ANZIO = Path(__file__).parents[3] / "sample_data" / "anzio_wind_table.csv"
COUNTS = ["50;20;", "40;30;2", "60;;-", "70;10;0"]
POINTS = ["N", "E", "S", "O"]


def table(classes="0-5;5-10;10-15", sectors=POINTS, counts=COUNTS, corner="m/s"):
    return "\n".join([f"{corner};{classes}", *map(";".join, zip(sectors, counts))]) + "\n"


def turned(text):
    return pd.DataFrame([row.split(";") for row in text.split("\n") if row]).T.to_csv(
        header=False, index=False
    )


def test_anzio():
    wind = read_wind(ANZIO)
    assert (wind.records, wind.max_speed, wind.rose.counts.shape) == (21_758, 20, (16, 9))
    layers = {layer.role: layer for layer in wind.layers}
    design = design_wind(layers, Settings({"basis": "anzio", "wind.step": 22.5}))
    assert design.speeds.tolist() == [
        11,
        11,
        14,
        14,
        20,
        20,
        20,
        17,
        17,
        17,
        14,
        17,
        14,
        11,
        11,
        11,
    ]


@pytest.mark.parametrize("turn", [str, turned])
@pytest.mark.parametrize(
    "text",
    [
        table(),
        table("<5;5 ÷ 10;>10"),
        table("0,0–4,9;5,0–10,0;10,1–15,0"),
        table("[0, 5);[5, 10);[10, inf)"),
        table("fino a 5;da 5 a 10;oltre 10"),
        table("v<=5;5<v<=10;v>10"),
        table("0;5;10"),
        table("0-18 km/h;18-36 km/h;36+ km/h", corner="Direzione"),
        table(sectors=["0", "90", "180", "270"]),
        table(sectors=["360°", "90°", "180°", "270°"]),
        table(sectors=["315-45", "45-135", "135-225", "225-315"]),
        table(sectors=["N (315°-45°)", "E (45°-135°)", "S (135°-225°)", "W (225°-315°)"]),
        table(sectors=["1;315;45", "2;45;135", "3;135;225", "4;225;315"], corner="n;da;a"),
        table(sectors=["Nord;0", "Est;90", "Sud;180", "Ovest;270"], corner="settore;gradi"),
        "from;0;5;10\n" + table("5;10;15", corner="to"),
        table("10-15;5-10;0-5", counts=[";20;50", "2;30;40", "0;0;60", ";10;70"]),
        table(
            "0-5;5-10;10-15;Totale", counts=[f"{c};{t}" for c, t in zip(COUNTS, (70, 72, 60, 80))]
        )
        + "Totale;220;60;2;282\nMedia;2;7;12;4",
    ],
)
def test_spellings_either_way_round(read, text, turn):
    wind = read(turn(text))
    assert (wind.kind, wind.records, wind.max_direction) == ("table", 282, 90)
    assert wind.rose.centres.tolist() == [0, 90, 180, 270]
    assert wind.rose.top_speeds == pytest.approx([10, 15, 5, 10], abs=0.11)


def test_shares_with_calms_a_trace_and_a_title(read, said):
    shares = ["20,5%;5%;", "20%;4%;<0,1", "20%;;", "20%;5,5%;"]
    wind = read(
        "Frequenze del vento (nodi)\n\n" + table(counts=shares, corner="") + "Calme;5%", years=8
    )
    assert (wind.records, wind.rose.calms, wind.station.years) == (None, 5, 8)
    assert wind.max_speed == pytest.approx(15 * 0.514444)
    assert "shares, not counts" in said(wind)


def test_beaufort_classes_end_at_the_top_of_their_force(read):
    assert read(table("1-3;4-6;7-8", corner="Beaufort")).rose.top_speeds.tolist() == [
        13.8,
        20.7,
        5.4,
        13.8,
    ]
    assert read(table("Forza 6;Forza 7;Forza 8", corner="")).max_speed == 20.7


def test_counts_with_thousands_marks(read):
    assert read(table(counts=["1.050;20;", *COUNTS[1:]])).records == 1282


def test_a_lost_sector_or_class_is_named(read, said):
    assert "says nothing of 225° to 315°" in said(read(table(counts=COUNTS[:3])))
    short = table("0-5;5-10;Total", counts=["50;20;70", "40;30;72", "60;;60", "70;10;80"])
    assert "less than the total for: E" in said(read(short))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("0-5;5-10;ott-15"), 'label "ott-15"'),
        (table("0-5;5-10;15-ott"), 'label "15-ott"'),
        (table("0-5;5-10;"), 'label ""'),
        (table(sectors=["N", "Eest", "S", "W"]), 'Line 3 .* "Eest"'),
        (table(counts=["50;20;x", *COUNTS[1:]]), 'Line 2 .* "x"'),
        (table(counts=["0;0;0"] * 4), "holds no wind"),
        (table() + table("0-10;10-20;20-30"), "Line 6"),
        (table() + "Gusts\n" + table(corner="knots"), "Line 7"),
        (table().replace(";", " "), "differ in length"),
    ],
    ids=lambda value: value[:30],
)
def test_a_damaged_table_is_refused(read, text, message):
    with pytest.raises(MoorCheckError, match=message):
        read(text)


def test_one_damaged_edge_does_not_turn_the_other_edges_into_centres(read):
    with pytest.raises(MoorCheckError, match='Line 2 .* "n/a"'):
        read(ANZIO.read_text().replace("0.00,", "n/a,", 1))


def test_labels_may_stand_on_the_right(read):
    mirrored = [",".join(line.split(",")[::-1]) for line in ANZIO.read_text().splitlines()]
    assert (
        read("\n".join(mirrored)).layers[0].attributes.equals(read_wind(ANZIO).layers[0].attributes)
    )


def test_a_table_and_a_record_are_not_mixed(read):
    with pytest.raises(MoorCheckError, match="not both"):
        read(table(), "dir,speed\n90,3")


def test_wasp_applies_its_factor_and_offset(read, said):
    text = "Site\n41.4 12.6 30\n4 2.0 10\n10 20 30 40\n5 1000 900 1000 1000\n10 0 100 0 0\n"
    wind = read(text)
    assert (wind.max_speed, wind.max_direction) == (20, 100)
    assert wind.rose.percent.sum(axis=1) == pytest.approx([10, 20, 30, 40])
    assert "height of 30 m" in said(wind)
    assert "less than 1000" in said(read(text[: text.index("10 0 100")]))
    with pytest.raises(MoorCheckError, match="Line 6"):
        read(text[:-5])
