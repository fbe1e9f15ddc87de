"""One hanging line as MoorDyn takes it: uniform sections, with a point at each joint."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import GRAVITY, Array
from ..marina.chains import Chains
from ..mechanics.hanging import HangingLines
from ..mechanics.typed_lines import part_tensions
from ..plan.line_types import CHAIN, STEEL_DENSITY, LinePart

LEAST_MASS = 0.1  # kg/m, as MoorDyn cannot move what has none
_IN_AIR = 0.001  # m; both programs buoy up a line above the water, so a tie gets no real volume
_NO_LENGTH = 1e-3  # m


class Section(NamedTuple):
    """A stretch of line that is alike all along."""

    kind: str
    length: float  # m
    mass: float  # kg/m in air
    diameter: float  # m, of a cylinder with its volume
    ea: float  # N


class Joint(NamedTuple):
    position: Array  # x, y and z
    mass: float  # kg of its sinkers and floats
    volume: float  # m³


def line_parts(lines: HangingLines, line: int, chains: Chains) -> list[LinePart]:
    """From the foot up, each with its length. A plain chain is one part."""
    own, length, mass = lines.line_type[line], lines.length[line], chains.mass[lines.chain[line]]
    if own is None:
        return [LinePart(CHAIN, length, mass=mass, volume=mass / STEEL_DENSITY, ea=lines.ea[line])]
    return [replace(part, length=cut) for part, cut in zip(own.parts, own.lengths(length))]


def section_tensions(lines: HangingLines, pull: Array, span: Array, level: float) -> list[Array]:
    """By line, the greatest tension [N] in each of its sections, under a horizontal pull [N]."""
    hung = lines.forces(pull[None], span[None], np.array([level]), np.zeros(1))
    at_foot = np.hypot(hung.anchor_horizontal, hung.anchor_vertical)
    tensions = list(np.maximum(np.hypot(pull, hung.top_vertical), at_foot).T)
    for line_type, own, _, greatest in part_tensions(lines, pull, level, lines.length):
        for line, by_part in zip(own.tolist(), greatest.T):
            tensions[line] = by_part[~(line_type.lengths(lines.length[line]) < _NO_LENGTH)]
    return tensions


def sections(
    lines: HangingLines, line: int, parts: list[LinePart], tensions: Array
) -> list[Section]:
    """Each has the stiffness that gives its stretch at its tension [N]."""
    found, density = [], lines.medium[line]
    for part, tension in zip((p for p in parts if p.length >= _NO_LENGTH), tensions):
        mass = max(part.mass, LEAST_MASS)
        volume = (mass - part.weight(density) / GRAVITY) / density if density else 0.0
        diameter = max(float(np.sqrt(4 / np.pi * volume)), _IN_AIR)
        ea = float(tension / part.strain(tension)) if part.curve else part.ea
        found.append(Section(part.kind, part.length, mass, diameter, ea))
    return found


def part_ends(
    lines: HangingLines, line: int, level: float, pull: float, foot: Array, top: Array
) -> Array:
    """(part + 1, 3): the foot, and the top of each part."""
    if lines.line_type[line] is None:
        return np.array([foot, top])
    _, x, z, _ = lines.profile(line, level, pull, lines.span[line])
    ends = np.linspace(0, len(x) - 1, len(lines.line_type[line].parts) + 1).astype(int)
    places = foot + (top - foot) * (x[ends] / max(x[-1], _NO_LENGTH))[:, None]
    places[:, 2] = foot[2] + z[ends]
    return np.array([foot, *places[1:-1], top])


def joints(parts: list[LinePart], ends: Array) -> list[Joint]:
    found = [Joint(ends[0], 0.0, 0.0)]
    for part, end in zip(parts, ends[1:]):
        if part.length >= _NO_LENGTH:
            found.append(Joint(end, 0.0, 0.0))
        elif part.is_point:
            place, mass, volume = found[-1]
            found[-1] = Joint(place, mass + part.mass, volume + part.volume)
    found[-1] = found[-1]._replace(position=ends[-1])
    return found
