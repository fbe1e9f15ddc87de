"""A line of several parts under a known horizontal pull H, on a bed that any of them may touch.

Let W(s) be its weight from the foot to s, and c(s) the part of that which the foot and the bed
carry. Its vertical force, less H times the bed's slope, is then W − c. The line stays above the
bed, and c rises only where it lies on it.

Take any trial c for the whole line. The true c passes that value just where the trial line dips
deepest. So c at a station is the one at which the line dips as deep before it as after it. It is
needed only at the foot, at the top and at each float: between those, it is W limited to its two
end values.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array, Indices
from .secants import secant_roots
from .spans import Hung

_GREATEST = 1e9  # N; the greatest c that is tried
_TOLERANCE, _FLOAT_TOLERANCE = 1e-11, 1e-5  # m
_LEAST_CLEARANCE = 1e-6  # m of the top above the bed
_SLOPE_PASSES = 3  # the top's height above a sloping bed depends on the span that is sought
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

    def take(self, chosen: Indices) -> Composite:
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
        at_lower, at_upper = self._tension(lower), self._tension(upper)
        middle = self._tension((lower + upper) / 2)
        give = strain(middle) / middle
        turn = np.arcsinh(upper / self.pull) - np.arcsinh(lower / self.pull)
        run = self.pull * (turn / weight + give * length)
        height = length * (lower + upper) * (1 / (at_lower + at_upper) + give / 2)
        return run, height - self.slope * run

    def _tension(self, vertical: Array) -> Array:
        return np.sqrt(self.pull**2 + vertical**2)  # several times as quick as hypot

    def solve(self) -> list[Stretch]:
        """A float that would rise out of the water gives only the lift that keeps it awash."""
        stretches = self._solve()
        surfaced = np.flatnonzero(self._highest_float(stretches) > self.surface)
        if not len(surfaced):
            return stretches

        def above_water(lift: Array, chosen: Indices) -> Array:
            trial = replace(self.take(surfaced[chosen]), lift=lift)
            return trial._highest_float(trial._solve()) - trial.surface

        lift = self.lift.copy()
        lift[surfaced] = secant_roots(above_water, lift[surfaced] / 2, 0, 1, _FLOAT_TOLERANCE)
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
        carried = self._carried(self.span_guess, None)
        for _ in range(_SLOPE_PASSES - 1 if self.slope.any() else 0):
            span = self.points(self._stretches(carried), 1)[0][-1]
            carried = self._carried(span, carried[-1])
        return self._stretches(carried)

    def _carried(self, span: Array, at_top: Array | None) -> list[Array]:
        """c at the foot, at each float and at the top. Each is no more than the next."""
        top = np.maximum(self.rise - self.slope * span, _LEAST_CLEARANCE - self.ring)
        guess = self._guess_at_top(top) if at_top is None else at_top
        carried = [self._at_station(len(self.links), top, guess, _GREATEST)]
        for part in reversed(self.floats):
            under_an_arch = self.weights[part : part + 2].mean(axis=0)
            carried.insert(0, self._at_station(part, top, under_an_arch, carried[0]))
        first = next((link.weight for link in self.links if link.strain), 0.0)
        from_ring = _weight_to_bed(max(first, 0.0), self.ring, self.pull)
        return [self._at_station(0, top, from_ring, carried[0]), *carried]

    def _guess_at_top(self, top: Array) -> Array:
        """As for a plain chain of the same weight."""
        weight, length = self.weights[-1], self.lengths.sum(axis=0)
        grounded = _weight_to_bed(np.abs(weight) / length, top + self.ring, self.pull)
        sine = (top / length).clip(-0.9, 0.9)
        lifted = self.pull * sine / np.sqrt(1 - sine**2) + weight / 2
        return weight - np.where(grounded < weight, grounded, lifted)

    def _at_station(self, station: int, top: Array, guess: Array, most: Array | float) -> Array:
        def deeper_after(carried: Array, chosen: Indices) -> Array:
            lowest = self.take(chosen)._lowest(carried, top[chosen])
            return lowest[: station + 1].min(axis=0) - lowest[station + 1 :].min(axis=0)

        return secant_roots(deeper_after, guess, -_GREATEST, most, _TOLERANCE)

    def _lowest(self, carried: Array, top: Array) -> Array:
        """(part + 2, line): a trial line's least height over its limit.

        The first row is for the foot, then comes the bed under each part, and last the top.
        """
        height, lowest = np.zeros_like(carried), np.full((len(self.links) + 2, len(top)), np.inf)
        for part, (weight, strain) in enumerate(self.links):
            first, length = self.weights[part] - carried, self.lengths[part]
            if weight > 0:
                dip = self.arc(part, first, (-first / weight).clip(0, length))[1] if strain else 0
                lowest[part + 1] = self.ring + height + dip
            if strain:
                height += self.arc(part, first, length)[1]
        lowest[0], lowest[-1] = 0.0, height - top
        return lowest

    def _stretches(self, carried: list[Array]) -> list[Stretch]:
        run, stretches = 0, []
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


def _weight_to_bed(weight: Array | float, height: Array, pull: Array) -> Array:
    """[N] of a plain chain that hangs from a height down to a level bed."""
    return np.sqrt(weight * height * (weight * height + 2 * pull))
