"""How the marina differs from its drawing in one case of a scenario, in words."""

from __future__ import annotations

import numpy as np

from ..arrays import Indices, norm, picked
from ..checks.check import Situation
from ..language import tr
from ..marina.pontoons import NONE
from ..mechanics.wave_peak import WavePeak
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
    if variation.peak is not None:
        text = _wave_text(situation, variation.peak, role, items)
        typed = tr("A chain that has a wave_kn is shown at its mean pull.")
        return f"{text} {typed}" if np.isfinite(marina.chains.wave_load).any() else text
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


def _wave_text(situation: Situation, peak: WavePeak, role: str, items: Indices) -> str:
    marina = situation.marina
    near = loading_items(marina, role, items)
    near[role] = np.union1d(near[role], items)
    decks = np.union1d(near["pontoons"], marina.berths.pontoon()[near["berths"]])
    bodies = [*picked(marina.pontoons.body, decks, NONE), *marina.buoys.body[near["buoys"]]]
    force = norm(peak.force[0]) * np.isin(np.arange(len(marina.body_centre)), bodies)
    if not force.any():
        return tr("The floats near it are at the peak of the greatest wave.")
    figures = {"force": float(force.max()) / 1e3, "motion": float(peak.motion[0, force.argmax()])}
    if peak.is_pushed[0]:
        return tr(
            "The greatest wave pushes the float from its mean position with {force:.1f} kN, "
            "or until it has moved {motion:.2f} m. This is a screening estimate.",
            **figures,
        )
    return tr(
        "The greatest wave pulls the float back from its mean position with {force:.1f} kN, "
        "or until it has moved {motion:.2f} m. This is a screening estimate.",
        **figures,
    )


def _fellows(situation: Situation, near: dict[str, Indices]) -> Indices:
    """The chains of the floats among these items."""
    legs = situation.marina.legs
    return legs.chain[np.isin(legs.pontoon, near["pontoons"]) | np.isin(legs.buoy, near["buoys"])]
