"""Layers as engineers have them: other formats, names, geometries and CRSs."""

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from moorcheck.plugin.dialogs.roles import FieldsDialog
from moorcheck.plugin.latest import LATEST

ITALIAN = {
    "pontoons": ("pontili", {"name": "nome"}),
    "berths": ("posti barca", {"name": "nome", "mooring": "ormeggio"}),
    "anchors": ("corpi morti", {"name": "nome", "mass_t": "massa"}),
    "chains": ("catene", {"name": "nome", "diam_mm": "diametro"}),
}
DRIVERS = {"shp": "ESRI Shapefile", "geojson": "GeoJSON", "gpkg": "GPKG"}
STATUSES = ["fail", "pass", "pass", "pass"]


@pytest.fixture
def factors(desk, plan_file):
    """The blocks' sliding factors in the plan as it was first drawn."""
    desk.open(plan_file)
    desk.press("verify")
    found = desk.values("anchors", "r_sf")
    desk.close_project()
    return found


@pytest.fixture
def redraw(desk, drawing, plan_file, tmp_path):
    """Loads the plan from a file for each layer, with all values as text with decimal commas."""

    def copy(role, title, columns, crs, reshape):
        source = QgsVectorLayer(f"{plan_file}|layername={role}", role, "ogr")
        crs = QgsCoordinateReferenceSystem(crs)
        features = []
        for original in source.getFeatures():
            shape = reshape(original.geometry())
            shape.transform(QgsCoordinateTransform(source.crs(), crs, desk.project))
            features.append(QgsFeature())
            features[-1].setGeometry(shape)
            features[-1].setAttributes([str(original[name]).replace(".", ",") for name in columns])
        fields = "&".join(f"field={column}:string(30)" for column in columns.values())
        layer = QgsVectorLayer(f"{shape.constGet().wktTypeStr()}?{fields}", title, "memory")
        layer.setCrs(crs)
        assert layer.dataProvider().addFeatures(features)[0]
        return layer

    def redraw(suffix, names=ITALIAN, crs=None, shapes=None):
        for role, (title, columns) in {**ITALIAN, **names}.items():
            reshape = (shapes or {}).get(role, QgsGeometry)
            layer = copy(role, title, columns, (crs or {}).get(role, "EPSG:32633"), reshape)
            path, options = tmp_path / f"{title}.{suffix}", QgsVectorFileWriter.SaveVectorOptions()
            options.driverName, options.fileEncoding = DRIVERS[suffix], "UTF-8"
            context = desk.project.transformContext()
            QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), context, options)
            desk.add(path)

    return redraw


def enter_settings(dialog, drawing):
    for key, value in drawing.values.items():
        dialog.editors[key].set_value(str(value))


@pytest.fixture
def verified(desk, drawing):
    def verified():
        desk.press("settings", lambda dialog: enter_settings(dialog, drawing))
        desk.press("verify")
        return desk.values("anchors", "r_sf")

    return verified


@pytest.mark.parametrize("suffix", DRIVERS)
def test_italian_names_are_found_and_take_the_results(desk, factors, redraw, verified, suffix):
    redraw(suffix)
    assert verified() == pytest.approx(factors, rel=1e-4)
    assert desk.message == "1 fail, 0 unchecked, 10 pass."
    assert desk.drawn_as("anchors") == ["Fail", "Pass", "Pass", "Pass"]
    stored = QgsVectorLayer(desk.layer("anchors").source(), "again", "ogr")
    assert desk.values(stored, "r_status") == STATUSES
    assert desk.values(stored, "massa") == ["0,5", "20,0", "20,0", "20,0"]


@pytest.mark.parametrize("suffix", DRIVERS)
def test_stored_results_keep_their_colours_until_an_edit(desk, redraw, verified, tmp_path, suffix):
    redraw(suffix)
    verified()
    desk.reopen(tmp_path)
    assert desk.drawn_as("anchors") == ["Fail", "Pass", "Pass", "Pass"]
    desk.layer("berths").startEditing()
    desk.layer("berths").deleteFeature(1)
    assert desk.drawn_as("anchors") == ["Not verified"] * 4


@pytest.mark.parametrize("suffix", DRIVERS)
def test_results_that_were_empty_are_filled_after_reopening(
    desk, redraw, drawing, tmp_path, suffix
):
    """A GeoJSON file keeps no type for a field that is empty throughout."""
    redraw(suffix)
    depth = drawing.values.pop("depth.constant")
    desk.press("settings", lambda dialog: enter_settings(dialog, drawing))
    desk.press("verify")
    desk.reopen(tmp_path)
    desk.press("settings", lambda dialog: dialog.editors["depth.constant"].set_value(str(depth)))
    desk.press("verify")
    assert desk.message == "1 fail, 0 unchecked, 10 pass."
    assert desk.drawn_as("anchors") == ["Fail", "Pass", "Pass", "Pass"]


def test_roles_fields_and_settings_are_saved_with_the_project(
    desk, factors, redraw, drawing, tmp_path
):
    redraw("shp", {"anchors": ("CM", {"name": "N", "mass_t": "P"})})

    def map_mass(dialog):
        assert isinstance(dialog, FieldsDialog)
        dialog.boxes["mass_t"].setCurrentText("P")

    def answer(dialog):
        enter_settings(dialog, drawing)
        dialog.roles.boxes["anchors"].setCurrentText("CM")
        desk.answer_next_dialog(map_mass)
        dialog.roles.field_buttons["anchors"].click()

    desk.press("settings", answer)
    desk.reopen(tmp_path)
    desk.press("verify")
    assert desk.layer("anchors").name() == "CM"
    assert desk.values("anchors", "r_sf") == pytest.approx(factors, rel=1e-4)


def test_boats_in_a_layer_without_a_role_are_not_left_out_silently(desk, redraw, verified):
    redraw("shp", {"berths": ("PB", {"name": "N"})})
    outputs = desk.run("verify", SETTINGS="wind.source=uniform;wind.speed=25;depth.constant=5")
    assert "These layers were not read" in outputs["WARNINGS"]
    assert "PB" in outputs["WARNINGS"]
    verified()
    assert "PB" not in desk.message
    assert any("not read: PB" in note.text for note in LATEST.notes)


def test_a_layer_that_may_hold_berths_stops_verify_until_it_is_reviewed(desk, redraw, verified):
    redraw("shp", {"berths": ("PRG posti barca 12m", {"name": "N"})})
    desk.press("verify")
    assert "may hold berths" in desk.message
    verified()
    assert "PRG posti barca 12m" in desk.message


def test_two_layers_for_one_role_are_asked_about(desk, redraw):
    redraw("shp")
    redraw("geojson")
    desk.press("verify")
    assert "More than one layer" in desk.message


def test_mixed_crss_give_the_same_factors(factors, redraw, verified):
    redraw("gpkg", crs={"anchors": "EPSG:3004", "chains": "EPSG:3857", "berths": "EPSG:4326"})
    assert verified() == pytest.approx(factors, rel=0.005)


@pytest.mark.parametrize("crs", ["EPSG:3004", "EPSG:3857", "EPSG:4326"])
def test_a_plan_in_another_crs_gives_the_same_factors(factors, redraw, verified, crs):
    redraw("shp", crs=dict.fromkeys(ITALIAN, crs))
    assert verified() == pytest.approx(factors, rel=0.005)


def test_a_ballpark_datum_shift_is_refused(desk, redraw, drawing):
    redraw("gpkg")
    bare_ellipsoid = "+proj=utm +zone=33 +ellps=intl +units=m +no_defs"
    desk.layer("anchors").setCrs(QgsCoordinateReferenceSystem.fromProj(bare_ellipsoid))
    desk.press("settings", lambda dialog: enter_settings(dialog, drawing))
    desk.press("verify")
    assert 'No datum shift is known between "corpi morti"' in desk.message


def with_z_and_m(shape):
    shape = QgsGeometry(shape)
    shape.get().addZValue(-5)
    shape.get().addMValue(7)
    shape.convertToMultiType()
    return shape


def as_curve(shape):
    return QgsGeometry(shape.constGet().toCurveType())


def as_circle(point):
    x, y = point.asPoint()
    arc = f"{x - 0.6} {y}, {x} {y + 0.6}, {x + 0.6} {y}, {x} {y - 0.6}, {x - 0.6} {y}"
    return QgsGeometry.fromWkt(f"CurvePolygon(CircularString({arc}))")


def as_outline(shape):
    return QgsGeometry(shape.constGet().exteriorRing().clone())


@pytest.mark.parametrize(
    "shapes",
    [
        dict.fromkeys(ITALIAN, with_z_and_m),
        {"pontoons": as_curve, "berths": as_curve, "chains": as_curve, "anchors": as_circle},
        {"pontoons": as_outline, "berths": as_outline},
    ],
    ids=["z, m and multi", "curves", "closed lines"],
)
def test_other_geometries_give_the_same_factors(desk, factors, redraw, verified, shapes):
    redraw("gpkg", shapes=shapes)
    assert verified() == pytest.approx(factors, rel=0.005)
    assert desk.drawn_as("anchors") == ["Fail", "Pass", "Pass", "Pass"]


def test_one_dragged_layer_brings_the_rest_of_its_file(desk, plan_file):
    desk.add(f"{plan_file}|layername=anchors", "anchors")
    desk.press("verify")
    assert desk.message == "1 fail, 0 unchecked, 10 pass."
    assert desk.drawn_as("chains") == ["Pass"] * 4
