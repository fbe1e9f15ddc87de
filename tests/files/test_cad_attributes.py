import pytest

from moorcheck import api
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.plan.values import read_values

CRS = "EPSG:32633"
SITE = {"wind.source": "uniform", "wind.speed": 15, "wind.step": 30, "depth.constant": 5}


def anchors(path):
    layer = api.read_plan(path, crs=CRS).layers["anchors"]
    return layer.names, read_values(layer).cells["mass_t"]


@pytest.mark.parametrize("handles", [True, False])
def test_blocks_keep_their_own_names_and_weights(drawings, handles):
    attributes = [{"Nome": f"CM {n}", "PESO": f"{n},5", "LOTTO": "A"} for n in range(4)]
    path = drawings.blocks_dxf(attributes, handles=handles)
    assert anchors(path) == (["CM 0", "CM 1", "CM 2", "CM 3"], [0.5, 1.5, 2.5, 3.5])
    plan = api.read_plan(path, crs=CRS)
    assert plan.layers["anchors"].attributes["LOTTO"].tolist() == ["A"] * 4
    assert not [note for note in plan.notes if "left out" in note.text]


def test_the_same_factors_as_from_a_gis_layer(drawings):
    def factors(plan):
        return api.verify(plan, api.read_settings(plan, SITE)).features["anchors"]["r_sf"].tolist()

    values = {"chains.diam_mm": 20, "berths.loa": 11.5}
    drawn = api.read_plan(drawings.blocks_dxf([{"PESO": "5,5 t"}] * 4), crs=CRS, values=values)
    assert factors(drawn) == pytest.approx(factors(api.read_plan(drawings.plan())), rel=1e-4)


@pytest.mark.parametrize(
    ("tag", "texts", "tonnes"),
    [
        ("PESO", ["3000 kg", "3.500 Kg", "kg 500", "2 t"], [3, 3.5, 0.5, 2]),
        ("WEIGHT_KG", ["3000", "3,500", "40", ""], [3, 3.5, 0.04, None]),
        ("PESO", ["3000 kg", "40", "", "?"], [3, None, None, None]),
    ],
)
def test_kilograms_are_converted_only_where_they_are_stated(drawings, tag, texts, tonnes):
    assert anchors(drawings.blocks_dxf([{tag: text} for text in texts]))[1] == tonnes


def test_a_bare_weight_that_looks_like_kilograms_is_refused(drawings):
    with pytest.raises(MoorCheckError, match="PESO reaches 3000, which looks like kilograms"):
        anchors(drawings.blocks_dxf([{"PESO": "3000"}] * 4))


def test_a_constant_attribute_counts_and_a_default_does_not(drawings):
    attributes = [{"NAME": "A"}, {}, {}, {"PESO": "2"}]
    names, masses = anchors(drawings.blocks_dxf(attributes, constants=[("PESO", "8", 2)]))
    assert (names[:2], masses) == (["A", "A9"], [8, 8, 8, None])
    _, masses = anchors(drawings.blocks_dxf(attributes, constants=[("PESO", "8", 0)]))
    assert masses == [None, None, None, 2]


@pytest.mark.parametrize(
    ("written", "options", "name"),
    [
        ("Città Ø1", {}, "Città Ø1"),
        ("Città Ø1", {"encoding": "cp1252"}, "Città Ø1"),
        ("Città Ø1", {"encoding": "utf-8-sig"}, "Città Ø1"),
        (r"Citt\U+00E0 %%c1", {}, "Città Ø1"),
        ("Lučica", {"encoding": "cp1250", "page": "ANSI_1250"}, "Lučica"),
    ],
)
def test_names_of_blocks_and_layers_in_every_encoding(drawings, written, options, name):
    path = drawings.blocks_dxf([{"NOME": written}] * 4, layer=written, **options)
    assert api.read_plan(path, crs=CRS, layers={"anchors": name}).layers["anchors"].names[0] == name


def test_a_sounding_is_where_its_block_is_inserted(drawings):
    places = [(-40, -40), (60, -40), (60, 60), (-40, 60)]
    attributes = [{"QUOTA": f"{-5 - x / 10}"} for x, _ in places]
    path = drawings.blocks_dxf(attributes, layer="Scandagli", places=places)
    plan = api.read_plan(path, crs=CRS)
    assert len(plan.survey.soundings) == 4
    assert drawings.depths(plan, [(0, 0), (20, 5)], max_gap=200) == pytest.approx([5, 7])


def test_blanks_at_the_ends_of_lines_change_nothing(drawings):
    path = drawings.blocks_dxf([{"NOME": "A", "PESO": "2"}] * 4)
    path.write_bytes(b"\r\n" + path.read_bytes().replace(b"\n", b" \r\n"))
    assert anchors(path) == (["A"] * 4, [2] * 4)


def test_a_binary_drawing_is_refused_with_the_way_out(tmp_path):
    (tmp_path / "plan.dxf").write_bytes(b"AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0")
    with pytest.raises(MoorCheckError, match="Save it as ASCII DXF"):
        api.read_plan(tmp_path / "plan.dxf", crs=CRS)
