"""One table of a station's readings."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ...arrays import Array, bearing_of
from ...errors import MoorCheckError
from ...language import tr
from ...plan.schema.wind import DAILY_MEAN, MAYBE_DAILY_MEAN
from ..text.cell_numbers import decimal_mark, parse_numbers
from ..text.text_table import Table
from .body import read_body, refuse_none, summary_rows
from .cells import Numbers, decode, read_directions, read_speeds, to_bearings, with_units
from .columns import (
    Source,
    Survey,
    choose_direction,
    choose_source,
    columns_with_maxima,
    source_name,
    wind_columns,
)
from .dates import DAY
from .header import Header, read_header
from .headings import DOUBTFUL, Heading, read_heading
from .heights import height_in_titles, note_height
from .log import Log, NoWindError
from .long_form import widened
from .options import DECIMAL_MARKS, WindOptions, name_of
from .publishers import note_caution
from .speeds import IMPOSSIBLE_SPEED, SHORT_NINES, convert_speeds
from .times import read_times, time_columns, usual_step
from .units import BEAUFORT, BEAUFORT_TOPS, FACTORS, unit_in_titles

_HOUR = 3600  # s
_DAILY_STEP = 0.9 * DAY  # from which a row stands for a day or more
_YEARLY_STEP = 360 * DAY  # from which rows are a list of maxima, unless they say otherwise
_UNREADABLE_SHARE = 0.2  # above it, the column is not what its heading says
_MAX_PLACES = 100  # with more positions than this, the station is a drifting buoy or a ship


def read_record(table: Table, options: WindOptions, log: Log) -> pd.DataFrame:
    """Columns file, line, time [s since 1970], station, speed [m/s] and direction [°].

    A missing value is NaN. A table that lacks speeds or directions lacks that column.
    One with speeds has averaging too, as in the wind_record table.
    """
    header = read_header(table, options, log)
    table, header = widened(table, header)
    file = table.name
    options = _for_half_a_record(table, header, options)
    sources, directions = wind_columns(table, header, options, log)
    if sources and not options.speed:
        sources += [(heading,) for heading in header.of_kind(DOUBTFUL) if heading not in directions]
    winds = [*(heading for source in sources for heading in source), *directions]
    others = [replace(h, kind="other") if h in winds else h for h in header.headings]
    clocks = time_columns(table, replace(header, headings=tuple(others)), options, log)
    places = header.of_kind("station")[:1] or header.of_kind("latitude", "longitude")[:2]
    labels = [*clocks.values(), *places]
    body = read_body(table, header, winds + labels + header.of_kind("unit"), log)
    times = read_times(file, body, clocks, options, log)
    is_summary = summary_rows(body, labels, times)
    log.drop(tr("a heading, comment or summary"), is_summary.sum())
    body, times = refuse_none(file, body[~is_summary]), times[~is_summary]
    columns = {"line": body.index.to_numpy(), "time": times, "station": _stations(body, places)}
    wind = _WindCells(table, header, body, options, log)
    source: Source = ()
    if sources:
        step = usual_step(times, body[[winds[0].column]].assign(station=columns["station"]))
        is_daily = None if np.isnan(step) else step >= _DAILY_STEP
        source = choose_source(file, wind.surveys(sources), is_daily, options, log)
        columns.update(
            wind.speeds(source), averaging=_note_averaging(file, header, source, step, log)
        )
        note_height(file, source[0].height or height_in_titles(header.titles), options, log)
        note_caution(file, header.publisher, log)
    if directions and "direction" not in columns:
        columns["direction"] = wind.directions(directions, source[0] if source else None)
    if "speed" not in columns or "direction" not in columns:
        log.columns[file] = columns_with_maxima(table, header)
    return pd.DataFrame(columns).assign(file=pd.Categorical([file]).repeat(len(body)))


def _for_half_a_record(table: Table, header: Header, options: WindOptions) -> WindOptions:
    """Where speeds and directions come in separate files, only one named column is this file's."""
    if not (options.speed and options.direction):
        return options
    speed, direction = (_found(header, name) for name in (options.speed, options.direction))
    if speed and speed == direction and speed[0].kind != "coded":
        cells = table.columns([speed[0].column], header.first_row)[speed[0].column]
        is_direction = speed[0].kind == "direction" or _goes_round(read_directions(cells, options))
        return replace(options, speed=None) if is_direction else replace(options, direction=None)
    if speed and not direction and not header.of_kind("direction"):
        return replace(options, direction=None)
    if direction and not speed and not header.of_kind("speed"):
        return replace(options, speed=None)
    return options


def _found(header: Header, name: str) -> list[Heading]:
    try:
        return header.find_all("", name)
    except NoWindError:
        return []


def _goes_round(read: Numbers) -> bool:
    """Whether a column has compass points, or is too often too high for a speed."""
    given = np.isfinite(read.values)
    is_angle = (read.units == "°") | (read.values > IMPOSSIBLE_SPEED)
    return is_angle[given].sum() > given.sum() / 5


class _WindCells:
    """The wind columns of one table's body."""

    def __init__(
        self, table: Table, header: Header, body: pd.DataFrame, options: WindOptions, log: Log
    ) -> None:
        self.table, self.file, self.header, self.body = table, table.name, header, body
        self.options, self.log = options, log

    def surveys(self, sources: list[Source]) -> dict[Source, Survey]:
        if len(sources) == 1:
            return {sources[0]: Survey(1, 0.0)}
        return {source: self._survey(source) for source in sources}

    def _survey(self, source: Source) -> Survey:
        """Roughly, and with no values at all for a column that does not behave like a speed."""
        reads = [read_speeds(self._speed_cells(h), self.options, len(source) > 1) for h in source]
        values = np.sqrt(sum(read.values**2 for read in reads))
        custom = self.header.publisher.unit if self.header.publisher else None
        siblings = next((h.unit for h in self.header.of_kind("speed") if h.unit in FACTORS), None)
        unit = source[0].unit or unit_in_titles(self.header.titles) or custom or siblings or "m/s"
        in_cells = pd.Series(reads[0].units).map(FACTORS).to_numpy(dtype=float)
        speeds = values * np.where(np.isnan(in_cells), FACTORS.get(unit, 1.0), in_cells)
        if unit == BEAUFORT:
            speeds = np.interp(values, np.arange(len(BEAUFORT_TOPS)), BEAUFORT_TOPS)
        speeds = speeds[np.isfinite(speeds) & ~np.isin(values, SHORT_NINES)]
        if reads[0].misbehaves or not len(speeds):
            return Survey(0, 0.0)
        possible = speeds[speeds <= IMPOSSIBLE_SPEED]
        return Survey(len(speeds), float((possible if len(possible) else speeds).max()))

    def speeds(self, source: Source) -> dict[str, Array]:
        parts = []
        for heading in source:
            cells = self._speed_cells(heading)
            read = read_speeds(cells, self.options, signed=len(source) > 1)
            self._check_cells(heading, read)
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
        counts = [0 if read.misbehaves else int(np.isfinite(read.values).sum()) for read in reads]
        heading = choose_direction(self.file, candidates, counts, speed, self.log)
        read = reads[candidates.index(heading)]
        self._check_cells(heading, read)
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

    def _check_cells(self, heading: Heading, read: Numbers) -> None:
        if read.misbehaves:
            raise MoorCheckError(
                tr(
                    'Column "{column}" of {file} has many figures that no wind has, such as '
                    "{value:g}. Choose another column. Its columns are: {columns}.",
                    column=heading.name,
                    file=self.file,
                    value=float(read.strays[0]),
                    columns=columns_with_maxima(self.table, self.header),
                )
            )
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


def _is_daily_mean(header: Header, source: Source, step: float) -> bool:
    heading = source[0]
    if step < _DAILY_STEP or heading.is_maximum:
        return False
    if step >= _DAILY_STEP and (heading.statistic or len(source) > 1):
        return True  # a day's components are means too
    told = [heading, *(read_heading(0, title, title) for title in header.titles)]
    return any(each.statistic == "mean" and each.says("daily") and each.kind for each in told)


def _note_averaging(file: str, header: Header, source: Source, step: float, log: Log) -> str:
    """Say where the readings are not 10-minute means, and return their averaging."""
    if _is_daily_mean(header, source, step):
        log.warn(
            tr(
                'Column "{column}" of {file} holds the mean of a day or longer, which hides every '
                "storm. It gives a rose, but no design wind. For that, import daily maxima or "
                'gusts, or hourly readings. If these are maxima, add "max" to their heading.',
                column=source_name(source),
                file=file,
            )
        )
        return DAILY_MEAN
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
    elif np.isnan(step) and not source[0].is_maximum:
        log.warn(
            tr(
                "The dates of {file} do not show how often the wind was read. If its speeds are "
                "daily means, they miss the peaks of storms, and the design wind is too low.",
                file=file,
            )
        )
    elif step >= _HOUR:
        log.assume(
            tr(
                "The speeds are taken as 10-minute means. If they are hourly means, which are "
                "lower, raise wind.gust_factor."
            )
        )
    may_be_daily = np.isnan(step) or _DAILY_STEP <= step < _YEARLY_STEP
    return MAYBE_DAILY_MEAN if may_be_daily and not source[0].is_maximum else ""
