"""A table for each layer, with a row for every feature."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable

import numpy as np

from ..arrays import Array
from ..checks.titles import check_title
from ..construction.tables import Column, Table, Verdict
from ..language import tr
from ..marina.items import Items
from ..marina.marina import Marina
from ..plan.fields import is_empty
from ..plan.schema import ROLES
from ..plan.schema.results import DRAWN
from ..results.results import Results
from ..results.rounding import rounded_down, rounded_up
from ..results.scenario_text import scenario_title
from .document import SMALL, Block, Heading, Paragraph
from .wording import field_cell

Numbers = tuple[Column, Array]


def feature_tables(results: Results) -> Iterator[Block]:
    text = tr(
        "The check, the scenario, the wind and the utilisation are those that govern each feature. "
        "H, V, T, M and sf are for the marina as drawn. The next annex has the greatest loads of "
        "all the scenarios."
    )
    yield Paragraph(text, SMALL)
    for role in results.counts():
        yield Heading(tr(ROLES[role].alias))
        yield _table(results, role)


def _table(results: Results, role: str) -> Table:
    found, marina = results.features[role], results.analysis.situation.marina
    first_parts = np.unique(marina.items(role).row, return_index=True)[1]
    inputs = [(column, values[first_parts]) for column, values in _inputs(marina, role)]
    columns = [
        (Column(tr("Name")), results.plan.layer(role).names),
        *inputs,
        *_outputs(results, role),
        (Column(tr("Check")), ["" if is_empty(n) else check_title(n) for n in found["r_check"]]),
        (
            Column(tr("Scenario")),
            ["" if is_empty(s) or s == DRAWN else scenario_title(s) for s in found["r_scenario"]],
        ),
        (Column(tr("Wind from"), "°"), found["r_wind_dir"]),
        (Column(tr("Utilisation"), is_ratio=True), [rounded_up(used) for used in found["r_util"]]),
        (Column(tr("Result")), [Verdict(status) for status in found["r_status"]]),
    ]
    headings, cells = zip(*columns)
    return Table(headings, list(zip(*cells))).without_blank_columns()


def _inputs(marina: Marina, role: str) -> list[Numbers]:
    """As used, with the catalog's values where the plan gives none."""
    boats, fittings = marina.boats, marina.fittings.items
    types = marina.chains.items.texts("line_type")
    plain = np.array([np.nan if name else 1.0 for name in types])
    kind = fittings.layer.schema.field("kind")
    return {
        "anchors": [
            (Column(tr("Type")), _other_kinds(marina.blocks.items, marina.blocks.kind, ("block",))),
            (Column(tr("Mass"), "t", 2), marina.blocks.mass / 1e3),
        ],
        "pontoons": [
            (
                Column(tr("Type")),
                _other_kinds(
                    marina.pontoons.items, marina.pontoons.kind, ("floating", "fixed", "breakwater")
                ),
            )
        ],
        "piles": [
            (Column(tr("Diameter"), "mm"), marina.piles.diameter * 1e3),
            (Column("t", "mm"), marina.piles.wall * 1e3),
            (Column("L", "m", 2), marina.piles.embedment),
        ],
        "chains": [
            (Column(tr("Line type")), np.array([name or "" for name in types], dtype=object)),
            (Column(tr("Diameter"), "mm"), marina.chains.diameter * plain),
            (Column(tr("Breaking load"), "kN", 0), marina.chains.breaking_load * plain / 1e3),
        ],
        "fittings": [
            (Column(tr("Type")), np.array([field_cell(kind, k) for k in marina.fittings.kind])),
            (Column(tr("Rated pull"), "kN"), fittings.numbers("rating_kn")),
            (Column(tr("Rated energy"), "kJ"), fittings.numbers("energy_kj")),
        ],
        "berths": [
            (Column("L", "m", 2), boats.hull.length),
            (Column("B", "m", 2), boats.hull.width),
            (Column("h", "m", 2), boats.height),
        ],
    }.get(role, [])


def _other_kinds(items: Items, kinds: np.ndarray, usual: tuple[str, ...]) -> np.ndarray:
    field = items.layer.schema.field("kind")
    return np.array(
        ["" if kind in usual else field_cell(field, kind) for kind in kinds], dtype=object
    )


def _outputs(results: Results, role: str) -> Iterator[Numbers]:
    shown: dict[str, tuple[Column, Callable[[float], float]]] = {
        "r_depth_m": (Column(tr("Depth"), "m", 2), float),
        "r_pull_kn": (Column("P", "kN", 1), float),
        "r_e_kj": (Column("Ca·E", "kJ", 2), float),
        "r_h_kn": (Column("H", "kN", 1), float),
        "r_v_kn": (Column("V", "kN", 1), float),
        "r_m_knm": (Column("M", "kN·m", 1), float),
        "r_length_m": (Column(tr("Length"), "m", 2), float),
        "r_t_kn": (Column("T", "kN", 1), float),
        "r_fix_kn": (Column(tr("Pull on the fixings of a tie"), "kN", 1), float),
        "r_joint_kn": (Column(tr("Greatest force in a hinge"), "kN", 1), float),
        "r_travel_m": (Column(tr("Travel of the gangway's rollers"), "m", 2), float),
        "r_sf": (Column("sf", is_ratio=True), rounded_down),
        "r_sf_std": (Column(tr("sf, standard method"), is_ratio=True), rounded_down),
        "r_need_t": (Column(tr("Mass needed"), "t", 1), lambda mass: rounded_up(mass, 1)),
        "r_wind_kn": (Column(tr("Wind force"), "kN", 1), float),
        "r_swing_m": (Column(tr("Swing of the bow"), "m", 2), float),
        "r_move_m": (Column(tr("Greatest movement"), "m", 2), float),
    }
    found = results.features[role]
    for name, (column, rounded) in shown.items():
        if name in found:
            yield column, np.array([rounded(value) for value in found[name]])
