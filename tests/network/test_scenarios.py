"""Empty berths, errors of length and broken lines."""

import itertools

import numpy as np
import pytest
from pytest import approx

from moorcheck.api import MoorCheckError, Settings
from moorcheck.engine.checks.scenarios import in_scenario
from moorcheck.engine.mechanics.response import respond
from moorcheck.engine.mechanics.scenarios import search
from moorcheck.engine.mechanics.scenarios.empty_berths import with_berths_empty
from moorcheck.engine.mechanics.settlement import settle_marina
from moorcheck.engine.results.explain import sheets
from moorcheck.tests import plans
from moorcheck.tests.network.every_trial import search_over_every_trial
from moorcheck.tests.network.seeded_plans import boats_at_a_pontoon, two_pontoons
from moorcheck.tests.plans import by_name, check, edit, on_lines, run

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def worst_severity(situation):
    return search.severity_of(situation.response).max(axis=0)


def loaded_pontoon():
    drawing = plans.pontoon(on_lines(plans.blank()))
    drawing.values.update({"wind.step": 45, "build.tolerance": 0.25, "scenario.required": 1.5})
    plans.berth(drawing, "B", 0, 1, mooring="finger", height=4)
    for x in (-4, 4):
        for north in (1, -1):
            plans.block(drawing, f"M{x}{north}", x, 12 * north)
            plans.chain(drawing, f"m{x}{north}", (x, 12 * north), (x + 1, -north))
    return drawing


def with_lengths(drawing, errors):
    lengths = by_name(run(drawing), "chains")["r_length_m"]
    for name, length in lengths.items():
        edit(drawing, "chains", name, length_m=length + errors(name))
    return drawing


def test_built_is_the_plan_with_that_line_short_and_the_others_long():
    found = check(run(loaded_pontoon(), {"scenarios": "built"}), "M41", "sliding")
    by_hand = with_lengths(loaded_pontoon(), lambda name: -0.25 if name == "m41" else 0.25)
    assert (found.scenario, found.required) == ("built", 1.5)
    assert found.sf == approx(by_name(run(by_hand), "anchors").loc["M41", "r_sf"], rel=1e-3)


def test_built_takes_the_slack_out_of_a_bow_line():
    found = check(
        run(on_lines(plans.lone_boat()), {"scenarios": "built", "scenario.required": 1.5}),
        "A",
        "sliding",
    )
    tight = run(on_lines(plans.lone_boat()), {"boat.slack": 0})
    assert found.scenario == "built"
    assert found.sf == approx(by_name(tight, "anchors").loc["A", "r_sf"], rel=1e-3)


def test_broken_is_the_plan_without_that_line():
    drawing = with_lengths(loaded_pontoon(), lambda name: 0)
    settings = {"scenarios": "broken", "block.required": 1}
    found = check(run(drawing, settings), "M41", "sliding")
    factors = []
    for name in [
        values["name"] for _, values in drawing.features["chains"] if values["name"] != "m41"
    ]:
        without = plans.remove(with_lengths(loaded_pontoon(), lambda name: 0), "chains", name)
        factors.append(by_name(run(without), "anchors").loc["M41", "r_sf"])
    assert (found.scenario, found.required) == ("broken", 1)
    assert found.sf == approx(min(factors), rel=1e-3)


def test_a_pontoon_on_one_chain_is_not_held_with_it_broken():
    drawing = plans.pontoon(on_lines(plans.blank()))
    for number in (2, 3, 4):
        plans.remove(plans.remove(drawing, "chains", f"cP{number}"), "anchors", f"P{number}")
    assert (
        check(run(drawing, {"scenarios": "broken", "wind.step": 90}), "P", "held").status == "fail"
    )


@pytest.mark.parametrize("model", ["lines", "split"])
def test_a_block_with_one_boat_is_checked_unsheltered_at_the_required_factor(model):
    drawing = on_lines(plans.quay(plans.blank()))
    for x in (-8, -4, 0, 4, 8):
        plans.berth(drawing, f"B{x}", x)
        plans.block(drawing, f"A{x}", x, 18)
    results = run(drawing, {"scenarios": "empty", "boat.model": model})
    alone = by_name(run(on_lines(plans.lone_boat()), {"boat.model": model}), "anchors").loc["A"]
    found, row = by_name(results, "anchors").loc["A0"], check(results, "A0", "sliding")
    assert (found.r_scenario, row.required) == ("empty", 1.5)
    assert (row.sf, found.r_need_t) == approx((alone.r_sf, alone.r_need_t), rel=1e-3)
    assert found.r_sf > 1.3 * row.sf


def test_the_patterns_of_empty_berths_come_within_a_tenth_of_the_worst_of_all():
    drawing = boats_at_a_pontoon(2, ground_chains=True)
    drawn = run(drawing, {"water.low": 0, "water.high": 0}).analysis.situation
    every = np.array(list(itertools.product([True, False], repeat=len(drawn.marina.berths.items))))
    cases = np.arange(len(drawn.cases))
    job = with_berths_empty(drawn.job, every.repeat(len(cases), axis=0), np.tile(cases, len(every)))
    brute_force = search.severity_of(respond(job, settle_marina(job))).max(axis=0)
    chosen = np.maximum(
        worst_severity(in_scenario(drawn, "empty")), worst_severity(drawn) * 1.5 / 1.1
    )
    assert len(every) == 64
    assert (chosen > 0.9 * brute_force).all()


def with_a_stepped_rose_and_a_great_tide(drawing):
    drawing.values.update({"wind.source": "observed", "wind.speed": None})
    drawing.values.update({"water.low": -1.5, "water.high": 1.5, "wind.floor": 0})
    for start, speed in zip(range(5, 360, 30), (14, 25, 11, 18, 27, 12, 20, 24, 10, 16, 26, 13)):
        drawing.add("wind_rose", dir_from=start, dir_to=start + 30, v_min=0, v_max=speed, count=9)
    return drawing


@pytest.fixture(scope="module", params=["one wind", "a stepped rose and a great tide"])
def two_pontoons_as_drawn(request):
    drawing = two_pontoons()
    if request.param != "one wind":
        with_a_stepped_rose_and_a_great_tide(drawing)
    return run(drawing, {"wind.step": 10}).analysis.situation


@pytest.mark.parametrize("scenario", ["empty", "built", "broken"])
def test_the_search_finds_what_solving_every_case_does(
    two_pontoons_as_drawn, scenario, monkeypatch
):
    monkeypatch.setattr(search, "_SMALL", 0)
    of_anchors, _, share = search_over_every_trial(two_pontoons_as_drawn, scenario)
    assert share < 0.5
    assert of_anchors == approx(1, rel=0.02)


def test_the_search_finds_the_worst_case_of_each_line_near_its_limit(monkeypatch):
    strict = {"wind.step": 10, "scenario.chain": 12, "rope.required": 12, "chain.required": 12}
    monkeypatch.setattr(search, "_SMALL", 0)
    _, of_lines, _ = search_over_every_trial(
        run(two_pontoons(), strict).analysis.situation, "built"
    )
    assert len(of_lines) > 5
    assert of_lines == approx(1, rel=0.02)


def test_a_scenario_counts_in_the_verdict_but_r_sf_stays_as_drawn():
    drawn = by_name(run(loaded_pontoon()), "anchors").loc["M41"]
    drawing = edit(loaded_pontoon(), "anchors", "M41", mass_t=drawn.r_need_t * 1.01)
    assert by_name(run(drawing), "anchors").loc["M41", "r_status"] == "pass"
    results = run(plans.by_default(drawing))
    found = by_name(results, "anchors").loc["M41"]
    assert (found.r_status, found.r_scenario, found.r_sf > 1.5) == ("fail", "built", True)
    assert "fails only as built" in found.r_note
    assert "sinker or a tether" in found.r_note
    sheet = sheets(results, "anchors", plans.position(drawing, "anchors", "M41"))[0]
    assert sheet.scenario_text.startswith("Chain m41 is 0.25 m too short")

    mended = run(edit(drawing, "anchors", "M41", mass_t=found.r_need_t))
    assert by_name(mended, "anchors").loc["M41", "r_util"] == approx(1)
    bedded_in = run(
        edit(drawing, "anchors", "M41", mass_t=drawn.r_need_t * 1.01), {"build.tolerance": 0}
    )
    assert by_name(bedded_in, "anchors").loc["M41", "r_status"] == "pass"


def test_reduced_factors_are_on_unfactored_loads_and_never_above_the_required_one():
    def row(**changes):
        settings = {
            "scenarios": "built",
            **{key.replace("_", ".", 1): v for key, v in changes.items()},
        }
        return check(run(loaded_pontoon(), settings), "M41", "sliding")

    assert row(block_load_factor=1.05).sf == approx(row().sf, rel=1e-6)
    assert row(block_required=1.05).required == 1.05


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"scenarios": "drawn,storm"}, 'names "storm"'),
        ({"build.tolerance": -0.1}, "build.tolerance is -0.1"),
    ],
)
def test_a_bad_scenario_setting_is_refused_by_name(values, words):
    with pytest.raises(MoorCheckError, match=words):
        Settings(values)


def test_the_published_bases_keep_the_hand_method():
    for basis in ("anzio", "acquamorta", "pallanza"):
        settings = Settings({"basis": basis})
        assert (settings["boat.model"], settings.scenarios) == ("split", ("drawn",))
        assert [settings[key] for key in ("wind.floor", "swing.sheer", "wind.centre")] == [0, 0, 0]
