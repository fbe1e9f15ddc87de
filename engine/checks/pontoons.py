"""Floating pontoons: movement, turning, freeboard and grounding."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import (
    GRAVITY,
    Array,
    Indices,
    Mask,
    cross,
    displacement,
    dot,
    left_of,
    max_by,
    norm,
    sum_by,
    towards,
)
from ..geometry import Rectangles, contains
from ..language import tr
from ..marina.holding import holder_counts
from ..marina.parts import Part
from ..marina.pontoons import Pontoons
from ..mechanics.cases import water_levels
from ..memo import remembered
from ..plan.frame import coordinate_paths
from ..plan.schema.results import BROKEN
from ..plan.survey import Survey
from ..site.depths import DepthModel
from .check import Check, Situation, Term
from .grounding import depths_off_quays, drifts_aground_advice, grounding_check
from .shoals import least_readings

DEPTH_SPACING = 1.0  # m between the points at which depth is read under a hull
# Loads are kept as in the drawn position, which means nothing for a body turned this far.
GREATEST_YAW = 45.0  # degrees; our own judgement
_WAYS = towards(np.arange(0.0, 360.0, 45.0))  # in which a deck's furthest move is followed


def pontoon_movement(situation: Situation) -> Array:
    """(case, pontoon): the greatest movement [m] of any corner; 0 for a fixed one."""
    pontoons = situation.marina.pontoons
    owner, arm = _corners(pontoons)
    pose = situation.response.pose[:, pontoons.body[owner]]
    yaw = pose[..., 2:]
    moved = pose[..., :2] + arm * (np.cos(yaw) - 1) + left_of(arm) * np.sin(yaw)
    return max_by(owner, norm(moved), len(pontoons.items))


def check_afloat(situation: Situation) -> list[Check]:
    """That each floating pontoon keeps its heading, and its deck above water."""
    pontoons = situation.marina.pontoons
    afloat = np.flatnonzero(pontoons.floating)
    yaw = np.degrees(np.abs(situation.response.pose[:, pontoons.body[afloat], 2]))
    turning = Check(
        "yaw",
        "pontoons",
        afloat,
        demand=yaw,
        capacity=np.full(len(afloat), GREATEST_YAW),
        unit="°",
        gate=True,
        advice=lambda _: tr(
            "Its moorings do not hold it on its heading. Add chains or piles at its ends, "
            "or give pontoons that are joined the same body value."
        ),
    )
    return [turning, _freeboard(situation, afloat)]


def check_pontoons(situation: Situation) -> list[Check]:
    afloat = np.flatnonzero(situation.marina.pontoons.floating)
    checks = [*check_afloat(situation), _grounding(situation, afloat)]
    limit = situation.settings["pontoon.max_move"]
    if limit is not None:
        movement = Check(
            "movement",
            "pontoons",
            afloat,
            demand=pontoon_movement(situation)[:, afloat],
            capacity=np.full(len(afloat), limit),
            unit="m",
            advice=lambda _: tr("Shorten its chains, or add some that lead the way it moves."),
        )
        checks.append(movement)
    return checks


def check_held(situation: Situation) -> Check:
    """A pontoon on a single line is adrift once that is broken."""
    marina = situation.marina
    afloat = np.flatnonzero(marina.pontoons.floating & (BROKEN in situation.settings.scenarios))
    lines = holder_counts(marina)
    return Check(
        "held",
        "pontoons",
        afloat,
        demand=np.full(len(afloat), 2.0),
        capacity=lines[marina.pontoons.body[afloat]].astype(float),
        unit="",
        gate=True,
        advice=lambda _: tr("It has no other chain."),
    )


def _corners(pontoons: Pontoons) -> tuple[Indices, Array]:
    """The floating pontoons' vertices: whose they are, and their arms from the body's centre."""
    afloat = pontoons.floating[pontoons.outlines.owner]
    owner = pontoons.outlines.owner[afloat]
    return owner, pontoons.outlines.start[afloat] - pontoons.body_centre[pontoons.body[owner]]


def _waterplanes(pontoons: Pontoons) -> tuple[Array, Array]:
    """By body: the deck's area [m²] and its (2, 2) second moments about the centre [m⁴]."""
    area, inertia = np.zeros(len(pontoons.body_centre)), np.zeros((len(pontoons.body_centre), 2, 2))
    for item in np.flatnonzero(pontoons.floating).tolist():
        body = pontoons.body[item]
        for index, ring in enumerate(coordinate_paths(pontoons.polygon(item))):
            a, b = ring[:-1] - pontoons.body_centre[body], ring[1:] - pontoons.body_centre[body]
            fans = cross(a, b) / 2  # signed triangles from the centre
            fans *= np.sign(fans.sum()) * (-1 if index else 1)  # holes take away
            area[body] += fans.sum()
            inertia[body] += sum(np.einsum("n,ni,nj->ij", fans, v, v) for v in (a, b, a + b)) / 12
    return area, inertia


def _freeboard(situation: Situation, afloat: Indices) -> Check:
    """The chains sink, heel and trim the body, whose whole deck is taken as its waterplane."""
    marina, pontoons = situation.marina, situation.marina.pontoons
    legs, ties, response = marina.legs, marina.ties, situation.response
    count, body = len(pontoons.body_centre), np.concatenate([legs.body, *ties.bodies.T])
    # A tie to a high quay lifts its pontoon, which is not counted on.
    on_ties = np.hstack([-response.ties.block_pull[..., 2], response.ties.top_vertical]).clip(0)
    mine = (body >= 0) & (body < count)
    body, pull = body[mine], np.hstack([response.legs.top_vertical, on_ties])[:, mine]
    point = np.concatenate([legs.attachment, ties.ends[:, 0], ties.ends[:, 1]])
    arm = point[mine] - pontoons.body_centre[body]
    area, inertia = _waterplanes(pontoons)
    buoyancy = situation.settings["water.density"] * GRAVITY
    total = sum_by(body, pull, count)
    moment = sum_by(body, pull[..., None] * arm, count)
    tilt = np.einsum("bij,cbj->cbi", np.linalg.pinv(inertia), moment) / buoyancy
    mean = total / buoyancy / np.where(area > 0, area, np.nan)
    owner, corner = _corners(pontoons)
    at_corners = mean[:, pontoons.body[owner]] + dot(tilt[:, pontoons.body[owner]], corner)
    sinking = max_by(owner, at_corners, len(pontoons.items))[:, afloat]
    own = pontoons.body[afloat]
    return Check(
        "freeboard",
        "pontoons",
        afloat,
        demand=sinking,
        capacity=pontoons.freeboard[afloat],
        unit="m",
        formula="s0 = ΣV / (ρ·g·A)\nsf = f / s",
        terms=lambda: (
            Term("ΣV", tr("Downward pull of the chains"), "kN", total[:, own] / 1e3),
            Term("A", tr("Deck area"), "m²", area[own]),
            Term("s0", tr("Mean sinking"), "m", mean[:, own]),
            Term("s", tr("Sinking of the lowest corner"), "m", sinking),
            Term("f", tr("Freeboard"), "m", pontoons.freeboard[afloat]),
        ),
        advice=lambda _: tr("Its chains pull it under. Lengthen them, or set the blocks further."),
    )


@remembered
def _least_depth(depths: DepthModel, deck: Part, extent: Rectangles) -> float:
    if deck.polygon is None:
        return np.nan
    grid, _ = extent.grid(DEPTH_SPACING)
    points = np.concatenate([grid[contains(deck.polygon, grid)], _along(deck.vertices)])
    return float(depths.least_at(points).min())


@remembered
def _least_readings(
    depths: DepthModel, survey: Survey | None, decks: list[Part], extents: Rectangles
) -> Array:
    def on_deck(points: Array, owner: Indices) -> Mask:
        inside = np.zeros(len(points), dtype=bool)
        for deck in np.unique(owner).tolist():
            if decks[deck].polygon is not None:
                inside[owner == deck] = contains(decks[deck].polygon, points[owner == deck])
        return inside

    return least_readings(depths, survey, extents, on_deck)


def _along(ring: Array) -> Array:
    stations = np.concatenate([[0.0], np.cumsum(norm(np.diff(ring, axis=0)))])
    wanted = np.union1d(stations, np.arange(0, stations[-1], DEPTH_SPACING))
    return np.stack([np.interp(wanted, stations, ring[:, axis]) for axis in (0, 1)], axis=-1)


def _least_depth_moved(situation: Situation, item: int) -> float:
    """[m] under the deck's edge, as far as it moves each way at low water. NaN if none is known."""
    marina, levels = situation.marina, situation.cases.levels
    deck, body = marina.pontoons.items.parts[item], marina.pontoons.body[item]
    if deck.polygon is None:
        return np.nan
    centre = marina.pontoons.body_centre[body]
    arm = _along(deck.vertices) - centre
    pose = np.nan_to_num(situation.response.pose[levels == levels.min(), body])[:, None]
    move = displacement(arm, pose)
    furthest = np.take_along_axis(move, (move @ _WAYS.T).argmax(axis=0).T[..., None], axis=0)
    points = (centre + arm + np.concatenate([furthest, furthest / 2])).reshape(-1, 2)
    depth = depths_off_quays(marina, points, marina.pontoons.draught[item], levels.min())
    return float(np.fmin.reduce(depth))


def _grounding(situation: Situation, afloat: Indices) -> Check:
    low = float(water_levels(situation.settings)[0])
    depths, pontoons = situation.marina.depths, situation.marina.pontoons
    decks, extents = [pontoons.items.parts[item] for item in afloat], pontoons.extent[afloat]
    on_grid = [_least_depth(depths, deck, extents[np.array([i])]) for i, deck in enumerate(decks)]
    drawn = np.minimum(on_grid, _least_readings(depths, situation.marina.survey, decks, extents))
    moved = np.array([_least_depth_moved(situation, item) for item in afloat.tolist()])
    draught = pontoons.draught[afloat]
    drifts_aground = (moved + low < draught) & (drawn + low >= draught)
    depth = np.where(drifts_aground, moved, drawn)
    return replace(
        grounding_check("pontoons", afloat, depth, draught, low),
        needs_loads=False,
        missing=tr("Part of it lies outside the bathymetry. Extend the survey."),
        advice=lambda entry: (
            drifts_aground_advice()
            if drifts_aground[entry]
            else tr("It grounds at low water. Move it, or dredge.")
        ),
    )
