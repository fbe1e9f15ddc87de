"""A basis is a text file of KEY=VALUE lines: ours by name, the user's own by path."""

from __future__ import annotations

import codecs
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...errors import MoorCheckError
from ...language import tr
from .parsing import format_value, parse_assignments, parse_settings

_FOLDER = Path(__file__).resolve().parents[1] / "bases"
BUILT_IN_BASES = ("standard", "ntc2018", "anzio", "acquamorta", "pallanza")

# These describe one site, so they must not follow a basis to the next job.
_SITE_PREFIXES = ("project.", "water.", "depth.", "site.", "current.speed", "current.direction")
_SITE_KEYS = ("basis", "wind.speed", "wind.top_speed", "wind.zone", "wind.category", "wind.q20")


def read_basis(name: str) -> dict[str, Any]:
    """The values that a basis presets."""
    built_in = name.lower() in BUILT_IN_BASES
    path = _FOLDER / f"{name.lower()}.txt" if built_in else Path(name).expanduser()
    try:
        content = path.read_bytes()
    except (OSError, ValueError):
        raise MoorCheckError(
            tr(
                'The basis "{name}" is neither a file that can be read nor one of: {names}.',
                name=name,
                names=", ".join(BUILT_IN_BASES),
            )
        ) from None
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    lines = content.decode("utf-16" if wide else "utf-8-sig", errors="replace").splitlines()
    assignments = filter(None, (line.partition("#")[0].strip() for line in lines))
    try:
        values = parse_settings(parse_assignments(assignments))
    except MoorCheckError as cause:
        raise MoorCheckError(tr('Basis "{name}": {cause}', name=name, cause=str(cause))) from None
    if "basis" in values:
        raise MoorCheckError(
            tr('Basis "{name}" names another basis. List its settings instead.', name=name)
        )
    return {key: value for key, value in values.items() if value is not None}


def method_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those that say how to calculate, without those that describe the site."""
    return {
        key: value
        for key, value in values.items()
        if key not in _SITE_KEYS and not key.startswith(_SITE_PREFIXES)
    }


def basis_text(values: Mapping[str, Any]) -> str:
    """The content of a basis file that holds the method among `values`, and not the site."""
    method = sorted(method_values(values).items())
    lines = [f"{key} = {format_value(value)}" for key, value in method]
    return "\n".join(["# A MoorCheck basis", *lines, ""])
