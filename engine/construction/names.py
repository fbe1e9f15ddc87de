"""A name of its own for every feature that is handed over."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter
from dataclasses import replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..language import tr
from ..notes import WARNING, Note, first_names
from ..plan.fields import is_empty
from ..plan.frame import WGS84, coordinate_paths
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.schema import CHECKED_ROLES
from ..results.results import Results
from ..verify import reverify

_CODE_LENGTH = 4
_DEGREE_DECIMALS = 6  # about a decimetre


def with_unique_names(results: Results) -> Results:
    """The same results if every name is unique; else those of the plan with such names."""
    plan = named_plan(results.plan)
    return results if plan is results.plan else reverify(results, plan, results.settings)


def named_plan(plan: Plan) -> Plan:
    """A feature with no name, or a shared one, gets a code that follows from its place.

    Feature ids would not do: they change when a layer is saved, sorted or converted.
    """
    for role in CHECKED_ROLES:
        layer = plan.layer(role)
        names = _unique_names(plan, layer)
        given = [new for new, old in zip(names, layer.names) if new != old]
        if given:
            text = tr(
                "{layer}: features with no name, or a shared one, are called {names} here. "
                "Such a name changes if its feature is moved.",
                layer=tr(layer.schema.alias),
                names=first_names(given),
            )
            attributes = layer.attributes.assign(**{layer.column_name("name") or "name": names})
            plan = plan.with_layer(replace(layer, attributes=attributes))
            plan = replace(plan, notes=(*plan.notes, Note(WARNING, text, role)))
    return plan


def _unique_names(plan: Plan, layer: Layer) -> list[str]:
    column = layer.column_name("name")
    cells = [None] * len(layer) if column is None else layer.attributes[column].tolist()
    counts, names = Counter(layer.names), []
    taken = set(counts)
    for name, cell, shape in zip(layer.names, cells, plan.shapes.get(layer.role, ())):
        if is_empty(cell) or counts[name] > 1:
            stem = layer.role[0].upper() if is_empty(cell) else name
            name = f"{stem}-{_place_code(plan, shape)}"
            while name in taken:
                name += "+"
            taken.add(name)
        names.append(name)
    return names


def _place_code(plan: Plan, shape: BaseGeometry | None) -> str:
    vertices = np.concatenate([np.zeros((0, 2)), *coordinate_paths(shape)])
    on_earth = plan.frame.from_local(WGS84, vertices) if len(vertices) else vertices
    place = sorted(set(map(tuple, np.round(on_earth, _DEGREE_DECIMALS).tolist())))
    return base64.b32encode(hashlib.sha256(repr(place).encode()).digest()).decode()[:_CODE_LENGTH]
