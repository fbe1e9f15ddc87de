import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.plan.settings import SETTINGS, Settings, settings_table, stored_values
from moorcheck.engine.plan.settings.bases import basis_text


def test_a_given_value_beats_the_basis_which_beats_the_default():
    assert Settings()["block.required"] == 1.5
    assert Settings({"basis": "anzio"})["block.required"] == 3
    assert Settings({"basis": "anzio", "block.required": "2,5"})["block.required"] == 2.5


@pytest.mark.parametrize(
    "given, words",
    [
        ({"block.requierd": 2}, "block.required"),
        ({"block.required": 0.5}, "must be from 1 to 20"),
        ({"wind.step": 0.01}, "must be from 0.5 to 90"),
        ({"water.low": 0.4}, "above water.high"),
        ({"basis": "anzo"}, "standard, ntc2018, anzio"),
    ],
)
def test_a_bad_setting_is_refused(given, words):
    with pytest.raises(MoorCheckError, match=words):
        Settings(given)


def test_every_default_is_valid():
    for field in SETTINGS.values():
        assert field.parse(field.default) == field.default


def test_the_users_own_basis_holds_the_method_and_is_stored_with_the_plan(tmp_path):
    basis = tmp_path / "office.txt"
    chosen = Settings({"basis": "anzio", "block.required": 2, "water.high": 0.6}).chosen()
    basis.write_text(basis_text(chosen) + "snap = 1  # metres", encoding="utf-16")
    settings = Settings({"basis": str(basis)})
    assert (settings["block.required"], settings["wind.model"]) == (2, "nichol")
    assert settings["water.high"] == 0
    table = settings_table(settings)
    basis.unlink()
    assert Settings(stored_values(table))["wind.model"] == "nichol"
