"""Figures of the station's wind. They use no pyplot, so any thread may draw them."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import cm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from ..language import format_number, tr
from ..site.extremes import ExtremeFit
from ..site.rose import Rose

MAX_BANDS = 10  # of colour; a rose with more classes has them drawn in groups
WIND_FILL = "#b9d3e6"
_LINE, _MARK = "#1f5a85", "#b3401e"


def rose_figure(rose: Rose) -> Figure:
    """How often the wind blows from each sector, beside the greatest speed from it."""
    figure = Figure(figsize=(9, 4.4), constrained_layout=True)
    shares, tops = (figure.add_subplot(1, 2, place, projection="polar") for place in (1, 2))
    draw_rose(shares, rose)
    shares.legend(
        title="m/s", loc="center left", bbox_to_anchor=(1.12, 0.5), frameon=False, fontsize=8
    )
    calms = 100 * rose.calms / rose.total
    shares.set_title(
        tr("Frequency (calm {calms:.1f} %)", calms=calms) if calms >= 0.05 else tr("Frequency")
    )
    _compass_axes(tops)
    tops.bar(
        np.radians(rose.centres),
        rose.top_speeds,
        np.radians(rose.widths),
        facecolor=WIND_FILL,
        edgecolor=_LINE,
        linewidth=0.6,
    )
    _label_rings(tops, rose.centres[np.argmin(rose.top_speeds)], "")
    tops.set_title(tr("Greatest speed, m/s"))
    return figure


def draw_rose(axes: Any, rose: Rose) -> None:
    """The frequency rose alone, on polar axes that the caller owns."""
    _compass_axes(axes)
    bands = _bands(rose)
    colours = cm.viridis_r(np.linspace(0.05, 0.95, len(bands.lower)))
    reached = np.zeros(len(rose.starts))
    for shares, label, colour in zip(bands.percent.T, bands.class_labels, colours):
        angles, widths = np.radians(rose.centres), 0.9 * np.radians(rose.widths)
        axes.bar(angles, shares, widths, bottom=reached, color=colour, label=label, linewidth=0)
        reached = reached + shares
    axes.set_ylim(0, 1.05 * reached.max())
    _label_rings(axes, rose.centres[np.argmin(reached)], " %")


def return_period_figure(fit: ExtremeFit, return_period: float = 50.0) -> Figure:
    """The fitted speeds with their 95 % band, the record's peaks, and the design point."""
    figure = Figure(figsize=(7, 4.4), constrained_layout=True)
    axes = figure.add_subplot()
    periods = 1 + np.geomspace(0.05, max(200.0, 2 * return_period), 200)
    axes.fill_between(
        periods, *fit.interval(periods), color=_LINE, alpha=0.15, lw=0, label=tr("95 % interval")
    )
    axes.plot(periods, fit.speed(periods), color=_LINE, label=tr("Fit"))
    axes.plot(fit.peak_periods, fit.peaks, "o", color="black", markersize=3.5, label=tr("Observed"))
    speed = float(fit.speed(return_period))
    label = tr("{period:g} years: {speed:.1f} m/s", period=float(return_period), speed=speed)
    axes.plot(return_period, speed, "D", color=_MARK, label=label)
    axes.set_xscale("log")
    axes.set_xticks([t for t in (1, 2, 5, 10, 20, 50, 100, 200, 1000, 10_000) if t <= periods[-1]])
    axes.xaxis.set_minor_locator(NullLocator())
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: format_number(value)))
    axes.set(xlabel=tr("Return period, in years"), ylabel=tr("Speed as measured, m/s"))
    axes.set_title(fit.description)
    axes.grid(color="0.9")
    axes.legend(loc="upper left", frameon=False)
    return figure


def _bands(rose: Rose) -> Rose:
    """The rose with at most MAX_BANDS classes, and none above the highest occupied."""
    used = rose.classes_reached
    firsts = np.arange(0, used, math.ceil(used / MAX_BANDS))
    lasts = np.append(firsts[1:], used) - 1
    counts = np.add.reduceat(rose.counts[:, :used], firsts, axis=1)
    return replace(rose, lower=rose.lower[firsts], upper=rose.upper[lasts], counts=counts)


def _compass_axes(axes: Any) -> None:
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_thetagrids(range(0, 360, 45), tr("N NE E SE S SW W NW").split())
    axes.set_axisbelow(False)
    axes.grid(color="0.5", alpha=0.35, linewidth=0.6)
    axes.spines["polar"].set_color("0.7")


def _label_rings(axes: Any, bearing: float, suffix: str) -> None:
    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="lower"))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: format_number(value) + suffix))
    axes.set_rlabel_position(bearing)
    axes.tick_params(axis="y", labelsize=8)
