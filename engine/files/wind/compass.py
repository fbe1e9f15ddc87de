"""Compass points, in English, Italian and their neighbours' spellings."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from .spelling import plain

_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
_BEARINGS = {point: 22.5 * place for place, point in enumerate(_POINTS.split())}
_WINDS = {
    "tramontana": "n",
    "grecale": "ne",
    "greco": "ne",
    "levante": "e",
    "scirocco": "se",
    "ostro": "s",
    "mezzogiorno": "s",
    "libeccio": "sw",
    "ponente": "w",
    "maestrale": "nw",
    "maestro": "nw",
}
_WORDS = {"n": "north|nord", "s": "south|sud", "w": "ovest|ouest|west", "e": "east|est|ost"}
_BLOWING_FROM = re.compile(r"^([a-z]+ ){0,3}(from( the)?|dal?) ")
CALM = re.compile(r"\W*(c|cal|clm|calm[aes]?|calma di vento|windstill)\b.*")
VARIABLE = re.compile(r"\W*(v|vr|vrb|var|variab[a-z]*)\W*")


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
    if letters in _WINDS:
        return _WINDS[letters]
    for letter, words in _WORDS.items():
        letters = re.sub(words, letter, letters)
    return letters.replace("z", "s")
