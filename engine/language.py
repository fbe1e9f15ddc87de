"""Translation of every text that a user reads, in the engine and the plugin alike.

English is written in the code. `i18n/<language>/*.json` maps it to the others.
"""

from __future__ import annotations

import json
import re
import string
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "it")
CATALOG_FOLDER = Path(__file__).resolve().parents[1] / "i18n"

_SHORTEST_SENTENCE = 16  # characters; a shorter template would fit texts that are not its own
_NUMBER = r"([+-]?\d+(?:[.,]\d+)?)"

_default_language = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def set_default_language(language: str) -> None:
    """Choose the language of every thread. One that we lack falls back to English."""
    global _default_language
    _default_language = language if language in LANGUAGES else "en"


@contextmanager
def use_language(language: str) -> Iterator[None]:
    """Speak `language` in this thread for a while, as a report does."""
    token = _override.set(language)
    try:
        yield
    finally:
        _override.reset(token)


def current_language() -> str:
    return _override.get() or _default_language


def tr(template: str, /, **values: object) -> str:
    """Translate `template` and fill its `{fields}`, with the language's decimal mark."""
    translated = _catalog(current_language()).get(template, template)
    return _FORMATTER.format(translated, **values) if values else translated


def retranslated(text: str) -> str:
    """A sentence that `tr` once wrote in any language, and that was stored, in the current one."""
    for language in LANGUAGES[1:]:
        for english, translated in _catalog(language).items():
            values = _fields_in(text, english)
            if values is None:
                values = _fields_in(text, translated)
            if values is not None:
                return _FORMATTER.format(tr(english), **values)
    return text


def _fields_in(text: str, template: str) -> dict[str, object] | None:
    """The values with which a template gives this text, or None if none do."""
    parts = list(_FORMATTER.parse(template))
    literals = [literal for literal, *_ in parts]
    if sum(map(len, literals)) < _SHORTEST_SENTENCE or not all(part in text for part in literals):
        return None
    fields = [(name, spec) for _, name, spec, _ in parts if name]
    pattern = "".join(
        re.escape(literal) + ("" if not name else _NUMBER if spec else "(.*?)")
        for literal, name, spec, _ in parts
    )
    match = re.fullmatch(pattern, text, re.DOTALL)
    if match is None:
        return None
    return {
        name: float(value.replace(",", ".")) if spec else value
        for (name, spec), value in zip(fields, match.groups())
    }


def translatable(text: str) -> str:
    """Mark a constant for translation. Pass it through `tr` where it is shown."""
    return text


def format_number(value: float, spec: str = "g") -> str:
    """A number as the current language writes it."""
    text = format(value, spec)
    return text.replace(".", ",") if current_language() == "it" else text


class _LocalFormatter(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, float):
            return format_number(value, format_spec or "g")
        return format(value, format_spec)


_FORMATTER = _LocalFormatter()


@cache
def _catalog(language: str) -> dict[str, str]:
    catalog: dict[str, str] = {}
    for path in sorted((CATALOG_FOLDER / language).glob("*.json")):
        catalog.update(json.loads(path.read_text(encoding="utf-8")))
    return catalog
