"""The engine's messages name fields and settings by key. QGIS shows the forms' labels."""

from __future__ import annotations


def with_labels(text: str, role: str | None = None) -> str:
    """`role` is the layer that the message is about."""
    try:
        from ..engine.doors.plans import in_words
    except ImportError:  # the message may be that a library is missing
        return text
    return in_words(text, role)
