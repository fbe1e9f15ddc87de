"""The time of each reading: which columns tell it, by their headings or by their values."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
import pandas as pd

from ...arrays import Array
from ...language import tr
from ..text.cell_numbers import parse_numbers
from ..text.text_table import Table
from .dates import DAY, ORDERS, calendar_seconds, parse_clock, parse_stamps
from .header import Header
from .headings import CALENDAR, TIME_KINDS, Heading
from .log import Log
from .options import WindOptions, one_of

TimeColumns = dict[str, Heading]  # by kind

_DATE = re.compile(r"\d[-/. ]+\w+[-/. ]+\d|\d\W+[^\W\d]{3}.*\d{4}|[^\W\d]{3}.*\d\W+\d{4}|^\d{8}")
_CLOCK = re.compile(r"^\d\d?:\d\d")
_YEAR = re.compile(r"^(18|19|20|21)\d\d$")
_STEP_ROWS = 50_000  # from the middle of a record, enough to tell its step
_IN_ORDER = 0.9  # the share of steps that must run one way, for unnamed columns to be times


def time_columns(table: Table, header: Header, options: WindOptions, log: Log) -> TimeColumns:
    if options.time:
        found = header.find_all(table.name, options.time)
        kinds = [heading.kind for heading in found]
        if len(set(kinds) & set(TIME_KINDS)) < len(found) or not {"date", "year"} & set(kinds):
            kinds = ["date", "clock"] if len(found) <= 2 else list(CALENDAR)
        columns = dict(zip(kinds, found))
    else:
        columns = _Sample(table, header).best_columns()
    chosen = " + ".join(heading.name for heading in columns.values())
    log.choose("time", table.name, chosen or None, header.names)
    return columns


def read_times(
    file: str, body: pd.DataFrame, columns: TimeColumns, options: WindOptions, log: Log
) -> Array:
    """Seconds since 1970, NaN where a row has no readable time."""
    cells = {kind: body[heading.column] for kind, heading in columns.items()}
    if not cells:
        return np.full(len(body), np.nan)
    clock = cells.get("clock", cells.get("hour"))
    if "date" in cells:
        seconds = _dates(file, cells["date"], clock is not None, options, log)
    else:
        parts = [
            _whole_numbers(cells[k]) if k in cells else np.ones(len(body)) for k in CALENDAR[:3]
        ]
        seconds = calendar_seconds(*parts)
        if "yearday" in cells and "month" not in cells:
            seconds += (parse_numbers(cells["yearday"]) - 1) * DAY
    if clock is not None and not np.nan_to_num(seconds % DAY).any():
        seconds = seconds + np.nan_to_num(parse_clock(clock))
        if "minute" in cells:
            seconds += 60 * np.nan_to_num(parse_numbers(cells["minute"]))
    return seconds


def usual_step(times: Array, rows: pd.DataFrame) -> float:
    """The median time [s] between readings, of which `rows` tell one station's from another's.

    NaN where that is unknown: too few rows are dated, or most share their time with others.
    """
    sample = np.argsort(times, kind="stable")[: np.isfinite(times).sum()]
    sample = sample[max(0, len(sample) - _STEP_ROWS) // 2 :][:_STEP_ROWS]
    dated = rows.iloc[sample].assign(time=times[sample]).drop_duplicates()
    if dated.empty or dated.duplicated(["station", "time"]).mean() > 1 / 3:
        return np.nan
    dated["day"] = dated["time"] // DAY
    # With one row a day, the time of day may be that of the day's maximum.
    is_daily = len(dated) > 2 and not dated.duplicated(["station", "day"]).any()
    steps = np.diff(np.unique(dated["day"] * DAY if is_daily else dated["time"]))
    return float(np.median(steps)) if len(steps) else np.nan


class _Sample:
    """The first rows of a record, on which each way of reading its times is tried."""

    def __init__(self, table: Table, header: Header) -> None:
        width = len(header.headings)
        rows = [(row + [""] * width)[:width] for row in table.head[header.first_row :] if any(row)]
        self.header = header
        self.cells = pd.DataFrame(rows, columns=range(width), dtype=object)
        self.free = {h.column: h for h in header.of_kind("", *TIME_KINDS)}

    def best_columns(self) -> TimeColumns:
        """Those that tell the most rows apart, so that the time of a gust is passed over."""
        tried = [{**date, **clock} for date in self._dates() for clock in self._clocks(date)]
        return max([{}, *tried], key=self._distinct_times)

    def _distinct_times(self, columns: TimeColumns) -> int:
        times = read_times("", self.cells, columns, WindOptions(), Log())
        times = times[np.isfinite(times)]
        is_named = all(heading.kind for heading in columns.values())
        steps = np.sign(np.diff(times))
        in_order = max((steps >= 0).sum(), (steps <= 0).sum()) >= _IN_ORDER * len(steps) - 1
        is_plain = len(columns) == 1 and "date" in columns  # a whole date needs no other proof
        is_proved = is_named or (2 * len(times) > len(self.cells) and (in_order or is_plain))
        return len(np.unique(times)) if is_proved else 0

    def _dates(self) -> Iterator[TimeColumns]:
        named = self._first_of_each("year", "month", "day", "yearday")
        yield from ({"date": heading} for heading in self.header.of_kind("date")[:3])
        if "year" in named:
            yield named
        elif not self.header.of_kind("date"):
            yield from ({"date": h} for h in self.header.of_kind("day", "clock", "hour")[:3])
        yield from ({"date": heading} for heading in self._matching(_DATE))
        for year in [*self.header.of_kind("year")[:1], *self._matching(_YEAR)]:
            for month, day in ((1, 2), (-1, -2), (-2, -1)):
                parts = [self.free.get(year.column + offset) for offset in (month, day)]
                if parts[0] and parts[1] and self._is_whole(parts[0]) and self._is_whole(parts[1]):
                    yield {"year": year, "month": parts[0], "day": parts[1]}

    def _clocks(self, date: TimeColumns) -> Iterator[TimeColumns]:
        """Of equals the first wins. So a lone named clock is kept, and any other must help."""
        used = {heading.column for heading in date.values()}
        named = [h for h in self.header.of_kind("hour", "clock") if h.column not in used][:4]
        minute = self._first_of_each("minute")
        if len(named) != 1:
            yield {}
        yield from ({heading.kind: heading, **minute} for heading in named)
        if named:
            return
        yield from ({"clock": h} for h in self._matching(_CLOCK) if h.column not in used)
        following = [self.free.get(max(used) + offset) for offset in (1, 2)]
        if following[0] and self._is_whole(following[0]):
            yield {"hour": following[0]}
            if following[1] and self._is_whole(following[1]):
                yield {"hour": following[0], "minute": following[1]}

    def _first_of_each(self, *kinds: str) -> TimeColumns:
        return {kind: found[0] for kind in kinds if (found := self.header.of_kind(kind))}

    def _matching(self, pattern: re.Pattern[str]) -> list[Heading]:
        """The first few columns whose cells mostly look like that."""
        first = self.cells.head(20)
        found = (
            heading
            for column, heading in self.free.items()
            if 2 * sum(pattern.search(cell) is not None for cell in first[column]) > len(first)
        )
        return list(islice(found, 3))

    def _is_whole(self, heading: Heading) -> bool:
        return self.cells[heading.column].str.isdecimal().mean() > 0.5


def _whole_numbers(cells: pd.Series) -> Array:
    """A spreadsheet may write the year 2021 as 2,021 or 2.021."""
    return np.fmax(parse_numbers(cells, "."), parse_numbers(cells, ","))


def _dates(file: str, cells: pd.Series, has_clock: bool, options: WindOptions, log: Log) -> Array:
    given = one_of("date_order", options.date_order, ORDERS) if options.date_order else None
    seconds, order, certain = parse_stamps(cells, given)
    if order:
        log.choose("date_order", file, order, ORDERS)
    if not certain:
        log.assume(
            tr(
                'Dates in {file} such as "{example}" can be read in more than one way, and are '
                "read in the order {order} (d day, m month, y year). If that is wrong, choose the "
                "date order.",
                file=file,
                example=cells.iloc[int(np.argmax(np.isfinite(seconds)))].strip(),
                order=order,
            )
        )
    if has_clock:  # a date may be written only on the first row of its day
        carried = pd.Series(seconds).ffill().to_numpy()
        return np.where(cells.to_numpy(dtype=object) == "", carried, seconds)
    return seconds
