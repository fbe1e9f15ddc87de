import numpy as np
import pytest

from moorcheck.engine.mechanics.catenary import Hung, drop_below_top, solve_catenary
from moorcheck.engine.mechanics.catenary import line_profile as profile_of
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines

pytestmark = pytest.mark.filterwarnings("error")


def line_profile(span, rise, length, weight, ea, slope, points=50):
    forces = solve_catenary(span, rise, length, weight, ea, slope)
    at_anchor = forces.anchor_horizontal, forces.anchor_vertical
    hung = Hung(span, forces.top_vertical, *at_anchor, forces.grounded)
    return profile_of(hung, forces.horizontal, rise, length, weight, ea, slope, points)[:2]


def test_drop_follows_the_catenary_and_keeps_its_lowest_value():
    reach = 12 * np.log(2)
    distance = np.linspace(0, reach, 9)
    expected = 3 - 12 * (np.cosh((reach - distance) / 12) - 1)
    assert drop_below_top(distance, 1200, 900, 100) == pytest.approx(expected)
    assert drop_below_top(50, 1200, 900, 100) == pytest.approx(3)


def test_a_slack_chain_is_out_of_the_way_except_at_its_attachment():
    assert drop_below_top(np.array([0, 0.1]), 0, 500, 100).tolist() == [0, np.inf]


@pytest.mark.parametrize(
    "arguments",
    [(np.nan, 0, 500, 70), (1, np.nan, 500, 70), (1, 0, np.nan, 70), (1, 0, 500, np.nan)],
)
def test_drop_of_an_unknown_chain_is_unknown(arguments):
    assert np.isnan(drop_below_top(*arguments))


def test_profile_lies_on_the_bed_and_then_follows_the_catenary():
    x, z = line_profile(5 + 12 * np.log(2), 3, 14, 100, 1e13, 0, points=19)
    assert len(x) == len(z) == 20
    assert x[:2] == pytest.approx([0, 5])
    assert z == pytest.approx(12 * (np.cosh(np.maximum(x - 5, 0) / 12) - 1), abs=1e-6)


def test_profiles_join_block_and_top_above_the_bed_in_every_regime():
    for line in zip(*mixed_lines(300, seed=7)):
        span, rise, *_, slope = line
        x, z = line_profile(*line)
        assert [x[0], z[0], x[-1], z[-1]] == pytest.approx([0, 0, span, rise], abs=1e-6)
        assert (z - slope * x).min() > -1e-6
        assert np.diff(x).min() > -1e-6


def test_profile_of_an_impossible_chain_is_nan():
    assert np.isnan(line_profile(10, -1, 12, 70, 3e7, 0)).all()
