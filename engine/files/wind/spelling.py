"""Text reduced to one spelling, in which headings, labels and cells are compared."""

from __future__ import annotations

import re
import unicodedata


def plain(text: str) -> str:
    """Lower case, with no accents, underscores or typographic dashes."""
    letters = unicodedata.normalize("NFKD", text.replace("º", "°"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[\s_]+", " ", re.sub("[\u2010-\u2015\u2212]", "-", bare)).lower().strip()
