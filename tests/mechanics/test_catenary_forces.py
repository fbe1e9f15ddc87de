from dataclasses import fields

import numpy as np
import pytest

from moorcheck.engine.mechanics.catenary import solve_catenary
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines

pytestmark = pytest.mark.filterwarnings("error")

ORDINARY = {"span": 10.0, "rise": 5.0, "length": 12.0, "weight": 70.0, "ea": 3e7, "slope": 0.1}
RIGID = 1e13


def test_marina_sized_lines_all_converge():
    forces = solve_catenary(*mixed_lines(100_000, seed=1))
    assert forces.converged.all()
    assert np.isfinite(forces.tension).all()


def test_a_chain_stretched_along_its_slope_is_a_spring():
    span, length, ea, slope = 888.6844047626124, 771.6219676104956, 2672.7, 0.9502632735702434
    forces = solve_catenary(span, span * slope, length, 1.0, ea, slope)
    secant = np.hypot(1, slope)
    at_top = ea * (span * secant / length - 1) + length * slope / secant / 2
    assert forces.tension == pytest.approx(at_top)


@pytest.mark.parametrize("seed", [2, 4, 5])
def test_lines_of_any_size_converge_on_the_edges_between_regimes(seed):
    rng, count = np.random.default_rng(seed), 100_000
    clearance = 10 ** rng.uniform(-3, 2.5, count) * (rng.random(count) > 0.02)
    span = 10 ** rng.uniform(-6, 3, count)
    slope = rng.uniform(-2, 2, count) * rng.choice([0, 0.1, 1], count)
    rise = clearance + slope * span
    edge = np.where(
        rng.random(count) < 0.5, np.hypot(span, rise), span * np.hypot(1, slope) + clearance
    )
    length = edge * (1 + rng.choice([-1, 0, 1], count) * 10 ** rng.uniform(-12, -0.3, count))
    forces = solve_catenary(span, rise, length, 1.0, 10 ** rng.uniform(3, 10, count), slope)
    assert forces.converged.all()
    assert (forces.horizontal >= 0).all()
    assert (forces.stiffness >= 0).all()


def test_stiffness_is_the_derivative_of_the_pull():
    lines = np.array(mixed_lines(5000, seed=3))
    span, *rest = lines[:, lines[0] > 0]
    step = 1e-7 * span
    further, nearer = solve_catenary(span + step, *rest), solve_catenary(span - step, *rest)
    expected = (further.horizontal - nearer.horizontal) / (2 * step)
    np.testing.assert_allclose(solve_catenary(span, *rest).stiffness, expected, rtol=1e-3)


def test_partly_grounded_chain_matches_the_closed_form():
    # H/w = 12 m and a rise of 3 m hang 9 m of chain, over 12·ln 2 m.
    forces = solve_catenary(5 + 12 * np.log(2), 3, 14, 100, RIGID, 0)
    assert forces.horizontal == pytest.approx(1200)
    assert forces.top_vertical == pytest.approx(900)
    assert forces.tension == pytest.approx(1500)
    assert forces.grounded == pytest.approx(5)
    assert (forces.anchor_horizontal, forces.anchor_vertical) == (pytest.approx(1200), 0)


def test_slack_chain_hangs_straight_down():
    forces = solve_catenary([0, 3], 5, 20, 100, RIGID, 0)
    assert forces.top_vertical == pytest.approx([500, 500])
    assert forces.grounded == pytest.approx([15, 15])
    assert not np.any([forces.horizontal, forces.anchor_horizontal, forces.stiffness])


def test_taut_vertical_chain_is_a_heavy_spring_and_a_pendulum():
    forces = solve_catenary(0, 10.01, 10, 100, 1e7, 0)
    assert forces.horizontal == 0
    assert forces.top_vertical == pytest.approx(10_500)
    assert forces.anchor_vertical == pytest.approx(9_500)
    assert forces.stiffness == pytest.approx(1 / (np.log(10_500 / 9_500) / 100 + 10 / 1e7))


def test_chain_stretched_along_the_bed_is_a_spring():
    assert solve_catenary(10.01, 0, 10, 100, 1e7, 0).horizontal == pytest.approx(10_000)


def test_greatest_tension_is_at_the_block_when_that_is_the_higher_end():
    forces = solve_catenary(40, -4, 43, 100, RIGID, -0.25)
    at_top = np.hypot(forces.horizontal, forces.top_vertical)
    assert forces.tension == pytest.approx(at_top + 4 * 100)


@pytest.mark.parametrize("slope", [-0.2, 0.0, 0.2])
def test_forces_never_jump_from_slack_to_overstretched(slope):
    forces = solve_catenary(np.linspace(5, 11.5, 200_001), 5, 12, 70, 1e5, slope)
    assert forces.horizontal[0] == 0
    assert forces.grounded[-1] == 0
    assert (np.diff(forces.horizontal) >= 0).all()
    for force in (forces.top_vertical, forces.anchor_horizontal, forces.anchor_vertical):
        assert np.abs(np.diff(force)).max() < 0.3


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *((name, value) for name in ORDINARY for value in (np.nan, np.inf, -np.inf)),
        *((name, value) for name in ("length", "weight", "ea") for value in (0.0, -1.0)),
        ("span", -1.0),
        ("rise", 0.99),
    ],
)
def test_impossible_line_is_nan_and_leaves_its_neighbour_alone(name, value):
    forces = solve_catenary(**{**ORDINARY, name: np.array([value, ORDINARY[name]])})
    alone = solve_catenary(**ORDINARY)
    assert forces.converged.tolist() == [False, True]
    for field in {field.name for field in fields(forces)} - {"converged"}:
        assert np.isnan(getattr(forces, field)[0])
        assert getattr(forces, field)[1] == getattr(alone, field)


def test_arguments_broadcast():
    assert solve_catenary(np.full((3, 2), 10), 5, [12, 13], 70, 3e7, 0).tension.shape == (3, 2)
    assert solve_catenary(np.empty((3, 0)), 5, 12, 70, 3e7, 0).tension.shape == (3, 0)


def test_a_line_does_not_depend_on_its_batch():
    lines = np.array(mixed_lines(20_000, seed=4))
    whole, part = solve_catenary(*lines), solve_catenary(*lines[:, ::-7])
    np.testing.assert_array_equal(whole.tension[::-7], part.tension)
