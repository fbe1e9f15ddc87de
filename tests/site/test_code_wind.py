import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site import code_wind


def test_acquamorta_ntc_2008_figures():
    wind = code_wind.ntc_wind(2008, Settings({"wind.zone": 3, "wind.category": "I"}))
    exposure = code_wind.exposure_coefficient("i", 2)
    assert code_wind.kinetic_pressure(wind.mean_speed) == pytest.approx(455.62, abs=0.01)
    assert exposure == pytest.approx(1.883, abs=5e-4)
    assert wind.pressure == pytest.approx(857.94, rel=3e-4)
    assert wind.gust_speed == pytest.approx(27 * 1.883**0.5, rel=3e-4)
    assert code_wind.kinetic_pressure(21.0) * exposure == pytest.approx(519.0, rel=3e-4)


def test_acquamorta_cnr_and_tomasicchio_figures():
    assert code_wind.cnr_wind(Settings()).pressure == 750
    assert code_wind.tomasicchio_pressure(27.0) == pytest.approx(447.2, abs=0.05)


def test_speed_rises_only_above_the_zones_altitude():
    assert code_wind.base_speed(2018, 3, 500) == 27
    assert code_wind.base_speed(2018, 3, 1000) == pytest.approx(27 * 1.37)
    assert code_wind.base_speed(2008, 3, 1000) == pytest.approx(37)


def test_return_coefficient():
    coefficients = [code_wind.return_coefficient(years) for years in (10, 50, 100)]
    assert coefficients == pytest.approx([0.9031, 1, 1.0392], abs=1e-4)


def test_exposure_is_constant_below_the_least_height():
    assert code_wind.exposure_coefficient("ii", 1) == pytest.approx(1.80, abs=0.005)
    assert code_wind.exposure_coefficient("ii", 10) == pytest.approx(2.35, abs=0.005)


def test_an_unset_zone_and_category_are_the_most_severe_and_listed():
    wind = code_wind.ntc_wind(2018, Settings())
    assert wind.pressure == pytest.approx(0.625 * 31**2 * 1.883, rel=3e-4)
    assert [note.text.split()[0] for note in wind.notes[:2]] == ["wind.zone", "wind.category"]


def test_values_outside_a_code_are_refused():
    with pytest.raises(MoorCheckError, match="above 1500 m"):
        code_wind.ntc_wind(2018, Settings({"site.altitude": 1800}))
    with pytest.raises(MoorCheckError, match="up to 10 m"):
        code_wind.cnr_wind(Settings({"wind.height": 12}))
