import numpy as np
import pytest

from moorcheck.engine.results.wind_figures import return_period_figure, rose_figure
from moorcheck.engine.site.extremes import fit_annual_maxima
from moorcheck.engine.site.rose import Rose


def test_petals_point_where_the_wind_comes_from_and_keep_every_class():
    counts = np.zeros((4, 30))
    counts[1], counts[2, 0] = 1, 10
    edges = np.arange(31.0)
    starts, tops = np.array([315.0, 45, 135, 225]), np.array([0.0, 30, 1, 0])
    figure = rose_figure(Rose(starts, np.full(4, 90.0), edges[:-1], edges[1:], counts, tops))
    shares, speeds = figure.axes
    assert sum(bands[1].get_height() for bands in shares.containers) == pytest.approx(75)
    assert [bar.get_height() for bar in speeds.patches] == tops.tolist()
    east = speeds.patches[1]
    centre, tip = speeds.transData.transform([(0, 0), (east.get_x() + east.get_width() / 2, 30)])
    assert tip[0] > centre[0]
    assert tip[1] == pytest.approx(centre[1])


def test_the_fit_is_drawn_with_its_peaks_band_and_design_point():
    fit = fit_annual_maxima(np.array([21.0, 24, 19, 22, 26, 20, 23, 21, 25, 22]))
    axes = return_period_figure(fit, 100).axes[0]
    _, peaks, point = axes.lines
    assert peaks.get_ydata().tolist() == fit.peaks.tolist()
    assert point.get_xydata().tolist() == [[100, fit.speed(100)]]
    assert axes.collections[0].get_paths()[0].vertices[:, 1].max() > fit.interval(100)[1]
