"""What holds for any marina on its lines."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from shapely import affinity

from moorcheck.engine.arrays import cross, sum_by, turned
from moorcheck.engine.marina.pontoons import NONE
from moorcheck.engine.mechanics import settlement
from moorcheck.engine.network import newton
from moorcheck.tests import plans
from moorcheck.tests.network.laid_out import unsolved_cases
from moorcheck.tests.network.mixed_docks import mixed_dock, unsolved_dock_cases
from moorcheck.tests.network.seeded_plans import boats_at_a_pontoon, two_pontoons
from moorcheck.tests.plans import by_name, edit, notes, run, with_status

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
FIGURES = {"anchors": ["r_sf", "r_need_t"], "berths": ["r_util", "r_swing_m"], "chains": ["r_t_kn"]}


@pytest.mark.parametrize("seed", range(4))
def test_every_body_and_node_balances(seed):
    situation = run(boats_at_a_pontoon(seed, ground_chains=True)).analysis.situation
    marina, state = situation.marina, situation.response.settled.together
    rig, loads, wind = marina.rig, situation.loads, situation.cases.wind_index
    ropes, contacts, count = rig.ropes, rig.contacts, len(marina.berths.items)

    def on_boats(berth, point, force):
        arm = turned(point - rig.hull.centre[berth], state.boat_pose[:, berth, 2])
        return sum_by(berth, np.dstack([force, cross(arm, force)]), count)

    every = np.arange(count)
    net = on_boats(every, rig.hull.centre + loads.wind_arm[wind], loads.wind[wind])
    net += on_boats(ropes.berth, ropes.cleat, -state.rope_pull[..., :2])
    net += on_boats(contacts.berth, contacts.point, state.fender_push)
    assert np.abs(net).max() < 1

    on_pontoon = state.rope_pull[:, ropes.pontoon != NONE, :2].sum(axis=1) + loads.pontoons[wind, 0]
    on_pontoon -= state.fender_push.sum(axis=1) + state.hanging_pull.sum(axis=1)
    assert np.abs(on_pontoon).max() < 1

    point = np.where(ropes.bow_line == NONE, NONE, rig.ground.of_bow_line[ropes.bow_line])
    on_nodes = sum_by(point, state.rope_pull, len(rig.ground.span)) + state.link_pull
    on_nodes -= np.roll(state.link_pull, 1, axis=1)
    assert np.abs(on_nodes[:, ~rig.ground.is_end, :2]).max() < 1
    assert state.node_pose[..., 2].min() > -1e-4

    whole = loads.boats[wind].sum(axis=1) + loads.pontoons[wind, 0]
    assert situation.response.block_pull[..., :2].sum(axis=1) == approx(whole, abs=1)


def test_each_rope_pulls_as_far_as_it_is_stretched():
    situation = run(boats_at_a_pontoon(1)).analysis.situation
    marina, state, level = (
        situation.marina,
        situation.response.settled.together,
        situation.cases.levels,
    )
    rope = np.flatnonzero(marina.rig.ropes.bow_line != NONE)
    berth, block = (
        marina.rig.ropes.berth[rope],
        marina.bow_lines.block[marina.rig.ropes.bow_line[rope]],
    )
    centre, pose = marina.rig.hull.centre[berth], state.boat_pose[:, berth]
    stem = centre + pose[..., :2] + turned(marina.rig.ropes.cleat[rope] - centre, pose[..., 2])
    rise = level[:, None] + marina.boats.freeboard[berth] + marina.blocks.depth[block]
    chord = np.hypot(np.linalg.norm(stem - marina.blocks.position[block], axis=-1), rise)
    tension = marina.rope_figures.ea[rope] * (chord / situation.response.lengths.ropes[rope] - 1)
    assert np.linalg.norm(state.rope_pull[:, rope], axis=-1) == approx(tension.clip(0), abs=1)


@pytest.mark.parametrize(
    "change",
    [
        lambda shape: affinity.rotate(shape, 120, (0, 0)),
        lambda shape: affinity.scale(shape, -1, 1, origin=(0, 0)),
    ],
    ids=["turned", "mirrored"],
)
def test_turning_or_mirroring_the_plan_changes_nothing(change):
    drawing = boats_at_a_pontoon(5, ground_chains=True)
    drawing.turn = 0.0
    before = run(drawing)
    for features in drawing.features.values():
        features[:] = [(change(shape), values) for shape, values in features]
    after = run(drawing)
    for role, fields in FIGURES.items():
        pd.testing.assert_frame_equal(
            after.features[role][fields], before.features[role][fields], rtol=1e-3
        )


NEIGHBOURHOOD_OF_P = {
    *("P", "P1", "P2", "P3", "P4", "cP1", "cP2", "cP3", "cP4"),
    *(f"P{side}{index}" for side in "ns" for index in range(4)),
    *("F", "F0", "F1", "F2", "G", "G0", "G1", "G2"),
}


def not_known(results):
    """Those whose loads are unknown. One of them may fail all the same, by its drawing."""
    return set(results.checks.loc[results.checks["status"] == "unchecked", "name"])


@pytest.mark.parametrize(
    "damage",
    [("berths", "Ps1", {"height": -1}), ("chains", "cP1", {"diam_mm": None})],
    ids=["berth", "chain"],
)
def test_a_bad_feature_leaves_only_its_own_neighbourhood_unchecked(damage):
    role, name, values = damage
    clean, results = run(two_pontoons()), run(edit(two_pontoons(), role, name, **values))
    assert not_known(clean) == set()
    assert not_known(results) == NEIGHBOURHOOD_OF_P
    assert "worst of those boats' pontoon held still" in notes(results, "warning")
    assert by_name(results, "anchors").loc["R1", "r_sf"] == approx(
        by_name(clean, "anchors").loc["R1", "r_sf"]
    )
    for block in ("Q1", "H1"):
        bounded, true = (by_name(r, "anchors").loc[block, "r_sf"] for r in (results, clean))
        assert 0.5 * true < bounded < 1.1 * true


def test_a_bad_ground_chain_leaves_its_boats_unchecked_but_not_their_pontoons():
    results = run(edit(two_pontoons(), "chains", "G", diam_mm=None))
    boats = {f"{row}{index}" for row in ("Pn", "Qs") for index in range(4)}
    assert not_known(results) == {"G", "G0", "G1", "G2", *boats}


def test_a_solve_that_fails_greys_out_only_its_own_neighbourhood(monkeypatch):
    misfit = newton.Batch._misfit

    def never_balances_p(batch, state):
        found, parts = misfit(batch, state), batch._network.parts
        is_p = (np.hypot(parts.x - centre[0], parts.y - centre[1]) < 0.1) & ~parts.is_node
        found.of_parts[is_p] = 1e3
        return found

    centre = run(two_pontoons()).analysis.situation.marina.body_centre[0]
    monkeypatch.setattr(newton.Batch, "_misfit", never_balances_p)
    monkeypatch.setattr(newton, "_MOST_STEPS", 29)
    results = run(two_pontoons())
    passed, failed = with_status(results, "pass"), with_status(results, "fail")
    assert not NEIGHBOURHOOD_OF_P & passed
    assert not_known(results) == NEIGHBOURHOOD_OF_P
    assert {"Q", "Q1", "H1", "Qs1", "R"} <= passed | failed
    assert "No equilibrium was found" in by_name(results, "anchors").loc["P1", "r_note"]


def test_with_no_steps_allowed_nothing_that_floats_passes(monkeypatch):
    monkeypatch.setattr(newton, "_MOST_STEPS", 1)
    results = run(plans.by_default(two_pontoons()))
    assert with_status(results, "pass") == {"finger"}


@pytest.mark.parametrize("seed", range(4))
def test_every_case_of_a_laid_out_marina_converges(seed):
    unsolved, cases, _ = unsolved_cases(seed)
    assert (unsolved, cases) == (0, 18)


@pytest.mark.parametrize("seed", range(6))
def test_every_case_of_a_dock_on_mixed_moorings_converges(seed):
    unsolved, cases = unsolved_dock_cases(seed)
    assert unsolved == 0 < cases


@pytest.mark.parametrize("seed", [4, 7, 50])
def test_long_steps_reach_the_balance_that_short_ones_do(seed, monkeypatch):
    """The first dock buckles at its hinges. The others are short, and could leap half a turn."""
    drawing, changes = mixed_dock(seed), {"scenarios": "drawn", "wind.step": 15, "wind.speed": 28}
    found = run(drawing, changes).analysis.situation.response.legs.tension
    for name, value in (("_LONGEST_STEP", 0.1), ("_MOST_STEPS", 2000), ("_PATIENCE", 600)):
        monkeypatch.setattr(newton, name, value)
    expected = run(drawing, changes).analysis.situation.response.legs.tension
    assert found.max(axis=0) == approx(expected.max(axis=0), rel=0.01)


def test_solving_a_few_cases_at_a_time_changes_nothing(monkeypatch):
    drawing = boats_at_a_pontoon(2, ground_chains=True)
    at_once = run(drawing).analysis.situation.response
    monkeypatch.setattr(settlement, "_MOST_AT_ONCE", len(at_once.pose))
    by_turns = run(drawing).analysis.situation.response
    assert by_turns.block_pull == approx(at_once.block_pull, abs=0.1)
    assert by_turns.own_rope_pull == approx(at_once.own_rope_pull, abs=0.1)


def test_steps_in_single_precision_reach_the_same_balance(monkeypatch):
    pulls = []
    for large in (0, np.inf):
        monkeypatch.setattr(newton, "_LARGE", large)
        response = run(boats_at_a_pontoon(2, ground_chains=True)).analysis.situation.response
        pulls.append(response.block_pull)
    assert not np.array_equal(*pulls)
    assert pulls[0] == approx(pulls[1], abs=0.1)
