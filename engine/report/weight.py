"""Why the blocks weigh what they do: from the hand method to this one, a cause at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array
from ..checks.check import Situation
from ..construction.tables import Column, Table
from ..design.scenario import Scenario
from ..design.sizing.blocks import needed_masses
from ..design.sizing.savings import every_situation
from ..language import tr, tr_count, translatable
from ..marina.berths import SWING
from ..plan.schema.results import BROKEN, BUILT, DRAWN, EMPTY, WAVES
from ..plan.settings.unused import STATION_SOURCES
from ..progress import Progress, no_progress
from ..results.results import Results
from .document import Block, Bullets, Heading, Paragraph

_STEP = 15.0  # degrees between the winds of the rows that are solved again
_MORE_FRICTION = 0.1
_SCENARIOS = {
    EMPTY: translatable("Some berths empty"),
    BUILT: translatable("Lines cut a little wrong"),
    WAVES: translatable("The greatest wave"),
    BROKEN: translatable("One line broken"),
}


class Cause(NamedTuple):
    label: str
    needed: Array  # t by block, with this cause and all before it


def weight(results: Results, progress: Progress = no_progress) -> Iterator[Block]:
    """Nothing for a plan with no block whose need is known."""
    situations = every_situation(results)
    provided = situations[0].marina.blocks.mass / 1e3
    if not np.isfinite(results.analysis.blocks.needed_mass + provided).any():
        return
    causes = [*weight_causes(results, progress)]
    causes.append(Cause(tr("Block types, and the margins as drawn"), provided))
    counted = np.isfinite([cause.needed for cause in causes]).all(axis=0)
    totals = np.array([cause.needed[counted].sum() for cause in causes]).round(1)
    added = [None, *np.diff(totals).tolist()]
    yield Heading(tr("Why the blocks weigh what they do"))
    yield Paragraph(
        tr(
            "Each row adds one cause to those above it, and gives the mass that {count} blocks "
            "then need in all, with the required factor of each scenario. The last total is the "
            "mass that is drawn. A share depends on the order of the rows, and those before the "
            "scenarios are estimates, from a wind every {step:g}°.",
            count=int(counted.sum()),
            step=max(_STEP, results.settings["wind.step"]),
        ),
        leads_on=True,
    )
    columns = (Column(tr("Cause")), Column(tr("Adds"), "t", 1), Column(tr("In all"), "t", 1))
    yield Table(columns, list(zip((cause.label for cause in causes), added, totals.tolist())))
    if short := int((provided < causes[-2].needed)[counted].sum()):
        yield Paragraph(
            tr_count(
                "{count} block is drawn lighter than it needs, whatever the total.",
                "{count} blocks are drawn lighter than they need, whatever the total.",
                short,
            )
        )
    yield Paragraph(tr("The need would be lower with:"))
    yield Bullets(list(_remedies(situations, counted)))


def weight_causes(results: Results, progress: Progress = no_progress) -> Iterator[Cause]:
    situations, steps = every_situation(results), _steps(results)
    labels = [tr("The hand method"), *steps]
    coarse = {"wind.step": max(_STEP, results.settings["wind.step"])}
    for done, label in enumerate(labels[:-1]):
        progress(done / len(labels))
        by_hand = {key: value for step in [*steps.values()][done:] for key, value in step.items()}
        simpler = Scenario.of(results.plan, results.settings.updated({**by_hand, **coarse}))
        yield Cause(label, needed_masses([simpler.load()]) / 1e3)
    needed = needed_masses(situations[:1])
    yield Cause(labels[-1], needed / 1e3)
    for name, label in _SCENARIOS.items():
        if own := [one for one in situations if one.scenario == name]:
            needed = np.maximum(needed, needed_masses(own))
            yield Cause(tr(label), needed / 1e3)


def _steps(results: Results) -> dict[str, dict[str, Any]]:
    """By cause that this plan counts, the settings that leave it out."""
    settings, marina = results.settings, results.analysis.situation.marina
    from_station = settings["wind.source"] in STATION_SOURCES
    has_waves = WAVES in settings.scenarios and len(marina.waves.items)
    swings, on_lines = (marina.berths.mooring == SWING).any(), marina.rig.on_lines.any()
    steps: dict[str, dict[str, Any]] = {
        tr("Gusts"): {"wind.gust_factor": 1} if from_station else {},
        tr("A least wind from every direction"): {"wind.floor": 0} if from_station else {},
        tr("The waves' drift"): {"scenarios": DRAWN} if has_waves else {},
        tr("Buoyancy of the blocks"): {"block.buoyancy": False},
        tr("Chains share the load unequally"): {"sharing": "tributary"}
        if len(marina.legs.chain)
        else {},
        tr("Swinging boats sheer off the wind"): {"swing.sheer": 0} if swings else {},
        tr("Boats on their lines"): {"boat.model": "split"} if on_lines else {},
    }
    return {
        label: step
        for label, step in steps.items()
        if any(settings[key] != value for key, value in step.items())
    }


def _remedies(situations: Sequence[Situation], counted: np.ndarray) -> Iterator[str]:
    marina, needed = situations[0].marina, needed_masses(situations)

    def saved(others: Sequence[Situation]) -> float:
        return float(np.nansum((needed - needed_masses(others))[counted]) / 1e3)

    soil = replace(marina.blocks.soil, friction=marina.blocks.soil.friction + _MORE_FRICTION)
    rougher = replace(marina, blocks=replace(marina.blocks, soil=soil))
    if (by_friction := saved([replace(one, marina=rougher) for one in situations])) >= 0.05:
        yield tr(
            "A soil test, or a pull test on a trial block, that shows more friction: "
            "{more:g} more would save {saved:.1f} t.",
            more=_MORE_FRICTION,
            saved=by_friction,
        )
    if (exact := saved([one for one in situations if one.scenario != BUILT])) >= 0.05:
        yield tr(
            "Softer lines, or lengths that are measured once the blocks have bedded in: "
            "up to {saved:.1f} t.",
            saved=exact,
        )
    yield tr("Screw anchors in place of blocks, with their holding proved by a pull test.")
