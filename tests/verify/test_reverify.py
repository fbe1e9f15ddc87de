"""Reusing an earlier run changes nothing but the time."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from moorcheck.engine.language import use_language
from moorcheck.engine.network import solve
from moorcheck.engine.verify import reverify, verify
from moorcheck.tests.plans import by_default, edit, on_lines, small_marina
from moorcheck.tests.verify import damage


def assert_same(found, expected):
    pd.testing.assert_frame_equal(found.checks, expected.checks, rtol=1e-7)
    for role, table in expected.features.items():
        pd.testing.assert_frame_equal(found.features[role], table, rtol=1e-7)
    assert found.notes == expected.notes


def with_layers_of(drawing, plan):
    for layer in drawing.plan().layers.values():
        plan = plan.with_layer(layer)
    return plan


@pytest.mark.parametrize("seed", range(6))
def test_after_each_edit_the_result_is_a_full_runs(seed):
    random, drawing = np.random.default_rng(seed), small_marina()
    drawing = by_default(drawing) if seed % 2 else drawing
    settings = drawing.settings({"wind.step": 45})
    results = verify(drawing.plan(), settings)
    for _ in range(4):
        damage.change_anyhow(random, drawing)
        plan = with_layers_of(drawing, results.plan)
        results = reverify(results, plan, settings)
        assert_same(results, verify(plan, settings))


@pytest.mark.parametrize(
    "changes",
    [{"wind.speed": 30}, {"water.high": 1}, {"depth.offset": 1}, {"shield.one": 0.9}, {"snap": 2}],
)
def test_a_changed_setting_is_never_answered_from_the_earlier_run(changes):
    drawing = small_marina()
    plan, settings = drawing.plan(), drawing.settings(changes)
    assert_same(reverify(verify(plan, drawing.settings()), plan, settings), verify(plan, settings))


def test_nor_is_a_new_survey_or_language():
    drawing = edit(small_marina(), "anchors", "F1", mass_t=-1)
    plan, settings = drawing.plan(), drawing.settings()
    earlier = verify(plan, settings)
    deeper = replace(plan, survey=replace(plan.survey, soundings=plan.survey.soundings + (0, 0, 1)))
    assert_same(reverify(earlier, deeper, settings), verify(deeper, settings))
    with use_language("it"):
        assert_same(reverify(earlier, plan, settings), verify(plan, settings))


def test_only_the_edited_pontoon_is_settled_again(monkeypatch):
    monkeypatch.setattr(solve, "_BATCH_MEMBERS", 1)
    drawing = on_lines(small_marina())
    earlier, settled = verify(drawing.plan(), drawing.settings()), []
    runs_of = solve._runs_of

    def counting(network, *rest):
        settled.append(network.members.size)
        return runs_of(network, *rest)

    monkeypatch.setattr(solve, "_runs_of", counting)
    plan = with_layers_of(edit(drawing, "chains", "cQ1", diam_mm=30), earlier.plan)
    reverify(earlier, plan, drawing.settings())
    assert settled == [4]
