"""The readings of several tables, joined into the record of one station."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from .log import Log, listed
from .options import ALL, WindOptions
from .spelling import plain

_CLASH_SHARE = 0.02  # a clock that goes back each autumn repeats fewer times than this


def join_records(parts: list[pd.DataFrame], options: WindOptions, log: Log) -> pd.DataFrame:
    """Readings in order of time, with the undated ones last."""
    parts = _one_station(parts, options, log)
    whole = [part for part in parts if "speed" in part and "direction" in part]
    speeds = [part for part in parts if "direction" not in part]
    directions = [part for part in parts if "speed" not in part]
    if speeds or directions:
        whole.append(_paired(speeds, directions, bool(whole), log))
    _check_empty(whole, log)
    readings = pd.concat(whole, ignore_index=True).drop(columns="station")
    readings = readings.sort_values("time", kind="stable", ignore_index=True)
    _note_undated(readings, log)
    return _without_repeats(readings, log)


def _one_station(parts: list[pd.DataFrame], options: WindOptions, log: Log) -> list[pd.DataFrame]:
    found = [name for part in parts for name in _stations_with_wind(part)]
    stations = {_station_key(name): name for name in found if name}
    if not stations:
        return parts
    file = _file_of(parts[0])
    offered = [*stations.values(), ALL] if len(stations) > 1 else list(stations.values())
    wanted = _station_key(options.station or ("" if len(stations) > 1 else offered[0]))
    log.choose("station", file, ALL if wanted == ALL else stations.get(wanted), offered)
    if wanted == ALL and len(stations) > 1:
        log.warn(tr("Several stations are pooled: {stations}.", stations=listed(stations.values())))
    if wanted == ALL or list(stations) == [wanted]:
        return parts
    if wanted not in stations:
        raise MoorCheckError(
            tr(
                'The wind comes from these stations: {stations}. Choose one of them, or "all" to '
                "pool them.",
                stations=listed(stations.values(), 40),
            )
        )
    names = ["", *(name for name in found if _station_key(name) == wanted)]
    kept = [part[part["station"].isin(names)] for part in parts]
    log.drop(tr("another station"), sum(map(len, parts)) - sum(map(len, kept)))
    return [part for part in kept if len(part)]


def _stations_with_wind(part: pd.DataFrame) -> list[str]:
    has_wind = part.filter(["speed", "direction"]).notna().any(axis=1)
    return list(part["station"][has_wind].unique())


def _station_key(name: str) -> str:
    return plain(name).lstrip("0") or name


def _file_of(part: pd.DataFrame) -> str:
    return str(part["file"].iloc[0])


def _paired(
    speeds: list[pd.DataFrame], directions: list[pd.DataFrame], has_others: bool, log: Log
) -> pd.DataFrame:
    """Speeds and directions that were exported to separate files, matched by time."""
    file = _file_of([*speeds, *directions][0])
    if not speeds:
        raise MoorCheckError(
            tr(
                "{file} has directions but no wind speed column. Choose that column, or import "
                "the file of speeds together with it. Its columns are: {columns}.",
                file=file,
                columns=log.columns[file],
            )
        )
    if directions:
        bearings = pd.concat(directions)[["time", "direction"]].dropna().drop_duplicates("time")
        return pd.concat(speeds).merge(bearings, on="time", how="left")
    if has_others:
        return pd.concat(speeds).assign(direction=np.nan)
    raise MoorCheckError(
        tr(
            "{file} has wind speeds but no direction column, so it gives no rose. Choose that "
            "column, or import the file of directions together with it. Its columns are: "
            "{columns}.",
            file=file,
            columns=log.columns[file],
        )
    )


def _check_empty(parts: list[pd.DataFrame], log: Log) -> None:
    """A file from a year with a broken instrument is named, and does not block the others."""
    faults, is_usable = [], False
    for part in parts:
        for file, rows in part[["speed", "direction"]].groupby(part["file"], observed=True):
            measured = rows[rows["speed"].notna()]
            if measured.empty:
                faults.append(tr("Every wind speed in {file} is missing.", file=file))
            elif measured["direction"].isna().all():
                text = tr(
                    "Every wind direction in {file} is missing, so its speeds, up to {speed:.1f} "
                    "m/s, are in no sector of the rose.",
                    file=file,
                    speed=float(measured["speed"].max()),
                )
                faults.append(text)
            else:
                is_usable = True
    if not is_usable:
        advice = tr("Choose other columns, export the record again, or use a code's wind.")
        raise MoorCheckError(f"{faults[0]} {advice}")
    for fault in faults:
        log.warn(fault)


def _note_undated(readings: pd.DataFrame, log: Log) -> None:
    undated = readings[readings["time"].isna() & readings["speed"].notna()]
    if len(undated):
        log.warn(
            tr(
                "Readings with no readable date count in the rose, but not in the record's "
                "length or its return periods: {count}, from line {line} of {file}, up to "
                "{speed:.1f} m/s.",
                count=len(undated),
                line=int(undated["line"].iloc[0]),
                file=_file_of(undated),
                speed=float(undated["speed"].max()),
            )
        )


def _without_repeats(readings: pd.DataFrame, log: Log) -> pd.DataFrame:
    """Drop what overlapping exports repeat. Different readings at one time are all kept."""
    shares_time = np.diff(readings["time"].to_numpy(), prepend=np.nan) == 0
    if not shares_time.any():
        return readings
    repeated = readings.duplicated(["time", "speed", "direction"]).to_numpy() & shares_time
    clashes = shares_time & ~repeated & readings["speed"].notna().to_numpy()
    if clashes.mean() > _CLASH_SHARE:
        first = readings[clashes].iloc[0]
        log.warn(
            tr(
                "Readings that share their time with a different one: {count}, as on line {line} "
                "of {file}. All are kept. The record may mix stations, or lack its time of day.",
                count=int(clashes.sum()),
                line=int(first["line"]),
                file=first["file"],
            )
        )
        return readings
    log.drop(tr("a repeat of another row"), repeated.sum())
    return readings[~repeated].reset_index(drop=True)
