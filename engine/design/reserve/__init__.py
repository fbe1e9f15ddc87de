"""Reserve: how much more the plan can take. Its r_status stays that of the design verification."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...checks.check import Situation
from ...language import tr
from ...marina.pontoons import NONE
from ...notes import ASSUMPTION, WARNING, Note
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...progress import Progress, no_progress, part_of
from ...results.results import Results
from ...site.extremes import MAX_RETURN_PERIOD
from ...verify import verify
from ..edits import Edits
from ..factors import is_computable, is_whole_feature
from ..proposal import listed
from ..scenario import with_fixed_lengths
from .broken_chain import worst_losses
from .fields import block_fields, pontoon_fields
from .sliding import sliding_speeds
from .storm import Storm, storm_fields, storm_situation


@dataclass(frozen=True, eq=False)
class Reserve:
    results: Results  # the design verification, with the reserve fields added to its features
    edits: Edits  # the chain lengths that were fixed, which `results.plan` has already
    notes: tuple[Note, ...]
    storm: Storm | None = None
    situation: Situation | None = None  # in that storm


def reserve(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Reserve:
    """The wind at which each block slides, and each pontoon with one chain broken."""
    design = verify(plan, settings, part_of(progress, 0.0, 0.05))
    edits = _fixed_risers(design)
    if edits.roles:
        design = verify(edits.applied_to(plan), settings, part_of(progress, 0.05, 0.1))
    built = design.analysis.situation
    marina, added = with_fixed_lengths(built), {}
    if len(marina.blocks.items):
        sliding = sliding_speeds(marina, settings, built.cases.wind, part_of(progress, 0.1, 0.7))
        added["anchors"] = block_fields(design, sliding)
    if len(plan.layer("pontoons")):
        added["pontoons"] = pontoon_fields(design, worst_losses(built, part_of(progress, 0.7, 1)))
    progress(1.0)
    results = _with_fields(design, added)
    return Reserve(results, edits, _notes(results, edits))


def what_if(
    plan: Plan, settings: Settings, storm: Storm, progress: Progress = no_progress
) -> Reserve:
    """One storm, on the chains as the design gives them."""
    design = verify(plan, settings, part_of(progress, 0.0, 0.8))
    found = storm_over(design, storm)
    progress(1.0)
    return found


def storm_over(design: Results, storm: Storm) -> Reserve:
    """What `what_if` gives, for a plan that is verified already. An earlier storm is replaced."""
    situation = storm_situation(design, storm)
    results = _with_fields(design, storm_fields(design, storm, situation))
    return Reserve(results, Edits(), tuple(_factor_notes(design.settings)), storm, situation)


def _with_fields(design: Results, added: Mapping[str, pd.DataFrame]) -> Results:
    joined = {
        role: pd.concat(
            [design.features[role].drop(columns=list(new), errors="ignore"), new], axis=1
        )
        for role, new in added.items()
    }
    return replace(design, features={**design.features, **joined})


def _fixed_risers(design: Results) -> Edits:
    """A buoy's chain with no length_m would be given another length for every other wind."""
    situation, edits = design.analysis.situation, Edits()
    marina, legs = situation.marina, situation.marina.legs
    computed = np.isnan(marina.chains.given_length) & is_computable(marina, "chains")
    rows = marina.chains.items.row
    computed &= is_whole_feature(marina.chains.items)
    for leg in np.flatnonzero((legs.buoy != NONE) & computed[legs.chain]):
        length = np.ceil(situation.response.leg_length[leg] * 100) / 100
        if np.isfinite(length):
            edits.change("chains", rows[legs.chain[leg]], length_m=float(length))
    return edits


def _notes(design: Results, edits: Edits) -> tuple[Note, ...]:
    notes = _factor_notes(design.settings)
    blocks = design.features.get("anchors", pd.DataFrame())
    if "r_crit_yr" in blocks and (blocks["r_crit_dir"].notna() & blocks["r_crit_yr"].isna()).any():
        text = tr(
            "A return period is left empty where the plan has no wind record long enough for "
            "one, or where it is past {years:g} years.",
            years=MAX_RETURN_PERIOD,
        )
        notes.append(Note(ASSUMPTION, text))
    if edits.roles:
        names = design.plan.layer("chains").names
        text = tr(
            "Chains {names} had no length_m. It is now filled in with the length of the design, "
            "since a chain does not grow with the wind.",
            names=listed(names[row] for row in edits.changed["chains"]),
        )
        notes.append(Note(ASSUMPTION, text, "chains"))
    return tuple(notes)


def _factor_notes(settings: Settings) -> list[Note]:
    notes = []
    if settings["block.load_factor"] * settings["block.resistance_factor"] > 1:
        text = tr(
            "The blocks' factors include the partial factors of this basis, so a factor of 1 is "
            "reached before a block really slides."
        )
        notes.append(Note(ASSUMPTION, text))
    if not (settings["block.buoyancy"] and settings["block.uplift"]):
        text = tr(
            "This basis leaves out buoyancy or uplift, so a block really slides before its "
            "factor falls to 1. Find the reserve with the standard basis too."
        )
        notes.append(Note(WARNING, text))
    return notes
