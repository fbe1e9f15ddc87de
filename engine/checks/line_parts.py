"""Lines of several parts: each part against its own strength, and the range of a tether."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..language import tr
from ..mechanics.calm import calm_pulls
from ..mechanics.cases import water_levels
from ..mechanics.hanging import boat_chain_lines
from ..mechanics.typed_lines import part_tensions
from ..plan.line_types import CHAIN, ROPE, STRUT, TETHER, LinePart, LineType
from .chains import chain_capacity
from .check import Check, Situation, Term

# By a part's kind: its check, and the setting of its factor.
_CHECKS = {
    CHAIN: ("part_chain", "chain.required"),
    ROPE: ("part_rope", "rope.required"),
    TETHER: ("part_tether", "rope.required"),
    STRUT: ("part_strut", "chain.required"),
}
PART_CHECKS = tuple(name for name, _ in _CHECKS.values())
_TAUT = 10.0  # N, under which a tether is slack; our own judgement


class LoadedPart(NamedTuple):
    chain: int
    line_type: LineType
    number: int  # from 0 at the anchor
    tension: Array  # N, by case; a strut's push counts alike

    @property
    def part(self) -> LinePart:
        return self.line_type.parts[self.number]

    @property
    def title(self) -> str:
        return self.line_type.part_title(self.number)


def loaded_parts(situation: Situation) -> list[LoadedPart]:
    lines, variation = situation.response.lengths.hanging, situation.variation
    if not lines.is_typed.any():
        return []
    response, to_boats = situation.response, boat_chain_lines(situation.marina)
    legs, ties = response.catenaries, response.ties
    pull = np.hstack([legs.horizontal, response.bow_line_load[:, to_boats], ties.horizontal])
    whole_line = np.hstack([legs.tension, response.bow_line_tension[:, to_boats], ties.tension])
    whole = ~np.broadcast_to(variation.broken, pull.shape)
    length = lines.length + variation.line_errors
    found = [
        LoadedPart(lines.chain[line], line_type, number, tension[number, :, index] * whole[:, line])
        for line_type, own, _, tension in part_tensions(lines, pull, situation.cases.levels, length)
        for index, line in enumerate(own.tolist())
        for number, part in enumerate(line_type.parts)
        if not part.is_point
    ]
    return found + [
        LoadedPart(lines.chain[line], lines.line_type[line], 0, whole_line[:, line])
        for line in np.flatnonzero(lines.is_strut).tolist()
    ]


def _capacity(situation: Situation, loaded: LoadedPart) -> float:
    """[N]"""
    part, loss = loaded.part, situation.marina.chains.loss[loaded.chain]
    if part.kind != CHAIN:
        return part.breaking_load
    sizes = np.array(part.breaking_load), np.array(part.diameter)
    return float(chain_capacity(*sizes, loss, situation.settings))


def worst_parts(situation: Situation) -> dict[int, tuple[str, float]]:
    """By chain: its most used part, and that part's factor."""
    worst: dict[int, tuple[float, str, float]] = {}
    for loaded in loaded_parts(situation):
        factor = _capacity(situation, loaded) / np.maximum(loaded.tension.max(), 1e-9)
        margin = factor / situation.settings[_CHECKS[loaded.part.kind][1]]
        if margin < worst.get(loaded.chain, (np.inf,))[0]:
            worst[loaded.chain] = margin, loaded.title, factor
    return {chain: (title, factor) for chain, (_, title, factor) in worst.items()}


def check_parts(situation: Situation) -> list[Check]:
    parts = loaded_parts(situation)
    by_kind = {kind: [one for one in parts if one.part.kind == kind] for kind in _CHECKS}
    return [
        *(_strength(situation, kind, own) for kind, own in by_kind.items() if own),
        _end_of_curve(situation, [one for one in by_kind[TETHER] if one.part.curve]),
    ]


def _tensions(situation: Situation, parts: list[LoadedPart]) -> Array:
    """(case, entry) [kN]"""
    return np.reshape([one.tension for one in parts], (len(parts), len(situation.cases))).T / 1e3


def _number_term(parts: list[LoadedPart]) -> Term:
    return Term("n", tr("Part, from the anchor"), "", np.array([one.number + 1 for one in parts]))


def _strength(situation: Situation, kind: str, parts: list[LoadedPart]) -> Check:
    name, setting = _CHECKS[kind]
    tension, required = _tensions(situation, parts), situation.settings[setting]
    capacity = np.array([_capacity(situation, one) for one in parts]) / 1e3
    return Check(
        name,
        "chains",
        np.array([one.chain for one in parts]),
        demand=tension,
        capacity=capacity,
        unit="kN",
        required=required,
        formula="sf = R / T",
        terms=lambda: (
            _number_term(parts),
            Term("d", tr("Diameter"), "mm", np.array([one.part.diameter for one in parts])),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("R", tr("Capacity"), "kN", capacity),
        ),
        advice=lambda entry: tr(
            "Part {part} needs a capacity of {load:.0f} kN. Change it in line type {name}.",
            part=parts[entry].title,
            load=float(np.ceil(required * np.nanmax(tension[:, entry]))),
            name=parts[entry].line_type.name,
        ),
    )


def _end_of_curve(situation: Situation, tethers: list[LoadedPart]) -> Check:
    tension = _tensions(situation, tethers)
    end = np.array([one.part.curve[-1][1] for one in tethers]) / 1e3
    return Check(
        "tether_stretch",
        "chains",
        np.array([one.chain for one in tethers], dtype=int),
        demand=tension,
        capacity=end,
        unit="kN",
        formula="sf = Te / T",
        terms=lambda: (
            _number_term(tethers),
            Term("T", tr("Greatest tension"), "kN", tension),
            Term("Te", tr("Tension at the end of its curve"), "kN", end),
        ),
        advice=lambda entry: tr(
            "Part {part} is stretched past the end of its curve. Use a longer or stronger tether.",
            part=tethers[entry].title,
        ),
    )


def check_slack_tethers(situation: Situation) -> Check:
    """In a calm at low water. A buoy on one line then drifts over its anchor."""
    marina, lines = situation.marina, situation.response.lengths.hanging
    low, legs = float(water_levels(situation.settings)[0]), marina.legs
    pull, swinging = np.zeros(len(lines.chain)), np.flatnonzero(legs.swings)
    if np.delete(lines.has_tether, swinging).any():
        pull = calm_pulls(situation.job, low)
    pull[swinging] = 0.0
    found = part_tensions(lines, pull, low, lines.length) if lines.has_tether.any() else ()
    tethers = [
        LoadedPart(lines.chain[line], line_type, number, least[number, index])
        for line_type, own, least, _ in found
        for index, line in enumerate(own.tolist())
        for number, part in enumerate(line_type.parts)
        if part.kind == TETHER
    ]
    tension = np.array([one.tension for one in tethers], dtype=float) / 1e3
    return Check(
        "tether_slack",
        "chains",
        np.array([one.chain for one in tethers], dtype=int),
        demand=np.full(len(tethers), _TAUT / 1e3),
        capacity=tension,
        unit="kN",
        formula="sf = T / T0",
        terms=lambda: (
            _number_term(tethers),
            Term("T", tr("Tension in a calm, at low water"), "kN", tension),
            Term("T0", tr("Least tension of a taut tether"), "kN", _TAUT / 1e3),
        ),
        gate=True,
        level=low,
        advice=lambda entry: tr(
            "Part {part} goes slack at low water. Shorten the line, or move its anchor out.",
            part=tethers[entry].title,
        ),
    )
