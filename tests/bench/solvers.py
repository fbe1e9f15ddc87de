"""The solvers beside MoorPy, on the same inputs."""

from functools import partial

import numpy as np

from moorcheck.engine.mechanics.boat_ends import body_loads
from moorcheck.engine.mechanics.catenary import solve_catenary
from moorcheck.engine.mechanics.equilibrium import BodyLoads, Lines, solve_equilibrium
from moorcheck.engine.mechanics.legs import leg_lines
from moorcheck.engine.verify import verify
from moorcheck.tests.bench.marinas import read_sample
from moorcheck.tests.bench.measure import timed
from moorcheck.tests.mechanics import moorpy_reference as reference
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines

TARGET = 300
LINES, SHARED_LINES = 100_000, 5000
SHARED_CASES = 33
MOORPY_DEFAULT_TOLERANCE = 0.05  # m; it is timed at this, and compared at a finer one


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
        f"{TARGET} times MoorPy",
        f"{theirs / ours:,.0f} times: {ours * 1e6:.2f} µs a line against {theirs * 1e6:.0f} µs. "
        f"Of {SHARED_LINES:,} compared, all on a level bed agree, and {agree[~level].mean():.0%} "
        "on a slope",
        theirs / ours >= TARGET,
    )


def equilibrium(folder):
    job = _pontoons_of_the_sample()
    lines, centres, _, levels = job
    ours, settled = timed(lambda: solve_equilibrium(*job), repeats=5)
    assert settled.converged.all()
    cases = np.linspace(0, len(levels) - 1, SHARED_CASES).astype(int)
    shared = [(case, index % len(centres)) for index, case in enumerate(cases)]
    theirs, _ = timed(
        lambda: [reference.moorpy_equilibrium(*job, *c, MOORPY_DEFAULT_TOLERANCE) for c in shared]
    )
    errors = np.array([_difference(job, settled, *case) for case in shared])
    solved = errors[np.isfinite(errors)]
    assert len(solved) > SHARED_CASES / 2
    assert solved.max() < 0.01, errors
    ours, theirs = ours / (len(levels) * len(centres)), theirs / SHARED_CASES
    yield (
        f"Pontoon equilibrium, the sample's {len(centres)} pontoons in {len(levels)} cases",
        f"{TARGET} times MoorPy",
        f"{theirs / ours:,.0f} times: {ours * 1e6:.0f} µs a case against {theirs * 1e3:.0f} ms. "
        f"In the {len(solved)} of {SHARED_CASES} compared that MoorPy solves, block loads differ "
        f"by {solved.max():.2%} at most",
        theirs / ours >= TARGET,
    )


def _pontoons_of_the_sample():
    situation = verify(*read_sample()).analysis.situation
    marina, cases = situation.marina, situation.cases
    count = len(marina.pontoons.body_centre)
    every = leg_lines(marina, situation.response.leg_length)
    lines = Lines(*(values[every.body < count] for values in vars(every).values()))
    by_wind = vars(body_loads(marina, situation.loads)).values()
    loads = BodyLoads(*(values[cases.wind_index, :count] for values in by_wind))
    return lines, marina.pontoons.body_centre, loads, cases.levels


def _difference(job, settled, case, body):
    """The greatest difference in a block's pull, as a share of the pontoon's greatest pull."""
    lines, forces = job[0], settled.forces
    own = lines.body == body
    theirs = reference.moorpy_equilibrium(*job, case, body, tolerance=1e-6)
    expected = np.array([theirs.anchor_horizontal, theirs.anchor_vertical])
    found = np.array([forces.anchor_horizontal, forces.anchor_vertical])[:, case, own]
    comparable = ~reference.misjudged_by_moorpy(lines, forces)[case, own]
    return np.hypot(*(found - expected))[comparable].max() / np.hypot(*expected).max()
