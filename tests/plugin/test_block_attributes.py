"""Import drawing takes the attributes of CAD blocks into the plan's own fields."""

from qgis.core import QgsCoordinateReferenceSystem

from moorcheck.tests.files.conftest import UTM, Drawings


def import_blocks(desk, folder, weight):
    attributes = [{"NOME": f"CM{n}", "PESO": weight, "LOTTO": "A"} for n in range(4)]
    desk.choose_files(Drawings(folder).blocks_dxf(attributes))
    desk.project.setCrs(QgsCoordinateReferenceSystem(UTM))
    desk.press("import_drawing", lambda dialog: None)
    return {name: desk.values("anchors", name)[1] for name in ("name", "mass_t", "LOTTO")}


def test_names_and_weights_become_fields(desk, tmp_path):
    assert import_blocks(desk, tmp_path, "5500 kg") == {"name": "CM1", "mass_t": 5.5, "LOTTO": "A"}
    assert "PESO = mass_t" in desk.message


def test_a_doubtful_weight_is_kept_apart_with_a_warning(desk, tmp_path):
    assert import_blocks(desk, tmp_path, "5500")["mass_t"] is None
    assert desk.values("anchors", "PESO") == ["5500"] * 4
    assert "looks like kilograms" in desk.message
