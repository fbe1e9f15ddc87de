"""Wind that the user gave in the belief that it would count, but that wind.source passes over."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..notes import WARNING, Note
from ..plan.layer import Layer
from ..plan.settings import Settings
from ..plan.settings.unused import STATION_SOURCES
from .station_wind import station_wind


def unused_station_notes(
    layers: Mapping[str, Layer], settings: Settings, speeds: Array
) -> list[Note]:
    """Warn if the plan's station has seen more than the design's gust `speeds` [m/s]."""
    if settings["wind.source"] in STATION_SOURCES:
        return []
    try:
        station = station_wind(layers, settings)
    except MoorCheckError:
        return []
    gust = settings["wind.gust_factor"] * float(station.rose.top_speeds.max())
    if gust <= speeds.max():
        return []
    text = tr(
        "The station's wind reaches {gust:.1f} m/s in gusts, more than the design wind. "
        "It is not used while wind.source is {source}.",
        gust=gust,
        source=settings["wind.source"],
    )
    return [Note(WARNING, text)]


def refuse_unused_wind_files(settings: Settings, changed_keys: Iterable[str]) -> None:
    """For a run that is given wind files. One that itself chooses another wind may keep them."""
    source = settings["wind.source"]
    is_chosen = any(key.strip().lower() in ("wind.source", "basis") for key in changed_keys)
    if source not in STATION_SOURCES and not is_chosen:
        raise MoorCheckError(
            tr(
                "The plan's wind.source is {source}, so the wind files would not be used. Set "
                "wind.source=observed for this run to use them, or wind.source={source} to only "
                "store them.",
                source=source,
            )
        )
