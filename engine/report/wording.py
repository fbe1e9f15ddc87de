"""Phrases and cells that several chapters share."""

from __future__ import annotations

import re

from ..construction.tables import Cell, Column
from ..language import format_number, tr
from ..plan.fields import Field, is_empty
from ..plan.labels import in_words
from ..plan.settings import SETTINGS
from ..results.results import Results
from ..results.rounding import rounded_down

_BRACKETS = re.compile(r" \(([\w., ]+)\)")


def without_pointers(text: str, role: str | None = None) -> str:
    """A message in words, less the brackets that only point to a setting.

    They help at the desk, but whoever reads the report has no settings to change.
    """

    def kept(match: re.Match) -> str:
        return "" if set(match[1].split(", ")) <= SETTINGS.keys() else match[0]

    return in_words(_BRACKETS.sub(kept, text), role)


def lenient_basis(standard_factor: float) -> str:
    return tr(
        "This method is lenient. By the standard one, with the boats on their lines and with "
        "buoyancy, uplift and ordinary friction, the least sliding factor is {factor:.2f}.",
        factor=rounded_down(standard_factor),
    )


def scenarios_tried(results: Results) -> list[str]:
    """Those of the settings that change something in this marina."""
    tried = {situation.scenario for situation in results.analysis.situations}
    return [name for name in results.settings.scenarios if name in tried]


def local_formula(formula: str) -> str:
    """Where the decimal mark is a comma, a semicolon parts a function's arguments."""
    if "," not in format_number(0.5):
        return formula
    return re.sub(r"(?<=\d)\.(?=\d)", ",", formula.replace(", ", "; "))


def field_column(field: Field) -> Column:
    return Column(tr(field.alias), field.unit)


def field_cell(field: Field, value: object) -> Cell:
    """A field's or a setting's value, with choices in words."""
    if is_empty(value):
        return None
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    if isinstance(value, (int, float)):
        return float(value)
    return tr(field.choices[str(value)]) if value in field.choices else str(value)


def case_columns() -> tuple[Column, Column]:
    return Column(tr("Wind from"), "°"), Column(tr("Water level"), "m", 2)
