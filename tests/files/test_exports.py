"""`moorcheck export` and `moorcheck report`, read back by other readers than our own."""

import csv
import sqlite3
from contextlib import closing

import geopandas
import numpy as np
import pytest
from pyproj import Transformer
from pytest import approx

from moorcheck.cli import main
from moorcheck.engine.errors import Cancelled
from moorcheck.engine.files.cad.dxf import Dxf
from moorcheck.engine.files.exports.export import export
from moorcheck.engine.files.exports.write_report import write_report
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.tests import plans
from moorcheck.tests.plans import by_name, edit, run, small_marina

NAMES = {"P1": "<b>", "P2": "=1+1", "P3": "Città n°1", "P4": "{a;b}\\P", "Q1": "1-2"}
TARGETS = {"gpkg": "out.gpkg", "shp": "out", "dxf": "out.dxf", "csv": "out"}
GAUSS_BOAGA = "EPSG:3004"


def marina(crs="EPSG:32633"):
    drawing = edit(small_marina(25, crs), "anchors", "G1", length_m=3, width_m=2, height_m=1.1)
    for _, values in drawing.features["anchors"]:
        values["name"] = NAMES.get(values["name"], values["name"])
    return drawing


def save(drawing, folder):
    write_geopackage(folder / "plan.gpkg", drawing.plan(), drawing.settings())
    return folder / "plan.gpkg"


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    return save(marina(), tmp_path_factory.mktemp("plan"))


@pytest.fixture(scope="module")
def results():
    return run(marina())


@pytest.fixture
def exported(plan, tmp_path):
    def exported(kind, *options, source=plan):
        target = tmp_path / TARGETS[kind]
        assert main(["export", str(source), "--format", kind, "-o", str(target), *options]) == 0
        return target

    return exported


def drawn(plan, role, crs=GAUSS_BOAGA):
    return geopandas.read_file(plan, layer=role).to_crs(crs)


def positions(shapes):
    return np.array([shape.centroid.coords[0][:2] for shape in shapes])


def rows(path, separator=","):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("kind", ["gpkg", "shp"])
def test_layers_read_back_with_their_places_and_results(kind, exported, plan, results):
    target = exported(kind, "--to-crs", GAUSS_BOAGA)
    for role, found in results.features.items():
        # Once QGIS has run in this process, GDAL no longer follows a shapefile's .cpg.
        layer, source = geopandas.read_file(target, layer=role, encoding="utf-8"), drawn(plan, role)
        assert layer.crs.to_epsg() == 3004
        assert layer["name"].tolist() == source["name"].tolist()
        assert positions(layer.geometry) == approx(positions(source.geometry), abs=0.01, rel=0)
        assert layer["r_util"].tolist() == approx(found["r_util"].tolist(), rel=1e-4)


def test_dxf_reads_back_to_scale_with_its_labels(exported, plan):
    target = exported("dxf", "--to-crs", GAUSS_BOAGA)
    layers = dict(list(geopandas.read_file(target).groupby("Layer")))
    for role in ("pontoons", "berths", "anchors", "chains", "buoys"):
        shapes, source = layers[role.upper()].geometry, drawn(plan, role)
        assert positions(shapes) == approx(positions(source.geometry), abs=0.01, rel=0)
        assert set(source["name"]) <= set(layers[f"{role.upper()}_LABELS"]["Text"])
    blocks = drawn(plan, "anchors")
    centres = positions(layers["SETTING_OUT"].geometry)
    assert centres == approx(positions(blocks.geometry), abs=0.01, rel=0)
    outlines = dict(zip(blocks["name"], layers["ANCHORS"].geometry))
    assert outlines["G1"].length == approx(2 * (3 + 2), abs=0.01)
    assert outlines["F1"].length == approx(4 * (10 / 2.4) ** (1 / 3), abs=0.01)
    assert len(layers["MOORINGS"]) == 8
    assert not {"CAUTION", "FAILING"} & set(layers)
    assert b"$INSUNITS\r\n 70\r\n6\r\n" in target.read_bytes()


def test_dxf_text_holds_no_control_code_and_no_second_line():
    drawing = Dxf()
    for text in ("50%%d ^J\n  0\nEOF \\U+0041", "é" * 200 + "Ω" * 100):
        drawing.text("0", (0, 0), 1, text)
    lines = drawing.content().decode("cp1252").split("\r\n")
    *_, first, second = (value for code, value in zip(lines[::2], lines[1::2]) if code == "  1")
    assert first == "50%%%%%%d ^ J 0 EOF \\U+005CU+0041"
    assert second == "é" * 200 + "\\U+03A9" * 7


def test_setting_out_table_reads_back(exported, plan):
    table = rows(exported("csv", "--to-crs", GAUSS_BOAGA) / "setting_out.csv")
    blocks = drawn(plan, "anchors")
    assert [row["Block"] for row in table[:4]] == ["<b>", "'=1+1", "Città n°1", "{a;b}\\P"]
    assert [row["Block"].lstrip("'") for row in table] == blocks["name"].tolist()
    assert "'1-2" in [row["Block"] for row in table]  # which Excel would take for a date

    def columns(*names):
        return np.array([[float(row[name]) for name in names] for row in table])

    wanted = positions(blocks.geometry)
    assert columns("East [m]", "North [m]") == approx(wanted, abs=0.01, rel=0)
    on_earth = columns("Longitude, WGS 84 [°]", "Latitude, WGS 84 [°]")
    project = Transformer.from_crs("EPSG:4326", GAUSS_BOAGA, always_xy=True).transform
    assert np.column_stack(project(*on_earth.T)) == approx(wanted, abs=0.01, rel=0)
    assert columns("Mass [t]")[:, 0].tolist() == blocks["mass_t"].tolist()
    depths = [5 + 0.01 * at.x - 0.015 * at.y for at, _ in marina().features["anchors"]]
    assert columns("Depth [m]")[:, 0] == approx(depths, abs=0.006)
    assert table[0]["CRS"] == "Monte Mario / Italy zone 2 (EPSG:3004)"


def test_cutting_list_and_bill_agree_with_the_results(exported, results):
    folder = exported("csv")
    cut, (*bill, total) = rows(folder / "cutting_list.csv"), rows(folder / "quantities.csv")
    lengths = {row["Name"]: float(row["Length [m]"]) for row in cut if row["Use"] != "Boat's line"}
    assert lengths == approx(by_name(results, "chains")["r_length_m"].to_dict(), abs=0.006)
    assert (cut[0]["From"], cut[0]["To"]) == ("<b>", "P")

    def summed(table, column, item=""):
        return sum(float(r[column]) for r in table if r.get("Item", "").startswith(item))

    assert summed(bill, "Number", "Block") == len(results.features["anchors"])
    assert summed(bill, "Length [m]", "Chain") == approx(summed(cut, "Length [m]"), abs=0.2)
    assert summed(bill, "Number", "Shackle") == summed(cut, "Shackles")
    assert float(total["Cost [€]"]) == approx(summed(bill, "Cost [€]"), abs=0.05)


def test_italian_tables_have_semicolons_and_decimal_commas(exported):
    english = rows(exported("csv") / "setting_out.csv")
    italian = rows(exported("csv", "--lang", "it") / "setting_out.csv", ";")
    assert [r["Est [m]"] for r in italian] == [r["East [m]"].replace(".", ",") for r in english]
    assert [r["Corpo morto"] for r in italian] == [r["Block"] for r in english]


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_plan_that_is_not_in_true_metres_is_set_out_in_its_utm_zone(crs, exported, plan, tmp_path):
    source = save(marina(crs), tmp_path)
    entities = geopandas.read_file(exported("dxf", source=source))
    centres = positions(entities[entities["Layer"] == "SETTING_OUT"].geometry)
    assert centres == approx(positions(drawn(plan, "anchors", 32633).geometry), abs=0.01, rel=0)


def test_every_format_of_a_failing_plan_says_so(exported, tmp_path):
    source = save(edit(marina(), "anchors", "G2", mass_t=0.2), tmp_path)
    caution = "NOT FOR CONSTRUCTION: this export has 1 failing and 0 unchecked features."
    with closing(sqlite3.connect(exported("gpkg", source=source))) as database:
        assert database.execute("SELECT caution FROM not_for_construction").fetchone() == (caution,)
    entities = geopandas.read_file(exported("dxf", source=source))
    assert entities[entities["Layer"] == "CAUTION"]["Text"].tolist() == [caution]
    assert (entities["Layer"] == "FAILING").sum() == 1
    for kind in ("shp", "csv"):
        assert caution in (exported(kind, source=source) / "NOT_FOR_CONSTRUCTION.txt").read_text()
    assert {row["Caution"] for row in rows(tmp_path / "out/quantities.csv")} == {caution}
    assert not (exported("csv") / "NOT_FOR_CONSTRUCTION.txt").exists()


@pytest.mark.parametrize("kind", ["gpkg", "shp"])
def test_caution_is_no_layer_of_the_plan_when_it_is_read_again(kind, exported, capsys):
    target = exported(kind, "--set", "wind.speed=80")
    capsys.readouterr()
    assert main(["verify", str(target), "--set", "wind.speed=20"]) == 0
    assert "construction" not in capsys.readouterr().out.lower()


def test_results_stored_in_the_plan_are_never_passed_on(exported, tmp_path):
    source = save(edit(marina(), "anchors", "G2", mass_t=0.2, r_status="pass"), tmp_path)
    table = rows(exported("csv", source=source) / "setting_out.csv")
    assert [row["Block"] for row in table if row["Result"] == "Fail"] == ["G2"]


@pytest.mark.parametrize("kind", ["dxf", "csv", "html", "odt"])
def test_cancelled_export_keeps_the_previous_one(kind, tmp_path):
    def write(drawing, progress):
        if kind in TARGETS:
            export(kind, tmp_path / TARGETS[kind], run(drawing), progress=progress)
        else:
            write_report(tmp_path / f"out.{kind}", run(drawing), progress=progress)

    def cancel(share):
        if share > 0.5:
            raise Cancelled

    write(plans.lone_boat(), lambda _: None)
    before = contents(tmp_path)
    with pytest.raises(Cancelled):
        write(plans.lone_boat(mass_t=1), cancel)
    assert contents(tmp_path) == before != {}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("export plan.gpkg --format gpkg -o plan.gpkg", "would replace the input"),
        ("export plan.gpkg --format csv -o .", "would replace the input"),
        ("report plan.gpkg -o plan.gpkg", "would replace the input"),
        ("export plan.gpkg --format csv -o mine", "other than an earlier export"),
        ("export plan.gpkg --format dxf -o mine/notes.txt", "ends in .dxf"),
        ("report plan.gpkg -o report.pdf", ".html, .odt"),
        ("export plan.gpkg --format dxf -o a.dxf --to-crs EPSG:4326", "such as EPSG:32633"),
    ],
)
def test_refusal_changes_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    save(plans.lone_boat(), tmp_path)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/notes.txt").write_text("mine")
    before = contents(tmp_path)
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_report_command_writes_one_file_in_the_chosen_language(tmp_path):
    source = save(plans.lone_boat(), tmp_path)
    assert main(["report", str(source), "-o", str(tmp_path / "r.html"), "--lang", "it"]) == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["plan.gpkg", "r.html"]
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert '<html lang="it">' in html
    assert "Relazione di calcolo degli ancoraggi" in html
