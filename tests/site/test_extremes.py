from functools import partial

import numpy as np
import pytest
from scipy import optimize, stats

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.site import extremes

PRECISE = partial(optimize.fmin, xtol=1e-10, ftol=1e-12)  # scipy 1.5 stops at 1e-4


@pytest.mark.parametrize("count", [10, 30, 100])
def test_annual_maxima_solve_the_likelihood_equations(count):
    maxima = stats.gumbel_r(20, 2).rvs(count, random_state=count)
    fit = extremes.fit_annual_maxima(maxima)
    reduced = (maxima - fit.location) / fit.scale
    assert np.mean(np.exp(-reduced)) == pytest.approx(1, abs=1e-6)
    assert np.mean(reduced * (1 - np.exp(-reduced))) == pytest.approx(1, abs=1e-6)
    expected = stats.gumbel_r(*stats.gumbel_r.fit(maxima, optimizer=PRECISE))
    periods = np.array([2.0, 50.0, 500.0])
    assert fit.speed(periods) == pytest.approx(expected.isf(1 / periods), rel=1e-6)
    assert fit.return_period(expected.isf(1 / periods)) == pytest.approx(periods, rel=1e-4)


def test_storm_peaks_agree_with_scipy():
    peaks = stats.expon(15, 2).rvs(25, random_state=1)
    excess = stats.expon(*stats.expon.fit(peaks, floc=15))
    storms_above = -np.log(1 - 1 / 50)  # a year's expected number, for a chance of 1 in 50
    fit = extremes.fit_storm_peaks(np.append(peaks, 15), years=5.0)
    assert fit.speed(50) == pytest.approx(excess.isf(storms_above / 5))


@pytest.mark.parametrize("method", ["annual", "storm"])
def test_the_interval_holds_the_true_speed_about_19_times_in_20(method):
    random = np.random.default_rng(3)
    truth = stats.gumbel_r(20, 2).isf(1 / 50)
    held = 0
    for _ in range(1000):
        if method == "annual":
            fit = extremes.fit_annual_maxima(random.gumbel(20, 2, 30))
        else:
            storms = 20 - 2 * np.log(40) + random.exponential(2, random.poisson(40 * 6))
            fit = extremes.fit_storm_peaks(np.sort(storms)[-31:], years=6.0)
        low, high = fit.interval(50)
        held += low <= truth <= high
    assert 910 <= held <= 970


def test_short_or_flat_records_are_refused():
    with pytest.raises(MoorCheckError, match="too short"):
        extremes.fit_extremes(np.array([20.0, 21.0]), np.linspace(15, 21, 16), 2.0)
    with pytest.raises(MoorCheckError, match="instrument"):
        extremes.fit_extremes(np.full(12, 25.0), np.array([]), 12.0)


def test_one_storm_gives_one_peak():
    times = np.datetime64("2020-01-01") + np.arange(2400) * np.timedelta64(1, "h")
    speeds = np.full(2400, 3.0)
    speeds[[100, 101, 130, 900]] = 25, 24, 23, 20
    assert extremes.strongest_storms(times, speeds, 0.3)[:2].tolist() == [100, 900]
