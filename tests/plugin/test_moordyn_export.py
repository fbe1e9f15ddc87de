"""The MoorDyn export, from the toolbar."""

from moorcheck.cli import main
from moorcheck.tests import plans


def test_the_toolbar_writes_what_the_command_does(desk, save, tmp_path):
    drawing = plans.pontoon(plans.pontoon(plans.blank()), "Q", y=-50)
    plan = save(plans.edit(drawing, "chains", "cQ1", diam_mm=None))

    def answer(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData("moordyn"))
        dialog.file.setFilePath(str(tmp_path / "qgis"))

    desk.open(plan)
    desk.press("export", answer)
    assert "NOT_WRITTEN.txt says" in desk.message
    assert main(["export", str(plan), "--format", "moordyn", "-o", str(tmp_path / "command")]) == 0
    in_qgis, by_command = ((tmp_path / f / "1-P.dat").read_text() for f in ("qgis", "command"))
    assert in_qgis.split("\n\n")[1] == by_command.split("\n\n")[1]
    assert "Q is not written" in (tmp_path / "qgis" / "NOT_WRITTEN.txt").read_text()
