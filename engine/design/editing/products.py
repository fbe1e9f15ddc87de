"""What the catalogs offer for a feature: each choice, and the cells that it fills."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ...language import tr
from ...plan.catalog import Catalog, built_in_table, typical_boat
from ...plan.fields import is_empty
from ...plan.line_types import type_rows
from ...plan.schema.structures import BOAT_TYPE
from ..edits import Cells

_BLOCK_FIELDS = ("mass_t", "length_m", "width_m", "height_m", "material")


class Product(NamedTuple):
    group: str  # the heading that it stands under; empty for none
    label: str
    cells: Cells  # None empties a figure that belonged to the last product


def boats() -> list[Product]:
    """Each whole length within the catalog. A sailing boat differs only in its draught."""
    listed = built_in_table("boats").groupby("boat")["loa"]
    return [
        _boat(kind, float(loa))
        for kind, lengths in listed
        for loa in range(math.ceil(lengths.min()), math.floor(lengths.max()) + 1)
    ]


def _boat(kind: str, loa: float) -> Product:
    def typical(column: str, of_kind: str = "motor") -> float:
        return round(float(typical_boat(column, np.array(loa), of_kind)), 2)

    sizes = {"beam": typical("beam"), "draught": typical("draught", kind)}
    label = tr("{loa:g} m (beam {beam:g} m, draught {draught:g} m)", loa=loa, **sizes)
    outdated = dict.fromkeys(("mass_t", "lbp", "freeboard"))
    cells = {"boat": kind, "loa": loa, **sizes, "height": typical("height"), **outdated}
    return Product(tr(BOAT_TYPE.choices[kind]), label, cells)


def _blocks(catalog: Catalog) -> list[Product]:
    return [
        Product(
            "",
            str(block["name"]),
            {
                "density": None,
                "mass_kg": None,
                **{f: None if is_empty(block[f]) else block[f] for f in _BLOCK_FIELDS},
            },
        )
        for block in catalog.blocks.sort_values("mass_t").to_dict("records")
    ]


def _chains(catalog: Catalog) -> list[Product]:
    outdated = dict.fromkeys(("mass_kg_m", "mbl_kn", "ea_kn"))
    sizes = sorted(zip(catalog.chains["family"], map(float, catalog.chains["diam_mm"])))
    return [
        Product(family, _millimetres(size), {"family": family, "diam_mm": size, **outdated})
        for family, size in sizes
    ]


def _line_types(catalog: Catalog) -> list[Product]:
    named = [Product("", name, {"line_type": name}) for name in type_rows(catalog.own_line_types)]
    return [*named, Product("", tr("None: a plain chain"), {"line_type": None})]


def _diameters(table: str, field: str) -> Callable[[Catalog], list[Product]]:
    def listed(catalog: Catalog) -> list[Product]:
        sizes = sorted(set(map(float, getattr(catalog, table)["diam_mm"])))
        return [Product("", _millimetres(size), {field: size}) for size in sizes]

    return listed


def _millimetres(diameter: float) -> str:
    return tr("{diameter:g} mm", diameter=diameter)


# By role and by the field at which a form offers them.
PRODUCTS: dict[str, dict[str, Callable[[Catalog], list[Product]]]] = {
    "anchors": {"mass_t": _blocks},
    "chains": {"diam_mm": _chains, "line_type": _line_types},
    "ropes": {"diam_mm": _diameters("ropes", "diam_mm")},
    "berths": {
        "loa": lambda _catalog: boats(),
        "rope_mm": _diameters("ropes", "rope_mm"),
        "chain_mm": _diameters("chains", "chain_mm"),
    },
}
