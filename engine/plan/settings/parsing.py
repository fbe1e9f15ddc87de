"""Settings as text, from a table, a file or the command line, turned into typed values."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Mapping
from typing import Any

from ...errors import MoorCheckError
from ...language import tr
from .declared import SETTINGS


def parse_settings(raw: Mapping[str, object]) -> dict[str, Any]:
    """Typed values by key. An empty value is None, which stands for "not set"."""
    parsed = {}
    for typed_key, value in raw.items():
        key = typed_key.strip().lower()
        if key not in SETTINGS:
            raise MoorCheckError(_unknown_key_message(typed_key))
        try:
            parsed[key] = SETTINGS[key].parse(value)
        except MoorCheckError as cause:
            raise MoorCheckError(tr("The setting {cause}", cause=str(cause))) from None
    return parsed


def parse_assignments(assignments: Iterable[str]) -> dict[str, str]:
    """Split lines of KEY=VALUE. The last of two with one key stands."""
    pairs = {}
    for assignment in assignments:
        key, equals, value = assignment.partition("=")
        if not equals:
            raise MoorCheckError(tr('"{text}" is not of the form KEY=VALUE.', text=assignment))
        pairs[key.strip()] = value.strip()
    return pairs


def format_value(value: object) -> str:
    """A typed value as text that `parse_settings` reads back unchanged."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def _unknown_key_message(key: str) -> str:
    close = difflib.get_close_matches(key.lower(), SETTINGS, n=1)
    if close:
        return tr('There is no setting "{key}". Did you mean {close}?', key=key, close=close[0])
    return tr('There is no setting "{key}". The manual lists them all.', key=key)
