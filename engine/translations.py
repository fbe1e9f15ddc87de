"""A language's texts, read from its gettext `.po` file so that nothing has to be compiled."""

from __future__ import annotations

import gettext
import json
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Callable, NamedTuple

FOLDER = Path(__file__).resolve().parents[1] / "i18n"
ENGLISH = "en"

_ENGLISH_HEADER = {
    "Language": "en_GB",
    "Plural-Forms": "nplurals=2; plural=(n != 1);",
    "X-Language-Name": "English",
    "X-Decimal-Mark": ".",
}
_STATEMENT = re.compile(r'^(msgid_plural|msgid|msgstr)(?:\[\d+\])? ((?:".*"\s*)+)', re.MULTILINE)
_FUZZY = re.compile(r"^#,.*\bfuzzy\b", re.MULTILINE)


class Entry(NamedTuple):
    english: tuple[str, ...]  # one text, or the singular and the plural
    forms: tuple[str, ...]  # one for each of the language's plural forms


class Translations(NamedTuple):
    name: str  # as the language calls itself
    country: str
    decimal_mark: str
    plural_form: Callable[[int], int]
    entries: dict[str, Entry]  # by the first English text


@cache
def translations(language: str) -> Translations:
    """An entry that is empty, or that its translator marked as fuzzy, stays in English."""
    header, entries = dict(_ENGLISH_HEADER), {}
    if language != ENGLISH:
        for entry, is_fuzzy in read_entries(FOLDER / f"{language}.po"):
            if not entry.english[0]:
                header.update(re.findall(r"(\S+): *(.*)", entry.forms[0]))
            elif all(entry.forms) and not is_fuzzy:
                entries[entry.english[0]] = entry
    rule = header["Plural-Forms"].partition("plural=")[2].rstrip("; ")
    return Translations(
        name=header["X-Language-Name"],
        country=header["Language"].partition("_")[2] or "none",
        decimal_mark=header["X-Decimal-Mark"],
        plural_form=gettext.c2py(rule),
        entries=entries,
    )


def read_entries(path: Path) -> Iterator[tuple[Entry, bool]]:
    """Each entry of a file, and whether it is fuzzy. The header is the one with no English."""
    for paragraph in re.split(r"\n\s*\n", path.read_text(encoding="utf-8-sig")):
        english: list[str] = []
        forms: list[str] = []
        for keyword, lines in _STATEMENT.findall(paragraph):
            text = "".join(json.loads(line) for line in lines.strip().split("\n"))
            (forms if keyword == "msgstr" else english).append(text)
        if english:
            yield Entry(tuple(english), tuple(forms)), bool(_FUZZY.search(paragraph))
