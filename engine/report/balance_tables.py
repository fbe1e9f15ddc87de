"""The balance of a boat and of a span where they settle, so that a checker can add it up."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..arrays import Array, Indices, cross, norm, size_of, turned
from ..construction.tables import Cell, Column, Table
from ..language import tr
from ..marina.pontoons import NONE
from ..mechanics.hanging import boat_chain_lines
from ..plan.labels import in_words
from .boat_table import Case, force_columns
from .document import SMALL, Block, Paragraph


def boat_balance(at: Case, berth: int, alone: bool = False) -> Iterator[Block]:
    """Each force on the boat, where it acts, and its moment about the boat's middle."""
    situation, case = at.situation, at.case
    marina, loads, settled = situation.marina, situation.loads, situation.response.settled
    rig, state = marina.rig, settled.alone if alone else settled.together
    east, north, yaw = state.boat_pose[case, berth]

    def arm(point: Array) -> Array:
        return turned(point - rig.hull.centre[berth], yaw)

    wind = loads.open_wind[at.wind, berth] * (1 if alone else loads.shielding[at.wind, berth])
    others = (loads.lone_boats if alone else loads.boats)[at.wind, berth] - wind
    forces: list[tuple[str, Array, Array, Any]]  # a label, the force, its arm, and a rope's tension
    forces = [(tr("Wind"), wind, turned(loads.wind_arm[at.wind, berth], yaw), None)]
    forces += [(tr("The water"), others, np.zeros(2), None)] if others.any() else []
    for rope in np.flatnonzero(rig.ropes.berth == berth).tolist():
        pull = state.rope_pull[case, rope]
        forces.append(
            (_rope_name(at, rope), -pull[:2], arm(rig.ropes.cleat[rope]), size_of(pull) / 1e3)
        )
    for line, bow_line in enumerate(boat_chain_lines(marina).tolist(), len(marina.legs.chain)):
        if marina.bow_lines.berth[bow_line] == berth:
            stem = rig.stems(marina.bow_lines)[bow_line]
            forces.append((tr("Bow line"), -state.hanging_pull[case, line], arm(stem), None))
    for contact in np.flatnonzero(
        (rig.contacts.berth == berth) & (norm(state.fender_push[case]) > 0)
    ):
        forces.append(
            (tr("Fender"), state.fender_push[case, contact], arm(rig.contacts.point[contact]), None)
        )

    rows: list[tuple[Cell, ...]] = [
        (label, tension, *force / 1e3, *place, float(cross(place, force)) / 1e3)
        for label, force, place, tension in forces
    ]
    net = np.sum([(*force, cross(place, force)) for _, force, place, _ in forces], axis=0) / 1e3
    rows.append((tr("Out of balance"), None, *net[:2], None, None, net[2]))
    columns = [Column(tr("Force")), Column("T", "kN", 3), *force_columns()[:2]]
    columns += [Column("x", "m", 3), Column("y", "m", 3), Column(tr("Moment"), "kN·m", 2)]
    caption = tr("Forces on the boat in berth {name}", name=marina.berths.items.name(berth))
    yield Table(columns, rows, caption, has_total=True)
    text = tr(
        "The boat's shift is {east:+.2f} m eastward and {north:+.2f} m northward, and its turn "
        "{yaw:+.1f}° anticlockwise. Each force acts x east and y north of its middle, and its "
        "moment is x·northward − y·eastward. T is a rope's whole tension.",
        east=float(east),
        north=float(north),
        yaw=float(np.degrees(yaw)),
    )
    yield Paragraph(text, SMALL)


def span_balance(at: Case, span: int) -> Iterator[Block]:
    """The forces on the chain between two blocks. Upward, the bed makes up what is missing."""
    marina, state = at.situation.marina, at.situation.response.settled.together
    ground, ropes, lines = marina.rig.ground, marina.rig.ropes, marina.bow_lines
    points = np.flatnonzero(ground.span == span)
    on_span = np.flatnonzero(np.isin(ground.of_bow_line, points[1:-1]))
    forces = [(_end_name(at, points[0]), -state.link_pull[at.case, points[0]])]
    for line in on_span[np.argsort(lines.lever[on_span], kind="stable")].tolist():
        (rope,) = np.flatnonzero(ropes.bow_line == line)
        if (pull := state.rope_pull[at.case, rope]).any():
            forces.append((bow_line_name(at, line), pull))
    forces.append((_end_name(at, points[-1]), state.link_pull[at.case, points[-2]]))
    net = np.sum([force for _, force in forces], axis=0)
    forces.append((tr("Its weight, less what the bed carries"), np.array([0, 0, -net[2]])))
    rows: list[tuple[Cell, ...]] = [
        (label, float(size_of(f)) / 1e3, *f / 1e3) for label, f in forces
    ]
    rows.append((tr("Out of balance"), None, *net[:2] / 1e3, 0.0))
    length = at.situation.response.lengths.spans + at.variation.span_errors[0]
    caption = tr(
        "Forces on a span of chain {name}, {length:.2f} m long between ends {run:.2f} m apart",
        name=marina.chains.items.name(marina.spans.chain[span]),
        length=float(length[span]),
        run=float(norm(np.diff(marina.spans.ends[span], axis=0)[0])),
    )
    columns = [Column(tr("Force")), Column("T", "kN", 3), *force_columns()]
    yield Table(columns, rows, caption, has_total=True)


def most_loaded_boat(at: Case, lines: Indices) -> int:
    """The berth of the hardest pulling of some bow lines."""
    marina, state = at.situation.marina, at.situation.response.settled.together
    tension, rope_line = np.zeros(len(marina.bow_lines.berth)), marina.rig.ropes.bow_line
    tension[rope_line[rope_line != NONE]] = size_of(state.rope_pull[at.case, rope_line != NONE])
    return int(marina.bow_lines.berth[lines[tension[lines].argmax()]])


def bow_line_name(at: Case, line: int) -> str:
    marina = at.situation.marina
    return tr("Line of berth {name}", name=marina.berths.items.name(marina.bow_lines.berth[line]))


def _rope_name(at: Case, rope: int) -> str:
    marina, ropes = at.situation.marina, at.situation.marina.rig.ropes
    if ropes.drawn[rope] != NONE:
        return in_words(marina.ropes.items.describe(ropes.drawn[rope]))
    return tr("Stern line") if ropes.bow_line[rope] == NONE else tr("Bow line")


def _end_name(at: Case, point: int) -> str:
    marina = at.situation.marina
    block = marina.rig.ground.block[point]
    return tr("The quay") if block == NONE else in_words(marina.blocks.items.describe(block))
