"""A typical section of each kind of mooring, at high water and at low water."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...arrays import dot, left_of, norm, unit
from ...language import tr, tr_count
from ...marina.berths import ALONGSIDE, FINGER, SWING
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...results.results import Results
from ..ends import on_deck, on_pile
from ..lines import GROUND, TIE, Line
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
    marina, kinds = results.analysis.situation.marina, defaultdict(list)
    berths, of_boats = marina.berths, defaultdict(list)
    swinging = {
        marina.buoys.items.name(berths.buoy[b]): b for b in np.flatnonzero(berths.buoy != NONE)
    }
    for line in rigged_lines(results):
        if line.berth is not None:
            of_boats[line.berth].append(line)
        elif line.ends and line.use != GROUND:
            top, holder = _noun(results, line, -1), _noun(results, line, 0)
            title = tr("Section: {top} on {holder}", top=top, holder=holder)
            if line.use == TIE:
                title = tr("Section: tie between two decks")
            reach = line.ends[-1].point - line.ends[0].point
            axis = unit(reach) if norm(reach) > 0 else np.array([1.0, 0.0])
            boat = swinging.get(line.ends[-1].name) if line.ends[-1].role == "buoys" else None
            cut = Cut(line.name, line.ends[0].point, axis, [line], boat, swings=boat is not None)
            title = title if boat is None else _berth_title(results, boat, [line])
            kinds[f"{title}, {line.type_name}" if line.type_name else title].append(cut)
    for berth in np.flatnonzero(berths.items.sound() & (berths.mooring != SWING)).tolist():
        axis, lines = berths.lie.axis[berth], of_boats[berth]
        direction = left_of(axis) if berths.mooring[berth] in (ALONGSIDE, FINGER) else axis
        cut = Cut(berths.items.name(berth), berths.lie.centre[berth], direction, lines, berth)
        kinds[_berth_title(results, berth, lines)].append(cut)
    for pile in np.flatnonzero(marina.piles.pontoon != NONE).tolist():
        title = tr(
            "Section: {top} on {holder}", top=tr("Pontoon").lower(), holder=tr("Pile").lower()
        )
        kinds[title].append(_through_pile(marina, pile))
    return kinds


def _through_pile(marina: Marina, pile: int) -> Cut:
    """Across the deck that it guides."""
    pontoon, holder = marina.piles.pontoon[pile], on_pile(marina, pile)
    extent = marina.pontoons.extent
    across = left_of(extent.axis[pontoon])
    middle = holder.point + across * dot(extent.centre[pontoon] - holder.point, across)
    return Cut(holder.name, middle, across, [], others=[on_deck(marina, pontoon, middle), holder])


def _berth_title(results: Results, berth: int, lines: list[Line]) -> str:
    berths = results.analysis.situation.marina.berths
    mooring = berths.items.layer.schema.field("mooring").choices[berths.mooring[berth]]
    title = tr("Section: berth, {mooring}", mooring=tr(mooring).lower())
    holders = {_noun(results, line, 0) for line in lines if line.ends[0].role != "pontoons"}
    return f"{title} ({', '.join(sorted(holders))})" if holders else title


def _noun(results: Results, line: Line, end: int) -> str:
    place = line.ends[end]
    return tr(place.kind or results.plan.layer(place.role).schema.noun).lower()


def _notes(cut: Cut, count: int) -> list[str]:
    lines = [
        f"{line.name}: {make_up(line)}, L {number(line.length, 2)} m"
        + (f", {tr('Slack').lower()} {number(line.slack, 2)} m" if line.slack > 0 else "")
        for line in cut.lines
    ]
    return [
        tr_count(
            "This is {name}. The plan has {count} of its kind.",
            "This is {name}, as an example of {count}. The tables give the others' own lengths.",
            count,
            name=cut.name,
        ),
        *lines,
        tr("The water is calm, and every float lies where it is drawn. Boats are schematic."),
        tr("Dimensions are in metres, and diameters in millimetres. L is a length to be cut."),
        tr("Levels are measured up from the datum."),
    ]
