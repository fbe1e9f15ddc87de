"""The solvers beside MoorPy, on the same inputs, and how often the network converges."""

from dataclasses import replace
from functools import partial
from itertools import count, islice
from pathlib import Path

import numpy as np

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.mechanics.catenary import solve_catenary
from moorcheck.engine.mechanics.settlement import settle_marina
from moorcheck.engine.mechanics.variation import Variation
from moorcheck.tests.bench.measure import timed
from moorcheck.tests.mechanics import moorpy_reference as reference
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines
from moorcheck.tests.network import in_moorpy
from moorcheck.tests.network.laid_out import unsolved_cases
from moorcheck.tests.network.mixed_docks import unsolved_dock_cases

TARGET = 1000
LINES, SHARED_LINES = 100_000, 5000
AFLOAT = Path(in_moorpy.__file__).with_name("reference") / "afloat.gpkg"
SHARED_CASES = 5
MOORPY_DEFAULT_TOLERANCE = 0.05  # m; it is timed at this, and compared at a finer one
MARINAS, DOCKS = 1000, 200


def catenaries(folder):
    lines = mixed_lines(LINES, seed=1)
    ours, forces = timed(lambda: solve_catenary(*lines), repeats=5)
    shared = [values[:SHARED_LINES] for values in lines]
    expected = reference.moorpy_catenaries(*shared)
    # Its median leaves out the lines on which MoorPy labours, which would flatter us.
    with reference.quietly():
        each = [partial(reference.one_catenary, *line) for line in np.transpose(shared).tolist()]
        theirs = np.median([timed(solve)[0] for solve in each])
    found = [getattr(forces, name)[:SHARED_LINES] for name in expected._fields[:4]]
    agree = np.isclose(found, expected[:4], rtol=1e-3, atol=1.0).all(axis=0)
    level = shared[-1] == 0
    assert forces.converged.all()
    assert agree[level].all()
    ours /= LINES
    yield (
        f"Catenaries, {LINES:,} mixed lines",
        f"{TARGET:,} times MoorPy",
        f"{theirs / ours:,.0f} times: {ours * 1e6:.2f} µs a line against {theirs * 1e6:.0f} µs. "
        f"Of {SHARED_LINES:,} compared, all on a level bed agree, and {agree[~level].mean():.0%} "
        "on a slope",
        theirs / ours >= TARGET,
    )


def network(folder):
    """MoorPy sets out from the drawing, as we do, and its quickest case is taken."""
    plan = read_plan(AFLOAT)
    settings = read_settings(plan, {"scenarios": "drawn", "wind.step": 5})
    situation = verify(plan, settings).analysis.situation
    job = replace(situation.job, variation=Variation(checks_own_lines=False))
    ours, _ = timed(lambda: settle_marina(job), repeats=5)
    cases = np.linspace(0, len(job.cases) - 1, SHARED_CASES).astype(int)
    from_the_drawing = partial(
        in_moorpy.moorpy_block_pulls, situation, tolerance=MOORPY_DEFAULT_TOLERANCE, steps=100
    )
    theirs = min(timed(partial(from_the_drawing, case))[0] for case in cases)
    errors = np.array([_difference(situation, case) for case in cases])
    errors = errors[np.isfinite(errors)]
    assert max(errors) < 0.01, errors
    ours /= len(job.cases)
    yield (
        f"The `afloat` plan, 8 boats on a pontoon, in {len(job.cases)} cases",
        f"{TARGET:,} times MoorPy",
        f"{theirs / ours:,.0f} times: {ours * 1e3:.2f} ms a case against {theirs * 1e3:.0f} ms. "
        f"In the {len(errors)} of {SHARED_CASES} that MoorPy solves, "
        f"block loads differ by {max(errors):.2%} at most",
        theirs / ours >= TARGET,
    )


def _difference(situation, case):
    """The greatest difference in a block's pull, as a share of the greatest pull."""
    state = situation.response.settled.together
    near = np.concatenate([state.body_pose[case], state.boat_pose[case]]) + (0.005, -0.005, 0.0005)
    expected = in_moorpy.moorpy_block_pulls(situation, case, start=near, steps=25)
    if expected is None:
        return np.nan
    difference = np.linalg.norm(situation.response.block_pull[case] - expected, axis=1)
    return difference.max() / np.linalg.norm(expected, axis=1).max()


def convergence(folder):
    moored = (found for found in map(unsolved_cases, count()) if found.any())
    unsolved, cases, boats = sum(islice(moored, MARINAS))
    yield (
        f"Convergence on {MARINAS:,} seeded marinas, with {boats:,} boats",
        "99.9 % of the cases",
        f"{cases - unsolved:,} of {cases:,} cases",
        unsolved <= 0.001 * cases,
    )
    unsolved, cases = sum(map(unsolved_dock_cases, range(DOCKS)))
    yield (
        f"Convergence on {DOCKS} seeded docks, on every kind of mooring",
        "99.9 % of the cases",
        f"{cases - unsolved:,} of {cases:,} cases",
        unsolved <= 0.001 * cases,
    )
