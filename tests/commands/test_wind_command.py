import argparse
import json

import pytest

from moorcheck.commands import wind
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.wind import WindOptions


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
