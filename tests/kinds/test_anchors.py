"""Screw, rock and drag anchors."""

import numpy as np
import pytest

from moorcheck.tests.plans import (
    blank,
    by_default,
    by_name,
    check,
    edit,
    lone_boat,
    notes,
    run,
    swing_mooring,
)


def pull_on_a_flat_block():
    """[kN], at its greatest."""
    pull = run(lone_boat()).analysis.situation.response.block_pull[:, 0]
    return np.linalg.norm(pull, axis=1).max() / 1e3


@pytest.mark.parametrize(
    ("values", "holding"),
    [({"kind": "rock", "hold_kn": 30}, 30), ({"kind": "vite", "torque_knm": 2}, 46)],
)
def test_holding_is_set_against_the_whole_pull(values, holding):
    results = run(lone_boat(mass_t=None, **values))
    found = by_name(results, "anchors").loc["A"]
    assert found["r_sf"] == pytest.approx(holding / pull_on_a_flat_block())
    assert results.checks.query("name == 'A'")["check"].tolist() == ["holding"]
    assert (found["r_status"], np.isnan(found["r_need_t"])) == ("pass", True)


def test_a_screws_own_mass_does_not_hold_it():
    results = run(by_default(lone_boat(kind="screw", hold_kn=3)))
    assert check(results, "A", "holding")[["status", "required"]].tolist() == ["fail", 2]


@pytest.mark.parametrize("values", [{"kind": "screw"}, {"kind": "rock", "torque_knm": 5}])
def test_with_no_figure_it_is_unchecked_and_its_pull_is_reported(values):
    found = by_name(run(lone_boat(**values)), "anchors").loc["A"]
    assert found["r_status"] == "unchecked" and "hold_kn" in found["r_note"]
    assert np.hypot(found["r_h_kn"], found["r_v_kn"]) == pytest.approx(pull_on_a_flat_block())


@pytest.mark.parametrize(("length", "status"), [(6, "fail"), (30, "pass")])
def test_a_drag_anchor_must_be_pulled_along_the_bed(length, status):
    drawing = swing_mooring(blank(), "S", 0, 0, length_m=length)
    results = run(edit(drawing, "anchors", "aS", kind="drag", hold_kn=50))
    assert by_name(results, "anchors").loc["aS", "r_status"] == status


def test_a_kind_that_is_a_blocks_size_keeps_working():
    results = run(lone_boat(kind="7 t"))
    assert results.all_pass and "taken as a block" in notes(results, "assumption")


def test_a_mass_in_kilograms():
    in_kg, in_t = (
        run(lone_boat(**mass)) for mass in ({"mass_t": None, "mass_kg": 800}, {"mass_t": 0.8})
    )
    assert check(in_kg, "A", "sliding")["sf"] == check(in_t, "A", "sliding")["sf"]


def test_a_message_calls_an_anchor_by_its_kind():
    results = run(lone_boat(kind="roccia", hold_kn="much"))
    assert 'Rock anchor A (anchors): hold_kn is "much"' in notes(results, "problem")
