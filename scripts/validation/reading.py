"""Verify a drawing, and read one figure from its results."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ...engine.results.results import Results
from ...engine.verify import verify
from ...sample_data.drawing import Drawing


def verified(drawing: Drawing, changes: Mapping[str, object] | None = None) -> Results:
    return verify(drawing.plan(), drawing.settings(changes))


def feature(results: Results, role: str, name: str) -> pd.Series:
    return results.features[role].iloc[list(results.plan.layer(role).names).index(name)]


def check_row(results: Results, check: str, name: str) -> pd.Series:
    rows = results.checks
    return rows[(rows["check"] == check) & (rows["name"] == name)].iloc[0]


def term(results: Results, check: str, name: str, symbol: str, wind: float | None = None) -> float:
    """A term of a feature's check, in its worst case, or at the datum in a wind from [degrees]."""
    row, source = check_row(results, check, name), results.analysis.check(check)
    values = next(term.values for term in source.terms() if term.symbol == symbol)
    if wind is None:
        return source.at_worst(values)[row["entry"]]
    cases = results.analysis.situation.cases
    (case,) = np.flatnonzero(np.isclose(cases.directions, wind % 360) & (cases.levels == 0))
    return np.broadcast_to(values, source.factor.shape)[case, row["entry"]]
