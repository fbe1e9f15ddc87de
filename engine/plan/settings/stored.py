"""The `settings` table of a plan."""

from __future__ import annotations

import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from ..layer import Layer
from ..schema import FORMAT_VERSION
from ..values import read_values
from .parsing import format_value
from .values import Settings

_VERSION_KEY = "format_version"


def stored_values(table: Layer | None) -> dict[str, str]:
    """What the table sets, as text. A plan in a newer format is refused."""
    if table is None:
        return {}
    if len(table) and None in (table.column_name("key"), table.column_name("value")):
        raise MoorCheckError(
            tr('Table "{layer}" needs the fields key and value.', layer=table.title)
        )
    cells = read_values(table)
    stored: dict[str, str] = {}
    for key, value in zip(cells.texts("key"), cells.texts("value")):
        if (key is None and value is not None) or "=" in (key or ""):
            raise MoorCheckError(
                tr(
                    'Table "{layer}" has a row "{text}". Put a setting\'s name in key and its '
                    "value in value, or delete the row.",
                    layer=table.title,
                    text=key or value,
                )
            )
        if key is None or value is None:
            continue
        if stored.setdefault(key.lower(), value) != value:
            raise MoorCheckError(
                tr('Table "{layer}" sets {key} twice. Delete one row.', layer=table.title, key=key)
            )
    _refuse_other_format(stored.pop(_VERSION_KEY, str(FORMAT_VERSION)))
    return stored


def settings_table(settings: Settings) -> Layer:
    """The table that gives `settings` back, on any machine."""
    rows = {_VERSION_KEY: FORMAT_VERSION, **settings.portable()}
    table = pd.DataFrame({"key": list(rows), "value": [format_value(v) for v in rows.values()]})
    return Layer("settings", "settings", table)


def _refuse_other_format(version: str) -> None:
    if version.removesuffix(".0") != str(FORMAT_VERSION):
        raise MoorCheckError(
            tr(
                "The plan has format version {version}, and this MoorCheck reads version {known}. "
                "Install a newer MoorCheck.",
                version=version,
                known=FORMAT_VERSION,
            )
        )
