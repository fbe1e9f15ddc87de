"""The instrument's height, as headings and titles state it."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...language import tr
from .log import Log
from .options import WindOptions
from .units import FEET, METRES, split_unit
from .vocabulary import any_of

STANDARD_HEIGHT = 10.0  # m
_FOOT = 0.3048  # m
_HEIGHT = re.compile(rf"(?<![\d.,])(\d+(?:[.,]\d+)?)\s*(?:{METRES}|({FEET}))(?![a-z/])")
_ABOUT_INSTRUMENT = re.compile(rf"\b{any_of('instrument', 'wind')}|^\W*{any_of('height')}")
_ABOUT_GROUND = re.compile(rf"\b{any_of('ground', 'sea')}\b")


def height_in(text: str) -> float | None:
    """A height [m] in a plain text that has lost its speed unit."""
    found = _HEIGHT.search(text)
    if not found:
        return None
    return float(found[1].replace(",", ".")) * (_FOOT if found[2] else 1.0)


def height_in_titles(titles: Iterable[str]) -> float | None:
    for title in titles:
        text = re.sub(r"\(m\)\W*([\d.,]+)", r"\1 m", split_unit(title)[1])
        if _ABOUT_INSTRUMENT.search(text) and not _ABOUT_GROUND.search(text) and height_in(text):
            return height_in(text)
    return None


def note_height(file: str, stated: float | None, options: WindOptions, log: Log) -> None:
    """Speeds are never corrected for height, so any but the standard one is named."""
    height = stated if options.height is None else float(options.height)
    log.choose("height", file, height)
    if height is None:
        log.assume(tr("The wind is taken to be measured at 10 m, as no height is stated."))
    elif height < STANDARD_HEIGHT - 0.5:
        log.warn(
            tr(
                "{file} gives the wind at a height of {height:g} m, where it is weaker than at "
                "the standard 10 m. It is used as it is: raise wind.gust_factor to make up for it.",
                file=file,
                height=height,
            )
        )
    elif height > STANDARD_HEIGHT + 0.5:
        log.warn(
            tr(
                "{file} gives the wind at a height of {height:g} m, where it is stronger than at "
                "the standard 10 m. It is used as it is.",
                file=file,
                height=height,
            )
        )
