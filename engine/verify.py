"""Verify a plan. The toolbar, Processing and the command line all call this."""

from __future__ import annotations

from typing import Callable

from .analysis import analyse, build_marina, load_marina
from .checks.rows import check_rows
from .checks.scenarios import scenario_situations
from .checks.standard_factor import split_boats
from .mechanics.cases import Cases, every_case, water_levels
from .mechanics.variation import Variation
from .memo import Memo, current_memo, remembered
from .notes import ASSUMPTION, PROBLEM, WARNING
from .plan.limits import refuse_too_many_boats
from .plan.plan import Plan
from .plan.schema.results import DRAWN
from .plan.schema.wind import WIND_TABLES
from .plan.settings import Settings
from .progress import Progress, no_progress, part_of
from .results.early_failures import EarlyFailures, early_failures
from .results.feature_results import feature_results
from .results.results import Results
from .site.depths import plan_depths
from .site.design_wind import design_wind

Early = Callable[[EarlyFailures], None]
_NOTE_ORDER = (PROBLEM, WARNING, ASSUMPTION)


def verify(plan: Plan, settings: Settings, progress: Progress = no_progress) -> Results:
    """Check every feature in every wind direction at every water level.

    Bad features come back unchecked. MoorCheckError is for what leaves nothing to verify,
    such as a plan with no wind.
    """
    return verify_after(None, plan, settings, progress)


def reverify(
    previous: Results | None,
    plan: Plan,
    settings: Settings,
    progress: Progress = no_progress,
    early: Early | None = None,
) -> Results:
    """What `verify` gives, sooner where the plan is much like that of `previous`.

    A changed layer must be a new one: `previous` holds on to those that it read.
    `early` is told what fails as drawn, if there are scenarios still to solve.
    """
    return verify_after(previous.memo if previous else None, plan, settings, progress, early)


def verify_after(
    earlier: Memo | None,
    plan: Plan,
    settings: Settings,
    progress: Progress,
    early: Early | None = None,
) -> Results:
    """What `verify` gives, with those steps of an earlier run that are still the same."""
    tables = {role.name: plan.layers[role.name] for role in WIND_TABLES if role.name in plan.layers}
    with Memo(earlier).in_use():
        cases = every_case(remembered(design_wind)(tables, settings), water_levels(settings))
        return verify_cases(plan, settings, cases, progress, early)


def verify_cases(
    plan: Plan,
    settings: Settings,
    cases: Cases,
    progress: Progress = no_progress,
    early: Early | None = None,
) -> Results:
    """Check every feature in the given cases alone."""
    progress(0.0)
    depths = plan_depths(plan, settings)
    marina = build_marina(plan, depths, settings)
    has_scenarios = settings.scenarios != (DRAWN,)
    refuse_too_many_boats(int(marina.rig.on_lines.sum()), len(cases), has_scenarios)
    progress(0.05)
    situation = load_marina(marina, cases, settings, part_of(progress, 0.05, 0.35))
    if early is not None and has_scenarios:
        early(early_failures(plan, situation))
    on_lines = None
    if split_boats(situation).any() and len(marina.blocks.items):
        standard = settings.updated({"boat.model": "lines"})
        with Memo(current_memo()).in_use():  # the layers are not read a second time
            rigged = build_marina(plan, depths, standard)
        shielding = situation.loads.shielding
        for_blocks, own_progress = Variation(checks_own_lines=False), part_of(progress, 0.35, 0.45)
        on_lines = load_marina(rigged, cases, standard, own_progress, shielding, for_blocks)
    scenarios = scenario_situations(situation, part_of(progress, 0.45, 0.92))
    analysis = analyse(situation, scenarios, on_lines)
    progress(0.97)
    checks = check_rows(analysis.situations, analysis.checks)
    notes = (*plan.notes, *cases.wind.notes, *depths.notes, *marina.findings.notes, *analysis.notes)
    results = Results(
        plan=plan,
        settings=settings,
        features=feature_results(plan, analysis, checks),
        checks=checks,
        notes=tuple(sorted(dict.fromkeys(notes), key=lambda note: _NOTE_ORDER.index(note.kind))),
        analysis=analysis,
        memo=current_memo(),
    )
    progress(1.0)
    return results
