"""Every line to be made up: what it is made of, where it is made fast, and what it must hold.

The tables and the drawings read these, and not the solver's arrays.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..language import translatable

HANGING, GROUND, BOAT, TIE, UNLINKED = "hanging", "ground", "boat", "tie", "unlinked"
USES = {
    HANGING: translatable("Anchor chain"),
    GROUND: translatable("Ground chain"),
    BOAT: translatable("Boat's line"),
    TIE: translatable("Tie"),
    UNLINKED: translatable("Not linked"),
}
ESTIMATES = (
    translatable(
        "Lengths are net, with nothing added for splices or waste. A ground chain with no "
        "length of its own is as much longer than drawn as its sag needs."
    ),
    translatable(
        "A boat's bow line is a rope on a chain, which is as long as the water is deep, or half "
        "the line if that is less. The two together are made fast at the listed length, and the "
        "rest of the rope stays aboard. Stern lines belong to the boat, and are not priced."
    ),
    translatable("One shackle is counted at each end of a chain, and at each block along it."),
)


@dataclass(frozen=True, eq=False)
class End:
    """Where a line is made fast."""

    role: str  # of what holds it there
    name: str
    point: Array  # in plan
    height: float  # m above the datum, or above the water if it floats
    floats: bool = False
    kind: str = ""  # translatable; what it is, where its layer has several kinds

    def at(self, level: float) -> Array:
        """(x, y, z) with the water at a level [m]."""
        return np.array([*self.point, self.height + (level if self.floats else 0.0)])


@dataclass(frozen=True)
class Piece:
    """One length to be cut. NaN marks what bad input leaves unknown."""

    kind: str  # that of a line type's part
    family: str
    diameter: float  # mm
    length: float  # m
    mass: float  # kg, in air
    shackles: int = 0
    title: str = ""  # of a part of a line type, such as "Sinker 50 kg"


@dataclass(frozen=True)
class Span:
    """A ground chain from one of its ends to the next."""

    length: float  # m of chain
    tension: float  # kN, the greatest


@dataclass(frozen=True, eq=False)
class Line:
    name: str  # unique among the lines
    use: str  # a key of USES
    role: str  # with `row`, the feature that it is or belongs to
    row: int
    ends: tuple[End, ...]  # from the seabed up; for a ground chain, each block in turn
    pieces: tuple[Piece, ...]
    length: float = np.nan  # m from end to end, as it is made fast
    tension: float = np.nan  # kN, the greatest
    spans: tuple[Span, ...] = ()
    berth: int | None = None  # the item whose boat it holds
    slack: float = np.nan  # m that a boat's line has over its greatest straight length
    type_name: str = ""  # of a line of several parts
    is_supplied: bool = True  # by the works, and not by the boat's owner
    curve: Callable[[float], Array] | None = None  # see `shape`; None for a straight line

    def shape(self, level: float) -> Array:
        """(n, 3) points of it in calm water at a level [m], with every float where it is drawn."""
        return self.curve(level) if self.curve else np.array([end.at(level) for end in self.ends])
