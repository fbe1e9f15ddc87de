"""The hanging lines that have a line type, each solved with the others of its type."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Protocol

import numpy as np

from ..arrays import Array, Indices
from ..memo import current_memo
from ..plan.line_types import LineType
from .catenary import Hung
from .catenary.composite import Composite, Link

SLACK_PULL = 1e-4  # N; it stands in for none, at which a light part has no shape
_STEPS = 12  # points on each stretch of a drawn part


class Lines(Protocol):
    """What is read here of `HangingLines`."""

    @property
    def line_type(self) -> np.ndarray: ...
    @property
    def medium(self) -> Array: ...
    @property
    def top_height(self) -> Array: ...
    @property
    def slope(self) -> Array: ...
    @property
    def ring(self) -> Array: ...
    @property
    def span(self) -> Array: ...
    def rise(self, levels: Array | float) -> Array: ...


def by_type(lines: Lines) -> Iterator[tuple[LineType, float, Indices]]:
    """Each type, the density of what it hangs in, and its lines."""
    members = defaultdict(list)
    for line, key in enumerate(zip(lines.line_type.tolist(), lines.medium.tolist())):
        if key[0] is not None:
            members[key].append(line)
    for (line_type, density), own in members.items():
        yield line_type, density, np.array(own)


def _figures(
    lines: Lines, own: Indices, pull: Array, levels: Array | float, length: Array
) -> Array:
    """(figure, ..., own line), as `_composite` takes them."""
    rise = lines.rise(levels)
    surface = np.where(lines.medium > 0, rise - lines.top_height, np.inf)
    every = (
        length,
        np.maximum(pull, SLACK_PULL),
        rise,
        lines.slope,
        lines.ring,
        surface,
        lines.span,
    )
    return np.array([values[..., own] for values in np.broadcast_arrays(*every)])


def _composite(line_type: LineType, density: float, figures: Array) -> Composite:
    links = [
        Link(part.weight(density), None if part.is_point else part.strain)
        for part in line_type.parts
    ]
    length, pull, rise, slope, ring, surface, span = figures.reshape(len(figures), -1)
    lengths = line_type.lengths(length)
    return Composite(links, lengths, pull, rise, slope, ring, surface, span, np.ones(len(pull)))


def _solved(line_type: LineType, density: float, figures: Array) -> tuple[Array, Array]:
    """The five values of a `Hung`, and the (2, part) least and greatest tensions, on first axes.

    Each line is remembered by itself, since an edit or a trial changes few of them.
    """
    memo, kind = current_memo(), (repr(line_type), density, figures.shape[:-1])
    keys = [(kind, own.tobytes()) for own in np.moveaxis(figures, -1, 0)]
    found = [memo.recall(key) for key in keys]
    new = [line for line, known in enumerate(found) if known is None]
    if new:
        fresh = (np.moveaxis(v, -1, 0) for v in _solve(line_type, density, figures[..., new]))
        for line, values in zip(new, zip(*fresh)):
            found[line] = values
    for key, values in zip(keys, found):
        memo.keep(key, values)
    hung, tensions = (np.stack(values, axis=-1) for values in zip(*found))
    return hung, tensions


def _solve(line_type: LineType, density: float, figures: Array) -> tuple[Array, Array]:
    line, shape = _composite(line_type, density, figures), figures.shape[1:]
    with np.errstate(all="ignore"):
        stretches = line.solve()
        hung, tensions = np.array(line.hung(stretches)), np.array(line.tensions(stretches))
    unknown = np.isnan(figures).any(axis=0).ravel()
    hung[:, unknown] = tensions[..., unknown] = np.nan
    return hung.reshape(5, *shape), tensions.reshape(2, len(line.links), *shape)


def with_typed_lines(
    plain: Hung, lines: Lines, pull: Array, levels: Array | float, length: Array
) -> Hung:
    hung = np.array(plain)
    for line_type, density, own in by_type(lines):
        if not line_type.is_strut:
            figures = _figures(lines, own, pull, levels, length)
            hung[..., own] = _solved(line_type, density, figures)[0]
    return Hung(*hung)


def part_tensions(
    lines: Lines, pull: Array, levels: Array | float, length: Array
) -> Iterator[tuple[LineType, Indices, Array, Array]]:
    """Each type that hangs, its lines, and the (part, ..., line) least and greatest tension [N]."""
    for line_type, density, own in by_type(lines):
        if not line_type.is_strut:
            least, greatest = _solved(
                line_type, density, _figures(lines, own, pull, levels, length)
            )[1]
            yield line_type, own, least, greatest


def typed_points(
    lines: Lines, line: int, pull: Array, levels: Array, length: Array
) -> tuple[Array, Array]:
    """(point, case) x and z [m] from one line's foot. Every part has as many points."""
    figures = _figures(lines, np.array([line]), pull[:, None], levels, length[:, None])
    composite = _composite(lines.line_type[line], lines.medium[line], figures)
    with np.errstate(all="ignore"):
        return composite.points(composite.solve(), _STEPS)


def typed_shapes(
    lines: Lines, pull: Array, levels: Array, length: Array
) -> Iterator[tuple[int, Array]]:
    """Each line that hangs, with its `typed_points` as one array. It is much quicker for many."""
    for line_type, density, own in by_type(lines):
        if not line_type.is_strut:
            composite = _composite(line_type, density, _figures(lines, own, pull, levels, length))
            with np.errstate(all="ignore"):
                points = np.array(composite.points(composite.solve(), _STEPS))
            by_line = points.reshape(2, -1, len(levels), len(own))
            yield from zip(own.tolist(), np.moveaxis(by_line, -1, 0))


def part_feet(line_type: LineType) -> Indices:
    """The point of `typed_points` at which each part starts."""
    return 3 * _STEPS * np.arange(len(line_type.parts))


def lone_line_parts(
    line_type: LineType, depth: float, length: float, pull: float, water_density: float
) -> list[Array]:
    """Each part's (2, point) x and z [m], from a level bed to the surface, under a pull [N]."""
    figures = np.array([length, pull, depth, 0.0, 0.0, depth, 0.0])[:, None]
    composite = _composite(line_type, water_density, figures)
    points = np.array(composite.points(composite.solve(), _STEPS))[..., 0]
    return [points[:, first : first + 3 * _STEPS + 1] for first in part_feet(line_type)]
