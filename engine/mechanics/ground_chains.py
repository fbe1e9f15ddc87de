"""The hand method: straight bow lines, and ground chains at an assumed sag."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Mask, cross, dot, left_of, norm, sum_by, unit
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.settings import Settings
from .boat_ends import bow_line_loads, bow_line_slope
from .cases import Cases
from .loads import Loads


@dataclass(frozen=True, eq=False)
class GroundResponse:
    """Forces in newtons, by case."""

    cross_load: Array  # (case, span)
    along_load: Array  # (case, span), on the more loaded of its two blocks
    tension: Array  # (case, span)
    block_pull: Array  # (case, block, 3): east, north and up, bow lines included


def span_tension(cross_load: Array, sag: float, whole_load: bool = False) -> Array:
    """[N] in a span that sags by an angle [degrees] under a cross load [N].

    Two legs share the load, unless the whole of it is put on one, as the Anzio design does.
    """
    return np.abs(cross_load) / (np.sin(np.radians(sag)) * (1 if whole_load else 2))


def length_to_sag(marina: Marina, sag: float) -> Array:
    """[m] by chain, for each of its spans to sag by an angle [degrees]. NaN if it has no spans."""
    spans = marina.spans
    drawn = np.bincount(spans.chain, np.diff(spans.stations)[:, 0], len(marina.chains.items))
    return np.where(drawn > 0, drawn / np.cos(np.radians(sag)), np.nan)


def ground_response(
    marina: Marina, cases: Cases, loads: Loads, boats: Mask, settings: Settings
) -> GroundResponse:
    """Under the loads of the chosen boats."""
    lines, spans = marina.bow_lines, marina.spans
    block_count, span_count = len(marina.blocks.items), len(spans.chain)
    force = np.where(boats[lines.berth, None], bow_line_loads(marina, loads.boats), 0.0)
    uplift = norm(force)[cases.wind_index] * bow_line_slope(marina, cases.levels)

    on_span = lines.span != NONE
    span, lever = lines.span[on_span], lines.lever[on_span]
    axis = unit(spans.ends[:, 1] - spans.ends[:, 0])
    across, along = cross(axis[span], force[:, on_span]), dot(axis[span], force[:, on_span])
    cross_load = sum_by(span, across, span_count)
    sag = settings["ground.sag"]
    tension = span_tension(cross_load, sag, settings["ground.whole_load"])
    in_equilibrium = settings["sharing"] == "equilibrium"

    horizontal = sum_by(lines.block, force, block_count)
    vertical = sum_by(lines.block, uplift, block_count)
    along_load = np.zeros_like(cross_load)
    for end, (share, inward) in enumerate(((1 - lever, 1.0), (lever, -1.0))):
        # A chain cannot push, so in equilibrium only the block behind a load holds it.
        held = np.maximum(along * inward, 0) if in_equilibrium else along * inward * share
        pull_along = sum_by(span, held, span_count)
        along_load = np.maximum(along_load, np.abs(pull_along))
        if in_equilibrium:
            pull_along = pull_along + tension * np.cos(np.radians(sag))
        pull_across = sum_by(span, across * share, span_count)
        pull = inward * pull_along[..., None] * axis + pull_across[..., None] * left_of(axis)
        horizontal += sum_by(spans.blocks[:, end], pull, block_count)
        vertical += sum_by(spans.blocks[span, end], uplift[:, on_span] * share, block_count)

    greatest = _with_along_load(tension, along_load, sag, in_equilibrium)
    return GroundResponse(
        cross_load=np.abs(cross_load)[cases.wind_index],
        along_load=along_load[cases.wind_index],
        tension=greatest[cases.wind_index],
        block_pull=np.concatenate([horizontal[cases.wind_index], vertical[..., None]], axis=-1),
    )


def _with_along_load(tension: Array, along_load: Array, sag: float, in_equilibrium: bool) -> Array:
    """The load along a span reaches its block through the same links as the span's own pull."""
    if not in_equilibrium:
        return np.maximum(tension, along_load)
    angle = np.radians(sag)
    return np.hypot(tension * np.cos(angle) + along_load, tension * np.sin(angle))
