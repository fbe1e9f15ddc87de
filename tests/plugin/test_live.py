"""Live checking, through undo, saving, refusals and runs that are overtaken."""

import numpy as np
import pytest

from moorcheck.engine.plan.settings import Settings
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.live import runs
from moorcheck.plugin.live.result_layers import result_layers
from moorcheck.plugin.reading.plan_layers import project_layers
from moorcheck.plugin.writing.plan_store import read_settings, store_settings
from moorcheck.scripts.time_live import time_live_edits
from moorcheck.tests.plugin.editing import (
    DRAWN_AS_VERIFIED,
    ROLES,
    assert_shows_a_full_run,
    edit,
    in_file,
    set_value,
    settle,
    switch_on,
)


@pytest.fixture
def live(opened):
    return switch_on(opened)


def test_an_unsaved_mass_recolours_the_block_and_stays_unsaved(live, plan_file):
    blocks = live.layer("anchors")
    assert live.drawn_as(blocks) == DRAWN_AS_VERIFIED
    set_value(blocks, 1, "mass_t", 20.0)
    set_value(blocks, 2, "mass_t", 0.2)
    assert LATEST.stale
    settle(live)
    assert live.drawn_as(blocks) == ["Pass", "Fail", "Pass", "Pass"]
    assert blocks.isModified()
    stored = in_file(plan_file, "select mass_t, r_status from anchors where fid < 3")
    assert stored == [(0.5, "fail"), (20, "pass")]


def test_what_fails_as_drawn_is_marked_before_anything_is_shown_to_pass(live):
    notices, seen = live.toolbar._notices, []

    def look():
        seen.append((LATEST.stale, notices.badge.label.text(), len(notices.overlay.marks)))
        if live.session.live.early is not None:
            seen.append(live.session.live.early.features)

    live.session.live.early_changed.connect(look)
    set_value(live.layer("anchors"), 2, "mass_t", 0.2)
    settle(live)
    assert seen[:2] == [
        (True, "2 features fail as drawn. Checking the scenarios…", 1),
        [("anchors", 0), ("anchors", 1)],
    ]
    assert not notices.overlay.marks and not notices.badge.label.text()


def test_undo_and_redo_hold_only_the_users_steps(live):
    blocks = live.layer("anchors")
    for feature_id, mass in ((1, 20.0), (2, 0.2)):
        set_value(blocks, feature_id, "mass_t", mass)
        settle(live)
    stack = blocks.undoStack()
    for step, expected in (
        (stack.undo, ["pass", "pass"]),
        (stack.undo, ["fail", "pass"]),
        (stack.redo, ["pass", "pass"]),
        (stack.redo, ["pass", "fail"]),
    ):
        step()
        settle(live)
        assert live.values(blocks, "r_status")[:2] == expected
        assert stack.count() == 2


def test_saving_keeps_the_results_and_discarding_restores_the_old(live, plan_file):
    blocks, query = live.layer("anchors"), "select mass_t, r_status from anchors where fid = 1"
    for end, expected in ((blocks.rollBack, (0.5, "fail")), (blocks.commitChanges, (20, "pass"))):
        set_value(blocks, 1, "mass_t", 20.0)
        settle(live)
        assert end()
        settle(live)
        assert in_file(plan_file, query) == [expected]
        assert_shows_a_full_run(live)


def test_a_mass_costs_one_partial_run_that_writes_one_block(live, monkeypatch):
    started, written = [], set()
    for kind in (runs.WholeRun, runs.PartialRun):

        def counted(run, progress, early, compute=kind.compute):
            started.append(type(run))
            return compute(run, progress, early)

        monkeypatch.setattr(kind, "compute", counted)
    blocks = live.layer("anchors")
    layers = result_layers(live.project)
    check_rows = set(layers["checks"].allFeatureIds())
    for role in ROLES:
        layers[role].startEditing()
        layers[role].attributeValueChanged.connect(
            lambda feature_id, *_, role=role: written.add((role, feature_id))
        )
    set_value(blocks, 1, "mass_t", 20.0)
    settle(live)
    turns = iter(range(10))
    live.wait_until(lambda: next(turns, None) is None)
    assert started == [runs.PartialRun]
    assert written == {("anchors", 1)}
    renewed = [row for row in layers["checks"].getFeatures() if row.id() not in check_rows]
    assert {row["name"] for row in renewed} == {"A1"}


def test_a_run_that_an_edit_overtakes_is_never_shown(live):
    blocks, shown = live.layer("anchors"), []

    def note():
        if not LATEST.stale:
            shown.append(LATEST.results.features["anchors"]["r_status"].iat[0])

    LATEST.changed.connect(note)
    set_value(blocks, 1, "mass_t", 20.0)
    live.session.live._start()
    live.session.live._worker.submit(int).result()  # computed, and about to be shown
    set_value(blocks, 1, "mass_t", 0.4)
    settle(live)
    LATEST.changed.disconnect(note)
    assert shown == ["fail"]


def test_a_run_that_is_slow_takes_the_colours_off_meanwhile(live):
    blocks = live.layer("anchors")
    live.session.live.pause(True)
    set_value(blocks, 2, "mass_t", 0.2)
    live.wait_until(lambda: set(live.drawn_as(blocks)) == {"Not verified"})
    live.session.live.pause(False)
    settle(live)
    assert live.drawn_as(blocks) == ["Fail", "Fail", "Pass", "Pass"]
    assert live.drawn_as(live.layer("chains")) == ["Pass"] * 4


def test_a_refusal_leaves_no_colours_and_the_next_edit_mends_it(live):
    settings, blocks = live.layer("settings"), live.layer("anchors")
    speed = next(f.id() for f in settings.getFeatures() if f["key"] == "wind.speed")
    set_value(settings, speed, "value", "gale")
    settle(live)
    assert "Uniform wind speed" in live.message
    assert set(live.drawn_as(blocks)) == {"Not verified"}
    settings.undoStack().undo()
    settle(live)
    assert (live.drawn_as(blocks), live.message) == (DRAWN_AS_VERIFIED, "")


def test_new_settings_are_checked_without_an_undo_step(live):
    blocks = live.layer("anchors")
    set_value(blocks, 1, "mass_t", 1.0)
    settle(live)
    stored = read_settings(project_layers(live.project))
    store_settings(live.project, Settings({**stored, "block.required": "9", "wind.speed": "60"}))
    settle(live)
    assert live.values(blocks, "r_status") == ["fail"] * 4
    assert blocks.undoStack().count() == 1


def test_result_fields_are_not_forced_onto_a_layer_that_is_being_edited(opened):
    blocks = opened.layer("anchors")
    set_value(blocks, 1, "mass_t", 20.0)
    opened.session.live.switch(True)
    settle(opened)
    assert "Press Verify once" in opened.message
    assert blocks.undoStack().count() == 1
    opened.click_in_message("Verify")
    opened.wait()
    assert opened.drawn_as(blocks) == ["Pass"] * 4
    set_value(blocks, 2, "mass_t", 0.2)
    settle(opened)
    assert opened.drawn_as(blocks) == ["Pass", "Fail", "Pass", "Pass"]


def test_what_verify_read_from_the_file_is_not_lost_at_the_next_edit(live):
    blocks = live.layer("anchors")
    blocks.dataProvider().changeAttributeValues({3: {blocks.fields().lookupField("mass_t"): 0.2}})
    live.press("verify")
    settle(live)
    set_value(blocks, 1, "mass_t", 20.0)
    settle(live)
    assert live.values(blocks, "r_status") == ["pass", "pass", "fail", "pass"]


def test_a_read_only_layers_copy_follows_the_edits(opened):
    opened.layer("anchors").setReadOnly(True)
    switch_on(opened)
    for berth in (1, 2):
        set_value(opened.layer("berths"), berth, "height", 9.0)
        settle(opened)
        pulls = LATEST.results.features["anchors"]["r_h_kn"].tolist()
        copy = result_layers(opened.project)["anchors"]
        assert copy is not opened.layer("anchors")
        assert opened.values(copy, "r_h_kn") == pytest.approx(pulls)
        assert not LATEST.stale


def test_in_a_transaction_too(desk, plan_file):
    desk.open(plan_file)
    desk.press("verify")
    desk.close_project()
    desk.project.setAutoTransaction(True)
    blocks = desk.open(plan_file)["anchors"]
    blocks.startEditing()
    switch_on(desk)
    set_value(blocks, 1, "mass_t", 20.0)
    assert blocks.dataProvider().transaction() is not None
    settle(desk)
    assert (desk.drawn_as(blocks), blocks.undoStack().count()) == (["Pass"] * 4, 1)
    blocks.undoStack().undo()
    settle(desk)
    assert_shows_a_full_run(desk)
    set_value(blocks, 1, "mass_t", 20.0)
    settle(desk)
    blocks.rollBack()
    settle(desk)
    assert in_file(plan_file, "select mass_t, r_status from anchors")[0] == (0.5, "fail")


def test_edits_in_a_transaction_group_can_be_discarded_after_verify(desk, plan_file):
    desk.project.setAutoTransaction(True)
    layers = desk.open(plan_file)
    desk.press("verify")
    set_value(layers["anchors"], 2, "mass_t", 0.2)
    set_value(layers["chains"], 2, "diam_mm", 6.0)
    assert layers["anchors"].rollBack()
    assert in_file(plan_file, "select mass_t from anchors where fid = 2") == [(20,)]
    assert in_file(plan_file, "select diam_mm from chains where fid = 2") == [(24,)]


@pytest.mark.parametrize("what", ["layer", "project"])
def test_removing_things_during_a_run_does_no_harm(live, what):
    set_value(live.layer("anchors"), 1, "mass_t", 20.0)
    live.session.live._start()
    if what == "layer":
        live.project.removeMapLayer(live.layer("berths").id())
        settle(live)
        assert_shows_a_full_run(live)
    else:
        live.project.clear()
        live.wait_until(lambda: live.session.live._run is None)
        assert LATEST.results is None
        assert not live.toolbar.actions["live"].isChecked()


def test_a_block_moved_past_the_survey_that_was_read_gets_its_depth(desk, drawing, save):
    del drawing.values["depth.constant"]
    grid = np.mgrid[-60:400:20, -60:61:20].reshape(2, -1).T.astype(float)
    drawing.sound(grid, lambda x, y: 5 + x / 100)
    blocks = desk.open(save(drawing))["anchors"]
    switch_on(desk)
    chains = desk.layer("chains")
    end = chains.getFeature(2).geometry().vertexAt(1)
    edit(chains, lambda: chains.moveVertex(end.x() + 256, end.y(), 2, 1))
    edit(blocks, lambda: blocks.translateFeature(2, 256, 0))
    settle(desk)
    assert desk.values(blocks, "r_depth_m")[1] == pytest.approx(8, abs=0.02)


def test_live_results_that_are_discarded_later_leave_the_plan_stale(live):
    blocks = live.layer("anchors")
    set_value(blocks, 1, "name", "Renamed")
    set_value(live.layer("berths"), 1, "height", 9.0)
    settle(live)
    blocks.undoStack().undo()
    settle(live)
    live.press("live")
    assert not (LATEST.stale or blocks.isModified())
    blocks.rollBack()
    assert LATEST.stale


def test_a_layer_in_edit_mode_with_nothing_to_save_gets_its_results_in_the_file(live, plan_file):
    """QGIS closes such a layer without asking, and the file would keep its old factors."""
    query = "SELECT r_sf FROM anchors"
    before = in_file(plan_file, query)
    live.layer("anchors").startEditing()
    set_value(live.layer("berths"), 1, "height", 9.0)
    settle(live)
    assert in_file(plan_file, query) != before
    assert [factor for (factor,) in in_file(plan_file, query)] == live.values("anchors", "r_sf")


def test_the_benchmark_times_each_edit(desk, plan_file):
    before = plan_file.read_bytes()
    timings = time_live_edits(plan_file, count=2)
    assert {kind: len(seconds) for kind, seconds in timings.items()} == {"mass": 2, "move": 2}
    assert plan_file.read_bytes() == before
