"""A record or a table boiled down to what a plan keeps: its rose, its length and its peaks."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ...errors import MoorCheckError
from ...language import tr, tr_count
from ...plan.schema.wind import DAILY_MEAN, MAYBE_DAILY_MEAN
from ...site.extremes import MIN_ANNUAL_MAXIMA, strongest_storms
from .dates import DAY, format_time
from .log import Log, listed
from .screening import moments

ROSE_COLUMNS = ["dir_from", "dir_to", "v_min", "v_max", "count"]
PEAK_COLUMNS = ["kind", "time", "speed", "direction"]
SECTORS = 16
CALM_SPEED = 0.5  # m/s, up to which a reading needs no direction
COMPLETE_YEAR = 0.8  # the share of its days that a year needs for its maximum to count
YEAR = 365.25  # days
_CLASS_EDGES = np.array([0, 2, 4, 6, 8, 11, 14, 17, 20, 25, 30, 40, 120], dtype=float)  # m/s


@dataclass(frozen=True, eq=False)
class Summary:
    """Of a record or of a frequency table."""

    rose: pd.DataFrame  # ROSE_COLUMNS
    records: int | None  # None for a table in per cent
    calms: float = 0.0
    strongest: tuple[float, float] | None = None  # speed and direction; a table has neither
    years: float | None = None
    first_day: str | None = None
    last_day: str | None = None
    peaks: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=PEAK_COLUMNS))
    greatest: float = np.nan  # m/s, with or without a direction
    averaging: str = ""  # as in the wind_record table


def summarise(readings: pd.DataFrame, sectors: int | None, log: Log) -> Summary:
    """`readings` are in order of time, and all have a speed."""
    valid = readings[readings["direction"].notna()]
    if not (valid["speed"] > 0).any():
        raise MoorCheckError(
            tr("No reading has both a speed above 0 and a direction. Check the columns chosen.")
        )
    sectors = sectors or _sector_count(valid["direction"].unique())
    log.choose("sectors", str(valid["file"].iloc[0]), sectors, (8, 12, 16, 36))
    rose = _rose_rows(valid, sectors)
    calms = _note_undirected(readings[readings["direction"].isna()], rose, log)
    top = valid.loc[valid["speed"].idxmax()]
    strongest = float(top["speed"]), float(top["direction"])
    kinds = set(readings["averaging"].unique())
    summary = Summary(
        rose,
        len(valid),
        calms,
        strongest,
        greatest=float(readings["speed"].max()),
        averaging=next((kind for kind in (DAILY_MEAN, MAYBE_DAILY_MEAN) if kind in kinds), ""),
    )
    dated = readings[readings["time"].notna()]
    if dated.empty:
        return summary
    cover = _days_covered(dated["time"].to_numpy(), log)
    years = float(cover.sum() / YEAR)
    first, last = (format_time(time, with_clock=False) for time in dated["time"].iloc[[0, -1]])
    peaks = _peaks(dated, cover, log)
    return replace(summary, years=years, first_day=first, last_day=last, peaks=peaks)


def _sector_count(directions: np.ndarray) -> int:
    """A vane that knows only 8 points would leave every other one of 16 sectors without wind."""
    for count in (4, 6, 8, 10, 12):
        if len(directions) > 0.7 * count and not (directions % (360 / count)).any():
            return count
    return SECTORS


def _rose_rows(valid: pd.DataFrame, sectors: int) -> pd.DataFrame:
    """Each sector's classes, of which the last ends at the sector's own maximum."""
    width = 360 / sectors
    speeds = valid["speed"].to_numpy()
    sector = ((valid["direction"].to_numpy() + width / 2) // width).astype(int) % sectors
    classes = np.maximum(np.searchsorted(_CLASS_EDGES, speeds) - 1, 0)
    rows = []
    for index in range(sectors):
        inside = sector == index
        edges = (index - 0.5) * width % 360, (index + 0.5) * width
        counts = np.bincount(classes[inside], minlength=1)
        uppers = [*_CLASS_EDGES[1 : len(counts)], speeds[inside].max(initial=0.0)]
        rows += [(*edges, *row) for row in zip(_CLASS_EDGES, uppers, counts)]
    return pd.DataFrame(rows, columns=ROSE_COLUMNS, dtype=float)


def _note_undirected(undirected: pd.DataFrame, rose: pd.DataFrame, log: Log) -> float:
    """Account for readings with no direction, and return how many of them are calms."""
    calms = int((undirected["speed"] <= CALM_SPEED).sum())
    log.drop(tr("calm, with no direction"), calms)
    log.drop(tr("no direction, or a variable one"), len(undirected) - calms)
    tops = rose.groupby("dir_from")["v_max"].max()
    if undirected["speed"].max() > max(tops.min(), CALM_SPEED):
        top = undirected.nlargest(1, "speed")
        log.warn(
            tr(
                "A reading of {speed:.1f} m/s at {when} has no direction, so it is not in the "
                "rose. It is above the maximum of {count} of the {sectors} sectors.",
                speed=float(top["speed"].iloc[0]),
                when=moments(top)[0],
                count=int((tops < top["speed"].iloc[0]).sum()),
                sectors=len(tops),
            )
        )
    return float(calms)


def _days_covered(times: np.ndarray, log: Log) -> pd.Series:
    """By calendar year. In a list of monthly or yearly maxima, a row covers its period."""
    days = np.unique(times // DAY).astype("int64")
    step = float(np.median(np.diff(days))) if len(days) > 1 else 1.0
    is_periodic = len(days) == len(np.unique(times)) and step <= YEAR + 1
    dates = pd.DatetimeIndex(days.astype("datetime64[D]"))
    if days[-1] - days[0] > YEAR and step < 28 and dates.month.nunique() < 12:
        log.warn(
            tr_count(
                "The record has readings in only {count} month of the year, so it misses the "
                "storms of the others.",
                "The record has readings in only {count} months of the year, so it misses the "
                "storms of the others.",
                count=dates.month.nunique(),
            )
        )
    cover = pd.Series(step if is_periodic else 1.0, index=dates.year)
    return cover.groupby(level=0).sum().clip(upper=366)


def _peaks(dated: pd.DataFrame, cover: pd.Series, log: Log) -> pd.DataFrame:
    times = dated["time"].to_numpy().astype("int64").astype("datetime64[s]")
    speeds = dated["speed"].to_numpy()
    years = times.astype("datetime64[Y]").astype(int) + 1970
    rows = pd.Series(speeds).groupby(years).idxmax().to_numpy()
    complete = cover.to_numpy() >= COMPLETE_YEAR * YEAR
    # A year with gaps may have missed its worst storm, unless what it did see is severe.
    counted = complete
    if complete.any():
        counted = complete | (speeds[rows] > np.median(speeds[rows][complete]))
    if counted.sum() >= MIN_ANNUAL_MAXIMA and not counted.all():
        log.assume(
            tr(
                "These years are incomplete, and are left out of the annual maxima: {years}.",
                years=listed(cover.index[~counted]),
            )
        )
    annual = dated.iloc[rows[counted]].assign(kind="annual")
    storms = dated.iloc[strongest_storms(times, speeds, cover.sum() / YEAR)].assign(kind="storm")
    peaks = pd.concat([annual, storms], ignore_index=True)
    return peaks.assign(time=moments(peaks))[PEAK_COLUMNS]


def tabulated(file: str, rose: pd.DataFrame, calms: float, log: Log) -> Summary:
    """The summary of a table, which has a number of records only if it is in counts."""
    total = rose["count"].sum()
    is_whole = bool((rose["count"] % 1 == 0).all())
    if is_whole and abs(total + calms - 100) > 2:
        return Summary(rose, int(total), calms)
    log.warn(
        tr(
            "{file} gives shares, not counts. A storm too rare to show after rounding is missing "
            "from it: compare its top class with the station's greatest speed.",
            file=file,
        )
    )
    return Summary(rose, None, calms)
