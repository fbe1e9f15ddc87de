"""What is known to fail before the scenarios are solved, for live checking to show at once."""

from __future__ import annotations

from dataclasses import dataclass

from ..analysis import analyse
from ..checks.check import Situation
from ..checks.rows import check_rows
from ..plan.plan import Plan
from ..plan.schema.results import FAIL


@dataclass(frozen=True, eq=False)
class EarlyFailures:
    """A scenario can add to these, and can clear none of them."""

    plan: Plan
    features: list[tuple[str, int]]  # the role and the row of each


def early_failures(plan: Plan, drawn: Situation) -> EarlyFailures:
    analysis = analyse(drawn)
    rows = check_rows(analysis.situations, analysis.checks)
    failing = rows[rows["status"] == FAIL]
    return EarlyFailures(plan, list(dict.fromkeys(zip(failing["layer"], failing["row"].tolist()))))
