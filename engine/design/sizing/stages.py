"""The order in which Size chooses: rigging first, from cheap trials, and then the strengths."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Mask
from ...checks.check import Situation
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...memo import Memo
from ...plan.catalog import read_catalog
from ...plan.plan import Plan
from ...plan.schema.results import WAVES
from ...plan.settings import Settings
from ...plan.values import read_values
from ...progress import Progress, part_of
from ..edits import Edits
from ..factors import is_computable, is_whole_feature, passes, utilisations
from .blocks import (
    available_types,
    block_choice,
    block_utilisations,
    casting_height,
    give_blocks,
)
from .boat_rigging import choose_boat_rigging
from .governing import GoverningCases
from .holders import STAND_IN_TUBE, pile_sizes, pile_utilisations, sizable_piles, size_screws
from .legs import LegSearch, first_lengths
from .lengths import cut_to_slack, greatest_on_body, slacks
from .lines import chain_utilisations, least_ground_rungs, lightest_rungs, size_boat_lines
from .movement import NOTICEABLE, held_closer, let_out
from .products import BlockType, sizes_by_chain, usual_chain, with_blocks
from .trials import Trials, coarse_choice, in_cases, line_checks
from .two_short_lines import with_two_short_lines
from .typed_legs import has_own_type, stronger_types, typed_utilisations

SIZED_ROLES = ("anchors", "chains", "berths", "piles")
_FIRST_HEIGHT = 0.7  # m, of cast blocks until their loads are known
_AMPLE_TORQUE = 500.0  # kN·m, of screws until their loads are known
_MOST_ROUNDS, _MOST_QUICK_ROUNDS = 5, 4
# On the loads, where they come from few cases or will still change. It saves complete rounds.
_MARGIN, _QUICK_LIMIT = 1.1, 0.95
_RING_MARGIN = 1.03  # on the loads, for what a block of another height changes
_FOR_COMPARING, _FOR_SIZING = (0.9, 10), (0.97, 40)  # the closeness and count of governing cases
_TRIMMING_ROUNDS = 2
_PAST_HELP = 1.5  # the utilisation of a block that its neighbours cannot relieve


class Sizes(NamedTuple):
    edits: Edits
    solved: Memo  # spares the verification of the sized plan most of its work


def choose_sizes(
    plan: Plan,
    settings: Settings,
    locked: Mapping[str, Mask],
    progress: Progress,
    known: Sequence[Situation] = (),
) -> Sizes:
    """`locked` is by role and row. `known` are the plan's own situations, if it is verified."""
    sizing = _Sizing(plan, settings, locked)
    governing = sizing.rig_boats(known, part_of(progress, 0.0, 0.15))
    sizing.choose_legs(part_of(progress, 0.15, 0.3))
    if governing:
        sizing.rough_round(governing, part_of(progress, 0.3, 0.4))
    for done in range(_MOST_ROUNDS):
        share = part_of(progress, 1 - 0.6 * 0.45**done, 1 - 0.6 * 0.45 ** (done + 1))
        if sizing.complete_round(share):
            break
    return Sizes(sizing.trials.edits.without_repeats(plan), sizing.trials.solved)


class _Sizing:
    def __init__(self, plan: Plan, settings: Settings, locked: Mapping[str, Mask]) -> None:
        self.trials, self._settings = Trials(plan, settings), settings
        self.trials.keep(_stand_in_diameters(plan, settings, locked["chains"]))
        self.trials.keep(_plain_legs(self.trials.marina(), settings, locked["chains"]))
        self.trials.keep(_stand_in_tubes(self.trials.marina(), locked["piles"]))
        self._drawn = marina = self.trials.marina()
        self._free = {role: _free_items(marina, role, locked[role]) for role in SIZED_ROLES}
        self._free["chains"] &= ~marina.chains.line_type.astype(bool)
        for role in ("chains", "piles"):
            for row in marina.items(role).row[~self._free[role]].tolist():
                self.trials.edits.changed[role].pop(row, None)
        self._sizes = sizes_by_chain(marina, settings)
        # A screw with a hold_kn has been tested, and Size has nothing to say of it.
        untested = (marina.blocks.kind == "screw") & np.isnan(
            marina.blocks.items.numbers("hold_kn")
        )
        self._free_screws = self._free["anchors"] & untested
        self._free["anchors"] &= marina.blocks.is_block
        for row in marina.blocks.items.row[self._free_screws]:
            self.trials.edits.change("anchors", row, torque_knm=_AMPLE_TORQUE)
        legs, blocks = marina.legs, self._free["anchors"]
        # The parts of one feature have one length_m between them, so cannot each have their own.
        whole = self._free["chains"] & is_whole_feature(marina.chains.items)
        self._free_legs = whole[legs.chain] & (legs.body != NONE)
        # A chain that keeps its length would not reach a lower ring.
        keeps_length = ~self._free_legs & np.isfinite(marina.chains.given_length[legs.chain])
        under_it = legs.block[keeps_length & blocks[legs.block]]
        self._least_height = float(np.fmax.reduce(marina.blocks.height[under_it], initial=0.0))
        self._types: list[BlockType] = []
        self._type_of = np.full(len(blocks), NONE)  # by block, among the types
        self._rounds = 0  # complete ones so far
        self._has_first_sizes = self._has_last_blocks = False
        self._may_shorten = self._free_legs.copy()
        first_height = min(_FIRST_HEIGHT, round(np.cbrt(settings["size.crane"]) / 3, 1))
        self._take_heaviest(self._least_height or first_height)

    def rig_boats(self, known: Sequence[Situation], progress: Progress) -> GoverningCases | None:
        """Gives the cases that govern, if there are boats on their lines to rig."""
        trials, free = self.trials, self._free
        if not (self._drawn.rig.on_lines.any() and (free["berths"].any() or free["chains"].any())):
            return None
        trials.keep(first_lengths(trials.marina(), self._settings, self._free_legs))
        if known and np.isfinite(known[0].response.block_pull).all():
            situations = [in_cases(known[0], coarse_choice(known[0].cases)), *known[1:]]
        else:
            situations = trials.in_every_scenario(trials.coarse_cases, part_of(progress, 0.0, 0.5))
        few = GoverningCases(situations, *_FOR_COMPARING)
        loaded = few.load(trials.marina())
        self._clear_short_lengths(loaded)
        # The ropes are compared at about the right size, since that changes their stiffness.
        self._size_lines(loaded, 1.0)
        choose_boat_rigging(trials, few, free, part_of(progress, 0.5, 1.0))
        return GoverningCases(situations, *_FOR_SIZING)

    def choose_legs(self, progress: Progress) -> None:
        if self._free_legs.any():
            search = LegSearch(self.trials, self._free_legs, self._free["anchors"], self._sizes)
            self.trials.keep(search.best(progress))
            self._may_shorten = self._free_legs & ~search.left_to_drift

    def rough_round(self, governing: GoverningCases, progress: Progress) -> None:
        """Come near the last sizes in few cases, which saves a complete round."""
        marina = self.trials.marina()
        with self.trials.remembering():
            situations = governing.load(marina)
        self._give_first_sizes(situations)
        self._size_blocks(situations, 1.0)
        self._quick_rounds(governing, progress)

    def complete_round(self, progress: Progress) -> bool:
        """Size for every case. True if that left the pulls as they were, so that it holds.

        Otherwise the new sizes are put right in the cases that govern, so that the next should.
        """
        trials = self.trials
        situations = trials.in_every_scenario(trials.cases, part_of(progress, 0.0, 0.7))
        is_first = not self._has_first_sizes
        if is_first:
            self._give_first_sizes(situations)
        else:
            self._mend(situations, 1.0)
        if self._free_screws.any():
            size_screws(with_two_short_lines(situations), self._free_screws, trials.edits)
        # Catalog blocks move their rings, and so the pulls. They are chosen once, and then kept.
        if is_first or all(one.is_cast for one in self._types):
            self._size_blocks(situations, 1.0)
        elif not self._has_last_blocks or self._a_block_is_weak(situations):
            self._size_blocks(situations, _RING_MARGIN, keep_sound=self._has_last_blocks)
            self._has_last_blocks = True
        if _pull_alike(situations[0].marina, trials.marina()):
            return True
        self._quick_rounds(GoverningCases(situations, *_FOR_SIZING), part_of(progress, 0.7, 1.0))
        self._rounds += 1
        return False

    def _quick_rounds(self, governing: GoverningCases, progress: Progress) -> None:
        for done in range(_MOST_QUICK_ROUNDS):
            progress(done / _MOST_QUICK_ROUNDS)
            marina = self.trials.marina()
            with self.trials.remembering():
                self._mend(governing.load(marina), _QUICK_LIMIT)
            if _pull_alike(marina, self.trials.marina()):
                break

    def _give_first_sizes(self, situations: Sequence[Situation]) -> None:
        """To all but the blocks, which get their height. Later changes only strengthen."""
        free, self._has_first_sizes = self._free, True
        self._clear_short_lengths(situations)
        self._size_lines(situations, _MARGIN)
        self._strengthen_chains(situations, self._chains_of_free_legs(), 1 / _MARGIN)
        self.trials.keep(pile_sizes(situations, free["piles"], _MARGIN))
        self._trim_lengths(situations, 1.0)
        if free["anchors"].any():
            self._take_heaviest(casting_height(situations, free["anchors"], self._least_height))

    def _mend(self, situations: Sequence[Situation], limit: float) -> None:
        """Strengthen what is used above `limit`, and take in what moves too far."""
        marina, checks, free = situations[0].marina, line_checks(situations), self._free
        margin, of_boats = (_MARGIN, limit) if marina.rig.on_lines.any() else (1.0, 1.0)
        self.trials.keep(
            size_boat_lines(marina, self._settings, checks, free["berths"], margin, of_boats)
        )
        self._strengthen_chains(situations, free["chains"], limit)
        self._trim_lengths(situations, limit)
        piles = marina.piles
        weak = pile_utilisations(situations, piles) > limit
        weak |= np.isin(piles.body, piles.body[weak]) & (piles.body != NONE)
        self.trials.keep(pile_sizes(situations, weak & free["piles"], _MARGIN))

    def _take_heaviest(self, height: float) -> None:
        """Until the blocks are sized, one that fails is then one that no size would mend."""
        blocks = np.flatnonzero(self._free["anchors"])
        if len(blocks):
            self._types = available_types(
                self._drawn, self._settings, self._free["anchors"], height
            )
            self._change_blocks(blocks, self._types[-1:] * len(blocks))

    def _change_blocks(self, blocks: np.ndarray, types: Sequence[BlockType]) -> None:
        """Their chains keep their slack, as their rings rise or fall."""
        trials = self.trials
        before = trials.marina() if trials.edits.roles else self._drawn
        for row in self._drawn.blocks.items.row[self._free["anchors"]].tolist():
            trials.edits.changed["anchors"].pop(row, None)
        give_blocks(self._drawn, blocks, types, trials.edits)
        after = trials.marina()
        moved = ~np.isclose(after.blocks.ring, before.blocks.ring)[after.legs.block]
        slack = slacks(before, self._settings)
        cut_to_slack(after, self._settings, slack, self._free_legs & moved, trials.edits)

    def _size_blocks(
        self, situations: Sequence[Situation], margin: float, keep_sound: bool = False
    ) -> None:
        """A block that no type can hold gets the best, unless it is better than that as drawn.

        With `keep_sound`, a block that passes keeps its type if that stays in use.
        """
        free, marina = self._free["anchors"], situations[0].marina
        if not free.any():
            return
        at_best = block_utilisations(situations, self._at_heaviest(marina))
        is_better = block_utilisations(situations, self._drawn) <= at_best
        changing = free & ~(is_better & ~passes(at_best))
        choice = block_choice(with_two_short_lines(situations), changing, self._types, margin)
        if keep_sound:
            is_sound = passes(block_utilisations(situations))[choice.blocks]
            choice = choice.keeping(self._type_of[choice.blocks], is_sound)
        chosen = self._type_of[choice.blocks] = choice.among(self._settings["size.block_types"])
        self._change_blocks(choice.blocks, [self._types[index] for index in chosen])

    def _a_block_is_weak(self, situations: Sequence[Situation]) -> bool:
        return bool((self._free["anchors"] & (block_utilisations(situations) > 1)).any())

    def _size_lines(self, situations: Sequence[Situation], margin: float) -> None:
        """Ground chains, boats' chains and ropes."""
        marina, checks = situations[0].marina, line_checks(situations)
        margin = margin if marina.rig.on_lines.any() else 1.0  # by hand, no size changes a pull
        rungs = lightest_rungs(marina, self._settings, checks, self._sizes, margin)
        rungs = np.maximum(rungs, least_ground_rungs(marina, self._sizes))
        self._give_chains(self._free["chains"] & ~self._chains_of_free_legs(), rungs)
        free = self._free["berths"]
        self.trials.keep(size_boat_lines(marina, self._settings, checks, free, margin))

    def _chains_of_free_legs(self) -> Mask:
        return np.isin(np.arange(len(self._sizes)), self._drawn.legs.chain[self._free_legs])

    def _strengthen_chains(self, situations: Sequence[Situation], free: Mask, limit: float) -> None:
        """Those that are used above `limit`, where a stronger one can be had."""
        marina, checks, settings = situations[0].marina, line_checks(situations), self._settings
        chains, legs = marina.chains, marina.legs
        margin = 1 / limit if marina.rig.on_lines.any() else 1.0
        of_parts = typed_utilisations(marina, settings, checks)[legs.chain]
        self.trials.keep(stronger_types(marina, of_parts * margin > 1, self._free_legs))
        used = chain_utilisations(marina, settings, checks, chains.diameter, chains.breaking_load)
        weak = free & ~passes(used * margin) & ~chains.line_type.astype(bool)
        rungs = lightest_rungs(marina, settings, checks, self._sizes, margin)
        # A body's chains are all of one size.
        own = legs.chain[self._free_legs]
        for by_chain in (weak, rungs):
            on_body = greatest_on_body(marina, by_chain[legs.chain] * self._free_legs)
            by_chain[own] = on_body[self._free_legs]
        strength = [
            sizes[min(r, len(sizes) - 1)].product.mbl_kn for sizes, r in zip(self._sizes, rungs)
        ]
        weak &= ~(np.array(strength) * 1e3 <= chains.breaking_load)
        self._give_chains(weak, rungs)

    def _give_chains(self, chosen: Mask, rungs: np.ndarray) -> None:
        for chain in np.flatnonzero(chosen):
            sizes, row = self._sizes[chain], self._drawn.chains.items.row[chain]
            self.trials.edits.change(
                "chains", row, **sizes[min(rungs[chain], len(sizes) - 1)].cells()
            )

    def _trim_lengths(self, situations: Sequence[Situation], limit: float) -> None:
        """Ease the anchors that no size would mend, and else take in what moves too far.

        Such changes need not settle, so the last rounds make none.
        """
        if self._rounds >= _TRIMMING_ROUNDS:
            return
        marina, free = situations[0].marina, self._free_legs
        used = block_utilisations(situations, self._at_heaviest(marina))[marina.legs.block]
        worst = greatest_on_body(marina, used)
        self.trials.keep(
            let_out(marina, self._settings, free & (used > limit) & (worst < _PAST_HELP))
        )
        self._may_shorten &= ~(worst > limit)  # a block that holds matters more than movement
        if not any(one.scenario == WAVES for one in situations):  # there, slack is what rides them
            tolerance = NOTICEABLE if self._rounds else 0.0
            self.trials.keep(held_closer(situations[0], self._may_shorten, tolerance))

    def _at_heaviest(self, marina: Marina) -> Marina:
        free = self._free["anchors"]
        return with_blocks(marina, free, self._types[-1:] * len(free)) if free.any() else marina

    def _clear_short_lengths(self, situations: Sequence[Situation]) -> None:
        """A length that does not reach is left to be computed."""
        marina = situations[0].marina
        gates = [check for check in line_checks(situations[:1]) if check.gate]
        short = self._free["chains"] & (utilisations(marina, "chains", gates) > 1)
        for row in marina.chains.items.row[short]:
            self.trials.edits.change("chains", row, length_m=None)


def _pull_alike(one: Marina, other: Marina) -> bool:
    """They differ in nothing that changes a pull."""

    def figures(marina: Marina) -> Array:
        chains, ropes = marina.chains, marina.rope_figures.ea
        return np.concatenate(
            [
                chains.mass,
                chains.ea,
                chains.given_length,
                marina.blocks.ring,
                marina.piles.second_moment,
                ropes[marina.rig.on_lines[marina.rig.ropes.berth]],
            ]
        )

    types = [[own and own.name for own in marina.chains.line_type] for marina in (one, other)]
    same_types = types[0] == types[1]
    return same_types and np.allclose(figures(one), figures(other), rtol=1e-9, equal_nan=True)


def _free_items(marina: Marina, role: str, locked: Mask) -> Mask:
    """A feature is sized only if all its parts can be."""
    items = marina.items(role)
    known = is_computable(marina, role)
    if role == "piles":
        known &= sizable_piles(marina)
    if role == "anchors":
        known |= marina.blocks.lacks_only_mass & items.has_known_load()
    return ~locked[items.row] & ~np.isin(items.row, items.row[~known])


def _stand_in_diameters(plan: Plan, settings: Settings, locked: Mask) -> Edits:
    """A chain drawn with no size needs one before anything can be solved."""
    edits, values = Edits(), read_values(plan.layer("chains"))
    usual = usual_chain(read_catalog(plan), settings)
    blank = np.isnan(values.numbers("diam_mm")) & ~locked
    blank &= np.array([name is None for name in values.cells["line_type"]], dtype=bool)
    for row in np.flatnonzero(blank).tolist():
        if row not in values.faults:
            edits.change("chains", row, diam_mm=usual.diam_mm)
    return edits


def _plain_legs(marina: Marina, settings: Settings, locked: Mask) -> Edits:
    """A leg that has one of Size's own line types starts again as plain chain."""
    edits, chains, usual = Edits(), marina.chains, usual_chain(marina.catalog, settings)
    chosen = has_own_type(marina) & _free_items(marina, "chains", locked)
    for chain in marina.legs.chain[chosen[marina.legs.chain]]:
        edits.change("chains", chains.items.row[chain], line_type=None, **usual.cells())
    return edits


def _stand_in_tubes(marina: Marina, locked: Mask) -> Edits:
    """A pile drawn with no section needs one before its load counts as known."""
    edits, rows = Edits(), marina.piles.items.row
    for row in rows[sizable_piles(marina) & ~marina.piles.has_section & ~locked[rows]]:
        edits.change("piles", row, **STAND_IN_TUBE)
    return edits
