"""What a plan's wind tables hold: the rose, the record's length and its peaks."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import current_language, tr
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.layer import Layer, empty_layer
from ..plan.schema.wind import DAILY_MEAN, MAYBE_DAILY_MEAN
from ..plan.settings import Settings
from ..plan.settings.unused import STATION_SOURCES
from ..plan.values import Values, read_values
from .extremes import ExtremeFit, fit_extremes
from .rose import Rose
from .rose_table import read_rose

_ROUNDING = 0.05  # m/s


@dataclass(frozen=True, eq=False)
class StationWind:
    rose: Rose
    years: float  # the record's length without its gaps; NaN if unknown
    annual_maxima: Array  # m/s
    storm_peaks: Array  # m/s
    notes: tuple[Note, ...]  # on the rose, and those kept from the import
    record: Mapping[str, Any]  # the row of wind_record, with None for what is unknown

    def refuse_daily_means(self) -> None:
        if self.record["averaging"] == DAILY_MEAN:
            raise MoorCheckError(
                tr(
                    "The wind of {source} is the mean of a day or longer ({column}), which is no "
                    "design wind. Import daily maxima or gusts, or hourly readings, or use a "
                    "code's wind.",
                    source=self.source,
                    column=self.record["speed_col"],
                )
            )

    @property
    def source(self) -> str:
        return self.record["source"] or "wind_rose"

    def fit(self) -> ExtremeFit:
        """Raises MoorCheckError if the record supports no return period."""
        self.refuse_daily_means()
        if math.isnan(self.years) or not (len(self.annual_maxima) or len(self.storm_peaks)):
            raise MoorCheckError(
                tr(
                    "A return period needs a station's dated record, which a table of "
                    "frequencies is not. Import such a record, or use another wind.source."
                )
            )
        return fit_extremes(self.annual_maxima, self.storm_peaks, self.years)

    def share_from(self, directions: Array) -> Array:
        """Each direction's greatest speed over the greatest of all, which spreads a fit."""
        return self.rose.top_speed_from(directions) / self.rose.top_speeds.max()


def station_wind(layers: Mapping[str, Layer], settings: Settings) -> StationWind:
    """The plan's station, if a design wind may come from it. Else raises MoorCheckError."""
    station = stored_station(layers, settings)
    station.refuse_daily_means()
    return station


def stored_station(layers: Mapping[str, Layer], settings: Settings) -> StationWind:
    """Raises MoorCheckError if the rose is missing, or any wind table damaged."""
    if "wind_rose" not in layers:
        raise MoorCheckError(
            tr(
                "The plan has no wind rose. Import a wind file, or set wind.source to a code's "
                "wind, or to uniform with a wind.speed."
            )
        )
    record = _table(layers, "wind_record")
    years, calms = (float(next(iter(record.numbers(key)), math.nan)) for key in ("years", "calms"))
    rose, notes = _rose(
        layers["wind_rose"],
        settings["wind.top_speed"],
        0.0 if math.isnan(calms) else calms,
        current_language(),
    )
    annual, storms = _peaks(layers)
    row = {name: next(iter(cells), None) for name, cells in record.cells.items()}
    return StationWind(rose, years, annual, storms, (*notes, *_import_notes(layers)), row)


@lru_cache(maxsize=2)
def _rose(
    layer: Layer, top_speed: float | None, calms: float, _language: str
) -> tuple[Rose, list[Note]]:
    """The verdict and the panel ask again after each edit. The notes are in that language."""
    return read_rose(layer, top_speed, calms)


def station_account(layers: Mapping[str, Layer], settings: Settings) -> str:
    """What was read at the station, so that a misread file shows. Empty under any other wind."""
    if settings["wind.source"] not in STATION_SOURCES:
        return ""
    station = station_wind(layers, settings)
    record, top = station.record, float(station.rose.top_speeds.max())
    facts = {"source": station.source, "unit": record["unit"] or "m/s", "speed": top}
    if not record["speed_col"]:
        if len(station.storm_peaks) or not record["unit"]:  # typed in, or from an earlier release
            return tr("Wind: the rose of {source}, up to {speed:.1f} m/s.", **facts)
        return tr("Wind: the frequency table {source}, in {unit}, up to {speed:.1f} m/s.", **facts)
    sentences = [
        tr(
            'Wind: {source}, speed "{column}" in {unit}, direction "{direction}", greatest speed '
            "{speed:.1f} m/s.",
            column=record["speed_col"],
            direction=record["dir_col"] or record["speed_col"],
            **facts,
        )
    ]
    if (record["max_speed"] or 0) > top + _ROUNDING:
        text = tr(
            "A stronger reading, {speed:.1f} m/s, is in no sector of the rose.",
            speed=float(record["max_speed"]),
        )
        sentences.append(text)
    if record["averaging"] == MAYBE_DAILY_MEAN:
        sentences.append(tr("If its speeds are daily means, this wind is too low."))
    return " ".join(sentences)


def _table(layers: Mapping[str, Layer], role: str) -> Values:
    values = read_values(layers[role] if role in layers else empty_layer(role))
    values.refuse_faults()
    return values


def _peaks(layers: Mapping[str, Layer]) -> tuple[Array, Array]:
    values = _table(layers, "wind_peaks")
    speeds = values.numbers("speed")
    kinds = np.array([kind or "" for kind in values.texts("kind")], dtype=str)
    damaged = np.flatnonzero(np.isnan(speeds) | (kinds == ""))
    if damaged.size:
        raise MoorCheckError(
            tr(
                "{row} has no speed or no kind. Import the wind record again.",
                row=layers["wind_peaks"].describe(int(damaged[0])),
            )
        )
    return speeds[kinds == "annual"], speeds[kinds == "storm"]


def _import_notes(layers: Mapping[str, Layer]) -> list[Note]:
    values = _table(layers, "wind_notes")
    return [
        Note(ASSUMPTION if kind == ASSUMPTION else WARNING, text)
        for kind, text in zip(values.texts("kind"), values.texts("text"))
        if text
    ]
