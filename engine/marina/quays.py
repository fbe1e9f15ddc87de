"""The edge of the land serves as a quay, so the land joins the fixed pontoons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
from shapely.geometry.base import BaseGeometry

from ..language import tr
from ..memo import remembered
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.schema import ROLES
from ..plan.values import read_values
from ..site.land import Land


def with_land_as_quays(plan: Plan, land: Land) -> Plan:
    """The plan with a fixed pontoon for each piece of land, after the rows that were drawn.

    Those rows are no features of the pontoons' layer, and get no results.
    """
    if not land:
        return plan
    drawn = plan.shapes.get("pontoons", ())
    layer, shapes = _with_quays(plan.layer("pontoons"), drawn, plan.layer("land"), land)
    return replace(
        plan, layers={**plan.layers, "pontoons": layer}, shapes={**plan.shapes, "pontoons": shapes}
    )


@remembered
def _with_quays(
    pontoons: Layer, drawn: Sequence[BaseGeometry | None], shore: Layer, land: Land
) -> tuple[Layer, list[BaseGeometry | None]]:
    levels = read_values(shore).cells["freeboard"]
    rows = [row for row, shape in enumerate(land.shapes) if shape]
    cells = {
        "name": [f"{tr(ROLES['land'].noun)} {shore.names[row]}" for row in rows],
        "kind": ["fixed"] * len(rows),
        "freeboard": [levels[row] for row in rows],
    }
    columns = {field: pontoons.column_name(field) or f"land {field}" for field in cells}
    first = max([0, *pontoons.attributes.index]) + 1
    quays = pd.DataFrame(cells, range(first, first + len(rows)), dtype=object)
    table = pd.concat([pontoons.attributes.astype(object), quays.rename(columns=columns)])
    layer = replace(pontoons, attributes=table, field_map={**pontoons.field_map, **columns})
    return layer, [*drawn, *(land.shapes[row] for row in rows)]
