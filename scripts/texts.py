"""The texts of the interface, and how the catalogs keep up with them.

`python -m moorcheck.scripts.texts [LANGUAGE...]` updates or starts each `.po` file, and lists
what is still to be translated.
"""

from __future__ import annotations

import ast
import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..engine.language import LANGUAGES
from ..engine.translations import FOLDER, Entry, read_entries, translations

ROOT = Path(__file__).resolve().parents[1]
SOURCE_FOLDERS = ("commands", "engine", "plugin", "scripts/styles")
MARKERS = {"tr": 1, "translatable": 1, "tr_count": 2}  # how many arguments are texts
_NEW_HEADER = """Language: {language}
MIME-Version: 1.0
Content-Type: text/plain; charset=UTF-8
Content-Transfer-Encoding: 8bit
Plural-Forms: nplurals=2; plural=(n != 1);
X-Language-Name: {language}
X-Decimal-Mark: .
"""


@dataclass(frozen=True)
class Use:
    """One call of a marker."""

    place: str
    arguments: list[ast.expr]

    @property
    def english(self) -> tuple[str, ...]:
        """The literals given. There are none where the text was marked elsewhere."""
        return tuple(str(node.value) for node in self.arguments if isinstance(node, ast.Constant))


def source_files() -> list[Path]:
    nested = [path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*.py")]
    return sorted([*ROOT.glob("*.py"), *nested])


def uses_in(source: str, name: str) -> Iterator[Use]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        marker = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if marker in MARKERS and call.args:
            yield Use(f"{name}:{call.lineno}", call.args[: MARKERS[str(marker)]])


def uses() -> list[Use]:
    return [
        use
        for path in source_files()
        for use in uses_in(path.read_text(encoding="utf-8"), path.relative_to(ROOT).as_posix())
    ]


def texts() -> dict[tuple[str, ...], str]:
    """Every text, or pair of singular and plural, with the first file that uses it."""
    places: dict[tuple[str, ...], str] = {}
    for use in uses():
        if use.english:
            places.setdefault(use.english, use.place.partition(":")[0])
    return places


def entries(language: str) -> list[Entry]:
    """With any repeats kept, and without the header."""
    return [entry for entry, _ in read_entries(FOLDER / f"{language}.po") if entry.english[0]]


def faults(language: str) -> list[str]:
    places = texts()
    known = [entry.english for entry in translations(language).entries.values()]
    missing = [f"missing {_quoted(text[0])} ({places[text]})" for text in places.keys() - known]
    return sorted(missing) + [f"unused {_quoted(text[0])}" for text in known if text not in places]


def update(language: str) -> None:
    """Give the file an entry for every text, in the order of the source, and no others."""
    path = FOLDER / f"{language}.po"
    known = dict(read_entries(path)) if path.exists() else {}
    by_english = {entry.english: entry for entry in known}
    header = by_english.get(("",), Entry(("",), (_NEW_HEADER.format(language=language),)))
    plurals = int(header.forms[0].partition("nplurals=")[2].partition(";")[0])
    paragraphs = [
        'msgid ""\nmsgstr ""\n' + "\n".join(map(_quoted, header.forms[0].splitlines(True)))
    ]
    for english, place in texts().items():
        entry = by_english.get(english, Entry(english, ("",) * (plurals if english[1:] else 1)))
        paragraphs.append(_paragraph(entry, place, is_fuzzy=known.get(entry, False)))
    path.write_text("\n\n".join(paragraphs) + "\n", encoding="utf-8")


def _paragraph(entry: Entry, place: str, is_fuzzy: bool) -> str:
    lines = [f"#: {place}", *(["#, fuzzy"] if is_fuzzy else [])]
    lines += [
        f"{key} {_quoted(text)}" for key, text in zip(("msgid", "msgid_plural"), entry.english)
    ]
    for number, form in enumerate(entry.forms):
        key = f"msgstr[{number}]" if entry.english[1:] else "msgstr"
        lines.append(f"{key} {_quoted(form)}")
    return "\n".join(lines)


def main(languages: Sequence[str]) -> int:
    for language in languages:
        update(language)
    lines = [f"{language}: {fault}" for language in languages for fault in faults(language)]
    print("\n".join(lines) or "Every text is translated.")
    return 1 if lines else 0


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or LANGUAGES[1:]))
