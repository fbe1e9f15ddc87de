"""The inputs of our solvers, solved with MoorPy, for the tests and the benchmarks."""

import contextlib
import copy
import io
import warnings
from typing import NamedTuple
from unittest import mock

import moorpy
import numpy as np
from moorpy.Catenary import catenary
from moorpy.helpers import CatenaryError, LineError, SolveError

FAILURES = (CatenaryError, LineError, SolveError, np.linalg.LinAlgError)


class MoorPyLines(NamedTuple):
    """The fields of `LineForces` that have the same names; NaN where MoorPy gave up."""

    horizontal: np.ndarray
    top_vertical: np.ndarray
    anchor_horizontal: np.ndarray
    anchor_vertical: np.ndarray
    grounded: np.ndarray


class MoorPyBody(NamedTuple):
    """A body in balance, and the forces of its lines in their order."""

    pose: np.ndarray
    horizontal: np.ndarray
    anchor_horizontal: np.ndarray
    anchor_vertical: np.ndarray


@contextlib.contextmanager
def quietly():
    """MoorPy prints, warns and calls the debugger when it is in trouble."""
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with mock.patch("sys.breakpointhook"):
            yield


def moorpy_catenaries(span, rise, length, weight, ea, slope, tolerance=1e-6):
    """Flat arrays of lines, solved one by one to a tolerance [m] on the top's position."""
    lines = np.column_stack(np.broadcast_arrays(span, rise, length, weight, ea, slope))
    with quietly():
        solved = [one_catenary(*line, tolerance) for line in lines.tolist()]
    return MoorPyLines(*np.array(solved, dtype=float).T)


def one_catenary(span, rise, length, weight, ea, slope, tolerance=1e-6):
    incline = np.degrees(np.arctan(slope))
    try:
        *ends, details = catenary(span, rise, length, ea, weight, alpha=incline, Tol=tolerance)
    except FAILURES:
        return [np.nan] * len(MoorPyLines._fields)
    anchor_horizontal, anchor_vertical, top_x, top_z = ends
    return -top_x, -top_z, anchor_horizontal, anchor_vertical, details["LBot"]


def moorpy_equilibrium(lines, centres, loads, levels, case, body, tolerance=1e-5):
    """One body in one case of `solve_equilibrium`, to a tolerance [m]; NaN if MoorPy fails."""
    own = np.flatnonzero(lines.body == body)
    with quietly():
        system = moorpy.System(depth=lines.anchor_depth[own].max() + levels[case])
        afloat = system.addBody(0, np.zeros(6), DOFs=[0, 1, 5])
        for line in own:
            _add_chain(system, lines, line, centres[body], levels[case])
        # A force one metre along x, less the same at the centre, has this moment and stretch.
        couple = np.array([loads.stretch[case, body], loads.moment[case, body]])
        _add_point(system, [1, 0], couple)
        _add_point(system, [0, 0], loads.force[case, body] - couple)
        try:
            system.initialize()
            system.solveEquilibrium(tol=tolerance)
        except FAILURES:
            return MoorPyBody(np.full(3, np.nan), *np.full((3, own.size), np.nan))
    top = np.array([line.fB for line in system.lineList]).T
    block = np.array([line.fA for line in system.lineList]).T
    return MoorPyBody(afloat.r6[[0, 1, 5]], np.hypot(*top[:2]), np.hypot(*block[:2]), block[2])


def misjudged_by_moorpy(lines, forces):
    """Chains on a slope in the states whose block loads test_catenary_moorpy.py finds wrong."""
    lifted_but_pulling_down = (forces.grounded == 0) & (forces.anchor_vertical < 0)
    slack_downhill = (forces.horizontal == 0) & (lines.slope < 0)
    grounded_uphill = (forces.grounded > 0) & (forces.top_vertical > lines.weight * lines.length)
    return lifted_but_pulling_down | slack_downhill | grounded_uphill


def _add_point(system, arm, force=(0.0, 0.0)):
    """A point of the body, at water level."""
    system.addPoint(1, np.array([*arm, 0.0]), fExt=np.array([*force, 0.0]), body=1)
    return len(system.pointList)


def _add_chain(system, lines, line, centre, level):
    block, depth = lines.anchor[line] - centre, lines.anchor_depth[line] + level
    system.addPoint(1, np.array([*block, -depth]))
    bottom = len(system.pointList)
    top = _add_point(system, lines.attachment[line] - centre)
    weight = lines.weight[line]
    kind = {"name": "chain", "m": weight / system.g, "w": weight, "d_vol": 0, "EA": lines.ea[line]}
    system.addLine(lines.length[line], kind, pointA=bottom, pointB=top)

    def depth_and_normal(x, y):
        return depth - lines.slope[line] * np.hypot(x - block[0], y - block[1]), [0, 0, 1]

    # MoorPy has one seabed for the whole system, whereas each of our chains has its own slope.
    own_seabed = copy.copy(system)
    own_seabed.getDepthFromBathymetry = depth_and_normal
    system.lineList[-1].sys = own_seabed
