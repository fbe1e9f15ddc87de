import numpy as np
import pytest

from moorcheck.tests.mechanics.floating_bodies import solve_equilibrium
from moorcheck.tests.mechanics.moorpy_reference import misjudged_by_moorpy, moorpy_equilibrium
from moorcheck.tests.mechanics.seeded_moorings import marina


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
