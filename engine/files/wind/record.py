"""One table of a station's readings."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...arrays import Array, bearing_of
from ...errors import MoorCheckError
from ...language import tr
from ..cell_numbers import decimal_mark, parse_numbers
from ..text_table import Table
from .body import read_body, refuse_none, summary_rows
from .cells import Numbers, decode, read_directions, read_speeds, to_bearings, with_units
from .columns import Source, choose_direction, choose_source, source_name, wind_columns
from .dates import DAY
from .header import Header, read_header
from .headings import Heading
from .heights import height_in_titles, note_height
from .log import Log
from .long_form import widened
from .options import DECIMAL_MARKS, WindOptions, name_of
from .speeds import convert_speeds
from .times import read_times, time_columns
from .units import FACTORS

_HOUR = 3600  # s
_UNREADABLE_SHARE = 0.2  # above it, the column is not what its heading says
_MAX_PLACES = 100  # with more positions than this, the station is a drifting buoy or a ship


def read_record(table: Table, options: WindOptions, log: Log) -> pd.DataFrame:
    """Columns file, line, time [s since 1970], station, speed [m/s] and direction [°].

    A missing value is NaN. A table that lacks speeds or directions lacks that column.
    """
    header = read_header(table, options, log)
    table, header = widened(table, header)
    file = table.name
    sources, directions = wind_columns(file, header, options, log)
    clocks = time_columns(file, header, options, log)
    places = header.of_kind("station")[:1] or header.of_kind("latitude", "longitude")[:2]
    wanted = [*(h for s in sources for h in s), *directions, *clocks.values(), *places]
    body = read_body(table, header, wanted + header.of_kind("unit"), log)
    times = read_times(file, body, clocks, options, log)
    is_summary = np.isnan(times)
    is_summary[is_summary] = summary_rows(body[0][is_summary])
    log.drop(tr("a heading, comment or summary"), is_summary.sum())
    body, times = refuse_none(file, body[~is_summary]), times[~is_summary]
    columns = {"line": body.index.to_numpy(), "time": times, "station": _stations(body, places)}
    wind = _WindCells(file, header, body, options, log)
    source: Source = ()
    if sources:
        step = usual_step(times)
        source = choose_source(file, sources, wind.survey, step >= DAY, options, log)
        columns.update(wind.speeds(source))
        note_height(file, source[0].height or height_in_titles(header.titles), options, log)
        _note_averaging(file, source, step, log)
    if directions and "direction" not in columns:
        columns["direction"] = wind.directions(directions, source[0] if source else None)
    return pd.DataFrame(columns).assign(file=pd.Categorical([file]).repeat(len(body)))


def usual_step(times: Array) -> float:
    """The median time [s] between readings. NaN if fewer than two are dated."""
    steps = np.diff(np.unique(times[np.isfinite(times)]))
    return float(np.median(steps)) if len(steps) else np.nan


class _WindCells:
    """The wind columns of one table's body."""

    def __init__(
        self, file: str, header: Header, body: pd.DataFrame, options: WindOptions, log: Log
    ) -> None:
        self.file, self.header, self.body = file, header, body
        self.options, self.log = options, log

    def survey(self, source: Source) -> tuple[int, float]:
        """How many values a source has, and roughly the greatest [m/s]."""
        values = read_speeds(self._speed_cells(source[0]), self.options, len(source) > 1).values
        values = values[np.isfinite(values) & (values != 99)]
        return len(values), values.max(initial=0.0) * FACTORS.get(source[0].unit or "", 1.0)

    def speeds(self, source: Source) -> dict[str, Array]:
        parts = []
        for heading in source:
            cells = self._speed_cells(heading)
            read = read_speeds(cells, self.options, signed=len(source) > 1)
            self._report_unreadable(heading, read)
            mark = self.options.decimal or decimal_mark(cells.iloc[:20_000]) or "."
            self.log.choose("decimal", self.file, name_of(mark, DECIMAL_MARKS), DECIMAL_MARKS)
            parts.append(
                convert_speeds(self.file, self.header, heading, read, self.options, self.log)
            )
        if len(parts) == 1:
            return {"speed": parts[0]}
        self.log.choose("direction", self.file, None)
        return {"speed": np.hypot(*parts), "direction": bearing_of(-np.stack(parts, axis=-1))}

    def directions(self, candidates: list[Heading], speed: Heading | None) -> Array:
        reads = [read_directions(self._direction_cells(h), self.options) for h in candidates]
        counts = [int(np.isfinite(read.values).sum()) for read in reads]
        heading = choose_direction(self.file, candidates, counts, speed, self.log)
        read = reads[candidates.index(heading)]
        self._report_unreadable(heading, read)
        return to_bearings(self.file, heading, read, self.options, self.log)

    def _speed_cells(self, heading: Heading) -> pd.Series:
        cells = self.body[heading.column]
        if heading.kind == "coded":
            return decode(cells)[0]
        beside = [h for h in self.header.of_kind("unit") if h.column == heading.column + 1]
        units = beside or self.header.of_kind("unit")
        if len(units) == 1 and heading.unit is None:
            return with_units(cells, self.body[units[0].column])
        return cells

    def _direction_cells(self, heading: Heading) -> pd.Series:
        cells = self.body[heading.column]
        return decode(cells)[1] if heading.kind == "coded" else cells

    def _report_unreadable(self, heading: Heading, read: Numbers) -> None:
        count = int(read.unreadable.sum())
        if not count:
            return
        cells = self.body[heading.column][read.unreadable]
        text = tr(
            'Line {line} of {file} has "{value}" in column "{column}", which cannot be read; '
            "cells like it: {count}. Correct them, or name them as marks of a missing value.",
            line=int(cells.index[0]),
            file=self.file,
            value=cells.iloc[0].strip()[:40],
            column=heading.name,
            count=count,
        )
        if count > _UNREADABLE_SHARE * (count + np.isfinite(read.values).sum()):
            raise MoorCheckError(text)
        self.log.warn(text)


def _stations(body: pd.DataFrame, places: list[Heading]) -> pd.Categorical:
    """Each row's station, by its name or else by its position. Empty where unknown."""
    codes, names = np.zeros(len(body), dtype=int), [""]
    if places and places[0].kind == "station":
        codes, texts = pd.factorize(body[places[0].column].to_numpy(dtype=object))
        names = [" ".join(text.split()) for text in texts]
    elif len(places) == 2:
        first, second = (np.round(parse_numbers(body[h.column]), 2) for h in places)
        found, positions = pd.factorize(np.nan_to_num(first + 1j * second))
        if len(positions) <= _MAX_PLACES:
            codes, names = found, [f"{p.real:g} {p.imag:g}" if p else "" for p in positions]
    return pd.Categorical(names).take(codes)


def _note_averaging(file: str, source: Source, step: float, log: Log) -> None:
    """The gust factor is made for 10-minute means, so say where the readings are others."""
    if source[0].statistic == "gust":
        log.warn(
            tr(
                'Column "{column}" of {file} holds gusts or maxima, and wind.gust_factor is '
                "applied on top of them. If they are gusts, it may be set to 1.",
                column=source_name(source),
                file=file,
            )
        )
    elif step > _HOUR and source[0].statistic != "peak":
        log.warn(
            tr(
                "{file} has one reading in {hours:.0f} hours. Unless each is the greatest of its "
                "period, they miss the peaks of storms, and the design wind is too low.",
                file=file,
                hours=step / _HOUR,
            )
        )
    elif step >= _HOUR:
        log.assume(
            tr(
                "The speeds are taken as 10-minute means. If they are hourly means, which are "
                "lower, raise wind.gust_factor."
            )
        )
