"""A chain that lies partly on the bed: straight from the block, or slack in a heap.

The hanging part leaves the bed at a tangent. Its `turn` is the change of the hyperbolic
angle (the arcsinh of the gradient) from there to the top. A turn and the clearance give
the pull in closed form, so the span is one equation in the turn.

The bed has no friction, with one exception: a chain whose pull is too small to hold it
up a slope stays where it was laid, rather than sliding down onto its block.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Mask
from .roots import find_roots
from .scaled import Line, Solution, clearance_of, fits

_SMALL_TURN = 5e-4  # where the series' first term and the difference are both good to 1e-8


class _Shape(NamedTuple):
    """A chain at a trial turn, with derivatives by its pull and by its turn."""

    pull: Array
    hanging: Array
    span: Array
    span_by_pull: Array
    span_by_turn: Array
    clearance_by_pull: Array
    clearance_by_turn: Array


def secant_of(slope: Array) -> Array:
    """Length along the bed for each metre of span."""
    return np.sqrt(1 + slope**2)


def plumb_length(clearance: Array, give: Array) -> Array:
    """Unstretched length [m] that just reaches the bed, hanging straight down."""
    return 2 * clearance / (1 + np.sqrt(1 + 2 * give * clearance))


def unit_arc(turn: Array, slope: Array, secant: Array) -> tuple[Array, Array]:
    """Length and clearance of the unstretched hanging part, for a pull of 1."""
    sinh = np.sinh(turn)
    cosh_less_one = sinh * np.tanh(turn / 2)
    # For a small turn the difference is all rounding error, so its series stands in.
    sinh_less_turn = np.where(turn < _SMALL_TURN, turn * turn * turn / 6, sinh - turn)
    return secant * sinh + slope * cosh_less_one, secant * cosh_less_one + slope * sinh_less_turn


def is_slack(line: Line) -> Mask:
    """Whether the chain can hang straight down and still reach its block along the bed."""
    grounded = line.length - plumb_length(clearance_of(line.span, line.rise, line.slope), line.give)
    secant = secant_of(line.slope)
    downhill = np.maximum(-line.slope, 0) / secant
    return grounded * (1 + line.give * downhill * grounded / 2) >= line.span * secant


def solve_slack(line: Line) -> Solution:
    """No pull at the top. The block holds only the chain that lies downhill of it."""
    hanging = plumb_length(clearance_of(line.span, line.rise, line.slope), line.give)
    secant = secant_of(line.slope)
    downhill = np.maximum(-line.slope, 0) / secant
    laid = plumb_length(line.span * secant, line.give * downhill)
    at_anchor = laid * downhill / secant
    zero = np.zeros_like(hanging)
    return Solution(
        horizontal=zero,
        top_vertical=hanging,
        anchor_horizontal=at_anchor,
        anchor_vertical=at_anchor * line.slope,
        grounded=line.length - hanging,
        stiffness=zero,
        converged=np.isfinite(hanging),
    )


def solve_grounded(line: Line) -> Solution:
    """The forces of a chain that is neither slack nor lifted."""
    clearance, secant = clearance_of(line.span, line.rise, line.slope), secant_of(line.slope)
    parameters = (clearance, line.length, line.give, line.slope, secant)
    turn = find_roots(_shortfall, _first_turn(line, clearance, secant), (line.span, *parameters))
    shape = _shape(turn, *parameters)

    grounded = np.maximum(line.length - shape.hanging, 0)
    at_anchor = np.maximum(shape.pull - grounded * line.slope / secant**2, 0)
    # At a fixed rise, each metre of span takes `slope` metres off the clearance.
    stiffness = (shape.clearance_by_turn + line.slope * shape.span_by_turn) / (
        shape.span_by_pull * shape.clearance_by_turn - shape.span_by_turn * shape.clearance_by_pull
    )
    return Solution(
        horizontal=shape.pull,
        top_vertical=shape.pull * line.slope + shape.hanging,
        anchor_horizontal=at_anchor,
        anchor_vertical=at_anchor * line.slope,
        grounded=grounded,
        stiffness=stiffness,
        converged=fits((shape.span - line.span) / line.length),
    )


def _shape(
    turn: Array, clearance: Array, length: Array, give: Array, slope: Array, secant: Array
) -> _Shape:
    arc, height = unit_arc(turn, slope, secant)
    pull = 2 * clearance / (height + np.sqrt(height**2 + 2 * give * clearance * arc**2))
    hanging = pull * arc
    grounded = length - hanging

    loss = slope / secant**2  # of horizontal force, for each metre on the bed
    idle = np.maximum(grounded * loss - pull, 0) / np.where(loss > 0, loss, np.inf)
    loaded = grounded - idle
    span_per_pull = turn + give * (hanging + loaded)
    span_per_grounded = 1 / secant - give * loss * loaded
    arc_by_turn = height + secant + slope * turn
    return _Shape(
        pull=pull,
        hanging=hanging,
        span=pull * span_per_pull + grounded / secant - give * loss * loaded**2 / 2,
        span_by_pull=span_per_pull - span_per_grounded * arc,
        span_by_turn=pull * (1 - span_per_grounded * arc_by_turn),
        clearance_by_pull=height + give * hanging * arc,
        clearance_by_turn=hanging * (1 + give * pull * arc_by_turn),
    )


def _shortfall(turn: Array, span: Array, *parameters: Array) -> tuple[Array, Array]:
    """How far [m] the chain falls short of its span at a turn, and the derivative."""
    shape = _shape(turn, *parameters)
    pull_by_turn = -shape.clearance_by_turn / shape.clearance_by_pull
    return span - shape.span, -shape.span_by_turn - shape.span_by_pull * pull_by_turn


def _first_turn(line: Line, clearance: Array, secant: Array) -> Array:
    """A guess from the inextensible chain, kept away from zero by the stretch."""
    sine = line.slope / secant
    spare = (line.length - line.span * secant) / clearance
    # This is (sinh(turn) − turn) / (cosh(turn) − 1), whose inverse is fitted below.
    ratio = np.clip((spare - sine) / (1 - spare * sine), 0, 1 - 1e-12)
    inextensible = 0.6 * ratio + 2.4 * np.arctanh(ratio)
    return np.cbrt(inextensible**2 * inextensible + 6 * line.give * line.length)
