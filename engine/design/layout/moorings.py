"""What holds each dock that has no mooring yet: chains, ties to the shore, or piles."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...language import translatable
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...plan.plan import Plan
from ...plan.values import read_values
from ...progress import Progress
from .faces import Face, Outline, mooring_faces
from .piles import Pile, lay_piles
from .pontoon_chains import lay_legs
from .spacing import Spacing
from .ties import Tie, lay_ties
from .water import Leg, Water

_NO_PILES = translatable(
    "Pontoons {names} get no piles and no berths, as they have no two places for a pile in water "
    "of known depth that does not dry."
)


@dataclass(frozen=True, eq=False)
class Moorings:
    """By body."""

    legs: dict[int, list[Leg]]
    ties: dict[int, list[Tie]]
    piles: dict[int, list[Pile]]
    adrift: dict[int, str]  # with the translatable cause

    def points_on(self, body: int) -> list[Array]:
        """Where a body is held."""
        tops = [line.top for lines in (self.legs, self.ties) for line in lines.get(body, ())]
        return [*tops, *(pile.position for pile in self.piles.get(body, ()))]


class Docks:
    """Those that need mooring. A dock that has a pile beside it is put on piles."""

    def __init__(self, plan: Plan, marina: Marina, outline: Outline, water: Water) -> None:
        pontoons, settings, sides = marina.pontoons, water.settings, defaultdict(list)
        unmoored = set(pontoons.body.tolist()) - moored_bodies(plan, marina, settings["snap"])
        for face in mooring_faces(marina, unmoored, outline):
            sides[int(pontoons.body[face.pontoon])].append(face)
        self._guides = _guides(plan, marina, settings["snap"])
        self._on_piles: dict[int, list[Face]] = {}
        self._on_chains: dict[int, list[Face]] = {}
        for body, faces in sides.items():
            is_piled = settings["layout.anchoring"] == "piles" or body in self._guides
            (self._on_piles if is_piled else self._on_chains)[body] = _without_fingers(faces)
        self._ties = {body: lay_ties(marina, body, water) for body in self._on_chains}

    def keep_boats_off_the_ties(self, water: Water) -> None:
        for tie in (tie for ties in self._ties.values() for tie in ties):
            water.berths.add(tie.line, None)

    def moor(self, spacing: Spacing, water: Water, progress: Progress) -> Moorings:
        leads = {body: [tie.foot - tie.top for tie in ties] for body, ties in self._ties.items()}
        legs, adrift = lay_legs(self._on_chains, leads, spacing, water, progress)
        piles = {
            body: lay_piles(faces, self._guides.get(body, {}), water)
            for body, faces in self._on_piles.items()
        }
        adrift.update((body, _NO_PILES) for body in piles if not piles[body])
        return Moorings(legs, {body: self._ties[body] for body in legs}, piles, adrift)


def moored_bodies(plan: Plan, marina: Marina, snap: float) -> set[int]:
    """Those with any chain, even a badly drawn one, or with a pile of known size; and the fixed."""
    hanging = np.setdiff1d(np.arange(len(marina.chains.items)), marina.spans.chain)
    paths = (marina.chains.items.parts[chain].vertices for chain in hanging)
    ends = np.reshape([path[[0, -1]] for path in paths if len(path)], (-1, 2))
    chained = marina.pontoons.body[marina.pontoons.near(ends, snap).nearest().owner]
    sized = np.isfinite(read_values(plan.layer("piles")).numbers("diam_mm"))
    piled = (body for body, rows in _guides(plan, marina, snap).items() if sized[list(rows)].any())
    return {NONE, *chained.tolist(), *piled}


def _guides(plan: Plan, marina: Marina, snap: float) -> dict[int, dict[int, Array]]:
    """By body, and by the row of each pile that stands beside it, that pile's position."""
    drawn = {row: s.centroid.coords[0] for row, s in enumerate(plan.shapes.get("piles", ())) if s}
    rows, positions = list(drawn), np.reshape(list(drawn.values()), (-1, 2))
    near = marina.pontoons.near(positions, snap)
    guides: dict[int, dict[int, Array]] = defaultdict(dict)
    for pile, body in zip(near.seeker.tolist(), marina.pontoons.body[near.owner].tolist()):
        guides[body][rows[pile]] = positions[pile]
    return dict(guides)


def _without_fingers(faces: list[Face]) -> list[Face]:
    """An outline may have its fingers drawn in one with its walkway."""
    widest = np.max([face.deck_width for face in faces])
    return [face for face in faces if face.deck_width > min(widest * 0.6, 1.5)]
