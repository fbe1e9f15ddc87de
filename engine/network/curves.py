"""Members whose length is no straight line in their pull, such as chains that hang.

Each is given as a table, so that the solver need not know what the line is made of.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices

_LEAST_PULL, _GREATEST_PULL = 0.1, 1e7  # N
SMOOTH_KNOTS = 75  # a smooth curve is then followed to about 0.01 % of the pull
_LEAST_GIVE = 1e-10  # m/N; it keeps a flat stretch of a table from being infinitely stiff


def knot_pulls(count: int = SMOOTH_KNOTS) -> Array:
    """The pulls [N] at which a curve is tabulated. They are evenly spaced in their logarithm."""
    return np.geomspace(_LEAST_PULL, _GREATEST_PULL, count)


class Curves:
    """Cubic pieces through (curve, knot) lengths [m], which never fall as the pull rises."""

    def __init__(self, lengths: Array) -> None:
        self.lengths = np.maximum.accumulate(lengths, axis=1)
        self._pieces = self.lengths.shape[1] - 1
        self._step = np.log(_GREATEST_PULL / _LEAST_PULL) / self._pieces
        rise, slope = np.diff(self.lengths, axis=1), _slopes(self.lengths)
        first, last = slope[:, :-1], slope[:, 1:]
        powers = (self.lengths[:, :-1], first, 3 * rise - 2 * first - last, first + last - 2 * rise)
        self._powers = [np.ascontiguousarray(values).ravel() for values in powers]

    @property
    def usual_lengths(self) -> Array:
        """[m] by curve, under a middling pull."""
        return self.lengths[:, self._pieces // 2]

    def at(self, curve: Indices, pull: Array) -> tuple[Array, Array]:
        """The length [m] at a pull [N], and its derivative. Past the table it goes on straight."""
        within = np.fmin(np.fmax(pull, _LEAST_PULL), _GREATEST_PULL)
        place = np.log(within / _LEAST_PULL) / self._step
        piece = np.minimum(place.astype(int), self._pieces - 1)
        t, index = place - piece, curve * self._pieces + piece
        constant, linear, square, cube = (values.take(index) for values in self._powers)
        length = constant + t * (linear + t * (square + t * cube))
        give = (linear + t * (2 * square + 3 * t * cube)) / (self._step * within)
        give = np.maximum(give, _LEAST_GIVE)
        return length + give * (pull - within), give


def _slopes(lengths: Array) -> Array:
    """By knot, from five neighbours, and limited so that no cubic turns back (Hyman 1983)."""
    slope = np.gradient(lengths, axis=1)
    slope[:, 2:-2] = (4 * slope[:, 2:-2] - (lengths[:, 4:] - lengths[:, :-4]) / 4) / 3
    rise = np.diff(lengths, axis=1)
    lesser = np.minimum(rise[:, :-1], rise[:, 1:])
    slope[:, 1:-1] = slope[:, 1:-1].clip(lesser / 4, 2.5 * lesser)
    return slope
