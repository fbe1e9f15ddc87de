"""A line of several parts under a known horizontal pull H, on a bed that any of them may touch.

Let W(s) be its weight from the foot to s, and c(s) the part of that which the foot and the bed
carry. Its vertical force, less H times the bed's slope, is then W − c. The line stays above the
bed, and c rises only where it lies on it.

Take any trial c for the whole line. The true c passes that value just where the trial line dips
deepest. So c at a station is found by bisection, and is needed only at the foot, at the top and
at each float: between those, it is W limited to its two end values.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array
from .spans import Hung

_BISECTIONS = 46  # they leave about 1e-12 of c
_WIDEST = 21.0  # asinh of the greatest c [N] that is tried
_SLOPE_PASSES = 3  # the top's height above a sloping bed depends on the span that is sought
_FLOAT_BISECTIONS = 16
_CLEAR = 1e-3  # N that tell a force from rounding


class Link(NamedTuple):
    """One part. A sinker or a float has no length, and no strain."""

    weight: float  # N/m, or N in all for one with no length; it is never 0
    strain: Callable[[Array], Array] | None  # at a tension [N]


class Stretch(NamedTuple):
    """How one part hangs: down to the bed, along it, and up again. Any may have no length."""

    lengths: tuple[Array, Array, Array]
    first: Array  # W − c at its foot
    last: Array  # and at its top


@dataclass(frozen=True, eq=False)
class Composite:
    """Many lines of the same parts, or one in many cases. Arrays are flat, and in SI units."""

    links: Sequence[Link]  # from the foot up
    lengths: Array  # (part, line)
    pull: Array  # above 0
    rise: Array  # from the foot to the top
    slope: Array
    ring: Array  # from the bed up to the foot
    surface: Array  # from the foot up to the water
    span_guess: Array
    lift: Array  # the share of its buoyancy that a float gives

    def take(self, chosen: Array) -> Composite:
        arrays = (self.pull, self.rise, self.slope, self.ring, self.surface, self.span_guess)
        own = (values[chosen] for values in (*arrays, self.lift))
        return Composite(self.links, self.lengths[:, chosen], *own)

    @cached_property
    def weights(self) -> Array:
        """(part + 1, line): W at the foot of each part, and at the top."""
        own = [
            link.weight
            * (length if link.strain else self.lift if link.weight < 0 else 1 + 0 * length)
            for link, length in zip(self.links, self.lengths)
        ]
        return np.cumsum([0 * self.pull, *own], axis=0)

    @property
    def floats(self) -> list[int]:
        return [part for part, link in enumerate(self.links) if link.weight < 0]

    def arc(self, part: int, first: Array, length: Array) -> tuple[Array, Array]:
        """The run, and the height gained over the bed, of a length that hangs from W − c."""
        weight, strain = self.links[part]
        if strain is None:
            raise TypeError("A sinker or a float has no arc.")
        lower = first + self.pull * self.slope
        upper = lower + weight * length
        at_lower, at_upper = np.hypot(self.pull, lower), np.hypot(self.pull, upper)
        middle = np.hypot(self.pull, (lower + upper) / 2)
        give = strain(middle) / middle
        turn = np.arcsinh(upper / self.pull) - np.arcsinh(lower / self.pull)
        run = self.pull * (turn / weight + give * length)
        height = length * (lower + upper) * (1 / (at_lower + at_upper) + give / 2)
        return run, height - self.slope * run

    def solve(self) -> list[Stretch]:
        """A float that would rise out of the water gives only the lift that keeps it awash."""
        stretches = self._solve()
        surfaced = np.flatnonzero(self._highest_float(stretches) > self.surface)
        if not len(surfaced):
            return stretches
        own, low, high = self.take(surfaced), np.zeros(len(surfaced)), np.ones(len(surfaced))
        for _ in range(_FLOAT_BISECTIONS):
            trial = replace(own, lift=(low + high) / 2)
            above = trial._highest_float(trial._solve()) > own.surface
            low, high = np.where(above, low, trial.lift), np.where(above, trial.lift, high)
        lift = self.lift.copy()
        lift[surfaced] = low
        return replace(self, lift=lift)._solve()

    def hung(self, stretches: list[Stretch]) -> Hung:
        along_bed = self.pull * self.slope
        return Hung(
            span=self.points(stretches, 1)[0][-1],
            top_vertical=stretches[-1].last + along_bed,
            anchor_horizontal=self.pull,
            anchor_vertical=stretches[0].first + along_bed,
            grounded=np.sum([stretch.lengths[1] for stretch in stretches], axis=0),
        )

    def tensions(self, stretches: list[Stretch]) -> tuple[Array, Array]:
        """(part, line): the least and the greatest in each part."""
        ends = np.array([[s.first, s.last] for s in stretches]) + self.pull * self.slope
        least = np.where(ends.prod(axis=1) <= 0, 0.0, np.abs(ends).min(axis=1))
        return np.hypot(self.pull, least), np.hypot(self.pull, np.abs(ends).max(axis=1))

    def points(self, stretches: list[Stretch], steps: int) -> tuple[Array, Array]:
        """(point, line) x and z from the foot. Each part has 3·steps, and ends at the last."""
        x, above = [0 * self.pull], [0 * self.pull]
        share = np.linspace(0, 1, steps + 1)[1:, None]
        for part, ((down, lying, up), first, last) in enumerate(stretches):
            weight, strain = self.links[part]
            if strain is None:
                pieces = [(0 * share * self.pull,) * 2] * 3
            else:
                secant = np.hypot(1, self.slope)
                along = share * lying * (1 + strain(self.pull * secant)) / secant
                rising = self.arc(part, last - weight * up, share * up)
                pieces = [self.arc(part, first, share * down), (along, 0 * along), rising]
            for run, height in pieces:
                x.extend(x[-1] + run)
                above.extend(above[-1] + height)
        return np.array(x), np.array(above) + self.slope * np.array(x)

    def _highest_float(self, stretches: list[Stretch]) -> Array:
        if not self.floats:
            return np.full(len(self.pull), -np.inf)
        z = self.points(stretches, 3)[1]
        return np.max([z[9 * part : 9 * part + 10].max(axis=0) for part in self.floats], axis=0)

    def _solve(self) -> list[Stretch]:
        stretches = self._with_span(self.span_guess)
        for _ in range(_SLOPE_PASSES - 1 if self.slope.any() else 0):
            stretches = self._with_span(self.points(stretches, 1)[0][-1])
        return stretches

    def _with_span(self, span: Array) -> list[Stretch]:
        stations = np.array([0, *self.floats, len(self.links)])[:, None]
        low = np.full((len(stations), len(self.pull)), -_WIDEST)
        for step in _WIDEST / 2.0 ** np.arange(_BISECTIONS):
            deepest = self._deepest(np.sinh(low + step), self.rise - self.slope * span)
            low = low + step * (deepest < stations)
        carried, run, stretches = np.sinh(low), 0, []
        for part, (weight, strain) in enumerate(self.links):
            run += weight < 0
            lower, upper = carried[run], np.maximum(carried[run], carried[run + (weight > 0)])
            start, end, length = self.weights[part], self.weights[part + 1], self.lengths[part]
            down, up = length, 0 * length
            if strain and weight > 0:
                down = ((lower - start) / weight).clip(0, length)
                up = ((end - upper) / weight).clip(0, length - down)
            lying = np.where(upper - lower > _CLEAR * weight, length - down - up, 0.0)
            first, last = (at - at.clip(lower, upper) for at in (start, end))
            stretches.append(Stretch((down, lying, length - down - lying), first, last))
        return stretches

    def _deepest(self, carried: Array, top: Array) -> Array:
        """The part where a trial line lies furthest below its limit: the bed, or else the top.

        It is −1 where the line clears both, and the number of parts for the top.
        """
        height, least = np.zeros_like(carried), np.zeros_like(carried)
        deepest = np.full(carried.shape, -1)
        for part, (weight, strain) in enumerate(self.links):
            first, length = self.weights[part] - carried, self.lengths[part]
            if weight > 0:
                dip = self.arc(part, first, (-first / weight).clip(0, length))[1] if strain else 0
                # Elsewhere the line only passes through the part, and another part is deeper.
                turns = (first < 0) & (self.weights[part + 1] >= carried)
                deeper = turns & (self.ring + height + dip < least)
                least = np.where(deeper, self.ring + height + dip, least)
                deepest[deeper] = part
            if strain:
                height = height + self.arc(part, first, length)[1]
        return np.where(height - top < least, len(self.links), deepest)
