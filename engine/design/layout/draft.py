"""A layout, from the geometry alone. No load is solved for until it is sized."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString

from ...analysis import build_marina
from ...arrays import Array, Mask, bearing_of
from ...checks.berth_depth import check_berth_depth, least_berth_depths
from ...checks.berth_space import check_berth_space
from ...checks.buoys import SwingCircles
from ...language import translatable
from ...marina.berths import STERN_TO
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...progress import Progress, part_of
from ..edits import Edits
from .bed import Bed
from .berths import Berth, add_to_water, has_berths, lay_berths
from .faces import Outline, berthing_faces
from .ground_chains import Bows, GroundChainPlanner
from .moorings import Docks, Moorings
from .omissions import Omissions
from .spacing import Weather, estimate_spacing
from .water import Water
from .way_out import has_way_out

_NO_GROUND_CHAIN = translatable("No ground chain and its blocks could lie ahead of them.")
_ALONE = translatable("One boat would need a ground chain and two blocks to itself.")
_FAILS_A_CHECK = translatable("They would not pass the checks of depth, with waves, or of room.")
_NO_WAY_OUT = translatable("No channel that is wide and deep enough leads to open water.")
_NO_CIRCLES = SwingCircles(np.zeros(0, dtype=int), np.zeros((0, 2)), np.zeros(0))


@dataclass(frozen=True, eq=False)
class Draft:
    berths: list[Berth]
    ground_chains: list[list[Array]]  # the blocks of each, in order
    moorings: Moorings
    omissions: Omissions
    unheld: list[int]  # the drawn berths that still lack a ground chain


@dataclass(frozen=True, eq=False)
class _Drawn:
    marina: Marina
    settings: Settings


def draw(
    plan: Plan, marina: Marina, settings: Settings, weather: Weather, bed: Bed, progress: Progress
) -> Draft:
    omissions, outline, water = (
        Omissions(),
        Outline(marina, settings),
        Water(plan, marina, settings, bed),
    )
    docks = Docks(plan, marina, outline, water)
    docks.keep_boats_off_the_ties(water)
    faces = [f for f in berthing_faces(plan, marina, settings, outline) if not has_berths(f, water)]
    berths: list[Berth] = []
    for done, face in enumerate(faces):
        progress(0.4 * done / len(faces))
        berths += lay_berths(face, outline, water, omissions)

    def keep(chosen: Mask, reason: str) -> list[Berth]:
        for berth in np.array(berths, dtype=object)[~chosen]:
            omissions.side(berth.face.pontoon, berth.frontage, reason)
        return [berth for berth, is_kept in zip(berths, chosen) if is_kept]

    def water_with(boats: list[Berth]) -> Water:
        fresh = Water(plan, marina, settings, bed)
        for berth in boats:
            add_to_water(berth, fresh)
        return fresh

    berths = keep(_pass_checks(berths, plan, marina, settings), _FAILS_A_CHECK)
    berths = keep(has_way_out(berths, water_with(berths)), _NO_WAY_OUT)
    progress(0.5)
    waiting = _berths_lacking_a_chain(marina)
    while True:  # each round that is not the last gives up some berths
        water = water_with(berths)
        stern_to = np.array([berth.mooring == STERN_TO for berth in berths], dtype=bool)
        planner = GroundChainPlanner(_bows(berths, marina, waiting), water)
        chains = planner.lay(lambda _: progress(0.5))
        held = np.ones(len(berths), dtype=bool)
        held[stern_to], drawn_held = np.split(planner.held(), [stern_to.sum()])
        shared = np.ones(len(berths), dtype=bool)
        shared[stern_to] = ~planner.alone()[: stern_to.sum()]
        if held.all() and shared.all():
            break
        berths = keep(shared, _ALONE) if held.all() else keep(held, _NO_GROUND_CHAIN)

    spacing = estimate_spacing(marina, berths, weather, settings)
    ground_chains = []
    for chain in chains:
        inner = chain.inner_blocks(spacing.along_ground_chain(chain.loa, chain.pitch), water)
        ground_chains.append([chain.start, *inner, chain.end])
        water.chains.add(LineString(ground_chains[-1]), NONE)
    moorings = docks.moor(spacing, water, part_of(progress, 0.55, 1.0))

    adrift = np.isin(marina.pontoons.body, list(moorings.adrift))
    omissions.forget(np.flatnonzero(adrift).tolist())
    berths = [berth for berth in berths if not adrift[berth.face.pontoon]]
    bows = _bows(berths, marina, waiting)
    in_use = [blocks for blocks in ground_chains if planner.serves(blocks[0], blocks[-1], bows)]
    return Draft(berths, in_use, moorings, omissions, waiting[~drawn_held].tolist())


def _pass_checks(berths: list[Berth], plan: Plan, marina: Marina, settings: Settings) -> Mask:
    """Verify's own checks of room and depth have the last word. They need no loads."""
    passing, first = np.ones(len(berths), dtype=bool), len(marina.berths.items)
    if not berths:
        return passing
    edits = Edits()
    for berth in berths:
        edits.add("berths", berth.outline, loa=berth.loa, mooring=berth.mooring)
    trial = _Drawn(build_marina(edits.applied_to(plan), marina.depths, settings), settings)
    depth = check_berth_depth(trial, least_berth_depths(trial.marina, _NO_CIRCLES))
    for check in (depth, *check_berth_space(trial)):
        failing = check.item[~(check.factor[0] >= check.required)]
        passing[failing[failing >= first] - first] = False
    return passing & (trial.marina.berths.pontoon()[first:] != NONE)


def _berths_lacking_a_chain(marina: Marina) -> Array:
    berths = marina.berths
    lacking = (berths.mooring == STERN_TO) & (berths.stern_pontoon != NONE)
    lacking &= np.array([not part.fault for part in berths.items.parts], dtype=bool)
    return np.setdiff1d(np.flatnonzero(lacking), marina.bow_lines.berth)


def _bows(berths: list[Berth], marina: Marina, drawn: Array) -> Bows:
    """Those of the new berths that lie stern to, then those of the drawn ones."""
    new = [berth for berth in berths if berth.mooring == STERN_TO]
    rows = {face: number for number, face in enumerate(dict.fromkeys(b.face for b in new))}
    lie, points = marina.berths.lie[drawn], marina.berths.outer_end()[drawn]
    heading = (bearing_of(lie.axis) / 10).round() % 36  # to the nearest ten degrees
    abreast = np.stack([marina.berths.stern_pontoon[drawn], heading])
    drawn_rows = np.unique(abreast, axis=1, return_inverse=True)[1].ravel() if len(drawn) else drawn
    return Bows(
        point=np.array([*(berth.at(berth.length) for berth in new), *points]).reshape(-1, 2),
        direction=np.array([*(berth.direction for berth in new), *lie.axis]).reshape(-1, 2),
        width=np.array([*(berth.width for berth in new), *lie.width]),
        loa=np.array([*(berth.loa for berth in new), *marina.boats.hull.length[drawn]]),
        row=np.array([*(rows[berth.face] for berth in new), *(len(rows) + drawn_rows)]),
    )
