"""Seeded lines in every regime, against MoorPy and against numerical integration.

MoorPy 1.3 is right on a level bed, but not always on a sloping one:

- It takes a chain as lifted when the block's vertical force exceeds the bed's tangent, rather
  than the pull times that tangent. Lines between those two limits get the wrong regime.
- It drops the weight of the chain downhill of the block at the instant that the line goes slack.
- On a line that is nearly slack it overstates the stretch uphill, or fails to converge.

Wherever the two solvers part, integration shows that MoorPy's forces do not fit the line.
"""

import numpy as np
import pytest

from moorcheck.engine.mechanics.catenary import solve_catenary
from moorcheck.tests.mechanics.moorpy_reference import moorpy_catenaries
from moorcheck.tests.mechanics.seeded_moorings import mixed_lines

LINES = mixed_lines(5000, seed=5)
SPAN, RISE, LENGTH, WEIGHT, EA, SLOPE = LINES
REGIMES = ["slack", "grounded", "lifted", "taut", "overstretched", "near vertical", "vertical"]
BEDS = {"level": SLOPE == 0, "uphill": SLOPE > 0, "downhill": SLOPE < 0}


@pytest.fixture(scope="module")
def ours():
    return solve_catenary(*LINES)


@pytest.fixture(scope="module")
def theirs():
    return moorpy_catenaries(*LINES, tolerance=1e-9)


@pytest.fixture(scope="module")
def regime(ours):
    chord = np.hypot(SPAN, RISE)
    first_that_holds = {
        "vertical": SPAN == 0,
        "near vertical": SPAN < 0.12 * RISE,
        "slack": ours.horizontal == 0,
        "grounded": ours.grounded > 0,
        "overstretched": chord > LENGTH,
        "taut": 1.001 * chord > LENGTH,
    }
    return np.select(list(first_that_holds.values()), list(first_that_holds), "lifted")


def agree(ours, theirs, names):
    """Within 0.1 %. The millinewton only lets rounding error count as zero."""
    pairs = [(getattr(ours, name), getattr(theirs, name)) for name in names]
    return np.all([np.isclose(*pair, rtol=1e-3, atol=1e-3) for pair in pairs], axis=0)


def integral(integrand, length):
    """From 0 to `length` by Gauss's rule, with the nodes crowded towards 0."""
    nodes, weights = np.polynomial.legendre.leggauss(300)
    share = (nodes[:, None] + 1) / 2
    return length * (weights @ (integrand(length * share**4) * 2 * share**3))


def misfit(forces):
    """How far, as a share of the length, these forces are from describing each line."""
    cos = 1 / np.hypot(1, SLOPE)
    pull, hanging = forces.horizontal, LENGTH - forces.grounded
    lowest = forces.top_vertical - WEIGHT * hanging

    def tension(arc):
        return np.hypot(pull, lowest + WEIGHT * arc)

    across = integral(lambda arc: pull * (1 / tension(arc) + 1 / EA), hanging)
    up = integral(lambda arc: (lowest + WEIGHT * arc) * (1 / tension(arc) + 1 / EA), hanging)

    def bed_tension(arc):
        return np.maximum(pull / cos - WEIGHT * SLOPE * cos * arc, 0)

    def on_bed(length):
        return cos * integral(lambda arc: 1 + bed_tension(arc) / EA, length)

    laid = forces.grounded
    for _ in range(3):  # what a slack chain does not need to reach its block lies in a heap
        needed = laid + (SPAN - on_bed(laid)) / cos
        laid = np.where(pull == 0, np.minimum(needed, forces.grounded), laid)

    touches = forces.grounded > 0
    at_block = np.where(touches, bed_tension(laid) * cos * [SLOPE**0, SLOPE], [pull, lowest])
    off_bed = lowest - pull * SLOPE
    errors = [
        on_bed(laid) + across - SPAN,
        on_bed(laid) * SLOPE + up - RISE,
        np.where(touches, off_bed, np.minimum(off_bed, 0)) / WEIGHT,
        (forces.anchor_horizontal - at_block[0]) / WEIGHT,
        (forces.anchor_vertical - at_block[1]) / WEIGHT,
    ]
    return np.abs(errors).max(axis=0) / LENGTH


def test_every_line_fits_by_integration(ours):
    assert misfit(ours).max() < 1e-9


@pytest.mark.parametrize("name", REGIMES)
def test_every_line_on_a_level_bed_agrees(ours, theirs, regime, name):
    chosen = (regime == name) & BEDS["level"]
    assert chosen.sum() >= 40
    assert agree(ours, theirs, theirs._fields)[chosen].all()


@pytest.mark.parametrize("bed", ["uphill", "downhill"])
@pytest.mark.parametrize("name", REGIMES)
def test_each_regime_on_a_slope_has_many_lines_that_agree(ours, theirs, regime, name, bed):
    names = theirs._fields
    if (name, bed) == ("slack", "downhill"):
        names = ("horizontal", "top_vertical", "grounded")
    assert agree(ours, theirs, names)[(regime == name) & BEDS[bed]].sum() >= 30


def test_lines_disagree_only_where_moorpy_fails_the_integration(ours, theirs):
    same = agree(ours, theirs, theirs._fields)
    assert same.sum() > 4500
    assert not (misfit(theirs)[~same] < 1e-8).any()
    assert np.median(misfit(theirs)[same]) < 1e-9
