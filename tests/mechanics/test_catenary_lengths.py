import numpy as np
import pytest

from moorcheck.engine.mechanics.catenary import length_for_pull, no_lift_length, solve_catenary
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines

pytestmark = pytest.mark.filterwarnings("error")

RIGID = 1e13


def test_no_lift_length_matches_the_closed_form():
    assert no_lift_length(3, np.array([0, 1200]), 100) == pytest.approx([3, 9])


def test_a_chain_lifts_its_block_only_when_shorter_than_the_no_lift_length():
    length = no_lift_length(3, 1200, 100) * np.array([0.999, 1.001])
    span = 12 * np.log(2) + length - 9
    assert np.sign(solve_catenary(span, 3, length, 100, RIGID, 0).anchor_vertical).tolist() == [
        1,
        0,
    ]


def test_length_of_a_grounded_chain_matches_the_closed_form():
    assert length_for_pull(5 + 12 * np.log(2), 3, 1200, 100, RIGID, 0) == pytest.approx(14)


def test_length_of_a_lifted_chain_matches_the_closed_form():
    expected = np.hypot(6, 2 * 50 * np.sinh(10 / (2 * 50)))
    assert length_for_pull(10, 6, 5000, 100, RIGID, 0) == pytest.approx(expected)


def test_no_pull_gives_the_shortest_slack_chain():
    lengths = length_for_pull(np.array([0, 4, 4]), 5, 0, 100, RIGID, np.array([0, 0, 0.75]))
    assert lengths == pytest.approx([5, 9, 7])


def test_length_gives_back_the_pull_in_every_regime():
    lines = np.array(mixed_lines(20_000, seed=6))
    span, rise, _, *chain = lines[:, lines[0] > 0]
    pull = 10 ** np.random.default_rng(6).uniform(0, 5.5, span.size)
    forces = solve_catenary(span, rise, length_for_pull(span, rise, pull, *chain), *chain)
    np.testing.assert_allclose(forces.horizontal, pull, rtol=1e-6)
    assert 0.2 < np.mean(forces.grounded > 0) < 0.8


@pytest.mark.parametrize(
    ("span", "rise", "pull"),
    [(0, 5, 500), (10, -1, 500), (10, 5, -1), (10, np.nan, 500), (10, 5, np.nan), (10, 5, np.inf)],
)
def test_length_is_nan_where_there_is_none(span, rise, pull):
    assert np.isnan(length_for_pull(span, rise, pull, 70, 3e7, 0))
