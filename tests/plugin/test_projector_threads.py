"""QGIS's CRS cache, shared between threads that come and go."""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from moorcheck.plugin.reading.projector import QgisProjector

# The central meridian of UTM zone 33 crosses the equator at (500000, 0).
FRAME = "+proj=tmerc +lat_0=0 +lon_0=15 +k=1 +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs"


def origin():
    return QgisProjector().transform(FRAME, "EPSG:32633", np.zeros((1, 2)))[0].tolist()


def test_a_frame_outlives_the_thread_that_first_used_it(desk):
    for _ in range(2):
        with ThreadPoolExecutor(1) as worker:
            outcome = worker.submit(origin)
            desk.wait_until(outcome.done)
            assert origin() == outcome.result() == pytest.approx([500_000, 0], abs=1e-3)
        time.sleep(0.2)  # QGIS tidies up after Python has let the thread go
    assert origin() == pytest.approx([500_000, 0], abs=1e-3)
