"""The forces in the lines that hang from pontoons, buoys and boats."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np

from ..arrays import Array, dot, norm, unit
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.settings import Settings
from .boat_ends import BodyLoads
from .cases import Cases, water_levels
from .hanging import HangingLines
from .tributary import straight_line_tension, tributary_pulls
from .typed_lines import part_tensions

_PLUMB = 0.01  # m of span under which a straight chain can take no horizontal load


@dataclass(frozen=True, eq=False)
class LegForces:
    """[N], by (case, leg)."""

    horizontal: Array  # at the top
    top_vertical: Array
    tension: Array  # the greatest along the chain
    block_pull: Array  # (case, leg, 3): east, north and up
    lead: Array  # (case, leg, 2) unit vectors from the block towards the top

    def take(self, chosen: slice) -> LegForces:
        return LegForces(*(getattr(self, field.name)[:, chosen] for field in fields(self)))


def rise_at_high_water(marina: Marina, settings: Settings) -> Array:
    return marina.blocks.ring_depth[marina.legs.block] + water_levels(settings)[-1]


def hanging_forces(
    lines: HangingLines, pull: Array, reach: Array, levels: Array, errors: Array
) -> LegForces:
    """From each line's horizontal pull and its reach in plan, as the network found them."""
    lead = unit(reach)
    horizontal = np.where(lines.is_strut, dot(pull, lead), norm(pull))
    hung = lines.forces(horizontal, norm(reach), levels, errors)
    at_top = np.hypot(horizontal, hung.top_vertical)
    tension = np.maximum(at_top, np.hypot(hung.anchor_horizontal, hung.anchor_vertical))
    for _, own, _, greatest in part_tensions(lines, horizontal, levels, lines.length + errors):
        tension[:, own] = greatest.max(axis=0)  # it may be greatest under a float
    return LegForces(
        horizontal=horizontal,
        top_vertical=hung.top_vertical,
        tension=tension,
        block_pull=_as_vectors(hung.anchor_horizontal, hung.anchor_vertical, lead),
        lead=lead,
    )


def shared_by_hand(
    marina: Marina, cases: Cases, on_bodies: BodyLoads, by_catenary: LegForces
) -> LegForces:
    """The forces with those of floating pontoons' legs replaced by the tributary method's."""
    legs = marina.legs
    shared = np.flatnonzero((legs.body != NONE) & (legs.buoy == NONE))
    block = legs.block[shared]
    lead = unit(legs.attachment[shared] - marina.blocks.position[block])
    span = np.where(legs.span[shared] < _PLUMB, np.nan, legs.span[shared])
    slope = (marina.blocks.ring_depth[block] + cases.levels[:, None]) / span
    horizontal = tributary_pulls(legs.body[shared], lead, on_bodies.force)[cases.wind_index]
    by_hand = LegForces(
        horizontal=horizontal,
        top_vertical=horizontal * slope,
        tension=straight_line_tension(horizontal, slope),
        block_pull=_as_vectors(horizontal, horizontal * slope, lead),
        lead=lead,
    )
    forces = {name: values.copy() for name, values in vars(by_catenary).items()}
    for name, values in vars(by_hand).items():
        forces[name][:, shared] = values
    return replace(by_catenary, **forces)


def _as_vectors(horizontal: Array, vertical: Array, lead: Array) -> Array:
    return np.concatenate([horizontal[..., None] * lead, vertical[..., None]], axis=-1)
