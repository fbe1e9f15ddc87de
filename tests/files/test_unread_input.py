"""What the user gives the command is used, refused or warned of."""

import json

import pytest
from shapely.geometry import Point, box

from moorcheck.cli import main

SETTINGS = "key,value\nwind.source,uniform\nwind.speed,20\nwind.step,45\ndepth.constant,4\n"
ROSE = "Direzione;0-5 m/s;5-10 m/s\nN;9;1\nE;9;1\nS;9;1\nW;9;1\n"


@pytest.fixture
def plan(drawings):
    folder = drawings.plan()
    (folder / "settings.csv").write_text(SETTINGS)
    return folder


@pytest.fixture
def said(capsys):
    def run(*arguments):
        main([str(argument) for argument in arguments])
        return "".join(capsys.readouterr())

    return run


def give(drawings, layer, **cells):
    features = [(shape, {**own, **cells}) for shape, own in drawings.marina()[layer]]
    drawings.geojson(f"plan/{layer}", features)


def factors(text):
    return sorted((row["name"], row["check"], row["sf"]) for row in json.loads(text)["checks"])


@pytest.mark.parametrize(
    ("layer", "cells", "column", "field"),
    [
        ("corpi_morti", {"frction": 0.2}, "frction", "friction"),
        ("corpi_morti", {"friction": None, "attrito": 0.2}, "attrito", "friction"),
        ("catene", {"loss": 4}, "loss", "loss_mm"),
        ("catene", {"mbl_kn": None, "rottura_t": 4}, "rottura_t", "mbl_kn"),
        ("posti_barca", {"moring": "finger"}, "moring", "mooring"),
    ],
)
def test_a_column_that_looks_like_an_empty_field_is_named(
    drawings, plan, said, layer, cells, column, field
):
    give(drawings, layer, **cells)
    assert f"{column} was not read, but has values where {field} has none" in said("verify", plan)


def test_other_columns_are_left_in_peace(drawings, plan, said):
    give(drawings, "corpi_morti", friction=0.5, attrito=0.5, r_depth_m=4, soil_report="R12")
    give(drawings, "posti_barca", rope_maker="Acme", boat_name="Sail", Shape_Leng=32.0)
    assert "was not read" not in said("verify", plan)


def test_a_misspelt_table_in_a_folder_is_named(plan, said):
    (plan / "chain_catalogue.csv").write_text("family,diam_mm,mbl_kn\ndin764,20,30\n")
    assert "holds the moorings: chain_catalogue.csv." in said("verify", plan)


@pytest.mark.parametrize("row", ["water.high=2,", ",water.high=2"])
def test_a_setting_typed_into_one_cell_is_refused(plan, said, row):
    (plan / "settings.csv").write_text(f"{SETTINGS}{row}\n")
    assert 'has a row "water.high=2"' in said("verify", plan)


def test_a_stored_setting_that_beats_the_basis_of_this_run_is_named(plan, said):
    (plan / "settings.csv").write_text(f"{SETTINGS}block.required,1\n")
    assert "ntc2018: wind.source=uniform." in said("verify", plan, "--set", "basis=ntc2018")
    assert "standard: block.required=1." in said("verify", plan, "--set", "basis=standard")
    assert "beat those" not in said("verify", plan)


def test_a_zone_set_for_a_run_on_a_station_is_named(plan, said, tmp_path):
    (tmp_path / "rose.csv").write_text(ROSE)
    station = ["--wind", tmp_path / "rose.csv", "--set", "wind.source=observed"]
    assert "is observed: wind.zone." in said("verify", plan, *station, "--set", "wind.zone=9")


def test_angles_are_refused_for_a_frequency_table(said, tmp_path):
    (tmp_path / "rose.csv").write_text(ROSE)
    assert "applies to records only" in said("wind", tmp_path / "rose.csv", "--angles", "towards")


def test_a_value_or_a_crs_that_changes_nothing_is_warned_of(plan, said):
    text = said("verify", plan, "--value", "anchors.mass_t=1", "--crs", "EPSG:3004")
    warnings = text.partition("Warnings")[2].partition("Assumptions")[0]
    assert "the value given for mass_t is not used" in warnings
    assert "--crs is not applied" in warnings
    assert "--crs is not applied" not in said("verify", plan, "--crs", "EPSG:32633")


def test_a_column_that_none_of_several_layers_has_is_refused(drawings, plan, said):
    drawings.geojson("plan/more", [(box(20, 2, 24, 14), {"lft": 10})])
    layers = ["--layer", "berths=posti_barca", "--layer", "berths=more"]
    assert 'has no field "cx"' in said("verify", plan, *layers, "--field", "berths.cd_side=cx")


@pytest.mark.parametrize(("kind", "name"), [("gpkg", "out.gpkg"), ("shp", "out")])
def test_a_written_plan_keeps_its_columns_when_its_layer_is_named(
    drawings, plan, said, tmp_path, kind, name
):
    give(drawings, "corpi_morti", coefficiente=0.2)
    mapped = ["--field", "anchors.friction=coefficiente"]
    said("export", plan, *mapped, "--format", kind, "-o", tmp_path / name)
    before = factors(said("verify", plan, "--json", *mapped))
    after = factors(said("verify", tmp_path / name, "--json", "--layer", "anchors=anchors"))
    sliding = [[sf for _, check, sf in rows if check == "sliding"] for rows in (before, after)]
    assert len(sliding[0]) == 4
    assert sliding[1] == pytest.approx(sliding[0], rel=1e-4)


@pytest.mark.parametrize("verb", ["layout", "size", "reserve"])
def test_a_design_verb_tells_of_the_layers_that_its_output_drops(
    drawings, plan, said, tmp_path, verb
):
    drawings.geojson("plan/wavs", [(Point(15, 0).buffer(50), {"hs_50": 2})])
    assert "holds the moorings: wavs.geojson." in said(verb, plan, "-o", tmp_path / "out.gpkg")
