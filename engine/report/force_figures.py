"""Force diagrams: a block from the side, and a floating body from above, with its sizes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, bearing_of, norm
from ..construction.tables import Column, Table, number
from ..language import tr
from .boat_table import Case
from .document import ACCENT, TEXT_WIDTH, Picture
from .figures import HALO, TYPE_SIZE, new_figure, picture, plain

_LOAD, _HOLD = "#b3121a", ACCENT
_MOST_LABELS = 10
_LEAST_DRAWN = 0.02  # of the greatest force


class Force(NamedTuple):
    label: str
    point: Array  # m, where it acts
    vector: Array  # kN
    holds: bool = False  # a reaction, and not a load


def block_picture(values: Mapping[str, float]) -> list[Picture]:
    """From the terms of a check. There is none if they do not give its weight and its pulls."""
    if not {"W′", "H", "V"} <= values.keys():
        return []
    weight, across, up = values["W′"], values["H"], values["V"]
    figure = new_figure(95, 34)
    axes: Any = figure.add_axes((0, 0, 1, 1))
    axes.fill_between([-3.2, 3.2], 0, -0.2, facecolor="#e9dcb5", edgecolor="#a8955c", lw=0.6)
    axes.fill([-1, 1, 1, -1], [0, 0, 0.7, 0.7], facecolor="0.88", edgecolor="0.3", lw=0.8)
    arrows = [
        ("H", across, (0, 0.78), (1.6, 0.78), _LOAD, "left"),
        ("V", up, (0, 0.7), (0, 1.5), _LOAD, "left"),
        ("W′", weight, (-0.3, 0.35), (-0.3, -0.8), _LOAD, "right"),
    ]
    for symbol, size, tail, tip, ink, side in arrows:
        _arrow(axes, np.array(tail), np.array(tip), ink)
        _label(axes, np.array(tip), f" {symbol} = {number(size, 1)} kN ", ink, side)
    if weight > up:
        _arrow(axes, np.array([0.3, -0.8]), np.array([0.3, 0]), _HOLD)
        _label(axes, np.array([0.3, -0.8]), f" W′ − V = {number(weight - up, 1)} kN", _HOLD, "left")
        _arrow(axes, np.array([-1, 0.08]), np.array([-2.4, 0.08]), _HOLD)
        _label(axes, np.array([-1.1, 0.35]), tr("Hold of the bed"), _HOLD, "right")
    axes.set(xlim=(-3.8, 4.2), ylim=(-1.05, 1.75), aspect="equal")
    axes.set_axis_off()
    return [
        picture(
            figure, tr("Forces on the block, before any partial factor. They are not to scale.")
        )
    ]


def deck_table(at: Case, body: int) -> Table:
    """The sizes from which the wind and the current on a pontoon follow."""
    pontoons, cases = at.situation.marina.pontoons, at.situation.cases
    sizes = (tr("Length"), tr("Width"), tr("Freeboard"), tr("Draught"))
    columns = (
        Column(tr("Pontoon")),
        *(Column(label, "m", 2) for label in sizes),
        Column(tr("Heading"), "°", 1),
        Column(tr("Wind off its axis"), "°", 1),
    )
    extent, heading = pontoons.extent, bearing_of(pontoons.extent.axis) % 180
    off_axis = np.abs((cases.directions[at.case] - heading + 90) % 180 - 90)
    values = (extent.length, extent.width, pontoons.freeboard, pontoons.draught, heading, off_axis)
    rows = [
        (pontoons.items.name(item), *(column[item] for column in values))
        for item in np.flatnonzero(pontoons.body == body).tolist()
    ]
    return Table(columns, rows)


def body_picture(
    at: Case, body: int, name: str, load: Array, holds: Sequence[tuple[str, Array, Array]]
) -> Picture:
    """The whole `load` [N], and the name, place and force [N] of each thing that `holds` it."""
    marina = at.situation.marina
    decks = np.flatnonzero(marina.pontoons.body == body).tolist()
    outlines = [marina.pontoons.items.parts[deck].vertices for deck in decks]
    forces = [Force(tr("All loads"), marina.body_centre[body], load / 1e3)]
    forces += [Force(label, point, force / 1e3, holds=True) for label, point, force in holds]
    points = np.concatenate([*outlines, [force.point for force in forces]])
    size = max(float(np.ptp(points, axis=0).max()), 4.0)
    greatest = max(float(norm(force.vector)) for force in forces)
    scale = 0.3 * size / max(greatest, 1e-9)
    tips = [force.point + scale * force.vector for force in forces]
    low, high = (edge([*points, *tips], axis=0) for edge in (np.min, np.max))
    low, high = low - 0.08 * size, high + 0.08 * size
    figure = new_figure(
        TEXT_WIDTH, np.clip(0.7 * TEXT_WIDTH * (high - low)[1] / (high - low)[0], 35, 70)
    )
    axes: Any = figure.add_axes((0, 0, 1, 1))
    for outline in outlines:
        axes.fill(*outline.T, facecolor="0.88", edgecolor="0.3", lw=0.6)
    _draw_forces(axes, forces, scale, _LEAST_DRAWN * greatest)
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    axes.set_axis_off()
    caption = tr(
        "Horizontal forces on {name}, to scale and with north up. The loads are red, and are "
        "drawn at its middle. What holds them is blue.",
        name=name,
    )
    return picture(figure, caption)


def _draw_forces(axes: Any, forces: Sequence[Force], scale: float, least: float) -> None:
    """Only the greatest are labelled, as the table beside the figure has them all."""
    by_size = sorted(forces, key=lambda force: -float(norm(force.vector)))
    for rank, force in enumerate(by_size):
        size, ink = float(norm(force.vector)), _HOLD if force.holds else _LOAD
        if size > least:
            tip = force.point + scale * force.vector
            _arrow(axes, force.point, tip, ink)
            if rank < _MOST_LABELS:
                side = "left" if force.vector[0] > 0 else "right"
                _label(axes, tip, f" {force.label}: {number(size, 1)} kN ", ink, side)


def _arrow(axes: Any, tail: Array, tip: Array, ink: str) -> None:
    style = {"arrowstyle": "-|>", "color": ink, "lw": 1, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tip, tail, arrowprops={**style, "mutation_scale": 7}, annotation_clip=False)


def _label(axes: Any, at: Array, text: str, ink: str, side: str) -> None:
    axes.text(
        *at,
        plain(text),
        size=TYPE_SIZE - 0.5,
        color=ink,
        ha=side,
        va="center",
        path_effects=HALO,
        zorder=5,
    )
