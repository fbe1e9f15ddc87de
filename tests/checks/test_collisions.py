"""The room left between two decks, against measuring every case."""

from types import SimpleNamespace

import numpy as np
import pytest
from shapely import affinity
from shapely.geometry import box

from moorcheck.engine.checks.collisions import _relative_motion, _room_left


@pytest.mark.parametrize("reach", [0.3, 3.0], ids=["clear", "colliding"])
def test_the_least_room_is_exact_and_no_case_is_given_too_much(reach):
    decks, centres = (box(0, 0, 30, 2), box(10, 4, 12, 40)), [(15, 1), (11, 22)]
    poses = np.random.default_rng(0).uniform(-1, 1, (200, 2, 3)) * (reach, reach, 0.02)
    pontoons = SimpleNamespace(body=[0, 1], body_centre=np.array(centres))

    def placed(deck, centre, pose):
        return affinity.translate(affinity.rotate(deck, pose[2], centre, True), *pose[:2])

    pairs = (map(placed, decks, centres, case) for case in poses)
    measured = np.array([one.distance(other) for one, other in pairs])
    travel = np.abs(poses[..., :2]).sum(axis=(1, 2))

    left = _room_left(*decks, _relative_motion(pontoons, 0, 1, poses), travel)

    assert (measured.min() == 0) == (reach > 1)
    assert left.min() == pytest.approx(measured.min(), abs=1e-9)
    assert (left <= measured + 1e-9).all()
    assert travel[left == left.min()].max() == travel[measured == measured.min()].max()
