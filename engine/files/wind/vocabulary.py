"""The words of every language in languages/, pooled: one file may mix several."""

from __future__ import annotations

import re
from configparser import ConfigParser
from functools import cache, lru_cache
from pathlib import Path

from .spelling import plain

LETTERS = r"[^\W\d_]"
_SHORTEST_PART = 3  # letters, of a word that is run together with another, but for "v" in "vmax"
_LONGEST_COMPOUND = 40  # letters


def read_ini(path: Path) -> ConfigParser:
    parser = ConfigParser(delimiters=("=",), interpolation=None)
    parser.read_string(path.read_text(encoding="utf-8"))
    return parser


def entries(text: str) -> list[str]:
    return [plain(entry) for entry in text.split(",") if entry.strip()]


@cache
def words(*keys: str, section: str = "words") -> frozenset[str]:
    """Every entry under these keys."""
    texts = (language.get(section, key, fallback="") for language in _languages() for key in keys)
    return frozenset(entry for text in texts for entry in entries(text))


def any_of(*keys: str, section: str = "words") -> str:
    """A regular expression for those entries."""
    longest_first = sorted(words(*keys, section=section), key=lambda word: (-len(word), word))
    return f"(?:{'|'.join(map(re.escape, longest_first))})"


@cache
def known_words() -> frozenset[str]:
    return words(*{key for language in _languages() for key in language["words"]})


def words_in(text: str) -> frozenset[str]:
    """The words of a plain text, with "ventomax" as two."""
    found = re.findall(rf"{LETTERS}+|°|\b10s\b", text.replace("10's", "10s"))
    return frozenset(part for word in found for part in known_parts(word) or [word])


@lru_cache(maxsize=10_000)
def known_parts(word: str) -> tuple[str, ...]:
    """The known words that together make this one. Empty if there are none."""
    if word in known_words():
        return (word,)
    if len(word) > _LONGEST_COMPOUND:
        return ()
    for cut in range(len(word) - _SHORTEST_PART, 0, -1):
        heads = known_words() if cut >= _SHORTEST_PART else words("speed", "direction", "v")
        if word[:cut] in heads and (rest := known_parts(word[cut:])):
            return (word[:cut], *rest)
    return ()


@lru_cache(maxsize=1000)
def month_number(word: str) -> int | None:
    """From 1 to 12, for a month's name or its first letters."""
    for language in _languages():
        for number, names in enumerate(entries(language.get("calendar", "months", fallback="")), 1):
            if len(word) >= 3 and any(name.startswith(word) for name in names.split("/")):
                return number
    return None


@cache
def _languages() -> list[ConfigParser]:
    return [read_ini(path) for path in sorted(Path(__file__).with_name("languages").glob("*.ini"))]
