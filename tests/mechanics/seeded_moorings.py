"""Seeded chains, pontoons and buoys, for the tests and the benchmarks."""

from dataclasses import fields

import numpy as np

from moorcheck.engine.arrays import GRAVITY, cross, dot, towards
from moorcheck.engine.mechanics.catenary import length_for_pull
from moorcheck.tests.mechanics.floating_bodies import BodyLoads, Lines


def chain_of(diameter_mm):
    """Submerged weight [N/m] and EA [N] of a studless chain in sea water."""
    return 0.02 * diameter_mm**2 * GRAVITY * (1 - 1025 / 7850), 85.4e3 * diameter_mm**2


def mixed_lines(count, seed):
    """Arguments of `solve_catenary` for marina-sized chains in every regime."""
    rng = np.random.default_rng(seed)
    clearance = rng.uniform(1, 20, count)
    steepness = rng.choice([0, 0.02, 1], count, p=[0.03, 0.09, 0.88])
    span = clearance * rng.uniform(0.1, 6, count) * steepness
    slope = rng.uniform(-0.3, 0.3, count) * (rng.random(count) < 0.6)
    rise = clearance + slope * span
    chord, slack = np.hypot(span, rise), span * np.hypot(1, slope) + clearance
    length = np.choose(
        rng.choice(4, count, p=[0.55, 0.2, 0.15, 0.1]),
        [
            chord + (slack - chord) * rng.random(count) + 1e-3,
            chord * (1 + 10 ** rng.uniform(-5, -2, count)),
            chord * (1 - 10 ** rng.uniform(-5, -2, count)),
            slack * rng.uniform(1, 1.5, count),
        ],
    )
    return (span, rise, length, *chain_of(rng.uniform(10, 50, count)), slope)


def moored(attachment, anchor, depth, slope=0.0, diameter_mm=20.0, pull=500.0, level=0.6):
    """The chains of body 0, cut to give a pull [N] at a water level [m]."""
    attachment, anchor = np.array(attachment, float), np.array(anchor, float)
    ones = np.ones(len(anchor))
    weight, ea = chain_of(diameter_mm * ones)
    span = np.hypot(*(attachment - anchor).T)
    length = length_for_pull(span, depth + level, pull, weight, ea, slope)
    body = np.zeros(len(anchor), int)
    return Lines(body, anchor, attachment, depth * ones, length, weight, ea, slope * ones)


def crossed_pontoon(rng, chains=16, sloping=True):
    """A pontoon along x, centred on the origin, on uneven chains that cross beneath it."""
    pair, side = np.divmod(np.arange(chains), 2)
    side = 2.0 * side - 1
    along = (pair - pair.mean()) * 10 + rng.uniform(-2, 2, chains)
    attachment = np.column_stack([along, 1.25 * side])
    bearing = 90 + 90 * side + (-1) ** pair * rng.uniform(10, 35, chains)
    anchor = attachment + towards(bearing) * rng.uniform(9, 12, (chains, 1))
    if not sloping:
        return moored(attachment, anchor, rng.uniform(3, 7), pull=rng.uniform(300, 900, chains))
    slope = rng.uniform(-0.08, 0.08, chains)
    return moored(attachment, anchor, rng.uniform(3, 7, chains), slope)


def buoy(rng, chains):
    """A buoy at the origin. A single block lies straight below it."""
    depth = rng.uniform(3, 12)
    bearing = rng.uniform(0, 360) + np.arange(chains) * 360 / chains + rng.uniform(-20, 20, chains)
    anchor = towards(bearing) * depth * rng.uniform(1, 3) * (chains > 1)
    lines = moored(np.zeros((chains, 2)), anchor, depth, pull=0.0 if chains == 1 else 300.0)
    lines.length[:] *= rng.uniform(1, 3 if chains == 1 else 1.1)
    return lines


def awkward_pontoon(rng):
    """Few or many chains: square or skew, perhaps on one side, slack or overstretched."""
    chains = rng.choice([1, 2, 3, 4, 6, 10, 20, 40])
    side = rng.choice([-1.0, 1.0], chains) if rng.random() < 0.75 else np.ones(chains)
    along = rng.uniform(-0.5, 0.5, chains) * rng.uniform(20, 200)
    attachment = np.column_stack([along, 1.25 * side])
    skew = rng.choice([0, 20, 60]) * rng.uniform(-1, 1, chains)
    bearing = 90 + 90 * side * rng.choice([-1, 1]) + skew
    depth = rng.uniform(3, 15) * rng.uniform(0.8, 1.2, chains)
    anchor = attachment + towards(bearing) * (depth * rng.uniform(0.5, 4, chains))[:, None]
    slope = rng.uniform(-0.1, 0.1, chains) * rng.integers(2)
    lines = moored(attachment, anchor, depth, slope, rng.uniform(12, 40))
    shortest, longest = [(1, 1), (1, 1), (1, 1.4), (0.93, 1.05)][rng.integers(4)]
    lines.length[:] *= rng.uniform(shortest, longest, chains)
    return lines


def together(bodies):
    """One `Lines` for several bodies, all still centred on the origin, and their centres."""
    columns = {
        field.name: np.concatenate([getattr(lines, field.name) for lines in bodies])
        for field in fields(Lines)
    }
    columns["body"] = np.repeat(np.arange(len(bodies)), [len(lines.body) for lines in bodies])
    return Lines(**columns), np.zeros((len(bodies), 2))


def loads_at(arm, force):
    """The loads of one force (case, body, 2) on each body, at an arm from its centre."""
    return BodyLoads(force, cross(arm, force), dot(arm, force))


def extents(lines):
    """How far [m] along x the chains of each body are attached from its centre."""
    extent = np.zeros(lines.body.max() + 1)
    np.maximum.at(extent, lines.body, np.abs(lines.attachment[:, 0]))
    return extent


def marina(seed, pontoons=10, buoys=6, chains=16, sloping=True):
    """Arguments of `solve_equilibrium` for a typical job: 72 winds at 3 water levels."""
    rng = np.random.default_rng(seed)
    lines, centres = together(
        [crossed_pontoon(rng, chains, sloping) for _ in range(pontoons)]
        + [buoy(rng, rng.integers(1, 5)) for _ in range(buoys)]
    )
    size = np.bincount(lines.body) / 2 * rng.uniform(5e3, 15e3, len(centres))
    wind = np.tile(towards(np.arange(0, 360, 5.0)) * [0.4, 1], (3, 1))
    arm = np.outer(extents(lines) * rng.uniform(-0.2, 0.2, len(centres)), [1, 0])
    loads = loads_at(arm, wind[:, None] * size[:, None])
    return lines, centres, loads, np.repeat([-0.4, 0.0, 0.6], 72)


def awkward_bodies(count, cases, seed):
    """Arguments of `solve_equilibrium` for odd pontoons and buoys, under 0 to 500 kN."""
    rng = np.random.default_rng(seed)
    lines, centres = together(
        [
            awkward_pontoon(rng) if rng.random() < 0.85 else buoy(rng, rng.integers(1, 5))
            for _ in range(count)
        ]
    )
    shape = (cases, count)
    size = 10 ** rng.uniform(1, 5.7, shape) * (rng.random(shape) < 0.93)
    bearing = np.where(rng.random(shape) < 0.2, 90.0 * rng.integers(4, size=shape), np.nan)
    bearing = np.where(np.isnan(bearing), rng.uniform(0, 360, shape), bearing)
    arm = rng.uniform(-1, 1, (*shape, 2)) * [0.6, 0.05] * extents(lines)[:, None]
    loads = loads_at(arm, towards(bearing) * size[..., None])
    return lines, centres, loads, rng.uniform(-0.4, 0.6, cases)
