"""The boats that lie on their own lines: where each hull is, and where each of its ropes runs."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np

from ..arrays import Array, Indices, Mask, left_of
from ..geometry import Rectangles
from ..language import tr
from ..plan.catalog import Catalog
from ..plan.settings import Settings
from .berths import FOUR_POINT, STERN_TO, Berths
from .boats import Boats, rope_stiffness
from .bow_lines import BowLines
from .contacts import Contacts, find_contacts
from .ground_links import GroundLinks, link_ground_chains
from .pontoons import NONE, Pontoons
from .rigging import Spans
from .ropes import DrawnRopes


@dataclass(frozen=True, eq=False)
class BoatRopes:
    """Each is a bow line, or runs to a pontoon or quay."""

    berth: Indices
    cleat: Array
    finish: Array
    bow_line: Indices
    pontoon: Indices
    drawn: Indices  # the rope feature that it is; NONE in the standard rig


@dataclass(frozen=True, eq=False)
class Rig:
    on_lines: Mask  # by berth: the boat is a body of its own
    hull: Rectangles  # where it lies as drawn, pointing outward
    ropes: BoatRopes
    contacts: Contacts  # of every berth but a swing mooring
    ground: GroundLinks

    def stems(self, lines: BowLines) -> Array:
        """Where each of the standard rig's bow lines leaves its hull."""
        return _stems(self.hull, lines)


@dataclass(frozen=True, eq=False)
class RopeFigures:
    """By rope of the rig. NaN where unknown."""

    diameter: Array  # mm
    breaking_load: Array  # N
    ea: Array  # N
    given_length: Array  # m


def rig_boats(
    berths: Berths,
    boats: Boats,
    lines: BowLines,
    drawn: DrawnRopes,
    spans: Spans,
    pontoons: Pontoons,
    settings: Settings,
) -> Rig:
    is_stern_to = (berths.mooring == STERN_TO) & (berths.stern_pontoon != NONE)
    to_seabed = is_stern_to | (berths.mooring == FOUR_POINT)
    standard = to_seabed & ~berths.has_ropes & (settings["boat.model"] == "lines")
    hull = _placed_hulls(berths, boats.hull, is_stern_to, pontoons, settings["boat.gap"])
    groups = (
        _bow_lines(hull, lines, standard),
        _stern_lines(
            hull, berths, np.flatnonzero(standard & is_stern_to), pontoons, settings["snap"]
        ),
        _drawn_ropes(hull, lines, drawn),
    )
    columns = (np.concatenate([getattr(g, f.name) for g in groups]) for f in fields(BoatRopes))
    return Rig(
        on_lines=standard | berths.has_ropes,
        hull=hull,
        ropes=BoatRopes(*columns),
        contacts=find_contacts(hull, berths.pontoon(), pontoons),
        ground=link_ground_chains(spans, lines),
    )


def rope_figures(
    ropes: BoatRopes, boats: Boats, drawn: DrawnRopes, catalog: Catalog
) -> RopeFigures:
    """A drawn rope's own figures, and its berth's where it has none."""
    is_drawn = ropes.drawn != NONE

    def typed(field: str) -> Array:
        values = np.full(len(is_drawn), np.nan)
        values[is_drawn] = drawn.items.numbers(field)[ropes.drawn[is_drawn]]
        return values

    own_family = [drawn.items.texts("rope")[r] if r != NONE else None for r in ropes.drawn.tolist()]
    family = [own or boats.rope_family[berth] for own, berth in zip(own_family, ropes.berth)]
    diameter = np.where(np.isnan(typed("diam_mm")), boats.rope_mm[ropes.berth], typed("diam_mm"))
    breaking = np.where(
        np.isnan(typed("diam_mm")),
        boats.rope_breaking_load[ropes.berth],
        catalog.rope_breaking_load(diameter) * 1e3,
    )
    breaking = np.where(np.isnan(typed("mbl_kn")), breaking, typed("mbl_kn") * 1e3)
    as_berth = np.isnan(typed("diam_mm")) & np.isnan(typed("mbl_kn"))
    as_berth &= np.array([own is None for own in own_family], dtype=bool)
    ea = np.where(as_berth, boats.given_rope_ea[ropes.berth], np.nan)
    ea = np.where(np.isnan(typed("ea_kn")), ea, typed("ea_kn") * 1e3)
    ea = np.where(np.isnan(ea), rope_stiffness(breaking, family), ea)
    return RopeFigures(diameter, breaking, ea, typed("length_m"))


def fault_unknown_ropes(
    ropes: BoatRopes, figures: RopeFigures, berths: Berths, drawn: DrawnRopes
) -> None:
    """Without a strength there is no stiffness, and so no pull."""
    unknown = np.isnan(figures.ea)
    for items, owners in (
        (berths.items, ropes.berth[unknown & (ropes.drawn == NONE)]),
        (drawn.items, ropes.drawn[unknown]),
    ):
        items.fault_each(
            np.isin(np.arange(len(items)), owners),
            lambda feature, _: tr(
                "{feature} has a rope thinner than any in the catalog. Add it to rope_catalog.",
                feature=feature,
            ),
        )


def _deck_behind(points: Array, berths: Berths, berth: Indices, pontoons: Pontoons) -> Array:
    """How far [m] astern of each point its berth's own deck begins; infinite if it does not."""
    met = pontoons.outlines.crossings(points, -berths.lie.axis[berth], berths.lie.length[berth])
    return met[met.owner == berths.stern_pontoon[berth[met.seeker]]].distances(len(points))


def _placed_hulls(
    berths: Berths, hull: Rectangles, is_stern_to: Mask, pontoons: Pontoons, least_gap: float
) -> Rectangles:
    """A stern-to boat has its bow at the berth's outer end, unless that leaves too small a gap."""
    lie = berths.lie
    to_deck = _deck_behind(lie.centre, berths, np.arange(len(lie.length)), pontoons)
    to_deck = np.where(np.isinf(to_deck), lie.length / 2, to_deck)
    stern = np.maximum(lie.length / 2 - hull.length, least_gap - to_deck)
    shift = np.where(is_stern_to, stern + hull.length / 2, 0.0)
    return replace(hull, centre=hull.centre + hull.axis * shift[:, None])


def _stems(hull: Rectangles, lines: BowLines) -> Array:
    own = hull[lines.berth]
    return own.centre + own.axis * (own.length * np.where(lines.outer, 0.5, -0.5))[:, None]


def _bow_lines(hull: Rectangles, lines: BowLines, standard: Mask) -> BoatRopes:
    """A chain that is drawn from a block to the boat hangs, and is no rope."""
    line = np.flatnonzero(standard[lines.berth] & (lines.drawn_chain == NONE))
    none = np.full(len(line), NONE)
    return BoatRopes(
        lines.berth[line], _stems(hull, lines)[line], lines.finish[line], line, none, none
    )


def _stern_lines(
    hull: Rectangles, berths: Berths, berth: Indices, pontoons: Pontoons, snap: float
) -> BoatRopes:
    """From each quarter to the berth's corner on that side. In echelon, to the deck behind it."""
    quarters = hull[berth].points([-1, -1], [1, -1]).reshape(-1, 2)
    abreast = berths.lie[berth].points([0, 0], [1, -1]).reshape(-1, 2)
    berth = berth.repeat(2)
    to_corner, to_deck = (
        berths.lie.length[berth] / 2,
        _deck_behind(abreast, berths, berth, pontoons),
    )
    astern = np.where(
        np.isfinite(to_deck) & (np.abs(to_deck - to_corner) > snap), to_deck, to_corner
    )
    none = np.full(len(berth), NONE)
    corners = abreast - berths.lie.axis[berth] * astern[:, None]
    return BoatRopes(berth, quarters, corners, none, berths.stern_pontoon[berth], none)


def _drawn_ropes(hull: Rectangles, lines: BowLines, drawn: DrawnRopes) -> BoatRopes:
    """Each leaves the hull at the point nearest to where it is drawn to start."""
    rope = np.flatnonzero(drawn.items.sound())
    own = hull[drawn.berth[rope]]
    half = np.stack([own.length, own.width], axis=-1) / 2
    place = own.to_own_axes(drawn.start[rope]).clip(-half, half)
    cleat = own.centre + own.axis * place[:, :1] + left_of(own.axis) * place[:, 1:]
    bow_line, finish = np.full(len(drawn.items), NONE), drawn.finish.copy()
    is_drawn = np.flatnonzero(lines.drawn_rope != NONE)
    bow_line[lines.drawn_rope[is_drawn]] = is_drawn
    finish[lines.drawn_rope[is_drawn]] = lines.finish[is_drawn]
    return BoatRopes(
        drawn.berth[rope], cleat, finish[rope], bow_line[rope], drawn.pontoon[rope], rope
    )
