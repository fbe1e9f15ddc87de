"""After seeded edits of every kind, live checking shows what a full run gives."""

import numpy as np
import pytest
from qgis.core import (
    QgsFeature,
    QgsGeometry,
)
from shapely.geometry import LineString, Point, box

from moorcheck.plugin.live.result_layers import result_layers
from moorcheck.tests.plugin.editing import (
    ROLES,
    assert_shows_a_full_run,
    edit,
    set_value,
    settle,
    switch_on,
    take_few_cases,
)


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
    take_few_cases(desk)
    switch_on(desk)
    editor = Editor(desk, 0)
    for step in editor.steps()[:8]:
        step()
        settle(desk)
    assert_shows_a_full_run(desk)
