"""The boat in each berth: its sizes and its lines."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Mask
from ..geometry import Rectangles
from ..language import tr
from ..plan.catalog import Catalog, typical_boat, typical_line
from ..plan.line_types import ROPE_STIFFNESS
from ..plan.plan import Plan
from ..plan.settings import Settings
from .berths import FOUR_POINT, STERN_TO, Berths
from .findings import Findings
from .items import Items
from .parts import area_parts

_STRENGTH_FIELDS = {"chain_mm", "mass_t", "lbp", "speed_ms", "ce", "locked"}
_RIG_FIELDS = {"rope_mm", "rope", "rope_ea_kn", "slack_m", "bow_lines", "freeboard"}
_LEAST_FREEBOARD, _FREEBOARD_PER_LENGTH = 0.5, 0.05  # m, and m for each metre; our own estimate


@dataclass(frozen=True, eq=False)
class Boats:
    """By berth. Lengths in metres, loads in newtons, NaN where unknown."""

    hull: Rectangles  # length overall by beam, in the middle of the berth, pointing outward
    draught: Array
    height: Array
    cd_long: Array
    cd_side: Array
    shield: Array  # NaN where it is to be found from the map
    rope_mm: Array
    rope_breaking_load: Array
    rope_family: list[str]
    given_rope_ea: Array
    slack: Array  # of each bow line
    freeboard: Array  # the height of its cleats
    chain_mm: Array
    chain_breaking_load: Array
    sound: Mask  # known well enough to shelter its neighbours


def read_berth_items(plan: Plan, settings: Settings, findings: Findings) -> Items:
    """In the hand method, a boat's ropes do not change the load that it passes on."""
    by_hand = settings["boat.model"] == "split"
    own_fields = _STRENGTH_FIELDS | _RIG_FIELDS if by_hand else _STRENGTH_FIELDS
    return Items(plan, "berths", area_parts, findings, own_fields)


def rope_stiffness(breaking_load: Array, families: list[str]) -> Array:
    """EA [N] of ropes with these breaking loads [N]."""
    return breaking_load * np.array([ROPE_STIFFNESS[family] for family in families])


def read_boats(berths: Berths, catalog: Catalog, settings: Settings) -> Boats:
    items = berths.items
    loa = _filled(items, "loa", berths.space.length, tr("loa is taken as the berth's length."))
    beam = _beam(items, typical_boat("beam", loa), berths.space.width)
    height = _from_catalog(items, "height", typical_boat("height", loa))
    types = items.texts_or_default("boat", np.isnan(items.numbers("draught")))
    sails = np.array(types, dtype=object) == "sail"
    typical_draught = np.where(
        sails, typical_boat("draught", loa, "sail"), typical_boat("draught", loa)
    )
    draught = _from_catalog(items, "draught", typical_draught)
    _fault_unlisted(items, "height", np.isnan(height), loa)
    _fault_unlisted(items, "draught", np.isnan(draught) & (settings["current.speed"] > 0), loa)

    rope_mm = _from_catalog(items, "rope_mm", typical_line("rope_mm", loa))
    items.assume(
        ~np.isin(rope_mm, catalog.ropes["diam_mm"]),
        tr("the rope is not in the catalog, so the next thinner one's strength is used."),
    )
    has_chain = (berths.mooring == STERN_TO) | (berths.mooring == FOUR_POINT)
    typical_chain = np.where(has_chain & ~berths.has_ropes, typical_line("chain_mm", loa), np.nan)
    chain_mm = _from_catalog(items, "chain_mm", typical_chain)
    uses_drag = settings["wind.model"] == "drag"
    on_lines = berths.has_ropes | (has_chain & (settings["boat.model"] == "lines"))
    slack = items.numbers("slack_m")
    return Boats(
        hull=Rectangles(berths.lie.centre, berths.lie.axis, loa, beam),
        draught=draught,
        height=height,
        cd_long=items.numbers_or_default("cd_long", uses_drag),
        cd_side=items.numbers_or_default("cd_side", uses_drag),
        shield=items.numbers("shield"),
        rope_mm=rope_mm,
        rope_breaking_load=catalog.rope_breaking_load(rope_mm) * 1e3,
        rope_family=[family or settings["rope.family"] for family in items.texts("rope")],
        given_rope_ea=items.numbers("rope_ea_kn") * 1e3,
        slack=np.where(np.isnan(slack), settings["boat.slack"], slack),
        freeboard=_filled(
            items,
            "freeboard",
            np.where(on_lines, _LEAST_FREEBOARD + _FREEBOARD_PER_LENGTH * loa, np.nan),
            tr("freeboard is empty and estimated from the boat's length."),
        ),
        chain_mm=chain_mm,
        chain_breaking_load=_chain_strength(items, chain_mm, catalog, settings["chain.family"]),
        sound=items.sound(),
    )


def _filled(items: Items, field: str, fallback: Array, assumption: str) -> Array:
    given = items.numbers(field)
    items.assume(np.isnan(given) & np.isfinite(fallback), assumption)
    return np.where(np.isnan(given), fallback, given)


def _from_catalog(items: Items, field: str, typical: Array) -> Array:
    assumption = tr("{field} is empty and taken from the catalog, by length.", field=field)
    return _filled(items, field, typical, assumption)


def _beam(items: Items, typical: Array, room: Array) -> Array:
    beam = _from_catalog(items, "beam", np.where(typical <= room, typical, np.nan))
    items.assume(
        np.isnan(beam),
        tr("beam is taken as the berth's width, as no catalog boat of this length fits in it."),
    )
    return np.where(np.isnan(beam), np.fmin(typical, room), beam)


def _fault_unlisted(items: Items, field: str, missing: Mask, loa: Array) -> None:
    items.fault_each(
        missing,
        lambda berth, item: tr(
            "{feature} has no {field}, and the catalog has no boat of {loa:.1f} m. Fill it in.",
            feature=berth,
            field=field,
            loa=float(loa[item]),
        ),
    )


def _chain_strength(items: Items, chain_mm: Array, catalog: Catalog, family: str) -> Array:
    breaking = np.full(len(chain_mm), np.nan)
    estimated = np.zeros(len(chain_mm), dtype=bool)
    for diameter in np.unique(chain_mm[np.isfinite(chain_mm)]).tolist():
        product = catalog.chain(family, diameter)
        breaking[chain_mm == diameter] = product.mbl_kn * 1e3
        estimated[chain_mm == diameter] = product.mbl_is_estimate
    items.assume(
        estimated,
        tr(
            "the boat's chain is of family {family}, and its breaking load an estimate.",
            family=family,
        ),
    )
    return breaking
