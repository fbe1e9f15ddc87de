"""Each shackle, swivel and ring, with the breaking load that it needs."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..checks.hardware import HARDWARE_CHECKS, required_factor
from ..language import tr
from ..plan.schema.results import FAIL, PASS, UNCHECKED
from ..results.results import Results
from ..results.rounding import rounded_up
from .lines import HANGING
from .loads import anchor_pulls
from .rigged import rigged_lines
from .tables import Cell, Column, Table, Verdict

Feature = tuple[str, int]  # a role, and a row of its layer


def hardware_table(results: Results, with_boats: bool = True) -> Table:
    columns = (
        *(Column(label) for label in (tr("Name"), tr("Item"))),
        Column(tr("Number"), decimals=0),
        Column(tr("Breaking load needed"), "kN", 0),
        Column(tr("Breaking load given"), "kN"),
        Column(tr("Result")),
    )
    rows = [*_on_lines(results, with_boats), *_rings(results)]
    return Table(columns, rows, tr("Shackles, swivels and rings"))


def ring_loads(results: Results) -> Array:
    """[kN] by block, the breaking load that its ring needs. NaN where its load is unknown."""
    items, needs = results.analysis.situation.marina.blocks.items, _needs(results)
    of_lines: dict[str, float] = defaultdict(float)
    for line in rigged_lines(results):
        for end in line.ends:
            if end.role == "anchors":
                need = needs.get((line.role, line.row), 0.0)
                of_lines[end.name] = np.maximum(of_lines[end.name], need)
    whole = anchor_pulls(
        results, lambda s: required_factor("tension", s.settings["chain.required"], s.settings)
    )
    return np.maximum(whole, [of_lines[items.name(block)] for block in range(len(items))])


def _needs(results: Results) -> dict[Feature, float]:
    """[kN] by line's feature: its greatest tension times the factor that goes with it."""
    marina = results.analysis.situation.marina
    needs: dict[Feature, float] = defaultdict(float)
    for check in results.analysis.checks:
        if check.name not in (*HARDWARE_CHECKS, "boat_chain"):
            continue
        kind = check.name if check.name in HARDWARE_CHECKS else "tension"
        items = marina.items(check.role)
        loads = check.demand.max(axis=0) * required_factor(kind, check.required, results.settings)
        loads[~items.has_known_load()[check.item]] = np.nan
        for row, load in zip(items.row[check.item].tolist(), loads.tolist()):
            needs[check.role, row] = np.maximum(needs[check.role, row], load)
    return dict(needs)


def _on_lines(results: Results, with_boats: bool) -> Iterator[tuple[Cell, ...]]:
    needs, items = _needs(results), results.analysis.situation.marina.chains.items
    shackle, swivel = (
        dict(zip(items.row.tolist(), items.numbers(field))) for field in ("shackle_kn", "swivel_kn")
    )
    for line in rigged_lines(results):
        is_drawn, count = line.role == "chains", sum(piece.shackles for piece in line.pieces)
        if not count or not (is_drawn or with_boats):
            continue
        need = float(needs.get((line.role, line.row), math.nan))
        yield _row(line.name, tr("Shackle"), count, need, shackle[line.row] if is_drawn else np.nan)
        swings = line.use == HANGING and line.ends[-1].role == "buoys"
        if is_drawn and (swings or math.isfinite(swivel[line.row])):
            yield _row(line.name, tr("Swivel"), 1, need, swivel[line.row])


def _rings(results: Results) -> Iterator[tuple[Cell, ...]]:
    items = results.analysis.situation.marina.blocks.items
    for block, loads in enumerate(zip(ring_loads(results), items.numbers("ring_kn"))):
        yield _row(items.name(block), tr("Anchor's ring"), 1, *loads)


def _row(name: str, item: str, count: int, needed: float, given: float) -> tuple[Cell, ...]:
    """With no rating there is no verdict."""
    status = UNCHECKED if math.isnan(needed) else PASS if given >= needed else FAIL
    verdict = Verdict(status) if math.isfinite(given) else None
    return name, item, count, rounded_up(needed, 0), given, verdict
