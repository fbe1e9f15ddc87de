"""The report's small figures. They use no pyplot, so any thread may draw them."""

from __future__ import annotations

import io
import warnings
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..arrays import towards
from ..construction.plan_shapes import STATUS_COLOURS
from ..construction.tables import number
from ..language import tr
from ..plan.schema.results import FAIL
from ..results.explain import UtilisationByWind
from ..results.profiles import Profile
from ..results.wind_figures import WIND_FILL, draw_rose
from ..site.design_wind import DesignWind
from ..site.rose import Rose
from .document import ACCENT, TEXT_WIDTH, Picture

TYPE_SIZE = 7.5  # pt
HALO = [withStroke(linewidth=2, foreground="white")]  # round a label that may cross a line
_MM_PER_INCH = 25.4
_DOTS_PER_INCH = 170
_HEIGHT = 48.0  # mm, of a sheet's figure
_GREATEST_DRAWN = 10.0  # utilisation; a block that lifts off has 999
_TIDE_COLOURS = ("#c8741a", ACCENT)  # low water, high water


def new_figure(width: float, height: float) -> Figure:
    """Sizes in mm."""
    return Figure(figsize=(width / _MM_PER_INCH, height / _MM_PER_INCH))


def picture(figure: Figure, caption: str, dots_per_inch: int = _DOTS_PER_INCH) -> Picture:
    """At the figure's own size, or shrunk to the width of the text."""
    png = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        figure.savefig(png, format="png", dpi=dots_per_inch, facecolor="white")
    width, height = figure.get_size_inches() * _MM_PER_INCH
    shrink = min(1.0, TEXT_WIDTH / width)
    return Picture(png.getvalue(), width * shrink, height * shrink, caption)


def plain(text: str) -> str:
    """Users' text, which matplotlib would read as mathematics between dollar signs."""
    return text.replace("$", r"\$")


def label_numbers(axis: Any, most: int) -> None:
    axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
    axis.set_tick_params(labelsize=TYPE_SIZE)


def rose_picture(rose: Rose) -> Picture:
    """The frequency rose alone, for the margin of a drawing."""
    figure = new_figure(130, 68)
    axes: Any = figure.add_axes((0.1, 0.11, 0.41, 0.78), projection="polar")
    draw_rose(axes, rose)
    axes.legend(
        title="m/s", loc="center left", bbox_to_anchor=(1.25, 0.5), frameon=False, fontsize=8
    )
    return picture(figure, "", dots_per_inch=300)


def design_wind_picture(wind: DesignWind) -> Picture:
    figure = new_figure(TEXT_WIDTH, 45)
    axes: Any = figure.add_axes((0.07, 0.23, 0.91, 0.73))
    directions, speeds = np.append(wind.directions, 360), np.append(wind.speeds, wind.speeds[0])
    axes.fill_between(directions, speeds, step="mid", facecolor=WIND_FILL, edgecolor=ACCENT)
    axes.set(xlim=(0, 360), ylim=(0, 1.12 * max(speeds.max(), 1)), xticks=range(0, 361, 30))
    axes.set_xlabel(f"{tr('Wind from')} [°]", size=TYPE_SIZE)
    axes.set_ylabel("V [m/s]", size=TYPE_SIZE)
    axes.tick_params(labelsize=TYPE_SIZE)
    label_numbers(axes.yaxis, 5)
    axes.grid(color="0.5", alpha=0.3, linewidth=0.5)
    return picture(figure, tr("Design speed by direction, gust included."))


def feature_picture(by_wind: UtilisationByWind, profiles: list[Profile]) -> Picture:
    """Utilisation by wind direction; beside it, the chain at low and high water."""
    width = TEXT_WIDTH if profiles else _HEIGHT + 7
    figure, side = new_figure(width, _HEIGHT), _HEIGHT - 11
    box = (1 - (side + 9) / width, 5.5 / _HEIGHT, side / width, side / _HEIGHT)
    _draw_utilisation(figure.add_axes(box), by_wind)
    caption = tr("Utilisation by the direction that the wind comes from; the red ring is 1.")
    if not profiles:
        return picture(figure, caption)
    _draw_profiles(figure.add_axes((0.07, 0.19, 0.62, 0.79)), profiles)
    chain = tr(
        "Chain {name} as drawn, in the wind from {direction}°.",
        name=profiles[0].chain,
        direction=number(profiles[0].wind_dir),
    )
    if any(line.parabola is not None for line in profiles):
        chain += " " + tr("The parabola is dotted.")
    return picture(figure, f"{chain} {caption}")


def _draw_utilisation(axes: Any, by_wind: UtilisationByWind) -> None:
    """On bare axes: matplotlib's polar ones would take half of the report's time."""
    used = np.minimum(by_wind.utilisation, _GREATEST_DRAWN)
    top = 1.1 * np.fmax.reduce(used, initial=1.0)
    rings = np.arange(0, top, 0.5 if top < 2 else np.ceil(top / 4))[1:]
    circle, points = towards(np.linspace(0, 360, 91)), towards(np.arange(0, 360, 45))
    grid = [*(ring * circle for ring in (*rings, top)), *([(0, 0), top * p] for p in points)]
    axes.add_collection(LineCollection(grid, colors="0.78", linewidths=0.5, zorder=0))
    lobes = np.nan_to_num(used)[:, None] * towards(by_wind.directions)
    axes.fill(*lobes.T, facecolor=WIND_FILL, edgecolor=ACCENT, linewidth=0.9)
    axes.plot(*circle.T, color=STATUS_COLOURS[FAIL][0], linewidth=1)
    centred = {"ha": "center", "va": "center"}
    for name, point in zip(tr("N NE E SE S SW W NW").split(), points):
        axes.text(*(1.17 * top * point), name, size=TYPE_SIZE, **centred)
    for ring in rings:
        axes.text(*(ring * towards(22.5)), number(ring), size=TYPE_SIZE - 1, **centred)
    axes.set(xlim=(-1.02 * top, 1.02 * top), ylim=(-1.02 * top, 1.02 * top))
    axes.set_axis_off()


def _draw_profiles(axes: Any, profiles: list[Profile]) -> None:
    reach = max(float(line.x.max()) for line in profiles)
    ends = np.array([-0.05 * reach - 0.5, 1.05 * reach + 0.5])
    bed = profiles[0].bed(ends)
    heights = np.concatenate([[*line.z, line.level] for line in profiles])
    is_tie, surface = profiles[0].is_tie, heights.max()
    lowest = heights.min() if is_tie else bed.min()
    depth = surface - lowest
    floor = lowest - 0.1 * depth
    if not is_tie:
        axes.fill_between(ends, bed, floor, facecolor="#e9dcb5", edgecolor="#a8955c", linewidth=0.6)
    for line, colour in zip(profiles[::-1], _TIDE_COLOURS[::-1]):
        label = tr("water at {level:+.2f} m", level=line.level)
        axes.plot(ends, [line.level] * 2, color=colour, linewidth=0.6, linestyle="--")
        axes.plot(line.x, line.z, color=colour, linewidth=1.4, label=label)
        if line.parabola is not None:
            axes.plot(line.parabola.x, line.parabola.z, "k:", linewidth=0.8)
    for line in profiles:
        for point, kind in line.joints[1:]:
            size = 6 if kind in ("sinker", "float") else 2.5
            face = "white" if kind == "float" else "0.3"
            axes.plot(
                line.x[point],
                line.z[point],
                "o",
                color="0.3",
                markersize=size,
                markerfacecolor=face,
            )
    axes.plot(0, profiles[0].z[0], "s", color="0.3", markersize=7)
    axes.set(xlim=ends, ylim=(floor, surface + 0.22 * depth))
    along = tr("Distance along the tie") if is_tie else tr("Distance from the anchor")
    axes.set_xlabel(f"{along} [m]", size=TYPE_SIZE, labelpad=1)
    axes.set_ylabel(f"{tr('Level')} [m]", size=TYPE_SIZE, labelpad=1)
    label_numbers(axes.xaxis, 6)
    label_numbers(axes.yaxis, 5)
    axes.legend(loc="upper left", ncol=2, fontsize=TYPE_SIZE, frameon=False, borderaxespad=0.1)
