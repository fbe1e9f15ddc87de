"""The quick ways of a large survey give what the plain ones give."""

import numpy as np
import pytest

from moorcheck.engine.site import depth_triangles
from moorcheck.engine.site.depth_triangles import Triangles

RANDOM = np.random.default_rng(0)


def lattice(step_x, step_y):
    steps = np.arange(0.0, 301, step_x), np.arange(0.0, 301, step_y)
    return np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, 2)


@pytest.mark.parametrize(
    "soundings",
    [RANDOM.uniform(0, 300, (2000, 2)), lattice(10, 10), lattice(0.5, 100)],
    ids=["scattered", "grid", "survey lines"],
)
def test_walking_finds_the_triangles_that_scipy_finds(soundings, monkeypatch):
    triangles, points = Triangles(soundings), RANDOM.uniform(-20, 320, (5000, 2))
    by_scipy = triangles.containing(points)
    monkeypatch.setattr(depth_triangles, "_MANY_TRIANGLES", 0)
    assert 0 < (by_scipy < 0).sum() < 2000
    assert triangles.containing(points).tolist() == by_scipy.tolist()
    assert (triangles.containing(soundings) >= 0).all()
    assert triangles.containing(np.array([[np.nan, 0]])).tolist() == [-1]
    assert triangles.containing(np.empty((0, 2))).size == 0
