"""Values stated for a whole layer, for drawings that have no attributes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..errors import MoorCheckError
from ..language import tr, tr_count
from ..notes import ASSUMPTION, WARNING, Note
from .fields import is_empty
from .layer import Layer
from .plan import Plan
from .role_names import split_field_key
from .settings.parsing import format_value


def with_stated_values(plan: Plan, values: Mapping[str, object]) -> Plan:
    """The plan with the empty cells of each "role.field" filled, and an assumption for each."""
    for key, raw in values.items():
        role, name = split_field_key(key)
        if role not in plan.layers:
            raise MoorCheckError(
                tr("A value is given for {key}, but the plan has no {role}.", key=key, role=role)
            )
        layer, note = _filled(plan.layers[role], name, raw)
        plan = replace(plan, layers={**plan.layers, role: layer}, notes=(*plan.notes, note))
    return plan


def _filled(layer: Layer, name: str, raw: object) -> tuple[Layer, Note]:
    field = layer.schema.field(name)
    value = field.parse(raw)
    if value is None:
        raise MoorCheckError(tr("{role}.{field} is given no value.", role=layer.role, field=name))
    table, field_map = layer.attributes.copy(), dict(layer.field_map)
    column = layer.column_name(name)
    cells = [None] * len(layer) if column is None else table[column].tolist()
    if column is None and not field_map.get(name):
        field_map.pop(name, None)
    table[column or name] = np.array([value if is_empty(c) else c for c in cells], dtype=object)
    filled = replace(layer, attributes=table, field_map=field_map)
    if not any(map(is_empty, cells)):
        text = tr(
            'Layer "{layer}": the value given for {field} is not used, as no cell of it is empty.',
            layer=layer.title,
            field=name,
        )
        return filled, Note(WARNING, text)
    text = tr_count(
        'Layer "{layer}": {field} was taken as {value} for the {count} feature that has none.',
        'Layer "{layer}": {field} was taken as {value} for the {count} features that have none.',
        layer=layer.title,
        field=name,
        value=f"{format_value(value)} {field.unit}".strip(),
        count=sum(map(is_empty, cells)),
    )
    return filled, Note(ASSUMPTION, text)
