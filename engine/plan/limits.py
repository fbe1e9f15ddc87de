"""Limits on the size of a plan, set well above any real marina."""

from __future__ import annotations

from ..errors import MoorCheckError
from ..language import tr
from .layer import Layer

MAX_FEATURES = 20_000  # in one layer, soundings and contours apart
MAX_REACH = 10_000.0  # m from the plan's centre; a feature beyond it is a stray
MAX_WORK = 12_000_000  # cases times features, which is what takes the memory
MAX_BOAT_CASES = 1_500_000  # cases times boats on their lines
MAX_SCENARIO_BOATS = 2500  # on their lines; the scenarios keep about 2 GB for each thousand


def refuse_too_many_features(layer: Layer) -> None:
    refuse_feature_count(layer.title, len(layer))


def refuse_feature_count(title: str, count: int) -> None:
    """For adapters, which can count a layer's features before they read them."""
    if count > MAX_FEATURES:
        raise MoorCheckError(
            tr(
                'Layer "{layer}" has {count} features, and the limit is {limit}. '
                "Verify one basin at a time.",
                layer=title,
                count=count,
                limit=MAX_FEATURES,
            )
        )


def refuse_too_much_work(cases: int, features: int) -> None:
    if cases * features > MAX_WORK:
        raise MoorCheckError(
            tr(
                "{cases} cases on {features} features is past the limit of {limit} in all. "
                "Take a larger wind.step, or verify one basin at a time.",
                cases=cases,
                features=features,
                limit=MAX_WORK,
            )
        )


def refuse_too_many_boats(boats: int, cases: int, has_scenarios: bool) -> None:
    """A boat on its own lines takes far more memory than any other feature."""
    if boats * cases > MAX_BOAT_CASES:
        raise MoorCheckError(
            tr(
                "{cases} cases on {boats} boats is past the limit of {limit} in all. "
                "Take a larger wind.step, or verify one basin at a time.",
                cases=cases,
                boats=boats,
                limit=MAX_BOAT_CASES,
            )
        )
    if has_scenarios and boats > MAX_SCENARIO_BOATS:
        raise MoorCheckError(
            tr(
                "{boats} boats lie on their own lines, and the scenarios are limited to {limit}. "
                "Verify one basin at a time, or set scenarios to drawn for a first look.",
                boats=boats,
                limit=MAX_SCENARIO_BOATS,
            )
        )
