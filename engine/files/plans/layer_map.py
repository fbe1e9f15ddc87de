"""The table in which a written plan remembers its layers' roles and its fields' columns."""

from __future__ import annotations

from dataclasses import dataclass, field

import pandas as pd

from ...plan.fields import is_empty
from ...plan.schema import ROLES
from ..gdal_io.records import Column, Records

LAYER_MAP = "layer_map"
CAUTION = "not_for_construction"  # the table or file that marks an export that does not pass
_COLUMNS = ("role", "layer", "field", "column")


@dataclass
class LayerMap:
    layers: dict[str, list[str]] = field(default_factory=dict)  # role: names
    fields: dict[str, dict[str, str]] = field(default_factory=dict)  # role: {field: column}

    @classmethod
    def from_table(cls, table: pd.DataFrame) -> LayerMap:
        stored = cls()
        for row in table.reindex(columns=_COLUMNS).itertuples(index=False):
            role, layer, name, column = ("" if is_empty(cell) else str(cell) for cell in row)
            if role in ROLES and name:
                stored.fields.setdefault(role, {})[name] = column
            elif role in ROLES and layer:
                stored.layers.setdefault(role, []).append(layer)
        return stored

    def records(self) -> Records:
        rows = [(role, name, "", "") for role, names in self.layers.items() for name in names]
        rows += [(role, "", *pair) for role, pairs in self.fields.items() for pair in pairs.items()]
        columns = [Column(name, str, [row[i] for row in rows]) for i, name in enumerate(_COLUMNS)]
        return Records(range(1, len(rows) + 1), columns)
