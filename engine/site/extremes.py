"""Return-period wind speeds, from a record's annual maxima or its storm peaks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Array, Indices
from ..errors import MoorCheckError
from ..language import tr

MIN_ANNUAL_MAXIMA = 10  # with fewer, storm peaks are fitted
MIN_YEARS = 3.0
MIN_STORMS = 15
STORMS_PER_YEAR = 5
STORM_GAP = np.timedelta64(48, "h")  # peaks closer than this belong to one storm
MAX_RETURN_PERIOD = 10_000.0  # years

_Z_95 = 1.959964  # a normal variable's two-sided 95 % limit
# The inverse Fisher information of (location, scale) for one Gumbel sample of scale 1.
_SHIFT = 1 - np.euler_gamma
_GUMBEL_COVARIANCE = 6 / np.pi**2 * np.array([[np.pi**2 / 6 + _SHIFT**2, _SHIFT], [_SHIFT, 1]])


@dataclass(frozen=True, eq=False)
class ExtremeFit:
    """The Gumbel distribution of a year's greatest speed [m/s, as measured]."""

    method: str  # annual or storm
    location: float
    scale: float
    covariance: Array  # of (location, scale)
    peaks: Array  # what was fitted, in rising order
    peak_periods: Array  # years, at which to plot each peak
    years: float

    def speed(self, return_period: Array | float) -> Array:
        return self.location + self.scale * _reduced_variate(return_period)

    def interval(self, return_period: Array | float) -> tuple[Array, Array]:
        """The speed's 95 % confidence limits, by the delta method."""
        variate = _reduced_variate(return_period)
        (of_location, shared), (_, of_scale) = self.covariance
        margin = _Z_95 * np.sqrt(of_location + 2 * shared * variate + of_scale * variate**2)
        speed = self.speed(return_period)
        return speed - margin, speed + margin

    def return_period(self, speed: Array) -> Array:
        """Years in which a speed is reached once. NaN past MAX_RETURN_PERIOD."""
        with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
            years = -1 / np.expm1(-np.exp((self.location - speed) / self.scale))
            return np.where(years <= MAX_RETURN_PERIOD * (1 + 1e-9), years, np.nan)

    @property
    def description(self) -> str:
        if self.method == "annual":
            return tr("Gumbel fit of {count} annual maxima", count=len(self.peaks))
        return tr(
            "Exponential fit of {count} storm peaks in {years:.1f} years",
            count=len(self.peaks),
            years=self.years,
        )


def fit_extremes(annual_maxima: Array, storm_peaks: Array, years: float) -> ExtremeFit:
    """The fit that a record of this length [years] supports, or a refusal."""
    if len(annual_maxima) >= MIN_ANNUAL_MAXIMA:
        return fit_annual_maxima(annual_maxima)
    if not round(years, 1) >= MIN_YEARS or len(storm_peaks) <= MIN_STORMS:
        raise MoorCheckError(
            tr(
                "The wind record covers {years:.1f} years, and is too short for a return period, "
                "which needs {least:g} years with {least_storms} storms, or {maxima} annual "
                "maxima. Import a longer record, or use a code's wind.",
                years=years,
                maxima=MIN_ANNUAL_MAXIMA,
                least=MIN_YEARS,
                least_storms=MIN_STORMS + 1,
            )
        )
    return fit_storm_peaks(storm_peaks, years)


def fit_annual_maxima(maxima: Array) -> ExtremeFit:
    """Gumbel by maximum likelihood, with Gringorten's plotting positions."""
    from scipy import optimize, stats  # slow to import, and most runs fit nothing

    peaks = _sorted_peaks(maxima)
    count = len(peaks)
    precise = partial(optimize.fmin, xtol=1e-10, ftol=1e-12)  # scipy 1.5 would stop at 1e-4
    location, scale = map(float, stats.gumbel_r.fit(peaks, optimizer=precise))
    periods = (count + 0.12) / (np.arange(count, 0, -1) - 0.44)
    covariance = _GUMBEL_COVARIANCE * scale**2 / count
    return ExtremeFit("annual", location, scale, covariance, peaks, periods, float(count))


def fit_storm_peaks(storm_peaks: Array, years: float) -> ExtremeFit:
    """Peaks over a threshold, which is the least of them.

    Storms that arrive at random with exponential excesses give Gumbel annual maxima.
    """
    ordered = _sorted_peaks(storm_peaks)
    threshold, peaks = ordered[0], ordered[1:]
    count = len(peaks)
    scale = float(np.mean(peaks - threshold))
    log_rate = np.log(count / years)
    covariance = np.array([[1 + log_rate**2, log_rate], [log_rate, 1]]) * scale**2 / count
    periods = -1 / np.expm1(-(np.arange(count, 0, -1) - 0.44) / years)
    location = float(threshold + scale * log_rate)
    return ExtremeFit("storm", location, scale, covariance, peaks, periods, years)


def strongest_storms(times: np.ndarray, speeds: Array, years: float) -> Indices:
    """Rows of the peaks to fit, strongest first, no two within STORM_GAP. Times must rise."""
    wanted = max(MIN_STORMS, round(STORMS_PER_YEAR * years)) + 1  # the last is the threshold
    taken = np.zeros(len(speeds), dtype=bool)
    rows: list[int] = []
    for row in np.argsort(-speeds, kind="stable"):
        if taken[row]:
            continue
        rows.append(int(row))
        if len(rows) == wanted:
            break
        first = np.searchsorted(times, times[row] - STORM_GAP, side="left")
        taken[first : np.searchsorted(times, times[row] + STORM_GAP, side="right")] = True
    return np.array(rows, dtype=int)


def _sorted_peaks(peaks: Array) -> Array:
    if np.ptp(peaks) == 0:
        raise MoorCheckError(
            tr(
                "All the record's peaks are {speed:.1f} m/s, so no return period can be fitted. "
                "Check whether the instrument stops at that speed.",
                speed=float(peaks[0]),
            )
        )
    return np.sort(peaks)


def _reduced_variate(return_period: Array | float) -> Array:
    return -np.log(-np.log1p(-1 / np.asarray(return_period, dtype=float)))
