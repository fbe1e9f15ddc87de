"""The texts of the interface, and how the catalogs keep up with them.

`python -m moorcheck.scripts.texts` lists what each language lacks and what it no longer needs.
"""

from __future__ import annotations

import ast
import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..engine.language import CATALOG_FOLDER

ROOT = Path(__file__).resolve().parents[1]
SOURCE_FOLDERS = ("commands", "engine", "plugin", "scripts/styles")
MARKERS = ("tr", "translatable")


@dataclass(frozen=True)
class Use:
    """One call of `tr` or `translatable`."""

    place: str
    argument: ast.expr

    @property
    def text(self) -> str | None:
        """The literal given, or None where the text was marked elsewhere."""
        if isinstance(self.argument, ast.Constant) and isinstance(self.argument.value, str):
            return self.argument.value
        return None


def source_files() -> list[Path]:
    nested = [path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*.py")]
    return sorted([*ROOT.glob("*.py"), *nested])


def uses_in(source: str, name: str) -> Iterator[Use]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        marker = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if marker in MARKERS and call.args:
            yield Use(f"{name}:{call.lineno}", call.args[0])


def uses() -> list[Use]:
    return [
        use
        for path in source_files()
        for use in uses_in(path.read_text(encoding="utf-8"), path.relative_to(ROOT).as_posix())
    ]


def texts() -> dict[str, str]:
    """Every text, with the first place that uses it."""
    places: dict[str, str] = {}
    for use in uses():
        if use.text is not None:
            places.setdefault(use.text, use.place)
    return places


def entries(language: str) -> list[tuple[str, str]]:
    """A language's pairs of English and translation, with any repeats kept."""
    return [
        pair
        for path in sorted((CATALOG_FOLDER / language).glob("*.json"))
        for pair in json.loads(path.read_text(encoding="utf-8"), object_pairs_hook=list)
    ]


def faults(language: str) -> list[str]:
    places, known = texts(), dict(entries(language))
    missing = [f"missing {_quoted(text)} ({places[text]})" for text in places if text not in known]
    return missing + [f"unused {_quoted(text)}" for text in known if text not in places]


def main() -> int:
    languages = sorted(folder.name for folder in CATALOG_FOLDER.iterdir() if folder.is_dir())
    lines = [f"{language}: {fault}" for language in languages for fault in faults(language)]
    print("\n".join(lines) or "Every text is translated.")
    return 1 if lines else 0


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


if __name__ == "__main__":
    sys.exit(main())
