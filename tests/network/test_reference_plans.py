"""The network against solvers that share no code with it."""

from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.mechanics.catenary import hang_chain, solve_catenary
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines
from moorcheck.tests.network.in_moorpy import moorpy_block_pulls
from moorcheck.tests.network.seeded_plans import boats_at_a_pontoon
from moorcheck.tests.plans import by_name, run

FOLDER = Path(__file__).with_name("reference")
EXPECTED = pd.read_csv(FOLDER / "expected.csv")
# The rows' solver lets half of each end link weigh on its block, which we leave out.
WITHIN = {"one_boat": 0.02, "one_boat_nylon": 0.02, "afloat": 0.02, "row": 0.05, "row_tight": 0.05}


@pytest.mark.parametrize("name", WITHIN)
def test_the_solved_plans_are_met(name):
    plan = read_plan(FOLDER / f"{name}.gpkg")
    found = by_name(verify(plan, read_settings(plan, {"scenarios": "drawn"})), "anchors")
    expected = EXPECTED[EXPECTED["plan"] == name].set_index("block")
    for field in ("r_sf", "r_h_kn", "r_v_kn"):
        assert found[field].to_dict() == approx(expected[field].to_dict(), rel=WITHIN[name])


@pytest.mark.parametrize("seed", range(4))
def test_seeded_boats_and_pontoons_agree_with_moorpy(seed):
    situation = run(boats_at_a_pontoon(seed)).analysis.situation
    state, rng = situation.response.settled.together, np.random.default_rng(seed)
    free_of_fenders = np.flatnonzero(~state.fender_push.any(axis=(1, 2)))

    def by_moorpy(case):
        # From the drawing MoorPy seldom converges, so it sets out from some millimetres off.
        ours = np.concatenate([state.body_pose[case], state.boat_pose[case]])
        start = ours + rng.uniform(-1, 1, ours.shape) * (0.005, 0.005, 0.0005)
        return case, moorpy_block_pulls(situation, case, start=start, steps=25)

    # Even so it gives up on some cases, and which ones depends on the processor.
    tried = map(by_moorpy, rng.permutation(free_of_fenders))
    solved = list(islice((pair for pair in tried if pair[1] is not None), 2))
    assert len(solved) == 2
    for case, theirs in solved:
        difference = np.linalg.norm(situation.response.block_pull[case] - theirs, axis=1)
        # MoorPy only approximates a chain that dips from its ring to the bed: see the next test.
        compared = situation.response.block_pull[case, :, 2] >= 0
        slack_rope = 2  # N; MoorPy's ropes have to weigh something
        assert (difference <= 0.01 * np.linalg.norm(theirs, axis=1) + slack_rope)[compared].all()


@pytest.mark.parametrize("pull", [20.0, 77.0, 300.0])
def test_a_chain_that_dips_from_its_ring_is_two_catenaries_and_a_straight(pull):
    radius, heights = pull / 70, np.array([0.7, 5.0])
    arcs, runs = (
        np.sqrt(heights**2 + 2 * heights * radius),
        radius * np.arccosh(1 + heights / radius),
    )
    hung = hang_chain(pull, 4.3, 15.0, 70.0, 1e13, 0.0, 0.7)
    assert hung.span == approx(15 - arcs.sum() + runs.sum())
    assert [hung.anchor_vertical, hung.top_vertical] == approx(70 * arcs * [-1, 1])


def test_a_chain_under_its_pull_has_the_span_that_gave_that_pull():
    span, *line = mixed_lines(5000, seed=1)
    forces = solve_catenary(span, *line)
    taut = forces.horizontal > 1e-3
    hung = hang_chain(forces.horizontal[taut], *(values[taut] for values in line), 0.0)
    assert hung.span == approx(span[taut], abs=1e-6)
    assert hung.anchor_vertical == approx(forces.anchor_vertical[taut], abs=1e-3)
