"""What a proposal changes, feature by feature."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..language import format_number, tr
from ..plan.fields import Field
from ..plan.values import read_values
from ..results.plain_text import feature_name
from .proposal import Proposal


class Change(NamedTuple):
    role: str
    row: int
    feature: str  # such as "Block A-1"
    text: str  # such as "Mass in air: 5 t → 7 t"


def changes(proposal: Proposal) -> list[Change]:
    """There are none for a proposal that only adds features."""
    before, found = proposal.before, []
    if before is None:
        return []
    for role, rows in proposal.edits.changed.items():
        layer = before.plan.layer(role)
        old = read_values(layer).cells
        for row, cells in sorted(rows.items()):
            parts = [_part(layer.schema.field(name), old[name][row], cells[name]) for name in cells]
            found.append(Change(role, row, feature_name(before, role, row), "; ".join(parts)))
    return found


def _part(field: Field, old: Any, new: Any) -> str:
    return f"{tr(field.alias)}: {_shown(field, old)} → {_shown(field, new)}"


def _shown(field: Field, value: Any) -> str:
    if value is None:
        return tr("empty")
    if isinstance(value, str):
        return tr(field.choices[value]) if value in field.choices else value
    return f"{format_number(value)} {field.unit}".strip()
