"""Columns that were most likely meant for a field, but that are not read as it."""

from __future__ import annotations

import difflib
from collections.abc import Collection

from ..errors import MoorCheckError
from .fields import Field, is_empty
from .layer import Layer

_ALIKE = 0.8  # difflib's ratio, which one slip in a word of five letters reaches


def is_misspelling(name: str, word: str) -> bool:
    """Both are in lower case, with "_" between their words."""
    matcher = difflib.SequenceMatcher(None, name.replace("_", ""), word.replace("_", ""))
    return matcher.ratio() >= _ALIKE


def looks_like(name: str, field: Field, spellings: Collection[str]) -> bool:
    """By its simplified name: "attrito", "frction" and "friction_coeff" all look like friction."""
    if field.name == "name" or name.startswith("r_"):
        return False
    start = name.split("_")[0]
    same_start = field.kind is float and start in (field.name.split("_")[0], *spellings)
    return same_start or name in spellings or is_misspelling(name, field.name)


def fills_gap(layer: Layer, field: Field, column: str) -> bool:
    """Whether the column has a value that suits the field, where the field itself is empty."""
    own = layer.column_name(field.name)
    cells = layer.attributes[column]
    if own is not None:
        cells = cells[[is_empty(cell) for cell in layer.attributes[own]]]
    return any(_suits(field, cell) for cell in cells.dropna())


def _suits(field: Field, cell: object) -> bool:
    try:
        return field.parse(cell) is not None
    except MoorCheckError:
        return False
