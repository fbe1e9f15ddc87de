"""The marina as a network. Each kind of mooring has one function that adds its members."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, Mask
from ..network import FIXED, Members, Points, hanging_lines, ropes, stops, struts
from .assembly import Assembly
from .hanging import HangingLines, boat_chain_lines, tie_lines
from .places import Places

HANGING, ROPES, LINKS, FENDERS = "hanging", "ropes", "links", "fenders"  # the kinds of member


def top_parts(places: Places) -> Indices:
    """The part that each hanging line holds."""
    marina = places.marina
    boat = marina.bow_lines.berth[boat_chain_lines(marina)]
    tied = places.body_part(marina.ties.bodies[:, 1])
    return np.concatenate([places.body_part(marina.legs.body), places.boat_part(boat), tied])


def _foot_parts(places: Places) -> Indices:
    ties = tie_lines(places.marina)
    tied = places.body_part(places.marina.ties.bodies[:, 0])
    return np.concatenate([np.full(ties.start, FIXED), tied])


def add_hanging_lines(
    assembly: Assembly,
    places: Places,
    lines: HangingLines,
    chosen: Mask,
    errors: Array,
    broken: Mask,
) -> None:
    """`errors` [m] of length and `broken` are by (case, line)."""
    assembly.curves, curve = lines.curves(places.levels, errors)
    members = hanging_lines(
        Points.at(_foot_parts(places), lines.foot), Points.at(top_parts(places), lines.top), curve.T
    )
    if lines.is_strut.any():
        members = _with_struts(members, lines, places.levels)
    assembly.add(HANGING, np.flatnonzero(chosen), members.without(broken.T).take(chosen))


def _with_struts(hanging: Members, lines: HangingLines, levels: Array) -> Members:
    """A strut is made to measure, so it takes no error of length."""
    top = hanging.second._replace(z=lines.rise(levels).T)
    both = Members.joined([hanging, struts(hanging.first, top, lines.length, lines.ea)])
    return both.take(np.arange(hanging.size) + hanging.size * lines.is_strut)


def add_ropes(assembly: Assembly, places: Places, boats: Mask, empty: Mask, length: Array) -> None:
    """Those of the chosen boats. `empty` is by (case, berth), and `length` by (case, rope)."""
    marina = places.marina
    rig = marina.rig.ropes
    cleats, chosen = places.on_boats(rig.berth, rig.cleat), boats[rig.berth]
    members = ropes(places.rope_ends(), cleats, length.T, marina.rope_figures.ea)
    members = members.without(empty[:, rig.berth].T)
    assembly.add(ROPES, np.flatnonzero(chosen), members.take(chosen))


def add_fenders(
    assembly: Assembly, places: Places, boats: Mask, empty: Mask, stiffness: float
) -> None:
    """Between the chosen boats and the decks that they could reach; `stiffness` is in N/m."""
    contacts = places.marina.rig.contacts
    hull = Points.at(places.boat_part(contacts.berth), contacts.point)
    deck = places.body_part(places.marina.pontoons.body[contacts.pontoon])
    members = stops(hull, deck, contacts.normal, contacts.gap, stiffness)
    members, chosen = members.without(empty[:, contacts.berth].T), boats[contacts.berth]
    assembly.add(FENDERS, np.flatnonzero(chosen), members.take(chosen))


def add_ground_chains(assembly: Assembly, places: Places, span_length: Array) -> None:
    """Those of the free spans, each node with the weight of half of its two links.

    `span_length` is by (span, case). A link is known by its first point.
    """
    marina, ground = places.marina, places.marina.rig.ground
    start = ground.link_starts[places.free_spans[ground.span[ground.link_starts]]]
    span, chain = ground.span[start], marina.spans.chain[ground.span[start]]
    length = span_length[span] * (ground.lever[start + 1] - ground.lever[start])[:, None]
    first, second = places.on_ground_chains(start), places.on_ground_chains(start + 1)
    assembly.add(LINKS, start, ropes(first, second, length, marina.chains.ea[chain]))
    for end in (first, second):
        free = end.part != FIXED
        assembly.loads.moment[end.part[free]] -= (marina.chains.weight[chain, None] * length / 2)[
            free
        ]
