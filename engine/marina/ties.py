"""Ties: lines from a floating pontoon to a quay, to land or to another pontoon."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, norm
from ..geometry import close_pairs
from ..language import tr
from .chain_ends import Route
from .chains import Chains
from .pontoons import NONE, Pontoons


@dataclass(frozen=True, eq=False)
class Ties:
    """The second end of each floats. The first is the fixed one, if it has one."""

    chain: Indices
    pontoons: Indices  # (tie, 2)
    bodies: Indices  # (tie, 2); NONE ashore
    ends: Array  # (tie, 2, 2)


def is_tie(route: Route, pontoons: Pontoons) -> bool:
    """A block that it only passes over is no part of it."""
    first, last = route.first, route.last
    if NONE in (first.pontoon, last.pontoon) or first.block != NONE or last.block != NONE:
        return False
    return bool(pontoons.body[first.pontoon] != pontoons.body[last.pontoon])


def tie_up(routes: list[Route], chains: Chains, pontoons: Pontoons) -> Ties:
    ends = [
        sorted((route.first, route.last), key=lambda end: pontoons.body[end.pontoon])
        for route in routes
    ]
    chain = np.array([route.chain for route in routes], dtype=int)
    held = np.array([[end.pontoon for end in pair] for pair in ends], dtype=int).reshape(-1, 2)
    no_level = ~pontoons.floating & np.isnan(pontoons.items.numbers("freeboard"))
    chains.items.assume(
        np.isin(np.arange(len(chains.items)), chain[no_level[held[:, 0]]]),
        tr(
            "its quay has no freeboard, so it is taken as made fast {level:g} m above the datum.",
            level=pontoons.items.layer.schema.field("freeboard").default,
        ),
    )
    points = np.reshape([[end.point for end in pair] for pair in ends], (-1, 2, 2))
    return Ties(chain, held, pontoons.body[held], points)


def doubled_ties(ties: Ties, same_place: float) -> dict[int, int]:
    """By chain, the earlier one that it lies on top of."""
    one, other = close_pairs(ties.ends[:, 0], ties.ends[:, 0], same_place)
    same = (one > other) & (norm(ties.ends[one, 1] - ties.ends[other, 1]) <= same_place)
    return dict(zip(ties.chain[one[same]].tolist(), ties.chain[other[same]].tolist()))
