"""A single shallow reading under a hull governs, wherever it lies."""

from dataclasses import replace

import numpy as np
import pytest
from shapely.geometry import Polygon

from moorcheck.engine.site.survey import raster_survey
from moorcheck.engine.verify import verify
from moorcheck.tests.plans import blank, check, edit, lone_boat, pontoon, run, swing_mooring

BED, ROCK = 4.0, 0.2


def with_rock(drawing, x, y, sign=1):
    axis = np.arange(-45.0, 46.0, 3.0)
    points = np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)
    del drawing.values["depth.constant"]
    drawing.sound(
        np.vstack([points, [x, y]]),
        lambda east, north: sign * np.where((east == x) & (north == y), ROCK, BED),
    )
    return drawing


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("place", [(0.5, 4.5), (-1.4, 8.4), (1.45, 0.6)])
def test_a_sounding_in_a_berth_is_its_least_depth(place, sign):
    row = check(run(with_rock(lone_boat(), *place, sign)), "B", "depth")
    assert (row["capacity"], row["status"]) == (pytest.approx(ROCK), "fail")


def test_a_sounding_beyond_a_berth_is_not_under_it():
    row = check(run(with_rock(lone_boat(), 4.5, 4.5)), "B", "depth")
    assert row["capacity"] == pytest.approx(BED)


@pytest.mark.parametrize(("place", "depth"), [((10.5, 13.5), ROCK), ((22.5, 22.5), BED)])
def test_a_swing_circle_takes_the_soundings_within_it(place, depth):
    # The radius is √(12² − 4²) + 3 + 10 = 24.3 m, and the second place is in its square alone.
    drawing = swing_mooring(blank(), "S", 0, 0, length_m=12)
    row = check(run(with_rock(drawing, *place)), "S", "depth")
    assert row["capacity"] == pytest.approx(depth)


@pytest.mark.parametrize(("place", "depth"), [((4.5, 0.45), ROCK), ((4.5, 7.5), BED)])
def test_a_pontoon_grounds_on_a_sounding_under_its_deck(place, depth):
    ell = Polygon([(-15, -1), (15, -1), (15, 1), (-13, 1), (-13, 12), (-15, 12)])
    drawing = edit(pontoon(blank()), "pontoons", "P", shape=ell)
    row = check(run(with_rock(drawing, *place)), "P", "grounding")
    assert row["capacity"] == pytest.approx(depth)


@pytest.mark.parametrize(("x", "depth"), [(0.375, ROCK), (2.625, BED)])
def test_one_pixel_of_a_fine_raster_is_seen(x, depth):
    drawing = lone_boat()
    del drawing.values["depth.constant"]
    values = np.full((240, 240), BED)  # of 0.25 m, from (−30, 30)
    values[int((30 - 4.625) * 4), int((x + 30) * 4)] = ROCK
    plan = drawing.plan()
    survey = raster_survey(plan, "bed", values, (0.25, 0, -30, 0, -0.25, 30), drawing.frame.crs)
    row = check(verify(replace(plan, survey=survey), drawing.settings()), "B", "depth")
    assert row["capacity"] == pytest.approx(depth, abs=1e-3)
