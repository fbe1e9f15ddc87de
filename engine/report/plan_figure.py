"""The plan, coloured by result."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D

from ..construction.plan_shapes import STATUS_COLOURS, Shape, plan_shapes
from ..language import tr, translatable
from ..plan.frame import coordinate_paths
from ..plan.schema.results import FAIL, NEAR_LIMIT, PASS, STATUSES, UNCHECKED
from ..results.results import Results
from .document import TEXT_WIDTH, Picture
from .figures import HALO, TYPE_SIZE, label_numbers, new_figure, picture, plain

_NEAR = "near"
_SHORE = "#a8955c"
_TALLEST = 130.0  # mm
_MOST_LABELS = 40


class _Look(NamedTuple):
    """Shapes differ as well as colours, for print in black and white."""

    label: str
    ink: str
    tint: str
    marker: str
    size: float
    width: float


_LOOKS = {
    PASS: _Look(STATUSES[PASS], *STATUS_COLOURS[PASS], "s", 2.2, 0.3),
    _NEAR: _Look(translatable("Pass, near the limit"), "#c27c00", "#fde9bd", "D", 3.4, 0.7),
    UNCHECKED: _Look(STATUSES[UNCHECKED], *STATUS_COLOURS[UNCHECKED], "X", 4.5, 0.6),
    FAIL: _Look(STATUSES[FAIL], *STATUS_COLOURS[FAIL], "^", 6.0, 1.0),
}


def plan_picture(results: Results) -> Picture:
    shapes = plan_shapes(results)
    bounds = np.array([shape.geometry.bounds for shape in shapes] or [(0, 0, 0, 0)])
    low, high = bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0)
    margin = 0.05 * (high - low).max() + 1
    low, high = low - margin, high + margin
    width = TEXT_WIDTH - 14
    height = float(np.clip(width * (high - low)[1] / (high - low)[0], 60, _TALLEST))
    figure = new_figure(TEXT_WIDTH, height + 15)
    axes: Any = figure.add_axes(
        (12 / TEXT_WIDTH, 14 / (height + 15), width / TEXT_WIDTH, height / (height + 15))
    )
    half = np.array([width, height]) * ((high - low) / (width, height)).max() / 2
    (west, south), (east, north) = (low + high) / 2 - half, (low + high) / 2 + half
    for shore in coordinate_paths(results.analysis.situation.marina.land.area):
        axes.plot(*shore.T, color=_SHORE, linewidth=0.8, zorder=0)
    _draw_shapes(axes, shapes)
    _draw_names(axes, shapes)
    axes.set(xlim=(west, east), ylim=(south, north))
    label_numbers(axes.xaxis, 9)
    label_numbers(axes.yaxis, 8)
    figure.legend(
        handles=[_key(look) for look in _LOOKS.values()],
        loc="lower center",
        ncol=len(_LOOKS),
        fontsize=TYPE_SIZE,
        frameon=False,
    )
    caption = tr(
        "The plan, coloured by result. True north is up, and the axes are in metres from "
        "latitude {latitude:.5f}°, longitude {longitude:.5f}°.",
        latitude=results.plan.frame.latitude,
        longitude=results.plan.frame.longitude,
    )
    return picture(figure, caption, dots_per_inch=240)


def _look_of(shape: Shape) -> str:
    return _NEAR if shape.status == PASS and shape.utilisation > NEAR_LIMIT else shape.status


def _draw_shapes(axes: Any, shapes: list[Shape]) -> None:
    groups = defaultdict(list)
    for shape in shapes:
        groups[shape.role, _look_of(shape)].append(shape.geometry)
    for (role, name), geometries in groups.items():
        look, order = _LOOKS[name], list(_LOOKS).index(name) / 10
        if role in ("anchors", "buoys", "fittings", "piles"):
            x, y = np.array([geometry.centroid.coords[0] for geometry in geometries]).T
            fill = look.ink if role == "anchors" else "white"
            marks = {"marker": look.marker, "ms": look.size, "mec": look.ink, "mew": 0.5}
            axes.plot(x, y, linestyle="", mfc=fill, zorder=4 + order, **marks)
            continue
        paths = [coordinate_paths(geometry)[0] for geometry in geometries]
        if role in ("pontoons", "berths"):
            fill = "white" if (role, name) == ("berths", PASS) else look.tint
            style = {"facecolors": fill, "edgecolors": look.ink, "linewidths": look.width}
            layer = 1 + order + (role == "pontoons")
            axes.add_collection(PolyCollection(paths, zorder=layer, **style))
        else:
            width = look.width * (1.6 if role == "chains" else 0.5)
            lines = LineCollection(paths, zorder=3 + order, colors=look.ink, linewidths=width)
            axes.add_collection(lines)


def _draw_names(axes: Any, shapes: list[Shape]) -> None:
    """The pontoons' names, and the worst failures' where they do not cover one another."""
    failing = [
        s for s in shapes if s.status == FAIL and s.role not in ("moorings", "swing_circles")
    ]
    failing.sort(key=lambda shape: -shape.utilisation)
    pontoons = [shape for shape in shapes if shape.role == "pontoons"]
    places = [np.array(s.geometry.centroid.coords[0]) for s in shapes]
    room = np.ptp(places, axis=0).max() * np.array([0.07, 0.018]) if places else 0
    taken: list[np.ndarray] = []
    for shape in [*failing[:_MOST_LABELS], *pontoons[:_MOST_LABELS]]:
        is_pontoon = shape.role == "pontoons"
        point = shape.geometry.representative_point() if is_pontoon else shape.geometry.centroid
        place = np.array(point.coords[0])
        if any((abs(place - other) < room).all() for other in taken):
            continue
        taken.append(place)
        axes.annotate(
            plain(shape.name),
            place,
            xytext=(0, 0) if is_pontoon else (5, 0),
            textcoords="offset points",
            ha="center" if is_pontoon else "left",
            va="center",
            size=TYPE_SIZE if is_pontoon else TYPE_SIZE - 1.5,
            weight="bold",
            color=_LOOKS[FAIL].ink if shape.status == FAIL else "0.15",
            path_effects=HALO,
            zorder=6,
        )


def _key(look: _Look) -> Line2D:
    return Line2D([], [], color=look.ink, marker=look.marker, ms=5, lw=0, label=tr(look.label))
