"""The order in which the parts are eliminated, chosen so that few new links arise."""

from __future__ import annotations

import numpy as np

from ..arrays import Indices, Mask

Round = dict[int, set[int]]  # parts that are not each other's neighbours, with their neighbours

_SPARE_NEIGHBOURS = 1  # over the fewest, for a part to be taken in the same round
_MANY_PARTS = 24  # with equally few neighbours, which are then worth a round of their own


def rounds_of(part_count: int, one: Indices, other: Indices) -> list[Round]:
    """Parts with few neighbours go first. Each part's neighbours are then linked to each other."""
    neighbours: Round = {part: set() for part in range(part_count)}
    linked: Mask = (one >= 0) & (other >= 0) & (one != other)
    links = np.divmod(np.unique(one[linked] * part_count + other[linked]), max(part_count, 1))
    for a, b in zip(*(parts.tolist() for parts in links)):
        neighbours[a].add(b)
        neighbours[b].add(a)
    rounds = []
    while neighbours:
        rounds += _by_width(_take_round(neighbours))
    return rounds


def _take_round(neighbours: Round) -> Round:
    by_count = sorted(neighbours, key=lambda part: len(neighbours[part]))
    most = max(len(neighbours[by_count[0]]), 2) + _SPARE_NEIGHBOURS
    taken: Round = {}
    touched: set[int] = set()
    for part in by_count:
        if part in touched or len(neighbours[part]) > most:
            continue
        taken[part] = around = neighbours.pop(part)
        touched |= around
        for neighbour in around:
            neighbours[neighbour] |= around
            neighbours[neighbour] -= {part, neighbour}
    return taken


def _by_width(taken: Round) -> list[Round]:
    """A round costs as if each of its parts had as many neighbours as the one with the most."""
    rounds: list[Round] = [{}]
    width = 0
    for part, around in taken.items():
        if len(around) > width and len(rounds[-1]) >= _MANY_PARTS:
            rounds.append({})
        rounds[-1][part] = around
        width = len(around)
    return rounds
