"""Each kind of member, and the elimination, against a closed form or a dense solver."""

import numpy as np
import pytest
from pytest import approx

from moorcheck.engine import network
from moorcheck.engine.network import FIXED, Points
from moorcheck.engine.network.elimination import LOAD, Elimination, Terms

pytestmark = pytest.mark.filterwarnings("error")


def at(part, x, y, z=0.0):
    return Points.at(part, np.array([[x, y]], float), z)


def settle_one(members, load, is_node=False):
    """One part at the origin, under (x, y, moment or lift)."""
    parts = network.Parts(np.array([is_node]), *np.zeros((2, 1)), np.ones(1))
    loads = network.Loads(*np.array([*load, 0.0]).reshape(4, 1, 1))
    curves = network.Curves(np.zeros((0, len(network.knot_pulls()))))
    return network.settle(network.Network(parts, network.Members.joined(members), curves, loads))


def test_a_rope_swings_into_line_with_its_load_and_stretches():
    rope = network.ropes(at(FIXED, -10, 0), at(0, 0, 0), 10.0, 1e5)
    found = settle_one([rope], (3000, 4000, 0))
    assert found.tension[0, 0] == approx(5000, rel=1e-5)
    assert found.pose[:2, 0, 0] == approx([0.6 * 10.5 - 10, 0.8 * 10.5], abs=1e-4)


def test_a_rope_never_pushes_but_a_strut_does():
    behind, ahead = at(FIXED, -10, 0), at(FIXED, 10, 0)
    holds = network.ropes(behind, at(0, 0, 0), 10.0, 1e5)
    slack = settle_one([holds, network.ropes(ahead, at(0, 0, 0), 10.0, 1e5)], (1000, 0, 0))
    assert slack.tension[:, 0] == approx([1000, 0], rel=1e-4)
    assert slack.slack[1, 0] == approx(0.1, rel=1e-4)
    sideways = network.springs(at(0, 0, 0), FIXED, 1e4).take(np.array([1]))
    strut = network.struts(ahead, at(0, 0, 0), 10.0, 1e5)
    assert settle_one([holds, strut, sideways], (1000, 0, 0)).tension[:2, 0] == approx(
        [500, -500], rel=1e-4
    )


def test_a_spring_is_alike_in_every_direction():
    found = settle_one([network.springs(at(0, 0, 0), FIXED, 2e4)], (-3000, 4000, 0))
    assert found.pose[:2, 0, 0] == approx([-0.15, 0.2], rel=1e-4)


def test_a_stop_pushes_only_once_its_gap_is_closed():
    spring = network.springs(at(0, 0, 0), FIXED, 1e3)
    stop = network.stops(at(0, 0, 0), FIXED, np.array([[-1.0, 0.0]]), np.array([0.5]), 9e3)
    assert settle_one([spring, stop], (400, 0, 0)).tension[2, 0] == 0
    assert settle_one([spring, stop], (1500, 0, 0)).tension[2, 0] == approx(900, rel=1e-4)


@pytest.mark.parametrize(("pull", "rises"), [(400.0, False), (2000.0, True)])
def test_a_node_rests_on_its_floor_until_it_is_lifted(pull, rises):
    winch = network.winches(at(FIXED, 0, 0, 5.0), at(0, 0, 0), pull)
    spring = network.ropes(at(FIXED, 0, 0, -1.0), at(0, 0, 0), 1.0, 1e3)
    found = settle_one([winch, spring], (0, 0, -500), is_node=True)
    assert found.pose[2, 0, 0] == approx(1.5 if rises else 0, abs=1e-4)


def test_a_loaded_part_with_no_members_is_at_fault():
    idle = network.ropes(at(FIXED, 0, 0), at(FIXED, 11, 0), 10.0, 1e3)
    found = settle_one([idle], (10, 0, 0))
    assert found.at_fault.all()
    assert np.isnan(found.pose).all()
    assert found.tension[0, 0] == approx(100)


def test_a_curve_is_followed_between_its_knots():
    def span(pull):
        return 20 - 50 / np.sqrt(pull + 100) + pull * 1e-6

    pull = np.geomspace(1, 1e6, 500)
    length, give = network.Curves(span(network.knot_pulls())[None]).at(np.zeros(500, int), pull)
    assert np.abs((length - span(pull)) / give / pull).max() < 1e-4
    assert give == approx(25 / (pull + 100) ** 1.5 + 1e-6, rel=2e-3)


@pytest.mark.parametrize("seed", range(3))
def test_the_elimination_gives_what_a_dense_solver_does(seed):
    rng, count = np.random.default_rng(seed), 40
    one, other = rng.integers(-1, count, (2, 90))
    dense = np.eye(3 * count)
    for a, b in zip(one, other):
        row = np.zeros((count + 1, 3))
        row[[a, b]] = rng.normal(size=(2, 3))
        dense += np.outer(row[:-1], row[:-1])
    forces = rng.normal(size=(count, 3))
    row, column = np.nonzero(np.triu(dense))
    every, values = np.arange(3 * count), np.append(dense[row, column], forces)
    of_matrix = Terms.of(row // 3, row % 3, column // 3, column % 3, np.arange(len(row)), 1.0)
    of_loads = Terms.of(every // 3, every % 3, LOAD, 0, len(row) + every, 1.0)
    plan = Elimination(count, Terms.joined([of_matrix, of_loads]), len(values))
    pool, tiny = np.full((plan.pool_size, 1), np.nan), np.full((3, count, 1), 1e-9)
    pool[: len(values), 0] = values
    moves, unstable = plan.solve(pool, tiny, tiny)
    assert moves[..., 0].T.ravel() == approx(np.linalg.solve(dense, forces.ravel()))
    assert not unstable.any()
