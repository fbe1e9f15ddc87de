"""Which features get a calculation sheet, and why."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..checks.titles import check_title
from ..language import tr
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.schema.results import FAIL, UNCHECKED
from ..results.results import Results

Feature = tuple[str, int]  # a role, and a row of its layer
Item = tuple[str, int]  # a role, and one of its items in the Marina

_MOST_PRINCIPAL = 8


@dataclass
class Choice:
    reasons: list[str] = field(default_factory=list)  # sentences
    checks: list[str] = field(default_factory=list)  # to work through, beside the governing one

    @property
    def text(self) -> str:
        titles = ", ".join(f'"{check_title(check)}"' for check in self.checks)
        worst = [tr("It is the worst in {checks}.", checks=titles)] if titles else []
        return " ".join([*self.reasons, *worst])


def failing_features(results: Results) -> list[Feature]:
    """Worst first."""
    failing = [
        (role, row)
        for role, table in results.features.items()
        for row in np.flatnonzero(table["r_status"] == FAIL).tolist()
    ]
    return sorted(failing, key=lambda feature: -_utilisation(results, feature))


def chosen_features(results: Results) -> dict[Feature, Choice]:
    """The failing ones; the governing one of each structure; then the worst in each check."""
    chosen: dict[Feature, Choice] = defaultdict(Choice)
    for feature in failing_features(results):
        chosen[feature].reasons.append(tr("It fails."))
    for name, members in _structures(results):
        governing = _most_used(results, members)
        block = _most_used(results, [member for member in members if member[0] == "anchors"])
        if governing is not None:
            chosen[governing].reasons.append(tr("It governs {structure}.", structure=name))
        if block is not None and block != governing:
            reason = tr("It is the most used block of {structure}.", structure=name)
            chosen[block].reasons.append(reason)
    checks = results.checks
    computed = checks[(checks["status"] != UNCHECKED) & ~checks["gate"] & (checks["demand"] > 0)]
    for check, rows in computed.groupby("check", sort=False):
        worst = rows.iloc[rows["util"].argmax()]
        chosen[worst["layer"], int(worst["row"])].checks.append(check)
    return chosen


def principal_features(results: Results, chosen: dict[Feature, Choice]) -> dict[Feature, Choice]:
    """For the body of the report: the most used of each layer, then the worst in each check."""
    by_use = sorted(chosen, key=lambda feature: -np.nan_to_num(_utilisation(results, feature)))
    of_layers = {role: (role, row) for role, row in reversed(by_use)}.values()
    ranked = sorted(by_use, key=lambda feature: feature not in of_layers)
    principal = [feature for feature in ranked if feature in of_layers or chosen[feature].checks]
    return {feature: chosen[feature] for feature in principal[:_MOST_PRINCIPAL]}


def _utilisation(results: Results, feature: Feature) -> float:
    role, row = feature
    return results.features[role]["r_util"].iat[row]


def _most_used(results: Results, features: list[Feature]) -> Feature | None:
    computed = [feature for feature in features if _utilisation(results, feature) >= 0]
    return max(computed, key=lambda feature: _utilisation(results, feature), default=None)


def _structures(results: Results) -> Iterator[tuple[str, list[Feature]]]:
    """Each pontoon, each row of blocks on a ground chain, and the buoys, with what they hold."""
    marina = results.analysis.situation.marina
    structures: dict[tuple[int, int], tuple[str, list[Feature]]] = {}
    for key, name, items in _structure_items(marina):
        features = [(role, int(marina.items(role).row[i])) for role, i in items if i != NONE]
        features = [(role, row) for role, row in features if row < len(results.plan.layer(role))]
        structures.setdefault(key, (name, []))[1].extend(features)
    yield from structures.values()


def _structure_items(marina: Marina) -> Iterator[tuple[tuple[int, int], str, list[Item]]]:
    legs, spans, lines = marina.legs, marina.spans, marina.bow_lines
    pontoons, chains = marina.pontoons.items, marina.chains.items
    on_pontoon = marina.berths.pontoon()
    is_walkway = marina.pontoons.floating & (marina.pontoons.kind != "finger")
    walkways = {marina.pontoons.body[item]: item for item in np.flatnonzero(is_walkway).tolist()}

    def of(role: str, indices: np.ndarray) -> list[Item]:
        return [(role, index) for index in indices.ravel().tolist()]

    def hanging(chosen: np.ndarray) -> list[Item]:
        further = [block for leg, blocks in legs.tandem.items() if chosen[leg] for block in blocks]
        blocks = np.array([*legs.block[chosen], *further], dtype=int)
        return [*of("anchors", blocks), *of("chains", legs.chain[chosen])]

    for pontoon, row in enumerate(pontoons.row.tolist()):
        berths = of("berths", np.flatnonzero(on_pontoon == pontoon))
        members = [("pontoons", pontoon), *hanging(legs.pontoon == pontoon), *berths]
        members += of("piles", np.flatnonzero(marina.piles.pontoon == pontoon))
        members += of("chains", marina.ties.chain[marina.ties.pontoons[:, 1] == pontoon])
        if marina.pontoons.kind[pontoon] == "finger" and marina.pontoons.body[pontoon] in walkways:
            pontoon = walkways[marina.pontoons.body[pontoon]]
            row = int(pontoons.row[pontoon])
        name = pontoons.name(pontoon)
        if marina.pontoons.kind[pontoon] == "fixed":
            yield (0, row), tr("the moorings at {name}", name=name), members
        else:
            yield (0, row), tr("pontoon {name}", name=name), members
    for chain in np.unique(spans.chain).tolist():
        berths = of("berths", lines.berth[lines.ground_chain == chain])
        members = [("chains", chain), *of("anchors", spans.blocks[spans.chain == chain]), *berths]
        yield (1, chains.row[chain]), tr("row {name}", name=chains.name(chain)), members
    buoys = of("buoys", np.arange(len(marina.buoys.items)))
    swinging = of("berths", np.flatnonzero(marina.berths.buoy != NONE))
    yield (2, 0), tr("the buoy moorings"), [*buoys, *hanging(legs.buoy != NONE), *swinging]
    own_blocks = [*of("anchors", lines.block), *of("berths", lines.berth[lines.block != NONE])]
    yield (3, 0), tr("the berths on blocks of their own"), own_blocks
