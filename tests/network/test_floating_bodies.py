from dataclasses import fields, replace

import numpy as np
import pytest

from moorcheck.engine.arrays import cross, norm, turned
from moorcheck.engine.errors import Cancelled
from moorcheck.engine.network import Start, newton
from moorcheck.tests.mechanics.floating_bodies import BodyLoads, Lines, solve_equilibrium
from moorcheck.tests.mechanics.seeded_moorings import awkward_bodies, loads_at, marina, moored

pytestmark = pytest.mark.filterwarnings("error")

# With 1200 N of pull in 3 m of water, 9 m of this chain hang, over 12·ln 2 m.
REACH = 5 + 12 * np.log(2)


@pytest.fixture(scope="module")
def awkward():
    job = awkward_bodies(250, cases=16, seed=1)
    return job, solve_equilibrium(*job)


def one_chain(attachment, anchor):
    values = np.array([[3.0], [14.0], [100.0], [1e11], [0.0]])
    return Lines(np.array([0]), np.array([anchor], float), np.array([attachment], float), *values)


def solve_one(lines, force, arm=(0, 0)):
    loads = loads_at(np.array(arm, float), np.array([[force]], float))
    return solve_equilibrium(lines, np.zeros((1, 2)), loads, np.zeros(1))


def some_lines(lines, chosen):
    return Lines(*(getattr(lines, field.name)[chosen] for field in fields(lines)))


def start_at(result, offset=0.0):
    return Start((result.pose + offset).T, result.settled.tension)


def assert_balanced(job, result):
    lines, centres, loads, _ = job
    pose = result.pose[:, lines.body]
    arm = turned(lines.attachment - centres[lines.body], pose[..., 2])
    reach = centres[lines.body] + pose[..., :2] + arm - lines.anchor
    np.testing.assert_allclose(result.direction * norm(reach)[..., None], reach, atol=1e-9)

    pull = result.forces.horizontal[..., None] * result.direction
    member = np.eye(len(centres))[lines.body]
    yaw = result.pose[..., 2]
    force = loads.force - np.einsum("clx,lb->cbx", pull, member)
    moment = loads.moment * np.cos(yaw) - loads.stretch * np.sin(yaw) - cross(arm, pull) @ member
    allowed = 1e-7 * (result.forces.horizontal @ member) + 0.05
    assert (norm(force) < allowed).all()
    assert (np.abs(moment) < 100 * allowed).all()


def test_a_typical_marina_balances_in_few_steps(monkeypatch):
    monkeypatch.setattr(newton, "_MOST_STEPS", 39)
    job, reports = marina(seed=2), []
    result = solve_equilibrium(*job, progress=reports.append)
    assert_balanced(job, result)
    assert reports == sorted(reports)
    assert reports[-1] == 1


def test_awkward_bodies_balance(awkward):
    job, result = awkward
    assert result.converged.all()
    assert_balanced(job, result)


def test_awkward_bodies_come_back_when_disturbed(awkward):
    job, result = awkward
    again = solve_equilibrium(*job, start=start_at(result, [0.01, -0.01, 0.001]))
    np.testing.assert_allclose(again.forces.horizontal, result.forces.horizontal, 1e-3, atol=0.5)


def test_a_buoy_over_its_block_drifts_to_the_catenarys_reach():
    result = solve_one(one_chain([0, 0], [0, 0]), force=[720, -960])
    assert result.pose[0, 0] == pytest.approx([0.6 * REACH, -0.8 * REACH, 0])
    assert result.forces.tension[0, 0] == pytest.approx(1500)


def test_an_unloaded_slack_body_stays_where_it_is():
    result = solve_one(one_chain([0, 0], [0, 0]), force=[0, 0])
    assert result.converged.all()
    assert not result.pose.any()
    assert not result.direction.any()


def test_a_buoy_pushed_straight_at_its_block_passes_over_it():
    result = solve_one(one_chain([0, 0], [13, 0]), force=[1200, 0])
    assert result.pose[0, 0] == pytest.approx([13 + REACH, 0, 0])


def test_a_pontoon_balanced_the_unstable_way_round_swings_about():
    result = solve_one(one_chain([20, 0], [20 - REACH, 0]), force=[1200, 0])
    surge, sway, yaw = result.pose[0, 0]
    assert [surge, sway, abs(yaw)] == pytest.approx([40, 0, np.pi], abs=1e-4)


def test_the_point_of_action_moves_with_the_body():
    result = solve_one(one_chain([0, 0], [0, 0]), force=[0, 1200], arm=[10, 10])
    assert result.pose[0, 0] == pytest.approx([0, REACH, np.pi / 4], abs=1e-6)


def test_two_square_chains_share_a_load_by_the_lever_rule():
    lines = moored([[-20, 0], [20, 0]], [[-20, -10], [20, -10]], depth=5.0)
    result = solve_one(lines, force=[0, 20_000], arm=[10, 0])
    assert result.forces.horizontal[0] == pytest.approx([5_000, 15_000])


def test_turning_and_moving_the_plan_changes_no_force():
    lines, centres, loads, levels = job = marina(seed=3, pontoons=2, buoys=2)
    angle, shift = np.array(1.1), np.array([2500.0, -900.0])
    lines = replace(
        lines,
        anchor=turned(lines.anchor, angle) + shift,
        attachment=turned(lines.attachment, angle) + shift,
    )
    loads = replace(loads, force=turned(loads.force, angle))
    moved = solve_equilibrium(lines, centres + shift, loads, levels)
    np.testing.assert_allclose(moved.forces.tension, solve_equilibrium(*job).forces.tension, 1e-6)


def test_the_order_of_the_lines_changes_nothing():
    lines, *rest = marina(seed=4, pontoons=2, buoys=2)
    order = np.random.default_rng(4).permutation(len(lines.body))
    shuffled = solve_equilibrium(some_lines(lines, order), *rest).forces.tension
    expected = solve_equilibrium(lines, *rest).forces.tension[:, order]
    np.testing.assert_allclose(shuffled, expected, rtol=1e-6)


def test_a_result_does_not_depend_on_the_other_bodies_and_cases(awkward):
    (lines, centres, loads, levels), whole = awkward
    cases = [11, 2]
    loads = BodyLoads(loads.force[cases], loads.moment[cases], loads.stretch[cases])
    part = solve_equilibrium(some_lines(lines, lines.body % 3 == 0), centres, loads, levels[cases])
    pulls = whole.forces.horizontal[cases][:, lines.body % 3 == 0]
    np.testing.assert_allclose(part.forces.horizontal, pulls, rtol=1e-5, atol=0.5)
    adrift = loads.force[:, 1::3].any(axis=-1)
    assert not part.converged[:, 1::3][adrift].any()
    assert np.isnan(part.pose[:, 1::3][adrift]).all()


def test_a_warm_start_at_the_answer_stays_there_in_fewer_steps(monkeypatch):
    job = marina(seed=5, pontoons=2, buoys=2)
    cold = solve_equilibrium(*job)
    unknown = solve_equilibrium(*job, start=start_at(cold, np.nan))
    np.testing.assert_allclose(unknown.forces.tension, cold.forces.tension, atol=0.1)
    monkeypatch.setattr(newton, "_MOST_STEPS", 8)
    warm = solve_equilibrium(*job, start=start_at(cold))
    np.testing.assert_allclose(warm.forces.tension, cold.forces.tension, atol=0.1)
    assert not solve_equilibrium(*job).converged.all()


@pytest.mark.parametrize("value", [np.nan, np.inf])
@pytest.mark.parametrize("name", [field.name for field in fields(Lines)[1:] + fields(BodyLoads)])
def test_a_missing_value_leaves_only_its_own_body_unsolved(name, value):
    lines, _, loads, _ = job = marina(seed=6, pontoons=2, buoys=0, chains=6)
    clean_reports, reports = [], []
    clean = solve_equilibrium(*job, progress=clean_reports.append)
    if hasattr(lines, name):
        getattr(lines, name)[0] = value
    else:
        getattr(loads, name)[:, 0] = value
    result = solve_equilibrium(*job, progress=reports.append)
    assert not result.converged[:, 0].any()
    assert np.isnan(result.pose[:, 0]).all()
    assert np.isnan(result.forces.tension[:, lines.body == 0]).all()
    np.testing.assert_array_equal(result.pose[:, 1], clean.pose[:, 1])
    assert len(reports) <= len(clean_reports)


def test_a_body_that_drifts_aground_is_not_converged():
    lines = replace(one_chain([0, 0], [-2, 0]), slope=np.array([0.5]), ea=np.array([3e7]))
    assert solve_one(lines, force=[0, 0]).converged.all()
    result = solve_one(lines, force=[1200, 0])
    assert not result.converged.any()
    assert np.isnan(result.pose).all()


def test_a_body_that_stops_just_short_of_the_shore_is_found():
    lines = replace(one_chain([0, 0], [-2, 0]), slope=np.array([0.21]), ea=np.array([3e7]))
    result = solve_one(lines, force=[1200, 0])
    assert result.forces.horizontal[0, 0] == pytest.approx(1200)
    assert 0 < 3 - 0.21 * (2 + result.pose[0, 0, 0]) < 0.2


def test_a_body_that_runs_out_of_steps_is_not_converged(monkeypatch):
    monkeypatch.setattr(newton, "_MOST_STEPS", 2)
    result = solve_one(one_chain([0, 0], [0, 0]), force=[1200, 0])
    assert not result.converged.any()
    assert np.isnan(result.forces.tension).all()


@pytest.mark.parametrize("bodies", [0, 2])
def test_a_plan_with_no_chains_has_nothing_converged(bodies):
    lines = some_lines(one_chain([0, 0], [0, 0]), slice(0))
    loads = loads_at(np.zeros(2), np.ones((3, bodies, 2)))
    result = solve_equilibrium(lines, np.zeros((bodies, 2)), loads, np.zeros(3))
    assert result.converged.tolist() == [[False] * bodies] * 3
    assert result.direction.shape == (3, 0, 2)


def test_a_run_can_be_cancelled_before_it_is_done():
    def cancel(share):
        assert share < 1
        raise Cancelled

    with pytest.raises(Cancelled):
        solve_equilibrium(*marina(seed=7), progress=cancel)
