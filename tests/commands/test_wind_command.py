import argparse
import html
import json
from pathlib import Path

import pytest

from moorcheck.cli import main
from moorcheck.commands import wind
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.files.wind import WindOptions
from moorcheck.tests.plans import small_marina

STATIONS = Path(__file__).parents[1] / "files" / "wind" / "stations"


@pytest.fixture
def record(tmp_path):
    rows = [f"{2000 + year};{70 + year * 7 % 11};{30 * year}" for year in range(12)]
    path = tmp_path / "record.csv"
    path.write_text("\n".join(["anno;vel;dir", *rows]))
    return path


@pytest.fixture
def run(capsys):
    def run_wind(*arguments):
        parser = argparse.ArgumentParser()
        wind.add_parser(parser.add_subparsers())
        args = parser.parse_args(["wind", *map(str, arguments)])
        assert args.run(args) == 0
        return capsys.readouterr().out

    return run_wind


def test_json(run, record):
    facts = json.loads(run(record, "--unit", "km/h", "--json"), parse_constant=pytest.fail)
    assert (facts["records"], facts["max_direction"]) == (12, 90)
    assert facts["max_speed"] == pytest.approx(80 / 3.6, abs=1e-4)
    assert facts["choices"]["unit"] == {"record.csv": "km/h"}
    assert all(row["low"] < row["speed"] < row["high"] for row in facts["return_periods"])


def test_a_saved_rose_reads_back_the_same(run, record, tmp_path):
    text = run(record, "--unit", "km/h", "-o", tmp_path / "rose.csv", "--plot", tmp_path / "a.png")
    assert "22.2 m/s from 90°" in text
    assert (tmp_path / "a_return_period.png").read_bytes().startswith(b"\x89PNG")
    saved = json.loads(run(tmp_path / "rose.csv", "--json"))
    assert saved["sectors"] == json.loads(run(record, "--unit", "km/h", "--json"))["sectors"]


def test_an_input_is_never_overwritten(run, record):
    before = record.read_bytes()
    with pytest.raises(MoorCheckError, match="input"):
        run(record, "--unit", "km/h", "-o", record)
    assert record.read_bytes() == before


def test_plan_commands_take_every_option_with_a_prefix():
    parser = argparse.ArgumentParser()
    wind.add_wind_options(parser)
    args = parser.parse_args(["--wind-unit", "kn", "--wind-drop-peaks", "all"])
    assert set(vars(args)) == {f"wind_{name}" for name in vars(WindOptions())}
    assert wind.wind_options(args) == WindOptions(unit="kn", drop_peaks=("all",))


@pytest.fixture
def plan(tmp_path):
    drawing = small_marina()
    del drawing.values["wind.source"], drawing.values["wind.speed"]
    write_geopackage(tmp_path / "plan.gpkg", drawing.plan(), drawing.settings())
    return tmp_path / "plan.gpkg"


@pytest.fixture
def command(capsys):
    def run_command(*arguments):
        return main(list(map(str, arguments))), "".join(capsys.readouterr())

    return run_command


def test_the_verdict_names_what_was_read_even_from_the_saved_plan(command, plan, tmp_path):
    saved, report = tmp_path / "saved.gpkg", tmp_path / "report.html"
    account = 'met_eireann_daily.csv, speed "hm" in kn, direction "ddhm", greatest speed 20.6 m/s.'
    first = command("verify", plan, "--wind", STATIONS / "met_eireann_daily.csv", "-o", saved)[1]
    assert account in first.splitlines()[0]
    assert account in command("verify", saved)[1].splitlines()[0]
    assert account in json.loads(command("verify", saved, "--json")[1])["station"]
    assert "Wind:" not in command("verify", saved, "--set", "wind.source=ntc2018")[1]
    command("report", saved, "-o", report, "--lang", "it")
    italian = 'velocità "hm" in kn, direzione "ddhm", velocità massima 20,6 m/s.'
    assert italian in html.unescape(report.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("text", "caution"),
    [
        ("date;gust;dir\n2020-01-01;9;90\n2020-01-02;25;", "A stronger reading, 25.0 m/s"),
        ("date;speed;dir\n2020-01-01;9;90\n2020-01-02;5;200", "If its speeds are daily means"),
        ("dir;0-10 kn;10-20 kn\nN;5;1\nE;5;0\nS;5;0\nW;5;0", "table wind.csv, in kn, up to 10.3"),
    ],
)
def test_the_verdict_says_what_the_station_cannot_show(command, plan, tmp_path, text, caution):
    (tmp_path / "wind.csv").write_text(text)
    assert caution in command("verify", plan, "--wind", tmp_path / "wind.csv")[1].splitlines()[0]


@pytest.mark.parametrize("source", ["observed", "return_period"])
def test_daily_means_give_no_verdict(command, plan, source):
    files = STATIONS.glob("year_without_vane_*")
    code, output = command("verify", plan, "--set", f"wind.source={source}", "--wind", *files)
    assert code == 2
    assert "(vento medio km/h), which is no design wind" in output
