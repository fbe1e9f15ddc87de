"""Array types, plane vectors and sums by group, which every part of the engine shares."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse

# The element types are left open, as the stubs of numpy 1 and 2 disagree about most results.
if TYPE_CHECKING:
    from numpy.typing import NDArray  # numpy 1.20 lacks it

    Array = NDArray[Any]  # of floats
    Indices = NDArray[Any]  # of integers
    Mask = NDArray[Any]  # of booleans
else:
    Array = Indices = Mask = np.ndarray

GRAVITY = 9.81  # m/s²


def dot(a: Array, b: Array) -> Array:
    """Dot product of plane vectors, whose last axis is (x, y)."""
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def cross(a: Array, b: Array) -> Array:
    """Cross product of plane vectors, positive from `a` anticlockwise to `b`."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def norm(vectors: Array) -> Array:
    return np.sqrt(dot(vectors, vectors))


def size_of(vectors: Array) -> Array:
    """The lengths of vectors with any number of axes, such as pulls in space."""
    return np.sqrt(np.einsum("...i,...i->...", vectors, vectors))


def greater(one: Array, other: Array) -> Array:
    """Vector by vector, the longer. NaN spreads."""
    first = size_of(one)
    return np.where(((first >= size_of(other)) | np.isnan(first))[..., None], one, other)


def unit(vectors: Array) -> Array:
    """Vectors scaled to length 1. A zero vector stays zero."""
    length = norm(vectors)[..., None]
    return vectors / np.where(length > 0, length, 1.0)


def left_of(vectors: Array) -> Array:
    """Vectors turned a quarter turn anticlockwise."""
    return np.stack([-vectors[..., 1], vectors[..., 0]], axis=-1)


def turned(vectors: Array, angle: Array | float) -> Array:
    """Plane vectors turned anticlockwise by angles [radians]."""
    angle = np.asarray(angle)[..., None]
    return vectors * np.cos(angle) + left_of(vectors) * np.sin(angle)


def displacement(arms: Array, pose: Array) -> Array:
    """How far the points at these arms from a body's centre move, in its pose of x, y and yaw."""
    return pose[..., :2] + turned(arms, pose[..., 2]) - arms


def towards(bearings: Array | float) -> Array:
    """Unit vectors for bearings [degrees clockwise from true north]."""
    angle = np.radians(bearings)
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)


def bearing_of(vectors: Array) -> Array:
    """Bearings [degrees clockwise from true north, 0 to 360) of plane vectors."""
    degrees = np.degrees(np.arctan2(vectors[..., 0], vectors[..., 1]))
    return np.round(degrees, 9) % 360  # rounded, or -1e-15 would come out as 360


def picked(values: Array, indices: Indices, otherwise: float | bool) -> Array:
    """The values at some indices, and `otherwise` where an index is -1, which stands for none."""
    return np.append(values, otherwise)[indices]


def group_sizes(groups: Indices) -> Indices:
    """By entry, how many entries its group has. Those of no group, -1, count as one group."""
    _, group, sizes = np.unique(groups, return_inverse=True, return_counts=True)
    return sizes[group]


def sum_by(groups: Indices, values: Array, group_count: int) -> Array:
    """Add (case, entry, ...) values into (case, group, ...). A negative group is left out."""
    entries = np.flatnonzero(groups >= 0)
    gather = sparse.csr_matrix(
        (np.ones(len(entries)), (groups[entries], entries)), shape=(group_count, len(groups))
    )
    by_entry = np.moveaxis(values, 1, 0)
    rest = by_entry.shape[1:]
    sums = gather @ by_entry.reshape(len(groups), int(np.prod(rest)))
    return np.moveaxis(sums.reshape(group_count, *rest), 0, 1)


def max_by(groups: Indices, values: Array, group_count: int) -> Array:
    """The greatest of (case, entry) values in each group, or 0. NaN spreads."""
    greatest = np.zeros((len(values), group_count))
    order = np.argsort(groups, kind="stable")[np.count_nonzero(groups < 0) :]
    present, firsts = np.unique(groups[order], return_index=True)
    if len(order):
        greatest[:, present] = np.maximum.reduceat(values[:, order], firsts, axis=1)
    return greatest
