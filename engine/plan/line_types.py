"""Lines of several parts: our ready types, and those of the plan's `line_types` table."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import GRAVITY, Array
from ..errors import MoorCheckError
from ..language import format_number, tr
from .catalog import Catalog, built_in_table, family_key
from .fields import is_empty
from .layer import Layer
from .schema.products import LINE_TYPES
from .schema.structures import ROPE_FAMILY
from .settings import Settings
from .strength_limits import is_impossible
from .values import read_values

CHAIN, ROPE, TETHER, STRUT, SINKER, FLOAT = LINE_TYPES.field("part").choices
STEEL_DENSITY = 7850.0  # kg/m³
ROPE_STIFFNESS = {
    "polyester": 14.0,
    "nylon": 5.0,
}  # EA over the breaking load, from MoorPy's library
_ROPE_DENSITY = {"polyester": 1380.0, "nylon": 1140.0}  # kg/m³ of the fibre
_LEAST_WEIGHT = 0.01  # N/m; a part with none would have no shape when it is slack

_ALONG = ("length_m", "diam_mm", "mass_kg_m", "mbl_kn", "ea_kn")
PART_FIELDS = {  # those that each kind of part reads
    CHAIN: (*_ALONG, "family"),
    ROPE: (*_ALONG, "family"),
    TETHER: (*_ALONG, "curve"),
    STRUT: _ALONG,
    SINKER: ("mass_kg", "volume_m3"),
    FLOAT: ("mass_kg", "volume_m3"),
}

Row = Mapping[str, Any]  # a part's cells, with None for an empty one


@dataclass(frozen=True)
class LinePart:
    """In SI units, but for the diameter. NaN where a figure does not apply."""

    kind: str
    length: float = 0.0  # NaN for the part that takes the rest of the line
    diameter: float = math.nan  # mm
    family: str = ""
    mass: float = 0.0  # in air: kg/m, or kg for a sinker or float
    volume: float = 0.0  # m³/m, or m³
    breaking_load: float = math.nan
    ea: float = math.nan
    curve: tuple[tuple[float, float], ...] = ()  # of a tether: strains and tensions, from (0, 0)

    @property
    def is_point(self) -> bool:
        return self.kind in (SINKER, FLOAT)

    def weight(self, water_density: float) -> float:
        """[N/m], or [N] for a sinker or float."""
        weight = (self.mass - water_density * self.volume) * GRAVITY
        return weight if abs(weight) > _LEAST_WEIGHT else _LEAST_WEIGHT

    def strain(self, tension: Array) -> Array:
        """Past the end of a curve, its last piece goes on straight."""
        if not self.curve:
            return tension / self.ea
        strains, tensions = np.array(self.curve).T
        last_give = (strains[-1] - strains[-2]) / (tensions[-1] - tensions[-2])
        return np.interp(tension, tensions, strains) + last_give * (tension - tensions[-1]).clip(0)

    def describe(self) -> str:
        title = tr(LINE_TYPES.field("part").choices[self.kind])
        if self.is_point:
            size, unit = (self.mass, "kg") if self.kind == SINKER else (self.volume, "m³")
            return f"{title} {format_number(size)} {unit}"
        return title if math.isnan(self.diameter) else f"{title} {self.diameter:g} mm"


@dataclass(frozen=True)
class LineType:
    name: str
    parts: tuple[LinePart, ...]  # from the anchor up

    @property
    def fixed_length(self) -> float:
        """[m] of the parts that have a length of their own."""
        return float(np.nansum([part.length for part in self.parts]))

    @property
    def has_rest(self) -> bool:
        return any(math.isnan(part.length) for part in self.parts)

    @property
    def is_strut(self) -> bool:
        """A strut pushes only where it is the whole line."""
        return [part.kind for part in self.parts] == [STRUT]

    @property
    def main_part(self) -> LinePart:
        """The one that takes the rest of the line, or else the longest."""
        return self.parts[self._main]

    @property
    def _main(self) -> int:
        return int(np.nan_to_num([part.length for part in self.parts], nan=np.inf).argmax())

    def lengths(self, total: Array | float) -> Array:
        """[m] by part, on a first axis, in a line of a total length [m]."""
        own = np.nan_to_num([part.length for part in self.parts])
        lengths = np.multiply.outer(own, np.ones_like(total, dtype=float))
        lengths[self._main] = np.maximum(own[self._main] + total - own.sum(), 0.0)
        return lengths

    def part_title(self, part: int) -> str:
        return f"{part + 1}: {self.parts[part].describe()}"


def type_rows(own: Layer | None) -> dict[str, list[Row] | str]:
    """By name in lower case: the parts in order, or what is wrong. The plan's replace ours."""
    ready = Layer("line_types", "line_types", built_in_table("line_types"))
    return {**_rows_by_name(ready), **({} if own is None else _rows_by_name(own))}


def _rows_by_name(layer: Layer) -> dict[str, list[Row] | str]:
    values = read_values(layer)
    rows: dict[str, list[Row]] = defaultdict(list)
    faults = {}
    for row, cells in enumerate(zip(*values.cells.values())):
        named = dict(zip(values.cells, cells))
        if named["name"] is not None:
            rows[named["name"].casefold()].append(named)
            if row in values.faults:
                faults[named["name"].casefold()] = " ".join(values.faults[row].values())
        elif named["part"] is not None:  # it could be a part of any type
            raise MoorCheckError(
                tr(
                    "{feature} has no {field}. Fill it in, or delete the row.",
                    feature=layer.describe(row),
                    field="name",
                )
            )
    for name, own in rows.items():
        order = [part["seq"] for part in own]
        if len(own) > 1 and (None in order or len(set(order)) < len(order)):
            faults.setdefault(name, tr("Give each part a seq of its own, from 1 at the anchor."))
    in_order = {name: sorted(own, key=lambda part: part["seq"] or 0) for name, own in rows.items()}
    return {**in_order, **faults}


def line_type(name: str, rows: list[Row], catalog: Catalog, settings: Settings) -> LineType:
    """Raises MoorCheckError with what is missing."""
    parts = []
    for number, row in enumerate(rows, start=1):
        try:
            parts.append(_part(row, catalog, settings))
        except MoorCheckError as cause:
            text = tr("Part {number}: {cause}", number=number, cause=str(cause))
            raise MoorCheckError(text) from None
    if all(part.is_point for part in parts):
        raise MoorCheckError(tr("Add a chain, a rope, a tether or a strut."))
    if sum(math.isnan(part.length) for part in parts) > 1:
        raise MoorCheckError(tr("Only one part may have no length_m. Fill in the others."))
    return LineType(name, tuple(parts))


def _needed(value: Any, field: str) -> Any:
    if is_empty(value):
        raise MoorCheckError(tr("fill in {field}.", field=field))
    return value


def _part(row: Row, catalog: Catalog, settings: Settings) -> LinePart:
    kind = _needed(row["part"], "part")
    if kind == SINKER:
        mass = _needed(row["mass_kg"], "mass_kg")
        return LinePart(kind, mass=mass, volume=row["volume_m3"] or mass / STEEL_DENSITY)
    if kind == FLOAT:
        return LinePart(
            kind, mass=row["mass_kg"] or 0.0, volume=_needed(row["volume_m3"], "volume_m3")
        )
    diameter, curve = row["diam_mm"] or math.nan, _curve(row["curve"] if kind == TETHER else None)
    mass, breaking, ea = row["mass_kg_m"], row["mbl_kn"], row["ea_kn"]
    family, density = "", STEEL_DENSITY
    if is_impossible(np.array(breaking or math.nan), np.array(diameter)) and kind in (CHAIN, ROPE):
        raise MoorCheckError(tr("mbl_kn is too high for its diameter. Give it in kN."))
    if kind == CHAIN:
        family = row["family"] or settings["chain.family"]
        if family_key(family) not in catalog.families() and not (mass and breaking):
            raise MoorCheckError(tr('the family "{family}" is not in the catalog.', family=family))
        listed = catalog.chain(family, _needed(diameter, "diam_mm"))
        mass, breaking, ea = mass or listed.mass_kg_m, breaking or listed.mbl_kn, ea or listed.ea_kn
    elif kind == ROPE:
        family = ROPE_FAMILY.parse(row["family"]) or settings["rope.family"]
        ropes, density = catalog.ropes.dropna(subset=["mass_kg_m"]), _ROPE_DENSITY[family]
        breaking = breaking or float(catalog.rope_breaking_load(np.array(diameter)))
        mass = mass or float(
            np.nan_to_num(np.interp(diameter, ropes["diam_mm"], ropes["mass_kg_m"]))
        )
        ea = ea or breaking * ROPE_STIFFNESS[family]
    elif kind == TETHER:
        density = settings["water.density"]  # rubber weighs next to nothing in water
    return LinePart(
        kind,
        length=row["length_m"] or math.nan,
        diameter=diameter,
        family=family,
        mass=mass or 0.0,
        volume=(mass or 0.0) / density,
        breaking_load=_needed(breaking, "mbl_kn") * 1e3,
        ea=curve[-1][1] / curve[-1][0] if curve else _needed(ea, "ea_kn") * 1e3,
        curve=curve,
    )


def _curve(text: str | None) -> tuple[tuple[float, float], ...]:
    """From pairs of per cent and kN, such as "30 0.5; 80 5", with a decimal point or comma."""
    if text is None:
        return ()
    words = re.sub(r"(?i)kn|[%:;=()\[\]]|,(?!\d)", " ", text).split()
    if (
        all(word.count(",") == 1 for word in words)
        and ";" in text
        and len(words) == text.count(";") + 1
    ):
        words = [number for word in words for number in word.split(",")]  # "30,3; 80,30"
    try:
        pairs = np.array([word.replace(",", ".") for word in words], dtype=float).reshape(-1, 2)
    except ValueError:
        pairs = np.zeros((0, 2))
    points = np.vstack([[0, 0], pairs[pairs.any(axis=1)] * (0.01, 1e3)])
    if len(points) < 2 or not (np.isfinite(points).all() and (np.diff(points, axis=0) > 0).all()):
        raise MoorCheckError(
            tr("write curve as rising pairs of per cent and kN, such as 30 0.5; 80 5.")
        )
    return tuple((strain, tension) for strain, tension in points.tolist())
