"""Messages with the forms' labels in place of the keys of fields, layers and settings."""

from __future__ import annotations

import re

from ..language import current_language, tr
from .schema import OUTPUT_ROLES, ROLES
from .settings import SETTINGS

_WORD = re.compile(r"(?<![\w.\-/\"“])[a-z][a-z0-9]*(?:[._][a-z0-9]+)*(?![\w\-/])")
_LAYER = re.compile(r" \((\w+)\)")
_ALSO_ITALIAN = {"note", "ce"}


def in_words(text: str, role: str | None = None) -> str:
    """`role` is the layer that the message is about, whose fields come first."""
    own = ROLES[role].fields if role in ROLES else ()

    def label(match: re.Match) -> str:
        key = match[0]
        if key.isalnum():  # such as "friction", which is a plain word too in English
            is_key = current_language() != "en" and key not in _ALSO_ITALIAN
            alias = next((field.alias for field in own if field.name == key and is_key), None)
        else:
            alias = next((field.alias for field in own if field.name == key), _alias(key))
        return f"“{tr(alias)}”" if alias else key

    without_layers = _LAYER.sub(lambda match: "" if match[1] in ROLES else match[0], text)
    return _WORD.sub(label, without_layers)


def _alias(key: str) -> str | None:
    roles = {**ROLES, **OUTPUT_ROLES}
    if key in SETTINGS or key in roles:
        return (SETTINGS[key] if key in SETTINGS else roles[key]).alias
    fields = (field for role in roles.values() for field in (*role.fields, *role.results))
    aliases = {field.alias for field in fields if field.name == key}
    # mass_t is a block's mass and a boat's displacement, and the wrong label would mislead.
    return aliases.pop() if len(aliases) == 1 else None
