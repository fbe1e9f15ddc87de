"""Anchors, most of them blocks: their mass, their size, and the bed that they stand on."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Array, Mask, norm
from ..geometry import close_pairs
from ..language import tr
from ..plan.catalog import lookup
from ..plan.fields import is_empty
from ..plan.plan import Plan
from ..plan.schema import ROLES
from ..plan.settings import Settings
from .areas import Areas
from .findings import Findings
from .items import Items
from .points import read_points, symbol_radius
from .soil import Soil, read_soil

_SLOPE_BASE = 1.0  # m each side of a block, about its half width
_SAME_PLACE = 0.1  # m
_SAME_MASS = 0.005  # a stated mass this near to volume × density is that, rounded
_DENSEST = 12000.0  # kg/m³, above lead's
_HEAVY = 50e3  # kg; a marina's block of this many tonnes is more likely one of as many kilograms
_STRENGTH_FIELDS = {field.name for field in ROLES["anchors"].fields} - {
    "depth_m",
    "ring_m",
    "height_m",
}


class Depths(Protocol):
    @property
    def is_empty(self) -> bool:
        """The plan has no bathymetry at all."""

    def at(self, points: Array) -> Array:
        """Depth [m] below the datum; NaN where unknown."""


@dataclass(frozen=True, eq=False)
class Blocks:
    items: Items
    kind: np.ndarray  # block, screw, rock or drag
    position: Array
    radius: Array  # m, of the outline drawn; a chain may end anywhere on it
    mass: Array  # kg, in air; NaN for a kind other than block
    lacks_only_mass: Mask
    density: Array  # kg/m³
    length: Array  # m; the sizes are NaN where unknown
    width: Array
    height: Array
    embedment: Array  # m
    depth: Array  # m below the datum
    gradient: Array  # (block, 2), how fast the bed deepens eastward and northward
    soil: Soil

    @property
    def is_block(self) -> Mask:
        return self.kind == "block"

    @property
    def ring(self) -> Array:
        """[m] above the bed, where its lines start: as typed, else on top, else at the bed."""
        return np.nan_to_num(_given_or(self.items.numbers("ring_m"), self.height - self.embedment))

    @property
    def ring_lever(self) -> Array:
        """[m] above the block's base."""
        return self.ring + self.embedment

    @property
    def ring_depth(self) -> Array:
        """[m] below the datum."""
        return self.depth - self.ring


def read_blocks(
    plan: Plan, seabed: Areas, depths: Depths, settings: Settings, findings: Findings
) -> Blocks:
    items, position, drawn = read_points(plan, "anchors", findings, _STRENGTH_FIELDS)
    _fault_twins(items, position)
    kind = _kinds(items)
    is_block = kind == "block"
    length = _given_or(items.numbers("length_m"), drawn.length)
    width = _given_or(items.numbers("width_m"), drawn.width)
    height = np.where(is_block, items.numbers("height_m"), np.nan)
    given_density = items.numbers("density")
    materials = items.texts_or_default("material", used=np.isnan(given_density) & is_block)
    density = _given_or(given_density, lookup("materials", "material", "density", [*materials]))
    depth = _depth(items, position, depths, settings)
    gradient = _gradient(items, position, depths)
    soil = read_soil(seabed, items, position, is_block, settings)
    _warn_of_rock(seabed, items, position, kind)
    otherwise_sound = items.sound()
    mass = _mass(items, length * width * height * density, is_block)
    return Blocks(
        items=items,
        kind=kind,
        position=position,
        radius=symbol_radius(drawn),
        mass=mass,
        lacks_only_mass=otherwise_sound & is_block & np.isnan(mass),
        density=density,
        length=length,
        width=width,
        height=height,
        embedment=np.fmin(np.nan_to_num(items.numbers("embed_m")), height),
        depth=depth,
        gradient=gradient,
        soil=soil,
    )


def _given_or(given: Array, fallback: Array) -> Array:
    return np.where(np.isnan(given), fallback, given)


def _fault_twins(items: Items, position: Array) -> None:
    """A block copied by mistake would share its original's load."""
    first, second = close_pairs(position, position, _SAME_PLACE)
    twin = {a: b for a, b in zip(first.tolist(), second.tolist()) if a != b}
    items.fault_each(
        np.isin(np.arange(len(items)), list(twin)),
        lambda block, item: tr(
            "{feature} lies on top of anchor {other}. Delete one, or move them apart.",
            feature=block,
            other=items.name(twin[item]),
        ),
        spreads=False,
    )


def _warn_of_rock(seabed: Areas, items: Items, position: Array, kind: np.ndarray) -> None:
    """An anchor's own soil beats the seabed's."""
    rock = np.array([soil == "rock" for soil in seabed.items.texts("soil")], dtype=bool)
    in_area = seabed.covering(position)[rock].any(axis=0)
    on_rock = [own == "rock" if own else there for own, there in zip(items.texts("soil"), in_area)]
    items.warn(
        np.array(on_rock, dtype=bool) & ((kind == "screw") | (kind == "drag")),
        tr(
            "the seabed is rock, which a screw or a drag anchor cannot enter. Prove its holding "
            "by a pull test, or use a rock anchor or a block."
        ),
    )


def _kinds(items: Items) -> np.ndarray:
    """Many plans have a column of that name for a block's size, such as "7 t"."""
    kinds, column = items.texts("kind"), items.layer.column_name("kind")
    if column is not None:
        cells = items.layer.attributes[column].to_numpy()[items.row]
        items.assume(
            np.array([k is None and not is_empty(c) for k, c in zip(kinds, cells)], dtype=bool),
            tr("{column} is not screw, rock or drag, so it is taken as a block.", column=column),
        )
    return np.array([kind or "block" for kind in kinds], dtype=object)


def _mass(items: Items, by_volume: Array, is_block: Mask) -> Array:
    given = np.fmin(items.numbers("mass_t") * 1e3, items.numbers("mass_kg"))
    given = np.where(is_block, given, np.nan)
    # An outline may be a mere symbol, so only typed sizes can rule a mass out.
    volume = items.numbers("length_m") * items.numbers("width_m") * items.numbers("height_m")
    items.fault_each(
        given > _DENSEST * volume,
        lambda block, _: tr(
            "{feature} would be denser than lead. Give mass_t in tonnes, "
            "and correct or clear length_m, width_m and height_m.",
            feature=block,
        ),
        spreads=False,
    )
    items.warn(
        (given >= _HEAVY) & np.isnan(items.numbers("mass_kg")) & np.isnan(by_volume),
        tr("mass_t is very large. Check that it is in tonnes, not kilograms, and give the sizes."),
    )
    items.warn(
        given > (1 + _SAME_MASS) * by_volume,
        tr("the sizes and the density give less than mass_t. The lesser mass is checked."),
    )
    items.assume(
        given < (1 - _SAME_MASS) * by_volume,
        tr("mass_t is less than the sizes and the density give. The lesser mass is checked."),
    )
    mass = np.fmin(given, by_volume)
    items.fault_each(
        np.isnan(mass) & is_block,
        lambda block, _: tr(
            "{feature} has no mass. Fill in mass_t, or length_m, width_m and height_m.",
            feature=block,
        ),
        spreads=False,
    )
    return mass


def _depth(items: Items, position: Array, depths: Depths, settings: Settings) -> Array:
    depth = _given_or(items.numbers("depth_m"), depths.at(position))

    def no_depth(block: str, _: int) -> str:
        if depths.is_empty:
            return tr(
                "{feature} has no depth, as the plan has no bathymetry. "
                "Add a survey, set depth.constant, or fill in depth_m.",
                feature=block,
            )
        return tr(
            "{feature} lies outside the bathymetry, or in a gap of it. "
            "Extend the survey, or fill in depth_m.",
            feature=block,
        )

    items.fault_each(np.isnan(depth), no_depth)
    dry = depth + min(settings["water.low"], 0.0) <= 0
    items.fault_each(
        dry,
        lambda block, item: tr(
            "{feature} is on land or dries at low water: its depth is {depth:.2f} m. "
            "Move it, or check the sign and the datum of the depths.",
            feature=block,
            depth=float(depth[item]),
        ),
    )
    return np.where(dry, np.nan, depth)


def _gradient(items: Items, position: Array, depths: Depths) -> Array:
    """By central differences; by one side alone at the edge of the survey."""
    steps = np.eye(2) * _SLOPE_BASE
    here = depths.at(position)[:, None]
    ahead = (depths.at(position[:, None] + steps) - here) / _SLOPE_BASE
    behind = (here - depths.at(position[:, None] - steps)) / _SLOPE_BASE
    gradient = (_given_or(ahead, behind) + _given_or(behind, ahead)) / 2
    unknown = np.isnan(norm(gradient))
    surveyed = np.isnan(items.numbers("depth_m"))
    items.fault_each(
        unknown & surveyed,
        lambda block, _: tr(
            "{feature} is at the very edge of the bathymetry, so the slope under it is unknown. "
            "Extend the survey, or fill in depth_m.",
            feature=block,
        ),
        spreads=False,
    )
    items.assume(unknown, tr("there is no survey here, so the bed is taken as level."))
    return np.nan_to_num(gradient)
