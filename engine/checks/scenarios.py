"""The scenarios as situations to check, each with the factors that it requires."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..arrays import Array, Mask
from ..mechanics.response import Response
from ..mechanics.scenarios import (
    BrokenLines,
    EmptyBerths,
    Patterns,
    WrongLengths,
    at_greatest_wave,
    governing_cases,
    lone_boat_pulls,
)
from ..mechanics.settlement import Job
from ..plan.schema.results import BROKEN, BUILT, DRAWN, EMPTY, WAVES
from ..plan.settings import Settings
from ..progress import Progress, no_progress, part_of
from .anchors import check_anchors
from .boat_lines import check_boat_lines
from .buoys import check_buoyancy
from .chains import check_tension
from .check import Check, Situation
from .collisions import check_collisions
from .hardware import check_hardware
from .line_parts import check_parts
from .pile_room import check_room_from_piles
from .piles import check_pile_loads
from .pontoons import check_afloat

_PATTERNS: dict[str, Callable[[Job], Patterns]] = {
    EMPTY: EmptyBerths,
    BUILT: WrongLengths,
    BROKEN: BrokenLines,
}


def scenario_situations(drawn: Situation, progress: Progress = no_progress) -> list[Situation]:
    """Those of the scenarios that the settings ask for, beside the marina as drawn."""
    wanted = [name for name in drawn.settings.scenarios if name != DRAWN]
    situations = []
    for done, name in enumerate(wanted if drawn.marina.has_moorings else []):
        found = in_scenario(
            drawn, name, part_of(progress, done / len(wanted), (done + 1) / len(wanted))
        )
        situations += [found] if found else []
        if name == EMPTY:
            situations += _lone_boats(drawn, found)
    return situations


def in_scenario(drawn: Situation, name: str, progress: Progress = no_progress) -> Situation | None:
    """The cases that govern in one scenario. None if it changes nothing in this marina."""
    reduced = reduced_settings(drawn.settings, name)
    if name == WAVES:
        peak = at_greatest_wave(replace(drawn.job, settings=reduced), drawn.response, progress)
        return None if peak is None else Situation.of(*peak, name)
    easing = _overall_factor(drawn.settings) / _overall_factor(reduced)
    patterns = _PATTERNS[name](replace(drawn.job, settings=reduced))
    found = governing_cases(
        patterns, drawn.job, drawn.response, easing, line_utilisations, progress
    )
    return None if found is None else Situation.of(*found, name)


def scenario_checks(situation: Situation) -> list[Check]:
    """Those that a scenario makes again, beside the blocks'."""
    if situation.is_for_blocks_alone:
        return check_anchors(situation)
    checks = [*check_anchors(situation), *check_pile_loads(situation), *checks_of_lines(situation)]
    if situation.variation.peak is None:  # decks ride a wave together, or on their fenders
        checks += [check_collisions(situation), check_room_from_piles(situation)]
    return checks


def checks_of_lines(situation: Situation) -> list[Check]:
    """Of the lines, their fittings and the floats."""
    checks = [
        check_tension(situation),
        *check_parts(situation),
        *check_boat_lines(situation),
        *check_afloat(situation),
        check_buoyancy(situation),
    ]
    return [*checks, *check_hardware(situation, checks)]


def line_utilisations(job: Job, response: Response) -> Array:
    """(case, entry), of the lines and the floats. It is 0 where it is unknown."""
    checks = checks_of_lines(Situation.of(job, response))
    with np.errstate(divide="ignore"):
        by_case = [check.required / check.factor for check in checks if check.has_cases]
    return np.nan_to_num(np.hstack(by_case))


def reduced_settings(settings: Settings, scenario: str) -> Settings:
    """Reduced factors on unfactored loads. Scenarios are not combined: only one has wave_kn."""
    anchors, lines = settings["scenario.required"], settings["scenario.chain"]
    if scenario == BROKEN:
        anchors = lines = 1.0
    return settings.updated(
        {
            "block.required": min(anchors, _overall_factor(settings)),
            "block.load_factor": 1,
            "block.resistance_factor": 1,
            "block.wave_load": scenario == WAVES and settings["block.wave_load"],
            "anchor.required": min(anchors, settings["anchor.required"]),
            "pile.soil_required": min(anchors, settings["pile.soil_required"]),
            "pile.bending_required": min(anchors, settings["pile.bending_required"]),
            "chain.required": min(lines, settings["chain.required"]),
            "rope.required": min(lines, settings["rope.required"]),
        }
    )


def _overall_factor(settings: Settings) -> float:
    keys = ("block.required", "block.load_factor", "block.resistance_factor")
    return float(np.prod([settings[key] for key in keys]))


def _lone_boats(drawn: Situation, half_empty: Situation | None) -> list[Situation]:
    """An anchor that holds one boat has no other boats to count on, so nothing is reduced."""
    pull, boats = lone_boat_pulls(drawn.job, drawn.response)
    situations = []
    if (drawn.loads.shielding < 1).any():
        unsheltered = replace(
            drawn,
            loads=replace(drawn.loads, shielding=np.ones_like(drawn.loads.shielding)),
            response=replace(drawn.response, block_pull=pull),
            scenario=EMPTY,
            is_unsheltered=True,
        )
        reduced = reduced_settings(drawn.settings, EMPTY)
        situations += _of_blocks(unsheltered, boats == 1, drawn.settings)
        situations += _of_blocks(unsheltered, boats > 1, reduced)
    if half_empty is not None:
        situations += _of_blocks(half_empty, boats == 1, drawn.settings)
    return situations


def _of_blocks(situation: Situation, chosen: Mask, settings: Settings) -> list[Situation]:
    if not chosen.any():
        return []
    pull = np.where(chosen[:, None], situation.response.block_pull, 0.0)
    response = replace(situation.response, block_pull=pull)
    return [replace(situation, settings=settings, response=response, is_for_blocks_alone=True)]
