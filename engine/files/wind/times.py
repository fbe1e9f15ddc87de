"""The time of each reading, from one column or from several."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ...arrays import Array
from ...language import tr
from ..cell_numbers import parse_numbers
from .dates import DAY, ORDERS, calendar_seconds, parse_clock, parse_stamps
from .header import Header
from .headings import TIME_KINDS, Heading
from .log import Log
from .options import WindOptions, one_of

_CALENDAR_PARTS = ("year", "month", "day", "hour", "minute")


def time_columns(file: str, header: Header, options: WindOptions, log: Log) -> dict[str, Heading]:
    """The columns that tell the time, by kind."""
    found = header.of_kind(*TIME_KINDS)
    if options.time:
        found = header.find_all(file, options.time)
        if any(heading.kind not in TIME_KINDS for heading in found):
            kinds = ("date", "clock") if len(found) <= 2 else _CALENDAR_PARTS
            found = [replace(heading, kind=kind) for heading, kind in zip(found, kinds)]
    columns: dict[str, Heading] = {}
    for heading in found:
        columns.setdefault(heading.kind, heading)
    if "date" in columns:
        columns = {k: h for k, h in columns.items() if k not in ("year", "month", "day", "yearday")}
    elif "year" not in columns:
        lone = next((kind for kind in ("day", "clock", "hour") if kind in columns), None)
        columns = {"date" if k == lone else k: h for k, h in columns.items()} if lone else {}
    chosen = " + ".join(heading.name for heading in columns.values())
    log.choose("time", file, chosen or None, header.names)
    return columns


def read_times(
    file: str, body: pd.DataFrame, columns: dict[str, Heading], options: WindOptions, log: Log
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
            _whole_numbers(cells[k]) if k in cells else np.ones(len(body))
            for k in _CALENDAR_PARTS[:3]
        ]
        seconds = calendar_seconds(*parts)
        if "yearday" in cells and "month" not in cells:
            seconds += (parse_numbers(cells["yearday"]) - 1) * DAY
    if clock is not None and not np.nan_to_num(seconds % DAY).any():
        seconds = seconds + np.nan_to_num(parse_clock(clock))
        if "minute" in cells:
            seconds += 60 * np.nan_to_num(parse_numbers(cells["minute"]))
    return seconds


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
