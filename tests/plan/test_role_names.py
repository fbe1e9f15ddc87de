import pandas as pd
import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.plan.layer import Layer
from moorcheck.engine.plan.role_names import guess_field_map, guess_role, with_guessed_fields


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("02 Corpi Morti", "anchors"),
        ("POSTI-BARCA", "berths"),
        ("PontiliGalleggianti", "pontoons"),
        ("catene_rev2", "chains"),
        ("US5FL4DR_SOUNDG", "soundings"),
        ("wind_rose", "wind_rose"),
        ("testi catene", None),
        ("moorings", None),
        ("0", None),
    ],
)
def test_roles(name, role):
    assert guess_role(name) == role


@pytest.mark.parametrize(
    ("role", "columns", "expected"),
    [
        ("anchors", ["NOME", "Peso (t)"], {"name": "NOME", "mass_t": "Peso (t)"}),
        ("anchors", ["peso_q", "altezza_cm", "lunghezza_c"], {}),
        ("anchors", ["MASS_T", "massa"], {}),
        ("anchors", ["peso", "massa"], {}),
        ("anchors", ["Profondità"], {"depth_m": "Profondità"}),
        ("buoys", ["peso_kg"], {"mass_kg": "peso_kg"}),
        ("berths", ["lunghezza", "dislocamen"], {"mass_t": "dislocamen"}),
        # GIS and CAD fill these with the length of the drawn line, which would make a chain taut.
        ("chains", ["Length", "lunghezza", "diametro"], {"diam_mm": "diametro"}),
    ],
)
def test_fields(role, columns, expected):
    assert guess_field_map(role, columns) == expected


def test_two_candidates_for_a_field_are_named():
    table = pd.DataFrame(columns=["peso", "massa"])
    with pytest.raises(MoorCheckError, match="mass_t: peso, massa"):
        with_guessed_fields(Layer("anchors", "cm", table))
    layer, _ = with_guessed_fields(Layer("anchors", "cm", table, field_map={"mass_t": "peso"}))
    assert layer.field_map == {"mass_t": "peso"}


@pytest.mark.parametrize(
    ("role", "column"),
    [
        ("anchors", "peso_q"),
        ("chains", "lunghezza"),
        ("chains", "rottura"),
        ("berths", "lunghezza"),
    ],
)
def test_column_that_looks_like_a_field_but_was_not_taken_is_named(role, column):
    layer, notes = with_guessed_fields(Layer(role, "layer", pd.DataFrame(columns=[column])))
    assert not layer.field_map
    assert [(note.kind, column in note.text) for note in notes] == [("warning", True)]


def test_bare_mass_that_looks_like_kilograms_is_refused():
    with pytest.raises(MoorCheckError, match="peso reaches 800, which looks like kilograms"):
        with_guessed_fields(Layer("anchors", "cm", pd.DataFrame({"peso": ["500,0", "800"]})))
