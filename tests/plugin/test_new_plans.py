"""New plan and Import drawing, and the forms and map tips of their layers."""

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtGui import QTextDocument

from moorcheck.engine.plan.schema import CHECKED_ROLES

UTM = QgsCoordinateReferenceSystem("EPSG:32633")
CAD_LAYERS = {"pontoons": "PONTILI", "berths": "PB", "anchors": "Corpi morti", "chains": "CATENE"}
SETTINGS = "wind.source=uniform;wind.speed=25;wind.step=30;depth.constant=5"


def into(path):
    def answer(dialog):
        dialog.destination.file.setFilePath(str(path))
        dialog.destination.crs.setCrs(UTM)

    return answer


def test_a_new_plan_has_forms_with_units_ranges_and_lists(desk, tmp_path):
    desk.press("new_plan", into(tmp_path / "marina"))
    assert all(desk.layer(role).crs() == UTM for role in CHECKED_ROLES)
    assert desk.project.crs() == UTM
    assert desk.project.snappingConfig().enabled()
    anchors = QgsVectorLayer(f"{tmp_path / 'marina.gpkg'}|layername=anchors", "elsewhere", "ogr")
    mass, material = (anchors.fields().lookupField(name) for name in ("mass_t", "material"))
    assert anchors.attributeAlias(mass) == "Mass in air [t]"
    assert {"Granite": "granite"} in anchors.editorWidgetSetup(material).config()["map"]
    block = QgsFeature(anchors.fields())
    for value, is_valid in ((-1.0, False), (5.0, True), (5000.0, False), (None, True)):
        block[mass] = value
        assert QgsVectorLayerUtils.validateAttribute(anchors, block, mass)[0] is is_valid


def test_a_new_plan_never_replaces_a_file(desk, plan_file):
    before, refusals = plan_file.read_bytes(), []

    def answer(dialog):
        into(plan_file)(dialog)
        dialog.accept()
        refusals.append(dialog.refusal.text())

    desk.press("new_plan", answer)
    assert "exists already" in refusals[0]
    assert plan_file.read_bytes() == before
    assert not desk.project.mapLayers()


@pytest.mark.parametrize("name", ["<b>", "a & b", "[% 1+1 %]", "Città n°1"])
def test_a_name_stays_text_in_the_map_tip_and_the_message(desk, drawing, save, name):
    drawing.features["anchors"][0][1]["name"] = name
    anchors = desk.open(save(drawing))["anchors"]
    anchors.setName(name)
    desk.press("verify")
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(anchors))
    context.setFeature(anchors.getFeature(1))
    page = QTextDocument()
    page.setHtml(QgsExpression.replaceExpressionText(anchors.mapTipTemplate(), context))
    assert page.toPlainText().startswith(name)
    assert "Least sliding or holding factor" in page.toPlainText()
    anchors.setCrs(QgsCoordinateReferenceSystem())
    desk.press("verify")
    page.setHtml(desk.message)
    assert f'Layer "{name}"' in page.toPlainText()


def entity(layer, shape):
    closed = shape.geom_type == "Polygon"
    points = shape.exterior.coords[:-1] if closed else shape.coords
    vertices = [pair for x, y in points for pair in ((10, x), (20, y))]
    head = [(100, "AcDbEntity"), (8, layer)]
    if shape.geom_type == "Point":
        return [(0, "POINT"), *head, (100, "AcDbPoint"), *vertices]
    head += [(100, "AcDbPolyline"), (90, len(points)), (70, int(closed))]
    return [(0, "LWPOLYLINE"), *head, *vertices]


@pytest.fixture
def dxf(drawing, tmp_path):
    """The plan as CAD has it. One block is a small square, and the others are points."""
    layers, codes = drawing.plan().layers, [(0, "SECTION"), (2, "ENTITIES")]
    for role, name in CAD_LAYERS.items():
        shapes = list(layers[role].geometries)
        if role == "anchors":
            shapes[2] = shapes[2].buffer(0.7).envelope
        codes += [code for shape in shapes for code in entity(name, shape)]
    codes += [(0, "ENDSEC"), (0, "EOF")]
    (tmp_path / "marina.dxf").write_text("".join(f"{code}\n{value}\n" for code, value in codes))
    return tmp_path / "marina.dxf"


def test_a_drawing_becomes_a_plan_and_its_roles_are_remembered(opened, dxf, tmp_path):
    opened.run("verify")
    pulls = opened.values("anchors", "r_h_kn")
    opened.close_project()
    opened.choose_files(dxf)

    def first(dialog):
        into(tmp_path / "first.gpkg")(dialog)
        assert dialog.boxes["PB"].currentText() == "Leave out"
        dialog.boxes["PB"].setCurrentText("Berths")

    def revised(dialog):
        into(tmp_path / "revised.gpkg")(dialog)
        dialog.values["anchors.mass_t"].setText("20,0")
        dialog.values["chains.diam_mm"].setText("24")

    opened.press("import_drawing", first)
    assert opened.values("anchors", "mass_t") == [None] * 4
    assert not opened.run("verify", SETTINGS=SETTINGS)["ALL_PASS"]
    opened.press("import_drawing", revised)
    berths = opened.layer("berths")
    mooring = berths.fields().lookupField("mooring")
    berths.dataProvider().changeAttributeValues(
        {n: {mooring: "finger"} for n in berths.allFeatureIds()}
    )
    assert opened.run("verify", SETTINGS=SETTINGS)["PASSED"] == 11
    assert opened.values("anchors", "r_h_kn") == pytest.approx(pulls, rel=0.005)
    assert opened.drawn_as("anchors") == ["Pass"] * 4


def test_a_dragged_drawing_leads_to_import_drawing(desk, dxf):
    desk.add(dxf)
    desk.press("verify")
    assert "Import drawing" in desk.message
