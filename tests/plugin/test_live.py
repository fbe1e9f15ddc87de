"""Live checking, and what an edit does to the results without it."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsVectorLayer,
)
from shapely.geometry import LineString, Point, box

from moorcheck.engine.plan.schema import OUTPUT_ROLES
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.verify import verify
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.live import runs
from moorcheck.plugin.live.result_layers import result_layers
from moorcheck.plugin.reading.features import plain_value
from moorcheck.plugin.reading.plan_layers import project_layers
from moorcheck.plugin.reading.snapshot import Snapshot
from moorcheck.plugin.writing.plan_store import read_settings, store_settings
from moorcheck.plugin.writing.tables import new_field, records
from moorcheck.scripts.time_live import time_live_edits

ROLES = ("anchors", "chains", "berths", "pontoons")
DRAWN_AS_VERIFIED = ["Fail", "Pass", "Pass", "Pass"]


def settle(desk):
    desk.wait_until(lambda: not desk.session.live.busy)


def switch_on(desk):
    desk.press("live")
    settle(desk)
    assert not LATEST.stale, desk.message
    return desk


@pytest.fixture
def live(opened):
    return switch_on(opened)


def edit(layer, action):
    """As one step of the undo stack, like a map tool."""
    if not layer.isEditable():
        assert layer.startEditing()
    layer.beginEditCommand("by the user")
    action()
    layer.endEditCommand()


def set_value(layer, feature_id, field, value):
    column = layer.fields().lookupField(field)
    edit(layer, lambda: layer.changeAttributeValue(feature_id, column, value))
    assert plain_value(layer.getFeature(feature_id)[field]) == value, layer.dataProvider().errors()


def in_file(path, query):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(query).fetchall()


def assert_shows_a_full_run(desk):
    """A full run centres its frame anew, which turns north by millionths of a degree."""
    assert not LATEST.stale, desk.message
    snapshot = Snapshot(project_layers(desk.project))
    full, layers = verify(snapshot.plan(), snapshot.settings()), result_layers(desk.project)
    for role, table in full.features.items():
        assert [feature.id() for feature in layers[role].getFeatures()] == list(table.index)
        rows = records(table)
        for name in table:
            expected = [row[name] for row in rows]
            held = desk.values(layers[role], name)
            assert held == pytest.approx(expected, rel=1e-3, abs=2e-3), (role, name)
    for role in OUTPUT_ROLES.keys() & layers.keys():
        expected = records(full.outputs[role].attributes) if role in full.outputs else []
        names = [field.name for field in OUTPUT_ROLES[role].fields]
        held = [
            dict(zip(names, row)) for row in zip(*(desk.values(layers[role], n) for n in names))
        ]
        assert len(held) == len(expected)
        for row, other in zip(sorted(held, key=row_order), sorted(expected, key=row_order)):
            assert {k: v or 0 for k, v in row.items()} == pytest.approx(
                {k: v or 0 for k, v in other.items()}, rel=1e-3, abs=2e-3
            )
        if role in full.outputs and layers[role].isSpatial():
            centres = [f.geometry().centroid().asPoint().x() for f in layers[role].getFeatures()]
            wanted = [shape.centroid.x for shape in full.outputs[role].geometries]
            assert sorted(centres) == pytest.approx(sorted(wanted), abs=1e-3)


def row_order(row):
    return [str(row.get(name)) for name in ("layer", "name", "check", "end")]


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

        def counted(run, progress, compute=kind.compute):
            started.append(type(run))
            return compute(run, progress)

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
    assert "wind.speed" in live.message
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
    opened.press("live")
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
    desk.project.clear()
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


def test_without_it_an_edit_takes_every_colour_off_until_verify(opened):
    opened.press("verify")
    blocks = opened.layer("anchors")
    set_value(blocks, 2, "mass_t", 0.2)
    assert {label for role in ROLES for label in opened.drawn_as(opened.layer(role))} == {
        "Not verified"
    }
    assert "out of date" in opened.message
    opened.click_in_message("Verify")
    opened.wait()
    assert opened.drawn_as(blocks) == ["Fail", "Fail", "Pass", "Pass"]
    blocks.undoStack().undo()  # which brings back the pass that the light block once had
    assert set(opened.drawn_as(blocks)) == {"Not verified"}


def test_results_that_came_with_the_file_go_stale_too(opened, plan_file):
    opened.press("verify")
    opened.project.clear()
    layers = opened.open(plan_file)
    opened.project.addMapLayer(sketch := QgsVectorLayer("Point?field=a:int", "sketch", "memory"))
    edit(sketch, lambda: sketch.addFeature(QgsFeature(sketch.fields())))
    opened.wait_for_stored_check()
    assert opened.drawn_as(layers["anchors"]) == DRAWN_AS_VERIFIED
    set_value(layers["berths"], 1, "height", 9.0)
    assert set(opened.drawn_as(layers["anchors"])) == {"Not verified"}
    assert "out of date" in opened.message
    switch_on(opened)
    assert "Not verified" not in {label for role in ROLES for label in opened.drawn_as(role)}


@pytest.mark.parametrize("is_live", [False, True])
def test_a_renamed_field_is_an_edit(opened, is_live):
    switch_on(opened) if is_live else opened.press("verify")
    blocks = opened.layer("anchors")
    edit(blocks, lambda: blocks.renameAttribute(blocks.fields().lookupField("mass_t"), "old"))
    settle(opened)
    assert opened.drawn_as(blocks) == ["Unchecked" if is_live else "Not verified"] * 4


def test_a_virtual_field_from_the_field_calculator_is_an_edit(opened):
    blocks = opened.layer("anchors")
    blocks.dataProvider().deleteAttributes([blocks.fields().lookupField("friction")])
    blocks.updateFields()
    opened.press("verify")
    blocks.addExpressionField("0.05", new_field("friction", float))
    assert opened.drawn_as(blocks) == ["Not verified"] * 4
    opened.press("verify")
    assert opened.drawn_as(blocks) == ["Fail"] * 4


def test_a_layer_that_takes_a_role_outdates_the_results_and_no_other_does(opened):
    opened.press("verify")
    for name, expected in (("sketch", DRAWN_AS_VERIFIED), ("buoys", ["Not verified"] * 4)):
        opened.project.addMapLayer(QgsVectorLayer("Point?crs=EPSG:32633", name, "memory"))
        opened.wait_for_stored_check()
        assert opened.drawn_as("anchors") == expected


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


@pytest.fixture
def harbour(drawing):
    """`drawing`, and a second pontoon whose boats lie stern to, on a ground chain."""
    drawing.values["water.high"] = 0.5
    drawing.add("pontoons", box(0, 60, 30, 62.4), name="P2", kind="fixed")
    for number in range(4):
        x = 3 + 5 * number
        drawing.add("berths", box(x, 62.4, x + 4, 73 + number), name=f"S{number}")
    drawing.add("chains", LineString([(-2, 88), (14, 88), (32, 88)]), name="G", diam_mm=30)
    for number, x in enumerate((-2, 14, 32)):
        drawing.add("anchors", Point(x, 88), name=f"G{number}", mass_t=6)
    return drawing


class Editor:
    """Makes seeded edits of every kind."""

    def __init__(self, desk, seed):
        self.desk, self.random = desk, np.random.default_rng(seed)
        self.layers = {role: desk.layer(role) for role in ROLES}
        self.last = self.layers["anchors"]

    def pick(self, role=None):
        self.last = self.layers[role or self.random.choice(ROLES)]
        return self.last, int(self.random.choice(sorted(self.last.allFeatureIds())))

    def value(self, role, field, low, high):
        set_value(*self.pick(role), field, round(float(self.random.uniform(low, high)), 2))

    def move(self, role, reach):
        layer, feature_id = self.pick(role)
        edit(
            layer,
            lambda: layer.translateFeature(feature_id, *self.random.uniform(-reach, reach, 2)),
        )

    def delete(self):
        layer, feature_id = self.pick(self.random.choice(ROLES[:3]))
        edit(layer, lambda: layer.deleteFeature(feature_id))

    def add(self):
        """A pasted copy, which brings the original's results with it."""
        layer, feature_id = self.pick()
        copy = QgsFeature(layer.getFeature(feature_id))
        shape = QgsGeometry(copy.geometry())
        shape.translate(*self.random.uniform(4, 9, 2))
        copy.setGeometry(shape)
        copy["fid"], copy["name"] = None, f"new {self.random.integers(10**6)}"
        edit(layer, lambda: layer.addFeature(copy))

    def undo(self):
        self.last.undoStack().undo()

    def steps(self):
        lasting = [
            lambda: self.value("anchors", "mass_t", 0.3, 9),
            lambda: self.value("chains", "diam_mm", 6, 30),
            lambda: self.value("berths", "height", 1, 6),
            lambda: self.value("pontoons", "freeboard", 0.3, 1),
            lambda: self.move("anchors", 0.15),
            lambda: self.move("pontoons", 0.1),
            lambda: self.move("berths", 0.1),
            lambda: self.move("chains", 0.1),
            lambda: self.desk.press("live") or self.desk.press("live"),
        ]
        damaging = [
            self.add,
            self.delete,
            lambda: self.move(None, 8),
            lambda: set_value(*self.pick("anchors"), "mass_t", None),
        ]
        stories = [[step] for step in lasting] + [[step, self.undo] for step in damaging]
        stories += [[self.add, lambda: self.last.commitChanges(False)]]
        stories += [[self.delete, lambda: self.last.rollBack()]]
        return [step for at in self.random.permutation(len(stories)) for step in stories[at]]


@pytest.mark.parametrize("seed", range(4))
def test_every_kind_of_edit_gives_a_full_runs_results(desk, harbour, save, seed):
    desk.open(save(harbour))
    switch_on(desk)
    for step in Editor(desk, seed).steps():
        step()
        settle(desk)
        assert_shows_a_full_run(desk)


def test_the_tables_of_an_exported_plan_follow_too(desk, harbour, save, tmp_path):
    exported = tmp_path / "exported.gpkg"
    desk.run("verify", PLAN=str(save(harbour)), OUTPUT=str(exported))
    desk.open(exported)
    switch_on(desk)
    for height in (5.0, 2.0):
        set_value(desk.layer("berths"), 4, "height", height)
        settle(desk)
    assert result_layers(desk.project)["moorings"].providerType() == "ogr"
    assert_shows_a_full_run(desk)


def test_edits_of_the_sample_give_a_full_runs_results(desk):
    desk.press("open_sample")
    switch_on(desk)
    editor = Editor(desk, 0)
    for step in editor.steps()[:8]:
        step()
        settle(desk)
    assert_shows_a_full_run(desk)
