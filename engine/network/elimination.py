"""One sparse symmetric system, with three coordinates to a part, solved for many cases at once.

scipy's sparse solvers take one matrix at a time. Here all the cases share one pattern, so a plan
is made once, and each of its rounds is a few operations on whole arrays. A Cholesky factor is used.

All values lie in one (row, case) *pool*: first those that the caller gives, and then what each
round passes on to later ones. A round sums from the pool the *front* of each of its parts. That is
the part's three rows of the system: its own columns, three for each neighbour, and the load.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from .ordering import Round, rounds_of
from .sums import Sums

LOAD = -2  # in place of a part, for the column of the loads; -1 is no part at all
_CLEARLY = 10.0  # times the least pivot; a body that is free to turn is neutral, and not unstable


class Terms(NamedTuple):
    """Each adds a row of the pool, with a sign, to one entry of the system and to its mirror."""

    part: Indices
    axis: Indices
    other_part: Indices
    other_axis: Indices
    source: Indices
    sign: Array

    @classmethod
    def of(cls, *values: Array | float) -> Terms:
        """From arrays that broadcast against each other."""
        return cls(*(v.ravel() for v in np.broadcast_arrays(*values)))

    @classmethod
    def joined(cls, lists: list[Terms]) -> Terms:
        return cls(*map(np.concatenate, zip(*lists)))


class _Round(NamedTuple):
    parts: Indices
    neighbours: Indices  # (slot, part), in the order of their elimination, and then -1
    passes_on: list[slice]  # by slot, its rows of the pool


class Elimination:
    """The plan for a pattern of terms, which take their values from `source_count` rows."""

    def __init__(self, part_count: int, terms: Terms, source_count: int) -> None:
        order = rounds_of(part_count, terms.part, terms.other_part)
        self._rank = np.full(part_count + 2, part_count)  # no part, and the load, come last
        self._rank[[part for taken in order for part in taken]] = np.arange(part_count)
        self.pool_size = source_count
        self._rounds = [self._planned(taken) for taken in order]
        every = Terms.joined([terms, *(t for one in self._rounds for t in _passed_on(one))])
        self._fronts = self._front_sums(every)
        # The rows of (axis, part) movements that each round follows. Part -1 stands still.
        self._followed = [
            (one.neighbours[:, None] % (part_count + 1) + (part_count + 1) * np.arange(3)[:, None])
            for one in self._rounds
        ]

    def _planned(self, taken: Round) -> _Round:
        width = max(map(len, taken.values()))
        neighbours = np.array(
            [[*around, *[-1] * (width - len(around))] for around in taken.values()], dtype=int
        )
        neighbours = np.take_along_axis(neighbours, self._rank[neighbours].argsort(axis=1), axis=1)
        passes_on = []
        for slot in range(width):
            size = 3 * (3 * (width - slot) + 1) * len(taken)
            passes_on.append(slice(self.pool_size, self.pool_size + size))
            self.pool_size += size
        return _Round(np.array(list(taken)), neighbours.T, passes_on)

    def _front_sums(self, terms: Terms) -> list[Sums]:
        """By round, what sums the pool into its (axis, column, part) fronts."""
        count = len(self._rank) - 2
        terms = Terms(*(v[(terms.part != -1) & (terms.other_part != -1)] for v in terms))
        first, second = np.array(terms[:2]), np.array(terms[2:4])
        is_below = 3 * self._rank[first[0]] + first[1] > 3 * self._rank[second[0]] + second[1]
        (part, axis), (other, other_axis) = np.where(is_below, [second, first], [first, second])

        start, columns, stride = np.zeros((3, count), dtype=int)
        edges, links, slots = [0], [np.zeros(0, dtype=int)], [np.zeros(0, dtype=int)]
        for parts, neighbours, _ in self._rounds:
            start[parts], stride[parts] = edges[-1] + np.arange(len(parts)), len(parts)
            columns[parts] = 3 * len(neighbours) + 4
            edges.append(edges[-1] + 3 * (3 * len(neighbours) + 4) * len(parts))
            slot, position = np.nonzero(np.vstack([parts, neighbours]) >= 0)
            links.append(parts[position] * count + np.vstack([parts, neighbours])[slot, position])
            slots.append(slot)
        link, slot = np.concatenate(links), np.concatenate(slots)
        order = link.argsort()
        own_slot = slot[order[np.searchsorted(link[order], part * count + other.clip(0))]]
        column = np.where(other == LOAD, columns[part] - 1, 3 * own_slot + other_axis)
        target = start[part] + (axis * columns[part] + column) * stride[part]
        whole = Sums.of(target, terms.source, terms.sign, (edges[-1], self.pool_size)).matrix
        return [Sums(whole[first:last]) for first, last in zip(edges, edges[1:])]

    def solve(self, pool: Array, least_pivot: Array, nudge: Array) -> tuple[Array, Mask]:
        """The (3, part, case) movements, and by (part, case), where the matrix is unstable.

        A negative pivot is taken with its sign changed, so that the movement still lowers the
        energy. Its coordinate is also moved by `nudge`, since no force may be left to move it.
        """
        _, count, cases = least_pivot.shape
        unstable, factors = np.zeros((count, cases), dtype=bool), []
        for (parts, _, passes_on), front_of in zip(self._rounds, self._fronts):
            front = front_of(pool).reshape(3, -1, len(parts), cases)
            least = least_pivot.take(parts, axis=1)
            inverse, pivots = _factorise(front, least)
            for slot, rows in enumerate(passes_on, start=1):
                own, later = front[:, 3 * slot : 3 * slot + 3], front[:, 3 * slot :]
                np.einsum("kinc,kjnc->ijnc", own, later, out=pool[rows].reshape(later.shape))
            negative = pivots < -_CLEARLY * least
            if negative.any():
                unstable[parts] = negative.any(axis=0)
                load = front[:, -1]
                load += np.copysign(negative * nudge.take(parts, axis=1) / inverse, load)
            factors.append((front, inverse))

        moves = np.zeros((3, count + 1, cases), dtype=pool.dtype)
        steps = zip(self._rounds[::-1], self._followed[::-1], factors[::-1])
        for (parts, _, _), followed, (front, inverse) in steps:
            load = front[:, -1]
            if len(followed):
                others = moves.reshape(-1, cases).take(followed.reshape(-1, len(parts)), axis=0)
                load -= np.einsum("kjnc,jnc->knc", front[:, 3:-1], others)
            moves[:, parts] = _backward(front, inverse, load)
        return moves[:, :count], unstable


def _passed_on(one: _Round) -> list[Terms]:
    """What a round takes away from the fronts of its parts' neighbours."""
    terms, count = [], len(one.parts)
    for slot, rows in enumerate(one.passes_on):
        later = np.vstack([one.neighbours[slot:].repeat(3, axis=0), np.full(count, LOAD)])
        axis, column = np.nonzero(np.arange(3)[:, None] <= np.arange(len(later)))
        source = np.arange(rows.start, rows.stop).reshape(3, len(later), count)[axis, column]
        terms.append(
            Terms.of(later[0], axis[:, None], later[column], column[:, None] % 3, source, -1.0)
        )
    return terms


def _factorise(front: Array, least: Array) -> tuple[Array, Array]:
    """Turn the fronts into rows of the factor. Gives 1 over its diagonal, and the raw pivots."""
    inverse, pivots = np.empty_like(least), np.empty_like(least)
    for axis in range(3):
        row = front[axis, axis:]
        for earlier in front[:axis]:
            row -= earlier[axis] * earlier[axis:]
        pivots[axis] = row[0]
        inverse[axis] = 1 / np.sqrt(np.maximum(np.abs(row[0]), least[axis]))
        row *= inverse[axis]
    return inverse, pivots


def _backward(factor: Array, inverse: Array, load: Array) -> Array:
    """The parts' own movements, in place of their loads."""
    load[2] *= inverse[2]
    load[1] = (load[1] - factor[1, 2] * load[2]) * inverse[1]
    load[0] = (load[0] - factor[0, 1] * load[1] - factor[0, 2] * load[2]) * inverse[0]
    return load
