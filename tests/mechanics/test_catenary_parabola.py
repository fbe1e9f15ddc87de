import numpy as np
import pytest
from scipy.integrate import quad

from moorcheck.engine.mechanics.catenary import length_for_pull, parabola_height, parabola_length


def test_parabola_joins_the_ends_and_sags_as_in_the_textbook():
    sag = 100 * 20**2 / (8 * 5000)
    heights = parabola_height(np.array([0, 10, 20]), 20, 6, 5000, 100)
    assert heights == pytest.approx([0, 3 - sag, 6])


def test_length_is_the_integral_of_the_arc():
    expected, _ = quad(lambda x: np.hypot(1, 6 / 20 + 100 * (x - 10) / 5000), 0, 20)
    assert parabola_length(20, 6, 5000, 100) == pytest.approx(expected)


def test_a_taut_parabola_is_as_long_as_the_catenary():
    catenary = length_for_pull(20, 6, 20_000, 100, 1e13, 0)
    assert parabola_length(20, 6, 20_000, 100) == pytest.approx(catenary, rel=1e-4)
