"""Translation of every text that a user reads, in the engine and the plugin alike.

English is written in the code. `i18n/<language>.po` gives each of the others.
"""

from __future__ import annotations

import re
import string
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .translations import ENGLISH, FOLDER, Entry, translations

# Processing stores a language as its place in this list, so the released ones stay first.
_RELEASED = (ENGLISH, "it")
LANGUAGES = tuple(dict.fromkeys([*_RELEASED, *sorted(path.stem for path in FOLDER.glob("*.po"))]))

_SHORTEST_SENTENCE = 16  # characters; a shorter template would fit texts that are not its own
_NUMBER = r"([+-]?\d+(?:[.,]\d+)?)"
_PATTERNS = {"count": r"(\d+)"}

_default_language = ENGLISH
_override: ContextVar[str | None] = ContextVar("language", default=None)


def set_default_language(language: str) -> None:
    """Choose the language of every thread. One that we lack falls back to English."""
    global _default_language
    _default_language = language if language in LANGUAGES else ENGLISH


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
    entry = translations(current_language()).entries.get(template)
    translated = entry.forms[0] if entry else template
    return _FORMATTER.format(translated, **values) if values else translated


def tr_count(singular: str, plural: str, /, count: int, **values: object) -> str:
    """As `tr`, in the form that the language takes for its field `{count}`."""
    known = translations(current_language())
    if singular in known.entries:
        template = known.entries[singular].forms[known.plural_form(int(count))]
    else:
        template = singular if count == 1 else plural
    return _FORMATTER.format(template, count=count, **values)


def retranslated(text: str) -> str:
    """A sentence that `tr` once wrote in any language, and that was stored, in the current one."""
    for language in LANGUAGES[1:]:
        for entry in translations(language).entries.values():
            for template in (*entry.english, *entry.forms):
                if (values := _fields_in(text, template)) is not None:
                    return _filled(entry, values)
    return text


def _filled(entry: Entry, values: dict[str, object]) -> str:
    if len(entry.english) == 1:
        return _FORMATTER.format(tr(entry.english[0]), **values)
    singular, plural = entry.english
    count = int(str(values.pop("count", 1)))  # a singular may spell its number out
    return tr_count(singular, plural, count=count, **values)


def _fields_in(text: str, template: str) -> dict[str, object] | None:
    """The values with which a template gives this text, or None if none do."""
    parts = list(_FORMATTER.parse(template))
    literals = [literal for literal, *_ in parts]
    if sum(map(len, literals)) < _SHORTEST_SENTENCE or not all(part in text for part in literals):
        return None
    fields = [(name, spec) for _, name, spec, _ in parts if name]
    pattern = "".join(
        re.escape(literal) + ("" if not name else _NUMBER if spec else _PATTERNS.get(name, "(.*?)"))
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
    return format(value, spec).replace(".", translations(current_language()).decimal_mark)


class _LocalFormatter(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, float):
            return format_number(value, format_spec or "g")
        return format(value, format_spec)


_FORMATTER = _LocalFormatter()
