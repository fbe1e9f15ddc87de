"""What Verify returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from ..analysis import Analysis
from ..memo import Memo
from ..notes import Note
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.schema.results import PASS, STATUSES
from ..plan.settings import Settings
from .derived_layers import derived_layers


@dataclass(frozen=True, eq=False)
class Results:
    plan: Plan
    settings: Settings
    # By role, for each checked layer of the plan: its r_ fields, indexed by feature id in the
    # layer's order. A value that there is none of is NaN or None.
    features: Mapping[str, pd.DataFrame]
    checks: pd.DataFrame  # the `checks` table, and `row`: the feature's position in its layer
    notes: tuple[Note, ...]
    analysis: Analysis  # every intermediate value, case by case
    memo: Memo = field(default_factory=Memo, repr=False)  # for `reverify`

    def counts(self) -> dict[str, dict[str, int]]:
        """How many features of each role pass, fail and are unchecked."""
        return {
            role: {status: int((table["r_status"] == status).sum()) for status in STATUSES}
            for role, table in self.features.items()
            if len(table)
        }

    @property
    def all_pass(self) -> bool:
        return all((table["r_status"] == PASS).all() for table in self.features.values())

    @cached_property
    def outputs(self) -> dict[str, Layer]:
        """The layers that Verify adds, by role, in the plan's CRS. Empty ones are left out."""
        return derived_layers(self.plan, self.analysis, self.checks)
