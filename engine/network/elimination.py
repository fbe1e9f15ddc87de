"""One sparse symmetric system of 3 × 3 blocks, solved for many cases at once.

scipy's sparse solvers take one matrix at a time. Here all the cases share one pattern, so the
order of elimination is found once, and each round of it is a few operations on whole arrays.
A round takes parts that have few neighbours and are not each other's. A Cholesky factor is used.

Blocks are held as (3, 3, block, case). Block p is part p's own, and the links between parts follow.
"""

from __future__ import annotations

import math
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..arrays import Array, Indices, Mask

_SPARE_NEIGHBOURS = 1  # over the fewest, for a part to be taken in the same round
_CLEARLY = 10.0  # times the least pivot; a body that is free to turn is neutral, and not unstable


class Adder:
    """Sums the rows of (..., row, case) arrays into other rows, as a sparse matrix says."""

    def __init__(self, matrix: sparse.csr_matrix) -> None:
        self.matrix = matrix
        self._by_layers = {1: matrix}

    @classmethod
    def by(cls, targets: Indices, count: int, sign: float = 1.0) -> Adder:
        """Each row goes to its target. A negative target is left out."""
        rows = np.flatnonzero(targets >= 0)
        entries = (np.full(len(rows), sign), (targets[rows], rows))
        return cls(sparse.csr_matrix(entries, shape=(count, len(targets))))

    def __call__(self, values: Array) -> Array:
        *leading, rows, cases = values.shape
        layers = math.prod(leading)
        if layers not in self._by_layers:
            self._by_layers[layers] = sparse.kron(sparse.identity(layers), self.matrix, "csr")
        sums = self._by_layers[layers] * values.reshape(layers * rows, cases)
        return sums.reshape(*leading, self.matrix.shape[0], cases)


class _Update(NamedTuple):
    """Takes sums away from a few rows of a large array."""

    rows: Indices
    adder: Adder

    @classmethod
    def of(cls, targets: list[int]) -> _Update:
        rows, position = np.unique(np.array(targets, dtype=int), return_inverse=True)
        return cls(rows, Adder.by(position, len(rows)))

    def subtract(self, array: Array, values: Array) -> None:
        array[..., self.rows, :] -= self.adder(values)


class _Round(NamedTuple):
    parts: Indices
    owner: Indices  # by link, its position in `parts`
    link: Indices  # its block
    neighbour: Indices
    pairs: Indices  # (2, pair) of links with one owner
    on_blocks: _Update
    on_neighbours: _Update
    by_owner: Adder


class Elimination:
    """The plan for a pattern. A link's block has the rows of the part that goes first."""

    def __init__(self, part_count: int, one: Indices, other: Indices) -> None:
        order = _rounds(part_count, one, other)
        self.rank = np.empty(part_count, dtype=int)
        self.rank[[part for taken in order for part in taken]] = np.arange(part_count)
        self._block = {(part, part): part for part in range(part_count)}
        for taken in order:
            for part, neighbours in taken.items():
                self._block.update(
                    {(part, n): len(self._block) + i for i, n in enumerate(neighbours)}
                )
        self.block_count = len(self._block)
        self._rounds = [self._plan(taken) for taken in order]

    def blocks_of(self, earlier: Indices, later: Indices) -> Indices:
        """The block of each link, or -1 for a pair that is none."""
        pairs = zip(earlier.tolist(), later.tolist())
        return np.array([self._block.get(pair, -1) for pair in pairs], dtype=int)

    def _plan(self, taken: dict[int, set[int]]) -> _Round:
        owner: list[int] = []
        link: list[int] = []
        neighbour: list[int] = []
        pairs: list[tuple[int, int]] = []
        rank = self.rank.tolist()
        for position, (part, others) in enumerate(taken.items()):
            ordered = sorted(others, key=rank.__getitem__)
            pairs += combinations_with_replacement(range(len(link), len(link) + len(ordered)), 2)
            owner += [position] * len(ordered)
            link += [self._block[part, other] for other in ordered]
            neighbour += ordered
        return _Round(
            parts=np.array(list(taken), dtype=int),
            owner=np.array(owner, dtype=int),
            link=np.array(link, dtype=int),
            neighbour=np.array(neighbour, dtype=int),
            pairs=np.array(pairs, dtype=int).reshape(-1, 2).T,
            on_blocks=_Update.of([self._block[neighbour[a], neighbour[b]] for a, b in pairs]),
            on_neighbours=_Update.of(neighbour),
            by_owner=Adder.by(np.array(owner, dtype=int), len(taken)),
        )

    def solve(
        self, blocks: Array, forces: Array, least_pivot: Array, nudge: Array
    ) -> tuple[Array, Mask]:
        """The (3, part, case) movements, and by (part, case), where the matrix is unstable.

        The first two arguments are used up, and only the upper half of a part's own block is read.
        A negative pivot is taken with its sign changed, so that the movement still lowers the
        energy. Its coordinate is also moved by `nudge`, since no force may be left to move it.
        """
        unstable, factors = np.zeros(forces.shape[1:], dtype=bool), []
        for step in self._rounds:
            least = least_pivot.take(step.parts, axis=1)
            factor, pivots = _cholesky(blocks.take(step.parts, axis=2), least)
            load = _forward(factor, forces.take(step.parts, axis=1))
            links = _forward(factor.take(step.owner, axis=1), blocks.take(step.link, axis=2))
            if len(step.link):
                left, right = (links.take(side, axis=2) for side in step.pairs)
                step.on_blocks.subtract(blocks, np.einsum("kinc,kjnc->ijnc", left, right))
                passed_on = np.einsum("kinc,knc->inc", links, load.take(step.owner, axis=1))
                step.on_neighbours.subtract(forces, passed_on)
            negative = pivots < -_CLEARLY * least
            if negative.any():
                unstable[step.parts] = negative.any(axis=0)
                load += np.copysign(negative * nudge.take(step.parts, axis=1) / factor[:3], load)
            factors.append((factor, load, links))
        moves = np.empty_like(forces)
        for step, (factor, load, links) in zip(self._rounds[::-1], factors[::-1]):
            if len(step.link):
                followed = np.einsum("kjnc,jnc->knc", links, moves.take(step.neighbour, axis=1))
                load -= step.by_owner(followed)
            moves[:, step.parts] = _backward(factor, load)
        return moves, unstable


def _rounds(part_count: int, one: Indices, other: Indices) -> list[dict[int, set[int]]]:
    """For each round, its parts, with the neighbours that each has by then."""
    neighbours: dict[int, set[int]] = {part: set() for part in range(part_count)}
    linked: Mask = (one >= 0) & (other >= 0) & (one != other)
    for a, b in zip(one[linked].tolist(), other[linked].tolist()):
        neighbours[a].add(b)
        neighbours[b].add(a)
    rounds = []
    while neighbours:
        by_count = sorted(neighbours, key=lambda part: len(neighbours[part]))
        most = max(len(neighbours[by_count[0]]), 2) + _SPARE_NEIGHBOURS
        taken: dict[int, set[int]] = {}
        touched: set[int] = set()
        for part in by_count:
            if part in touched or len(neighbours[part]) > most:
                continue
            taken[part] = around = neighbours.pop(part)
            touched |= around
            for neighbour in around:
                neighbours[neighbour] |= around
                neighbours[neighbour] -= {part, neighbour}
        rounds.append(taken)
    return rounds


def _cholesky(block: Array, least: Array) -> tuple[Array, Array]:
    """The factor L as (1/L00, 1/L11, 1/L22, L10, L20, L21), and the pivots as they came."""

    def inverse_root(pivot: Array, axis: int) -> Array:
        return 1 / np.sqrt(np.maximum(np.abs(pivot), least[axis]))

    first = block[0, 0]
    d0 = inverse_root(first, 0)
    l10, l20 = block[0, 1] * d0, block[0, 2] * d0
    second = block[1, 1] - l10**2
    d1 = inverse_root(second, 1)
    l21 = (block[1, 2] - l10 * l20) * d1
    third = block[2, 2] - l20**2 - l21**2
    return np.array([d0, d1, inverse_root(third, 2), l10, l20, l21]), np.array(
        [first, second, third]
    )


def _forward(factor: Array, rows: Array) -> Array:
    """L⁻¹·rows, in place."""
    d0, d1, d2, l10, l20, l21 = factor
    rows[0] *= d0
    rows[1] -= l10 * rows[0]
    rows[1] *= d1
    rows[2] -= l20 * rows[0] + l21 * rows[1]
    rows[2] *= d2
    return rows


def _backward(factor: Array, rows: Array) -> Array:
    """L⁻ᵀ·rows, in place."""
    d0, d1, d2, l10, l20, l21 = factor
    rows[2] *= d2
    rows[1] = (rows[1] - l21 * rows[2]) * d1
    rows[0] = (rows[0] - l10 * rows[1] - l20 * rows[2]) * d0
    return rows
