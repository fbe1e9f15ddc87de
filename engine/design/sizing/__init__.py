"""Size: the blocks, chains and ropes from the catalogs that pass at least cost."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...arrays import Mask
from ...checks.chains import check_chains
from ...checks.check import Situation
from ...language import tr
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...plan.catalog import read_catalog
from ...plan.plan import Plan
from ...plan.settings import Settings
from ...plan.values import read_values
from ...progress import Progress, no_progress, part_of
from ...verify import verify
from ..edits import Edits
from ..factors import is_computable, is_whole_feature, passes, utilisations
from ..proposal import Proposal
from ..scenario import Scenario
from .blocks import size_blocks
from .legs import AS_IT_IS, LegSearch
from .lines import lightest_rungs, size_boat_lines
from .products import ChainSize, block_types, sizes_by_chain, usual_chain, with_chains
from .shortfalls import sensitivity_notes, shortfall_notes

SIZED_ROLES = ("anchors", "chains", "berths")


def size(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Proposal:
    """Size all that is not locked, and verify the result in full."""
    before = verify(plan, settings, part_of(progress, 0.0, 0.08))
    locked = {role: _locked_rows(plan, role) for role in SIZED_ROLES}
    edits = choose_sizes(plan, settings, locked, part_of(progress, 0.08, 0.88))
    sized = edits.applied_to(plan)
    results = verify(sized, settings, part_of(progress, 0.88, 0.97))
    notes = (*shortfall_notes(results, locked), *sensitivity_notes(results))
    summary = tr(
        "Size changes {anchors} blocks, {chains} chains and the lines of {berths} berths.",
        **{role: len(edits.changed[role]) for role in SIZED_ROLES},
    )
    progress(1.0)
    return Proposal(edits, sized, results, summary, notes, before)


def choose_sizes(
    plan: Plan, settings: Settings, locked: Mapping[str, Mask], progress: Progress
) -> Edits:
    """`locked` is by role and row. Chains come first, since the blocks take their pull."""
    edits = _stand_in_diameters(plan, settings, locked["chains"])
    scenario = Scenario.of(edits.applied_to(plan), settings)
    marina = scenario.marina
    free = {role: _free_items(marina, role, locked[role]) for role in SIZED_ROLES}
    for row in marina.chains.items.row[~free["chains"]].tolist():
        edits.changed["chains"].pop(row, None)
    sizes, types = sizes_by_chain(marina, settings), block_types(marina.catalog)

    legs, row_of_chain = marina.legs, marina.chains.items.row
    # The parts of one feature have one length_m between them, so they cannot each have their own.
    alone = is_whole_feature(marina.chains.items)
    searched = (free["chains"] & alone)[legs.chain] & (legs.body != NONE)
    search = LegSearch(scenario, searched, free["anchors"], sizes, types)
    rig = search.best(part_of(progress, 0.05, 0.85))
    for chain, rung, length in zip(legs.chain[searched], rig.rung[searched], rig.length[searched]):
        product = {} if rung == AS_IT_IS else search.size_of(chain, rung).cells()
        length_m = None if np.isnan(length) else float(length)
        edits.change("chains", row_of_chain[chain], length_m=length_m, **product)

    others = free["chains"].copy()
    others[legs.chain[searched]] = False
    situation = scenario.load(search.rigged(rig))
    situation = scenario.load(_size_other_chains(situation, others, sizes, edits))
    progress(0.9)
    size_boat_lines(situation, free["berths"], edits)
    progress(0.95)
    size_blocks(situation, marina.blocks, free["anchors"], types, edits)
    return edits.without_repeats(plan)


def _locked_rows(plan: Plan, role: str) -> Mask:
    """A cell that cannot be read may have been meant to lock its feature."""
    values = read_values(plan.layer(role))
    locked = values.numbers("locked") == 1
    locked[[row for row, faults in values.faults.items() if "locked" in faults]] = True
    return locked


def _free_items(marina: Marina, role: str, locked: Mask) -> Mask:
    """A feature is sized only if all its parts can be."""
    items = marina.items(role)
    known = is_computable(marina, role)
    if role == "anchors":
        known |= marina.blocks.lacks_only_mass & items.has_known_load()
    return ~locked[items.row] & ~np.isin(items.row, items.row[~known])


def _stand_in_diameters(plan: Plan, settings: Settings, locked: Mask) -> Edits:
    """A chain drawn with no size needs one before anything can be solved."""
    edits, values = Edits(), read_values(plan.layer("chains"))
    usual = usual_chain(read_catalog(plan), settings)
    blank = np.isnan(values.numbers("diam_mm")) & ~locked
    for row in np.flatnonzero(blank).tolist():
        if row not in values.faults:
            edits.change("chains", row, diam_mm=usual.diam_mm)
    return edits


def _size_other_chains(
    situation: Situation, chosen: Mask, sizes: list[list[ChainSize]], edits: Edits
) -> Marina:
    """Ground chains and boats' chains. A length that does not reach is left to be computed."""
    marina, chains = situation.marina, np.flatnonzero(chosen)
    rungs = lightest_rungs(situation, sizes)
    products = [sizes[chain][rungs[chain]] for chain in chains]
    gates = [check for check in check_chains(situation) if check.gate]
    reaches = passes(utilisations(marina, "chains", gates))
    for chain, product in zip(chains, products):
        length = {} if reaches[chain] else {"length_m": None}
        edits.change("chains", marina.chains.items.row[chain], **product.cells(), **length)
    return with_chains(marina, chains, products)
