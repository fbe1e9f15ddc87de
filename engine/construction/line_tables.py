"""The tables of lines: what to cut, each span, each boat's ropes, and each attachment."""

from __future__ import annotations

import numpy as np

from ..arrays import norm
from ..language import tr
from ..plan.line_types import ROPE
from ..results.results import Results
from .lines import GROUND, USES, End, Line
from .map_grid import MapGrid
from .rigged import rigged_lines
from .tables import Cell, Column, Table, grid_columns, verdict_of

_PLACED_ELSEWHERE = ("anchors", "berths", "chains", "piles")


def cutting_list(results: Results, with_boats: bool = True) -> Table:
    """Everything but the boats' ropes. The parts of a line are numbered from its anchor."""
    columns = (
        *(Column(label) for label in (tr("Name"), tr("Use"), tr("From"), tr("To"))),
        *(Column(label) for label in (tr("Part"), tr("Family"))),
        Column(tr("Diameter"), "mm"),
        Column(tr("Length"), "m", 3),
        Column(tr("Mass"), "kg", 1),
        Column(tr("Shackles"), decimals=0),
        Column(tr("Result")),
    )
    rows = [
        (
            f"{line.name}/{number}" if piece.title else line.name,
            *(tr(USES[line.use]), *_end_names(line), piece.title, piece.family, piece.diameter),
            *(piece.length, piece.mass, piece.shackles, verdict_of(results, line.role, line.row)),
        )
        for line in rigged_lines(results)
        for number, piece in enumerate(line.pieces, 1)
        if line.role == "chains" or (with_boats and piece.kind != ROPE)
    ]
    return Table(columns, rows, tr("Chain cutting list"))


def spans_table(results: Results) -> Table:
    columns = (
        *(Column(label) for label in (tr("Chain span"), tr("Chain"), tr("From"), tr("To"))),
        Column(tr("Distance"), "m", 3),
        Column(tr("Length"), "m", 3),
        Column(tr("Greatest tension"), "kN", 1),
        Column(tr("Result")),
    )
    rows = [
        (
            *(f"{line.name}/{number}", line.name, start.name, end.name),
            *(float(norm(end.point - start.point)), span.length, span.tension),
            verdict_of(results, line.role, line.row),
        )
        for line in rigged_lines(results)
        for number, (span, start, end) in enumerate(zip(line.spans, line.ends, line.ends[1:]), 1)
    ]
    return Table(columns, rows, tr("Spans of the ground chains"))


def ropes_table(results: Results) -> Table:
    lines = rigged_lines(results)
    ground = {line.name: line for line in lines if line.use == GROUND}
    columns = (
        *(
            Column(label)
            for label in (tr("Name"), tr("Berth"), tr("Made fast to"), tr("Chain span"))
        ),
        Column(tr("Along the span's chain"), "m", 2),
        Column(tr("Family")),
        Column(tr("Diameter"), "mm"),
        Column(tr("Length"), "m", 3),
        Column(tr("Slack"), "m", 2),
        Column(tr("Greatest tension"), "kN", 1),
        Column(tr("Result")),
    )
    rows = [
        (
            *(line.name, line.ends[-1].name, line.ends[0].name),
            *_place_on_chain(line.ends[0], ground),
            *(piece.family, piece.diameter, line.length, line.slack, line.tension),
            verdict_of(results, line.role, line.row),
        )
        for line in lines
        for piece in line.pieces
        if line.role != "chains" and piece.kind == ROPE
    ]
    return Table(columns, rows, tr("The boats' ropes"))


def attachments_table(results: Results, grid: MapGrid, with_boats: bool = True) -> Table:
    """Every end of a line on a pontoon, a quay or a buoy, whose maker must provide for it."""
    columns = (
        *(Column(label) for label in (tr("Attachment"), tr("Line"), tr("On"))),
        *grid_columns(),
        Column(tr("Level"), "m", 2),
        Column(tr("Measured from")),
        Column(tr("Greatest load"), "kN", 1),
        Column(tr("Result")),
    )
    found = [
        (line, end, side)
        for line in rigged_lines(results)
        for side, end in zip((0, -1), (*line.ends[:1], *line.ends[-1:]))
        if end.role not in _PLACED_ELSEWHERE and (with_boats or line.role == "chains")
    ]
    places = grid.points(np.array([end.point for _, end, _ in found]).reshape(-1, 2)).tolist()
    rows = [
        (
            *(f"{line.name}/{'AB'[side]}", line.name, end.name, *place, end.height),
            tr("the water") if end.floats else tr("the datum"),
            line.spans[side].tension if line.spans else line.tension,
            verdict_of(results, line.role, line.row),
        )
        for (line, end, side), place in zip(found, places)
    ]
    return Table(columns, rows, tr("Attachments, in {crs}", crs=grid.name))


def _end_names(line: Line) -> tuple[Cell, Cell]:
    return (line.ends[0].name, line.ends[-1].name) if line.ends else (None, None)


def _place_on_chain(end: End, ground: dict[str, Line]) -> tuple[Cell, Cell]:
    """The span that a boat's line is shackled to, and the length of chain [m] from its start."""
    if end.role != "chains" or end.name not in ground:
        return None, None
    chain = ground[end.name]
    stops = np.array([stop.point for stop in chain.ends])
    to_stops, sides = norm(stops - end.point), norm(np.diff(stops, axis=0))
    span = int((to_stops[:-1] + to_stops[1:] - sides).argmin())
    share = to_stops[span] / (to_stops[span] + to_stops[span + 1])
    return f"{chain.name}/{span + 1}", share * chain.spans[span].length
