"""Readings that cannot be used, and peaks that look false. No storm is dropped in silence."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, Mask
from ...errors import MoorCheckError
from ...language import tr, translatable
from .dates import format_time
from .log import MOST_LISTED, Log, listed
from .options import ALL, WindOptions
from .speeds import IMPOSSIBLE_SPEED

# Estimates of what weather does not do. They only raise a question; the user answers it.
LEAST_SUSPECT = 15.0  # m/s
GAP_RATIO = 1.4  # between a suspect and the greatest speed beneath it
SPIKE_RATIO = 2.5  # between a suspect and the readings on both sides of it
SPIKE_WINDOW = 3600  # s, within which those readings must lie
MAX_SUSPECT_SHARE = 0.05
STUCK_READINGS = 10  # in a row with one value
STUCK_HOURS = {"speed": 12, "direction": 24}  # and for how long
COARSE_VANE = 16  # points; such a vane may truly show one of them for days


@dataclass(frozen=True)
class Suspect:
    when: str  # its time, or file:line where it has none
    speed: float  # m/s
    direction: float  # degrees; NaN if missing
    dropped: bool


def screen(
    readings: pd.DataFrame, options: WindOptions, log: Log
) -> tuple[pd.DataFrame, list[Suspect]]:
    """The readings that have a usable speed, and the suspected false peaks."""
    log.drop(tr("no speed"), readings["speed"].isna().sum())
    readings = readings[readings["speed"].notna()]
    readings = _drop_above(readings, IMPOSSIBLE_SPEED, tr("an impossible speed"), log)
    if options.drop_above is not None:
        readings = _drop_above(readings, float(options.drop_above), tr("above your limit"), log)
    _note_stuck(readings, log)
    flagged = readings[suspect_peaks(readings["time"].to_numpy(), readings["speed"].to_numpy())]
    suspects = [
        Suspect(when, float(speed), float(direction), bool({ALL, when} & set(options.drop_peaks)))
        for when, speed, direction in zip(moments(flagged), flagged["speed"], flagged["direction"])
    ]
    _refuse_unknown_peaks(options.drop_peaks, suspects)
    _note_suspects(suspects, float(readings["speed"].drop(flagged.index).max()), log)
    dropped = flagged.index[np.array([suspect.dropped for suspect in suspects], dtype=bool)]
    log.drop(tr("a false peak, as you asked"), len(dropped))
    return readings.drop(dropped), suspects


def suspect_peaks(times: Array, speeds: Array) -> Mask:
    """Readings that top the record, and stand apart from it or from their neighbours.

    A storm builds up and dies down, so it leaves no gap among the record's speeds.
    """
    few = min(max(5, MAX_SUSPECT_SHARE * len(speeds)), len(speeds) / 4)
    top = np.sort(speeds)[::-1][: int(few) + 1]
    gaps = np.flatnonzero((top[:-1] >= LEAST_SUSPECT) & (top[:-1] > GAP_RATIO * top[1:]))
    apart = speeds >= top[gaps[-1]] if len(gaps) else np.zeros(len(speeds), dtype=bool)
    spike = np.zeros(len(speeds), dtype=bool)
    near = np.diff(times) <= SPIKE_WINDOW
    spike[1:-1] = (
        near[:-1] & near[1:] & (speeds[1:-1] > SPIKE_RATIO * np.maximum(speeds[:-2], speeds[2:]))
    )
    ordinary = speeds[~apart & ~spike].max(initial=0.0)
    return apart | (spike & (speeds > max(ordinary, LEAST_SUSPECT)))


def moments(readings: pd.DataFrame) -> list[str]:
    """Each reading's time, or its place in its file."""
    return [
        f"{file}:{line}" if np.isnan(time) else format_time(time)
        for time, file, line in zip(readings["time"], readings["file"], readings["line"])
    ]


def _note_stuck(readings: pd.DataFrame, log: Log) -> None:
    """A stuck anemometer misses storms, and a stuck vane puts them in the wrong sector."""
    texts = {
        "speed": translatable(
            "The speed stays at {value:g} m/s for {count} readings from {when}; stretches like "
            "it: {stretches}. If the instrument was stuck, the record may have missed a storm."
        ),
        "direction": translatable(
            "The direction stays at {value:g}° for {count} readings from {when}; stretches like "
            "it: {stretches}. If the vane was stuck, storms are in the wrong sector."
        ),
    }
    windy = readings[(readings["speed"] > 0) & readings["direction"].notna()]
    watched = {"speed": readings}
    if not 1 < windy["direction"].nunique() <= COARSE_VANE:
        watched["direction"] = windy
    for quantity, rows in watched.items():
        values, times = rows[quantity].to_numpy(), rows["time"].to_numpy()
        starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
        counts = np.diff(starts, append=len(values))
        is_brief = times[starts + counts - 1] - times[starts] < 3600 * STUCK_HOURS[quantity]
        stuck = np.flatnonzero((counts >= STUCK_READINGS) & ~is_brief)
        if len(stuck):
            longest = stuck[np.argmax(counts[stuck])]
            log.warn(
                tr(
                    texts[quantity],
                    value=round(float(values[starts[longest]]), 1),
                    count=int(counts[longest]),
                    when=moments(rows.iloc[[starts[longest]]])[0],
                    stretches=len(stuck),
                )
            )


def _drop_above(readings: pd.DataFrame, limit: float, reason: str, log: Log) -> pd.DataFrame:
    above = readings["speed"] > limit
    if not above.any():
        return readings
    first = readings[above].head(MOST_LISTED + 1)  # one more shows that the list is cut
    log.drop(reason, above.sum())
    log.warn(
        tr(
            "Readings above {limit:g} m/s are left out, {count} in all: {readings}.",
            limit=limit,
            count=int(above.sum()),
            readings=listed(map(_describe, first["speed"], moments(first))),
        )
    )
    return readings[~above]


def _describe(speed: float, when: str) -> str:
    return tr("{speed:.1f} m/s at {when}", speed=float(speed), when=when)


def _note_suspects(suspects: list[Suspect], otherwise: float, log: Log) -> None:
    kept = [_describe(s.speed, s.when) for s in suspects if not s.dropped]
    dropped = [_describe(s.speed, s.when) for s in suspects if s.dropped]
    if kept:
        log.warn(
            tr(
                "These peaks may be false, in a record that otherwise reaches {otherwise:.1f} m/s, "
                "{count} in all: {readings}. They are kept. Drop them only if they were no storm.",
                otherwise=otherwise,
                count=len(kept),
                readings=listed(kept),
            )
        )
    if dropped:
        log.warn(
            tr(
                "These peaks were dropped as false, {count} in all: {readings}.",
                count=len(dropped),
                readings=listed(dropped),
            )
        )


def _refuse_unknown_peaks(wanted: tuple[str, ...], suspects: list[Suspect]) -> None:
    unknown = sorted(set(wanted) - {ALL, *(suspect.when for suspect in suspects)})
    if unknown:
        raise MoorCheckError(
            tr(
                'No suspected peak is at "{when}". Give its time as the import lists it.',
                when=unknown[0],
            )
        )
