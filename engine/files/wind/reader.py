"""From wind files to a plan's wind tables."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Union

import numpy as np
import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from ...notes import Note
from ...plan.fields import Field
from ...plan.layer import Layer
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...site.rose import Rose
from ...site.station_wind import StationWind, stored_station
from ..text.sheets import is_workbook, read_sheets
from ..text.text_file import refuse_unreadable
from ..text.text_table import SEPARATORS, Table, open_text_table
from .fixed_forms import read_rose_rows, read_wasp
from .frequency import read_frequency_table
from .joining import join_records
from .log import Choice, Log, NoWindError, WindChoiceError, listed
from .netcdf import is_netcdf, netcdf_table
from .options import DECIMAL_MARKS, WindOptions, name_of, one_of
from .record import read_record
from .screening import Suspect, screen
from .spelling import plain
from .summary import Summary, summarise

Part = Union[pd.DataFrame, Summary]  # a record's readings, or a frequency table

_ENCODINGS = ("utf-8", "utf-16", "cp1252")
_NUMERIC_OPTIONS = (
    Field("sectors", "", kind=int, limits=(4, 72)),
    Field("header", "", kind=int, limits=(0, 999)),
    Field("height", "", "m", limits=(0.1, 1000)),
    Field("drop_above", "", "m/s", limits=(1, 120)),
    Field("years", "", limits=(0.001, 1000)),
)


@dataclass(frozen=True, eq=False)
class WindImport:
    layers: tuple[Layer, ...]  # one for each of WIND_TABLES; they replace a plan's own
    station: StationWind  # what those tables hold: the rose, the length and the fit
    kind: str  # record or table
    records: int | None  # readings with both speed and direction; None for a table of shares
    max_speed: float  # m/s as measured; for a table, the top of its highest occupied class
    max_direction: float  # degrees; for a table, the middle of that sector
    first_day: str | None
    last_day: str | None
    choices: dict[str, Choice]  # by the name of the option in WindOptions
    dropped: dict[str, int]  # rows, by translated reason
    suspects: tuple[Suspect, ...]

    @property
    def notes(self) -> tuple[Note, ...]:
        """The tables keep these, so a design wind made from them lists them again."""
        return self.station.notes

    @property
    def rose(self) -> Rose:
        return self.station.rose

    def applied_to(self, plan: Plan) -> Plan:
        """The plan with all its wind tables replaced, so that two stations never mix."""
        tables = {table.role: table for table in self.layers}
        return replace(plan, layers={**plan.layers, **tables}, notes=(*plan.notes, *self.notes))


def read_wind(
    paths: Iterable[Path | str] | Path | str,
    options: WindOptions = WindOptions(),  # noqa: B008 (it is frozen)
) -> WindImport:
    """Read records of one station, or frequency tables. A refusal is a WindChoiceError."""
    given = [paths] if isinstance(paths, (str, os.PathLike)) else paths
    files = list({Path(path).resolve(): Path(path) for path in given}.values())
    log = Log()
    try:
        options = _checked(options)
        for file in files:
            refuse_unreadable(file)
        grids = [file for file in files if is_netcdf(file)]
        parts = [
            part
            for file in files
            if file not in grids
            for part in _read_file(file, _for_file(file, files, options), log)
        ]
        if grids:
            parts.append(read_record(netcdf_table(grids, options, log), options, log))
        return _combine(files, parts, options, log)
    except MoorCheckError as refusal:
        raise WindChoiceError(str(refusal), log.choices) from None


def _checked(options: WindOptions) -> WindOptions:
    """The options with typed numbers, and with characters for the marks' names."""
    changes = {f.name: f.parse(getattr(options, f.name)) for f in _NUMERIC_OPTIONS}
    for option, names in (("separator", SEPARATORS), ("decimal", DECIMAL_MARKS)):
        mark = getattr(options, option)
        if mark and mark not in names.values():
            changes[option] = names[one_of(option, mark, names)]
    return replace(options, **changes)


def _for_file(path: Path, files: list[Path], options: WindOptions) -> WindOptions:
    """Without the columns that were named for another file."""
    changes: dict[str, Any] = {}
    for option in ("speed", "direction"):
        file, _, column = (getattr(options, option) or "").rpartition(":")
        if Path(file).name in (each.name for each in files):
            changes[option] = column if Path(file).name == path.name else None
    return replace(options, **changes)


def _read_file(path: Path, options: WindOptions, log: Log) -> list[Part]:
    if is_workbook(path):
        return _read_workbook(path, options, log)
    table = open_text_table(path, options.encoding, options.separator)
    log.choose("encoding", table.name, table.encoding, _ENCODINGS)
    log.choose("separator", table.name, name_of(table.separator, SEPARATORS), SEPARATORS)
    return [_read_table(table, options, log)]


def _read_table(table: Table, options: WindOptions, log: Log) -> Part:
    if not (options.speed or options.direction):
        for reader in (read_rose_rows, read_wasp, read_frequency_table):
            summary = reader(table, options, log)
            if summary is not None:
                return summary
    return read_record(table, options, log)


def _read_workbook(path: Path, options: WindOptions, log: Log) -> list[Part]:
    """Every sheet that holds wind, since a record may have a sheet for each year."""
    sheets = read_sheets(path)
    log.choose("sheet", path.name, options.sheet, sheets)
    titles = [t for t in sheets if not options.sheet or plain(t) == plain(options.sheet)]
    if not titles:
        raise MoorCheckError(
            tr(
                "{file} has no such sheet, or it is empty. Its sheets with cells are: {sheets}.",
                file=path.name,
                sheets=listed(sheets, 40),
            )
        )
    parts: dict[str, Part] = {}
    refusals = []
    for title in titles:
        own = Log()
        try:
            parts[title] = _read_table(sheets[title], options, own)
        except NoWindError as refusal:
            refusals.append(refusal)
            own.notes.clear()
        finally:
            if title in parts or len(titles) == 1:
                log.absorb(own)
    if not parts:
        raise refusals[0]
    if len(titles) > 1:
        log.warn(
            tr(
                "Of the sheets in {file} ({sheets}), these hold wind and are read: {read}. "
                "To read only one, choose the sheet.",
                file=path.name,
                sheets=listed(titles),
                read=listed(parts),
            )
        )
    return list(parts.values())


def _combine(files: list[Path], parts: list[Part], options: WindOptions, log: Log) -> WindImport:
    records = [part for part in parts if isinstance(part, pd.DataFrame)]
    tables = [part for part in parts if isinstance(part, Summary)]
    if bool(records) == bool(tables):
        raise MoorCheckError(
            tr(
                "Give either a station's records or frequency tables, and not both. "
                "In a workbook that has both, choose the sheet."
            )
        )
    suspects: list[Suspect] = []
    if records:
        readings, suspects = screen(join_records(records, options, log), options, log)
        summary = summarise(readings, options.sectors, log)
        _note_dropped(log)
    else:
        _refuse_other_angles(options)
        summary = _added(tables, log)
    layers = _layers(listed(file.name for file in files), summary, options, log)
    station = stored_station({layer.role: layer for layer in layers}, Settings())
    speed, direction = summary.strongest or _strongest_class(station.rose)
    return WindImport(
        layers=layers,
        station=station,
        kind="record" if records else "table",
        records=summary.records,
        max_speed=speed,
        max_direction=direction,
        first_day=summary.first_day,
        last_day=summary.last_day,
        choices=log.choices,
        dropped=dict(log.dropped),
        suspects=tuple(suspects),
    )


def _note_dropped(log: Log) -> None:
    """So that a verification and its report tell of them too, and not the import alone."""
    reasons = "; ".join(f"{reason}: {count}" for reason, count in log.dropped.items())
    if reasons:
        log.assume(tr("Some rows of the wind record are left out ({reasons}).", reasons=reasons))


def _refuse_other_angles(options: WindOptions) -> None:
    if (options.angles or "degrees").lower() != "degrees":
        raise MoorCheckError(
            tr(
                "The wind option angles applies to records only. Label the table's sectors with "
                "where the wind comes from, in degrees or compass points."
            )
        )


def _added(tables: list[Summary], log: Log) -> Summary:
    if len(tables) > 1:
        log.warn(tr("{count} frequency tables are added together.", count=len(tables)))
    counted = [table.records for table in tables if table.records is not None]
    return Summary(
        pd.concat([table.rose for table in tables], ignore_index=True),
        sum(counted) if len(counted) == len(tables) else None,
        sum(table.calms for table in tables),
    )


def _layers(source: str, summary: Summary, options: WindOptions, log: Log) -> tuple[Layer, ...]:
    record = {
        "source": source,
        "first_day": summary.first_day or "",
        "last_day": summary.last_day or "",
        "years": summary.years or options.years or np.nan,
        "calms": summary.calms,
        "speed_col": _chosen(log, "speed"),
        "dir_col": _chosen(log, "direction"),
        "unit": _chosen(log, "unit"),
        "max_speed": summary.greatest,
        "averaging": summary.averaging,
    }
    notes = [(note.kind, note.text) for note in dict.fromkeys(log.notes)]
    tables = {
        "wind_rose": summary.rose,
        "wind_record": pd.DataFrame([record]),
        "wind_peaks": summary.peaks.astype({"speed": float, "direction": float}),
        "wind_notes": pd.DataFrame(notes, columns=["kind", "text"]),
    }
    return tuple(
        Layer(role, role, table.set_axis(pd.RangeIndex(1, len(table) + 1)))
        for role, table in tables.items()
    )


def _chosen(log: Log, option: str) -> str:
    by_file = log.choices[option].by_file if option in log.choices else {}
    return listed(dict.fromkeys(filter(None, by_file.values())))


def _strongest_class(rose: Rose) -> tuple[float, float]:
    """The top speed, and the sector in which its class is most frequent."""
    observed = np.where(rose.counts.any(axis=1), rose.top_speeds, 0.0)
    sector = np.lexsort((*rose.counts.T, observed))[-1]
    return float(observed[sector]), float(rose.centres[sector])
