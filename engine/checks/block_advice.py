"""What to say of a failing block, once every scenario has been checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

import numpy as np

from ..arrays import Array
from ..language import tr
from ..plan.schema.results import BUILT
from .blocks import BlockChecks, mass_advice
from .check import Check, Situation


def with_common_need(
    situations: Sequence[Situation], found: Sequence[BlockChecks]
) -> list[BlockChecks]:
    """The same checks, all with the mass that passes every scenario. The drawn one comes first."""
    needed = np.max([blocks.needed_mass for blocks in found], axis=0)
    of_mass = mass_advice(found[0].in_clay, needed)
    fails = np.array([_fails(blocks, len(needed)) for blocks in found])
    is_built = np.array([situation.scenario == BUILT for situation in situations])
    only_as_built = fails[is_built].any(axis=0) & ~fails[~is_built].any(axis=0)

    def advice(block: int) -> str:
        if not only_as_built[block]:
            return of_mass(block)
        index = int(is_built.argmax())
        rigging = _rigging_advice(situations[index], found[0].sliding, found[index].sliding, block)
        return f"{of_mass(block)} {rigging}"

    return [
        replace(blocks, needed_mass=needed, checks=[_advised(c, advice) for c in blocks.checks])
        for blocks in found
    ]


def _advised(check: Check, advice: Callable[[int], str]) -> Check:
    return replace(check, advice=lambda entry: advice(int(check.item[entry])))


def _fails(blocks: BlockChecks, count: int) -> Array:
    failing = [c.item[(c.factor < c.required).any(axis=0)] for c in blocks.checks]
    return np.isin(np.arange(count), np.concatenate(failing))


def _rigging_advice(built: Situation, as_drawn: Check, as_built: Check, block: int) -> str:
    """The drag is an estimate: the pull is taken to fall in a straight line as the block yields."""
    case, factor = as_built.worst_case[block], as_built.at_worst(as_built.factor)[block]
    has_slack = built.variation.in_cases(np.array([case])).has_slack.all()
    if has_slack:
        taken_in = 2 * built.settings["build.tolerance"]  # its own line short, and the others long
        remedy = tr("A longer or heavier chain, a sinker or a tether would forgive the error.")
    else:
        taken_in = float(built.marina.boats.slack.max(initial=0))
        remedy = tr("Nylon bow lines, or a longer ground chain, would forgive lines hauled tight.")
    if factor >= 1:
        return f"{tr('It fails only as built, and would not yet drag.')} {remedy}"
    spare = float((as_drawn.capacity - as_drawn.demand)[:, block].min())
    excess = float((as_built.demand - as_built.capacity)[case, block])
    drag = tr(
        "It fails only as built, and would drag about {drag:.0f} cm "
        "before its neighbours took the load.",
        drag=max(100 * taken_in * excess / (excess + max(spare, 0.0)), 1.0),
    )
    return f"{drag} {remedy}"
