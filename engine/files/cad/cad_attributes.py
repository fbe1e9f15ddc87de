"""The attributes of CAD blocks, as the columns of a layer."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence

from ...plan.role_names import field_candidates, simplified
from ..gdal_io.records import Column
from ..text.cell_numbers import parse_number

_KILOGRAMS = re.compile(r"kg\.?\s*(?P<after>.+)|(?P<before>.+?)\s*kg\.?", re.IGNORECASE)


def attribute_columns(
    handles: Sequence[str | None], attributes: Sequence[Mapping[str, str]]
) -> list[Column]:
    """A column for each tag, and the name, which is the CAD handle where no attribute gives one."""
    tags = list(dict.fromkeys(tag for own in attributes for tag in own))
    cells = {tag: [own.get(tag) or None for own in attributes] for tag in tags}
    naming = ["NAME", *_tags_for("name", [tag for tag in tags if tag != "NAME"])]
    names = [
        next(filter(None, map(own.get, naming)), handle) for handle, own in zip(handles, attributes)
    ]
    cells.pop("NAME", None)
    for tag in tags:
        cells.update(_in_tonnes(tag, cells))
    return [Column(tag, str, column) for tag, column in {"name": names, **cells}.items()]


def _tags_for(field: str, tags: Sequence[str]) -> list[str]:
    return field_candidates("anchors", tags).get(field, [])


def _in_tonnes(tag: str, cells: Mapping[str, list[str | None]]) -> dict[str, list[str | None]]:
    """A mass whose tag or text says kilograms. A drawing cannot be given a converted field."""
    stem = simplified(tag).removesuffix("_kg")
    if not _tags_for("mass_t", [stem]):
        return {}
    if stem == simplified(tag):
        if not any(_KILOGRAMS.fullmatch(cell or "") for cell in cells[tag]):
            return {}
        # Beside kilograms, a bare number could be either, and must not be read.
        return {tag: [_tonnes(_with_unit(cell, "(kg? t?)")) for cell in cells[tag]]}
    if _tags_for("mass_t", list(cells)) or "MASS_T" in cells:
        return {}
    return {f"{stem.upper()}_T": [_tonnes(_with_unit(cell, "kg")) for cell in cells[tag]]}


def _with_unit(cell: str | None, unit: str) -> str | None:
    return cell if math.isnan(parse_number(cell or "")) else f"{cell} {unit}"


def _tonnes(cell: str | None) -> str | None:
    found = _KILOGRAMS.fullmatch(cell or "")
    if not found:
        return cell
    # No mooring is weighed to the gram, so "3.000" and "3,000" are both three thousand.
    number = found["after"] or found["before"]
    kilograms = max(parse_number(number, decimal) for decimal in ".,")
    return cell if math.isnan(kilograms) else f"{kilograms / 1000:g} t"
