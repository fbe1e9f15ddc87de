"""One attempt at a layout, from the geometry alone."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from shapely.geometry import LineString

from ...analysis import Analysis
from ...arrays import Array, bearing_of
from ...language import translatable
from ...marina.berths import STERN_TO
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...progress import Progress, part_of
from .berths import Berth, has_berths, lay_row
from .faces import Face
from .ground_chains import Bows, GroundChain, GroundChainPlanner
from .omissions import Omissions
from .pontoon_chains import lay_legs
from .spacing import Spacing
from .water import Leg, Shapes, Water

_NO_GROUND_CHAIN = translatable("No ground chain and its blocks could lie ahead of them.")


@dataclass(frozen=True, eq=False)
class Lessons:
    """What earlier attempts have shown."""

    barred: Shapes[str] = field(default_factory=Shapes)  # berths, each with the reason
    adrift: set[int] = field(default_factory=set)  # bodies that cannot be chained
    spacing: Spacing = field(default_factory=Spacing)


@dataclass(frozen=True, eq=False)
class Rows:
    """The boats and the lines of their ground chains, which no spacing of blocks changes."""

    berths: list[Berth]
    ground_chains: list[GroundChain]
    water: Water
    omissions: Omissions
    unheld: list[int]  # the drawn berths that still lack a ground chain


@dataclass(frozen=True, eq=False)
class Draft:
    rows: Rows
    ground_chains: list[list[Array]]  # the blocks of each, in order
    legs: dict[int, list[Leg]]  # by body


def draw_rows(
    drawn: Analysis, faces: list[Face], lessons: Lessons, progress: Progress
) -> Rows | None:
    """None if some new berth gets no ground chain. It is then barred from the next attempt."""
    marina, water, omissions = drawn.situation.marina, Water(drawn), Omissions()
    afloat = [face for face in faces if marina.pontoons.body[face.pontoon] not in lessons.adrift]
    empty = [face for face in afloat if face.loa > 0 and not has_berths(face, water)]
    rows = []
    for done, face in enumerate(empty):
        progress(0.5 * done / len(empty))
        rows.append(lay_row(face, water, lessons.barred, omissions))
    berths = [berth for row in rows for berth in row]

    waiting = _berths_lacking_a_chain(marina)
    planner = GroundChainPlanner(_bows(rows, marina, waiting), water)
    chains = planner.lay(part_of(progress, 0.5, 1.0))
    new_held, drawn_held = np.split(planner.held(), [len(berths)])
    for index in np.flatnonzero(~new_held):
        lessons.barred.add(berths[index].outline, _NO_GROUND_CHAIN)
    if not new_held.all():
        return None
    return Rows(berths, chains, water, omissions, waiting[~drawn_held].tolist())


def draw_moorings(
    rows: Rows, marina: Marina, faces: list[Face], lessons: Lessons, progress: Progress
) -> Draft | None:
    """None if some pontoon cannot be chained. It then gets no berths in the next attempt."""
    water = rows.water.for_more_moorings()
    ground_chains = [
        _blocks_of(chain, lessons.spacing["ground", number], water)
        for number, chain in enumerate(rows.ground_chains)
    ]
    leave = _chained(marina) | lessons.adrift
    unchained = [face for face in faces if marina.pontoons.body[face.pontoon] not in leave]
    legs = lay_legs(unchained, lessons.spacing, marina.pontoons, water, progress)
    lessons.adrift.update(body for body in legs if not legs[body])
    return Draft(rows, ground_chains, legs) if all(legs.values()) else None


def _chained(marina: Marina) -> set[int]:
    """Bodies with any chain at all, even one that is badly drawn; and the fixed ones."""
    ends = [end for route in marina.rigging.unlinked for end in (route.first, route.last)]
    touched = [marina.pontoons.body[end.pontoon] for end in ends if end.pontoon != NONE]
    return {NONE, *marina.legs.body.tolist(), *map(int, touched)}


def _berths_lacking_a_chain(marina: Marina) -> Array:
    berths = marina.berths
    lacking = (berths.mooring == STERN_TO) & (berths.stern_pontoon != NONE)
    lacking &= np.array([not part.fault for part in berths.items.parts], dtype=bool)
    return np.setdiff1d(np.flatnonzero(lacking), marina.bow_lines.berth)


def _bows(rows: list[list[Berth]], marina: Marina, drawn: Array) -> Bows:
    """Those of the new berths, then those of the drawn ones."""
    new = [berth for row in rows for berth in row]
    lie, points = marina.berths.lie[drawn], marina.berths.outer_end()[drawn]
    heading = (bearing_of(lie.axis) / 10).round() % 36  # to the nearest ten degrees
    abreast = np.stack([marina.berths.stern_pontoon[drawn], heading])
    drawn_rows = np.unique(abreast, axis=1, return_inverse=True)[1].ravel() if len(drawn) else drawn
    return Bows(
        point=np.array([*(b.face.at(b.station, b.length) for b in new), *points]).reshape(-1, 2),
        direction=np.array([*(berth.face.outward for berth in new), *lie.axis]).reshape(-1, 2),
        width=np.array([*(berth.width for berth in new), *lie.width]),
        loa=np.array([*(berth.face.loa for berth in new), *marina.boats.hull.length[drawn]]),
        row=np.array([*(n for n, row in enumerate(rows) for _ in row), *(len(rows) + drawn_rows)]),
    )


def _blocks_of(chain: GroundChain, spacing: float, water: Water) -> list[Array]:
    blocks = [chain.start, *chain.inner_blocks(spacing, water), chain.end]
    water.chains.add(LineString(blocks), None)
    return blocks
