"""The waves that reach each pontoon, buoy and boat, and those that the formulas cannot take."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from shapely.geometry import Polygon

from ..arrays import Array, Mask, picked
from ..geometry import Rectangles
from ..language import tr
from ..notes import PROBLEM, WARNING, Note
from ..plan.schema.results import WAVES
from ..plan.settings import Settings
from ..site.depths import DepthModel
from ..site.waves import GREATEST_WAVE, breaking_height, usual_period, wave_number
from .areas import Areas, area_wave_heights, greatest
from .berths import Berths
from .blocks import Blocks
from .boats import Boats
from .buoys import Buoys
from .chains import Chains
from .items import Items
from .joints import Joints
from .piles import Piles
from .pontoons import NONE, Pontoons
from .rigging import Rigging


@dataclass(frozen=True, eq=False)
class Sea:
    """The 50-year waves at the items of one role. Each wave area is a sea of its own."""

    covering: Mask  # (area, item), whether or not the waves can be used
    height: Array  # (area, item) Hs [m]; 0 where the area does not load the item
    number: Array  # (area, item) k [1/m]
    period: Array  # by area, s
    direction: Array  # by area, degrees that they come from; NaN for that of each wind
    depth: Array  # by item, m at low water, where the loads are greatest
    outline: Rectangles  # what the waves meet
    draught: Array


class Seas(NamedTuple):
    pontoons: Sea
    buoys: Sea
    berths: Sea
    has_typed_peak: Mask  # by body: only chains to anchors hold it, and each has a wave_kn

    @property
    def in_use(self) -> Mask:
        """By area: it loads something."""
        return np.hstack([self.pontoons.height, self.buoys.height, self.berths.height]).any(axis=1)


def read_seas(
    areas: Areas,
    pontoons: Pontoons,
    buoys: Buoys,
    berths: Berths,
    boats: Boats,
    ranges: tuple[Array, Array],
    typed: Mask,
    depths: DepthModel,
    settings: Settings,
) -> Seas:
    """With no `waves` among the scenarios, no area loads anything. `typed` is by body."""

    def sea(items: Items, covering: Mask, outline: Rectangles, draught: Array, spared: Mask) -> Sea:
        depth = depths.least_at(outline.centre) + min(settings["water.low"], 0.0)
        height, period = area_wave_heights(areas, 50), areas.items.numbers("tp_s")
        period = np.where(np.isnan(period), usual_period(np.nan_to_num(height)), period)
        usable_depth = np.where(depth > 0, depth, 1.0)
        number = wave_number(period[:, None], usable_depth)
        loading = np.where(covering, np.nan_to_num(height)[:, None], 0.0) * with_waves
        if with_waves:
            highest = np.where(depth > 0, breaking_height(number, usable_depth), 0.0)
            reasons = _unusable(areas, items, covering, GREATEST_WAVE * loading, highest, depth)
            _report(items, reasons, spared)
        direction = areas.items.numbers("wave_dir")
        loading = loading * (depth > 0)
        return Sea(covering, loading, number, period, direction, usable_depth, outline, draught)

    with_waves = WAVES in settings.scenarios
    decks = [pontoons.polygon(item) for item in range(len(pontoons.items))]
    over_decks, typed_decks = areas.reaching(decks), picked(typed, pontoons.body, False)
    if with_waves:
        bare = pontoons.breakwater & ~over_decks.any(axis=0) & ~typed_decks
        _report(pontoons.items, _bare_breakwaters(pontoons.items, bare), typed_decks)
    ball, never = _as_balls(buoys), np.zeros(len(berths.items), dtype=bool)
    afloat = over_decks & (pontoons.body != NONE)
    over_berths = _areas_over_berths(areas, berths, boats, ranges, settings["buoy.pennant"])
    return Seas(
        sea(
            pontoons.items,
            afloat,
            pontoons.extent,
            pontoons.draught,
            typed_decks | ~pontoons.floating,
        ),
        sea(buoys.items, areas.within(*ranges), ball, ball.width / 2, typed[buoys.body]),
        sea(berths.items, over_berths, boats.hull, boats.draught, never),
        typed,
    )


def typed_peaks(
    pontoons: Pontoons, buoys: Buoys, chains: Chains, rigging: Rigging, piles: Piles, joints: Joints
) -> Mask:
    """By body. No wave_kn stands for the push on a pile, a tie or a hinge."""
    bodies, legs = np.arange(len(pontoons.body_centre) + len(buoys.items)), rigging.legs
    estimated = [
        *legs.body[np.isnan(chains.wave_load[legs.chain])],
        *piles.body,
        *rigging.ties.bodies.ravel(),
        *pontoons.body[joints.pontoons].ravel(),
    ]
    return np.isin(bodies, legs.body) & ~np.isin(bodies, estimated)


def buoy_ranges(
    buoys: Buoys, blocks: Blocks, chains: Chains, rigging: Rigging, low_water: float
) -> tuple[Array, Array]:
    """By buoy, the centre and the radius [m] of its range, as far as the drawing tells.

    One on a single chain goes right round its block. Any other is taken where it is drawn.
    """
    legs, centre, radius = rigging.legs, buoys.position.copy(), np.zeros(len(buoys.items))
    rise = (blocks.ring_depth[legs.block] + low_water).clip(0)
    scope = np.sqrt((chains.given_length[legs.chain] ** 2 - rise**2).clip(0))
    centre[legs.buoy[legs.swings]] = blocks.position[legs.block[legs.swings]]
    radius[legs.buoy[legs.swings]] = np.fmax(scope, legs.span)[legs.swings]
    return centre, radius


def _areas_over_berths(
    areas: Areas, berths: Berths, boats: Boats, ranges: tuple[Array, Array], pennant: float
) -> Mask:
    """(area, berth): the areas that each berth, or its swing circle, reaches into."""
    if not len(areas.items):
        return np.zeros((0, len(berths.items)), dtype=bool)
    # A little less than the berth, so that an area drawn along its edge stays out of it.
    outlines = berths.space.points([0.9, -0.9, -0.9, 0.9], [0.9, 0.9, -0.9, -0.9])
    covering = areas.reaching([Polygon(o) if np.isfinite(o).all() else None for o in outlines])
    swings = np.flatnonzero(berths.buoy != NONE)
    centre, radius = (values[berths.buoy[swings]] for values in ranges)
    covering[:, swings] |= areas.within(centre, radius + pennant + boats.hull.length[swings])
    return covering


def _as_balls(buoys: Buoys) -> Rectangles:
    """Half immersed: of the buoy's volume, or else with its area in the wind. Our own estimate."""
    by_wind = np.sqrt(8 / np.pi * buoys.items.numbers_or_default("wind_m2", used=False))
    diameter = np.where(np.isnan(buoys.volume), by_wind, np.cbrt(6 / np.pi * buoys.volume))
    return Rectangles(buoys.position, np.tile([0.0, 1.0], (len(diameter), 1)), diameter, diameter)


def _unusable(
    areas: Areas, items: Items, covering: Mask, wave: Array, highest: Array, depth: Array
) -> dict[int, str]:
    """By item, why its wave loads cannot be estimated. Heights [m] are of single waves."""
    reasons = {}
    fifty, five = (area_wave_heights(areas, years) for years in (50, 5))
    # An area may leave the 50-year height to another that lies over it.
    lacking = covering & np.isnan(fifty)[:, None]
    lacking &= ~(greatest(covering, fifty) >= np.nan_to_num(five)[:, None])
    for area, item in np.argwhere(lacking | (wave > highest)).tolist():
        names = {"area": areas.items.describe(area), "feature": items.describe(item)}
        if lacking[area, item]:
            reasons[item] = tr(
                "{area} has no 50-year wave height, so the wave loads in it are unknown. "
                "Fill in hs_50.",
                area=names["area"],
            )
        elif np.isnan(depth[item]):
            reasons[item] = tr(
                "{feature} lies outside the bathymetry, so its wave loads are unknown. "
                "Extend the survey.",
                feature=names["feature"],
            )
        else:
            reasons[item] = tr(
                "{area} has waves that would break at {feature}: the greatest is {wave:.2f} m "
                "high, but that period and {depth:.1f} m of water allow {highest:.2f} m. The "
                "estimate of wave loads does not hold there. Check hs_50 and tp_s, or give "
                "wave_kn from a study.",
                **names,
                wave=float(wave[area, item]),
                depth=max(float(depth[item]), 0.0),
                highest=float(highest[area, item]),
            )
    return {**reasons, **areas.faults_over(covering)}


def _bare_breakwaters(items: Items, chosen: Mask) -> dict[int, str]:
    return {
        item: tr(
            "{feature} is a breakwater, but lies in no wave area, so its main load is unknown. "
            "Draw its waves, or give each of its chains a wave_kn.",
            feature=items.describe(item),
        )
        for item in np.flatnonzero(chosen).tolist()
    }


def _report(items: Items, reasons: dict[int, str], spared: Mask) -> None:
    """The loads become unknown, but for the `spared` items, which need no estimate."""
    findings = items.findings
    told = {note.text for note in findings.notes} if reasons else set()
    for item, reason in reasons.items():
        if not spared[item]:
            findings.mark_unknown(items.role, [item], reason)
        if reason not in told:
            kind = WARNING if spared[item] else PROBLEM
            findings.notes.append(Note(kind, reason, items.role, int(items.row[item])))
        told.add(reason)
