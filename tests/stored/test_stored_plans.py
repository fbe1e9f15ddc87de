"""A plan that a release stored opens in every later one. Never write format-1/ again."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from pytest import approx

from moorcheck.api import MoorCheckError, read_plan, read_settings, verify

PLAN = Path(__file__).with_name("format-1") / "plan.gpkg"
ROWS = {"pontoons": 3, "berths": 9, "anchors": 16, "chains": 10, "buoys": 1, "fittings": 2}
TABLES = {"seabed", "waves", "wind_rose", "wind_record", "wind_peaks", "wind_notes", "settings"}
CATALOGS = {"chain_catalog", "block_catalog", "rope_catalog"}


def test_format_1_opens_whole():
    plan = read_plan(PLAN)
    assert {role: len(plan.layers[role]) for role in ROWS} == ROWS
    assert plan.layers.keys() >= TABLES | CATALOGS
    assert len(plan.survey.soundings) == 14 * 14
    assert plan.layers["anchors"].attributes["lotto"].iloc[0] == "<b>1</b>"
    settings = read_settings(plan)
    assert (settings["project.title"], settings["water.low"]) == ("Città n°1", -0.3)
    assert verify(plan, settings.updated({"wind.source": "return_period"})).counts()


def test_format_1_gives_its_stored_results_by_the_method_of_its_release():
    plan = read_plan(PLAN)
    method = {"boat.model": "split", "scenarios": "drawn", "swing.sheer": 0, "wind.floor": 0}
    results = verify(plan, read_settings(plan, method))
    for role in ROWS:
        stored, found = plan.layers[role].attributes, results.features[role]
        assert list(found["r_status"]) == list(stored["r_status"])
        expected = list(stored["r_util"].astype(float))
        assert list(found["r_util"]) == approx(expected, rel=1e-3, nan_ok=True)


def test_the_default_method_checks_all_of_format_1_that_its_release_did():
    plan = read_plan(PLAN)
    counts = verify(plan, read_settings(plan)).counts()
    stored = {role: plan.layers[role].attributes["r_status"] for role in ROWS}
    expected = {role: (status == "unchecked").sum() for role, status in stored.items()}
    assert {role: count["unchecked"] for role, count in counts.items()} == expected


def test_a_plan_from_a_newer_version_is_refused(tmp_path):
    newer = shutil.copy(PLAN, tmp_path)
    with closing(sqlite3.connect(newer)) as database, database:
        database.execute("UPDATE settings SET value = '2' WHERE key = 'format_version'")
    with pytest.raises(MoorCheckError, match="format version 2.*Install a newer MoorCheck"):
        read_settings(read_plan(newer))
