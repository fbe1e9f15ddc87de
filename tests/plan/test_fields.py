import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.plan.schema import OUTPUT_ROLES, ROLES

MASS = ROLES["anchors"].field("mass_t")
BREAKING = ROLES["chains"].field("mbl_kn")


@pytest.mark.parametrize("typed", [5.5, "5.5", "5,5", " 5,50 ", "5,5 t", "5,500", "+5.5e0"])
def test_numbers_as_people_type_them(typed):
    assert MASS.parse(typed) == 5.5


@pytest.mark.parametrize("typed", ["1.250,5", "1,250.5", "1 250,5"])
def test_grouped_digits(typed):
    assert BREAKING.parse(typed) == 1250.5


@pytest.mark.parametrize(
    "field, typed, words",
    [
        (BREAKING, "1,250", "could mean 1.25 or 1250"),
        (MASS, "5 kN", "not a number"),
        (MASS, True, "not a number"),
        (MASS, 5000, "must be from 0.001 to 900 t"),
        (MASS, float("inf"), "must be from"),
    ],
)
def test_what_is_ambiguous_or_impossible_is_refused(field, typed, words):
    with pytest.raises(MoorCheckError, match=words):
        field.parse(typed)


def test_a_diameter_as_drawings_write_it():
    assert ROLES["chains"].field("diam_mm").parse("Ø 20 mm") == 20


def test_choices_take_italian_and_any_case():
    assert ROLES["berths"].field("mooring").parse("Di poppa") == "stern_to"
    assert ROLES["anchors"].field("soil").parse("SILTY SAND") == "silty_sand"


def test_every_field_name_fits_a_shapefile():
    roles = [*ROLES.values(), *OUTPUT_ROLES.values()]
    names = {field.name for role in roles for field in (*role.fields, *role.results)}
    assert [name for name in names if len(name) > 10] == []
