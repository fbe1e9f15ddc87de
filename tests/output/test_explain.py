import numpy as np
from pytest import approx

from moorcheck.engine.results import explain
from moorcheck.engine.results.fingerprint import fingerprint
from moorcheck.tests import plans
from moorcheck.tests.plans import edit, lone_boat, run, small_marina


def test_utilisation_by_wind_of_a_lone_boats_block():
    by_wind = explain.utilisation_by_wind(run(lone_boat()), "anchors", 0)
    used = dict(zip(by_wind.directions, by_wind.utilisation))

    def by_hand(pull):
        return 1.5 * pull / (0.6 * (plans.submerged(10) - pull * 4 / 8))

    assert used[0] == approx(by_hand(plans.END_FORCE), rel=1e-3)
    assert [used[90], used[270]] == approx([by_hand(plans.SIDE_FORCE / 2)] * 2, rel=1e-3)
    assert used[180] < 0.01


def test_profiles_run_from_the_bed_to_the_water_under_the_checked_pull():
    results = run(small_marina(turn=25))
    governing = explain.sheets(results, "chains", 0)[0]
    low, high = explain.tide_profiles(results, "chains", 0)
    assert (low.z[-1], high.z[-1]) == approx((-0.3, 0.5))
    assert low.z[0] == approx(-(5 - 0.24 + 0.135), abs=1e-3)
    assert (high.z >= high.bed(high.x) - 1e-6).all()
    worst = explain.profile(results, "chains", 0, governing.case)
    assert np.hypot(worst.horizontal, worst.vertical) / 1e3 == approx(governing.demand, rel=1e-6)
    assert worst.parabola.length == approx(worst.arc, rel=0.01)
    assert explain.tide_profiles(results, "berths", 0) == []


def test_unchecked_feature_has_a_reason_and_no_numbers():
    results = run(edit(plans.pontoon(plans.blank()), "chains", "cP1", diam_mm=None))
    sheet = explain.sheets(results, "anchors", 1)[0]
    assert (sheet.status, sheet.values, sheet.formula) == ("unchecked", (), "")
    assert "no diameter" in sheet.note
    assert explain.utilisation_by_wind(results, "anchors", 1) is None
    assert explain.profile(results, "anchors", 1, 0) is None


def test_fingerprint_follows_what_is_read_and_nothing_else():
    def code(drawing, changes=None):
        return fingerprint(drawing.plan(), drawing.settings(changes))

    moved = edit(lone_boat(), "anchors", "A", plans.Point(0, 18.01))
    deeper = [plans.slope_bed(lone_boat(), lambda x, y, d=d: d + 0 * x) for d in (4, 4.01)]
    others = [code(d) for d in (lone_boat(mass_t=10.1), moved, *deeper)]
    others.append(code(lone_boat(), {"water.high": 0.1}))
    assert len({code(lone_boat()), *others}) == 6
    assert code(lone_boat(remark="cast in May", r_sf=2.0)) == code(lone_boat())
    assert code(lone_boat(), {"water.high": 0}) == code(lone_boat())
