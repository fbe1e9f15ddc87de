"""Piles: their section, the soil that they stand in, and the pontoon that each one guides."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, Indices, Mask
from ..language import tr
from ..plan.plan import Plan
from ..plan.schema import ROLES
from ..plan.settings import Settings
from .areas import Areas, least
from .blocks import Depths
from .findings import Findings
from .items import Items
from .points import read_points, symbol_radius
from .pontoons import NONE, Pontoons

_STEEL_MODULUS = 210e9  # Pa
# A pile with no section is loaded as a 508 × 12.7 mm tube, so that there is a load to size it by.
_STAND_IN_DIAMETER, _STAND_IN_WALL = 0.508, 1 / 40  # m, and a share of the diameter
_STRENGTH_FIELDS = {field.name for field in ROLES["piles"].fields} - {"depth_m"}


@dataclass(frozen=True, eq=False)
class PileSoil:
    """By pile; NaN where the seabed gives none."""

    phi: Array  # radians
    unit_weight: Array  # N/m³, submerged
    shear_strength: Array  # Pa, undrained
    modulus_rate: Array  # nh, N/m³

    @property
    def is_sand(self) -> Mask:
        return np.isfinite(self.phi + self.unit_weight)

    @property
    def is_clay(self) -> Mask:
        return np.isfinite(self.shear_strength)


@dataclass(frozen=True, eq=False)
class Piles:
    """Lengths are in metres, and NaN where unknown."""

    items: Items
    position: Array
    radius: Array  # of the tube, or of the outline drawn
    diameter: Array
    wall: Array
    modulus: Array  # Pa
    yield_stress: Array  # Pa
    embedment: Array
    top: Array  # above the datum
    depth: Array  # of the bed, below the datum
    soil: PileSoil
    pontoon: Indices  # that it guides, or NONE
    body: Indices

    @property
    def has_section(self) -> Mask:
        return np.isfinite(self.diameter + self.wall)

    @property
    def second_moment(self) -> Array:
        """[m⁴], of a stand-in where the pile has no section."""
        diameter = np.where(np.isnan(self.diameter), _STAND_IN_DIAMETER, self.diameter)
        wall = np.where(np.isnan(self.wall), _STAND_IN_WALL * diameter, self.wall)
        return np.pi / 64 * (diameter**4 - (diameter - 2 * wall).clip(0) ** 4)

    def guiding(self, pontoons: Pontoons, snap: float) -> Piles:
        met = pontoons.near(self.position, snap + self.radius)
        met = met[pontoons.floating[met.owner]].nearest()
        pontoon, body = np.full((2, len(self.items)), NONE)
        pontoon[met.seeker], body[met.seeker] = met.owner, pontoons.body[met.owner]
        return replace(self, pontoon=pontoon, body=body)


def read_piles(
    plan: Plan, seabed: Areas, depths: Depths, settings: Settings, findings: Findings
) -> Piles:
    """They guide nothing yet."""
    items, position, drawn = read_points(plan, "piles", findings, _STRENGTH_FIELDS)
    diameter, modulus = items.numbers("diam_mm") / 1e3, items.numbers("e_gpa") * 1e9
    items.assume(
        np.isnan(modulus) & np.isfinite(diameter),
        tr("e_gpa is empty, so the pile is taken as steel."),
    )
    depth = items.numbers("depth_m")
    depth = np.where(np.isnan(depth), depths.at(position), depth)
    none = np.full(len(items), NONE)
    return Piles(
        items=items,
        position=position,
        radius=np.fmax(symbol_radius(drawn), diameter / 2),
        diameter=diameter,
        wall=items.numbers("wall_mm") / 1e3,
        modulus=np.where(np.isnan(modulus), _STEEL_MODULUS, modulus),
        yield_stress=items.numbers("fy_mpa") * 1e6,
        embedment=items.numbers("embed_m"),
        top=items.numbers("top_m"),
        depth=depth,
        soil=_soil(seabed, items, position, settings),
        pontoon=none,
        body=none,
    )


def _soil(seabed: Areas, piles: Items, position: Array, settings: Settings) -> PileSoil:
    """Where areas overlap, the weaker values stand."""
    covering = seabed.covering(position)
    faults = seabed.faults_over(covering)
    piles.fault_each(
        np.isin(np.arange(len(piles)), list(faults)),
        lambda pile, item: tr(
            "{feature} has no known soil. {cause}", feature=pile, cause=faults[item]
        ),
        spreads=False,
    )

    in_patch = _in_untested_patch(seabed.items, covering)

    def under(field: str) -> Array:
        return least(covering, seabed.items.numbers(field))

    def strength(field: str) -> Array:
        """An area that lacks the figure may be of another soil, so no setting stands in there."""
        elsewhere = settings[f"pile.{field}"] or np.nan
        return np.where(covering.any(axis=0), np.where(in_patch, np.nan, under(field)), elsewhere)

    rate = under("nh_kn_m3")
    return PileSoil(
        phi=np.radians(strength("phi_deg")),
        unit_weight=strength("gamma_kn") * 1e3,
        shear_strength=strength("su_kpa") * 1e3,
        modulus_rate=np.where(np.isnan(rate), settings["pile.nh"], rate) * 1e3,
    )


def _in_untested_patch(areas: Items, covering: Mask) -> Mask:
    """By pile: an area over it names a soil, and only areas of other soils have figures there."""
    soil = np.array(areas.texts("soil"), dtype=object)
    tested = np.isfinite(np.fmin(areas.numbers("phi_deg"), areas.numbers("su_kpa")))
    patch = np.zeros(covering.shape[1], dtype=bool)
    for name in set(filter(None, soil[~tested])):
        own = soil == name
        patch |= covering[own].any(axis=0) & ~covering[own & tested].any(axis=0)
    return patch
