"""The figures of the manual's pages on the network and the scenarios, from real solves.

Run `python -m moorcheck.scripts.figures`.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from shapely.geometry import LineString, Point, box

from ..engine.checks.check import Situation
from ..engine.checks.scenarios import in_scenario
from ..engine.mechanics.scenarios.search import severity_of
from ..engine.results.case_view import view_of
from ..engine.verify import verify
from ..sample_data.drawing import Drawing

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
_HULL, _DECK, _INK, _WATER, _FAULT = "#f2b880", "#c9d3dc", "#1b2733", "#1f6fe0", "#b3121a"


def small_marina() -> Situation:
    """One pontoon on four chains, with six boats and a ground chain on each side."""
    drawing = Drawing(12.64, 41.44, "EPSG:32633")
    drawing.values = {
        "wind.source": "uniform",
        "wind.speed": 25,
        "wind.step": 30,
        "scenarios": "drawn",
    }
    drawing.values["depth.constant"] = 4
    drawing.add("pontoons", box(-15, -1.25, 15, 1.25), name="P")
    for north in (1, -1):
        for east in (1, -1):
            foot = (22 * east, 9 * north)
            drawing.add("anchors", Point(foot), mass_t=10)
            drawing.add("chains", LineString([foot, (14 * east, -1.25 * north)]), diam_mm=26)
        for x in np.arange(-12.0, 12.0, 4.0):
            outline = box(x, 1.25 * north, x + 4, 12.75 * north)
            drawing.add("berths", outline, loa=10, mooring="stern_to")
        stops = [(x, 22 * north) for x in (-13, 0, 13)]
        drawing.add("chains", LineString(stops), diam_mm=26)
        for stop in stops:
            drawing.add("anchors", Point(stop), mass_t=10)
    return verify(drawing.plan(), drawing.settings()).analysis.situation


def draw_case(axes: Any, situation: Situation, case: int, title: str) -> None:
    view, marina = view_of(situation, case), situation.marina
    variation = situation.variation.in_cases(np.array([case]))
    present = np.broadcast_to(variation.occupied[0], len(view.hulls))
    for corners in marina.berths.space.corners():
        axes.fill(*corners.T, fill=False, edgecolor="0.85", linewidth=0.5)
    for ring in view.displaced:
        axes.fill(*ring.T, color=_DECK, edgecolor=_INK, linewidth=0.6, zorder=3)
    for hull in view.hulls[present]:
        axes.fill(*hull.T, facecolor=_HULL, edgecolor=_INK, linewidth=0.4, zorder=2)
    there = present[marina.rig.ropes.berth]
    for rope, is_taut in zip(view.ropes[there], view.taut[there]):
        axes.plot(*rope.T, color=_INK, linewidth=0.9, linestyle="-" if is_taut else ":")
    for link in view.ground_chains:
        axes.plot(*link.T, color=_INK, linewidth=2)
    reach = situation.response.settled.together.hanging_reach[case]
    at_fault = np.broadcast_to((variation.line_errors[0] < 0) | variation.broken[0], len(reach))
    for foot, span, is_wrong in zip(situation.response.lengths.hanging.foot, reach, at_fault):
        style = "--" if is_wrong and variation.broken.any() else "-"
        axes.plot(*np.array([foot, foot + span]).T, style, color=_FAULT if is_wrong else "0.4")
    axes.plot(*marina.blocks.position.T, "s", color=_INK, markersize=5)
    bearing = np.radians(situation.cases.directions[case])
    upwind, middle = 3.5 * np.array([np.sin(bearing), np.cos(bearing)]), np.array([-21.0, 20.0])
    axes.annotate("", middle - upwind, middle + upwind, arrowprops={"color": _WATER, "width": 1.5})
    axes.text(-21, 25, "Wind", color=_WATER, ha="center", fontsize=9)
    axes.set(xlim=(-27, 27), ylim=(-25, 28), aspect="equal", title=title)
    axes.axis("off")


def network_figure(drawn: Situation) -> Figure:
    figure = Figure(figsize=(5.5, 5.5), constrained_layout=True)
    case = int(np.flatnonzero(drawn.cases.directions == 300)[0])
    draw_case(
        figure.subplots(),
        drawn,
        case,
        "Where the marina settles at 25 m/s. Dotted ropes are slack.",
    )
    return figure


def scenarios_figure(drawn: Situation) -> Figure:
    """Each in the case that is worst for one block."""
    figure = Figure(figsize=(12, 3.4), constrained_layout=True)
    shown = (("drawn", 3), ("empty", 3), ("built", 1), ("broken", 1))
    for axes, (name, block) in zip(figure.subplots(1, len(shown)), shown):
        situation = drawn if name == "drawn" else in_scenario(drawn, name)
        assert situation is not None
        draw_case(axes, situation, int(severity_of(situation.response)[:, block].argmax()), name)
        axes.plot(*drawn.marina.blocks.position[block], "o", ms=13, mfc="none", mec=_FAULT)
    return figure


def rig_figure() -> Figure:
    figure = Figure(figsize=(7, 4.4), constrained_layout=True)
    plan, side = figure.subplots(2, 1, sharex=True, gridspec_kw={"height_ratios": [3, 4]})
    plan.fill([-2.5, 0, 0, -2.5], [-3, -3, 3, 3], color=_DECK)
    plan.fill([0, 12, 12, 0], [-2.2, -2.2, 2.2, 2.2], fill=False, edgecolor="0.6", linestyle="--")
    plan.fill([2, 12, 12, 2], [-1.7, -1.7, 1.7, 1.7], color=_HULL)
    side.fill([-2.5, 0, 0, -2.5], [-0.3, -0.3, 0.5, 0.5], color=_DECK)
    side.fill([2, 12, 12, 2], [-0.7, -0.7, 1, 1], color=_HULL)
    side.fill([20, 22, 22, 20], [-4, -4, -3.3, -3.3], color="0.4")
    side.axhline(0, color=_WATER, linewidth=0.6)
    side.axhline(-4, color="#b89f62")
    for axes, xs, ys in (
        (plan, [0, 2], [2.2, 1.7]),
        (plan, [0, 2], [-2.2, -1.7]),
        (plan, [12, 21], [0, 0]),
        (side, [0, 2], [0.5, 1]),
        (side, [12, 21], [1, -3.3]),
    ):
        axes.plot(xs, ys, "o-", color=_INK, markersize=3)
    for axes, x, y, text in (
        (plan, -1.25, 0, "Deck"),
        (plan, 7, 0, "Hull, loa by beam"),
        (plan, 2.2, 2.8, "Stern line"),
        (plan, 10.5, 2.8, "Berth"),
        (plan, 16.5, 0.7, "Bow line"),
        (side, 7, 1.6, "Cleats at the freeboard"),
        (side, 21.4, -2.5, "Ring"),
    ):
        axes.text(x, y, text, ha="center", va="center", fontsize=9)
    for axes in (plan, side):
        axes.set_aspect("equal", adjustable="datalim")
        axes.axis("off")
    return figure


if __name__ == "__main__":
    marina = small_marina()
    figures = {
        "rig": rig_figure(),
        "network": network_figure(marina),
        "scenarios": scenarios_figure(marina),
    }
    for name, made in figures.items():
        made.savefig(IMAGES / f"{name}.png", dpi=90)
