"""The engine's one road: a linked plan, its loads, its response, its checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .arrays import Array
from .checks.anchors import anchor_notes, check_anchors
from .checks.berth_depth import check_berth_depth, least_berth_depths
from .checks.berth_space import check_berth_space
from .checks.block_advice import with_common_need
from .checks.blocks import BlockChecks, check_blocks
from .checks.boat_grounding import check_boat_grounding
from .checks.boat_lines import check_boat_lines
from .checks.bollards import FittingPulls, bollard_notes, check_bollards, fitting_pulls
from .checks.buoys import SwingCircles, check_buoys, swing_circles
from .checks.chains import check_chains
from .checks.check import Check, Situation
from .checks.collisions import bearing_notes, carried_boat_notes, check_collisions
from .checks.fenders import check_fenders, fender_notes
from .checks.gangways import check_gangways, gangway_notes
from .checks.hardware import check_hardware
from .checks.hinges import hinge_notes
from .checks.hulls import check_hulls, contact_notes
from .checks.keels import check_keels_over_blocks, check_keels_over_chains
from .checks.land import check_land, land_notes
from .checks.line_parts import check_parts, check_slack_tethers
from .checks.pile_room import check_room_from_piles, pile_room_notes
from .checks.piles import check_pile_loads, check_pile_tops, pile_notes
from .checks.pontoons import check_held, check_pontoons
from .checks.scenarios import scenario_checks
from .checks.standard_factor import standard_factor
from .checks.ties import tie_notes
from .checks.twin_names import twin_name_notes
from .checks.unused_input import unused_input_notes
from .checks.warnings import method_notes
from .checks.wave_loads import check_circles_in_waves, wave_load_notes
from .checks.waves import check_waves, wave_notes
from .marina.marina import Marina, link_plan
from .marina.spread import spread_unknown_loads
from .mechanics.cases import Cases
from .mechanics.loads import boat_shielding, compute_loads
from .mechanics.response import respond
from .mechanics.settlement import Job, settle_marina
from .mechanics.tying_up import cut_lengths
from .mechanics.variation import AS_DRAWN, Variation
from .notes import Note
from .plan.limits import refuse_too_much_work
from .plan.plan import Plan
from .plan.schema import CHECKED_ROLES
from .plan.settings import Settings
from .progress import Progress, no_progress, part_of
from .site.depths import DepthModel


@dataclass(frozen=True, eq=False)
class Analysis:
    """Every intermediate value of a run, case by case."""

    situation: Situation  # as drawn
    checks: list[Check]  # those as drawn come first
    situations: list[Situation]  # the one that each check was made in
    blocks: BlockChecks  # as drawn, but with the mass that every scenario needs
    standard_factor: Array  # by block; see r_sf_std
    circles: SwingCircles
    berth_depth: Array  # m below the datum
    pulls: FittingPulls
    notes: list[Note]

    def check(self, name: str) -> Check:
        """As drawn."""
        return next(check for check in self.checks if check.name == name)


def build_marina(plan: Plan, depths: DepthModel, settings: Settings) -> Marina:
    """The plan as linked arrays, with everything that bad input leaves unknown marked."""
    marina = link_plan(plan, depths, settings)
    spread_unknown_loads(marina, settings)
    return marina


def load_marina(
    marina: Marina,
    cases: Cases,
    settings: Settings,
    progress: Progress = no_progress,
    shielding: Array | None = None,
    variation: Variation = AS_DRAWN,
) -> Situation:
    """Follow the loads down to the blocks. `shielding` may be kept from the same directions."""
    refuse_too_much_work(len(cases), sum(len(marina.items(role)) for role in CHECKED_ROLES))
    if shielding is None:
        shielding = boat_shielding(marina, cases.wind.directions, settings)
    progress(0.05)
    loads = compute_loads(marina, cases.wind, shielding, settings)
    job = Job(marina, cases, loads, settings, cut_lengths(marina, loads, settings), variation)
    return Situation.of(job, respond(job, settle_marina(job, part_of(progress, 0.1, 1.0))))


def analyse(
    situation: Situation, scenarios: Sequence[Situation] = (), on_lines: Situation | None = None
) -> Analysis:
    """Make every check. A new one is a function that returns a Check, and a line here.

    `on_lines` is the same plan with its boats on their lines, where the hand method is in use.
    """
    every = [situation, *scenarios]
    blocks, *other_blocks = with_common_need(every, [check_blocks(one) for one in every])
    standard = standard_factor(situation, on_lines)
    circles = swing_circles(situation)
    berth_depth = least_berth_depths(situation.marina, circles)
    pulls = fitting_pulls(situation)
    checks = [
        *blocks.checks,
        *check_anchors(situation),
        *check_pile_loads(situation),
        check_pile_tops(situation),
        *check_chains(situation),
        *check_parts(situation),
        check_slack_tethers(situation),
        check_gangways(situation),
        *check_pontoons(situation),
        check_collisions(situation),
        check_room_from_piles(situation),
        check_held(situation),
        *check_buoys(situation, circles),
        *check_boat_lines(situation),
        check_hulls(situation),
        check_berth_depth(situation, berth_depth),
        check_boat_grounding(situation),
        *check_berth_space(situation),
        check_keels_over_chains(situation),
        check_keels_over_blocks(situation, circles),
        *check_waves(situation),
        *check_circles_in_waves(situation, circles),
        *check_fenders(situation, berth_depth),
        *check_bollards(situation, pulls),
        *check_land(situation, circles),
    ]
    checks += check_hardware(situation, checks)
    situations = [situation] * len(checks)
    for scenario, own_blocks in zip(scenarios, other_blocks):
        found = [*own_blocks.checks, *scenario_checks(scenario)]
        checks += found
        situations += [scenario] * len(found)
    notes = [*blocks.notes, *method_notes(situation, standard), *wave_notes(situation.marina)]
    notes += [*fender_notes(situation), *bollard_notes(situation), *land_notes(situation.marina)]
    notes += [*bearing_notes(situation), *carried_boat_notes(situation), *hinge_notes(situation)]
    notes += [*tie_notes(situation), *gangway_notes(situation)]
    notes += unused_input_notes(situation.marina, situation.settings)
    notes += wave_load_notes(situation)
    notes += [*anchor_notes(situation), *pile_room_notes(situation.marina)]
    notes += [*twin_name_notes(situation.marina), *contact_notes(situation), *pile_notes(situation)]
    return Analysis(
        situation, checks, situations, blocks, standard, circles, berth_depth, pulls, notes
    )
