"""What a release stored or named keeps working in QGIS."""

import shutil
from pathlib import Path

from pytest import approx
from qgis.core import QgsApplication

from moorcheck.plugin.reading.choices import saved_cad_roles
from moorcheck.tests.plans import SIDE_FORCE, submerged
from moorcheck.tests.plugin.editing import change_settings
from moorcheck.tests.stored import public_names

FORMAT_1 = Path(__file__).parents[1] / "stored" / "format-1"
ITS_METHOD = {"boat.model": "split", "scenarios": "drawn", "swing.sheer": 0, "wind.floor": 0}


def test_a_stored_project_keeps_its_roles_fields_and_settings(desk, tmp_path):
    assert desk.project.read(str(shutil.copytree(FORMAT_1, tmp_path / "job") / "project.qgs"))
    change_settings(desk, ITS_METHOD)
    desk.press("verify")
    pull = SIDE_FORCE / 2
    factor = 0.5 * (submerged(10) - pull * 4 / 8) / pull
    assert desk.values("anchors", "r_sf") == approx([factor], rel=2e-3)
    assert saved_cad_roles(desk.project) == {"CM": "anchors"}


def test_a_stored_plan_opens_and_gives_its_results(desk, tmp_path):
    desk.open(Path(shutil.copy(FORMAT_1 / "plan.gpkg", tmp_path)))
    stored = desk.values("anchors", "r_sf")
    assert desk.run("verify")["UNCHECKED"] == 1  # by the default method too
    change_settings(desk, ITS_METHOD)
    outputs = desk.run("verify")
    assert desk.values("anchors", "r_sf") == approx(stored, rel=1e-3)
    assert (outputs["UNCHECKED"], outputs["WARNINGS"]) == (1, "")


def test_no_released_algorithm_or_parameter_has_gone(desk):
    provider = QgsApplication.processingRegistry().providerById("moorcheck")
    released = {name for name in public_names.RELEASED if name.startswith("algorithm")}
    assert len(released) > 40
    assert released - set(public_names.in_processing(provider)) == set()
