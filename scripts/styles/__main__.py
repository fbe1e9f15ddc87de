"""Write styles/*.qml."""

from pathlib import Path

from .layers import all_styles

for name, text in all_styles().items():
    (Path(__file__).resolve().parents[2] / "styles" / name).write_text(text, encoding="utf-8")
