"""Size for what fails, or for named features."""

import pytest

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.cli import main
from moorcheck.engine.design.size_only import size_only
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.write_plan import write_geopackage


def changed(drawing, *names):
    plan = drawing.plan()
    edits = size_only(plan, drawing.settings(), names=names).edits
    return {plan.layer(role).names[row] for role in edits.roles for row in edits.changed[role]}


def test_the_command_sizes_what_fails_and_lists_it(lone_boat, cells, tmp_path, capsys):
    cells(lone_boat, "anchors", "a")["mass_t"] = 0.1
    cells(lone_boat, "berths", "b")["rope_mm"] = 40  # which Size of the whole plan would thin
    plan, sized = str(tmp_path / "plan.gpkg"), str(tmp_path / "sized.gpkg")
    write_geopackage(plan, lone_boat.plan(), lone_boat.settings())

    assert main(["size", plan, "--only", "failing", "-o", sized]) == 0

    assert "Block a. Mass in air: 0.1 t → " in capsys.readouterr().out
    after = read_plan(sized)
    assert after.layer("berths").attributes["rope_mm"].tolist() == [40]
    assert verify(after, read_settings(after)).all_pass


def test_only_the_named_features_change_and_a_locked_one_never(pontoon, cells):
    cells(pontoon, "anchors", "a2")["locked"] = True
    assert changed(pontoon, "A1", "a2", "anchors:#3") == {"a1", "a3"}


def test_a_pontoon_stands_for_its_chains_and_blocks(pontoon):
    names = changed(pontoon, "P")
    assert {"a1", "c1"} <= names
    assert not any(name.startswith("b") for name in names)


def test_with_nothing_failing_nothing_changes(lone_boat, cells):
    cells(lone_boat, "anchors", "a")["mass_t"] = 20
    assert changed(lone_boat, "failing") == set()


def test_what_sizes_cannot_mend_is_named(lone_boat, cells):
    cells(lone_boat, "berths", "b")["loa"] = 14
    proposal = size_only(lone_boat.plan(), lone_boat.settings(), names=["b"])
    assert any("Berth b" in n.text and "still does not pass" in n.text for n in proposal.notes)


def test_an_unknown_name_is_refused(pontoon):
    with pytest.raises(MoorCheckError, match="nothing named a99"):
        changed(pontoon, "a1", "a99")
