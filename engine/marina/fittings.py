"""Bollards, rings and fenders: what each stands on, and the boats that it serves."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Callable

import numpy as np

from ..arrays import Array, Indices, Mask, norm
from ..geometry import Rectangles, boxes_of, close_pairs, least_of_each, overlapping_pairs
from ..language import tr
from ..plan.plan import Plan
from ..plan.settings import Settings
from .berths import FOUR_POINT, SWING, Berths
from .boats import Boats
from .findings import Findings
from .items import Items
from .points import read_points, symbol_radius
from .pontoons import NONE, Pontoons
from .rig import BoatRopes

_LEAST_RUN = 0.05  # m; a shorter line is plumb, and R/cos β has no value


@dataclass(frozen=True, eq=False)
class Services:
    """Pairs of a fitting and a boat that it serves."""

    fitting: Indices
    berth: Indices
    place: Array  # the fitting, as (along, across) from the middle of the hull

    def __getitem__(self, chosen: Indices | Mask) -> Services:
        return Services(self.fitting[chosen], self.berth[chosen], self.place[chosen])


@dataclass(frozen=True, eq=False)
class QuayLines:
    """The lines from boats to bollards and rings."""

    fitting: Indices
    berth: Indices
    kind: np.ndarray  # head, stern, spring, breast, or "" where it is not stated
    run: Array  # m, in plan
    angle: Array  # degrees from the boat's axis: under 90 where it leads out past the nearer end
    rope: Indices  # the drawn rope of the rig that it is, or NONE


@dataclass(frozen=True, eq=False)
class Fittings:
    items: Items
    position: Array
    kind: np.ndarray  # bollard, ring or fender
    pontoon: Indices  # the quay or pontoon that it stands on, or NONE
    height: Array  # m above that deck
    lines: QuayLines
    fenders: Services


def read_fittings(
    plan: Plan,
    pontoons: Pontoons,
    berths: Berths,
    boats: Boats,
    ropes: BoatRopes,
    settings: Settings,
    findings: Findings,
) -> Fittings:
    items, position, drawn = read_points(plan, "fittings", findings, ())
    kind = np.array([text or "" for text in items.texts("kind")], dtype=object)
    items.fault_each(
        kind == "",
        lambda fitting, _: tr(
            "{feature} has no kind. Choose bollard, ring or fender.", feature=fitting
        ),
    )
    takes_lines = (kind == "bollard") | (kind == "ring")
    snap = settings["snap"] + symbol_radius(drawn)
    pontoon = _stands_on(items, position, snap, pontoons)
    roped = _roped_lines(
        items, np.where(takes_lines[:, None], position, np.nan), snap, ropes, boats.hull
    )
    served, is_own = _boats_served(
        items, position, takes_lines, roped, berths, boats.hull, settings
    )
    tied = takes_lines[served.fitting]
    assumed = _quay_lines(items, served[tied], is_own[tied], boats.hull)
    columns = (
        np.concatenate([getattr(g, f.name) for g in (assumed, roped)]) for f in fields(roped)
    )
    fittings = Fittings(
        items=items,
        position=position,
        kind=kind,
        pontoon=pontoon,
        height=items.numbers_or_default("height_m", used=takes_lines),
        lines=QuayLines(*columns),
        fenders=served[kind[served.fitting] == "fender"],
    )
    _fault_by_boats(items, served, berths)
    _fault_lines(fittings, pontoons, berths, boats)
    _fault_without(items, fittings.fenders, berths, "speed_ms", berths.items.numbers("speed_ms"))
    _fault_without(items, fittings.fenders, berths, "draught", boats.draught)
    return fittings


def _stands_on(items: Items, position: Array, reach: Array, pontoons: Pontoons) -> Indices:
    found = pontoons.near(position, reach).nearest()
    pontoon = np.full(len(items), NONE)
    pontoon[found.seeker] = found.owner
    items.fault_each(
        pontoon == NONE,
        lambda fitting, _: tr(
            "{feature} stands on no quay or pontoon. Move it onto one, or draw the quay.",
            feature=fitting,
        ),
    )
    faults = items.findings.faults["pontoons"]
    items.fault_each(
        np.isin(pontoon, list(faults)),
        lambda fitting, item: tr(
            "{feature} stands on a structure that cannot be checked. {cause}",
            feature=fitting,
            cause=faults[int(pontoon[item])],
        ),
    )
    return pontoon


def _boats_served(
    items: Items,
    position: Array,
    takes_lines: Mask,
    roped: QuayLines,
    berths: Berths,
    hull: Rectangles,
    settings: Settings,
) -> tuple[Services, Mask]:
    """The pairs, and those in which the berth is the fitting's nearest, or within `snap` of it.

    Each corner of a boat is also made fast to the nearest bollard or ring. A fitting that has
    drawn ropes takes those alone.
    """
    reach = settings["fitting.reach"]
    fitting, berth = overlapping_pairs(
        boxes_of(position[:, None], reach), boxes_of(berths.lie.corners())
    )
    gap = norm(_beyond(berths.lie[berth].to_own_axes(position[fitting]), berths.lie[berth]))
    # A faulty berth may have been meant for the quay, whatever it was read as.
    offshore = ((berths.mooring == SWING) | (berths.mooring == FOUR_POINT)) & berths.items.sound()
    within = (gap <= reach) & ~offshore[berth] & ~np.isin(fitting, roped.fitting)
    fitting, berth, gap = fitting[within], berth[within], gap[within]
    least = np.full(len(items), np.inf)
    np.minimum.at(least, fitting, gap)
    items.fault_each(
        np.isinf(least) & ~np.isin(np.arange(len(items)), roped.fitting),
        lambda feature, _: tr(
            "{feature} serves no boat: no berth lies within {reach:g} m. "
            "Draw the berth, or raise fitting.reach.",
            feature=feature,
            reach=reach,
        ),
    )
    is_own = gap <= least[fitting] + settings["snap"]
    kept, tied = is_own.copy(), np.flatnonzero(takes_lines[fitting] & ~berths.has_ropes[berth])
    to_corners = norm(hull[berth[tied]].corners() - position[fitting[tied], None])
    for distance in np.round(to_corners, 3).T:
        kept[tied[least_of_each(berth[tied], distance)]] = True
    served = Services(fitting, berth, hull[berth].to_own_axes(position[fitting]))
    return served[kept], is_own[kept]


def _half_sizes(rectangles: Rectangles) -> Array:
    return np.stack([rectangles.length, rectangles.width], axis=-1) / 2


def _beyond(place: Array, rectangles: Rectangles) -> Array:
    """How far [m] points lie past the ends and past the sides of their rectangles."""
    return np.maximum(np.abs(place) - _half_sizes(rectangles), 0)


def _quay_lines(items: Items, served: Services, is_own: Mask, hull: Rectangles) -> QuayLines:
    """A head line, a stern line or a spring leaves the nearer corner; any other, the nearest point.

    `line` describes the line of the fitting's own boat, and not of one that only borrows it.
    """
    stated = np.array([text or "" for text in items.texts("line")], dtype=object)
    kind = np.where(is_own, stated[served.fitting], "")
    from_corner = (kind != "") & (kind != "breast")
    hulls = hull[served.berth]
    lead = np.where(
        from_corner[:, None],
        np.abs(served.place) - _half_sizes(hulls),
        _beyond(served.place, hulls),
    )
    angle = np.degrees(np.arctan2(np.abs(lead[:, 1]), lead[:, 0]))
    return QuayLines(
        served.fitting, served.berth, kind, norm(lead), angle, np.full(len(kind), NONE)
    )


def _roped_lines(
    items: Items, position: Array, snap: Array, ropes: BoatRopes, hull: Rectangles
) -> QuayLines:
    """The drawn ropes that end at a bollard or ring."""
    fitting, rope = close_pairs(position, ropes.finish, snap)
    nearest = least_of_each(rope, norm(position[fitting] - ropes.finish[rope]))
    nearest = nearest[(ropes.drawn != NONE)[rope[nearest]] & (ropes.pontoon != NONE)[rope[nearest]]]
    fitting, rope = fitting[nearest], rope[nearest]
    own = hull[ropes.berth[rope]]
    cleat = own.to_own_axes(ropes.cleat[rope])
    lead = own.to_own_axes(ropes.finish[rope]) - cleat
    angle = np.degrees(
        np.arctan2(np.abs(lead[:, 1]), lead[:, 0] * np.where(cleat[:, 0] < 0, -1, 1))
    )
    kind = np.array([text or "" for text in items.texts("line")], dtype=object)[fitting]
    return QuayLines(fitting, ropes.berth[rope], kind, norm(lead), angle, rope)


def _fault_pairs(
    items: Items, pairs: Services | QuayLines, chosen: Mask, message: Callable[[str, int], str]
) -> None:
    """Fault the fittings of the chosen pairs; `message` takes the description and the berth."""
    berth_of = dict(zip(pairs.fitting[chosen].tolist(), pairs.berth[chosen].tolist()))
    items.fault_each(
        np.isin(np.arange(len(items)), list(berth_of)),
        lambda fitting, item: message(fitting, berth_of[item]),
    )


def _fault_by_boats(items: Items, served: Services, berths: Berths) -> None:
    faults = items.findings.faults["berths"]
    _fault_pairs(
        items,
        served,
        ~berths.items.sound()[served.berth],
        lambda fitting, berth: tr(
            "{feature} serves a boat that is not known. {cause}",
            feature=fitting,
            cause=faults[berth],
        ),
    )


def _fault_without(
    items: Items, pairs: Services | QuayLines, berths: Berths, field: str, values: Array
) -> None:
    _fault_pairs(
        items,
        pairs,
        np.isnan(values[pairs.berth]),
        lambda fitting, berth: tr(
            "{feature} serves berth {berth}, which has no {field}. Fill it in.",
            feature=fitting,
            berth=berths.items.name(berth),
            field=field,
        ),
    )


def _fault_lines(fittings: Fittings, pontoons: Pontoons, berths: Berths, boats: Boats) -> None:
    items, lines = fittings.items, fittings.lines
    no_level = np.flatnonzero(~pontoons.floating & np.isnan(pontoons.items.numbers("freeboard")))
    _fault_pairs(
        items,
        lines,
        np.isin(fittings.pontoon[lines.fitting], no_level),
        lambda fitting, _: tr(
            "{feature} stands on a quay of unknown level. "
            "Fill in the quay's freeboard, as its height above the datum.",
            feature=fitting,
        ),
    )
    _fault_without(items, lines, berths, "freeboard", boats.freeboard)
    _fault_pairs(
        items,
        lines,
        lines.run < _LEAST_RUN,
        lambda fitting, berth: tr(
            "{feature} touches the hull in berth {berth}, so its line has no slope to work from. "
            "Set it back from the edge, or draw the berth larger than its boat.",
            feature=fitting,
            berth=berths.items.name(berth),
        ),
    )
