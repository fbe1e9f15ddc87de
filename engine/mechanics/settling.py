"""The iteration that takes many floating bodies to their equilibrium at once.

A chain's stiffness goes from nothing to meganewtons a metre within centimetres, so a
line search would spend most of its time creeping up to that wall. Instead each body takes
Newton steps of limited length, overshoots, and comes back from the taut side, where Newton's
method is quick. A body that goes to and fro has its limit cut.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Mask
from ..progress import Progress
from .balance import Balance, Bodies, Chains, balance_at, only, size_of

_MOST_STEPS = 2000  # about 10 are usual, but a long pontoon swinging on one chain takes hundreds
_TOLERANCE = 1e-8  # net force of a body in balance, as a share of all the forces on it
_LEAST_TOLERANCE = 1e-5  # N
_FIRST_STRIDE, _LONGEST_STRIDE = 0.1, 0.3  # step limits, as shares of the shortest chain
_REVIEW_EVERY = 4  # steps
_LEAST_HEADWAY = 0.3  # distance made good over distance travelled, below which a body dithers
_DAMPING = 0.1  # lends a slack body this share of the stiffness that would stop it in one stride


def settle(bodies: Bodies, chains: Chains, start: Array, progress: Progress) -> Array:
    """The stable poses (body, 3) reached from `start`, with NaN where none was found."""
    poses = np.full_like(start, np.nan)
    pending = np.arange(len(start))
    size = size_of(bodies, chains)
    walk = _Walk(
        start.T * _pose_units(size), np.minimum.reduceat(chains.length, bodies.first_chain)
    )
    for _ in range(_MOST_STEPS):
        step, settled = _next_step(
            balance_at(walk.position, size, bodies, chains), size, walk.stride
        )
        poses[pending[settled]] = (walk.position / _pose_units(size)).T[settled]
        keep = ~settled & np.isfinite(step).all(axis=0)
        progress(1 - np.count_nonzero(keep) / len(start))
        if not keep.any():
            break
        walk.advance(step)
        if not keep.all():
            bodies, chains = only(keep, bodies, chains)
            pending, size = pending[keep], size[keep]
            walk.keep_only(keep)
    return poses


class _Walk:
    """Where the unsettled bodies are, as (3, body), and the longest step that each may take."""

    def __init__(self, position: Array, shortest_chain: Array) -> None:
        self.position = position
        self.stride = _FIRST_STRIDE * shortest_chain
        self._longest = _LONGEST_STRIDE * shortest_chain
        self._steps = 0
        self._reviewed_at = position
        self._travelled = np.zeros_like(shortest_chain)

    def advance(self, step: Array) -> None:
        length = _length(step)
        self.position = self.position + step * np.minimum(self.stride / length, 1)
        self._travelled += np.minimum(self.stride, length)
        self._steps += 1
        if self._steps % _REVIEW_EVERY == 0:
            self._review_stride()

    def keep_only(self, keep: Mask) -> None:
        self.position, self._reviewed_at = self.position[:, keep], self._reviewed_at[:, keep]
        self.stride, self._longest = self.stride[keep], self._longest[keep]
        self._travelled = self._travelled[keep]

    def _review_stride(self) -> None:
        dithers = _length(self.position - self._reviewed_at) < _LEAST_HEADWAY * self._travelled
        mean_step = self._travelled / _REVIEW_EVERY
        self.stride = np.where(dithers, mean_step / 2, np.minimum(2 * self.stride, self._longest))
        self._reviewed_at, self._travelled = self.position, np.zeros_like(mean_step)


def _next_step(balance: Balance, size: Array, stride: Array) -> tuple[Array, Mask]:
    """A damped Newton step that lowers the energy, and which bodies need none.

    Surge and sway are eliminated first. Chains always resist those, so a pose is
    unstable just when the stiffness that is left in yaw is negative.
    """
    net, stiffness = balance.net, balance.stiffness
    unbalanced = _length(net)
    tolerance = _TOLERANCE * balance.gross + _LEAST_TOLERANCE
    damping = _DAMPING * np.maximum(unbalanced, tolerance) / stride

    xx, xy, yy = stiffness.xx + damping, stiffness.xy, stiffness.yy + damping
    coupling = np.array([stiffness.x_yaw, stiffness.y_yaw])

    def drift_under(force: Array) -> Array:
        scaled = [yy * force[0] - xy * force[1], xx * force[1] - xy * force[0]]
        return np.array(scaled) / (xx * yy - xy**2)

    drift, drift_per_yaw = drift_under(net), drift_under(coupling)
    yaw_stiffness = stiffness.yaw - (coupling * drift_per_yaw).sum(axis=0)
    yaw = (net[2] - (coupling * drift).sum(axis=0)) / (np.abs(yaw_stiffness) + damping)

    balanced = (unbalanced <= tolerance) & np.isfinite(tolerance)
    # The margin keeps a body that is free to turn, and so neutral, from being nudged for ever.
    poised = balanced & (yaw_stiffness * size < -100 * tolerance)
    yaw = np.where(poised, np.copysign(stride, yaw), yaw)
    return np.array([*(drift - drift_per_yaw * yaw), yaw]), balanced & ~poised


def _pose_units(size: Array) -> Array:
    """What turns (3, body) poses into coordinates that are all lengths."""
    return np.array([np.ones_like(size), np.ones_like(size), size])


def _length(vectors: Array) -> Array:
    return np.sqrt((vectors**2).sum(axis=0))
