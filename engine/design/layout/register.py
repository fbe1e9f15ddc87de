"""A register of swing moorings: each anchor that names a boat gets its buoy, line and berth."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, Point

from ...arrays import GRAVITY, Array, Indices, Mask, towards
from ...geometry import close_pairs
from ...language import tr, translatable
from ...marina.berths import SWING
from ...marina.marina import Marina
from ...mechanics.cases import water_levels
from ...mechanics.windage import drag_pressure
from ...notes import PROBLEM, WARNING, Note
from ...plan.catalog import typical_boat, typical_line
from ...plan.plan import Plan
from ...plan.settings import Settings
from ..edits import Edits
from ..proposal import listed
from .features import Names
from .water import strip

_BUOY_OFFSET = 1.0  # m from its anchor, as drawn; it swings right round
_EAST = towards(90.0)
_LONGEST_LISTED = 23.0  # m; the berth of a longer boat is drawn as wide as that one's
# A register does not describe its buoys, so each gets one that floats. These are our own estimates.
_SIDE_SHARE = 0.5  # of its side, that a sheering boat shows to the wind
_BUOY_MARGIN = 2.0
_BUOY_DENSITY = 60.0  # kg/m³
_BUOY_STEP = 0.05  # m³
_STEEL_PER_MM2 = 0.019 * GRAVITY  # N/m in water, for each mm² of a chain's diameter squared

_NO_BOAT = translatable(
    "Moorings {names} get no buoy and no boat, as their loa is empty or cannot be read. Fill it in."
)
_PROPOSED_CHAIN = translatable(
    "Moorings {names} lack chain_mm or chain_m, so their verdict holds only for the chain that was "
    "chosen for them. Compare it with the real one."
)
_PROPOSED_BUOYS = translatable(
    "The register gives no buoys, so each is an estimate of one that is large enough."
)


def register_edits(
    plan: Plan, marina: Marina, settings: Settings, speed: float
) -> tuple[Edits, list[Note]]:
    """`speed` [m/s] is that of the strongest wind. The anchors stay as the register has them."""
    items, position = marina.blocks.items, marina.blocks.position
    loa, bare = items.numbers("loa"), _is_bare(marina, settings["snap"])
    chosen = np.flatnonzero(bare & np.isfinite(loa))
    edits = Edits()
    if not len(chosen):
        return edits, []
    diameter, length = items.numbers("chain_mm"), items.numbers("chain_m")
    line_types = items.texts("line_type")
    has_type = np.array([name is not None for name in line_types], dtype=bool)
    proposed = np.isnan(diameter) & ~has_type
    diameter = np.where(proposed, typical_line("chain_mm", np.nan_to_num(loa)), diameter)
    volume = _buoy_volumes(marina, settings, speed, diameter)
    width = typical_boat("beam", np.minimum(loa, _LONGEST_LISTED))
    # A berth takes the buoy that is nearest its middle, which in a crowd must be its own.
    start = np.where(_is_crowded(position, np.nan_to_num(loa)), -loa / 2, 0.0)
    names = {role: Names(plan, role) for role in ("buoys", "chains", "berths")}
    for item in chosen.tolist():
        name, buoy = items.name(item).replace("#", "M"), position[item] + _EAST * _BUOY_OFFSET
        size = {"volume_m3": float(volume[item]), "mass_kg": round(volume[item] * _BUOY_DENSITY, 1)}
        edits.add("buoys", Point(buoy), name=names["buoys"].take(name), **size)
        edits.add(
            "chains",
            LineString([position[item], buoy]),
            name=names["chains"].take(name),
            diam_mm=_cell(diameter[item]),
            length_m=_cell(length[item]),
            line_type=line_types[item],
        )
        berth = strip(buoy, _EAST, start[item], start[item] + loa[item], width[item])
        cells = {"name": names["berths"].take(name), "loa": float(loa[item]), "mooring": SWING}
        edits.add("berths", berth, **cells)
    return edits, _notes(marina, chosen, bare & np.isnan(loa), proposed | np.isnan(length))


def _cell(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _is_bare(marina: Marina, snap: float) -> Mask:
    """By anchor: it has a place, and no chain or boat's line reaches it."""
    position = marina.blocks.position
    bare = np.isfinite(position).all(axis=1)
    bare[marina.chains.paths.near(position, snap).seeker] = False
    return bare & ~np.isin(np.arange(len(bare)), marina.bow_lines.block)


def _is_crowded(position: Array, loa: Array) -> Mask:
    one, other = close_pairs(position, position, loa + 2 * _BUOY_OFFSET)
    return np.isin(np.arange(len(loa)), one[one != other])


def _buoy_volumes(marina: Marina, settings: Settings, speed: float, diameter: Array) -> Array:
    """[m³] that bear the chain's pull at high water, whether it hangs or is drawn straight."""
    items = marina.blocks.items
    loa = np.minimum(items.numbers("loa"), _LONGEST_LISTED)
    area = typical_boat("height", loa) * (typical_boat("beam", loa) + _SIDE_SHARE * loa)
    pull = drag_pressure(speed) * area
    rise = np.nan_to_num(marina.blocks.depth + water_levels(settings)[-1]).clip(0)
    weight = _STEEL_PER_MM2 * np.nan_to_num(diameter, nan=20.0) ** 2 * rise
    hanging = np.sqrt(weight**2 + 2 * weight * pull)
    run = np.sqrt(np.maximum(items.numbers("chain_m") ** 2 - rise**2, (rise / 2) ** 2 + 0.01))
    down = np.fmax(hanging, pull * rise / run + weight) * settings["buoy.required"] * _BUOY_MARGIN
    volume = down / GRAVITY / (settings["water.density"] - _BUOY_DENSITY)
    return np.round(np.ceil(volume / _BUOY_STEP).clip(1) * _BUOY_STEP, 2)


def _notes(marina: Marina, chosen: Indices, boatless: Mask, proposed: Mask) -> list[Note]:
    items = marina.blocks.items

    def named(kind: str, which: Mask, sentence: str) -> list[Note]:
        names = listed(items.name(item) for item in np.flatnonzero(which))
        return [Note(kind, tr(sentence, names=names), "anchors")] if which.any() else []

    is_chosen = np.isin(np.arange(len(items)), chosen)
    return [
        *named(PROBLEM, boatless, _NO_BOAT),
        *named(WARNING, is_chosen & proposed, _PROPOSED_CHAIN),
        Note(WARNING, tr(_PROPOSED_BUOYS), "buoys"),
    ]
