"""Write the manual's pages on layers and settings from their declarations: `make reference`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from pathlib import Path

from ..engine.checks.titles import CHECK_TITLES
from ..engine.plan.fields import Field
from ..engine.plan.schema import FORMAT_VERSION, OUTPUT_ROLES, ROLES, Role
from ..engine.plan.schema.results import COMMON
from ..engine.plan.settings import GROUPS
from ..engine.plan.settings.bases import BUILT_IN_BASES, read_basis
from ..engine.plan.settings.parsing import format_value

DOCS = Path(__file__).resolve().parents[1] / "docs"
_GENERATED = "<!-- Written by `make reference` from engine/plan/. Edit the declarations there. -->"

_LAYERS_INTRODUCTION = f"""\
A plan is one GeoPackage by default, in format version {FORMAT_VERSION}. Every layer is optional,
and so is every field but the sizes of a block and a chain. A field's value beats the catalog,
which beats the default; each default that stood in for missing data is listed as an assumption.
Your own layer and field names can be mapped to these: see [Input files](input-files.md).

Links come from geometry, within `snap` metres. Nobody types an id.

- A chain from a block to a pontoon or buoy holds it, whichever way it was drawn.
- A chain along two or more blocks is a ground chain. It may end at a quay.
- A berth belongs to the pontoon or quay that it touches, and points away from it. Its bow line
  runs to the ground chain, block or buoy ahead.
- A swing berth belongs to the buoy in it, and a fitting to the berths beside it."""

_RESULTS_INTRODUCTION = """\
Results are written onto the same features, and inputs are never changed. `r_util` is the required
factor over the actual one, so above 1 fails. Factors are capped at 999. What could not be computed
is `unchecked`, with the reason in `r_note`, and so is everything further along its load path."""

_SETTINGS_INTRODUCTION = """\
Set them in the Settings dialog, in the plan's `settings` table, or with `--set KEY=VALUE`. A value
that you give beats the basis, which beats the default. [Methods](methods.md) has the formulas."""


def layers_page() -> str:
    parts = ["# Layers and fields", _GENERATED, _LAYERS_INTRODUCTION, "## Inputs"]
    for role in ROLES.values():
        parts += [_heading(role), _inputs_table("Field", role.fields)]
    parts += ["## Results", _RESULTS_INTRODUCTION, "### On every feature", _results_table(COMMON)]
    for role in ROLES.values():
        own = [field for field in role.results if field not in COMMON]
        parts += [f"### On `{role.name}`", _results_table(own)] if own else []
    parts.append("## Layers that Verify adds")
    for role in OUTPUT_ROLES.values():
        parts += [_heading(role), _results_table(role.fields)]
    checks = [(f"`{name}`", title) for name, title in CHECK_TITLES.items()]
    parts += ["## Values of `check` and `r_check`", _table(("Check", "Meaning"), checks)]
    return "\n\n".join(parts) + "\n"


def settings_page() -> str:
    parts = ["# Settings", _GENERATED, _SETTINGS_INTRODUCTION]
    for title, fields in GROUPS.items():
        parts += [f"## {title}", _inputs_table("Key", fields)]
    bases = [(f"`{name}`", _presets(name) or "The defaults.") for name in BUILT_IN_BASES]
    parts += ["## Bases", _table(("Basis", "Presets"), bases)]
    return "\n\n".join(parts) + "\n"


PAGES = {"layers.md": layers_page, "settings.md": settings_page}


def _presets(basis: str) -> str:
    return ", ".join(f"`{key}={format_value(value)}`" for key, value in read_basis(basis).items())


def _heading(role: Role) -> str:
    return f"### `{role.name}`: {role.alias} ({role.geometry or 'table'})"


def _inputs_table(first: str, fields: Iterable[Field]) -> str:
    rows = [(f"`{f.name}`", _meaning(f), _values(f), format_value(f.default)) for f in fields]
    return _table((first, "Meaning", "Values", "Default"), rows)


def _results_table(fields: Iterable[Field]) -> str:
    rows = [(f"`{field.name}`", _meaning(field), _values(field)) for field in fields]
    return _table(("Field", "Meaning", "Values"), rows)


def _meaning(field: Field) -> str:
    return f"{field.alias}. {field.help}" if field.help else field.alias


def _values(field: Field) -> str:
    if field.choices:
        return ", ".join(field.choices)
    if field.kind in (str, bool):
        return "text" if field.kind is str else "true, false"
    low, high = field.limits
    span = f"{low:g} to {high:g}" if math.isfinite(low + high) else ""
    return f"{span} {field.unit}".strip() or "number"


def _table(heads: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = (heads, ("---",) * len(heads), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), encoding="utf-8")
