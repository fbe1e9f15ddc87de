"""A layer's attributes, typed and checked against the schema."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from .layer import Layer


@dataclass(frozen=True)
class Values:
    """An empty cell is None or NaN. So is a bad one, whose row is then in `faults`."""

    cells: dict[str, list[Any]]
    faults: dict[int, dict[str, str]]  # row: {field: message}

    def numbers(self, field_name: str) -> Array:
        if field_name not in self._arrays:
            self._arrays[field_name] = np.array(self.cells[field_name], dtype=float)
        return self._arrays[field_name].copy()

    @cached_property
    def _arrays(self) -> dict[str, Array]:
        """Live checking asks for the same ones after each edit."""
        return {}

    def texts(self, field_name: str) -> list[str | None]:
        return self.cells[field_name]

    def refuse_faults(self) -> None:
        """For tables of which no row can be left out, such as the wind rose."""
        for messages in self.faults.values():
            raise MoorCheckError(" ".join(messages.values()))


def read_values(layer: Layer) -> Values:
    cells: dict[str, list[Any]] = {}
    faults: dict[int, dict[str, str]] = defaultdict(dict)
    for field in layer.schema.fields:
        cells[field.name] = [None] * len(layer)
        column = layer.column_name(field.name)
        if column is None:
            refuse_lost_mapping(layer, field.name)
            continue
        given = layer.attributes[column]
        raw_cells = given.tolist()
        for row in np.flatnonzero(pd.notna(given.to_numpy())).tolist():
            try:
                cells[field.name][row] = field.parse(raw_cells[row])
            except MoorCheckError as cause:
                faults[row][field.name] = tr(
                    "{feature}: {cause} Correct it in the attribute table.",
                    feature=layer.describe(row),
                    cause=str(cause),
                )
    return Values(cells, dict(faults))


def refuse_lost_mapping(layer: Layer, field_name: str) -> None:
    if layer.field_map.get(field_name):
        raise MoorCheckError(
            tr(
                'Layer "{layer}" has no field "{column}", which is mapped to {field}. '
                "Map another field, or remove that mapping.",
                layer=layer.title,
                column=layer.field_map[field_name],
                field=field_name,
            )
        )
