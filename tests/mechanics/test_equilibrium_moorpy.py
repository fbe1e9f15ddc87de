import numpy as np
import pytest

from moorcheck.engine.mechanics.equilibrium import solve_equilibrium
from moorcheck.tests.mechanics.moorpy_reference import moorpy_equilibrium
from moorcheck.tests.mechanics.seeded_moorings import marina


def misjudged_by_moorpy(lines, forces):
    """Chains on a slope in the states whose block loads test_catenary_moorpy.py finds wrong."""
    lifted_but_pulling_down = (forces.grounded == 0) & (forces.anchor_vertical < 0)
    slack_downhill = (forces.horizontal == 0) & (lines.slope < 0)
    grounded_uphill = (forces.grounded > 0) & (forces.top_vertical > lines.weight * lines.length)
    return lifted_but_pulling_down | slack_downhill | grounded_uphill


@pytest.mark.parametrize("sloping", [False, True])
def test_block_loads_of_uneven_pontoons_are_within_one_per_cent(sloping):
    job = marina(seed=1, pontoons=6, buoys=0, chains=10, sloping=sloping)
    lines, ours = job[0], solve_equilibrium(*job)
    comparable = ~misjudged_by_moorpy(lines, ours.forces)
    assert comparable.mean() > 0.9 if sloping else comparable.all()
    for case in range(0, 216, 19):
        body = case % 6
        own = lines.body == body
        theirs = moorpy_equilibrium(*job, case, body, tolerance=1e-6)
        assert ours.pose[case, body] == pytest.approx(theirs.pose, abs=1e-3)
        assert ours.forces.horizontal[case, own] == pytest.approx(theirs.horizontal, rel=0.01)

        pulls = np.array([ours.forces.anchor_horizontal, ours.forces.anchor_vertical])[:, case, own]
        expected = np.array([theirs.anchor_horizontal, theirs.anchor_vertical])
        close = np.hypot(*(pulls - expected)) <= 0.01 * np.hypot(*expected)
        assert close[comparable[case, own]].all()
