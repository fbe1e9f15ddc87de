"""What each chain is made of."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import GRAVITY, Array, Mask
from ..errors import MoorCheckError
from ..geometry import Paths
from ..language import tr
from ..plan.catalog import Catalog, family_key
from ..plan.line_types import STEEL_DENSITY, LineType
from ..plan.plan import Plan
from ..plan.settings import Settings
from ..plan.strength_limits import impossible_message, is_doubtful, is_impossible
from .chain_types import read_chain_types
from .findings import Findings
from .items import Items
from .parts import path_parts

_STAND_IN_MM = 16.0  # for a line whose type cannot be used, and that has no diameter
_LIGHTEST = 0.01  # kg/m
_STRENGTH_FIELDS = {"mbl_kn", "loss_mm", "shackle_kn", "swivel_kn", "locked"}


@dataclass(frozen=True, eq=False)
class Chains:
    """NaN marks what neither the plan nor the catalog gives.

    A line with a type has the mass of its main part, and the strength of its weakest.
    """

    items: Items
    paths: Paths
    line_type: np.ndarray  # a LineType, or None
    family: list[str]
    diameter: Array  # mm
    loss: Array  # mm of diameter lost to wear
    mass: Array  # kg/m in air
    weight: Array  # N/m in water
    ea: Array  # N
    breaking_load: Array  # N, when new
    given_length: Array  # m
    wave_load: Array  # N

    @property
    def ends(self) -> Array:
        """(2·n, 2): the first and last point of each chain that has a place on the map."""
        drawn = [part.vertices for part in self.items.parts if len(part.vertices)]
        return np.reshape([vertices[[0, -1]] for vertices in drawn], (-1, 2))


def read_chains(plan: Plan, catalog: Catalog, settings: Settings, findings: Findings) -> Chains:
    _refuse_unknown_default(catalog, settings["chain.family"])
    items = Items(plan, "chains", path_parts, findings, _STRENGTH_FIELDS)
    types, length = read_chain_types(items, catalog, settings)
    given = {name: items.numbers(name) for name in ("diam_mm", "mass_kg_m", "mbl_kn", "ea_kn")}
    for item, name in enumerate(items.texts("line_type")):
        if types[item] is not None:
            for values, figure in zip(given.values(), _as_one_part(types[item])):
                values[item] = figure
        elif name and np.isnan(given["diam_mm"][item]):
            given["diam_mm"][item] = _STAND_IN_MM
    diameter = given.pop("diam_mm")
    needs_catalog = np.isnan(given["mass_kg_m"] + given["mbl_kn"])
    families = _families(items, catalog, settings["chain.family"], needs_catalog)
    sizes = list(zip(families, np.nan_to_num(diameter).tolist()))
    by_size = {size: catalog.chain(size[0], size[1] or np.nan) for size in set(sizes)}

    def listed(column: str) -> Array:
        return np.array([getattr(by_size[size], column) for size in sizes], dtype=float)

    mass, breaking, ea = (np.where(np.isnan(v), listed(name), v) for name, v in given.items())
    items.fault_each(
        np.isnan(mass + ea),
        lambda chain, _: tr("{feature} has no diameter. Fill in diam_mm.", feature=chain),
    )
    items.assume(
        np.isnan(given["mass_kg_m"]) & (listed("mass_is_estimate") > 0),
        tr("the catalog lists no mass for this size, so it is an estimate, scaled from another."),
    )
    items.assume(
        np.isnan(given["mbl_kn"]) & (listed("mbl_is_estimate") > 0),
        tr("the catalog lists no breaking load for this size, so it is an estimate."),
    )
    _query_strength(items, given["mbl_kn"], diameter)
    loss = items.numbers("loss_mm")
    return Chains(
        items=items,
        paths=Paths([part.vertices for part in items.parts]),
        line_type=types,
        family=families,
        diameter=diameter,
        loss=np.where(np.isnan(loss), settings["chain.loss"], loss),
        mass=mass,
        weight=mass * GRAVITY * (1 - settings["water.density"] / STEEL_DENSITY),
        ea=ea * 1e3,
        breaking_load=breaking * 1e3,
        given_length=length,
        wave_load=items.numbers("wave_kn") * 1e3,
    )


def _as_one_part(line_type: LineType) -> tuple[float, float, float, float]:
    """diam_mm, mass_kg_m, mbl_kn and ea_kn."""
    parts = [part for part in line_type.parts if not part.is_point]
    weakest, main = min(parts, key=lambda part: part.breaking_load), line_type.main_part
    diameter = weakest.diameter if weakest.kind == "chain" else np.nan
    return diameter, max(main.mass, _LIGHTEST), weakest.breaking_load / 1e3, main.ea / 1e3


def _query_strength(items: Items, breaking_kn: Array, diameter: Array) -> None:
    items.fault_each(
        is_impossible(breaking_kn, diameter),
        lambda chain, _: impossible_message(chain),
        spreads=False,
    )
    items.warn(
        is_doubtful(breaking_kn, diameter),
        tr("mbl_kn is used, but is above that of the strongest chain of this diameter. Check it."),
    )


def _refuse_unknown_default(catalog: Catalog, family: str) -> None:
    if family_key(family) not in catalog.families():
        raise MoorCheckError(
            tr(
                'The setting chain.family is "{family}", but must be one of: {choices}.',
                family=family,
                choices=", ".join(sorted(catalog.families())),
            )
        )


def _families(items: Items, catalog: Catalog, default: str, needs_catalog: Mask) -> list[str]:
    given = items.texts("family")
    items.assume(
        np.array([family is None for family in given], dtype=bool) & needs_catalog,
        tr("{field} is empty and taken as {value}.", field="family", value=default),
    )
    families = [family or default for family in given]
    known = catalog.families()
    items.fault_each(
        np.array([family_key(f) not in known for f in families], dtype=bool) & needs_catalog,
        lambda chain, item: tr(
            '{feature} is of family "{family}", which is not in the catalog. '
            "Choose one of {choices}, or fill in mass_kg_m and mbl_kn.",
            feature=chain,
            family=families[item],
            choices=", ".join(sorted(known)),
        ),
    )
    return families
