"""Import wind, the wind algorithm and the WIND parameter."""

import sys

import numpy as np
import pandas as pd
import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox

from moorcheck.engine.files.plans.read_plan import read_plan
from moorcheck.engine.results.summary import verdict
from moorcheck.plugin.latest import LATEST
from moorcheck.tests.files.wind.test_netcdf import era5

GUST_FACTOR = 1.26
FREQUENCIES = "dir_from,dir_to,v_min,v_max,count\n" + "".join(
    f"{start},{start + 90},0,10,50\n" for start in range(0, 360, 90)
)


@pytest.fixture
def record(tmp_path):
    """Twelve years that top out at 20, with one false 45 and one row that has no direction."""
    times = pd.date_range("2001-01-01", "2012-12-31", freq="360min")
    random = np.random.default_rng(1)
    speeds = random.weibull(2, len(times))
    speeds = (20 * speeds / speeds.max()).round(1)
    speeds[40] = 45
    directions = random.integers(0, 360, len(times)).astype(float)
    directions[7] = np.nan
    table = pd.DataFrame({"time": times, "speed": speeds, "direction": directions})
    table.to_csv(tmp_path / "station.csv", index=False)
    return tmp_path / "station.csv"


@pytest.fixture
def frequencies(tmp_path):
    (tmp_path / "table.csv").write_text(FREQUENCIES)
    return tmp_path / "table.csv"


@pytest.fixture
def windless(desk, drawing, save):
    del drawing.values["wind.source"], drawing.values["wind.speed"]
    desk.open(save(drawing))
    return desk


def drop_peak(desk, dialog):
    dialog.peaks.item(0).setCheckState(Qt.CheckState.Checked)
    desk.wait_until(lambda: dialog.wind.max_speed < 45)


def design_speed():
    return LATEST.results.analysis.situation.cases.wind.speeds.max()


def notes():
    return " ".join(note.text for note in LATEST.notes)


def test_the_preview_shows_what_was_read_and_cancel_keeps_nothing(windless, record, tmp_path):
    def look(dialog):
        account = dialog.account.toPlainText()
        assert "Strongest: 45.0 m/s" in account
        assert "Rows dropped" in account
        assert dialog.boxes["speed"].lineEdit().placeholderText() == "speed"
        assert dialog.peaks.item(0).text() == "2001-01-11 00:00: 45.0 m/s"
        assert not dialog.rose.pixmap().isNull()
        drop_peak(windless, dialog)
        assert not dialog.extremes.pixmap().isNull()
        return False

    windless.choose_files(record)
    windless.press("import_wind", look)
    assert "wind_rose" not in read_plan(tmp_path / "plan.gpkg").layers


def test_a_false_peak_is_kept_unless_it_is_ticked(windless, record):
    windless.choose_files(record)
    windless.press("import_wind", lambda dialog: None)
    windless.press("verify")
    assert design_speed() == pytest.approx(45 * GUST_FACTOR)
    assert "2001-01-11 00:00" in notes()


def test_overrides_and_dropped_peaks_reach_the_results(windless, record):
    def answer(dialog):
        dialog.boxes["unit"].setEditText("kn")
        dialog.boxes["drop_above"].setEditText("15")
        dialog.refresh()

    windless.choose_files(record)
    windless.press("import_wind", answer)
    windless.click_in_message("Verify")
    windless.wait()
    assert design_speed() == pytest.approx(20 * 1852 / 3600 * GUST_FACTOR, abs=0.01)
    assert "2001-01-11 00:00" in notes()


def test_a_refused_file_says_why_and_cannot_be_imported(windless, tmp_path):
    (tmp_path / "two.csv").write_text("c1,c2,direction\n1,2,30\n2,3,40\n")

    def answer(dialog):
        assert "two.csv" in dialog.refusal.text()
        assert not dialog.ok_button.isEnabled()
        dialog.boxes["speed"].setEditText("c2")
        dialog.refresh()
        assert dialog.wind.max_speed == 3

    windless.choose_files(tmp_path / "two.csv")
    windless.press("import_wind", answer)
    assert "The wind is now in plan.gpkg" in windless.message


def test_an_era5_grid_asks_for_its_point(windless, tmp_path):
    def answer(dialog):
        assert "at these points" in dialog.refusal.text()
        box = dialog.boxes["station"]
        box.setCurrentIndex(box.findText("41.25 -10"))
        dialog.refresh()

    windless.choose_files(era5(tmp_path / "era5.nc", latitudes=(41.5, 41.25)))
    windless.press("import_wind", answer)
    windless.press("verify")
    assert design_speed() == pytest.approx(10 * GUST_FACTOR, abs=0.01)
    assert "Wind: era5.nc" in verdict(LATEST.results)
    assert "era5.nc [41.25 -10] has the columns of a weather model" in notes()


def test_a_second_import_leaves_nothing_of_the_first(
    windless, record, frequencies, monkeypatch, tmp_path
):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    for file in (record, frequencies):
        windless.choose_files(file)
        windless.press("import_wind", lambda dialog: None)
    windless.press("verify")
    assert design_speed() == pytest.approx(10 * GUST_FACTOR)
    assert "2001" not in notes()
    assert len(read_plan(tmp_path / "plan.gpkg").layer("wind_peaks")) == 0


def test_the_wind_parameter_replaces_every_wind_table(windless, record, frequencies):
    windless.choose_files(record)
    windless.press("import_wind", lambda dialog: None)
    with pytest.raises(RuntimeError, match="dated record"):
        windless.run("verify", WIND=[str(frequencies)], SETTINGS="wind.source=return_period")
    outputs = windless.run("verify", WIND=[str(frequencies)])
    assert "2001" not in notes()
    assert "results for table.csv, and not for the plan as it is stored" in outputs["WARNINGS"]


def test_the_wind_parameter_keeps_the_imports_notes(windless, record):
    windless.run("verify", WIND=[str(record)])
    assert "45.0 m/s at 2001-01-11 00:00" in notes()


def test_an_import_that_the_settings_pass_over_says_so(opened, frequencies):
    opened.choose_files(frequencies)
    opened.press("import_wind", lambda dialog: None)
    assert "not used while “Design wind” is uniform" in opened.message


def test_the_verdict_names_the_columns_of_the_last_import(
    windless, record, frequencies, monkeypatch
):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    for file in (frequencies, record):
        windless.choose_files(file)
        windless.press("import_wind", lambda dialog: None)
    windless.press("verify")
    account = 'station.csv, speed "speed" in m/s, direction "direction", greatest speed 45.0 m/s'
    assert account in verdict(LATEST.results)


def test_wind_is_imported_without_matplotlib(windless, record, monkeypatch):
    ours = (
        "wind_figures",
        "doors.figures",
        "dialogs.wind",
        "dialogs.figure",
        "actions.import_wind",
    )
    for name in list(sys.modules):
        if name.startswith("matplotlib") or name.endswith(ours):
            monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "matplotlib", None)

    def look(dialog):
        assert "matplotlib" in dialog.rose.text()

    windless.choose_files(record)
    windless.press("import_wind", look)
    assert "The wind is now in plan.gpkg" in windless.message


def test_the_algorithm_reads_a_real_record(desk, real_files, tmp_path):
    files = [str(real_files / "wind" / "ispra_rmn_2012.csv")]
    outputs = desk.run("wind", FILES=files, OUTPUT=str(tmp_path / "rose.gpkg"))
    assert [outputs[key] for key in ("RECORDS", "MAX_SPEED", "MAX_DIRECTION")] == [52109, 21.7, 145]
    assert 0.9 * 52109 < sum(desk.values(desk.add(outputs["OUTPUT"]), "count")) <= 52109
