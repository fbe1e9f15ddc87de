"""The Settings dialog: values, bases and the winds compared."""

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QPushButton

from moorcheck.engine.files.plans.read_plan import read_plan, read_settings
from moorcheck.plugin.dialogs.basis import own_bases_folder
from moorcheck.plugin.latest import LATEST


def typing(values):
    def answer(dialog):
        for key, text in values.items():
            dialog.editors[key].set_value(text)

    return answer


def choosing_basis(name):
    def answer(dialog):
        assert dialog.editors["basis"].findText(name) >= 0
        dialog.editors["basis"].setCurrentText(name)

    return answer


def test_a_changed_setting_reaches_the_file_and_makes_the_results_stale(opened, plan_file):
    opened.press("verify")
    opened.press("settings", typing({"wind.speed": "12,5"}))
    assert read_settings(read_plan(plan_file))["wind.speed"] == 12.5
    assert LATEST.stale
    assert "out of date" in opened.message


def test_ok_without_a_change_leaves_the_results_current(opened):
    opened.press("verify")
    opened.press("settings", typing({}))
    assert not LATEST.stale


def test_a_bad_value_keeps_the_dialog_open_and_changes_nothing(opened, plan_file):
    def answer(dialog):
        typing({"wind.speed": "30", "block.friction": "-1"})(dialog)
        dialog.accept()
        assert dialog.isVisible()
        assert "“Friction coefficient” is -1" in dialog.refusal.text()

    opened.press("settings", answer)
    assert read_settings(read_plan(plan_file))["wind.speed"] == 25


def test_a_built_in_basis_is_used(opened):
    opened.press("settings", choosing_basis("acquamorta"))
    opened.press("verify")
    assert LATEST.results.settings["basis"] == "acquamorta"


def test_an_own_basis_serves_the_next_job_without_the_first_site(opened, drawing, save):
    opened.choose_files(own_bases_folder() / "studio")

    def keep(dialog):
        typing({"block.required": "2,5", "water.high": "0.8", "wind.zone": "1"})(dialog)
        buttons = dialog.basis.findChildren(QPushButton)
        next(button for button in buttons if button.text().startswith("Save")).click()

    opened.press("settings", keep)
    opened.close_project()
    next_job = save(drawing, "next.gpkg")
    opened.open(next_job)
    opened.press("settings", choosing_basis("studio"))
    (own_bases_folder() / "studio.txt").unlink()  # as on a colleague's machine
    opened.press("verify")
    assert LATEST.results.settings["block.required"] == 2.5
    assert LATEST.results.settings["water.high"] == 0
    assert LATEST.results.settings["wind.zone"] is None
    assert read_settings(read_plan(next_job))["block.required"] == 2.5


def test_values_that_override_the_basis_are_named_and_can_be_cleared(opened, plan_file):
    opened.press("settings", typing({"block.required": "1.1"}))

    def clear(dialog):
        assert "block.required" in dialog.basis.overrides.text()
        dialog.basis.clear_button.click()

    opened.press("settings", clear)
    settings = read_settings(read_plan(plan_file))
    assert (settings["block.required"], settings["depth.constant"]) == (1.5, 5)


def test_the_stations_wind_is_shown_beside_the_codes(desk, drawing, save):
    drawing.values = {"wind.gust_factor": 1.2}
    for start in range(0, 360, 90):
        drawing.add("wind_rose", dir_from=start, dir_to=start + 90, v_min=0, v_max=20, count=9)
    desk.open(save(drawing))

    def answer(dialog):
        typing({"wind.zone": "3", "wind.category": "II"})(dialog)
        (page,) = dialog.contents.findItems("Winds compared", Qt.MatchFlag.MatchExactly)
        dialog.contents.setCurrentItem(page)
        cells = dialog.comparison.toPlainText().splitlines()
        station = next(at for at, cell in enumerate(cells) if cell.endswith("(in use)"))
        assert cells[station + 1 : station + 3] == ["20.0", "24.0"]
        code = next(at for at, cell in enumerate(cells) if cell.startswith("NTC 2018"))
        assert float(cells[code + 1]) == pytest.approx(27, abs=0.05)  # zone 3 of the code's table
        return False

    desk.press("settings", answer)
