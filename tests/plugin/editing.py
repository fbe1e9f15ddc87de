"""Edits as a user makes them, and what the map must then show."""

import sqlite3
from contextlib import closing

import pytest

from moorcheck.engine.plan.schema import OUTPUT_ROLES
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.verify import verify
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.live.result_layers import result_layers
from moorcheck.plugin.reading.features import plain_value
from moorcheck.plugin.reading.plan_layers import project_layers
from moorcheck.plugin.reading.snapshot import Snapshot
from moorcheck.plugin.writing.plan_store import read_settings, store_settings
from moorcheck.plugin.writing.tables import records

ROLES = ("anchors", "chains", "berths", "pontoons")
DRAWN_AS_VERIFIED = ["Fail", "Pass", "Pass", "Pass"]
FEW_CASES = {"scenarios": "drawn", "wind.step": "45"}  # for the samples, which are large


def change_settings(desk, changes):
    stored = read_settings(project_layers(desk.project))
    store_settings(desk.project, Settings({**stored, **changes}))


def take_few_cases(desk):
    change_settings(desk, FEW_CASES)


def settle(desk):
    desk.wait_until(lambda: not desk.session.live.busy)


def switch_on(desk):
    desk.press("live")
    settle(desk)
    assert not LATEST.stale, desk.message
    return desk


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
        features = list(layers[role].getFeatures())
        assert [feature.id() for feature in features] == list(table.index)
        rows = records(table)
        for name in table:
            expected = [row[name] for row in rows]
            held = [plain_value(feature[name]) for feature in features]
            assert held == pytest.approx(expected, rel=1e-3, abs=2e-3), (role, name)
    for role in OUTPUT_ROLES.keys() & layers.keys():
        expected = records(full.outputs[role].attributes) if role in full.outputs else []
        names = [field.name for field in OUTPUT_ROLES[role].fields]
        held = [{name: plain_value(f[name]) for name in names} for f in layers[role].getFeatures()]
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
