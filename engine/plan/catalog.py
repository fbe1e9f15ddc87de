"""The catalogs: our data files in catalogs/, with the user's own products over them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..memo import remembered
from .fields import is_empty
from .layer import Layer
from .plan import Plan
from .strength_limits import impossible_message, is_impossible
from .values import Values, read_values

_FOLDER = Path(__file__).parent / "catalogs"
_STUDLESS_EA = 85.4  # kN per mm² of diameter squared
_MASS_FAMILY = "din764"  # stands in for a family that lists no masses


@dataclass(frozen=True)
class ChainProduct:
    """In the catalog's units. NaN where it has no figure."""

    mass_kg_m: float
    mbl_kn: float
    ea_kn: float
    mass_is_estimate: bool
    mbl_is_estimate: bool


@dataclass(frozen=True, eq=False)
class Catalog:
    chains: pd.DataFrame  # `family` holds family_key values
    ropes: pd.DataFrame  # by rising diameter
    blocks: pd.DataFrame
    own_line_types: Layer | None = None
    has_own_blocks: bool = False

    def families(self) -> set[str]:
        return {*self.chains["family"], *_chain_formulas()}

    def chain(self, family: str, diameter_mm: float) -> ChainProduct:
        """A listed figure, else the family's formula; a mass is scaled from a listed size."""
        key = family_key(family)
        sizes = self._sizes(key)
        listed = next((size for size in sizes if size["diam_mm"] == diameter_mm), {})
        formula = _chain_formulas().get(key, {})
        square = diameter_mm**2
        by_formula = square * (
            formula.get("mbl_d2", math.nan) + formula.get("mbl_d3", 0) * diameter_mm
        )
        mass = _first_known(listed.get("mass_kg_m"), formula.get("mass_d2", math.nan) * square)
        return ChainProduct(
            mass_kg_m=_first_known(mass, self._scaled_mass(key, diameter_mm)),
            mbl_kn=_first_known(listed.get("mbl_kn"), by_formula),
            ea_kn=_first_known(
                listed.get("ea_kn"), formula.get("ea_d2", math.nan) * square, _STUDLESS_EA * square
            ),
            mass_is_estimate=math.isnan(mass),
            mbl_is_estimate=pd.isna(listed.get("mbl_kn")) and bool(formula.get("estimate")),
        )

    def rope_breaking_load(self, diameter_mm: Array) -> Array:
        """[kN] of the thickest listed rope that is no thicker; NaN below the thinnest."""
        position = np.searchsorted(self.ropes["diam_mm"], diameter_mm, side="right") - 1
        known = (position >= 0) & np.isfinite(diameter_mm)
        return np.where(known, self.ropes["mbl_kn"].to_numpy(dtype=float)[position], np.nan)

    def _sizes(self, key: str) -> list[dict]:
        return [row for row in self._chain_rows if row["family"] == key]

    @cached_property
    def _chain_rows(self) -> list[dict]:
        columns = list(self.chains.columns)
        return [dict(zip(columns, row)) for row in self.chains.to_numpy()]

    def _scaled_mass(self, key: str, diameter_mm: float) -> float:
        weighed = [size for size in self._sizes(key) if not pd.isna(size["mass_kg_m"])]
        if not weighed:
            return self._scaled_mass(_MASS_FAMILY, diameter_mm)
        nearest = min(weighed, key=lambda size: abs(size["diam_mm"] - diameter_mm))
        return nearest["mass_kg_m"] * (diameter_mm / nearest["diam_mm"]) ** 2


def family_key(family: str) -> str:
    """One spelling for "DIN 764", "din-764" and "din764"."""
    return re.sub(r"[\s_-]+", "", family.lower())


@cache
def built_in_table(name: str) -> pd.DataFrame:
    """One of our data files. It is shared, so callers must not change it."""
    return pd.read_csv(_FOLDER / f"{name}.csv", encoding="utf-8")


def read_catalog(plan: Plan) -> Catalog:
    """Our products and the plan's own. One of theirs replaces ours of the same size."""
    roles = ("chain_catalog", "rope_catalog", "block_catalog", "line_types")
    return _catalog(*(plan.layers.get(role) for role in roles))


@remembered
def _catalog(
    own_chains: Layer | None,
    own_ropes: Layer | None,
    own_blocks: Layer | None,
    own_line_types: Layer | None,
) -> Catalog:
    chains = _merged("chains", own_chains, ["family", "diam_mm"])
    chains = chains.assign(family=chains["family"].map(family_key))
    ropes = _merged("ropes", own_ropes, ["diam_mm", "mbl_kn"])
    blocks = _merged("blocks", own_blocks, ["name"])
    return Catalog(
        chains.drop_duplicates(["family", "diam_mm"], keep="last"),
        ropes.drop_duplicates("diam_mm", keep="last").sort_values("diam_mm"),
        blocks.drop_duplicates("name", keep="last"),
        own_line_types,
        has_own_blocks=own_blocks is not None and len(own_blocks) > 0,
    )


def lookup(table: str, key_column: str, value_column: str, keys: list[str | None]) -> Array:
    """A built-in figure for each key, such as a material's density. NaN for None."""
    rows = built_in_table(table)
    figures = dict(zip(rows[key_column], rows[value_column]))
    return np.array([figures.get(key, np.nan) for key in keys], dtype=float)


def typical_boat(column: str, loa: Array, boat: str = "motor") -> Array:
    """Beam, draught or windage height [m] by length. NaN beyond the longest listed boat."""
    return np.interp(loa, _boat_column("loa", boat), _boat_column(column, boat), right=np.nan)


@cache
def _boat_column(column: str, boat: str) -> Array:
    boats = built_in_table("boats")
    return boats.loc[boats["boat"] == boat, column].to_numpy(dtype=float)


def typical_line(column: str, loa: Array) -> Array:
    """A boat's rope_mm or chain_mm by its length. Longer boats take the last row."""
    lines = built_in_table("boat_lines")
    row = np.searchsorted(lines["loa"], np.round(loa, 2)).clip(max=len(lines) - 1)
    return lines[column].to_numpy(dtype=float)[row]


@cache
def _chain_formulas() -> dict[str, dict]:
    rows = built_in_table("chain_formulas").to_dict("records")
    return {family_key(row["family"]): row for row in rows}


def _first_known(*figures: float | None) -> float:
    return next((float(f) for f in figures if f is not None and not math.isnan(f)), math.nan)


def _merged(name: str, own: Layer | None, required: list[str]) -> pd.DataFrame:
    ours = built_in_table(name)
    own = None if own is None else _without_blank_rows(own)
    if own is None or not len(own):
        return ours
    values = read_values(own)
    values.refuse_faults()
    for field in required:
        if None in values.cells[field]:
            raise MoorCheckError(
                tr(
                    "{feature} has no {field}. Fill it in, or delete the row.",
                    feature=own.describe(values.cells[field].index(None)),
                    field=field,
                )
            )
    if "mbl_kn" in values.cells:
        _refuse_impossible_strength(own, values)
    _refuse_rival_rows(own, values)
    columns = {
        field.name: np.array([*ours[field.name], *values.cells[field.name]], dtype=dtype)
        for field in own.schema.fields
        for dtype in [float if field.kind is float else object]
    }
    return pd.DataFrame(columns)


def _without_blank_rows(own: Layer) -> Layer:
    """A row that has just been added names no product yet."""
    filled = [not all(map(is_empty, row)) for row in own.attributes.itertuples(index=False)]
    return replace(own, attributes=own.attributes.loc[filled])


def _refuse_rival_rows(own: Layer, values: Values) -> None:
    """Of two rows for one product, the last would silently stand."""
    rows = pd.DataFrame(values.cells).drop(columns="source")
    if "family" in rows:
        rows["family"] = rows["family"].map(family_key)
    product = [name for name in ("name", "family", "diam_mm") if name in rows]
    rivals = rows.duplicated(product) & ~rows.duplicated()
    if rivals.any():
        raise MoorCheckError(
            tr(
                "{feature} repeats an earlier row's product with other figures. Delete one.",
                feature=own.describe(int(rivals.argmax())),
            )
        )


def _refuse_impossible_strength(own: Layer, values: Values) -> None:
    impossible = is_impossible(values.numbers("mbl_kn"), values.numbers("diam_mm"))
    if impossible.any():
        raise MoorCheckError(impossible_message(own.describe(int(impossible.argmax()))))
