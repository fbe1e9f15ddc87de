"""Compass points, as letters or as words."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from .spelling import plain
from .vocabulary import any_of, words

_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
_BEARINGS = {point: 22.5 * place for place, point in enumerate(_POINTS.split())}
_POINT_OF = {word: point for point in _BEARINGS for word in words(point, section="compass")}
_POINT_WORD = re.compile(any_of(*_BEARINGS, section="compass"))
_BLOWING_FROM = re.compile(rf"^([a-z]+ ){{0,3}}{any_of('from')} ")
CALM = re.compile(rf"\W*{any_of('calm')}\b.*")
VARIABLE = re.compile(rf"\W*{any_of('variable')}\W*")


def compass_bearings(texts: Iterable[str]) -> list[float]:
    """Degrees for each text of one column, NaN where it is no compass point.

    O is ovest, except in a column that has W and never E, where it is the German Ost.
    """
    points = [_letters(text) for text in texts]
    used = "".join(
        p for p in points if _BEARINGS.keys() & {p.replace("o", "w"), p.replace("o", "e")}
    )
    meaning = "e" if "w" in used and "e" not in used else "w"
    return [_BEARINGS.get(point.replace("o", meaning), math.nan) for point in points]


def _letters(text: str) -> str:
    letters = re.sub(r"[\s./-]", "", _BLOWING_FROM.sub("", plain(text)))
    return _POINT_WORD.sub(lambda found: _POINT_OF[found[0]], letters)
