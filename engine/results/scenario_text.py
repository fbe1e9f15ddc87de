"""How the marina differs from its drawing in one case of a scenario, in words."""

from __future__ import annotations

import numpy as np

from ..arrays import Indices
from ..checks.check import Situation
from ..language import tr
from ..notes import first_names
from ..plan.schema.results import DRAWN, SCENARIOS
from .load_sources import loading_items

_NAMES_SHOWN = 12


def scenario_title(scenario: str) -> str:
    return tr(SCENARIOS[scenario])


def scenario_text(situation: Situation, case: int, role: str, items: Indices) -> str:
    """Only what bears on these items of a role is named. It is empty for the marina as drawn."""
    if situation.scenario == DRAWN or case < 0:
        return ""
    if situation.is_unsheltered:
        return tr("The berths round its boat are empty, so the boat has no shelter.")
    marina, variation = situation.marina, situation.variation.in_cases(np.array([case]))
    near = loading_items(marina, role, items)
    near[role] = np.union1d(near[role], items)
    berths, chains = near["berths"].astype(int), situation.response.lengths.hanging.chain
    own_lines = np.isin(chains, near["chains"]) | np.isin(chains, _fellows(situation, near))

    def named(role: str, chosen: Indices) -> str:
        return first_names([marina.items(role).name(item) for item in chosen], _NAMES_SHOWN)

    tolerance, sentences = situation.settings["build.tolerance"], []
    present = np.broadcast_to(variation.occupied[0], len(marina.berths.items))
    if not present.all():
        names = named("berths", berths[present[berths]]) or tr("none")
        sentences.append(
            tr(
                "Some berths are empty. Of those that load it, these are occupied: {names}.",
                names=names,
            )
        )
    if not variation.has_slack.all():
        sentences.append(tr("The bow lines have no slack."))
    elif len(short := chains[own_lines & (variation.line_errors[0] < 0)]):
        text = tr(
            "Chain {names} is {error:g} m too short, "
            "and the other chains of its float as much too long.",
            names=named("chains", short),
            error=tolerance,
        )
        sentences.append(text)
    elif variation.line_errors.any():
        sentences.append(tr("One chain of each float is {error:g} m too short.", error=tolerance))
    if variation.span_errors.any():
        text = tr(
            "Every other span of the ground chains is {error:g} m too short, "
            "and those between them as much too long.",
            error=tolerance,
        )
        sentences.append(text)
    if len(gone := chains[own_lines & variation.broken[0]]):
        sentences.append(tr("Chain {names} is broken.", names=named("chains", gone)))
    return " ".join(sentences)


def _fellows(situation: Situation, near: dict[str, Indices]) -> Indices:
    """The chains of the floats among these items."""
    legs = situation.marina.legs
    return legs.chain[np.isin(legs.pontoon, near["pontoons"]) | np.isin(legs.buoy, near["buoys"])]
