"""The lines that hang under their own weight: their lengths, their curves and their forces."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np

from ..arrays import GRAVITY, Array, Indices, Mask, norm
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..memo import remembered
from ..network import Curves, knot_pulls
from ..plan.line_types import TETHER
from .catenary import Hung, hang_chain, length_for_pull, line_profile, solve_catenary
from .typed_lines import typed_points, with_typed_lines

_SLACK_PULL = 1e-9  # N; it stands in for none, at which a chain has no shape
_CLEAR_OF_SHORE = 0.01  # m
_NO_BED = 1e4  # m below the foot of a tie, which hangs free
_KINKED_KNOTS = 300  # a curve has kinks where a sinker lifts, or a tether stiffens
_LENGTH_STEPS = 12
_LENGTH_TOLERANCE = 1e-7  # m of span


@dataclass(frozen=True, eq=False)
class HangingLines:
    """The legs of the marina, then the chains that are drawn from a block to a boat, then the ties.

    Each runs from its foot, a block's ring or a deck, to its top, which rises with the water.
    """

    chain: Indices
    foot: Array  # in plan
    top: Array
    foot_depth: Array  # m below the datum
    foot_floats: Mask  # then its depth is from the water
    top_height: Array  # m above the water
    ring: Array  # m from the bed up to the foot
    slope: Array  # of the bed, rising towards the top
    weight: Array  # N/m in water
    ea: Array  # N
    length: Array  # m; NaN until it is known
    line_type: np.ndarray  # a LineType, or None for a plain chain
    medium: Array  # kg/m³ of what a typed line hangs in
    _tables: dict[tuple[float, float], Array] = field(default_factory=dict, init=False, repr=False)

    @property
    def span(self) -> Array:
        """[m] as drawn."""
        return norm(self.top - self.foot)

    @cached_property
    def is_typed(self) -> Mask:
        return np.array([own is not None for own in self.line_type], dtype=bool)

    @cached_property
    def is_strut(self) -> Mask:
        return np.array([bool(own and own.is_strut) for own in self.line_type], dtype=bool)

    @cached_property
    def has_tether(self) -> Mask:
        kinds = ([part.kind for part in own.parts] if own else [] for own in self.line_type)
        return np.array([TETHER in own for own in kinds], dtype=bool)

    @cached_property
    def least_length(self) -> Array:
        """[m] of the parts that have a length of their own."""
        return np.array([own.fixed_length if own else 0.0 for own in self.line_type])

    @property
    def knots(self) -> Array:
        return knot_pulls(_KINKED_KNOTS) if self.is_typed.any() else knot_pulls()

    def rise(self, levels: Array | float) -> Array:
        """[m] from foot to top: by line at one level, or by (level, line)."""
        return self.foot_depth + self.top_height + np.asarray(levels)[..., None] * ~self.foot_floats

    def hang(self, pull: Array, levels: Array | float, length: Array) -> Hung:
        """Under horizontal pulls [N]. The last axis is the line."""
        pull, rise = np.maximum(pull, _SLACK_PULL), self.rise(levels)
        plain = remembered(hang_chain)(
            pull, rise, length, self.weight, self.ea, self.slope, self.ring
        )
        return with_typed_lines(plain, self, pull, levels, length) if self.is_typed.any() else plain

    def curves(self, levels: Array, errors: Array) -> tuple[Curves, Indices]:
        """The curves, and which is each line's in each case. `errors` [m] are of length."""
        # A complex number holds a level and an error as one value, which can be sorted.
        distinct, state = np.unique(levels[:, None] + 1j * errors, return_inverse=True)
        tables = [self._table(float(one.real), float(one.imag)) for one in distinct]
        count = len(self.chain)
        curve = state.reshape(len(levels), count) * count + np.arange(count)
        return Curves(np.concatenate([np.zeros((0, len(self.knots))), *tables])), curve

    def _table(self, level: float, error: float) -> Array:
        """(line, knot) spans. One stops growing where its top would come to the rising bed."""
        if (level, error) not in self._tables:
            spans = self.hang(self.knots[:, None], level, self.length + error).span
            shore = self._shore(level)
            spans = np.where(np.isnan(spans) & np.isfinite(shore), shore, spans)
            is_known = np.isfinite(self.length + self.weight + self.ea + self.rise(level))
            self._tables[level, error] = np.where(is_known & (self.span <= shore), spans, np.nan).T
        return self._tables[level, error]

    def _shore(self, levels: Array | float) -> Array:
        """The span [m] at which a rising bed comes up to the top; infinite if it never does."""
        with np.errstate(all="ignore"):
            return np.where(self.slope <= 0, np.inf, (self.rise(levels) + self.ring) / self.slope)

    def aground(self, span: Array, levels: Array) -> Mask:
        """By (case, line): the top has drifted to where the bed comes up to it."""
        return span > self._shore(levels) - _CLEAR_OF_SHORE

    def forces(self, pull: Array, span: Array, levels: Array, errors: Array) -> Hung:
        """By (case, line), as the network left them. A strut that pushes has a negative pull."""
        length = self.length + errors
        hung = self.hang(pull, levels, length)
        found = np.where(np.isnan(hung.span), np.nan, hung[1:])
        # A slack chain lies in a heap, so it hangs from its top as if it started from the bed.
        heaped, rise = (pull == 0) & ~self.is_typed, self.rise(levels) + self.ring
        line = np.broadcast_arrays(span, rise, length, self.weight, self.ea, self.slope, self.ring)
        heap, ring = solve_catenary(*(values[heaped] for values in line[:6])), line[6][heaped]
        on_bed = np.array(
            [heap.top_vertical, heap.anchor_horizontal, heap.anchor_vertical, heap.grounded]
        )
        from_ring = np.array(
            [heap.top_vertical, 0 * ring, -ring * line[3][heaped], heap.grounded - ring]
        )
        is_heap = (heap.horizontal == 0) & (heap.grounded > ring)
        found[:, heaped] = np.where(
            is_heap, np.where(ring > 0, from_ring, on_bed), found[:, heaped]
        )
        if self.is_strut.any():
            upward, none = pull * self.rise(levels) / span, np.zeros_like(pull)
            found = np.where(self.is_strut, [upward, pull, upward, none], found)
        return Hung(span, *found)

    def length_for_pull(self, pull: Array | float, level: float) -> Array:
        """[m] with which each line, as drawn, has a horizontal pull [N]. NaN if none has."""
        rise, pulls = self.rise(level), np.full(len(self.chain), pull)
        length = length_for_pull(self.span, rise, pulls, self.weight, self.ea, self.slope)
        length = np.where(np.isnan(length) | self.is_typed, np.hypot(self.span, rise), length)
        length = np.maximum(length, self.least_length)
        # That is right for a chain from the bed. Newton's method takes it to that of any other.
        for _ in range(_LENGTH_STEPS):
            span, longer = self.hang(pulls, level, np.array([length, length + 1e-6])).span
            # A line whose parts already reach further than it must is left slacker.
            short = np.where(
                length > self.least_length, self.span - span, (self.span - span).clip(0)
            )
            if not (np.abs(short) > _LENGTH_TOLERANCE).any():
                break
            step = short * 1e-6 / np.maximum(longer - span, 1e-9)
            length = np.maximum(length + step, np.where(self.is_typed, self.least_length, -np.inf))
        return np.where(np.abs(short) < 1e-4, length, np.nan)

    def profile(
        self, line: int, level: float, pull: float, span: float, error: float = 0.0
    ) -> tuple[Hung, Array, Array, int]:
        """One line's forces, and its `line_profile`, at a horizontal pull [N] and a span [m]."""
        own = HangingLines(*(getattr(self, f.name)[[line]] for f in fields(self) if f.init))
        found = own.forces(
            np.array([[pull]]), np.array([[span]]), np.array([level]), np.array(error)
        )
        hung = Hung(*(values[0, 0] for values in found))
        rise, length = own.rise(level)[0], own.length[0] + error
        if self.is_strut[line]:
            return hung, np.array([0.0, span]), np.array([0.0, rise]), 0
        if self.is_typed[line]:
            x, z = typed_points(own, 0, np.array([pull]), np.array([level]), np.array([length]))
            return hung, x[:, 0] * min(span / x[-1, 0], 1.0), z[:, 0], 0
        return hung, *line_profile(hung, pull, rise, length, own.weight[0], own.ea[0], own.slope[0])

    def drawn_pull(self, line: int, level: float) -> float:
        """[N] horizontally, with its ends where they are drawn. It is good enough for a drawing."""
        spans = self._table(level, 0.0)[line]
        if not self.span[line] > spans[0]:
            return 0.0
        return float(np.exp(np.interp(self.span[line], spans, np.log(self.knots))))

    def cut_to(self, length: Array) -> HangingLines:
        return replace(self, length=length)


def boat_chain_lines(marina: Marina) -> Indices:
    """The bow lines that hang: those drawn as a chain, of the boats that lie on their lines."""
    lines = marina.bow_lines
    return np.flatnonzero((lines.drawn_chain != NONE) & marina.rig.on_lines[lines.berth])


def tie_lines(marina: Marina) -> slice:
    """Where the ties are among the hanging lines."""
    first = len(marina.legs.chain) + len(boat_chain_lines(marina))
    return slice(first, first + len(marina.ties.chain))


def hanging_lines(marina: Marina, water_density: float) -> HangingLines:
    """With the lengths that are typed. A tie has its weight in air."""
    legs, lines, chains, blocks = marina.legs, marina.bow_lines, marina.chains, marina.blocks
    to_boats, ties = boat_chain_lines(marina), marina.ties
    under_water = np.concatenate([legs.chain, lines.drawn_chain[to_boats]])
    chain = np.concatenate([under_water, ties.chain])
    block = np.concatenate([legs.block, lines.block[to_boats]])
    at_water, decks = np.zeros(len(legs.chain)), marina.pontoons.freeboard[ties.pontoons]
    cleats = marina.boats.freeboard[lines.berth[to_boats]]
    return HangingLines(
        chain=chain,
        foot=np.concatenate([blocks.position[block], ties.ends[:, 0]]),
        top=np.concatenate([legs.attachment, marina.rig.stems(lines)[to_boats], ties.ends[:, 1]]),
        foot_depth=np.concatenate([blocks.ring_depth[block], -decks[:, 0]]),
        foot_floats=np.concatenate([np.zeros(len(block), dtype=bool), ties.bodies[:, 0] != NONE]),
        top_height=np.concatenate([at_water, cleats, decks[:, 1]]),
        ring=np.concatenate([blocks.ring[block], np.full(len(ties.chain), _NO_BED)]),
        slope=np.concatenate([legs.slope, np.zeros(len(to_boats) + len(ties.chain))]),
        weight=np.concatenate([chains.weight[under_water], chains.mass[ties.chain] * GRAVITY]),
        ea=chains.ea[chain],
        length=chains.given_length[chain],
        line_type=chains.line_type[chain],
        medium=np.where(np.arange(len(chain)) < len(block), water_density, 0.0),
    )
