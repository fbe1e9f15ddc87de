"""A draft as named features."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np
from shapely.geometry import LineString, Point

from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...plan.values import read_values
from ..edits import Cells, Edits
from ..sizing.products import usual_chain
from .draft import Draft
from .piles import first_sizes


def draft_edits(draft: Draft, plan: Plan, marina: Marina, settings: Settings) -> Edits:
    """Blocks have no mass until they are sized.

    A boat's beam, draught and height stay empty, so that Verify lists them as assumptions.
    """
    edits, diameter = Edits(), usual_chain(marina.catalog, settings).diam_mm
    berths, blocks, chains = (Names(plan, role) for role in ("berths", "anchors", "chains"))
    kind = {"kind": "screw"} if settings["layout.anchoring"] == "screws" else {}
    prefixes = _prefixes(marina)
    for berth in sorted(draft.berths, key=lambda berth: berth.face.pontoon):
        name = berths.next(f"{prefixes[berth.face.pontoon]}.")
        edits.add("berths", berth.outline, name=name, loa=berth.loa, mooring=berth.mooring)
    for body, legs in draft.moorings.legs.items():
        prefix = prefixes[int(np.argmax(marina.pontoons.body == body))]
        for leg in legs:
            edits.add("anchors", Point(leg.foot), name=blocks.next(f"{prefix}-"), **kind)
            line = LineString([leg.foot, leg.top])
            edits.add("chains", line, name=chains.next(f"c{prefix}-"), diam_mm=diameter)
        for tie in draft.moorings.ties[body]:
            edits.add("chains", tie.line, name=chains.next(f"t{prefix}-"), diam_mm=diameter)
    for positions in draft.ground_chains:
        name = chains.next("G")
        edits.add("chains", LineString(positions), name=name, diam_mm=diameter)
        for position in positions:
            edits.add("anchors", Point(position), name=blocks.next(f"{name}-"), **kind)
    _add_piles(edits, draft, plan, marina, prefixes, first_sizes(settings["water.high"]))
    return edits


def _add_piles(
    edits: Edits, draft: Draft, plan: Plan, marina: Marina, prefixes: list[str], sizes: Cells
) -> None:
    """A drawn pile keeps every figure that it has."""
    names, drawn = Names(plan, "piles"), read_values(plan.layer("piles"))
    for body, piles in draft.moorings.piles.items():
        prefix = prefixes[int(np.argmax(marina.pontoons.body == body))]
        for pile in piles:
            if pile.row is None:
                edits.add("piles", Point(pile.position), name=names.next(f"p{prefix}-"), **sizes)
            elif pile.row not in drawn.faults:
                empty = (field for field in sizes if drawn.cells[field][pile.row] is None)
                edits.change("piles", pile.row, **{field: sizes[field] for field in empty})


def _prefixes(marina: Marina) -> list[str]:
    """By pontoon: its dock's name, else its own. One with no name is known by its id, as #7."""
    items, bodies = marina.pontoons.items, marina.pontoons.body
    names = (items.name(item) for item in range(len(items)))
    own = (f"P{name[1:]}" if name.startswith("#") else name for name in names)
    return [
        dock if dock and body != NONE else name
        for name, dock, body in zip(own, items.texts("body"), bodies)
    ]


class Names:
    """Numbers in order, passing over the names that the layer has."""

    def __init__(self, plan: Plan, role: str) -> None:
        self._taken = set(plan.layer(role).names)
        self._numbers: dict[str, Iterator[int]] = {}

    def next(self, prefix: str) -> str:
        names = (f"{prefix}{number}" for number in self._numbers.setdefault(prefix, count(1)))
        return self.take(next(name for name in names if name not in self._taken))

    def take(self, wanted: str) -> str:
        """That name, or the next that is free."""
        if wanted in self._taken:
            return self.next(f"{wanted}.")
        self._taken.add(wanted)
        return wanted
