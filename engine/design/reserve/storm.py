"""What if: one stated storm over the plan as it would be built."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...analysis import analyse
from ...checks.check import Situation
from ...checks.rows import check_rows
from ...errors import MoorCheckError
from ...geometry import least_of_each
from ...language import tr, translatable
from ...mechanics.cases import every_case
from ...plan.fields import Field
from ...plan.schema import ROLES
from ...plan.schema.reserve import EXCEEDED, OUTCOMES, REDUCED, WITHIN
from ...plan.schema.results import FACTOR_CAP, FAIL, UNCHECKED
from ...results.results import Results
from ..scenario import Scenario, with_fixed_lengths
from .sliding import TOP_SPEED

STORM_VALUES = (
    Field("speed", translatable("Gust speed"), "m/s", limits=(0, TOP_SPEED)),
    Field("direction", translatable("Wind from"), "°", limits=(0, 360)),
    Field("level", translatable("Water level"), "m", limits=(-50, 50)),
)


@dataclass(frozen=True)
class Storm:
    speed: float  # m/s, used as typed, with no gust factor
    direction: float  # degrees from true north, "from"
    level: float  # m above the datum

    @classmethod
    def parse(cls, *raw: object) -> Storm:
        """From a speed, a direction and a level. Raises MoorCheckError if one is bad."""
        values = [field.parse(value) for field, value in zip(STORM_VALUES, raw)]
        if None in values:
            raise MoorCheckError(tr("A storm needs its speed, its direction and its water level."))
        return cls(*values)

    def describe(self) -> str:
        return tr(
            "{speed:g} m/s from {direction:g}°, water at {level:+g} m",
            speed=float(self.speed),
            direction=float(self.direction),
            level=float(self.level),
        )


def storm_situation(design: Results, storm: Storm) -> Situation:
    """It has one case."""
    built = design.analysis.situation
    wind = built.cases.wind.with_speeds(np.array([storm.direction]), storm.speed)
    cases = every_case(wind, np.array([float(storm.level)]))
    return Scenario.under(with_fixed_lengths(built), design.settings, cases).load()


def storm_fields(design: Results, storm: Storm, situation: Situation) -> dict[str, pd.DataFrame]:
    """By role, the r_storm fields, from the checks that depend on the loads."""
    loaded = [check for check in analyse(situation).checks if check.has_cases]
    rows = check_rows([situation] * len(loaded), loaded)
    return {
        role: _outcomes(rows[rows["layer"] == role], table.index, storm)
        for role, table in design.features.items()
        if ROLES[role].reserve
    }


def _outcomes(rows: pd.DataFrame, features: pd.Index, storm: Storm) -> pd.DataFrame:
    """A feature that no load reaches, such as a quay, has none."""
    failing, unchecked = rows["status"] == FAIL, rows["status"] == UNCHECKED
    outcome = np.select(
        [failing & (rows["sf"] < 1), unchecked, failing], [EXCEEDED, UNCHECKED, REDUCED], WITHIN
    )
    severity = np.array([list(OUTCOMES).index(name) for name in outcome])
    # Being near the limit of a yes-or-no condition is normal.
    factor = np.where(rows["gate"] & ~failing, FACTOR_CAP, rows["sf"].fillna(0))
    worst = least_of_each(rows["row"].to_numpy(), 2 * FACTOR_CAP * severity + factor)
    columns = {
        "r_storm": storm.describe(),
        "r_storm_is": outcome[worst].astype(object),
        "r_storm_by": rows["check"].to_numpy()[worst],
        "r_storm_sf": rows["sf"].to_numpy()[worst],
    }
    return pd.DataFrame(columns, features[rows["row"].to_numpy()[worst]]).reindex(features)
