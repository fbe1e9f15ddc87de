"""A draft as named features."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np
from shapely.geometry import LineString, Point

from ...marina.berths import STERN_TO
from ...marina.marina import Marina
from ..edits import Edits
from .draft import Draft
from .spacing import Mooring


def draft_edits(draft: Draft, marina: Marina, diameter: float) -> tuple[Edits, list[Mooring]]:
    """The edits, and what each new block belongs to. Blocks have no mass until they are sized.

    A boat's beam, draught and height stay empty, so that Verify lists them as assumptions.
    """
    edits, owners = Edits(), []
    berths, blocks, chains = (_Names(marina, role) for role in ("berths", "anchors", "chains"))
    for berth in sorted(draft.rows.berths, key=lambda berth: berth.face.pontoon):
        name = berths.next(f"{_prefix(marina, berth.face.pontoon)}.")
        edits.add("berths", berth.outline, name=name, loa=float(berth.face.loa), mooring=STERN_TO)
    for body, legs in draft.legs.items():
        prefix = _prefix(marina, int(np.argmax(marina.pontoons.body == body)))
        for leg in legs:
            edits.add("anchors", Point(leg.foot), name=blocks.next(f"{prefix}-"))
            line = LineString([leg.foot, leg.top])
            edits.add("chains", line, name=chains.next(f"c{prefix}-"), diam_mm=diameter)
            owners.append(("body", body))
    for number, positions in enumerate(draft.ground_chains):
        name = chains.next("G")
        edits.add("chains", LineString(positions), name=name, diam_mm=diameter)
        for position in positions:
            edits.add("anchors", Point(position), name=blocks.next(f"{name}-"))
            owners.append(("ground", number))
    return edits, owners


def _prefix(marina: Marina, pontoon: int) -> str:
    """One with no name is known by its id, as #7."""
    name = marina.pontoons.items.name(pontoon)
    return f"P{name[1:]}" if name.startswith("#") else name


class _Names:
    """Numbers in order, passing over the names that the layer has."""

    def __init__(self, marina: Marina, role: str) -> None:
        self._taken = set(marina.items(role).layer.names)
        self._numbers: dict[str, Iterator[int]] = {}

    def next(self, prefix: str) -> str:
        names = (f"{prefix}{number}" for number in self._numbers.setdefault(prefix, count(1)))
        name = next(name for name in names if name not in self._taken)
        self._taken.add(name)
        return name
