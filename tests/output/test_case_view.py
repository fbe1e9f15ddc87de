import numpy as np
from pytest import approx

from moorcheck.engine.results.case_view import case_view, nearest_case, wind_rose
from moorcheck.tests import plans
from moorcheck.tests.plans import blank, edit, ground_row, lone_boat, pontoon, run


def view_in(results, direction, level=0.0):
    return case_view(results, nearest_case(results, direction, level))


def test_the_nearest_case_wraps_round_north():
    results = run(lone_boat(), {"water.high": 0.5, "water.low": -0.3})
    cases, case = results.analysis.situation.cases, nearest_case(results, 356, -0.2)
    assert (cases.directions[case], cases.levels[case]) == (0, -0.3)
    assert wind_rose(results) is None


def test_a_head_wind_pushes_the_boat_and_pulls_its_block_south():
    view = view_in(run(lone_boat()), 0)
    assert view.speed == plans.SPEED
    for forces in (view.boats, view.blocks):
        assert forces.force[0] / 1e3 == approx([0, -plans.END_FORCE], abs=0.005)
    assert view.blocks.origin[0] - view.boats.origin[0] == approx([0, 13], abs=0.01)
    assert view.boats.greatest / 1e3 == approx(plans.SIDE_FORCE, rel=1e-3)


def test_the_sheltered_boat_is_the_one_downwind():
    results = run(ground_row(berths_at=(5, 9)))
    for direction, sheltered in ((270, 1), (90, 0)):
        view = view_in(results, direction)
        assert view.shielding == approx([0.5], abs=0.01)
        assert view.sheltered[0].mean(axis=0) == approx(view.boats.origin[sheltered])
    assert len(view_in(results, 0).sheltered) == 0


def test_a_pontoon_is_drawn_downwind_by_its_movement():
    results = run(pontoon(blank()))
    view = view_in(results, 0)
    shift = view.displaced[0] - np.array(results.plan.shapes["pontoons"][0].exterior.coords)
    assert view.movement > 0.01
    assert shift == approx(np.tile([0, -view.movement], (5, 1)), abs=1e-3)


def test_what_rests_on_an_unknown_load_is_not_drawn():
    view = view_in(run(edit(pontoon(blank()), "chains", "cP1", diam_mm=None)), 0)
    assert (len(view.displaced), len(view.blocks.force)) == (0, 0)
