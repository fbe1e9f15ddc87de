"""One case as it would be seen from above, in the local frame.

What rests on an unknown load is left out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, Mask, norm
from ..checks.check import Situation
from ..checks.pontoons import pontoon_movement
from ..errors import MoorCheckError
from ..marina.pontoons import NONE
from ..mechanics.hanging import tie_lines
from ..plan.frame import coordinate_paths
from ..site.rose import Rose
from ..site.station_wind import station_wind
from .profiles import settled
from .results import Results
from .settled_lines import on_boats, rope_ends

_SHELTERED = 0.95  # share of the open wind under which a boat is shown as sheltered


@dataclass(frozen=True, eq=False)
class Forces:
    origin: Array  # (n, 2)
    force: Array  # (n, 2) N
    greatest: float  # N over all the cases, so that they can share a scale


@dataclass(frozen=True, eq=False)
class CaseView:
    speed: float  # m/s
    boats: Forces  # wind and current
    blocks: Forces  # the horizontal pull
    sheltered: Array  # (n, 4, 2) hulls
    shielding: Array  # (n,) the share of the wind that reaches each of those
    displaced: list[Array]  # the rings of each floating pontoon, where it settles
    movement: float  # m, the greatest of any pontoon's corner
    moored: Indices  # the berth of each boat that lies on its lines
    hulls: Array  # (n, 4, 2) the corners of those boats, where they settle
    ropes: Array  # (n, 2, 2) the ends of their ropes
    taut: Mask  # by rope
    ground_chains: Array  # (n, 2, 2) the links of the ground chains
    hanging: Array  # (n, 2, 2) the ends of the hanging chains and the ties


def nearest_case(results: Results, direction: float, level: float) -> int:
    """The case nearest to a wind direction [degrees], and then to a water level [m]."""
    cases = results.analysis.situation.cases
    turn = np.abs((cases.directions - direction + 180) % 360 - 180)
    return int(np.lexsort((np.abs(cases.levels - level), turn))[0])


def case_view(results: Results, case: int) -> CaseView:
    return view_of(results.analysis.situation, case)


def view_of(situation: Situation, case: int) -> CaseView:
    marina, wind = situation.marina, situation.cases.wind_index[case]
    hull, boats = marina.boats.hull, marina.berths.items.has_known_load()
    shielding = situation.loads.shielding[wind]
    sheltered = boats & (shielding < _SHELTERED)
    movement = pontoon_movement(situation)[case]
    moving = (
        marina.pontoons.items.has_known_load() & marina.pontoons.floating & np.isfinite(movement)
    )
    pulls = situation.response.block_pull[..., :2]
    moored, hulls = _settled_hulls(situation, case)
    ropes, taut = _settled_ropes(situation, case)
    return CaseView(
        speed=float(situation.cases.speeds[case]),
        boats=_forces(hull.centre, situation.loads.boats, wind, boats),
        blocks=_forces(marina.blocks.position, pulls, case, marina.blocks.items.has_known_load()),
        sheltered=hull[sheltered].corners(),
        shielding=shielding[sheltered],
        displaced=[
            ring
            for item in np.flatnonzero(moving)
            for ring in _settled_rings(situation, item, case)
        ],
        movement=float(movement[moving].max(initial=0.0)),
        moored=moored,
        hulls=hulls,
        ropes=ropes,
        taut=taut,
        ground_chains=_settled_links(situation, case),
        hanging=_settled_chains(situation, case),
    )


def wind_rose(results: Results) -> Rose | None:
    """None for a plan that has no rose, or an unusable one that its wind does not come from."""
    try:
        return station_wind(results.plan.layers, results.settings).rose
    except MoorCheckError:
        return None


def _forces(origin: Array, every: Array, index: int, known: Mask) -> Forces:
    sizes = norm(every)
    shown = known & np.isfinite(sizes[index])
    greatest = float(np.nan_to_num(sizes[:, known]).max(initial=0.0))
    return Forces(origin[shown], every[index, shown], greatest)


def _settled_rings(situation: Situation, pontoon: int, case: int) -> list[Array]:
    pontoons = situation.marina.pontoons
    rings = coordinate_paths(pontoons.polygon(pontoon))
    return [settled(situation, pontoons.body[pontoon], case, ring) for ring in rings]


def _settled_hulls(situation: Situation, case: int) -> tuple[Indices, Array]:
    berth = np.flatnonzero(situation.marina.rig.on_lines)
    drawn = situation.marina.rig.hull[berth].corners()
    corners = on_boats(situation, situation.response.settled.together, case, berth, drawn)
    known = np.isfinite(corners).all(axis=(1, 2))
    return berth[known], corners[known]


def _ground_points(situation: Situation, case: int) -> Array:
    shift = situation.response.settled.together.node_pose[case, :, :2]
    return situation.marina.rig.ground.position + shift


def _settled_ropes(situation: Situation, case: int) -> tuple[Array, Mask]:
    state = situation.response.settled.together
    ends = rope_ends(situation, state, case)[..., :2]
    known = np.isfinite(ends).all(axis=(1, 2))
    return ends[known], state.rope_pull[case, known].any(axis=1)


def _settled_links(situation: Situation, case: int) -> Array:
    start, points = situation.marina.rig.ground.link_starts, _ground_points(situation, case)
    ends = np.stack([points[start], points[start + 1]], axis=1)
    return ends[np.isfinite(ends).all(axis=(1, 2)) & (situation.settings["boat.model"] == "lines")]


def _settled_chains(situation: Situation, case: int) -> Array:
    marina, response = situation.marina, situation.response
    foot, first_tie = response.lengths.hanging.foot.copy(), tie_lines(marina).start
    for line, body in enumerate(marina.ties.bodies[:, 0].tolist(), start=first_tie):
        if body != NONE:
            foot[line] = settled(situation, body, case, foot[line])
    ends = np.stack([foot, foot + response.settled.together.hanging_reach[case]], axis=1)
    is_known = marina.chains.items.has_known_load()[response.lengths.hanging.chain]
    return ends[is_known & np.isfinite(ends).all(axis=(1, 2))]
