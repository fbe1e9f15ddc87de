"""The construction set and the report, from the toolbar and from Processing."""

import re
import subprocess

import pytest
from qgis.core import (
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsProject,
)

from moorcheck.cli import main
from moorcheck.tests import plans
from moorcheck.tests.output.checker import Page

TITLE = "<b>Città n°1</b> [% 1+1 %]"


def pdf_text(path):
    command = ["pdftotext", "-layout", str(path), "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    return re.sub(r"[ \u200b]+", " ", text)


def choose(key, path, language="en"):
    def answer(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(key))
        dialog.language.setCurrentIndex(dialog.language.findData(language))
        dialog.file.setFilePath(str(path))

    return answer


def test_one_action_writes_the_whole_set_from_one_verification(desk, drawing, save, tmp_path):
    drawing.values["project.title"] = TITLE
    drawing.add("wind_rose", dir_from=0, dir_to=360, v_min=0, v_max=20, count=1)
    drawing.features["pontoons"][0][1]["name"] = "Città n°1"
    plan, folder = save(drawing), tmp_path / "set"
    desk.open(plan)
    layers = set(desk.project.mapLayers())
    desk.press("export", choose("all", folder))
    assert "NOT FOR CONSTRUCTION" in desk.message
    assert set(desk.project.mapLayers()) == layers
    assert {path.name for path in folder.glob("[!.]*")} == {
        *("plan.gpkg", "plan.dxf", "plan.pdf", "shapefiles", "tables", "layout"),
        *("report.html", "report.odt", "report.pdf", "NOT_FOR_CONSTRUCTION.txt"),
    }

    assert "Città n°1".encode() in (folder / "shapefiles/pontoons.dbf").read_bytes()
    assert (folder / "shapefiles/pontoons.cpg").read_text() == "UTF-8"

    # The command line finds the same inputs, and sets the blocks out at the same places.
    assert main(["report", str(plan), "-o", str(tmp_path / "command.html")]) == 0
    page = Page((tmp_path / "command.html").read_text(encoding="utf-8"))
    code = dict(page.table("This document").rows)["Fingerprint of the inputs"]
    report, sheet = pdf_text(folder / "report.pdf"), pdf_text(folder / "plan.pdf")
    assert code in sheet
    assert code in (folder / "plan.dxf").read_text(encoding="cp1252")
    pages = report.split("\f")[:-1]
    assert all(code in text and "NOT FOR CONSTRUCTION" in text for text in pages)
    for row in page.table("Setting out").rows[1:]:
        assert " ".join(row) in report
    assert next(page.sums())[2].text in report
    assert TITLE in pages[0]
    assert "5. Method" in pages[int(re.search(r"5\. Method (\d+)", pages[1])[1]) - 1]

    for text in ("1+1", "NOT FOR CONSTRUCTION", "1:250 (A3)", "20 t, concrete", "A1", "A4"):
        assert text in sheet
    drawings = sheet.split("\f")[1:-1]
    for title in ("Dimensioned plan", "Section: pontoon on block", "Reinforcement is left"):
        assert any(title in text for text in drawings)
    assert all(code in text and "NOT FOR CONSTRUCTION" in text for text in drawings)
    project = QgsProject()
    assert project.read(str(folder / "layout/layout.qgz"))
    assert all(layer.featureCount() > 0 for layer in project.mapLayers().values())
    items = project.layoutManager().printLayouts()[0].items()
    kinds = (QgsLayoutItemMap, QgsLayoutItemLegend, QgsLayoutItemScaleBar, QgsLayoutItemPicture)
    assert [sum(isinstance(item, kind) for item in items) for kind in kinds] == [1, 1, 1, 2]
    assert next(i for i in items if isinstance(i, kinds[0])).scale() == pytest.approx(250)
    blocks = project.mapLayersByName("Anchor blocks")[0]
    assert project.viewSettings().defaultViewExtent().contains(blocks.extent())
    project.clear()


def test_stale_results_are_never_exported(opened, tmp_path):
    blocks = opened.layer("anchors")
    mass = blocks.fields().indexOf("mass_t")
    blocks.dataProvider().changeAttributeValues({1: {mass: 20}})
    opened.press("verify")
    assert set(opened.values("anchors", "r_status")) == {"pass"}
    blocks.startEditing()
    blocks.changeAttributeValue(2, mass, 0.1)
    opened.press("export", choose("report.html", tmp_path / "r", "it"))
    page = Page((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert page.table("Verifiche non soddisfatte").rows[1][0] == "Corpo morto A2"
    blocks.rollBack()


def test_set_replaces_its_own_folder_but_not_one_with_other_files(desk, save, tmp_path):
    folder = tmp_path / "set"
    parameters = {"FORMAT": "all", "OUTPUT": str(folder)}
    desk.run("export", PLAN=str(save(plans.lone_boat(mass_t=0.1))), **parameters)
    assert desk.run("export", PLAN=str(save(plans.lone_boat())), **parameters)["ALL_PASS"]
    assert not list(folder.rglob("NOT_FOR*"))
    (folder / "layout/mine.txt").write_text("mine")
    with pytest.raises(RuntimeError, match="other than an earlier export"):
        desk.run("export", PLAN=str(tmp_path / "plan.gpkg"), **parameters)
    assert (folder / "layout/mine.txt").exists()


def test_cancelled_set_leaves_nothing(opened, tmp_path):
    before = set(tmp_path.iterdir())
    opened.press("export", choose("all", tmp_path / "set"), wait=False)
    opened.wait_until(lambda: any(tmp_path.glob(".moorcheck-*/set")))
    opened.session.runner.cancel()
    opened.wait()
    assert set(tmp_path.iterdir()) == before


def test_printed_plan_in_italian_and_in_another_crs(opened, tmp_path):
    target = tmp_path / "out/tavola.pdf"
    opened.run("export", FORMAT="pdf", OUTPUT=str(target), CRS="EPSG:3004", LANGUAGE="it")
    assert list(target.parent.iterdir()) == [target]
    for text in ("Planimetria degli ancoraggi", "EPSG:3004", "0,5 t", "23220"):
        assert text in pdf_text(target)


def test_report_onto_the_plan_is_refused(opened, plan_file):
    with pytest.raises(RuntimeError, match="would replace the input"):
        opened.run("report", OUTPUT=str(plan_file))


def test_offered_name_follows_the_format(opened):
    names = []

    def browse(dialog):
        for key in ("report.pdf", "csv", "dxf"):
            dialog.format.setCurrentIndex(dialog.format.findData(key))
            names.append(dialog.path.name)
        return False

    opened.press("export", browse)
    assert names == ["plan-report.pdf", "plan-tables", "plan-plan.dxf"]
