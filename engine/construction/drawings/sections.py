"""A typical section of each kind of mooring, at high water and at low water."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...arrays import left_of, norm, unit
from ...language import tr
from ...marina.berths import ALONGSIDE, FINGER
from ...results.results import Results
from ..lines import GROUND, Line
from ..quantities import make_up
from ..rigged import rigged_lines
from ..tables import number
from .canvas import Canvas
from .section_view import Cut, draw_section, section_extent
from .sheet import Sheet, fitting_scale

_VIEWS_APART = 38.0  # mm


def section_sheets(results: Results) -> Iterator[Sheet]:
    marina, settings = results.analysis.situation.marina, results.settings
    levels = {
        tr("High water"): max(settings["water.high"], 0.0),
        tr("Low water"): min(settings["water.low"], 0.0),
    }
    for title, cuts in _kinds(results).items():
        known = [cut for cut in cuts if np.isfinite(section_extent(marina, cut, 0.0)).all()]
        if not known:
            continue
        cut = sorted(known, key=lambda cut: sum(line.length for line in cut.lines))[len(known) // 2]
        low, high = section_extent(marina, cut, max(levels.values()))
        canvas = Canvas(max(fitting_scale((high - low) * (1, 2), "A3", 34), 50))
        drop = (high - low)[1] + _VIEWS_APART * canvas.mm
        for index, (name, level) in enumerate(levels.items()):
            canvas.marks += draw_section(marina, cut, canvas.scale, name, level, -index * drop)
        centre = np.mean(canvas.extent(), axis=0)
        yield Sheet(title, "A3", canvas, centre, _notes(cut, len(cuts)))


def _kinds(results: Results) -> dict[str, list[Cut]]:
    """By title, a cut through each mooring of that kind."""
    berths, kinds = results.analysis.situation.marina.berths, defaultdict(list)
    of_boats = defaultdict(list)
    for line in rigged_lines(results):
        if line.berth is not None:
            of_boats[line.berth].append(line)
        elif line.ends and line.use != GROUND:
            reach = line.ends[-1].point - line.ends[0].point
            axis = unit(reach) if norm(reach) > 0 else np.array([1.0, 0.0])
            title = tr(
                "Section: {top} on {holder}",
                top=_noun(results, line, -1),
                holder=_noun(results, line, 0),
            )
            kinds[title].append(Cut(line.name, line.ends[0].point, axis, [line]))
    moorings = berths.items.layer.schema.field("mooring").choices
    for berth in np.flatnonzero(berths.items.sound()).tolist():
        mooring, lines = berths.mooring[berth], of_boats[berth]
        axis = berths.lie.axis[berth]
        title = tr("Section: berth, {mooring}", mooring=tr(moorings[mooring]).lower())
        holders = sorted(
            {_noun(results, line, 0) for line in lines if line.ends[0].role != "pontoons"}
        )
        if holders:
            title += f" ({', '.join(holders)})"
        direction = left_of(axis) if mooring in (ALONGSIDE, FINGER) else axis
        name = berths.items.name(berth)
        kinds[title].append(Cut(name, berths.lie.centre[berth], direction, lines, berth))
    return kinds


def _noun(results: Results, line: Line, end: int) -> str:
    return tr(results.plan.layer(line.ends[end].role).schema.noun).lower()


def _notes(cut: Cut, count: int) -> list[str]:
    lines = [
        f"{line.name}: {make_up(line)}, L {number(line.length, 2)} m"
        + (f", {tr('Slack').lower()} {number(line.slack, 2)} m" if line.slack > 0 else "")
        for line in cut.lines
    ]
    return [
        tr(
            "This is {name}, as an example of {count}. The tables give the others' own lengths.",
            name=cut.name,
            count=count,
        ),
        *lines,
        tr("The water is calm, and every float lies where it is drawn. Boats are schematic."),
        tr("Dimensions are in metres, and diameters in millimetres. L is a length to be cut."),
        tr("Levels are measured up from the datum."),
    ]
