"""The validation page's record of MoorDyn's peaks."""

import pytest
from pytest import approx

from moorcheck.scripts.validation.waves import our_peak, recorded


def test_a_tether_in_moordyn_pulls_as_recorded_and_as_we_estimate():
    runs = pytest.importorskip("moorcheck.scripts.validation.moordyn_runs")
    found = runs.moordyn_peak("Tether", 0.5, in_orbit=True)
    assert found == approx(recorded()["Tether", 0.5][1], rel=0.01)
    assert our_peak("Tether", 0.5).tension == approx(found, rel=0.02)


def test_only_the_taut_chain_is_named_as_snatching():
    named = {line for line, height in recorded() if our_peak(line, height).snatches}
    assert named == {"Taut chain"}
