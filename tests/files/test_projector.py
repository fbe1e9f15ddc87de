import numpy as np
import pytest

from moorcheck.engine.files.projector import PyprojProjector

ANZIO, KEY_WEST = (12.63, 41.44), (-81.8, 24.56)


@pytest.mark.parametrize("count", [0, 1, 3])
def test_longitude_comes_first(count):
    moved = PyprojProjector().transform("EPSG:4326", "EPSG:32633", np.tile([15.0, 0], (count, 1)))
    np.testing.assert_allclose(moved, np.tile([500_000, 0], (count, 1)), atol=1e-6)


@pytest.mark.parametrize(
    ("crs", "place", "ballpark"),
    [
        ("EPSG:3857", ANZIO, False),
        ("EPSG:3004", ANZIO, False),
        ("EPSG:6708", ANZIO, False),
        ("EPSG:3004", KEY_WEST, True),
        ("+proj=utm +zone=33 +ellps=intl", ANZIO, True),
        ("+proj=utm +zone=33 +ellps=intl +towgs84=-87,-98,-121", ANZIO, False),
    ],
)
def test_ballpark(crs, place, ballpark):
    assert PyprojProjector().is_ballpark(crs, "EPSG:32633", *place) is ballpark
