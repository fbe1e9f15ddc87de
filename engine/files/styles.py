"""The QGIS styles of styles/, in the current language."""

from __future__ import annotations

import re
from html import escape, unescape
from pathlib import Path

from ..language import tr

STYLES = Path(__file__).resolve().parents[2] / "styles"

_LEGEND_LABEL = re.compile(r'(<rule [^>]*\blabel=")([^"]*)')
# A cell that holds a value has a quote, where its expression begins.
_MAP_TIP_TEXT = re.compile(r"(&lt;(?:td|span)&gt;)([^'\n]+?)(?=&lt;/)")


def read_style(path: Path) -> str:
    """The QML, with its legend and its map tip translated."""
    style = _LEGEND_LABEL.sub(_legend_label, path.read_text(encoding="utf-8"))
    return _MAP_TIP_TEXT.sub(_map_tip_text, style)


def _legend_label(match: re.Match[str]) -> str:
    english = unescape(match[2])
    return match[1] + escape(tr(english))


def _map_tip_text(match: re.Match[str]) -> str:
    """Escaped twice, as HTML inside XML. That also keeps apostrophes out of the expression."""
    english = unescape(unescape(match[2]))
    return match[1] + escape(escape(tr(english)))
