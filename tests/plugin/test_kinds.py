"""Each kind of mooring, drawn into a plan and verified from the toolbar."""

from qgis.core import QgsFeature, QgsGeometry, QgsPointXY
from shapely.geometry import LineString, box

from moorcheck.engine.samples import SAMPLES
from moorcheck.plugin.reading.plan_layers import project_layers
from moorcheck.tests.plugin.editing import set_value


def edit_line_type(desk, answer):
    desk.answer_next_dialog(answer)
    offered = desk.toolbar.actions["products"].menu().actions()
    next(entry for entry in offered if entry.text() == "Line types…").trigger()


def own_sinker(mass):
    def answer(dialog):
        if dialog.name.findText("own") < 0:
            dialog.load("weighted_chain")
        else:
            dialog.load("own")
        dialog.name.setCurrentText("own")
        dialog.table.item(1, 8).setText(mass)

    return answer


def set_all(desk, role, **values):
    layer = desk.layer(role)
    layer.startEditing()
    for feature in layer.getFeatures():
        for field, value in values.items():
            layer.changeAttributeValue(feature.id(), layer.fields().lookupField(field), value)


def test_a_type_from_the_dialog_is_stored_changed_and_verified(opened):
    edit_line_type(opened, own_sinker("400"))
    assert opened.values("line_types", "mass_kg") == [None, 400, None]
    edit_line_type(opened, own_sinker("125,5"))
    assert opened.values("line_types", "mass_kg") == [None, 125.5, None]
    set_all(opened, "chains", line_type="own")
    opened.press("verify")
    assert set(opened.values("chains", "r_check")) == {"part_chain"}


def test_a_type_that_lacks_a_figure_is_refused(opened):
    shown = []

    def answer(dialog):
        own_sinker("")(dialog)
        dialog.accept()
        shown.extend([dialog.picture.text(), dialog.isVisible()])
        return False

    edit_line_type(opened, answer)
    assert shown == ["Part 2: fill in “Mass of a sinker or float”.", True]
    assert "line_types" not in project_layers(opened.project).layers


def test_screws_have_a_legend_entry_and_then_a_result(opened):
    set_all(opened, "anchors", kind="screw", torque_knm=3.0)
    assert set(opened.drawn_as("anchors")) == {"Screw anchor"}
    opened.press("verify")
    assert set(opened.drawn_as("anchors")) == {"Pass"}


def test_a_hinge_a_tie_and_a_line_of_several_parts_are_in_the_legend(desk, drawing, save):
    drawing.add("pontoons", box(-20, 0, -10, 2.4), name="Q", kind="fixed", freeboard=1)
    drawing.add("chains", LineString([(0, 1), (-10, 1)]), name="T", diam_mm=16, length_m=10.5)
    desk.open(save(drawing))
    desk.press("verify")
    set_value(desk.layer("chains"), 1, "line_type", "weighted_chain")
    set_value(desk.layer("pontoons"), 1, "joint", "hinge")

    assert desk.drawn_as("chains") == ["Line of several parts", *["Not verified"] * 3, "Tie"]
    assert desk.drawn_as("pontoons") == ["Hinge", "Fixed pier or quay"]


def test_a_pile_that_is_drawn_with_no_sizes_gets_its_load(desk, tmp_path):
    plan = tmp_path / "plan.gpkg"
    plan.write_bytes(SAMPLES["finger_marina"].path.read_bytes())
    piles = desk.open(plan)["piles"]
    first, second = (f.geometry().asPoint() for f in list(piles.getFeatures())[:2])
    between = QgsPointXY((first.x() + second.x()) / 2, (first.y() + second.y()) / 2)
    pile = QgsFeature(piles.fields())
    pile.setGeometry(QgsGeometry.fromPointXY(between))
    piles.startEditing()
    piles.addFeature(pile)
    assert piles.commitChanges()
    desk.press("verify")
    assert desk.drawn_as("piles")[-1] == "Unchecked"
    assert desk.values("piles", "r_h_kn")[-1] > 1
