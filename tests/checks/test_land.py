"""Land: what lies on it fails, its edge is a quay, and no depth is taken from beyond it."""

import numpy as np
import pytest
from shapely.geometry import LineString, Point, Polygon, box

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.design.reserve import reserve
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.report.build import build_report
from moorcheck.engine.results.load_sources import load_sources
from moorcheck.engine.site.depths import plan_depths
from moorcheck.tests import plans
from moorcheck.tests.plans import blank, by_name, check, notes, run


def on_land(results):
    rows = results.checks
    return set(rows[(rows["check"] == "land") & (rows["status"] == "fail")]["name"])


def boat_at_the_shore():
    drawing = blank()
    drawing.add("land", box(-40, -500, 40, 0), name="Shore", freeboard=1.0)
    plans.berth(drawing, "B", 0)
    plans.block(drawing, "A", 0, 18)
    return drawing


@pytest.mark.parametrize(
    ("land", "failing"),
    [
        (box(200, 200, 210, 210), set()),
        (box(22, 7, 26, 11), {"P3", "cP3"}),
        (box(18, 3, 20, 5), {"cP3"}),
        (box(-3, -5, 3, 0.5), {"P"}),
        (box(-3, -5, 3, -0.8), set()),  # within the snapping distance of the edge
        (box(-3, 14, 3, 30), {"B"}),
    ],
)
def test_what_lies_on_land_fails(land, failing):
    drawing = plans.pontoon(blank())
    drawing.add("berths", box(-2, 1, 2, 20), name="B", mooring="finger", **plans.BOAT)
    drawing.add("land", land)

    assert on_land(run(drawing)) == failing


def test_a_block_on_land_fails_though_it_has_no_mass_and_no_survey_reaches_it():
    drawing = plans.slope_bed(plans.lone_boat(), lambda x, y: 4 + 0 * x, half_size=30)
    drawing.add("anchors", Point(0, 60), name="Ashore")
    drawing.add("land", box(-50, 50, 50, 90))

    results = run(drawing)

    assert by_name(results, "anchors").loc["Ashore", ["r_status", "r_check"]].tolist() == [
        "fail",
        "land",
    ]
    assert check(results, "Ashore", "land")["demand"] == pytest.approx(10, abs=0.01)


@pytest.mark.parametrize(("shore", "status"), [(23, "fail"), (25, "pass")])
def test_a_swing_circle_must_clear_the_land(shore, status):
    # 11.4 m of chain reaches 10.7 m in 4 m of water; with the pennant and the boat, 23.7 m.
    drawing = plans.swing_mooring(blank(), "S", 0, 0, length_m=11.4)
    drawing.add("land", box(-50, shore, 50, 90))

    assert check(run(drawing), "S", "land")["status"] == status


def test_the_edge_of_the_land_holds_a_stern_as_a_quay_does():
    ashore, at_a_quay = run(boat_at_the_shore()), run(plans.lone_boat())

    assert ashore.all_pass
    assert "pontoons" not in ashore.features
    for role, field in (("anchors", "r_h_kn"), ("berths", "r_util")):
        expected = at_a_quay.features[role][field].tolist()
        assert ashore.features[role][field].tolist() == pytest.approx(expected, rel=1e-3)


def test_land_is_reported_and_saved_but_is_no_pontoon(tmp_path):
    drawing = plans.pontoon(boat_at_the_shore(), y=70)
    results = run(drawing)

    write_geopackage(tmp_path / "plan.gpkg", results.plan, results.settings, results)
    plan = read_plan(tmp_path / "plan.gpkg")

    assert len(results.features["pontoons"]) == len(plan.layer("pontoons")) == 1
    assert verify(plan, read_settings(plan)).counts() == results.counts()
    assert "pontoons" not in load_sources(results, "berths", 0)
    assert build_report(results)
    assert len(reserve(results.plan, results.settings).results.features["pontoons"]) == 1


def test_a_coast_that_crosses_itself_is_mended_and_an_open_line_leaves_all_unchecked():
    mended, open_line = plans.lone_boat(), plans.lone_boat()
    mended.add("land", Polygon([(-9, 15), (9, 15), (-9, 40), (9, 40)]))
    open_line.add("land", LineString([(-9, 15), (9, 15)]), name="Coast")

    assert "A" in on_land(run(mended))
    unread = check(run(open_line), "A", "land")
    assert unread["status"] == "unchecked"
    assert "Coast (land) is not a polygon" in unread["note"]


def test_only_a_plan_with_neither_land_nor_survey_cannot_know_the_shore():
    surveyed = plans.slope_bed(plans.lone_boat(), lambda x, y: 4 + 0 * x)

    assert "where the shore is" in notes(run(plans.lone_boat()), "warning")
    assert "where the shore is" not in notes(run(surveyed), "warning")
    assert "where the shore is" not in notes(run(boat_at_the_shore()), "warning")


def depths_at(drawing, points):
    plan = drawing.plan()
    local = plan.frame.to_local(drawing.frame.crs, np.array(points, dtype=float))
    depths = plan_depths(plan, drawing.settings())
    return depths.least_at(local), depths.at(local)


def test_no_depth_is_interpolated_across_a_mole():
    drawing = plans.slope_bed(plans.lone_boat(), lambda x, y: np.where(x > 45, 12.0, 2.0))
    points = [(35, 3), (42, 3), (48, 3), (55, 3)]
    assert depths_at(drawing, points)[0] == pytest.approx([2, 4, 10, 12], abs=0.01)

    drawing.add("land", box(44, -200, 46, 200))

    assert depths_at(drawing, points)[0] == pytest.approx([2, np.nan, np.nan, 12], nan_ok=True)


def test_depth_areas_stand_in_beyond_the_survey_and_the_survey_wins_within_it():
    drawing = plans.slope_bed(plans.lone_boat(), lambda x, y: 4 + 0 * x, half_size=30)
    drawing.add("depth_areas", box(-50, -50, 50, 50), depth_m=1.8, depth_max=5.4)
    drawing.add("depth_areas", box(50, -50, 90, 50), depth_m=7)

    least, greatest = depths_at(drawing, [(0, 0), (40, 0), (60, 0), (100, 0)])

    assert least == pytest.approx([4, 1.8, 7, np.nan], nan_ok=True)
    assert greatest == pytest.approx([4, 5.4, 7, np.nan], nan_ok=True)


def test_hulls_take_the_shallow_end_of_a_range_and_moorings_the_deep_end():
    drawing = plans.pontoon(blank(depth=None))
    drawing.add("berths", box(-2, 1, 2, 12), name="B", mooring="finger", **plans.BOAT)
    drawing.add("depth_areas", box(-50, -50, 50, 50), depth_m=0.2, depth_max=5.4)

    results = run(drawing)

    assert check(results, "B", "depth")[["status", "capacity"]].tolist() == ["fail", 0.2]
    assert check(results, "P", "grounding")[["status", "capacity"]].tolist() == ["fail", 0.2]
    assert set(results.features["anchors"]["r_depth_m"]) == {5.4}
    assert "only a range of depths is known" in notes(results, "warning")


def test_a_depth_area_with_no_usable_depth_gives_none():
    drawing = plans.lone_boat()
    drawing.add("depth_areas", box(-50, -50, 50, 50), name="Basin", depth_m=5, depth_max=3)

    results = run(drawing)

    assert check(results, "B", "depth")["status"] == "unchecked"
    assert "Basin (depth_areas) gives no depth" in notes(results, "problem")
