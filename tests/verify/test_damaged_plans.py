"""Damage gives a result, an unchecked feature or a refusal: never a crash or a false pass."""

import numpy as np
import pytest

from moorcheck.engine.results.summary import summary_text
from moorcheck.tests.plans import by_name, notes, run, small_marina
from moorcheck.tests.verify import damage

COARSE = {"wind.step": 45}
STORM = {**COARSE, "wind.speed": 60}
BASES = ("standard", "ntc2018", "anzio", "acquamorta", "pallanza")


@pytest.fixture(scope="module")
def sound():
    return run(small_marina(), STORM)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("seed", range(60))
def test_every_pass_rests_on_numbers(seed):
    random, drawing = np.random.default_rng(seed), small_marina()
    for _ in range(random.integers(1, 8)):
        damage.change_anyhow(random, drawing)
    results = run(drawing, {**COARSE, "basis": BASES[seed % len(BASES)]})
    rows = results.checks
    passing = rows[rows["status"] == "pass"]
    assert np.isfinite(passing[["demand", "capacity", "sf"]].to_numpy(dtype=float)).all()
    assert (passing["sf"] >= passing["required"] * (1 - 1e-9)).all()
    assert all(rows[rows["status"] == "unchecked"]["note"])
    for note in results.notes:
        if note.kind == "problem":
            assert results.features[note.role]["r_status"].iloc[note.row] != "pass"
    assert summary_text(results)
    assert len(results.outputs["checks"]) == len(rows)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("how", [damage.unreadable_cell, damage.no_geometry, damage.strayed])
def test_lost_data_never_turns_a_failure_into_a_pass(sound, how, seed):
    random, drawing = np.random.default_rng(seed), small_marina()
    role, name = damage.change(random, drawing, how)
    results = run(drawing, STORM)
    assert by_name(results, role).loc[name, "r_status"] == "unchecked"
    if role == "berths" and how is not damage.unreadable_cell:
        # Nothing on the map says what it was moored to.
        assert f"Berth {name} (berths) has no place in the marina" in notes(results, "warning")
        return
    for role, before in sound.features.items():
        after = by_name(results, role)
        mended = (before["r_status"] == "fail").to_numpy() & (after["r_status"] == "pass")
        assert not mended.any(), (name, list(after.index[mended]))
