"""From files to a verdict, through the command line."""

import json
import os
import subprocess
import sys

import geopandas
import pytest
from shapely.geometry import Point

from moorcheck import __version__, api
from moorcheck.cli import main
from moorcheck.engine.samples import SAMPLES

SITE = ["--set", "wind.source=uniform", "--set", "wind.speed=15", "--set", "depth.constant=5"]


@pytest.fixture
def verified(capsys):
    def run(*arguments):
        capsys.readouterr()
        code = main(["verify", *map(str, arguments), "--json"])
        output = capsys.readouterr()
        assert code in (0, 1), output.err
        return {"code": code, **json.loads(output.out, parse_constant=pytest.fail)}

    return run


def factors(report):
    return [block["r_sf"] for block in report["features"]["anchors"]]


def test_exit_code_follows_the_verdict(drawings, verified):
    plan = drawings.plan()
    reports = [
        verified(plan, *SITE),
        verified(plan, *SITE, "--set", "wind.speed=60"),
        verified(plan, *SITE, "--set", "depth.constant="),
    ]
    assert [(r["code"], r["status"]) for r in reports] == [
        (0, "pass"),
        (1, "fail"),
        (1, "unchecked"),
    ]


def test_layers_in_different_crss_give_the_same_factors(drawings, verified):
    mixed = {"pontili": "EPSG:3857", "catene": "EPSG:3004", "corpi_morti": "EPSG:4326"}
    expected = factors(verified(drawings.plan(), *SITE))
    assert max(expected) < 100
    assert factors(verified(drawings.plan("mixed", mixed), *SITE)) == pytest.approx(expected, 5e-3)


def test_shapefiles_and_dxf_give_the_same_factors(drawings, verified):
    plan, shapefiles = drawings.plan(), drawings.folder / "shapefiles"
    shapefiles.mkdir()
    for path in plan.iterdir():
        geopandas.read_file(path).to_file(shapefiles / f"{path.stem.upper()}.shp")
    values = ["anchors.mass_t=5.5", "chains.diam_mm=20", "berths.loa=11.5"]
    cad = [drawings.dxf(drawings.marina()), "--crs=EPSG:32633", *(f"--value={v}" for v in values)]
    expected = pytest.approx(factors(verified(plan, *SITE)), rel=1e-4)
    assert factors(verified(shapefiles, *SITE)) == expected
    assert factors(verified(*cad, *SITE)) == expected


def test_output_is_a_whole_plan_with_fresh_results(drawings, verified):
    wind = drawings.folder / "wind.csv"
    rows = (f"{5 + hour % 11},{hour * 7 % 360}" for hour in range(500))
    wind.write_text("\n".join(["wind speed (m/s),wind direction", *rows]))
    corners = [(x, y) for x in (-40, 60) for y in (-40, 60)]
    survey = drawings.geojson("survey", [(Point(x, y, -5 - x / 100), {}) for x, y in corners])
    first, second = drawings.folder / "first.gpkg", drawings.folder / "second.gpkg"
    report = verified(drawings.plan(), "--wind", wind, "--bathymetry", survey, "-o", first)
    assert factors(verified(first)) == pytest.approx(factors(report), rel=1e-6)
    slippery = verified(first, "--set", "block.friction=0.3", "-o", second)
    written = geopandas.read_file(second, layer="anchors")
    assert written["r_sf"].tolist() == pytest.approx(factors(slippery))
    assert (written["r_sf"] < factors(report)).all()
    assert written["massa"].tolist() == ["5,5"] * 4
    assert len(geopandas.read_file(second, layer="checks")) == len(slippery["checks"])


def test_wind_files_are_never_passed_over_in_silence(drawings, verified, capsys):
    gale, calm = drawings.folder / "gale.csv", drawings.folder / "calm.gpkg"
    gale.write_text("dir_from,dir_to,v_min,v_max,count\n0,180,40,45,1\n180,360,40,45,1\n")
    verified(drawings.plan(), *SITE, "-o", calm)
    assert main(["verify", str(calm), "--wind", str(gale)]) == 2
    assert "wind files would not be used" in capsys.readouterr().err
    stored = verified(calm, "--wind", gale, "--set", "wind.source=uniform")
    assert any("reaches 56.7 m/s in gusts" in note["text"] for note in stored["notes"])
    used = verified(calm, "--wind", gale, "--set", "wind.source=observed")
    assert min(factors(used)) < min(factors(stored))


@pytest.mark.parametrize(("kind", "name"), [("gpkg", "out.gpkg"), ("shp", "out")])
def test_export_of_a_failing_plan_says_so(drawings, verified, capsys, kind, name):
    plan, out = drawings.plan(), drawings.folder / name
    storm = [*SITE, "--set", "wind.speed=60"]
    assert main(["export", str(plan), f"--format={kind}", f"-o{out}", "--to-crs=3004", *storm]) == 0
    assert "NOT FOR CONSTRUCTION" in capsys.readouterr().err
    assert factors(verified(out)) == pytest.approx(factors(verified(plan, *storm)), rel=1e-3)


def test_summary_lists_the_worst_first(drawings, capsys):
    main(["verify", str(drawings.plan()), *SITE, "--set", "wind.speed=60"])
    text = capsys.readouterr().out
    utilisations = [float(part.split(",")[0]) for part in text.split(", utilisation ")[1:]]
    assert len(utilisations) >= 4
    assert utilisations == sorted(utilisations, reverse=True)
    assert text.startswith("The plan does not pass.")
    assert "massa = mass_t" in text.split("Assumptions")[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["verify", "nothing.gpkg"], "no file nothing.gpkg"),
        (["verify", "plan", "--set", "wind.sped=3"], "Did you mean wind.speed"),
        (["verify", "plan", "--layer", "anchors"], "KEY=VALUE"),
        (["verify", "plan", "--wind-unit", "kn"], "--wind names"),
        (["verify", "plan", *SITE, "-o", "out.shp"], "ends in .gpkg"),
        (["verify", "plan", *SITE, "-o", "plan/catene.geojson/out.gpkg"], "could not be written"),
        (["export", "plan", *SITE, "--format=shp", "-o", "./plan/"], "would replace the input"),
        (["export", "plan", *SITE, "--format=shp", "-o", "out", "--to-crs=x"], "not a known CRS"),
    ],
)
def test_refusals_exit_with_2(drawings, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(drawings.plan().parent)
    assert main(arguments) == 2
    assert message in capsys.readouterr().err


def test_missing_library_is_named(drawings):
    script = (
        "import sys; sys.modules['pyproj'] = None; from moorcheck.cli import main; exit(main())"
    )
    command = [sys.executable, "-c", script, "verify", os.fspath(drawings.plan())]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2
    assert "library pyproj is missing" in done.stderr


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"moorcheck {__version__}\n"


def test_python_interface(drawings):
    plan = api.read_plan(drawings.plan())
    site = {"wind.source": "uniform", "wind.speed": 15, "depth.constant": 5}
    results = api.verify(plan, api.read_settings(plan, site))
    assert results.counts()["anchors"] == {"pass": 4, "fail": 0, "unchecked": 0}


def test_demo_leaves_a_plan_that_verifies(tmp_path, verified):
    assert main(["demo", str(tmp_path / "demo")]) == 0
    (copy,) = (tmp_path / "demo").iterdir()
    assert verified(copy, "--set", "scenarios=drawn")["counts"]["anchors"]["fail"] > 0


def test_demo_keeps_an_edited_plan(tmp_path, monkeypatch):
    monkeypatch.setitem(SAMPLES, "anzio", SAMPLES["brindisi"])  # which is quicker to verify
    assert main(["demo", str(tmp_path)]) == 0
    (copy,) = tmp_path.iterdir()
    copy.write_text("edited")
    assert main(["demo", str(tmp_path)]) == 0
    assert copy.read_text() == "edited"


def test_a_survey_folder_with_nothing_to_read_is_refused(drawings, capsys):
    folder = drawings.folder / "rilievo"
    folder.mkdir()
    (folder / "misure.xyz").write_text("12.64 41.44 0.5\n")
    assert main(["verify", str(drawings.plan()), *SITE, "--bathymetry", str(folder)]) == 2
    assert "rilievo holds no survey" in capsys.readouterr().err
