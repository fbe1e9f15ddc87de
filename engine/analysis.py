"""The engine's one road: a linked plan, its loads, its response, its checks."""

from __future__ import annotations

from dataclasses import dataclass

from .arrays import Array
from .checks.berth_depth import check_berth_depth, least_berth_depths
from .checks.berth_space import check_berth_space
from .checks.blocks import BlockChecks, check_blocks
from .checks.boat_lines import check_boat_lines
from .checks.bollards import FittingPulls, bollard_notes, check_bollards, fitting_pulls
from .checks.buoys import SwingCircles, check_buoys, swing_circles
from .checks.chains import check_chains
from .checks.check import Check, Situation
from .checks.fenders import check_fenders, fender_notes
from .checks.hardware import check_hardware
from .checks.keels import check_keels_over_blocks, check_keels_over_chains
from .checks.land import check_land, land_notes
from .checks.pontoons import check_pontoons
from .checks.twin_names import twin_name_notes
from .checks.unused_input import unused_input_notes
from .checks.warnings import method_notes
from .checks.waves import check_waves, wave_notes
from .marina.marina import Marina, link_plan
from .marina.spread import spread_unknown_loads
from .mechanics.cases import Cases
from .mechanics.loads import boat_shielding, compute_loads
from .mechanics.response import respond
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

    situation: Situation
    checks: list[Check]
    blocks: BlockChecks
    circles: SwingCircles
    berth_depth: Array  # m below the datum
    pulls: FittingPulls
    notes: list[Note]

    def check(self, name: str) -> Check:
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
) -> Situation:
    """Follow the loads down to the blocks. `shielding` may be kept from the same directions."""
    refuse_too_much_work(len(cases), sum(len(marina.items(role)) for role in CHECKED_ROLES))
    if shielding is None:
        shielding = boat_shielding(marina, cases.wind.directions, settings)
    progress(0.3)
    loads = compute_loads(marina, cases.wind, shielding, settings)
    response = respond(marina, cases, loads, settings, part_of(progress, 0.4, 1.0))
    return Situation(marina, settings, cases, loads, response)


def analyse(situation: Situation) -> Analysis:
    """Make every check. A new one is a function that returns a Check, and a line here."""
    blocks = check_blocks(situation)
    circles = swing_circles(situation)
    berth_depth = least_berth_depths(situation.marina, circles)
    pulls = fitting_pulls(situation)
    checks = [
        *blocks.checks,
        *check_chains(situation),
        *check_pontoons(situation),
        *check_buoys(situation, circles),
        *check_boat_lines(situation),
        check_berth_depth(situation, berth_depth),
        *check_berth_space(situation),
        check_keels_over_chains(situation),
        check_keels_over_blocks(situation),
        *check_waves(situation),
        *check_fenders(situation, berth_depth),
        *check_bollards(situation, pulls),
        *check_land(situation, circles),
    ]
    checks += check_hardware(situation, checks)
    notes = [*blocks.notes, *method_notes(situation, blocks), *wave_notes(situation.marina)]
    notes += [*fender_notes(situation), *bollard_notes(situation), *land_notes(situation.marina)]
    notes += unused_input_notes(situation.marina, situation.settings)
    notes += twin_name_notes(situation.marina)
    return Analysis(situation, checks, blocks, circles, berth_depth, pulls, notes)
