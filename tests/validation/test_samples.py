import importlib

import pandas as pd
import pytest

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.samples import SAMPLES


@pytest.fixture(scope="module", params=list(SAMPLES))
def name(request):
    return request.param


@pytest.fixture(scope="module")
def stored(name):
    plan = read_plan(SAMPLES[name].path)
    return verify(plan, read_settings(plan))


def test_a_stored_sample_gives_the_results_of_its_drawing(name, stored):
    drawing = importlib.import_module(f"moorcheck.sample_data.{name}").draw()
    drawn = verify(drawing.plan(), drawing.settings())
    assert stored.settings == drawn.settings, "Run: make samples"
    columns = ["layer", "name", "check", "status", "sf"]
    pd.testing.assert_frame_equal(stored.checks[columns], drawn.checks[columns], rtol=1e-3)


def test_a_sample_leaves_nothing_unchecked(stored):
    assert {count["unchecked"] for count in stored.counts().values()} == {0}
