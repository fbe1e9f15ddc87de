"""The array geometry, against shapely."""

import numpy as np
from pytest import approx
from shapely.geometry import LineString, MultiPoint, Point, box

from moorcheck.engine.arrays import towards
from moorcheck.engine.geometry import Paths, enclosing_rectangles, overlapping_pairs


def test_enclosing_rectangles_are_the_least():
    random = np.random.default_rng(0)
    hulls = [MultiPoint(random.normal(size=(8, 2)) * (9, 2)).convex_hull for _ in range(50)]
    found = enclosing_rectangles([np.array(hull.exterior.coords) for hull in hulls])
    areas = [hull.minimum_rotated_rectangle.area for hull in hulls]
    assert list(found.length * found.width) == approx(areas, abs=2e-3)
    assert (found.length >= found.width).all()


def test_overlapping_pairs_misses_none():
    low = np.random.default_rng(1).uniform(0, 100, (300, 2))
    boxes = np.concatenate([low, low + 4], axis=1)
    shapes = [box(*bounds) for bounds in boxes]
    expected = [(i, j) for i in range(300) for j in range(40) if shapes[i].intersects(shapes[j])]
    assert list(zip(*overlapping_pairs(boxes, boxes[:40]))) == expected


def test_distances_and_crossings():
    random = np.random.default_rng(2)
    vertices, points = random.uniform(0, 50, (6, 2)), random.uniform(0, 50, (40, 2))
    paths, line = Paths([vertices]), LineString(vertices)
    near = paths.near(points, 100.0)
    assert list(near.distance) == approx([line.distance(Point(point)) for point in points])
    assert list(near.station) == approx([line.project(Point(point)) for point in points])

    directions = towards(random.uniform(0, 360, 40))
    met = [line.intersection(LineString([p, p + 30 * d])) for p, d in zip(points, directions)]
    expected = [Point(p).distance(m) if m else np.inf for p, m in zip(points, met)]
    assert list(paths.crossings(points, directions, 30.0).distances(40)) == approx(expected)
