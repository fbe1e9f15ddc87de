"""Nothing that floats or lies on the bed may be on land, or run across it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from shapely.geometry import LineString, Point
from shapely.prepared import prep

from ..arrays import Array, Indices, Mask
from ..geometry import close_pairs, contains
from ..language import tr
from ..marina.berths import SWING
from ..marina.holding import piles_in_use
from ..marina.marina import Marina
from ..marina.parts import Part
from ..memo import remembered
from ..notes import WARNING, Note
from ..site.land import Land
from .buoys import SwingCircles
from .check import Check, Situation

_ROUNDING = 0.01  # m or m² on land that count as none


def check_land(situation: Situation, circles: SwingCircles) -> list[Check]:
    marina = situation.marina
    if not (marina.land or marina.land.notes):
        return []
    return [
        _points(marina, "anchors", marina.blocks.position),
        _points(marina, "buoys", marina.buoys.position),
        _points(
            marina, "piles", np.where(piles_in_use(marina)[:, None], marina.piles.position, np.nan)
        ),
        _pontoons(marina),
        _berths(marina, circles),
        _chains(marina),
        _ropes(marina),
    ]


def land_notes(marina: Marina) -> list[Note]:
    """Also names what was verified on a chart's range of depths."""
    if not (marina.land or marina.survey is not None or marina.depths.areas):
        text = tr(
            "The plan has neither land nor a survey, so it cannot know where the shore is. "
            "Draw the land, or check yourself that nothing lies on it."
        )
        return [Note(WARNING, text)]
    return marina.blocks.items.note(
        WARNING,
        marina.least_block_depths() < marina.blocks.depth,
        tr(
            "only a range of depths is known here. Loads and lengths take its deep end, and a "
            "pontoon moves further if the water is shallower. Sound it before cutting chains."
        ),
    )


def _check(
    marina: Marina,
    role: str,
    item: Indices,
    on_land: Array,
    unit: str,
    advice: str,
    allowed: Array | float = 0.0,
) -> Check:
    """Where some land could not be read, only what fails is known."""
    capacity = np.full(len(item), _ROUNDING) + allowed
    unread = [note.text for note in marina.land.notes]
    return Check(
        "land",
        role,
        item,
        demand=np.where(on_land > capacity, on_land, np.nan) if unread else on_land,
        capacity=capacity,
        unit=unit,
        needs_loads=False,
        gate=True,
        despite_faults=True,
        missing=" ".join(unread[:1]),
        advice=lambda _: advice,
    )


def _points(marina: Marina, role: str, position: Array) -> Check:
    placed = np.flatnonzero(np.isfinite(position).all(axis=1))
    area, inland = marina.land.area, np.zeros(len(placed))
    if marina.land and len(placed):
        ashore, shore = np.flatnonzero(contains(area, position[placed])), area.boundary
        inland[ashore] = [shore.distance(Point(point)) for point in position[placed[ashore]]]
    return _check(marina, role, placed, inland, "m", tr("It lies on land. Move it into the water."))


def _pontoons(marina: Marina) -> Check:
    """A gangway rests on the shore, as a fixed pier may."""
    items = marina.pontoons.items
    afloat = np.flatnonzero(marina.pontoons.floating & _is_drawn(items.parts))
    decks = [items.parts[item] for item in afloat]
    # Where a centre line meets the shore at a slant, a corner of its square end is ashore.
    corner = np.nan_to_num(
        items.numbers("width_m"), nan=items.layer.schema.field("width_m").default
    )
    allowed = corner[afloat] ** 2 / 4 * np.array([deck.from_centre_line for deck in decks])
    advice = tr("It lies on land. Move it, or set its kind to fixed or gangway.")
    on_land = _areas_inland(marina.land, decks)
    return _check(marina, "pontoons", afloat, on_land, "m²", advice, allowed)


def _berths(marina: Marina, circles: SwingCircles) -> Check:
    """With the circle that a boat sweeps, and the strip under its bow lines."""
    berths, land, lines = marina.berths, marina.land, marina.bow_lines
    drawn = np.flatnonzero(_is_drawn(berths.items.parts))
    on_land = np.zeros(len(berths.items))
    on_land[drawn] = _areas_inland(land, [berths.items.parts[item] for item in drawn])
    known = np.isfinite(circles.radius)
    on_land[circles.berth[known]] += _discs_on(land, circles.centre[known], circles.radius[known])
    placed = np.isfinite(lines.start + lines.finish).all(axis=1)
    across = lines.berth[placed][land.lies_between(lines.start[placed], lines.finish[placed])]
    across = across[berths.mooring[across] != SWING]
    on_land[across] += berths.space.width[across] * land.snap
    advice = tr("It lies on land, or its swing circle or bow line crosses land. Move it.")
    return _check(marina, "berths", drawn, on_land[drawn], "m²", advice)


def _chains(marina: Marina) -> Check:
    parts = marina.chains.items.parts
    drawn = np.flatnonzero(_is_drawn(parts))
    paths = [parts[item].vertices for item in drawn]
    ends = np.array([path[[0, -1]] for path in paths]).reshape(-1, 2)
    anchored = np.zeros(len(ends), dtype=bool)
    anchored[close_pairs(ends, marina.blocks.position, marina.land.snap)[0]] = True
    on_land = _lengths_on(marina.land, paths, anchored.reshape(-1, 2))
    advice = tr("It runs across land. Lead it through the water.")
    return _check(marina, "chains", drawn, on_land, "m", advice)


def _ropes(marina: Marina) -> Check:
    """A rope is straight, however it is drawn. It may end ashore, and clip a ragged edge."""
    ropes, land = marina.ropes, marina.land
    drawn = np.flatnonzero(ropes.items.sound())
    paths = list(np.stack([ropes.start, ropes.finish], axis=1)[drawn])
    on_land = _lengths_on(land, paths, np.zeros((len(drawn), 2), dtype=bool))
    advice = tr("It runs across land. Lead it through the water.")
    return _check(marina, "ropes", drawn, on_land, "m", advice, land.snap)


def _is_drawn(parts: Sequence[Part]) -> Mask:
    return np.array([not part.fault for part in parts], dtype=bool)


@remembered
def _areas_inland(land: Land, parts: list[Part]) -> Array:
    near, outlines = prep(land.inland), [part.polygon for part in parts]
    return np.array(
        [land.inland.intersection(o).area if near.intersects(o) else 0.0 for o in outlines]
    )


@remembered
def _discs_on(land: Land, centres: Array, radii: Array) -> Array:
    near = prep(land.area)
    discs = (Point(centre).buffer(radius) for centre, radius in zip(centres, radii))
    return np.array([land.area.intersection(d).area if near.intersects(d) else 0.0 for d in discs])


@remembered
def _lengths_on(land: Land, paths: list[Array], anchored: Mask) -> Array:
    """[m] of each line on land. An end with no anchor may be made fast ashore."""
    near, lengths = prep(land.area), np.zeros(len(paths))
    for item, path in enumerate(paths):
        line = LineString(path)
        if not near.intersects(line):
            continue
        wet = line.difference(land.area)
        wet_ends = [
            line.project(Point(end))
            for piece in getattr(wet, "geoms", [wet])
            for end in piece.coords
        ]
        if not wet_ends:
            lengths[item] = line.length
            continue
        ashore_at_ends = np.array([min(wet_ends), line.length - max(wet_ends)])
        lengths[item] = line.length - wet.length - ashore_at_ends[~anchored[item]].sum()
    return lengths.clip(0)
