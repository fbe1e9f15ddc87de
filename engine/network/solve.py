"""Settling a whole network: its separate systems are found, and solved in batches."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from functools import partial
from typing import Callable, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..arrays import Array, Indices, Mask, picked
from ..memo import current_memo
from ..parallel import in_parallel
from ..progress import Progress, no_progress
from .members import STRAIGHT
from .model import Loads, Network, Parts, Settled, Start
from .newton import Batch
from .points import FIXED, Points

_BATCH_MEMBERS = 1000  # small systems are solved together, up to about this many members
_BATCH_SIZE = 100_000  # members times cases; more would not stay in the processor's cache
_LEAST_CASES = 12  # in a batch, since numpy is slow along a short axis


class _System(NamedTuple):
    """Parts that are joined to each other and to no others, with their members."""

    parts: Indices
    members: Indices


def settle(
    network: Network, progress: Progress = no_progress, start: Start | None = None
) -> Settled:
    """The stable pose that the network reaches in each case, from where it is drawn or `start`."""
    settled, memo = _unsolved(network), current_memo()
    unknown: list[tuple[_System, bytes, int]] = []  # with their counts of runs
    runs: list[Callable[[], Settled]] = []
    for batch in _batches(_systems(network)):
        whole = _System(*(np.concatenate(indices) for indices in zip(*batch)))
        own = _subnetwork(network, *whole)
        own_start = start and Start(start.pose[:, whole.parts], start.tension[whole.members])
        key = _key(own, own_start)
        if found := memo.recall(key):
            memo.keep(key, found)
            settled.put(*whole, found)
        else:
            own_runs = _runs_of(own, batch, own_start)
            unknown.append((whole, key, len(own_runs)))
            runs += own_runs

    results = in_parallel(lambda run: run(), runs, progress)
    for whole, key, count in unknown:
        found = Settled(*(np.concatenate(values, axis=-1) for values in zip(*results[:count])))
        del results[:count]
        memo.keep(key, found)
        settled.put(*whole, found)
    progress(1.0)
    return settled


def _runs_of(
    network: Network, systems: list[_System], start: Start | None
) -> list[Callable[[], Settled]]:
    """Each solves one batch of systems in some of the cases."""
    sizes = np.array([[len(system.parts), len(system.members)] for system in systems])
    batch = Batch(network, *sizes.T)
    most = max(_BATCH_SIZE // network.members.size, _LEAST_CASES)
    return [
        partial(batch.settle, cases, start and Start(*(values[..., cases] for values in start)))
        for cases in _slices(network.case_count, most)
    ]


def hold(network: Network, held: Mask, settled: Settled) -> Network:
    """The network with some parts fixed where they settled. What lies between them goes slack."""
    parts, members = network.parts, network.members

    def fixed(end: Points) -> Points:
        chosen = picked(held, end.part, False)
        x, y, z = (np.broadcast_to(v, settled.tension.shape).copy() for v in end[1:])
        part = end.part[chosen]
        shift_x, shift_y, third = settled.pose[:, part]
        rise = third * parts.is_node[part, None]
        arm_x, arm_y = x[chosen] - parts.x[part, None], y[chosen] - parts.y[part, None]
        cos_less_one, sin = np.cos(third - rise) - 1, np.sin(third - rise)
        x[chosen] += shift_x + cos_less_one * arm_x - sin * arm_y
        y[chosen] += shift_y + sin * arm_x + cos_less_one * arm_y
        z[chosen] += rise
        return Points(np.where(chosen, FIXED, end.part), x, y, z)

    first, second = fixed(members.first), fixed(members.second)
    idle = ((first.part == FIXED) & (second.part == FIXED))[:, None]
    curve = np.where(idle, STRAIGHT, members.curve)
    members = members._replace(first=first, second=second, curve=curve).without(idle)
    loads = Loads(*(np.where(held[:, None], 0.0, values) for values in network.loads))
    return Network(parts, members, network.curves, loads)


def _unsolved(network: Network) -> Settled:
    """Right already for straight members between fixed points, and for parts with no members."""
    members, count = network.members, network.case_count
    tension, slack = np.empty((2, members.size, count))
    reach = np.empty((3, members.size, count))
    is_fixed = (members.first.part == FIXED) & (members.second.part == FIXED)
    fixed = members.take(is_fixed)
    for axis, (first, second) in enumerate(zip(fixed.first[1:], fixed.second[1:])):
        reach[axis, is_fixed] = second - first
    stretch = np.sqrt((reach[:, is_fixed] ** 2).sum(axis=0)) - fixed.length
    with np.errstate(all="ignore"):
        tension[is_fixed] = np.where(fixed.pushes[:, None], stretch, stretch.clip(0)) / fixed.give
    slack[is_fixed] = (-stretch).clip(0)
    adrift = (network.loads.x != 0) | (network.loads.y != 0)
    pose = np.where(adrift, np.nan, np.zeros((3, 1, 1)))
    return Settled(pose, tension, slack, reach, adrift)


def _systems(network: Network) -> list[_System]:
    """A line that hangs between two fixed points is a system with no parts."""
    members, count = network.members, len(network.parts.x)
    ends = np.concatenate([members.first.part, members.second.part])
    member = np.tile(np.arange(members.size), 2)
    moves = ends != FIXED
    links = (np.ones(moves.sum()), (ends[moves], count + member[moves]))
    graph = sparse.coo_matrix(links, shape=(count + members.size,) * 2)
    labels = connected_components(graph, directed=False)[1]
    of_part, of_member = labels[:count], labels[count:]
    is_curved = (members.curve[:, :1] != STRAIGHT).any(axis=1)
    solved = np.unique(of_member[is_curved | moves.reshape(2, -1).any(axis=0)])
    return list(map(_System, _with_labels(of_part, solved), _with_labels(of_member, solved)))


def _with_labels(labels: Indices, wanted: Indices) -> list[Indices]:
    """For each wanted label, the things that have it."""
    order = np.argsort(labels, kind="stable")
    firsts, ends = (np.searchsorted(labels[order], wanted + past) for past in (0, 1))
    return [order[first:end] for first, end in zip(firsts, ends)]


def _batches(systems: list[_System]) -> Iterator[list[_System]]:
    """The largest come first, so that the threads end together."""
    batch: list[_System] = []
    size = 0
    for system in sorted(systems, key=lambda system: -len(system.members)):
        if batch and size + len(system.members) > _BATCH_MEMBERS:
            yield batch
            batch, size = [], 0
        batch.append(system)
        size += len(system.members)
    if batch:
        yield batch


def _slices(count: int, most: int) -> list[slice]:
    """As few slices of about equal length as cover the count."""
    edges = np.linspace(0, count, -(-count // most) + 1).round().astype(int).tolist()
    return [slice(first, last) for first, last in zip(edges, edges[1:])]


def _subnetwork(network: Network, parts: Indices, members: Indices) -> Network:
    own = network.members.take(members)
    order = np.argsort(parts)

    def renumbered(end: Points) -> Points:
        position = np.where(end.part == FIXED, FIXED, np.searchsorted(parts[order], end.part))
        return end._replace(part=picked(order, position, FIXED))

    return Network(
        Parts(*(values[parts] for values in network.parts)),
        own._replace(first=renumbered(own.first), second=renumbered(own.second)),
        network.curves,
        Loads(*(values[parts] for values in network.loads)),
    )


def _key(own: Network, start: Start | None) -> bytes:
    """A digest of all that a batch's balance depends on, so that a later run may reuse it."""
    members = own.members
    is_curved = members.curve[:, 0] != STRAIGHT
    curves, used = np.unique(members.curve[is_curved], return_inverse=True)
    arrays: list[Array] = [*own.parts, *own.loads, *members.first, *members.second]
    arrays += [members.length, members.give, members.pushes, is_curved, used]
    arrays += [own.curves.lengths[curves]]
    if start is not None:
        arrays += start
    digest = hashlib.sha256()
    for values in arrays:
        digest.update(repr(values.shape).encode() + values.tobytes())
    return digest.digest()
